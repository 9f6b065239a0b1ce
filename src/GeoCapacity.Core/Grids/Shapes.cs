using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoCapacity.Core.Grids;

/// <summary>Overlays of areas by the robust algorithm, without the points and lines that touching edges leave behind.</summary>
internal static class Shapes
{
    public static GeometryFactory Factory => GeometryFactory.Floating;

    public static Polygon Box(Envelope box) => (Polygon)Factory.ToGeometry(box);

    public static Polygon Square(GridFrame frame, int index) => Box(frame.Box(frame.Column(index), frame.Row(index)));

    public static Polygon[] Polygons(Geometry geometry) =>
        [.. PolygonExtracter.GetPolygons(geometry).Cast<Polygon>().Where(p => !p.IsEmpty)];

    public static LineString[] Lines(Geometry geometry) => [.. LinearComponentExtracter.GetLines(geometry).Cast<LineString>()];

    public static Geometry Common(Geometry a, Geometry b) => Areas(OverlayNGRobust.Overlay(a, b, SpatialFunction.Intersection));

    public static Geometry Without(Geometry a, Geometry b) => Areas(OverlayNGRobust.Overlay(a, b, SpatialFunction.Difference));

    public static Geometry Union(IEnumerable<Geometry> geometries)
    {
        var polygons = geometries.SelectMany(Polygons).ToList<Geometry>();
        return polygons.Count == 0 ? Factory.CreateMultiPolygon() : Areas(OverlayNGRobust.Union(polygons));
    }

    public static IEnumerable<LineSegment> Segments(Geometry geometry) =>
        Lines(geometry).SelectMany(line => line.Coordinates.Zip(line.Coordinates.Skip(1), (a, b) => new LineSegment(a, b)));

    private static Geometry Areas(Geometry geometry) => geometry is IPolygonal ? geometry : Factory.CreateMultiPolygon(Polygons(geometry));
}
