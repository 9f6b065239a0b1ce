using GeoCapacity.Core.Threads;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Transport;
using GeoCapacity.Domains.Water;

namespace GeoCapacity.Domains.Allocation;

/// <summary>Today's concentration of an indicator at a place on its worst day, in mg/L of the load's form.</summary>
internal sealed record PresentState(PollutantModel Model, Condition Condition)
{
    public double FromSources { get; } = Condition.Added(Model.Responses.Present);

    public double Total => Condition.Background + FromSources;
}

/// <param name="Today">At the control points, the sensitive areas and the zones.</param>
/// <param name="Plans">By proposal, and then by pollutant.</param>
internal sealed record AllocationResult(
    AllocationRequest Request,
    PollutantModel[] Models,
    PresentState[] Today,
    Plan[] Plans,
    SitingMap[] Maps,
    SiteTrial[] Trials
)
{
    public JudgedSeason[] Seasons => Models[0].Responses.Seasons;

    public IReadOnlyList<Source> Sources => Request.Discharges.Sources.All;

    /// <summary>A plan's place among the proposals, from 1, which names its maps.</summary>
    public int NumberOf(Plan plan) => Request.Proposals.IndexOf(plan.Proposal) + 1;
}

/// <summary>Who must cut how much, and where the sea can take more (the guide, §14 and §15.1).</summary>
internal static class AllocationStep
{
    /// <summary>The seconds that judging and drawing take, for each cell and pollutant.</summary>
    private const double PerCell = 5e-4;

    public static AllocationResult Run(
        AllocationRequest request,
        SeasonTides tides,
        ControlPoints points,
        QualityResult? quality,
        CapacityResult? capacity,
        SiteRules? rules,
        RunContext context
    )
    {
        var (sources, placement, inputs) = request.Discharges;
        var section = inputs.Study.Allocation;
        var clearance = inputs.Study.Control.SourceClearance;
        inputs.Record.Use(section);
        var sampled = section.Background == BackgroundMethod.OpenSea ? [] : SampledSeasons(request, quality);
        var seasons = new SeasonRuns(JudgedSeason.All(tides, sampled, sources), context);
        var responses = Responses.All(request.Discharges, seasons);
        var sea = responses[0].Sea.Days;
        Checkpoint[] places =
        [
            .. points.Points.Select(Checkpoint.At),
            .. Checkpoint.Areas(request.Water, cell => sea.All(day => !float.IsNaN(day[cell]))),
        ];
        foreach (var dry in places.Where(place => sea.All(day => double.IsNaN(place.Mean(day)))))
            inputs.Findings.Warn(null, Say.Text("allocation.dry_point", dry.Name), (dry.Position.X, dry.Position.Y));
        var outfalls = placement.Outfalls.Select(outfall => outfall.Spot).ToList();
        Checkpoint[] judged =
        [
            .. places.Where(place => place.Kind != PlaceKind.Zone),
            .. section.Constraints == Constraints.Cells ? Checkpoint.Cells(request.Water, outfalls, clearance) : [],
        ];
        var models = Array.ConvertAll(responses, own =>
            new PollutantModel(
                own,
                Array.ConvertAll(request.Conversions[own.Pollutant.Id], form => Indicate(form, own, quality, request.Discharges)),
                judged
            )
        );

        var planner = new Planner(sources, section.Seed, context.Cancel);
        var runs = new ForwardRuns(seasons, planner);
        var plans = Solve(request, models, planner, runs, section, seasons.Workers);

        var siting = inputs.Study.Siting;
        inputs.Record.Use(siting, siting.Map ? [] : [nameof(siting.Map)]);
        var bases = models.Select(model => Basis(plans, model, siting.Plan));
        var limits = siting.Map ? rules?.For(models, quality, context) : null;
        var maps = siting.Map ? SitingMap.All(bases, siting.Tolerance / 100, request.Water, seasons, limits) : [];
        SiteTrial[] sites = [.. request.Relocations.SelectMany(move => move.Best(maps, seasons.Workers)).SelectMany(site => site)];
        var moved = seasons.Forward("relocation", Say.Text("step.relocation"), [.. sites.Select(site => site.Tracers())], linear: false);
        SiteTrial[] trials = [.. sites.Zip(moved, (site, field) => site.JudgedBy(field, runs, request.Water, clearance))];

        var today =
            from model in models
            from place in places
            from days in model.At(place).GroupBy(condition => condition.Indicator)
            select new PresentState(model, days.MaxBy(condition => condition.Value(model.Responses.Present))!);
        var result = new AllocationResult(request, models, [.. today], plans, maps, trials);
        PlanAdvice.Give(result, capacity, inputs);
        return result;
    }

