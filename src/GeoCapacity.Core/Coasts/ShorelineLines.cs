using GeoCapacity.Core.Grids;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Polygonize;

namespace GeoCapacity.Core.Coasts;

/// <summary>The sea, the gaps that were closed to find it, and the lines left loose in it, which stand as thin walls.</summary>
internal sealed record EnclosedSea(Geometry Water, LineSegment[] ClosedGaps, LineString[] Walls);

/// <summary>
/// Finds the sea from a shoreline drawn as lines. The lines and the domain's edge divide the domain into regions, and the one
/// that scores highest is the sea: every other is land, or water with no way to it. Fails where a gap wider than the
/// tolerance lets the sea into the land; the shoreline then shows up among the walls.
/// </summary>
internal static class ShorelineLines
{
    private const double WallHalfWidth = 0.05;

    public static EnclosedSea Enclose(Geometry domain, IReadOnlyList<LineString> shoreline, double gap, Func<Polygon, double> score)
    {
        LineString[] lines = [.. shoreline, .. Shapes.Lines(domain.Boundary)];
        var bridges = Bridges(lines, gap);
        var regions = new Polygonizer();
        regions.Add(OverlayNGRobust.Union((Geometry)Shapes.Factory.CreateMultiLineString([.. lines, .. bridges.Select(Overshoot)])));
        var sea = regions.GetPolygons().Cast<Polygon>().Where(region => domain.Covers(region.InteriorPoint)).MaxBy(score)!;
        var inside = NetTopologySuite.Geometries.Prepared.PreparedGeometryFactory.Prepare(sea);
        LineString[] walls = [.. regions.GetDangles().Concat(regions.GetCutEdges())
            .Where(line => line.Length > 1 && inside.Contains(Shapes.Factory.CreatePoint(Shapes.Segments(line).First().MidPoint)))];
        var water = Shapes.Without(sea, Shapes.Union(walls.Select(wall => wall.Buffer(WallHalfWidth, 1))));
        return new(water, [.. bridges.Where(bridge => bridge.Length > 0.01)], walls);
    }

    /// <summary>From each loose end to the nearest other line, or to its own other end, where that is within the gap.</summary>
    private static List<LineSegment> Bridges(LineString[] lines, double gap)
    {
        var index = new STRtree<(LineString Line, Lazy<IndexedFacetDistance> Distance)>();
        foreach (var line in lines) index.Insert(line.EnvelopeInternal, (line, new(() => new IndexedFacetDistance(line))));
        var bridges = new List<LineSegment>();
        foreach (var line in lines.Where(line => !line.IsClosed))
        {
            foreach (var (end, opposite) in new[] { (line.StartPoint, line.EndPoint), (line.EndPoint, line.StartPoint) })
            {
                var reach = end.EnvelopeInternal.Copy();
                reach.ExpandBy(gap);
                var targets = index.Query(reach).Where(other => !ReferenceEquals(other.Line, line))
                    .Select(other => other.Distance.Value.NearestPoints(end)[0]);
                if (line.Length > 4 * gap) targets = targets.Append(opposite.Coordinate);
                var bridge = targets.Select(target => new LineSegment(end.Coordinate, target)).MinBy(candidate => candidate.Length);
                if (bridge is { Length: > 0 } && bridge.Length <= gap && !bridges.Exists(bridge.EqualsTopologically)) bridges.Add(bridge);
            }
        }

        return bridges;
    }

    /// <summary>A bridge that ends on a line may stop short of it by rounding, so it is drawn a millimetre past.</summary>
    private static LineString Overshoot(LineSegment bridge) =>
        Shapes.Factory.CreateLineString([bridge.P0, bridge.P1, bridge.PointAlong(1 + 1e-3 / bridge.Length)]);
}
