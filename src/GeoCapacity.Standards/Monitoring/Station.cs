using NetTopologySuite.Geometries;

namespace GeoCapacity.Standards.Monitoring;

/// <summary>One parameter at one station. The mean is taken over layers and then over cruises (the guide, §16.2.2 a).</summary>
/// <param name="Values">Of every sample.</param>
internal sealed record StationStatistic(double Mean, double[] Values, int Cruises, int BelowDetection);

/// <summary>A station's statistics by parameter.</summary>
/// <param name="Position">The mean of its samples' positions; null if none has one.</param>
/// <param name="Spread">How far its furthest sample is from there (m).</param>
internal sealed record Station(
    Sample First,
    Coordinate? Position,
    double Spread,
    bool Official,
    IReadOnlyDictionary<string, StationStatistic> Statistics
)
{
    public string Name => First.Station;

    public static Station[] From(IEnumerable<Sample> samples, SampleValues rule) =>
        [
            .. samples
                .GroupBy(sample => sample.Station)
                .Select(own =>
                {
                    var positions = own.Select(sample => sample.Position).OfType<Coordinate>().Distinct().ToList();
                    var position =
                        positions.Count == 0 ? null : new Coordinate(positions.Average(at => at.X), positions.Average(at => at.Y));
                    var statistics = own.SelectMany(sample =>
                            rule.Of(sample).Select(value => (Sample: sample, Parameter: value.Key, value.Value))
                        )
                        .GroupBy(found => found.Parameter)
                        .ToDictionary(
                            results => results.Key,
                            results =>
                            {
                                var cruises = results
                                    .GroupBy(found => found.Sample.Cruise)
                                    .Select(cruise =>
                                        cruise.GroupBy(found => found.Sample.Layer).Average(layer => layer.Average(found => found.Value))
                                    )
                                    .ToList();
                                return new StationStatistic(
                                    cruises.Average(),
                                    [.. results.Select(found => found.Value)],
                                    cruises.Count,
                                    results.Count(found => found.Sample.Results.GetValueOrDefault(found.Parameter).BelowDetection)
                                );
                            }
                        );
                    return new Station(
                        own.First(),
                        position,
                        positions.Select(at => at.Distance(position!)).DefaultIfEmpty().Max(),
                        own.Any(sample => sample.Official),
                        statistics
                    );
                }),
        ];
}
