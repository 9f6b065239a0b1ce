using GeoCapacity.Domains.Allocation;
using GeoCapacity.Standards.Outfalls;

namespace GeoCapacity.Domains.Outfalls;

internal enum Verdict
{
    Pass,
    Fail,
    Judgement,
    NotApplicable,
    NotChecked,
}

/// <summary>A rule, how a site stands with it, and why.</summary>
/// <param name="Clause">The outfall guideline's, unless it begins with another standard's name.</param>
internal sealed record Ruling(string Clause, Text Rule, Verdict Verdict, Text Evidence)
{
    /// <summary>Whether it rests on a limit that was not confirmed from a source. Its evidence then says so.</summary>
    public bool IsUnconfirmed { get; private init; }

    /// <summary>The effects that make it fail, where that is known.</summary>
    public Effect[] Causes { get; init; } = [];

    public string Cited => char.IsDigit(Clause[0]) ? $"§{Clause}" : Clause;

    public static Text Both(params IEnumerable<Text> sentences) => sentences.Aggregate((a, b) => Say.Text("evidence.both", a, b));

    /// <param name="limits">What is unconfirmed; null for nothing.</param>
    public Ruling RestingOn(Text? limits) =>
        limits is null || Verdict is Verdict.NotApplicable or Verdict.NotChecked
            ? this
            : this with { IsUnconfirmed = true, Evidence = Both(Evidence, Say.Text("evidence.unconfirmed", limits)) };
}

