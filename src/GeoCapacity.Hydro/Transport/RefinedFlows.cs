using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using GeoCapacity.Hydro.Tides;

namespace GeoCapacity.Hydro.Transport;

/// <summary>Water (m³/s) that enters a cell in each interval of the cycle.</summary>
internal sealed record CellInflow(int Cell, float[] ByInterval);

/// <summary>
/// Carries a tide's stored fluxes over to a grid with finer nests, where running the tide again would take a step many times shorter.
/// Faces that both grids have keep their flux, and the others take the interpolated current. A potential flow, weighted by conveyance,
/// then brings each cell to the volume that the coarse level gives it. That steers the water round the finer shore and shoals, and
/// carries off any added inflow, so volume is conserved exactly. It makes no eddy that the coarse grid lacks.
/// </summary>
internal sealed class RefinedFlows
{
    private readonly FlowCycle coarse;
    private readonly WaterGrid fine;
    private readonly GridKinship kin;
    private readonly StoredCurrents currents;
    private readonly Interpolated[] interpolated;
    private readonly (int From, int To)[] ends;
    private readonly int[] consulted, refined;
    private readonly double[] conveyance;
    private readonly CellBalance laplacian;

    /// <param name="range">The levels that the tide reaches.</param>
    public RefinedFlows(FlowCycle coarse, WaterGrid fine, GridKinship kin, TidalRange range, Processors processors)
    {
        this.coarse = coarse;
        this.fine = fine;
        this.kin = kin;
        currents = new(coarse.Grid, processors);
        interpolated =
        [
            .. from face in fine.Faces.Index()
            where kin.Twins[face.Index] < 0
            let own = face.Item
            let parts = currents.Weights(kin.Parents[own.From], own.X, own.Y)
                .Select(part => (part.Cell, (float)(part.Weight * own.NormalX), (float)(part.Weight * own.NormalY)))
            select new Interpolated(face.Index, kin.Parents[own.From], kin.Parents[own.To < 0 ? own.From : own.To], own.Bed, [.. parts]),
        ];
        consulted = [.. interpolated.SelectMany(face => face.Parts.Select(part => part.Cell).Append(face.To)).Distinct()];
        refined = [.. kin.Parents.Where((_, cell) => !kin.Unchanged[cell]).Distinct()];
        // The sea is the cell after the last.
        ends = Array.ConvertAll(fine.Faces, face => (face.From, face.To < 0 ? fine.Cells.Length : face.To));
        // The correction keeps to water that never dries, wherever it has the choice.
        conveyance = Array.ConvertAll(fine.Faces, face =>
            (face.Bed.Content(range.Low) + 0.02 * face.Bed.Content(range.High) + 1e-4 * face.Bed.Size) / face.Length
        );
        var toSea = new double[fine.Cells.Length];
        foreach (var f in ReturnFlow.OpenFaces(fine))
            toSea[fine.Faces[f].From] += conveyance[f];
        laplacian = new(fine, toSea, f => (conveyance[f], conveyance[f]));
    }

