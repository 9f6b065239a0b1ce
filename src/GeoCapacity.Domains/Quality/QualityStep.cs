using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Interpolation;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Water;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Quality;

/// <summary>By cell, from one season's samples. A station that has none then counts with its mean for the year.</summary>
internal sealed record SeasonField(SampledSeason Season, double[] Values);

/// <summary>A parameter's annual field by cell, the same by plain IDW, and how well each predicts a station that is left out.</summary>
internal sealed record MeasuredField(
    Parameter Parameter,
    double[] Values,
    bool[] Extrapolated,
    double[] Plain,
    int Stations,
    LeaveOneOutError Error,
    LeaveOneOutError PlainError
)
{
    /// <summary>For each season in which it was measured.</summary>
    public SeasonField[] Seasons { get; init; } = [];

    /// <summary>The annual field, if that season has no samples of it.</summary>
    public double[] In(SampledSeason? season) => Array.Find(Seasons, field => field.Season == season)?.Values ?? Values;

    /// <summary>The share (%) of the water that lies outside the stations.</summary>
    public double ExtrapolatedPercent(WaterGrid grid) =>
        100 * grid.Cells.Where((_, cell) => Extrapolated[cell]).Sum(cell => cell.WetArea) / grid.Cells.Sum(cell => cell.WetArea);
}

internal sealed record QualityResult(WaterGrid Grid, MeasuredField[] Fields)
{
    public SampledSeason[] Seasons => [.. Fields.SelectMany(one => one.Seasons, (_, one) => one.Season).Distinct()];

    public MeasuredField? Of(Parameter parameter) => Array.Find(Fields, field => field.Parameter.Id == parameter.Id);
}

/// <summary>Concentration fields from the stations' means (the guide, §9.2).</summary>
internal static class QualityStep
{
    public static QualityResult Run(
        Survey survey,
        Bay bay,
        Placement placement,
        Zoning zoning,
        Sources? sources,
        StudyInputs inputs,
        RunContext context
    )
    {
        inputs.Record.Use(inputs.Study.Interpolation);
        var stations = Array.FindAll(survey.Stations, station => placement.Stations.ContainsKey(station.Name));
        var asked = zoning
            .Targets.SelectMany(targets => targets.Parameters)
            .Concat((sources?.Pollutants ?? []).Select(pollutant => pollutant.Id))
            .Concat(inputs.Pollutants.Keys.Select(name => Parameter.Named(name).Id))
            .ToHashSet();
        var seasons = survey.BySeason(placement.Stations.ContainsKey);
        var means =
            from parameter in survey.Parameters
            where !parameter.Supporting || asked.Contains(parameter.Id)
            where stations.Any(station => station.Statistics.ContainsKey(parameter.Id))
            let values = Array.ConvertAll(stations, station => station.Statistics.GetValueOrDefault(parameter.Id)?.Mean ?? double.NaN)
            let bySeason =
                from season in seasons
                let own = Array.ConvertAll(stations, station =>
                    season.Value.GetValueOrDefault(station.Name)?.Statistics.GetValueOrDefault(parameter.Id)?.Mean
                )
                where own.Any(mean => mean is not null)
                select new SeasonField(season.Key, [.. own.Zip(values, (mean, annual) => mean ?? annual)])
            select new StationMeans(parameter, values, [.. bySeason]);
        var places = stations.Select(station => (station.Position!.X, station.Position.Y, placement.Stations[station.Name].Cell));
        var input = new InterpolationInput(bay, inputs.Study.Interpolation, [.. places], [.. means]);
        var fields = context.Compute("quality", Say.Text("step.quality"), input).Value;
        foreach (var field in fields.Where(field => field.Stations < 3))
            inputs.Findings.Warn(
                InputFiles.PlaceOf(inputs.Study.Monitoring!),
                Say.Text("quality.few_stations", field.Parameter.Name, field.Stations)
            );
        return new(bay.Grid, fields);
    }

    /// <param name="Values">By station; NaN where it was not measured.</param>
    private sealed record StationMeans(Parameter Parameter, double[] Values, SeasonField[] Seasons);

    private sealed record InterpolationInput(
        Bay Bay,
        InterpolationSection Section,
        List<(double X, double Y, int Cell)> Stations,
        StationMeans[] Means
    ) : StepInput<MeasuredField[]>
    {
        public override bool IsQuick => true;

        public override MeasuredField[] Compute(StepJob job)
        {
            var options = new ParallelOptions { CancellationToken = job.Cancel, MaxDegreeOfParallelism = job.Threads };
            var detours = new float[]?[Stations.Count];
            if (Section.Distance == Route.Water && new WaterPaths(Bay.Grid) is var paths)
                Parallel.For(0, Stations.Count, options, s => detours[s] = paths.Detours(Stations[s].Cell));
            var fields = new MeasuredField[Means.Length];
            foreach (var (k, (parameter, values, seasons)) in Means.Index())
            {
                job.Report((k + 0.5) / (Means.Length + 0.5));
                var readings = Stations.Select((station, s) => new Reading(new(station.X, station.Y), station.Cell, values[s], detours[s]));
                var means = Array.ConvertAll(seasons, season => season with { Values = [.. season.Values.Where(double.IsFinite)] });
                fields[k] = Interpolate(parameter, [.. readings.Where(reading => double.IsFinite(reading.Value))], means, options);
            }

            return fields;
        }

        /// <param name="seasons">With a value for each reading.</param>
        private MeasuredField Interpolate(Parameter parameter, Reading[] readings, SeasonField[] seasons, ParallelOptions options)
        {
            var method = new InverseDistance(Section.Power, Section.Method == Selection.ConvexHull);
            var plain = method with { ConvexHull = false };
            var straight = Array.ConvertAll(readings, reading => reading with { Detours = null });
            var count = Bay.Grid.Cells.Length;
            var field = new MeasuredField(
                parameter,
                new double[count],
                new bool[count],
                new double[count],
                readings.Length,
                method.CrossValidate(readings),
                plain.CrossValidate(straight)
            )
            {
                Seasons = Array.ConvertAll(seasons, season => season with { Values = new double[count] }),
            };
            Parallel.For(0, count, options, cell =>
            {
                var estimate = method.At(Bay.Grid.Centre(cell), cell, readings);
                (field.Values[cell], field.Extrapolated[cell]) = (estimate.Value, estimate.Extrapolated);
                foreach (var (means, own) in seasons.Zip(field.Seasons))
                    own.Values[cell] = estimate.Of(reading => means.Values[reading]);
                field.Plain[cell] = plain.At(Bay.Grid.Centre(cell), cell, straight).Value;
            });
            return field;
        }
    }
}
