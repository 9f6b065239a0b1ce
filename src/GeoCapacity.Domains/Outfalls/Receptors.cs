using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>One effect at a sensitive area or an intake, in the cell of it that has least to spare.</summary>
/// <param name="Distance">From the outfall (m).</param>
/// <param name="Share">The candidate's greatest increment, as a share of its effluent's strength.</param>
/// <param name="Neighbours">Their greatest increment.</param>
internal sealed record Reception(
    string Name,
    bool IsIntake,
    double Distance,
    int Effect,
    double Background,
    Ceiling? Ceiling,
    double Share,
    double Neighbours
)
{
    /// <summary>The share of its limit that may be added to a place that is over it without the candidate.</summary>
    public double Negligible { get; init; }

    public bool FailsAlready => Ceiling?.Room(Background) < Neighbours;

    /// <summary>The greatest strength of the effluent that keeps the limit there.</summary>
    public double Allowed =>
        Ceiling is { } limit && Share > 0
            ? (FailsAlready ? Negligible * limit.Value : limit.Room(Background) - Neighbours) / Share
            : double.PositiveInfinity;

    public double Value(double strength) => (Ceiling?.OnChange == true ? 0 : Background) + Neighbours + strength * Share;
}

/// <summary>
/// The places that an assessment protects: the sensitive areas and intakes within its extent (the outfall guideline, §5.4).
/// </summary>
internal static class Receptors
{
    public static Reception[] Within(Geometry extent, Prediction water, OutfallRequest request)
    {
        var (site, zones) = (water.Site, request.Around.Zoning.Zones);
        var byZone = water
            .Zones.Index()
            .SelectMany(cell => cell.Item, (cell, zone) => (Cell: cell.Index, Zone: zone))
            .ToLookup(pair => zones[pair.Zone], pair => pair.Cell);
        IEnumerable<Reception> At(string name, bool intake, double distance, IEnumerable<(int Cell, int[] Zones)> cells)
        {
            var nearest = cells.Select(cell => water.Grid.Centre(cell.Cell)).MinBy(site.Position.Distance);
            foreach (var (effect, exposure) in site.Exposures.Index().Where(_ => nearest is not null))
            {
                // Each place has a background of its own, unless the outfall's was typed or nothing was measured.
                var typed = Outfall.ById(site.Outfall.Section.Backgrounds, null, []).ContainsKey(exposure.Effect.Id);
                var background = (
                    typed || exposure.Effect.IsChange ? null : request.Around.Backgrounds.At(nearest!, exposure.Effect.Parameter)?.Value
                ) ?? exposure.Present;
                var worst = cells
                    .Where(cell => !float.IsNaN(water.Field[effect].Shares[cell.Cell]))
                    .Select(cell => new Reception(
                        name,
                        intake,
                        distance,
                        effect,
                        background,
                        request.Around.Limits.Of(cell.Zones, exposure.Effect),
                        water.Field[effect].Shares[cell.Cell],
                        water.Field[effect].Neighbours[cell.Cell]
                    )
                    {
                        Negligible = request.Around.Inputs.Study.Assessment.Negligible / 100,
                    })
                    .MinBy(reception => (reception.Allowed, -reception.Share));
                if (worst is not null)
                    yield return worst;
            }
        }

        // An area may be smaller than a cell, and its edge nearer than any cell's centre.
        IEnumerable<(int, int[])> CellAt(Coordinate point, params int[] also) =>
            water.Locator.Nearest(point, 500) is { } spot ? [(spot.Cell, [.. request.Around.Limits.ZonesAt(point).Union(also)])] : [];
        return
        [
            .. from area in site.Sensitive
            where area.Zone.Area.Intersects(extent)
            let edge = NetTopologySuite.Operation.Distance.DistanceOp.NearestPoints(area.Zone.Area, new Point(site.Position))[0]
            let cells = byZone[area.Zone]
                .Select(cell => (cell, water.Zones[cell]))
                .Concat(CellAt(edge, Array.IndexOf(zones, area.Zone)))
                .ToList()
            from reception in At(area.Zone.Name, false, area.Distance, cells)
            select reception,
            .. from intake in request.Intakes
            where extent.IsWithinDistance(new Point(intake.Position), 1)
            from reception in At(intake.Name, true, intake.Position.Distance(site.Position), CellAt(intake.Position).ToList())
            select reception,
        ];
    }
}
