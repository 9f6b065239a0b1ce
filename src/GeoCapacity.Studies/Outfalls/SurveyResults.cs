using GeoCapacity.Core.Grids;
using GeoCapacity.Core.MixingZones;
using GeoCapacity.Core.Wording;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Outfalls;
using GeoCapacity.Standards.Seawater;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Outfalls;

/// <summary>
/// The surveys' statistics, their check against what each candidate's grades need, a layout that would meet it (the outfall guideline,
/// §6.3 to §6.5), and the monitoring to follow (§10.3).
/// </summary>
internal static class SurveyResults
{
    public static void Present(PreparedStudy study, Assessment[] assessments, Results results)
    {
        var (brief, zones) = (study.Outfalls!, study.Inputs.Zoning.Zones);
        var (checks, stations) = (new List<object>(), new List<object>());
        foreach (var done in assessments)
        {
            // Table 5's note 4 lets Appendix D stand in for a zone, as it must where no water is over its limit.
            var zone = done.Zone?.Shape.Polygon ?? new Point(done.Site.Position).Buffer(NearFieldResults.Radius(done.Site).Metres);
            var layout = new SurveyLayout(
                done.Site.Position,
                zone,
                done.Extent,
                zones.Where(area => area.Sensitive).Select(area => area.Area)
            );
            var found = SurveyRules.Check(done.Site.Grades, Count(study, layout, done.Extent));
            checks.AddRange(
                found.Select(check => new
                {
                    Outfall = done.Name,
                    check.Clause,
                    check.Requirement,
                    check.Needed,
                    check.Found,
                    Passed = check.Met,
                })
            );
            if (found.Count(check => check.Met == false) is > 0 and var missed)
                study.Inputs.Findings.Warn(null, Say.Text("outfall.survey_short", done.Name, missed));
            var grid = done.Water.Grid;
            var proposed = layout.Propose(
                SurveyRules.WaterStations(done.Site.Grades.Water),
                Enumerable.Range(0, grid.Cells.Length).Where(cell => grid.Cells[cell].Depth > brief.Around.LowestTide).Select(grid.Centre),
                done.Extent
            );
            stations.AddRange(
                proposed.Select(
                    (station, k) =>
                        new
                        {
                            Geometry = station.Position,
                            Name = $"{done.Number}-{k + 1}",
                            Outfall = done.Name,
                            Purpose = station.RoleName,
                            Monitored = station.Role != StationRole.Elsewhere,
                        }
                )
            );
        }

        results.AddTable("survey_check", Say.Text("layer.survey_check"), checks);
        results.AddLayer("survey_stations", Say.Text("layer.survey_stations"), VectorLook.Stations, stations, visible: false);
        results.AddTable("monitoring_plan", Say.Text("layer.monitoring_plan"), assessments.SelectMany(Monitoring));
        Statistics(study, assessments, results);
    }

    private static SurveyCounts Count(PreparedStudy study, SurveyLayout layout, Geometry extent)
    {
        static IEnumerable<Coordinate> Positions(IEnumerable<Station> stations) =>
            stations.Select(station => station.Position).OfType<Coordinate>();
        var area = NetTopologySuite.Geometries.Prepared.PreparedGeometryFactory.Prepare(extent);
        bool Inside(Sample sample) => sample.Position is { } at && area.Intersects(new Point(at));
        static int? Seasons(IEnumerable<DateTime?> dates) =>
            dates.OfType<DateTime>().DistinctBy(date => Management.DataChecks.SeasonOf(date).Season).Count() is > 0 and var count
                ? count
                : null;
        var (sediment, organisms, ecology) = study.Outfalls!.Surveys;
        // A station counts if it has each of these communities that was surveyed anywhere.
        StationCounts? Having(params Community[] communities)
        {
            var own = ecology?.FindAll(one => communities.Contains(one.Community));
            var kinds = own?.DistinctBy(one => one.Community).Count();
            return own is null
                ? null
                : layout.Count(
                    own.GroupBy(one => one.Position)
                        .Where(station => station.DistinctBy(one => one.Community).Count() == kinds)
                        .Select(station => station.Key)
                        .OfType<Coordinate>()
                );
        }

        var specimens = organisms?.Specimens.Where(specimen => specimen.Sample.Position is null || Inside(specimen.Sample)).ToList();
        return new()
        {
            Water = study.Monitoring is { } water ? layout.Count(Positions(water.Stations)) : null,
            Seasons = Seasons((study.Inputs.Monitoring?.Samples ?? []).Where(Inside).Select(sample => sample.Date)),
            Ecology = Having(Community.Phytoplankton, Community.Zooplankton, Community.Benthos, Community.EggsAndLarvae),
            Nekton = Having(Community.Nekton),
            EcologySeasons = Seasons((ecology ?? []).Select(one => one.Date)),
            Communities = ecology?.DistinctBy(one => one.Community).Count(),
            Sediment = sediment is null ? null : layout.Count(Positions(sediment.Stations())),
            OrganismSamples = specimens?.Count,
            OrganismGroups = specimens is null
                ? null
                : OrganismGroups.Count(specimens.Select(specimen => specimen.Group).OfType<OrganismGroup>()),
        };
    }

