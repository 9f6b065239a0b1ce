using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Standards;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Seawater;

namespace GeoCapacity.Catalogue.Processes;

[Clause("GB 3097, table 1", "GB 3097 表 1")]
internal sealed class SeawaterClasses : Process<SeawaterClasses.Graded>
{
    public required FilePath Table { get; init; }

    public string? Sheet { get; init; }

    public BelowDetection BelowDetection { get; init; } = BelowDetection.Half;

    protected override Graded Run(Findings findings, RunOptions options)
    {
        var monitoring = Monitoring.Read(new MonitoringSection { File = Table, Sheet = Sheet }, null, new(new(findings)), findings);
        var rule = new SampleValues(BelowDetection, new Dictionary<string, double>());
        return new([
            .. monitoring.Samples.Select(sample =>
            {
                var values = rule.Of(sample);
                var grade = Editions.InForce.Seawater.ClassOf(values);
                var deciding = values
                    .Where(value => grade > SeawaterClass.I && Editions.InForce.Seawater.ClassOf(value.Key, value.Value) == grade)
                    .Select(value => Parameter.Named(value.Key).Name);
                return new Row(
                    sample.Place.Sheet,
                    sample.Place.Row,
                    sample.Station,
                    grade is null ? null : SeawaterStandard.Name(grade.Value),
                    Text.List(deciding)
                );
            }),
        ]);
    }

    internal sealed record Graded(Row[] Samples);

    internal sealed record Row(string? Sheet, int? Line, string Station, Text? Class, Text DecidedBy);
}
