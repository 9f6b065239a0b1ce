using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Water;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Outfalls;

/// <param name="Assessments">In the study's order, as are the impacts and the reviews.</param>
internal sealed record OutfallResult(Assessment[] Assessments, Impacts[] Impacts, SurveyReview[] Reviews, SurveyStatistics Statistics)
{
    /// <summary>Of those that fail no rule the cheapest come first. Cost never makes up for a failed rule.</summary>
    public List<Assessment> Ranked =>
        [.. RankedByWater.OrderBy(done => done.Count(Verdict.Fail) > 0 ? (1, 0) : (0, done.Pipeline.Cost ?? 0))];

    /// <summary>Fewest failed rules first; then the smaller mixing zone; then more room to grow.</summary>
    public List<Assessment> RankedByWater =>
        [.. Assessments.OrderBy(done => (done.Count(Verdict.Fail), done.Zone?.Water.Area ?? 0, -done.Headroom))];
}

/// <summary>Each candidate site, from its near field to its mixing zone and its greatest allowable loads (the outfall guideline).</summary>
internal static class OutfallStep
{
    public static OutfallResult Run(
        OutfallRequest request,
        SeasonTides? tides,
        ControlledWater? controlled,
        QualityResult? quality,
        AllocationResult? allocation,
        RunContext context
    )
    {
        var around = request.Around;
        var inputs = around.Inputs;
        var receiving = new ReceivingWater(around, controlled, quality, allocation?.Models ?? []);
        var slowest = tides?.Slowest;
        SeasonTide?[] seasons = [slowest, .. (tides?.All ?? []).Where(season => season != slowest && request.Predicts(season.Plan.Season))];
        if (tides?.All.Length > 1 && !inputs.Study.Assessment.IsGiven(nameof(AssessmentSection.Seasons)))
            inputs.Record.Assume("assessment.seasons", string.Join(", ", tides.All.Select(season => season.Name)));
        if (request.Candidates.Any(candidate => candidate.Modelled))
            inputs.Record.Use(inputs.Study.Transport, TransportSection.OfMixing);
        var lanes = MeanLanes.Of(request, receiving);
        Bay[] Grids(RunContext own) => [.. request.Candidates.Select((one, k) => FarField.GridFor(one.Site, k + 1, around, own))];
        var (means, grids) = context.Both("outfall_groundwork", own => lanes.Run(allocation?.Seasons ?? [], own), Grids);
        var sites = request.Candidates.Select((candidate, k) =>
        {
            var streams = Array.ConvertAll(seasons, season => Stream(candidate, k + 1, season, context));
            var diffuser = TidalPlumes.Design(candidate.Site, streams[0], inputs.Record);
            return (Streams: streams, Diffuser: diffuser, Nested: grids[k]);
        }).ToList();
        var pairs = sites.SelectMany((_, site) => seasons.Select((_, season) => (site, season))).ToList();
        var fields = context.Each("candidates", pairs, (pair, _, own) =>
        {
            var (candidate, (streams, diffuser, nested), season) = (request.Candidates[pair.site], sites[pair.site], seasons[pair.season]);
            var column = candidate.Columns[season?.Number ?? 0];
            var plumes = TidalPlumes.Of(candidate.Site, diffuser, column, streams[pair.season], own.Cache.Findings, own.Cancel);
            var far = candidate.Modelled ? new ModelledField(request, season!).Of(candidate, pair.site + 1, plumes, nested, own) : null;
            return (Plumes: plumes, Far: far);
        });
        Prediction Predict((TidalPlumes Plumes, FarField? Far)[] own, int site)
        {
            var grid = sites[site].Nested.Grid;
            var predicted = own.Zip(seasons, (one, season) =>
                new SeasonPlume(season?.Name, one.Plumes, one.Far ?? AnalyticField.Of(one.Plumes, grid, request))
            ).ToList();
            // A season that is left out of the prediction still has its background judged, with the slowest one's flows.
            var all = Enumerable.Range(0, around.Flows)
                .Select(k => predicted[Math.Max(Array.FindIndex(seasons, season => season?.Number == k), 0)]);
            return new([.. all], new(grid, receiving), means[site], (allocation?.Plans ?? []).Where(plan => plan.IsToday));
        }

        Prediction[] waters = [.. fields.Chunk(seasons.Length).Select(Predict)];
        var offsets = allocation is null ? null : Offsets(waters, allocation, context);
        var plans = allocation?.Plans ?? [];
        var assessments = context.Options.Workers.Select([.. Enumerable.Range(0, waters.Length)], k =>
            Assessment.Of(k + 1, request.Candidates[k], waters[k], [.. offsets?[waters[k]] ?? []], plans, request, context.Cancel)
        );
        foreach (var done in assessments.Where(done => done.LeavesDomain(around)))
            inputs.Findings.Warn(done.Site.Outfall.Section.Place, Say.Text("outfall.extent_beyond_domain", done.Name));
        foreach (var done in assessments.Where(done => done.Pipeline.Cost is not null))
            done.Pipeline.Record(done.Site.Outfall.Section, inputs.Record);
        return new(
            assessments,
            context.Options.Workers.Select(assessments, done => Impacts.Of(done, around)),
            Array.ConvertAll(assessments, done => SurveyReview.Of(done, request)),
            SurveyStatistics.Of(assessments, request)
        );
    }

