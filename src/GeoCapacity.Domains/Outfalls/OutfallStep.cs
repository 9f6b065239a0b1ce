using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Outfalls;

/// <param name="Assessments">In the study's order, as are the impacts and the reviews.</param>
internal sealed record OutfallResult(Assessment[] Assessments, Impacts[] Impacts, SurveyReview[] Reviews, SurveyStatistics Statistics)
{
    /// <summary>Fewest failed rules first; then the smaller mixing zone; then more room to grow.</summary>
    public List<Assessment> Ranked =>
        [.. Assessments.OrderBy(done => (done.Count(Verdict.Fail), done.Zone?.Water.Area ?? 0, -done.Headroom))];
}

/// <summary>Each candidate site, from its near field to its mixing zone and its greatest allowable loads (the outfall guideline).</summary>
internal static class OutfallStep
{
    public static OutfallResult Run(OutfallRequest request, SeasonTides? tides, RunContext context)
    {
        var around = request.Around;
        var inputs = around.Inputs;
        var section = inputs.Study.Assessment;
        SeasonTide?[] SeasonsOf(Candidate candidate) =>
            [
                tides?.Slowest,
                .. (tides?.All ?? []).Where(season => season != tides!.Slowest && candidate.AlsoIn(season.Plan.Season, section)),
            ];
        var models = (
            from candidate in request.Candidates
            where candidate.Modelled
            from season in SeasonsOf(candidate)
            group candidate by season
        ).ToDictionary(same => same.Key.Number, same => new ModelledField(request, same.Key, same, context));
        Assessment Assess(Candidate candidate, int number)
        {
            var site = candidate.Site;
            var seasons = SeasonsOf(candidate);
            if (tides?.All.Length > 1 && !section.IsGiven(nameof(section.Seasons)))
                inputs.Record.Assume(
                    $"assessment.seasons ({site.Outfall.Name})", string.Join(", ", seasons.Select(season => season!.Name))
                );
            var streams = Array.ConvertAll(seasons, season => Stream(candidate, number, season, context));
            var diffuser = TidalPlumes.Design(site, streams[0], inputs.Record);
            var nested = FarField.GridFor(site, number, around, context);
            var each = (
                from one in seasons.Zip(streams)
                let k = one.First?.Number ?? 0
                let plumes = TidalPlumes.Of(site, diffuser, candidate.Columns[k], one.Second, inputs.Findings, context.Cancel)
                let field = candidate.Modelled
                    ? models[k].Of(candidate, number, plumes, nested)
                    : AnalyticField.Of(plumes, nested.Grid, request)
                select (one.First?.Name, Plumes: plumes, Field: field)
            ).ToList();
            var greatest = each.Select(one => one.Field).Aggregate(FarField.Greater);
            var water = new Prediction([.. each.Select(one => one.Plumes)], nested.Grid, greatest, request);
            var zones =
                from one in each
                where each.Count > 1
                let own = new Prediction([one.Plumes], nested.Grid, one.Field, request)
                let exceedance = site.Outfall.Effects.SelectMany((effect, k) => own.Exceedance(k, effect.Strength))
                select new SeasonZone(one.Name!, one.Plumes, MixingZone.Around(exceedance, one.Plumes, around));
            return Assessment.Of(number, candidate, water, request, context.Cancel) with { Seasons = [.. zones] };
        }

        var assessments = context.Each("candidates", request.Candidates, (candidate, k) => Assess(candidate, k + 1));
        return new(
            assessments,
            Array.ConvertAll(assessments, done => Impacts.Of(done, around)),
            Array.ConvertAll(assessments, done => SurveyReview.Of(done, request)),
            SurveyStatistics.Of(assessments, request)
        );
    }

    /// <summary>A candidate's nests take about as many more steps as their cells are finer, for a cycle and its lead.</summary>
    public static double Seconds(OutfallRequest request, TidePlans tides)
    {
        var study = request.Around.Inputs.Study;
        var modelled = request
            .Candidates.Where(candidate => candidate.Modelled)
            .Sum(candidate => Math.Max(tides.Seasons.Count(one => candidate.AlsoIn(one.Season, study.Assessment)), 1));
        var finest = request.Around.Grid.Blocks.Min(frame => frame.CellSize);
        var cycles = modelled * 2 * Math.ScaleB(1, Nesting.Halvings(finest, study.Assessment.CellSize));
        var pace = tides.Pace.Value;
        // In layers each candidate has a tide of its own, on its nests.
        return (Math.Min(modelled, 1) + cycles / SolverPace.Cycles) * pace.Search + (study.Layers > 1 ? cycles * pace.Tide : 0);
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
