using GeoCapacity.Core.Grids;
using NetTopologySuite.Algorithm.Construct;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.LinearReferencing;
using NetTopologySuite.Operation.Distance;

namespace GeoCapacity.Core.MixingZones;

/// <summary>
/// Counts survey stations by the roles of the outfall guideline's table 5, and proposes stations by the same rules. The guideline does
/// not define "near the edge" or a reference station: see <see cref="InnerBand"/>, <see cref="OuterBand"/> and
/// <see cref="ReferenceDistance"/>. Coordinates are projected metres.
/// </summary>
internal sealed class SurveyLayout
{
    private readonly Coordinate outfall;
    private readonly Geometry zone;
    private readonly Envelope nearZone;
    private readonly IndexedFacetDistance edge;
    private readonly Func<Coordinate, bool> inZone;
    private readonly Func<Coordinate, bool> inExtent;
    private readonly Func<Coordinate, bool>[] inSensitive;
    private readonly double reach;

    /// <param name="zone">The mixing zone's whole shape, not cut by the shore, which is no edge of it.</param>
    /// <param name="extent">The water of the assessment's extent, without the land.</param>
    /// <param name="sensitive">Only their parts within the extent count (§5.4).</param>
    public SurveyLayout(Coordinate outfall, Geometry zone, Geometry extent, IEnumerable<Geometry> sensitive)
    {
        this.outfall = outfall;
        this.zone = zone;
        edge = new(zone.Boundary);
        inZone = Within(zone);
        inExtent = Within(extent);
        inSensitive = [.. sensitive.Select(Within)];
        InnerBand = MaximumInscribedCircle.GetRadiusLine(zone, zone.Length / 1e4).Length / 4;
        OuterBand = Math.Max(InnerBand, 50);
        nearZone = zone.EnvelopeInternal.Copy();
        nearZone.ExpandBy(OuterBand);
        reach = extent.Coordinates.Max(outfall.Distance);
    }

    /// <summary>A station inside the zone is near its edge up to this distance (m): a quarter of the zone's half width.</summary>
    public double InnerBand { get; }

    /// <summary>The same outside the zone, but at least 50 m, as a boat cannot hold a station much closer.</summary>
    public double OuterBand { get; }

    /// <summary>A reference station is at least this far from the outfall (m): half way to the furthest point of the extent.</summary>
    public double ReferenceDistance => reach / 2;

    /// <summary>
    /// The stations with their roles, in the order given. Of those far enough away, one is the reference: by choice one beyond the
    /// extent, then one outside sensitive water, then the furthest.
    /// </summary>
    public SurveyStation[] Classify(IEnumerable<Coordinate> positions)
    {
        SurveyStation[] stations = [.. positions.Select(ByPlace)];
        if (BestReference(stations, distance => distance) is { } reference)
            stations[Array.IndexOf(stations, reference)] = reference with { Role = StationRole.Reference };
        return stations;
    }

    public StationCounts Count(IEnumerable<Coordinate> positions)
    {
        var roles = Classify(positions).ToLookup(station => station.Role);
        return new(
            roles[StationRole.InZone].Count(),
            roles[StationRole.NearEdge].Count(),
            roles[StationRole.Sensitive].Count(),
            roles[StationRole.Elsewhere].Count(),
            roles[StationRole.Reference].Count()
        );
    }

