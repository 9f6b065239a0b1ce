using NetTopologySuite.Operation.Distance;

namespace GeoCapacity.Core.Grids;

/// <summary>
/// Finds where the water meets the open sea: the domain's edge, wherever the planner's open-boundary line runs beside it.
/// The line need not be snapped to the edge. It may be up to a cell away, and within 45° of its direction.
/// </summary>
internal static class OpenEdges
{
    public static List<Contact> Find(PatchNetwork network, Geometry domain, Geometry openBoundary, double cellSize)
    {
        var rim = new IndexedFacetDistance(domain.Boundary);
        var drawn = Shapes.Segments(openBoundary).Where(segment => segment.Length > 0).ToList();
        var near = new IndexedFacetDistance(openBoundary);
        var reach = openBoundary.EnvelopeInternal.Copy();
        reach.ExpandBy(cellSize);
        var contacts = new List<Contact>();
        foreach (var (index, patch) in network.Patches.Index())
        {
            var box = network.Box(patch);
            if (!reach.Intersects(box) || !near.IsWithinDistance(Shapes.Factory.CreatePoint(box.Centre), cellSize + box.Width)) continue;
            contacts.AddRange(network.Edges(patch)
                .Where(edge => edge.Length > 1e-3 && rim.IsWithinDistance(Shapes.Factory.CreatePoint(edge.MidPoint), 2e-3))
                .Where(edge => drawn.Exists(line => RunsBeside(line, edge, cellSize)))
                .Select(edge => new Contact(index, -1, edge)));
        }

        return contacts.Count > 0 ? contacts : throw new InputException(null, Say.Text("grid.open_boundary_off_edge", cellSize));
    }

    private static bool RunsBeside(LineSegment line, LineSegment edge, double distance) =>
        line.Distance(edge.MidPoint) <= distance
        && Math.Abs(Math.Cos(line.Angle - edge.Angle)) > Math.Sqrt(0.5)
        && line.ProjectionFactor(edge.MidPoint) is var along
        && along * line.Length > -edge.Length / 2 && (along - 1) * line.Length < edge.Length / 2;
}
