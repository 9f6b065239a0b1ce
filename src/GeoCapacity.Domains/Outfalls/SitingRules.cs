using GeoCapacity.Standards.Outfalls;

namespace GeoCapacity.Domains.Outfalls;

internal enum Verdict
{
    Pass,
    Fail,
    Judgement,
    NotApplicable,
}

/// <summary>A rule of the outfall guideline, how a site stands with it, and why.</summary>
internal sealed record Ruling(string Clause, Text Rule, Verdict Verdict, Text Evidence);

/// <summary>
/// The siting rules of the outfall guideline's §4.3, §9.1.2 and §9.2. Only what can be computed is passed or failed. The rest is left
/// to judgement, with the figures that bear on it.
/// </summary>
internal static class SitingRules
{
    /// <summary>§4.3.3's least depth below the lowest tide and least distance from the low-water line (m).</summary>
    private const double DiffuserDepth = 7,
        DiffuserOffshore = 200;

    /// <summary>Our reading of §4.3.6's "close together" (m).</summary>
    private const double Close = 1000;

    private static readonly string[] Enriching =
    [
        "cod_mn",
        "cod_cr",
        "bod5",
        "inorganic_nitrogen",
        "total_nitrogen",
        "ammonia",
        "nitrate",
        "nitrite",
        "nitrate_nitrite",
        "reactive_phosphate",
        "total_phosphorus",
    ];

    /// <param name="done">Null before the run, which leaves out the rules that need it.</param>
    public static List<Ruling> Of(Screening site, Surroundings around, IEnumerable<Outfall> neighbours, Assessment? done = null)
    {
        var others = neighbours
            .Select(other => (other.Name, other.Position))
            .Concat(around.Sources.Where(source => source.Area is null).Select(source => (source.Name, source.Position)))
            .Select(other => (other.Name, Distance: other.Position.Distance(site.Position)))
            .OrderBy(other => other.Distance)
            .ToList();
        return
        [
            .. Depths(site, around, done),
            .. Pollutants(site),
            .. Crowding(site, others),
            .. done is null ? [Reserve(site)] : Zone(done),
        ];
    }

    private static Ruling Rule(string clause, string key, Verdict verdict, Text evidence) =>
        new(clause, Say.Text($"rule.{key}"), verdict, evidence);

    private static Verdict If(bool kept) => kept ? Verdict.Pass : Verdict.Fail;

    private static Verdict Unless(bool doubt) => doubt ? Verdict.Judgement : Verdict.Pass;

    private static Text Named(IEnumerable<Exposure> exposures) => Text.List(exposures.Select(exposure => exposure.Effect.Parameter.Name));

    private static IEnumerable<Ruling> Depths(Screening site, Surroundings around, Assessment? done)
    {
        var section = site.Outfall.Section;
        var below = site.Depth - around.LowestTide;
        var stream = done?.Water.Plumes.Stream;
        yield return Rule("4.3.1", "least_impact", Verdict.Judgement, Say.Text("evidence.compare"));
        yield return Rule("4.3.2", "submerged", If(below > section.PortHeight), Say.Text("evidence.port", below - section.PortHeight));
        yield return Rule(
            "4.3.2",
            "strong_mixing",
            Verdict.Judgement,
            stream is null ? Say.Text("evidence.after_run") : Say.Text("evidence.currents", stream.MeanSpeed, stream.Residual)
        );
        if (section.Ports == 1)
        {
            yield return Rule("4.3.3", "diffuser", Verdict.NotApplicable, Say.Text("evidence.single_port"));
            yield break;
        }

        yield return Rule("4.3.3", "diffuser_depth", If(below >= DiffuserDepth), Say.Text("evidence.bed", below));
        // The diffuser's start is nearest to the shore if it runs straight out, as is usual.
        var half = (done?.Water.Plumes.Diffuser.Length ?? (section.Ports - 1) * section.PortSpacing ?? 0) / 2;
        yield return site.Offshore is { } offshore
            ? Rule("4.3.3", "diffuser_offshore", If(offshore - half >= DiffuserOffshore), Say.Text("evidence.offshore", offshore - half))
            : Rule("4.3.3", "diffuser_offshore", Verdict.Judgement, Say.Text("evidence.no_shore"));
    }

    private static IEnumerable<Ruling> Pollutants(Screening site)
    {
        var toxic = site.Exposures.Where(one => one.Effect.Class == SewageClass.A).ToList();
        var enriching = site.Exposures.Where(one => Enriching.Contains(one.Effect.Id)).ToList();
        var bay = site.Enclosure.Kind != Enclosure.Open;
        var water = Say.Text("evidence.water", Enclosures.Name(site.Enclosure.Kind), site.Enclosure.Evidence);
        var classA = toxic.Count > 0 ? Say.Text("evidence.class_a", Named(toxic)) : Say.Text("evidence.no_class_a");
        yield return Rule(
            "4.3.4",
            "enriching",
            Unless(bay && enriching.Count > 0),
            enriching.Count > 0
                ? Say.Text("evidence.both", Say.Text("evidence.discharges", Named(enriching)), water)
                : Say.Text("evidence.no_nutrients")
        );
        yield return Rule(
            "4.3.4",
            "toxic_enclosed",
            If(!site.Grades.Prohibited),
            toxic.Count > 0 ? Say.Text("evidence.both", classA, water) : classA
        );
        var failing = site.Exposures.Where(one => one.FailsAlready).ToList();
        var unlimited = site.Exposures.Where(one => one.Ceiling is null && !one.Effect.IsChange).ToList();
        static Text Over(Exposure one) =>
            Say.Text(
                "evidence.over", one.Effect.Parameter.Name, Figure.Rounded(one.Present), one.Ceiling!.Value.Value, one.Effect.Parameter.Unit
            );
        yield return Rule(
            "4.3.5",
            "water_complies",
            failing.Count == 0 ? Unless(unlimited.Count > 0)
                : site.Outfall.Section.NoAddedLoad ? Verdict.Judgement
                : Verdict.Fail,
            failing.Count > 0 ? Text.List(failing.Select(Over))
                : unlimited.Count > 0 ? Say.Text("evidence.unlimited", Named(unlimited))
                : Say.Text("evidence.complies")
        );
        yield return Rule("4.3.7", "living_things", Verdict.Judgement, Say.Text("evidence.ecologist"));
        yield return Rule("9.1.2 c", "poor_exchange", Unless(bay), water);
        yield return Rule("9.1.2 d, e", "accumulation", Unless(toxic.Count > 0), classA);
    }