    /// <summary>
    /// Stations among the candidates, whatever their order, with one reference. Those that sensitive water or the rest of the extent has
    /// no room for go to the zone's edge, the zone and the sensitive water, so that the total and note 3's half hold. If the zone or its
    /// edge has too few wet positions the layout falls short, which <see cref="Count"/> shows.
    /// </summary>
    /// <param name="water">If given, wet points of the zone and its edge are candidates too: a zone may be less than a cell.</param>
    public SurveyStation[] Propose(StationCounts wanted, IEnumerable<Coordinate> candidates, Geometry? water = null)
    {
        var places = candidates.Concat(water is null ? [] : ZonePoints().Where(Within(water))).Distinct().Order().Select(ByPlace).ToList();
        // Just beyond the extent will do; the far end of a large model may be another sea.
        var reference = wanted.Reference > 0 ? BestReference(places, distance => -Math.Abs(distance - reach)) : null;
        var pools = places.Where(place => place != reference).ToLookup(place => place.Role, place => place.Position);
        int[] room = [.. Enumerable.Range(0, 4).Select(role => pools[(StationRole)role].Count())];
        int[] counts = [.. room.Zip([wanted.InZone, wanted.NearEdge, wanted.Sensitive, wanted.Elsewhere], Math.Min)];
        StationRole[] turns = [StationRole.NearEdge, StationRole.InZone, StationRole.Sensitive];
        var lacking = wanted.Total - wanted.Reference - counts.Sum();
        foreach (
            var role in Enumerable.Repeat(turns, lacking).SelectMany(turn => turn).Concat(Enumerable.Repeat(StationRole.Elsewhere, lacking))
        )
        {
            if (lacking > 0 && counts[(int)role] < room[(int)role])
                (counts[(int)role], lacking) = (counts[(int)role] + 1, lacking - 1);
        }

        var chosen = counts.SelectMany((count, role) => Choose((StationRole)role, [.. pools[(StationRole)role]], count));
        return Classify(reference is null ? chosen : chosen.Append(reference.Position));
    }

    private static Func<Coordinate, bool> Within(Geometry area)
    {
        var locator = new IndexedPointInAreaLocator(Shapes.Union([area]));
        return point => area.EnvelopeInternal.Covers(point) && locator.Locate(point) != Location.Exterior;
    }

    private SurveyStation ByPlace(Coordinate point) =>
        new(
            point,
            nearZone.Covers(point) && FromEdge(point) <= (inZone(point) ? InnerBand : OuterBand) ? StationRole.NearEdge
                : inZone(point) ? StationRole.InZone
                : !inExtent(point) ? StationRole.Outside
                : Array.Exists(inSensitive, covers => covers(point)) ? StationRole.Sensitive
                : StationRole.Elsewhere
        );

    private double FromEdge(Coordinate point) => edge.Distance(Shapes.Factory.CreatePoint(point));

    private SurveyStation? BestReference(IEnumerable<SurveyStation> stations, Func<double, double> merit) =>
        stations
            .Where(station => station.Role > StationRole.NearEdge && station.Position.Distance(outfall) >= ReferenceDistance)
            .MaxBy(station =>
                (station.Role == StationRole.Outside, station.Role != StationRole.Sensitive, merit(station.Position.Distance(outfall)))
            );

    /// <summary>The zone and each sensitive area, nearest first, get a station where the outfall is closest. The rest are spread.</summary>
    private List<Coordinate> Choose(StationRole role, List<Coordinate> pool, int count)
    {
        if (count == 0)
            return [];
        Func<Coordinate, bool>[] areas = role switch
        {
            StationRole.InZone => [inZone],
            StationRole.Sensitive => inSensitive,
            _ => [],
        };
        var closest = areas
            .Select(area => pool.Where(area).MinBy(outfall.Distance))
            .OfType<Coordinate>()
            .Distinct()
            .OrderBy(outfall.Distance);
        return EvenSpread.Choose(pool, count, [.. closest.Take(count)], point => role == StationRole.NearEdge ? 2 * FromEdge(point) : 0);
    }

    /// <summary>The outfall, points round the edge, and points on the way to each from the middle.</summary>
    private IEnumerable<Coordinate> ZonePoints()
    {
        var (line, middle) = (new LengthIndexedLine(zone.Boundary), zone.Centroid.Coordinate);
        return (
            from k in Enumerable.Range(0, 72)
            let rim = line.ExtractPoint(zone.Length * k / 72)
            from share in (double[])[0.2, 0.4, 0.6, 1]
            select new LineSegment(middle, rim).PointAlong(share)
        ).Append(outfall);
    }
}
