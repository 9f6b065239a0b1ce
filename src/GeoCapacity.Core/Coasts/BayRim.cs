using GeoCapacity.Core.Grids;
using NetTopologySuite.Operation.Distance;

namespace GeoCapacity.Core.Coasts;

/// <summary>The outer edge of a bay's water, divided into shore and mouth (m). Islands within it do not count.</summary>
internal sealed record BayRim(Polygon Water, double Shore, double Mouth)
{
    /// <summary>An edge this close to the land (m) is shore.</summary>
    private const double Touching = 1;

    /// <param name="bay">The water within a boundary. Of several bodies, the largest is the bay.</param>
    public static BayRim? Of(Geometry bay, Geometry land)
    {
        if (Shapes.Polygons(bay).MaxBy(body => body.Area) is not { } water || land.IsEmpty)
            return null;
        var coast = new IndexedFacetDistance(land);
        var edges = Shapes
            .Segments(water.ExteriorRing)
            .ToLookup(edge => coast.IsWithinDistance(new Point(edge.MidPoint), Touching), edge => edge.Length);
        return new(water, edges[true].Sum(), edges[false].Sum());
    }
}
