using GeoCapacity.Core.Grids;
using NetTopologySuite.Operation.Polygonize;

namespace GeoCapacity.Core.Terrain;

/// <summary>Between shapes and cells, for frames too large to cut exactly.</summary>
internal static class Scanlines
{
    /// <summary>The cells whose centres are in an area.</summary>
    public static IEnumerable<int> Inside(Geometry area, GridFrame frame)
    {
        static int First(double cells, int count) => (int)Math.Clamp(Math.Ceiling(cells - 0.5), 0, count);
        int RowOf(double y) => First((y - frame.South) / frame.CellSize, frame.Rows);
        var crossings =
            from edge in Shapes.Segments(area)
            from row in Enumerable.Range(RowOf(edge.MinY), RowOf(edge.MaxY) - RowOf(edge.MinY))
            let share = (frame.South + (row + 0.5) * frame.CellSize - edge.P0.Y) / (edge.P1.Y - edge.P0.Y)
            group First((double.Lerp(edge.P0.X, edge.P1.X, share) - frame.West) / frame.CellSize, frame.Columns) by row;
        return crossings.SelectMany(row =>
            row.Order().Chunk(2).SelectMany(run => Enumerable.Range(frame.Index(run[0], row.Key), run[^1] - run[0]))
        );
    }

    /// <summary>The cells that lines pass through, each joined to the last by a side or a corner.</summary>
    public static IEnumerable<int> Along(Geometry lines, GridFrame frame) =>
        from edge in Shapes.Segments(lines)
        where frame.Extent().Intersects(edge.P0, edge.P1)
        let count = (int)(2 * edge.Length / frame.CellSize) + 1
        from k in Enumerable.Range(0, count + 1)
        let cell = frame.IndexAt(edge.PointAlong((double)k / count))
        where cell is not null
        select cell.Value;

    /// <summary>The area of each label from 0 up. Neighbours share their edges exactly. The outermost cells must have none (−1).</summary>
    public static Geometry[] Outlines(int[] labels, int count, GridFrame frame)
    {
        var polygonizer = new Polygonizer { IsCheckingRingsValid = false };
        Coordinate Corner(int cell) =>
            new(frame.West + frame.Column(cell) * frame.CellSize, frame.South + frame.Row(cell) * frame.CellSize);
        foreach (var (along, across) in new[] { (1, frame.Columns), (frame.Columns, 1) })
        {
            bool Continues(int cell, int other) => labels[cell] == labels[other] && labels[cell - across] == labels[other - across];
            for (var cell = frame.Columns + 1; cell < labels.Length; cell++)
            {
                if (labels[cell] == labels[cell - across] || Continues(cell, cell - along))
                    continue;
                var end = cell + along;
                while (Continues(cell, end))
                    end += along;
                polygonizer.Add(Shapes.Factory.CreateLineString([Corner(cell), Corner(end)]));
            }
        }

        // A face holds the cell above the lowest corner on its western edge.
        Coordinate Within(Coordinate corner) => new(corner.X + frame.CellSize / 2, corner.Y + frame.CellSize / 2);
        int LabelOf(Polygon face) => labels[frame.IndexAt(Within(face.Shell.Coordinates.Min()!))!.Value];
        var faces = polygonizer.GetPolygons().Cast<Polygon>().ToLookup(LabelOf);
        return [.. Enumerable.Range(0, count).Select(label => Shapes.Factory.CreateMultiPolygon([.. faces[label]]))];
    }
}