    private static void Statistics(PreparedStudy study, Assessment[] assessments, Results results)
    {
        var (limits, (sediment, organisms, ecology)) = (study.Outfalls!.Around.Limits, study.Outfalls.Surveys);
        SeawaterClass? Water(Station station) => limits.ClassOf(station.Position is { } at ? limits.ZonesAt(at) : []);
        // The standards' classes go by use: their first covers GB 3097's first two.
        QualityClass? Bed(Station station) => Water(station) is { } grade ? (QualityClass)Math.Max((int)grade - 1, 1) : null;
        void Add(string name, Text title, SubstanceStatistic[] rows) =>
            results.AddTable(
                name,
                title,
                rows.Select(row => new
                {
                    row.Station,
                    row.Species,
                    row.Substance,
                    row.Unit,
                    row.Class,
                    row.Samples,
                    row.Minimum,
                    row.Maximum,
                    row.Mean,
                    row.LowerLimit,
                    row.UpperLimit,
                    row.ExceedingPercent,
                    row.GreatestMultiple,
                    row.Verdict,
                })
            );
        if (study.Monitoring is { } monitoring)
        {
            var extent = Shapes.Union(assessments.Select(done => done.Extent));
            var within = monitoring
                .Stations.Where(station => station.Position is { } at && extent.IsWithinDistance(new Point(at), 100))
                .Select(station => station.Name)
                .ToHashSet();
            var samples = monitoring.Monitoring.Samples.Where(sample => within.Contains(sample.Station));
            Add(
                "water_statistics",
                Say.Text("layer.water_statistics"),
                StationStatistics.Water(samples, monitoring.Parameters.Where(parameter => !parameter.Supporting), monitoring.Values, Water)
            );
        }

        var rule = study.Inputs.Study.Monitoring?.BelowDetection ?? BelowDetection.Half;
        void Survey(QualitySurvey? survey, string name, Text title) =>
            Add(name, title, survey is null ? [] : StationStatistics.Of(survey, rule, Bed));
        Survey(sediment, "sediment_statistics", Say.Text("layer.sediment_statistics"));
        Survey(organisms, "organism_statistics", Say.Text("layer.organism_statistics"));
        var communities = CommunityStatistics.Of(ecology ?? []);
        results.AddTable("community_statistics", Say.Text("layer.community_statistics"), communities.Stations);
        results.AddTable("dominant_species", Say.Text("layer.dominant_species"), communities.Dominant);
    }

    /// <summary>The guideline gives no frequencies, so the seasons are those that table 5 asks of the survey.</summary>
    private static IEnumerable<object> Monitoring(Assessment done)
    {
        Text Names(Func<Exposure, bool> which) => Text.List(done.Site.Exposures.Where(which).Select(one => one.Effect.Parameter.Name));
        object Row(string clause, string medium, Text what, Text when) =>
            new
            {
                Outfall = done.Name,
                Clause = clause,
                Medium = Say.Text($"monitor.{medium}"),
                Where = Say.Text($"monitor.{medium}.where"),
                What = what,
                When = when,
            };
        var seasons = done.Site.Grades.Water == 1 ? Say.Text("monitor.two_seasons") : Say.Text("monitor.one_season");
        yield return Row("10.2.1 b, 10.3.1", "effluent", Say.Text("monitor.with_flow", Names(_ => true)), Say.Text("monitor.online"));
        yield return Row("10.3.2", "water", Names(_ => true), seasons);
        yield return Row("10.3.3", "ecology", Say.Text("monitor.communities"), seasons);
        if (done.Site.Classes.Contains(SewageClass.A))
            yield return Row("10.3.3", "bed", Names(one => one.Effect.Class == SewageClass.A), Say.Text("monitor.long_term"));
    }
}
