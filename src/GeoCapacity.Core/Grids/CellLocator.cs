using NetTopologySuite.Operation.Distance;

namespace GeoCapacity.Core.Grids;

/// <summary>The cell that a point falls to, the nearest spot in its water, and how far that is from the point (m).</summary>
internal sealed record Spot(int Cell, Coordinate Position, double Moved);

/// <summary>Finds the water at or nearest to a point by the true shoreline, so a point never jumps a causeway in its own square.</summary>
internal sealed class CellLocator(WaterGrid grid)
{
    private readonly ILookup<(int, int), Patch> patches = grid.Patches.ToLookup(patch => (patch.Block, patch.Index));

    /// <summary>The nearest cell within <paramref name="reach"/> that holds water at mean sea level and suits, or null.</summary>
    public Spot? Nearest(Coordinate position, double reach, Predicate<Cell>? suits = null)
    {
        var point = Shapes.Factory.CreatePoint(position);
        for (var radius = 0.0; ; radius = Math.Min(reach, Math.Max(2 * radius, grid.Blocks[0].CellSize)))
        {
            var nearest = Around(position, radius)
                .Where(patch => grid.Cells[patch.Cell].WetArea > 0 && suits?.Invoke(grid.Cells[patch.Cell]) != false)
                .Select(patch => (patch.Cell, Way: new DistanceOp(grid.Outline(patch), point)))
                .Select(found => new Spot(found.Cell, found.Way.NearestPoints()[0], found.Way.Distance()))
                .MinBy(spot => spot.Moved);
            if (nearest?.Moved <= radius)
                return nearest;
            if (radius >= reach)
                return null;
        }
    }

    private IEnumerable<Patch> Around(Coordinate position, double radius)
    {
        foreach (var (block, frame) in grid.Blocks.Index())
        {
            int Square(double offset, int count) => (int)Math.Clamp(Math.Floor(offset / frame.CellSize), -1, count);
            int west = Square(position.X - radius - frame.West, frame.Columns),
                east = Square(position.X + radius - frame.West, frame.Columns);
            int south = Square(position.Y - radius - frame.South, frame.Rows),
                north = Square(position.Y + radius - frame.South, frame.Rows);
            for (var row = Math.Max(south, 0); row <= Math.Min(north, frame.Rows - 1); row++)
                for (var column = Math.Max(west, 0); column <= Math.Min(east, frame.Columns - 1); column++)
                    foreach (var patch in patches[(block, frame.Index(column, row))])
                        yield return patch;
        }
    }
}