    /// <summary>The means and the offsets, and for each candidate its start and then some two cycles on its nests.</summary>
    public static double Seconds(OutfallRequest request, TidePlans tides)
    {
        var (study, pace) = (request.Around.Inputs.Study, tides.Pace.Value);
        var modelled = request.Candidates.Count(candidate => candidate.Modelled)
            * Math.Max(tides.Seasons.Count(one => request.Predicts(one.Season)), 1);
        var levels = Nesting.Halvings(study.Grid.CellSize, study.Assessment.CellSize);
        var finest = Math.ScaleB(study.Grid.CellSize, -levels);
        var each = 0.8 * Math.Pow(2 * study.Assessment.Radius / finest, 2);
        var nested = 2 * pace.Cycle(1, Enumerable.Range(0, levels).Select(level => (Math.ScaleB(finest, level), each)));
        // In layers each candidate has a tide of its own, on its nests.
        var tide = study.Layers > 1 ? pace.Tide * nested / (2 * pace.Cycle(1, [])) : 0;
        return 2 * pace.Searches(tides.Seasons.Length, 1) + pace.Searches(modelled, 1) + pace.Of(modelled, nested + tide);
    }

    /// <summary>Every candidate's offsets, with one batch of forward runs for all that suffice.</summary>
    private static ILookup<Prediction, Offset> Offsets(Prediction[] waters, AllocationResult allocation, RunContext context)
    {
        var found = (
            from water in waters
            from effect in Enumerable.Range(0, water.Effects.Length)
            let offset = Offset.Of(water, effect, allocation, context.Cancel)
            where offset is not null
            select (Water: water, Offset: offset!)
        ).ToList();
        var plans = found.Where(one => one.Offset.Short is null).Select(one => one.Offset.Plan).ToList();
        var runs = plans
            .SelectMany(plan => (double[][])[plan.Model.Responses.Present, plan.Loads], (plan, loads) => (plan.Model, Loads: loads))
            .Distinct()
            .ToList();
        var fields = new SeasonRuns(allocation.Seasons, context)
            .Forward("offsets", Say.Text("step.offsets"), [.. runs.Select(run => run.Model.Responses.Carrying(run.Loads))], linear: false);
        DayMeans Run(Plan plan, double[] loads) => fields[runs.IndexOf((plan.Model, loads))];
        return found.ToLookup(one => one.Water, one =>
            one.Offset is { Short: null, Plan: var plan }
                ? one.Offset.JudgedBy(Run(plan, plan.Model.Responses.Present), Run(plan, plan.Loads), one.Water)
                : one.Offset
        );
    }

    private static TidalStream Stream(Candidate candidate, int number, SeasonTide? season, RunContext context)
    {
        var site = candidate.Site;
        if (site.Outfall.Section is { Current: { } speed, CurrentBearing: { } bearing } && !candidate.Modelled)
            return TidalStream.Reversing(speed, bearing);
        var title = season!.Plan.Title(Say.Text("step.outfall_stream", site.Outfall.Name));
        var input = new StreamInput(season, site.Cell, site.Position.X, site.Position.Y);
        return new(context.Compute($"outfall_stream{number}_{season.Number}", title, input).Value, TideSchedule.Interval);
    }

    private sealed record StreamInput(SeasonTide Season, int Cell, double X, double Y) : StepInput<TidalState[]>
    {
        public override TidalState[] Compute(StepJob job) =>
            Season.WithFlows(flows => new StoredCurrents(flows.Grid, new(job.Threads)).Series(flows, Cell, X, Y));
    }
}
