using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Products;

namespace GeoCapacity.Catalogue.Declaring;

/// <summary>A formula that can be plotted against one of its inputs, with a panel for each result that changes along it.</summary>
internal abstract class Profile : Formula
{
    private const int Points = 200;

    [Holds(FileKind.Picture, Written = true), Last]
    public FilePath? Plot { get; init; }

    /// <summary>The input, and the range over which it is plotted.</summary>
    protected abstract (string Property, double From, double To) Axis { get; }

    /// <summary>Writes a chart where a process was asked to, and returns the path.</summary>
    public static string? Draw(FilePath? plot, Func<Chart> chart, Language language)
    {
        if (plot is null)
            return null;
        if (!plot.Resolved.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
            throw new InputException(new(plot.Resolved), Say.Text("plume.not_png"));
        ChartFigure.Write(OutputPath.Prepared("", Path.GetFullPath(plot.Resolved)), chart(), language);
        return plot.Resolved;
    }

    /// <summary>The curves that stand for a case that is plotted alone.</summary>
    protected virtual IEnumerable<(string? Name, Formula Case)> Curves() => [(null, this)];

    protected override string? Draw(List<(string? Name, Formula Case)> cases, Language language) =>
        Draw(Plot, () => Chart(cases is [var only] ? ((Profile)only.Case).Curves() : cases), language);

    private static Text Labelled(Text name, string? unit) => unit is null or "" ? name : Say.Text("name_with_unit", name, unit);

    private Chart Chart(IEnumerable<(string? Name, Formula Case)> curves)
    {
        var samples = (
            from curve in curves
            let axis = ((Profile)curve.Case).Axis
            from x in Enumerable.Range(0, Points + 1).Select(k => double.Lerp(axis.From, axis.To, (double)k / Points))
            from result in new Findings().Attempt(() => curve.Case.With(axis.Property, x).Work([])) ?? []
            where result.Value is { Value: var y } && double.IsFinite(y)
            select (Curve: curve.Name, Result: result.Name, result.Value!.Unit, X: x, Y: result.Value.Value)
        ).ToList();
        var panels = samples
            .GroupBy(sample => (sample.Result, sample.Unit))
            .Where(
                (panel, k) => k == 0 || panel.GroupBy(sample => sample.Curve).Any(curve => curve.DistinctBy(sample => sample.Y).Count() > 1)
            )
            .Select(panel => new ChartPanel(
                Labelled(Say.Text($"result.{panel.Key.Result}"), panel.Key.Unit),
                [
                    .. panel
                        .GroupBy(sample => sample.Curve)
                        .Select(curve => new ChartLine(
                            curve.Key is null ? null : Text.Verbatim(curve.Key),
                            [.. curve.Select(sample => sample.X)],
                            [.. curve.Select(sample => sample.Y)],
                            false
                        )),
                ]
            ));
        var along = new Setting(GetType().GetProperty(Axis.Property)!);
        return new(new ProcessEntry(GetType()).Title, Labelled(along.Description, along.Measure?.Unit), [.. panels]);
    }
}
