using NetTopologySuite.Algorithm;

namespace GeoCapacity.Core.Grids;

/// <summary>The faces that a line cuts, each with +1 if its flow crosses from the line's left to its right, or else −1.</summary>
internal sealed record CrossSection((int Face, int Sign)[] Faces)
{
    /// <summary>
    /// A face is cut when the line crosses the way from one cell's centre to the other's. The centres of cells on the shore may lie on
    /// land, so the line is carried on at each end by the size of the cells there.
    /// </summary>
    public static CrossSection Along(WaterGrid grid, LineString line)
    {
        var points = CoordinateArrays.RemoveRepeatedPoints(line.Coordinates).ToList();
        Coordinate Beyond(Coordinate from, Coordinate end) =>
            new LineSegment(from, end).PointAlong(
                1
                    + grid.Blocks.Where(frame => frame.IndexAt(end) is not null)
                        .Select(frame => frame.CellSize)
                        .DefaultIfEmpty(grid.Blocks[0].CellSize)
                        .Min() / from.Distance(end)
            );
        if (!line.IsClosed)
            (points[0], points[^1]) = (Beyond(points[1], points[0]), Beyond(points[^2], points[^1]));
        // A point on a line counts as being on its right, so a line through a centre or a corner cuts each way across it once.
        static bool Left(Coordinate a, Coordinate b, Coordinate point) => Orientation.Index(a, b, point) == OrientationIndex.Left;
        int Crossings(Coordinate from, Coordinate to) =>
            points
                .Zip(points.Skip(1))
                .Where(leg =>
                    Left(leg.First, leg.Second, from) != Left(leg.First, leg.Second, to)
                    && Left(from, to, leg.First) != Left(from, to, leg.Second)
                )
                .Sum(leg => Left(leg.First, leg.Second, from) ? 1 : -1);
        return new([
            .. grid
                .Faces.Select((face, f) => (f, Sign: face.To < 0 ? 0 : Crossings(grid.Centre(face.From), grid.Centre(face.To))))
                .Where(cut => cut.Sign != 0),
        ]);
    }

    public double Sum(Func<int, double> throughFace) => Faces.Sum(cut => cut.Sign * throughFace(cut.Face));
}