/// <summary>
/// The siting rules of the outfall guideline's §4.3, §7.2.4, §8.1.6, §9.1 and §9.2. Only what can be computed is passed or failed.
/// What the study has no data for is not checked, and the rest is left to judgement, with the figures that bear on it.
/// </summary>
internal static class SitingRules
{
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
        Ruling Marked(Ruling ruling) => OnLimits(ruling, site, around);
        return
        [
            .. Depths(site, around, done),
            .. Pollutants(site, around, Marked(FailingWater(site, around, done))),
            .. Crowding(site, others, around.Sources.Count > 0),
            .. done is null ? [Reserve(site)] : Zone(done, around).Concat(Receivers(done, around).Select(Marked)),
        ];
    }

    /// <summary>Marks a ruling that an unconfirmed limit of GB 3097 bears on. A failure by a confirmed limit is not marked.</summary>
    private static Ruling OnLimits(Ruling ruling, Screening site, Surroundings around)
    {
        var rules = around.Inputs.Editions.Seawater.Rules;
        var effects = ruling.Causes is [_, ..] causes ? causes : site.Outfall.Effects;
        var doubtful = Array.FindAll(effects, effect => rules.Find(effect.Id)?.IsUnconfirmed == true);
        return doubtful.Length == 0 || (ruling.Verdict == Verdict.Fail && doubtful.Length < ruling.Causes.Length)
            ? ruling
            : ruling.RestingOn(Say.Text("evidence.limits_of", rules.Edition, Text.List(doubtful.Select(effect => effect.Parameter.Name))));
    }

    private static Ruling Rule(string clause, string key, Verdict verdict, Text evidence, double? limit = null) =>
        new(clause, Say.Text($"rule.{key}", limit), verdict, evidence);

    private static Verdict If(bool kept) => kept ? Verdict.Pass : Verdict.Fail;

    private static Verdict Unless(bool doubt) => doubt ? Verdict.Judgement : Verdict.Pass;

    private static Text Both(params IEnumerable<Text> sentences) => Ruling.Both(sentences);

    private static Text Named(IEnumerable<Exposure> exposures) => Text.List(exposures.Select(exposure => exposure.Effect.Parameter.Name));

    private static IEnumerable<Ruling> Depths(Screening site, Surroundings around, Assessment? done)
    {
        var section = site.Outfall.Section;
        var below = site.Depth - around.LowestTide;
        var (stream, guideline) = (done?.Water.Plumes.Stream, around.Inputs.Editions.Guideline);
        yield return Rule("4.3.1", "least_impact", Verdict.Judgement, Say.Text("evidence.compare"));
        Ruling Deep(string clause, string key, bool kept, Text evidence) =>
            kept && around.LacksLowestTide
                ? Rule(clause, key, Verdict.NotChecked, Say.Text("evidence.no_lowest_tide"), guideline.DiffuserDepth)
                : Rule(clause, key, If(kept), evidence, guideline.DiffuserDepth);
        yield return Deep("4.3.2", "submerged", below > section.PortHeight, Say.Text("evidence.port", below - section.PortHeight));
        yield return Rule(
            "4.3.2",
            "strong_mixing",
            Verdict.Judgement,
            stream is null
                ? Say.Text("evidence.after_run")
                : Say.Text("evidence.currents", Figure.Rounded(stream.MeanSpeed), Figure.Rounded(stream.Residual))
        );
        if (section.Ports == 1)
        {
            yield return Rule("4.3.3", "diffuser", Verdict.NotApplicable, Say.Text("evidence.single_port"));
            yield break;
        }

        yield return Deep("4.3.3", "diffuser_depth", below >= guideline.DiffuserDepth, Say.Text("evidence.bed", below));
        // The diffuser's start is nearest to the shore if it runs straight out, as is usual.
        var half = (done?.Water.Plumes.Diffuser.Length ?? (section.Ports - 1) * section.PortSpacing ?? 0) / 2;
        var least = guideline.DiffuserOffshore;
        yield return site.Offshore - half is { } offshore
            ? Rule("4.3.3", "diffuser_offshore", If(offshore >= least), Say.Text("evidence.offshore", offshore), least)
            : Rule("4.3.3", "diffuser_offshore", Verdict.NotChecked, Say.Text("evidence.no_shore"), least);
    }

    private static IEnumerable<Ruling> Pollutants(Screening site, Surroundings around, Ruling failingWater)
    {
        var toxic = site.Exposures.Where(one => one.Effect.Class == SewageClass.A).ToList();
        var enriching = site.Exposures.Where(one => Enriching.Contains(one.Effect.Id)).ToList();
        // §4.3.4 names bays beside semi-enclosed seas, so a wide mouth does not clear one.
        var wideBay = site.Enclosure.Kind == Enclosure.Open && around.BayAt(site.Position) is { Wet: < double.PositiveInfinity };
        var open = site.Enclosure.Evidence.Key == "enclosure.no_bay" ? Verdict.NotChecked
            : Unless(wideBay || site.Enclosure.Kind != Enclosure.Open);
        var water = Say.Text("evidence.water", Enclosures.Name(site.Enclosure.Kind), site.Enclosure.Evidence);
        if (wideBay)
            water = Both(water, Say.Text("evidence.wide_bay"));
        var classA = toxic.Count > 0 ? Say.Text("evidence.class_a", Named(toxic)) : Say.Text("evidence.no_class_a");
        yield return Rule(
            "4.3.4",
            "enriching",
            enriching.Count > 0 ? open : Verdict.Pass,
            enriching.Count > 0
                ? Both(Say.Text("evidence.discharges", Named(enriching)), water)
                : Say.Text("evidence.no_nutrients")
        );
        yield return Rule(
            "4.3.4",
            "toxic_enclosed",
            toxic.Count > 0 && open == Verdict.NotChecked && !site.Grades.Prohibited ? open : If(!site.Grades.Prohibited),
            toxic.Count > 0 ? Both(classA, water) : classA
        );
        yield return failingWater;
        yield return Rule("4.3.7", "living_things", Verdict.Judgement, Say.Text("evidence.ecologist"));
        yield return Rule("9.1.2 c", "poor_exchange", open, water);
        yield return Rule("9.1.2 d, e", "accumulation", Unless(toxic.Count > 0), classA);
    }

    /// <summary>§4.3.5, at the site, in the control unit and at the protected places. It shows what was typed and what measured.</summary>
    private static Ruling FailingWater(Screening site, Surroundings around, Assessment? done)
    {
        var loads = site.Exposures.Where(one => !one.Effect.IsChange).ToList();
        var reached = Failing(done).ToList();
        Overrun? Over(Exposure one)
        {
            if (one is { FailsAlready: true, Ceiling.Value: var limit })
                return new(one.Effect, Say.Text("outfall.the_site"), Math.Max(one.Present, one.Measured?.Value ?? 0), limit);
            var own = reached.Where(other => other.Exposure == one).Select(other => other.At);
            return own.MaxBy(at => at.Today / at.Ceiling!.Value.Value) is { } worst
                ? new(one.Effect, OutfallSeason.In(worst.Place.Name, worst.When(around)), worst.Today, worst.Ceiling!.Value.Value)
                : one.FailingStation;
        }

        var failing = loads.Select(Over).OfType<Overrun>().ToList();
        var negligible = around.Inputs.Study.Assessment.Negligible;
        var tolerated = negligible > 0 && done is not null && !loads.Exists(one => one.FailsAlready)
            && reached.TrueForAll(one => one.At.Allowed(negligible / 100) >= one.Exposure.Effect.Strength);
        var unlimited = loads.FindAll(one => one.Ceiling is null);
        var unmeasured = loads.FindAll(one => one.Ceiling is { OnChange: false } && one.Measured?.IsLocal != true);
        var typed = loads.FindAll(one => one is { Typed: not null, Measured: not null });
        var (verdict, evidence) =
            failing.Count > 0 && Both(failing.Select(over => over.Words)) is var over
                ? tolerated ? (Verdict.Judgement, Both(over, Say.Text("evidence.negligible", negligible)))
                    : (site.Outfall.Section.NoAddedLoad ? Verdict.Judgement : Verdict.Fail, over)
            : unmeasured.Count > 0 ? (Verdict.NotChecked, Say.Text("evidence.unmeasured", Named(unmeasured)))
            : unlimited.Count > 0 ? (Verdict.NotChecked, Say.Text("evidence.unlimited", Named(unlimited)))
            : done is null && loads.Count > 0 ? (Verdict.NotChecked, Say.Text("evidence.unit_after_run"))
            : (Unless(typed.Exists(one => one.Typed!.Value < one.Measured!.Value)), Say.Text("evidence.complies"));
        Text Beside(Exposure one)
        {
            var (parameter, worst) = (one.Effect.Parameter, one.Measured!.Value);
            var year = around.Backgrounds.At(site.Position, parameter)!.Value;
            var both = Say.Text("evidence.typed", parameter.Name, one.Typed!.Value, Figure.Rounded(year), parameter.Unit);
            return worst > year ? Say.Text("evidence.worst_season", both, Figure.Rounded(worst)) : both;
        }

        return Rule("4.3.5", "water_complies", verdict, Both([evidence, .. typed.Select(Beside)])) with
        {
            Causes = [.. failing.Select(one => one.Effect)],
        };
    }

    /// <summary>The receptors that are over their limits today, and that the candidate adds to.</summary>
    private static IEnumerable<(Exposure Exposure, Reception At)> Failing(Assessment? done) =>
        from effect in (done?.Site.Exposures ?? []).Index()
        from one in done!.Water.Receptions(effect.Index)
        where one is { FailsToday: true, Share: > 0 }
        select (effect.Item, one with { PlaceFails = true });

    /// <param name="surveyed">Whether the study lists the bay's sources.</param>
    private static IEnumerable<Ruling> Crowding(Screening site, List<(string Name, double Distance)> others, bool surveyed)
    {
        Ruling Within(string clause, string key, double reach) =>
            others.FindAll(other => other.Distance <= reach) is [var nearest, ..] near
                ? Rule(
                    clause,
                    key,
                    Verdict.Judgement,
                    Say.Text("evidence.others", near.Count, reach / 1000, nearest.Name, nearest.Distance)
                )
                : Rule(clause, key, surveyed ? Verdict.Pass : Verdict.NotChecked, Say.Text("evidence.alone", reach / 1000));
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
            : Rule("9.1.2 a", "reserve", Verdict.NotChecked, Say.Text("evidence.no_areas"));

    /// <summary>A prediction that may be too low can fail a rule, but cannot pass one.</summary>
    private static Ruling Predicted(Ruling ruling, Assessment done) =>
        ruling.Verdict == Verdict.Pass
        && !done.Candidate.Modelled
        && (done.Site.Grades.Water < 3 || done.Site.Enclosure.Kind != Enclosure.Open)
            ? ruling with { Verdict = Verdict.Judgement, Evidence = Both(ruling.Evidence, Say.Text("evidence.analytic")) }
            : ruling;

    private static IEnumerable<Ruling> Zone(Assessment done, Surroundings around)
    {
        var (site, zone) = (done.Site, done.Zone);
        var endless = site.Exposures.Where((one, effect) => one.Ceiling is not null && !done.Water.HasRoom(effect)).ToList();
        var unlimited = site.Exposures.Where(one => one.Ceiling is null).ToList();
        var supposed = site.Exposures.Where(one => one.Typed?.Value < one.Measured?.Value).ToList();
        // A zone that leaves out an effect, or that the model's edge cuts off, is smaller than the true one.
        (Verdict Verdict, Text Why)? doubt =
            endless.Count > 0 ? (Verdict.NotChecked, Say.Text("evidence.endless", Named(endless)))
            : unlimited.Count > 0 ? (Verdict.NotChecked, Say.Text("evidence.unlimited", Named(unlimited)))
            : zone is not null && around.Bay.Waters.OpenBoundary?.Intersects(zone.Shape.Polygon) == true
                ? (Verdict.NotChecked, Say.Text("evidence.cut_off"))
            : supposed.Count > 0 ? (Verdict.Judgement, Say.Text("evidence.supposed", Named(supposed)))
            : null;
        // The effect that needs most dilution sets the zone's size.
        Effect[] causes = endless.Count > 0 ? [.. endless.Select(one => one.Effect)] : done.Leading is { } leading ? [leading] : [];
        Ruling Marked(Ruling ruling) => OnLimits(ruling.Verdict == Verdict.Fail ? ruling with { Causes = causes } : ruling, site, around);
        Ruling Whole(Ruling ruling) =>
            Marked(
                ruling.Verdict == Verdict.Pass && doubt is var (verdict, why)
                    ? ruling with { Verdict = verdict, Evidence = Both(ruling.Evidence, why) }
                    : Predicted(ruling, done)
            );
        yield return zone is { Touched: [_, ..] touched }
            ? Marked(Rule("9.1.2 a", "reserve", Verdict.Fail, Say.Text("evidence.enters", Text.List(touched.Select(area => area.Name)))))
            : Whole(Reserve(site));
        var size = Say.Text("evidence.area", Figure.Rounded((zone?.Water.Area ?? 0) / 1e6));
        var (most, disposal) = (done.Water.Cap.Guideline, around.Inputs.Editions.Disposal);
        yield return endless.Count > 0
            ? Marked(Rule("9.2.3 b", "area", Verdict.Fail, doubt!.Value.Why, most / 1e6))
            : Whole(Rule("9.2.3 b", "area", If(!(zone?.Water.Area >= most)), size, most / 1e6));
        var ofDisposal = Say.Text("evidence.figures_of", disposal.Rules.Edition);
        yield return Whole(DisposalRules.Cap(done, around)).RestingOn(disposal.IsCapUnconfirmed ? ofDisposal : null);
        yield return DisposalRules.Dilution(done, around).RestingOn(disposal.IsDilutionUnconfirmed ? ofDisposal : null);
        yield return site.Outfall.Section.EstuaryWidth is { } width
            ? Whole(Rule("9.2.2.2 c", "estuary", If(!(zone?.Breadth > width / 4)), Say.Text("evidence.breadth", zone?.Breadth ?? 0, width)))
            : Rule("9.2.2.2 c", "estuary", Verdict.NotApplicable, Say.Text("evidence.no_estuary"));

        // The guideline gives no lethal or harmful concentrations, so these two can never be passed here.
        var peaks = site.Exposures.Select(one =>
            Say.Text(
                "evidence.peak",
                one.Effect.Parameter.Name,
                Figure.Rounded(one.Present + one.Effect.Strength / done.Water.Plumes.LeastDilution),
                one.Effect.Parameter.Unit
            )
        );
        var toxic = site.Exposures.Where(one => one.Effect.Class == SewageClass.A).ToList();
        var classA = toxic.Count > 0 ? Say.Text("evidence.class_a", Named(toxic)) : Say.Text("evidence.no_class_a");
        yield return Rule("9.1.1 c", "not_lethal", Verdict.Judgement, Both(Say.Text("evidence.peaks", Text.List(peaks)), classA));
        var used = done.Water.Protected.Where(place => zone?.Water.Intersects(place.Shape) == true).Select(place => place.Name).ToList();
        var uses = used.Count > 0 ? Say.Text("evidence.enters", Text.List(used)) : Say.Text("evidence.no_uses");
        yield return Rule("9.1.1 d", "health", Verdict.Judgement, Both(uses, classA));
        var standards = site.Exposures.Where(one => one.Effect.EffluentLimit is not null).ToList();
        var beyond = standards.FindAll(one => one.Effect.Strength > one.Effect.EffluentLimit);
        yield return Rule(
            "9.3.2.1 a",
            "effluent",
            beyond.Count > 0 ? Verdict.Fail : standards.Count < site.Exposures.Length ? Verdict.NotChecked : Verdict.Pass,
            beyond.Count > 0 ? Say.Text("evidence.effluent_over", Named(beyond))
                : standards.Count < site.Exposures.Length ? Say.Text("evidence.no_standard", Named(site.Exposures.Except(standards)))
                : Say.Text("evidence.effluent_kept")
        );
    }

    /// <summary>The protected places, the rest of the control unit, and the cuts that failing water asks for.</summary>
    private static IEnumerable<Ruling> Receivers(Assessment done, Surroundings around)
    {
        var (site, tolerance) = (done.Site, around.Inputs.Study.Siting.Tolerance);
        Ruling Kept(string clause, string key, List<(int Effect, Reception At)> all, Text evidence, List<Text> missed)
        {
            Text Places(IEnumerable<(int Effect, Reception At)> some) => Text.Few(some.Select(one => one.At.Place.Name).Distinct());
            Text Harm(IGrouping<bool, (int Effect, Reception At)> some) =>
                Say.Text(
                    some.Key ? "evidence.made_worse" : "evidence.taken_over", Places(some),
                    Named(some.Select(one => site.Exposures[one.Effect]).Distinct())
                );
            var harmed = all.FindAll(one =>
                site.Exposures[one.Effect] is var own && AllowableLoads.Allowed(one.At, own, site, around) < own.Effect.Strength
            );
            // Water that has no limit may get worse by our own tolerance, which is no clause of the guideline.
            if (harmed.Count > 0)
                return harmed.TrueForAll(one => one.At.Condition?.IsSet == false)
                    ? Rule(clause, key, Verdict.Judgement, Say.Text("evidence.worsened", Places(harmed), tolerance))
                    : Rule(clause, key, Verdict.Fail, Both(harmed.GroupBy(one => one.At.FailsToday).Select(Harm))) with
                    {
                        Causes = [.. harmed.Select(one => site.Exposures[one.Effect].Effect).Distinct()],
                    };
            missed = [.. missed, .. all.Where(one => !one.At.IsJudged).Select(one => one.At.Place.Name).Distinct()];
            return missed.Count > 0 ? Rule(clause, key, Verdict.NotChecked, Say.Text("evidence.not_judged", Text.Few(missed)))
                : all.FindAll(one => one.At.PlaceFails) is [_, ..] over
                    ? Rule(clause, key, Verdict.Judgement, Say.Text("evidence.over_already", Places(over)))
                : Predicted(Rule(clause, key, Verdict.Pass, evidence), done);
        }

        var every = done.Receptions.SelectMany((own, effect) => own.Select(one => (Effect: effect, At: one))).ToList();
        var places = done.Protected.ToList();
        // A place that is dry, or beyond the grid, has no prediction.
        var unseen = done.Water.Protected.Except(every.Select(one => one.At.Place))
            .Where(place => place.Shape!.IsWithinDistance(new NetTopologySuite.Geometries.Point(site.Position), done.Reach.Ecological));
        var count = Say.Text("evidence.receptors", places.DistinctBy(one => one.At.Place).Count());
        yield return done.Water.Protected.Any()
            ? Kept("9.1.1 b", "receptors", places, count, [.. unseen.Select(place => place.Name)])
            : Rule("9.1.1 b", "receptors", Verdict.NotChecked, Say.Text("evidence.no_places"));
        yield return done.Water.Effects[0].Cells.Water.Controlled.Count > 0
            ? Kept("7.2.4 a", "control_unit", every.FindAll(one => !one.At.Place.IsProtected), Say.Text("evidence.unit_kept"), [])
            : Rule("7.2.4 a", "control_unit", Verdict.NotChecked, Say.Text("evidence.no_unit"));

        var adding = site.Outfall.Section.NoAddedLoad
            ? []
            : site.Exposures.Where(one => one.FailsAlready).Union(Failing(done).Select(one => one.Exposure)).ToList();
        var unknown = adding.Except(done.Offsets.Select(offset => site.Exposures[offset.Effect])).ToList();
        if (adding.Count == 0)
            yield break;
        var offsets = done.Offsets.Select(offset => offset.Words(site));
        yield return Rule(
            "8.1.6",
            "offset",
            done.Offsets.Any(offset => !offset.Confirmed) ? Verdict.Fail : unknown.Count > 0 ? Verdict.NotChecked : Verdict.Judgement,
            Both(unknown.Count > 0 ? offsets.Append(Say.Text("offset.unknown", Named(unknown))) : offsets)
        ) with
        {
            Causes = [.. adding.Select(one => one.Effect)],
        };
    }
}
