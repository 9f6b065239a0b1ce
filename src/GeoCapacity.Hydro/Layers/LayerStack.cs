using System.Numerics;
using System.Numerics.Tensors;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Hydro.Layers;

/// <summary>
/// Sets a grid's layers side by side as one wider grid, so that the depth-averaged operators carry each along itself. What a layer then
/// holds beyond its share is left to a <see cref="ColumnSweep"/>. So that it never holds less than nothing, the layers' departures from
/// their mean flow are scaled down at the few slivers and drying cells that they would empty in a step.
/// </summary>
internal sealed unsafe class LayerStack
{
    private readonly LayerRecord record;
    private readonly (int Inflow, int Cell)[][] inflowsOf;
    private readonly (int From, int To)[] ends;
    private readonly CellSides sides;
    private readonly Vector<float>[] inward;
    private readonly float[] passed, before, after, kept, scales;

    public LayerStack(TransportCase problem)
    {
        var grid = problem.Grid;
        var layers = problem.Layers.Count;
        var cells = problem.Grid.Cells.Length;
        record = new(grid, problem.InflowCells.Length, layers);
        var inflows = problem.InflowCells.Index().ToLookup(inflow => inflow.Item / Columns.Width);
        inflowsOf = [.. Enumerable.Range(0, Columns.Padded(cells) / Columns.Width).Select(block => inflows[block].ToArray())];
        ends = Array.ConvertAll(grid.Faces, face => (face.From, face.To < 0 ? face.From : face.To));
        sides = new(grid, [.. Enumerable.Range(0, Columns.Padded(cells)).Select(cell => Math.Min(cell, cells - 1))]);
        inward = sides.Weights((cell, face) => grid.Faces[face].From == cell ? -1 : 1);
        (passed, scales) = (new float[record.Mixing(0, 0)], new float[grid.Faces.Length]);
        before = new float[layers * cells];
        after = new float[layers * cells];
        kept = new float[Columns.Padded(cells)];
        T[] Stacked<T>(T[] items, Func<T, int, T> inLayer) =>
            [.. from layer in Enumerable.Range(0, layers) from item in items select inLayer(item, layer)];
        BedProfile Part(BedProfile bed) => bed with { Size = bed.Size / layers };
        Problem = problem with
        {
            Grid = new(
                problem.Layers.Repeated(grid.Blocks),
                Stacked(grid.Cells, (cell, layer) => cell with { Block = layer * grid.Blocks.Length + cell.Block, Bed = Part(cell.Bed) }),
                Stacked(grid.Faces, (face, layer) =>
                    face with
                    {
                        From = layer * cells + face.From,
                        To = face.To < 0 ? -1 : layer * cells + face.To,
                        Bed = Part(face.Bed),
                    }
                ),
                []
            ),
            InflowCells = Stacked(problem.InflowCells, (cell, layer) => layer * cells + cell),
            DispersionShares = problem.DispersionShares is { } shares ? problem.Layers.Repeated(shares) : null,
        };
    }

    public TransportCase Problem { get; }

    /// <summary>Called by every member of the team. Plans the columns too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FlowInterval Prepare(ThreadTeam team, int member, FlowInterval interval, int steps, ColumnSweep columns)
    {
        var stored = interval.Layers!;
        var whole = interval.Passed;
        var layers = record.Layers;
        var faces = record.Faces;
        var cells = record.Cells;
        var ((first, end), (firstFace, endFace), share) = (team.Share(member, cells), team.Share(member, faces), 1f / layers);
        var own = firstFace..endFace;
        for (var layer = 0; layer < layers; layer++)
        {
            TensorPrimitives.MultiplyAdd<float>(
                whole.AsSpan(own),
                -share,
                stored.AsSpan(layer * faces)[own],
                passed.AsSpan(layer * faces)[own]
            );
            TensorPrimitives.Multiply(interval.Before.AsSpan(first..end), share, before.AsSpan(layer * cells + first));
            TensorPrimitives.Multiply(interval.After.AsSpan(first..end), share, after.AsSpan(layer * cells + first));
        }

        team.Meet();
        var (firstBlock, endBlock) = team.Share(member, kept.Length / Columns.Width);
        for (var block = firstBlock; block < endBlock; block++)
            Keep(block, steps);
        team.Meet();
        for (var face = firstFace; face < endFace; face++)
            scales[face] = float.MinNative(kept[ends[face].From], kept[ends[face].To]);
        for (var layer = 0; layer < layers; layer++)
            TensorPrimitives.Multiply<float>(passed.AsSpan(layer * faces)[own], scales.AsSpan(own), passed.AsSpan(layer * faces)[own]);
        team.Meet();
        for (var block = firstBlock; block < endBlock; block++)
            Plan(block, interval, steps, columns);
        team.Meet();
        for (var layer = 0; layer < layers; layer++)
            TensorPrimitives.MultiplyAdd<float>(
                whole.AsSpan(own),
                share,
                passed.AsSpan(layer * faces)[own],
                passed.AsSpan(layer * faces)[own]
            );
        if (member == 0)
            stored.AsSpan((layers * faces)..passed.Length).CopyTo(passed.AsSpan(layers * faces));
        return new(passed, before, after, interval.Seconds);
    }

    /// <summary>The share of the departures that a vector of cells can bear, by the most that any layer gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int block, int steps)
    {
        var (first, most) = (block * Columns.Width, Columns.Of(1e-20f));
        fixed (float* flows = passed)
        {
            for (var layer = 0; layer < record.Layers; layer++)
            {
                Vector<float> given = default;
                for (var (side, end) = sides.Of(block); side < end; side++)
                    given -= Columns.Min(inward[side] * sides.Faces[side].From(flows + layer * record.Faces), 0);
                most = Vector.MaxNative(most, given);
            }
        }

        Columns.Min(0.9f * steps * Vector.MinNative(Columns.Read(before, first), Columns.Read(after, first)) / most, 1).CopyTo(kept, first);
    }

    /// <summary>Plans a vector of columns by what the departures and the inflows bring each layer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    private void Plan(int block, FlowInterval interval, int steps, ColumnSweep columns)
    {
        var (first, layers) = (block * Columns.Width, record.Layers);
        var gains = stackalloc Vector<float>[layers];
        fixed (float* flows = passed)
        {
            for (var layer = 0; layer < layers; layer++)
            {
                Vector<float> gained = default;
                for (var (side, end) = sides.Of(block); side < end; side++)
                    gained += inward[side] * sides.Faces[side].From(flows + layer * record.Faces);
                gains[layer] = gained;
            }
        }

        foreach (var (inflow, cell) in inflowsOf[block])
            for (var layer = 0; layer < layers; layer++)
                ((float*)(gains + layer))[cell - first] +=
                    interval.Layers![record.Inflow(layer, inflow)] - interval.Passed[record.Faces + inflow] / layers;
        columns.Plan(
            block,
            Columns.Read(before, first),
            Columns.Read(after, first),
            gains,
            interval.Layers.AsSpan(record.Mixing(0, 0)),
            steps
        );
    }
}
