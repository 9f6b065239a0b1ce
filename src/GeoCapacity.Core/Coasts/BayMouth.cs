using GeoCapacity.Core.Grids;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.Distance;

namespace GeoCapacity.Core.Coasts;

/// <summary>A bay, and its mouth with both ends on the shore.</summary>
internal sealed record ClosedBay(Geometry Area, LineSegment Mouth);

/// <summary>
/// A bay's control boundary: the water enclosed by the shore and the line between the two outermost points of its mouth
/// (the guide, §6.1 a). The bay is the side of that line with less of its edge on the domain's edge. Fails where the water gets
/// round the line, as when a point is on an island.
/// </summary>
internal static class BayMouth
{
    private const double CutHalfWidth = 1e-4;

    public static ClosedBay Close(Geometry domain, Geometry water, Coordinate first, Coordinate second)
    {
        var shore = new IndexedFacetDistance(water.Boundary);
        Coordinate OnShore(Coordinate point) => shore.NearestPoints(Shapes.Factory.CreatePoint(point))[0];
        var mouth = new LineSegment(OnShore(first), OnShore(second));
        var moved = Math.Max(mouth.P0.Distance(first), mouth.P1.Distance(second));
        if (mouth.Length < 1 || moved > Math.Max(200, first.Distance(second) / 4))
            throw new InputException(null, Say.Text("mouth.off_shore", moved));

        // A round end bites a little into the shore, so the cut is complete even where the line only grazes a headland.
        var cut = mouth.ToGeometry(Shapes.Factory).Buffer(CutHalfWidth, EndCapStyle.Round);
        var parts = Shapes.Polygons(Shapes.Without(water, cut)).Select(part => (Part: part, Sides: Sides(part, mouth))).ToList();
        Geometry Side(int side) =>
            Shapes.Factory.CreateMultiPolygon([.. parts.Where(part => part.Sides.Contains(side)).Select(part => part.Part)]);
        Geometry left = Side(1),
            right = Side(-1);
        if (left.IsEmpty || right.IsEmpty || parts.Exists(part => part.Sides.Count > 1))
            throw new InputException(null, Say.Text("mouth.not_closed"));

        var rim = new IndexedFacetDistance(domain.Boundary);
        double OnRim(Geometry side) =>
            Shapes
                .Segments(side)
                .Where(edge => rim.IsWithinDistance(Shapes.Factory.CreatePoint(edge.MidPoint), 0.01))
                .Sum(edge => edge.Length);
        return new((OnRim(left), left.Area).CompareTo((OnRim(right), right.Area)) <= 0 ? left : right, mouth);
    }

    /// <summary>The sides of the mouth that a polygon lies against.</summary>
    private static HashSet<int> Sides(Polygon part, LineSegment mouth) =>
        [
            .. Shapes
                .Segments(part)
                .Where(edge =>
                    edge.Length > 0.1 && mouth.Distance(edge.P0) < 2 * CutHalfWidth && mouth.Distance(edge.P1) < 2 * CutHalfWidth
                )
                .Select(edge => mouth.OrientationIndex(edge.MidPoint)),
        ];
}