    private static IEnumerable<Ruling> Crowding(Screening site, List<(string Name, double Distance)> others)
    {
        Ruling Within(string clause, string key, double reach) =>
            others.FindAll(other => other.Distance <= reach) is [var nearest, ..] near
                ? Rule(
                    clause,
                    key,
                    Verdict.Judgement,
                    Say.Text("evidence.others", near.Count, reach / 1000, nearest.Name, nearest.Distance)
                )
                : Rule(clause, key, Verdict.Pass, Say.Text("evidence.alone", reach / 1000));
        return [Within("4.3.6", "merge", Close), Within("9.1.2 b", "crowded", WorkGrades.AdjacentWithin(site.Grades.FlowClass))];
    }

    private static Ruling Reserve(Screening site) =>
        site.Sensitive.Find(area => area.Zone.Important) is ({ } zone, var distance)
            ? Rule(
                "9.1.2 a",
                "reserve",
                If(distance > 0),
                distance > 0 ? Say.Text("evidence.nearest_area", zone.Name, distance) : Say.Text("evidence.enters", zone.Name)
            )
            : Rule("9.1.2 a", "reserve", Verdict.Judgement, Say.Text("evidence.no_areas"));

    private static IEnumerable<Ruling> Zone(Assessment done)
    {
        var (site, zone) = (done.Site, done.Zone);
        yield return zone is { Touched: [_, ..] touched }
            ? Rule("9.1.2 a", "reserve", Verdict.Fail, Say.Text("evidence.enters", Text.List(touched.Select(area => area.Name))))
            : Reserve(site);
        var endless = site.Exposures.Where((one, effect) => one.Ceiling is not null && !done.Water.HasRoom(effect)).ToList();
        yield return endless.Count > 0 ? Rule("9.2.3 b", "area", Verdict.Fail, Say.Text("evidence.endless", Named(endless)))
        : site.Exposures.All(one => one.Ceiling is null)
            ? Rule("9.2.3 b", "area", Verdict.Judgement, Say.Text("evidence.unlimited", Named(site.Exposures)))
        : Rule(
            "9.2.3 b",
            "area",
            If(!(zone?.Water.Area >= MixingZoneLimits.Area)),
            Say.Text("evidence.area", Figure.Rounded((zone?.Water.Area ?? 0) / 1e6))
        );
        yield return site.Outfall.Section.EstuaryWidth is { } width
            ? Rule("9.2.2.2 c", "estuary", If(!(zone?.Breadth > width / 4)), Say.Text("evidence.breadth", zone?.Breadth ?? 0, width))
            : Rule("9.2.2.2 c", "estuary", Verdict.NotApplicable, Say.Text("evidence.no_estuary"));
        var harmed = done.Receptions.Where(one => one.Allowed < site.Exposures[one.Effect].Effect.Strength).ToList();
        var places = done.Receptions.DistinctBy(one => one.Name).Count();
        yield return Rule(
            "9.1.1 b",
            "receptors",
            harmed.Count > 0 ? Verdict.Fail
                : places > 0 ? Unless(done.Receptions.Any(one => one.Ceiling is null || one.FailsAlready))
                : Verdict.NotApplicable,
            harmed.Count > 0 ? Say.Text("evidence.harmed", Text.Few(harmed.Select(one => one.Name).Distinct()))
                : done.Receptions.Where(one => one.FailsAlready).Select(one => one.Name).Distinct().ToList() is [_, ..] over
                    ? Say.Text("evidence.over_already", Text.Few(over), done.Receptions[0].Negligible * 100)
                : done.Receptions.Any(one => one.Ceiling is null) ? Say.Text("evidence.receptors_unlimited", places)
                : Say.Text("evidence.receptors", places)
        );
        var standards = site.Exposures.Where(one => one.Effect.EffluentLimit is not null).ToList();
        var beyond = standards.FindAll(one => one.Effect.Strength > one.Effect.EffluentLimit);
        yield return Rule(
            "9.3.2.1 a",
            "effluent",
            beyond.Count > 0 ? Verdict.Fail : Unless(standards.Count < site.Exposures.Length),
            beyond.Count > 0 ? Say.Text("evidence.effluent_over", Named(beyond))
                : standards.Count < site.Exposures.Length ? Say.Text("evidence.no_standard", Named(site.Exposures.Except(standards)))
                : Say.Text("evidence.effluent_kept")
        );
    }
}
