using GeoCapacity.Core.Grids;

namespace GeoCapacity.Core.Targets;

/// <summary>The part of a cell's water that is inside the control boundary and in one region.</summary>
/// <param name="Area">Wet area at mean sea level (m²).</param>
/// <param name="X">Easting of a point inside it.</param>
internal readonly record struct ZonePart(int Cell, int Region, double Area, double X, double Y)
{
    public Coordinate Inside() => new(X, Y);
}

/// <summary>
/// The controlled water cut by the cells and the zones, exactly, so that totals do not depend on where the grid's lines fall.
/// A region is a set of zones that overlap; the empty set is water with no zone.
/// </summary>
internal sealed record ZoneOverlay(int[][] Regions, ZonePart[] Parts)
{
    /// <param name="control">Null for all the water.</param>
    public static ZoneOverlay Of(WaterGrid grid, Geometry? control, IReadOnlyList<Zone> zones, CancellationToken cancel)
    {
        var options = new ParallelOptions { CancellationToken = cancel };
        Geometry?[] areas = [.. zones.Select(zone => zone.Area), control];
        var clipped = new List<((int Block, int Index) Square, int Zone, Geometry? Shape)>[areas.Length];
        Parallel.For(0, areas.Length, options, zone =>
        {
            clipped[zone] = [];
            if (areas[zone] is not { } area)
                return;
            foreach (var (block, frame) in grid.Blocks.Index())
                SquareClipper.Clip(area, frame, (index, shape) => clipped[zone].Add(((block, index), zone, shape)), cancel);
        });
        var controlled = clipped[^1].ToDictionary(found => found.Square, found => found.Shape);
        var zoned = clipped[..^1].SelectMany(found => found).ToLookup(found => found.Square);

        var pieces = new List<(int[] Zones, double Area, Coordinate Inside)>?[grid.Patches.Length];
        Parallel.For(0, pieces.Length, options, p =>
        {
            var patch = grid.Patches[p];
            Geometry? boundary = null;
            if (control is not null && !controlled.TryGetValue((patch.Block, patch.Index), out boundary))
                return;
            List<(int[] Zones, Geometry? Shape)> parts = [([], Common(patch.Shape, boundary))];
            foreach (var (_, zone, shape) in zoned[(patch.Block, patch.Index)])
                parts = [.. parts.SelectMany(part => Split(part.Zones, part.Shape, zone, shape, () => grid.Outline(patch)))];
            var frame = grid.Blocks[patch.Block];
            pieces[p] =
            [
                .. parts
                    .Where(part => !(part.Shape?.Area < 1e-6 * frame.CellArea))
                    .Select(part =>
                        (part.Zones, part.Shape?.Area ?? frame.CellArea, part.Shape?.InteriorPoint.Coordinate ?? frame.Centre(patch.Index))
                    ),
            ];
        });

        var outlined = new double[grid.Cells.Length];
        foreach (var patch in grid.Patches)
            outlined[patch.Cell] += patch.Shape?.Area ?? grid.Blocks[patch.Block].CellArea;
        var regions = new OrderedDictionary<int[], int>(
            EqualityComparer<int[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), set => set.Sum())
        );
        var all = new List<ZonePart>();
        foreach (var (patch, found) in grid.Patches.Zip(pieces).Where(pair => grid.Cells[pair.First.Cell].WetArea > 0))
        {
            foreach (var (set, area, inside) in found ?? [])
            {
                regions.TryAdd(set, regions.Count);
                all.Add(new(patch.Cell, regions[set], area * grid.Cells[patch.Cell].WetArea / outlined[patch.Cell], inside.X, inside.Y));
            }
        }

        return new([.. regions.Keys], [.. all]);
    }

    /// <summary>The cells that hold controlled water.</summary>
    public int[] Cells() => [.. Parts.Select(part => part.Cell).Distinct()];

    /// <summary>Null stands for the whole square, which needs no cutting.</summary>
    private static Geometry? Common(Geometry? a, Geometry? b) =>
        a is null ? b
        : b is null ? a
        : Shapes.Common(a, b);

    private static (int[], Geometry?)[] Split(int[] zones, Geometry? part, int zone, Geometry? shape, Func<Geometry> square)
    {
        if (shape is null)
            return [([.. zones, zone], part)];
        var inside = Common(part, shape)!;
        if (inside.IsEmpty)
            return [(zones, part)];
        return inside.Area > part?.Area - 1e-6
            ? [([.. zones, zone], part)]
            : [([.. zones, zone], inside), (zones, Shapes.Without(part ?? square(), shape))];
    }
}
