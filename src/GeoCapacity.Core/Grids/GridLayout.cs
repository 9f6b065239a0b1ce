namespace GeoCapacity.Core.Grids;

/// <summary>Lays the grid's frame over the water, and refuses one that the machine cannot hold.</summary>
internal static class GridLayout
{
    /// <summary>Peak memory of a whole run for each wet cell, and for each square of the frame (bytes).</summary>
    private const double BytesPerCell = 2500,
        BytesPerSquare = 250;

    /// <summary>Cells of exactly the size asked for, from the whole metre south-west of the water.</summary>
    public static GridFrame Frame(Geometry water, double cellSize, long availableBytes)
    {
        var extent = water.EnvelopeInternal;
        // A millimetre of slack, so that rounding in a projection adds no row of slivers.
        double west = Math.Floor(extent.MinX + 1e-3),
            south = Math.Floor(extent.MinY + 1e-3);
        double columns = Math.Ceiling((extent.MaxX - 1e-3 - west) / cellSize),
            rows = Math.Ceiling((extent.MaxY - 1e-3 - south) / cellSize);
        var cells = water.Area / (cellSize * cellSize);
        var bytes = Bytes(cells, columns * rows);
        var limit = Limit(availableBytes);
        if (bytes > limit)
        {
            var smallest = Math.Ceiling(cellSize * Math.Sqrt(bytes / limit));
            throw new InputException(null, Say.Text("grid.too_large", cellSize, cells, bytes / (1 << 30), limit / (1 << 30), smallest));
        }

        return new(west, south, cellSize, Math.Max(1, (int)columns), Math.Max(1, (int)rows));
    }

    /// <summary>The frame and its nests, which are refused if they are too large.</summary>
    public static GridFrame[] Nested(GridFrame frame, IReadOnlyList<Refinement> refinements, double waterArea, long availableBytes)
    {
        var finest = refinements.Sum(wanted =>
            wanted.Area.Intersection(frame.Extent()).Area
            / Math.Pow(Math.ScaleB(frame.CellSize, -Nesting.Halvings(frame.CellSize, wanted.CellSize)), 2)
        );
        var blocks = finest > 2e7 ? null : Nesting.Blocks(frame, refinements);
        var squares = blocks?[1..].Sum(nest => (double)nest.Columns * nest.Rows) ?? finest;
        var bytes = Bytes(waterArea / frame.CellArea + squares, frame.Count + squares);
        return blocks is not null && bytes <= Limit(availableBytes)
            ? blocks
            : throw new InputException(null, Say.Text("grid.nests_too_large", squares, bytes / (1 << 30)));
    }

    private static double Limit(long availableBytes) => Math.Min(0.8 * availableBytes, Bytes(2e7, 2e7));

    public static double Bytes(double cells, double squares) => cells * BytesPerCell + squares * BytesPerSquare;
}
