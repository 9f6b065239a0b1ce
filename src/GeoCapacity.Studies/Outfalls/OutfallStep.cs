using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Steps;

namespace GeoCapacity.Studies.Outfalls;

/// <summary>Each candidate site, from its near field to its mixing zone and its greatest allowable loads (the outfall guideline).</summary>
internal sealed record OutfallStep(Assessment[] Assessments)
{
    /// <summary>Fewest failed rules first; then the smaller mixing zone; then more room to grow.</summary>
    public List<Assessment> Ranked =>
        [
            .. Assessments.OrderBy(done =>
                (done.Rulings.Count(ruling => ruling.Verdict == Verdict.Fail), done.Zone?.Water.Area ?? 0, -done.Headroom)
            ),
        ];

    /// <param name="worst">Null for a study without a tide.</param>
    public static OutfallStep Run(PreparedStudy study, SeasonStep? worst, Workshop shop)
    {
        var (brief, inputs) = (study.Outfalls!, study.Inputs);
        SeasonStep?[] SeasonsOf(Candidate candidate) =>
            [worst, .. (worst?.Others ?? []).Where(season => candidate.AlsoIn(season.Step.Season, inputs.Study.Assessment))];
        var models = (
            from candidate in brief.Candidates
            where candidate.Modelled
            from season in SeasonsOf(candidate)
            group candidate by season
        ).ToDictionary(same => same.Key.Number, same => new ModelledField(study, same.Key, same, shop));
        Assessment Assess(Candidate candidate, int number)
        {
            var (site, seasons) = (candidate.Site, SeasonsOf(candidate));
            if (worst is { Others: [_, ..] } && !inputs.Study.Assessment.IsGiven(nameof(StudyFiles.AssessmentSection.Seasons)))
                inputs.Record.Assume(
                    $"assessment.seasons ({site.Outfall.Name})",
                    string.Join(", ", seasons.Select(season => season!.Step.Season.Section!.Name))
                );
            var streams = Array.ConvertAll(seasons, season => Stream(candidate, number, season, shop));
            var (diffuser, built) = (TidalPlumes.Design(site, streams[0], inputs.Record), FarField.GridFor(site, number, study, shop));
            var grid = built.Value.Grid;
            var each = (
                from one in seasons.Zip(streams)
                let k = one.First?.Number ?? 0
                let plumes = TidalPlumes.Of(site, diffuser, candidate.Columns[k], one.Second, inputs.Findings, shop.Cancel)
                let field = candidate.Modelled ? models[k].Of(candidate, number, plumes, built) : AnalyticField.Of(plumes, grid, brief)
                select (one.First?.Step.Season.Section?.Name, Plumes: plumes, Field: field)
            ).ToList();
            var water = new Prediction(
                [.. each.Select(one => one.Plumes)],
                grid,
                each.Select(one => one.Field).Aggregate(FarField.Greater),
                brief
            );
            return Assessment.Of(number, candidate, water, brief, shop.Cancel) with
            {
                Seasons =
                [
                    .. from one in each
                    where each.Count > 1
                    let own = new Prediction([one.Plumes], grid, one.Field, brief)
                    let exceedance = site.Outfall.Effects.SelectMany((effect, k) => own.Exceedance(k, effect.Strength))
                    select (one.Name!, one.Plumes, MixingZone.Around(exceedance, one.Plumes, inputs)),
                ],
            };
        }

        return new(shop.Each("candidates", brief.Candidates, (candidate, k) => Assess(candidate, k + 1)));
    }

    public void Present(PreparedStudy study, Results results)
    {
        results.Outfalls = this;
        SiteTables.Present(Assessments, results);
        SurveyResults.Present(study, Assessments, results);
        NearFieldResults.Present(Assessments, results);
        FarFieldResults.Present(study, Assessments, results);
        ZoneResults.Present(study, this, results);
    }

    private static TidalStream Stream(Candidate candidate, int number, SeasonStep? season, Workshop shop)
    {
        var (site, section) = (candidate.Site, candidate.Outfall.Section);
        if (section is { Current: { } speed, CurrentBearing: { } bearing } && !candidate.Modelled)
            return TidalStream.Reversing(speed, bearing);
        var states = shop.Do(
            $"outfall_stream{number}_{season!.Number}",
            season.Step.Title(Say.Text("step.outfall_stream", section.Name)),
            [season.Tide.Key, site.Position.X, site.Position.Y],
            _ =>
                season.WithFlows(flows =>
                    new StoredCurrents(flows.Grid, shop.Processors).Series(flows, site.Cell, site.Position.X, site.Position.Y)
                )
        );
        return new(states.Value, TideSchedule.Interval);
    }
}
