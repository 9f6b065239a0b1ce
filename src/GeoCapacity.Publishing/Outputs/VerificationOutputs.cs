using GeoCapacity.Domains.Observations;
using GeoCapacity.Domains.Outfalls;
using GeoCapacity.Domains.Verification;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Publishing.Outputs;

internal sealed class ToleranceRow(ToleranceCheck check)
{
    public string? Station => check.Observation?.Name;
    public string? Season => check.Season;
    public object Of => check.Subject;
    public Role Role => check.Role;
    public string Clause => check.Tolerance.Clause;
    public Text Quantity => check.Tolerance.Quantity;
    public string Unit => check.Tolerance.Unit;
    [AsGiven] public double? Tolerance => check.Tolerance.Limit;
    public int Count => check.Tolerance.Errors.Length;
    public double? Mean => check.Tolerance.Mean;
    public double? Worst => check.Tolerance.Worst;
    [Percent] public double? Within => check.Tolerance.WithinPercent;
    [Judged]
    public Verdict Result =>
        check.Tolerance.Passed switch { true => Verdict.Pass, false => Verdict.Fail, null => Verdict.Judgement };
}

internal sealed class ConstantRow(Observation observation, ConstantFit fit)
{
    public string Station => observation.Name;
    public Observed Of => observation.Kind;
    public Role Role => observation.Role;
    public string Constituent => fit.Constituent.Name;
    public string? InferredFrom => fit.InferredFrom;
    public double ObservedAmplitude => fit.Observed.Amplitude;
    public double ModelledAmplitude => fit.Modelled.Amplitude;
    [Degrees] public double ObservedPhase => fit.Observed.GreenwichLag;
    [Degrees] public double ModelledPhase => fit.Modelled.GreenwichLag;
    [Percent] public double AmplitudeError => fit.AmplitudePercent;
    [Minutes] public double TimeError => fit.Minutes;
    public bool Close => fit.IsClose;
}

internal sealed record PairRow(
    string Station, Parameter Of, Role Role, string Unit, double Observed, double Modelled, string? Season, bool Controlled
);

internal sealed record GaugeRow(Coordinate Geometry, string Name, Observed Of, double RmsError);

/// <summary>The table of tolerances, and the model beside the observations.</summary>
internal static class VerificationOutputs
{
    public static readonly ResultLayer<ToleranceRow> Tolerances = new("verification");
    public static readonly ResultLayer<ConstantRow> Constants = new("verification_constants");
    public static readonly ResultLayer<PairRow> Concentrations = new("verification_concentrations");
    public static readonly ResultLayer<GaugeRow> Gauges = new("gauges", VectorLook.Stations, Visible: false);
    public static readonly ResultChart Charts = new("verification");

    [Publishes(StudyStep.Transport, 4)]
    public static void Add(Publication to, VerificationResult result)
    {
        var (comparisons, pairs) = result;
        to.Add(Tolerances, result.Checks.Select(check => new ToleranceRow(check)));
        to.Add(Constants, from one in comparisons from fit in one.Constants select new ConstantRow(one.Observation, fit));
        static PairRow Row(ConcentrationPair one, bool controlled) =>
            new(one.Station, one.Pollutant, one.Role, one.Pollutant.Unit, one.Observed, one.Modelled, one.Season, controlled);
        to.Add(Concentrations, [.. pairs.Select(one => Row(one, true)), .. result.Outside.Select(one => Row(one, false))]);
        var gauges = comparisons.Where(one => one.Observation.Position is not null);
        to.Add(Gauges, gauges.Select(one => new GaugeRow(one.Observation.Position!, one.Observation.Name, one.Observation.Kind, one.Rms)));

        var groups = result.Groups.ToList();
        to.Summary["verification"] = groups.ConvertAll(group =>
            new { Of = TableColumn.Stored(group.Subject, default), group.Role, group.Passed, group.Failed, group.RmsError }
        );
        foreach (var (subject, role, passed, failed, rms) in groups)
        {
            var name = (subject as Parameter)?.Name ?? Say.Text($"observed.{Setting.Snake((Observed)subject)}");
            var error = rms is null ? Text.Verbatim("") : Say.Text("headline.rms", Figure.Rounded(rms.Value), rms.Unit);
            to.Headlines.Add(
                Say.Text("headline.verification", name, Say.Text($"role.{Setting.Snake(role)}"), passed, passed + failed, error)
            );
        }

        foreach (var (number, comparison) in comparisons.Index())
            to.Add(Charts, $"{number + 1:00}", ComparisonCharts.Plot(comparison, comparison.Run.Start));
        foreach (var own in pairs.GroupBy(pair => pair.Pollutant))
            to.Add(Charts, own.Key.Id, ComparisonCharts.Plot(own.Key, [.. own.OrderBy(pair => pair.Observed)]));
    }
}
