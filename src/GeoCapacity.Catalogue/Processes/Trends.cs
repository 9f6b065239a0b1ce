using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Management;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the guide, §16.2.1", "指南 16.2.1")]
internal sealed class Trends : Process<Trends.Tested>
{
    private const double MetresInDegree = 111_200;

    [Holds(FileKind.Database)]
    public required FilePath Database { get; init; }

    public string? Parameter { get; init; }

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    [Measure("m", 0, 50000)]
    public double SameStation { get; init; } = 2000;

    public BelowDetection BelowDetection { get; init; } = BelowDetection.Half;

    protected override Tested Run(Findings findings, RunOptions options)
    {
        var samples = new ManagementDatabase(Database).Samples(CrsCatalogue.Wgs84, From, To, findings).Samples;
        if (
            BelowDetection != BelowDetection.Zero
            && samples.Sum(sample => sample.Results.Values.Count(result => double.IsNaN(result.Value))) is > 0 and var count
        )
            findings.Warn(new(Database.Resolved), Say.Text("trends.no_limit", count));
        static double Metres(Station a, Station b) =>
            MetresInDegree * double.Hypot((a.Position!.X - b.Position!.X) * double.CosPi(a.Position.Y / 180), a.Position.Y - b.Position.Y);
        var trends = StationTrends.Of(samples, new(BelowDetection, new Dictionary<string, double>()), SameStation, Metres, findings);
        var wanted = Parameter is null ? null : Standards.Monitoring.Parameter.Named(Parameter).Id;
        if (!trends.Exists(trend => wanted is null || trend.Parameter == wanted))
            throw new InputException(new(Database.Resolved), Say.Text("trends.none"));
        return new([.. trends.Where(trend => wanted is null || trend.Parameter == wanted)]);
    }

    internal sealed record Tested(StationTrend[] Trends);
}