    /// <param name="fluxes">Receives the fine fluxes, and must stay open while the result is used.</param>
    public FlowCycle Write(CellInflow[] added, Stream fluxes, CancellationToken cancel)
    {
        var children = kin.Parents.Index().ToLookup(item => item.Item, item => item.Index);
        var rivers = Array.ConvertAll(coarse.InflowCells, cell =>
            children.Contains(cell)
                ? children[cell].MaxBy(child => fine.Cells[child].Volume)
                : Enumerable.Range(0, fine.Cells.Length).MinBy(other => fine.Centre(other).Distance(coarse.Grid.Centre(cell)))
        );
        int[] inflows = [.. rivers, .. added.Select(inflow => inflow.Cell)];
        var (faces, cells) = (fine.Faces.Length, fine.Cells.Length);
        double[] start = new double[cells], parents = new double[coarse.Grid.Cells.Length];
        double[] wanted = new double[cells + 1], surplus = new double[cells + 1], potential = new double[cells + 1];
        var (states, potentials) = (new TidalState[parents.Length], new Vector<double>[cells]);
        float[][] batch = [.. Enumerable.Range(0, Vector<double>.Count).Select(_ => new float[faces + inflows.Length])];
        Fill([.. coarse.StartVolumes], start, states);
        double[] volumes = [.. start, 0];
        // Intervals are solved a vector's worth at a time. The first starts from the true volumes, so rounding does not add up.
        foreach (var (index, interval) in coarse.Replay().Take(coarse.Intervals).Index())
        {
            cancel.ThrowIfCancellationRequested();
            var (lane, passed) = (index % batch.Length, batch[index % batch.Length]);
            Guess(interval, passed, states);
            interval.Passed.AsSpan(coarse.Grid.Faces.Length).CopyTo(passed.AsSpan(faces));
            foreach (var (k, inflow) in added.Index())
                passed[faces + rivers.Length + k] = (float)(inflow.ByInterval[index] * interval.Seconds);
            (lane == 0 ? volumes : wanted).CopyTo(surplus, 0);
            TensorPrimitives.ConvertTruncating<float, double>(interval.After, parents);
            Fill(parents, wanted, states);
            TensorPrimitives.Subtract<double>(surplus, wanted, surplus);
            Move(passed, inflows, surplus);
            PutInLane(surplus, potentials, lane);
            if (lane < batch.Length - 1 && index < coarse.Intervals - 1)
                continue;
            laplacian.Solve(potentials);
            foreach (var (own, flows) in batch[..(lane + 1)].Index())
            {
                TakeFromLane(potential, potentials, own);
                Correct(flows, potential);
                Move(flows, inflows, volumes);
                fluxes.Write(MemoryMarshal.AsBytes(flows.AsSpan()));
            }
        }

        return new(fine, inflows, fluxes, coarse.IntervalSeconds, start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutInLane(double[] byCell, Vector<double>[] byPlace, int lane)
    {
        var lanes = MemoryMarshal.Cast<Vector<double>, double>(byPlace.AsSpan());
        var places = laplacian.Order.Places;
        for (var cell = 0; cell < places.Length; cell++)
            lanes[places[cell] * Vector<double>.Count + lane] = byCell[cell];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeFromLane(double[] byCell, Vector<double>[] byPlace, int lane)
    {
        var lanes = MemoryMarshal.Cast<Vector<double>, double>(byPlace.AsSpan());
        var places = laplacian.Order.Places;
        for (var cell = 0; cell < places.Length; cell++)
            byCell[cell] = lanes[places[cell] * Vector<double>.Count + lane];
    }

    /// <summary>Gives each fine cell the volume that its parent's level would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(double[] ofParents, double[] volumes, TidalState[] states)
    {
        var (parents, unchanged, cells) = (kin.Parents, kin.Unchanged, fine.Cells);
        foreach (var cell in refined)
            states[cell] = new(coarse.Grid.Cells[cell].Bed.Level(ofParents[cell]), 0, 0);
        for (var cell = 0; cell < cells.Length; cell++)
            volumes[cell] = unchanged[cell] ? ofParents[parents[cell]] : cells[cell].Bed.Content(states[parents[cell]].Level);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Guess(FlowInterval interval, float[] passed, TidalState[] states)
    {
        var (twins, given) = (kin.Twins, interval.Passed);
        for (var f = 0; f < twins.Length; f++)
            passed[f] = twins[f] < 0 ? 0 : given[twins[f]];
        foreach (var cell in consulted)
            if (currents.In(interval, cell) is var (east, north))
                states[cell] = new(currents.Level(interval, cell), east, north);
        foreach (ref readonly var face in interpolated.AsSpan())
        {
            var speed = 0.0;
            foreach (var (cell, east, north) in face.Parts)
                speed += east * states[cell].East + north * states[cell].North;
            var level = double.MinNative(states[face.From].Level, states[face.To].Level);
            passed[face.Face] = (float)(speed * face.Bed.Content(level) * interval.Seconds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(float[] passed, double[] potential)
    {
        for (var f = 0; f < ends.Length; f++)
            passed[f] += (float)(conveyance[f] * (potential[ends[f].From] - potential[ends[f].To]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(float[] passed, int[] inflows, double[] contents)
    {
        for (var f = 0; f < ends.Length; f++)
        {
            contents[ends[f].From] -= passed[f];
            contents[ends[f].To] += passed[f];
        }

        for (var k = 0; k < inflows.Length; k++)
            contents[inflows[k]] += passed[ends.Length + k];
    }

    /// <summary>A face that the coarse grid lacks, its cells' parents, and what each coarse cell's current adds to its velocity.</summary>
    private readonly record struct Interpolated(int Face, int From, int To, BedProfile Bed, (int Cell, float East, float North)[] Parts);
}