    /// <summary>Searches for responses, confirmations and the siting map.</summary>
    public static double Seconds(AllocationRequest request, TidePlans tides, SiteRules? rules)
    {
        var (sources, placement, inputs) = request.Discharges;
        var decays = sources.Pollutants.DistinctBy(pollutant => inputs.SettingsOf(pollutant).Decay).Count();
        var cells = placement.Sources.DistinctBy(source => source.Spot.Cell).Count();
        // Control points are proposed around the sources and in the zones, and each is run for two days.
        var places = placement.ControlPoints.Count + request.Water.Zoning.Zones.Length + (inputs.Study.Control.Propose ? cells : 0);
        int[] batches =
        [
            decays * (cells + 1),
            sources.Pollutants.Count * (request.Proposals.Count + 3),
            inputs.Study.Siting.Map ? decays * 2 * places : 0,
            request.Relocations.Sum(move => move.Section.Sites) * sources.Pollutants.Count,
        ];
        return batches.Sum(tracers => tides.Pace.Value.Searches(tides.Seasons.Length, tracers))
            + PerCell * request.Water.Grid.Cells.Length * sources.Pollutants.Count
            + (inputs.Study.Siting.Map ? rules?.Seconds(tides) ?? 0 : 0);
    }

    /// <summary>
    /// Every proposal's loads, confirmed by forward runs, with their chance of compliance and the water that still fails.
    /// </summary>
    private static Plan[] Solve(
        AllocationRequest request, PollutantModel[] models, Planner planner, ForwardRuns runs, AllocationSection section, Workers workers
    )
    {
        var proposed =
            from proposal in request.Proposals
            from model in models
            where proposal.Pollutants.Contains(model.Pollutant.Id)
            select proposal is Scenario scenario
                ? new Plan(scenario, model, model.Conditions(scenario.Goal), scenario.Loads(model.Pollutant.Id, model.Responses.Present))
                : planner.Solve((PlanRules)proposal, model);
        var trials = models.SelectMany(model => Reliability.DecayTrials(model.Responses, section), (model, tracer) => (model, tracer))
            .ToList();
        var (plans, decays) = runs.Confirm([.. proposed], [.. trials.Select(trial => trial.tracer)]);
        var decaysOf = trials.Zip(decays).ToLookup(pair => pair.First.model, pair => pair.Second);
        Reliability? Chance(Plan plan) => Reliability.Of(plan, [.. decaysOf[plan.Model]], section);
        var assured = Array.ConvertAll(plans, plan => Reliability.Assured(plan, planner, Chance));
        plans = assured.SequenceEqual(plans) ? plans : runs.Confirm(assured, []).Plans;
        Plan Judged(Plan plan)
        {
            var failing = FailingArea.All(request.Water, plan, plan.Proposal.Goal);
            var inTheEnd = plan.Proposal.Goal.Final is { } final ? FailingArea.All(request.Water, plan, final) : failing;
            return plan with { Reliability = Chance(plan), FailingAreas = failing, FinalFailingAreas = inTheEnd };
        }

        return workers.Select(plans, Judged);
    }

    /// <summary>Those in which a form that is judged was measured.</summary>
    private static SampledSeason[] SampledSeasons(AllocationRequest request, QualityResult? quality) =>
        [
            .. request.Conversions.Values.SelectMany(forms => forms)
                .SelectMany(form => quality?.Of(form.Target)?.Seasons ?? [], (_, field) => field.Season)
                .Distinct(),
        ];

    private static Indicator Indicate(Conversion form, Responses responses, QualityResult? quality, Discharges discharges)
    {
        var (inputs, section) = (discharges.Inputs, discharges.Inputs.Study.Allocation);
        var indicator = Indicator.Of(form, responses, section.Background == BackgroundMethod.OpenSea ? null : quality?.Of(form.Target));
        if (section.Background is null)
            inputs.Record.Assume($"allocation.background ({form.Target.Id})", indicator.Method);
        else if (section.Background != indicator.Method)
            inputs.Findings.Warn(section.PlaceOf(nameof(section.Background)), Say.Text("background.not_measured", form.Target.Name));
        if (indicator.Method == BackgroundMethod.OpenSea && !discharges.IsWhole(responses.Pollutant, responses.Seasons[0].Tide.Plan))
            inputs.Findings.Warn(null, Say.Text("background.none", form.Target.Name, responses.Pollutant.Id));
        return indicator;
    }

    /// <summary>What the siting map adds to: the plan that is named; or today's loads if they comply; or else the first plan.</summary>
    private static Plan Basis(Plan[] plans, PollutantModel model, string? name)
    {
        var own = Array.FindAll(plans, plan => plan.Model == model);
        return Array.Find(own, plan => plan.Proposal.Name == name)
            ?? (own[0].Complies ? own[0] : Array.Find(own, plan => plan.Proposal is PlanRules) ?? own[0]);
    }
}
