using System.Globalization;
using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Core.Diagnostics;

namespace GeoCapacity.Tests.Inland;

/// <summary>A process run on inputs written as "key=value key=value", of which a later one replaces an earlier.</summary>
internal sealed class Calc
{
    private readonly Findings findings = [];

    public Calc(string process, string inputs, params (string Key, object Value)[] more)
    {
        var given = new Dictionary<string, string>();
        foreach (
            var (key, value) in inputs
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => (pair.Split('=')[0], (object)pair.Split('=')[1]))
                .Concat(more)
        )
            given[key] = value is IEnumerable<double> list
                ? string.Join(',', list.Select(item => item.ToString(CultureInfo.InvariantCulture)))
                : Convert.ToString(value, CultureInfo.InvariantCulture)!;
        Outputs = ProcessCatalogue.Find(process)!.Run(given, findings, new()).ToDictionary(item => item.Output.Key, item => item.Value);
    }

    public Dictionary<string, object> Outputs { get; }

    public double Value => (double)Outputs["value"];

    public string Warnings =>
        string.Join('\n', findings.Where(finding => finding.Severity == Severity.Warning).Select(finding => finding.Text.En));

    public double this[string name] =>
        Outputs.TryGetValue(name, out var own)
            ? (double)own
            : ((Formula.Answer[])Outputs["results"]).Single(answer => answer.Name == name).Value;

    public static Func<double, double> Along(string process, string inputs, string key, string? result = null) =>
        at => new Calc(process, inputs, (key, at)) is var calc && result is null ? calc.Value : calc[result!];

    public static double Slope(Func<double, double> f, double at, double step) => (f(at + step) - f(at - step)) / (2 * step);

    public static double Bend(Func<double, double> f, double at, double step) => (f(at + step) - 2 * f(at) + f(at - step)) / (step * step);

    public static double Integral(Func<double, double> f, double from, double to) =>
        MathNet.Numerics.Integrate.GaussLegendre(f, from, to, 96);

    public static string Refusal(string process, string inputs, params (string Key, object Value)[] more) =>
        string.Join(
            '\n',
            Assert.Throws<InputException>(() => new Calc(process, inputs, more)).Findings.Select(finding => finding.Describe().En)
        );
}
