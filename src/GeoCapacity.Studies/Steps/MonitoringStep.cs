using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Seawater;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Outputs;

namespace GeoCapacity.Studies.Steps;

/// <summary>
/// The samples' classes, and each station's statistics and standard indices (the guide, §8.1.4). None of it needs a grid.
/// </summary>
/// <param name="Parameters">All that have results, inorganic nitrogen among them where it is summed from its forms.</param>
internal sealed record MonitoringStep(Monitoring Monitoring, SampleValues Values, Station[] Stations, Parameter[] Parameters)
{
    public static MonitoringStep Of(StudyInputs inputs, Monitoring monitoring)
    {
        var section = inputs.Study.Monitoring!;
        var place = InputFiles.PlaceOf(section);
        inputs.Record.Use(section);
        var limits = monitoring
            .Parameters.Where(parameter => inputs.SettingsOf(parameter).DetectionLimit is not null)
            .ToDictionary(parameter => parameter.Id, parameter => inputs.SettingsOf(parameter).DetectionLimit!.Value);
        var values = new SampleValues(section.BelowDetection, limits);
        var stations = Station.From(monitoring.Samples, values);
        foreach (
            var parameter in monitoring.Parameters.Where(parameter =>
                !limits.ContainsKey(parameter.Id) && section.BelowDetection != BelowDetection.Zero
            )
        )
        {
            if (
                monitoring.Samples.Count(sample => sample.Results.GetValueOrDefault(parameter.Id) is { Value: double.NaN })
                is > 0
                    and var count
            )
                inputs.Findings.Warn(place, Say.Text("monitoring.no_detection_limit", count, parameter.Name, parameter.Id));
        }

        var sums = monitoring
            .Samples.Where(sample =>
                !sample.Results.ContainsKey("inorganic_nitrogen")
                && sample.Results.Keys.Any(key => key is "ammonia" or "nitrate" or "nitrite" or "nitrate_nitrite")
            )
            .ToLookup(sample => values.Of(sample).ContainsKey("inorganic_nitrogen"));
        if (sums[true].Count() is > 0 and var summed)
            inputs.Findings.Note(place, Say.Text("monitoring.nitrogen_summed", summed));
        if (sums[false].Count() is > 0 and var incomplete)
            inputs.Findings.Note(place, Say.Text("monitoring.nitrogen_incomplete", incomplete));
        Parameter[] parameters =
        [
            .. monitoring
                .Parameters.Append(Parameter.Named("inorganic_nitrogen"))
                .DistinctBy(parameter => parameter.Id)
                .Where(parameter => stations.Any(station => station.Statistics.ContainsKey(parameter.Id))),
        ];
        return new(monitoring, values, stations, parameters);
    }

    /// <param name="spots">Where each station lies in the water; null without a grid.</param>
    public void Present(StudyInputs inputs, IReadOnlyDictionary<string, Spot>? spots, Results results, TargetSet targets)
    {
        var zones = inputs.Zoning.Zones;
        int[] ZonesOf(Station station) =>
            (spots?.GetValueOrDefault(station.Name)?.Position ?? station.Position) is { } at
                ? [.. Enumerable.Range(0, zones.Length).Where(zone => zones[zone].Area.Intersects(Shapes.Factory.CreatePoint(at)))]
                : [];
        var zoned = Stations.ToDictionary(station => station.Name, ZonesOf);
        var graded = Monitoring.Samples.Select(sample => (Sample: sample, Values: Values.Of(sample))).ToList();
        var columns = Parameters.Select(parameter => Attributes.ColumnName(parameter.Id, parameter.Unit)).ToList();
        IEnumerable<KeyValuePair<string, double?>> Spread(Func<string, double?> value) =>
            Parameters.Select((parameter, k) => KeyValuePair.Create(columns[k], value(parameter.Id)));

        results.AddLayer(
            "stations",
            Say.Text("layer.stations"),
            VectorLook.Stations,
            Stations.Select(station => new
            {
                Geometry = station.Position,
                station.Name,
                station.Official,
                Zones = string.Join("; ", zoned[station.Name].Select(zone => zones[zone].Name)),
                Class = ClassName(station.Statistics.Select(statistic => KeyValuePair.Create(statistic.Key, statistic.Value.Mean))),
                Mapped = spots?.ContainsKey(station.Name),
                MovedM = spots?.GetValueOrDefault(station.Name)?.Moved,
                Means = Spread(id => station.Statistics.GetValueOrDefault(id)?.Mean),
            })
        );
        results.AddTable(
            "samples",
            Say.Text("layer.samples"),
            graded.Select(item => new
            {
                item.Sample.Station,
                item.Sample.Date,
                item.Sample.Cruise,
                item.Sample.Layer,
                item.Sample.Place.Sheet,
                item.Sample.Place.Row,
                Class = ClassName(item.Values),
                Results = Spread(id => item.Values.TryGetValue(id, out var value) ? value : null),
            })
        );
        results.AddTable(
            "station_statistics",
            Say.Text("layer.station_statistics"),
            from station in Stations
            from parameter in Parameters
            where station.Statistics.ContainsKey(parameter.Id)
            select Statistics(station, parameter, targets.Where(zoned[station.Name], parameter.Id))
        );

        var classes = graded
            .Select(item => SeawaterStandard.ClassOf(item.Values))
            .OfType<SeawaterClass>()
            .CountBy(grade => grade)
            .OrderBy(count => count.Key)
            .ToList();
        results.Summarise(
            "monitoring",
            new
            {
                Samples = graded.Count,
                Stations = Stations.Length,
                SamplesByClass = classes.ToDictionary(count => SeawaterStandard.Name(count.Key).En, count => count.Value),
            }
        );
        results.Headlines.Add(Say.Text("headline.monitoring", graded.Count, Stations.Length));
        if (classes.Count > 0)
            results.Headlines.Add(
                Say.Text(
                    "headline.classes",
                    Core.Wording.Text.List(
                        classes.Select(count => Say.Text("name_with_unit", SeawaterStandard.Name(count.Key), count.Value))
                    )
                )
            );
    }

    private static Core.Wording.Text? ClassName(IEnumerable<KeyValuePair<string, double>> values) =>
        SeawaterStandard.ClassOf(values) is { } grade ? SeawaterStandard.Name(grade) : null;

    private static object Statistics(Station station, Parameter parameter, Limit? limit)
    {
        var statistic = station.Statistics[parameter.Id];
        double? Index(double value) =>
            limit is null ? null : StandardIndex.Of(value, limit.Value, station.Statistics.GetValueOrDefault("temperature")?.Mean);
        return new
        {
            Station = station.Name,
            Parameter = parameter.Id,
            parameter.Unit,
            Samples = statistic.Values.Length,
            statistic.Cruises,
            statistic.BelowDetection,
            Minimum = statistic.Values.Min(),
            statistic.Mean,
            Maximum = statistic.Values.Max(),
            Class = ClassName([KeyValuePair.Create(parameter.Id, statistic.Mean)]),
            LowerLimit = limit?.Lower,
            UpperLimit = limit?.Upper,
            IndexOfMean = Index(statistic.Mean),
            GreatestIndex = statistic.Values.Max(Index),
            ExceedingPercent = 100.0
                * (limit is { } set ? statistic.Values.Count(value => !set.IsMetBy(value)) : (int?)null)
                / statistic.Values.Length,
        };
    }
}
