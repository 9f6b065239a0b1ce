using GeoCapacity.Core.Grids;
using GeoCapacity.Standards.Outfalls;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Outfalls;

internal sealed record SeasonZone(string Season, TidalPlumes Plumes, MixingZone? Zone);

/// <summary>All that is worked out for one candidate.</summary>
/// <param name="Number">Its place among the candidates, from 1, which names its files.</param>
/// <param name="Extent">The water that the assessment covers.</param>
/// <param name="Zone">At the design loads; null if no water is then over its limit.</param>
/// <param name="Allowances">See <see cref="AllowableLoads.Solve"/>.</param>
/// <param name="Utmost">The mixing zone at the greatest allowable loads.</param>
internal sealed record Assessment(
    int Number,
    Candidate Candidate,
    Prediction Water,
    AssessmentExtent Reach,
    Geometry Extent,
    Reception[] Receptions,
    MixingZone? Zone,
    Allowance[][] Allowances,
    MixingZone? Utmost
)
{
    public Screening Site => Candidate.Site;

    public string Name => Site.Outfall.Name;

    /// <summary>Each season's own mixing zone at the design loads, where several were predicted.</summary>
    public SeasonZone[] Seasons { get; init; } = [];

    public IReadOnlyList<Ruling> Rulings { get; private init; } = [];

    public IEnumerable<string> FailedClauses =>
        Rulings.Where(ruling => ruling.Verdict == Verdict.Fail).Select(ruling => ruling.Clause).Distinct();

    /// <summary>The effects that something limits, each with the constraint that binds.</summary>
    public IEnumerable<(Effect Effect, Allowance Least)> Limited =>
        from pair in Site.Outfall.Effects.Zip(Allowances) where pair.Second.Length > 0 select (pair.First, pair.Second[0]);

    /// <summary>The least multiple of its design strength that any effect may have.</summary>
    public double Headroom =>
        Site
            .Exposures.Zip(Allowances, (exposure, own) =>
                own is [var least, ..] ? least.Strength / exposure.Effect.Strength : double.PositiveInfinity
            )
            .Min();

    /// <summary>The effect that needs most dilution, and so sets the mixing zone; null if none has room under a limit.</summary>
    public Effect? Leading =>
        Site
            .Exposures.Where((_, effect) => Water.HasRoom(effect))
            .MaxBy(one => one.Effect.Strength / one.Ceiling!.Value.Room(one.Present))
            ?.Effect;

    public int Count(Verdict verdict) => Rulings.Count(ruling => ruling.Verdict == verdict);

    public static Assessment Of(int number, Candidate candidate, Prediction water, OutfallRequest request, CancellationToken cancel)
    {
        var site = candidate.Site;
        var around = request.Around;
        var (along, across) = water.Excursion;
        var reach = AssessmentExtent.Of(site.Grades.Overall, site.Grades.FlowClass, along, across);
        var outline = Outline(site.Position, water.Plumes.Stream.Axis, reach);
        if (around.Bay.Waters.OpenBoundary?.Intersects(outline) == true)
            around.Inputs.Findings.Warn(site.Outfall.Section.Place, Say.Text("outfall.extent_beyond_domain", site.Outfall.Name));
        var extent = Shapes.Common(outline, around.Bay.Waters.Water);
        var receptions = Receptors.Within(extent, water, request);
        var loads = new AllowableLoads(water, receptions, around, cancel);
        var allowances = loads.Solve();
        var done = new Assessment(
            number,
            candidate,
            water,
            reach,
            extent,
            receptions,
            loads.Zone([.. site.Outfall.Effects.Select(effect => effect.Strength)]),
            allowances,
            loads.Zone([.. allowances.Select(own => own.FirstOrDefault()?.Strength ?? 0)])
        );
        return done with { Rulings = SitingRules.Of(site, around, site.Outfall.Beside(request.All), done) };
    }

    /// <summary>Table 4's greater distances along and across the current, and its ecological distance all round.</summary>
    private static Geometry Outline(Coordinate centre, (double East, double North) axis, AssessmentExtent reach)
    {
        Coordinate Corner(int forward, int side) =>
            new(
                centre.X + forward * reach.Along.Most * axis.East + side * reach.Across.Most * axis.North,
                centre.Y + forward * reach.Along.Most * axis.North - side * reach.Across.Most * axis.East
            );
        var circle = new Point(centre).Buffer(reach.Ecological, 32);
        return Shapes
            .Factory.CreateMultiPointFromCoords([.. circle.Coordinates, Corner(1, 1), Corner(1, -1), Corner(-1, -1), Corner(-1, 1)])
            .ConvexHull();
    }
}
