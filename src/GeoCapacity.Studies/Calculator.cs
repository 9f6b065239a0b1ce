using System.Globalization;
using System.Text.Json;
using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Publishing.Products;

namespace GeoCapacity.Studies;

/// <summary>Every process of the catalogue, whole studies among them, for .NET programs.</summary>
public static class Calculator
{
    internal static Language UserLanguage =>
        CultureInfo.CurrentUICulture.TwoLetterISOLanguageName == "zh" ? Language.Chinese : Language.English;

    /// <summary>The processes with their inputs and outputs, as <c>geocapacity calc --json</c> prints them.</summary>
    public static JsonElement Describe() =>
        JsonElement.Parse(ResultJson.Of(ProcessCatalogue.All.Select(entry => entry.Describe()), default));

    /// <summary>Runs a process on the calling thread. Texts are Chinese if the current UI culture is, and otherwise English.</summary>
    /// <param name="process">Its id, such as <c>idw</c> or <c>run-study</c>.</param>
    /// <param name="inputs">By name, as they would be typed on the command line.</param>
    /// <returns>An object with <c>outputs</c>, each a <c>value</c> and a <c>unit</c> by name, and the list <c>findings</c>.</returns>
    /// <exception cref="ArgumentException">
    /// The process is unknown, or its inputs cannot be used. The message has a line for each fault.
    /// </exception>
    public static JsonElement Run(string process, IReadOnlyDictionary<string, string> inputs, CancellationToken cancel)
    {
        var language = UserLanguage;
        var entry = ProcessCatalogue.Find(process)
            ?? throw new ArgumentException(Catalogue.Say.Text("calc.unknown", process).In(language), nameof(process));
        try
        {
            var findings = new Findings();
            var outputs = ProcessEntry.WithUnits(entry.Run(inputs, findings, new() { Language = language, Cancel = cancel }));
            return JsonElement.Parse(ResultJson.Of(new { Outputs = outputs, Findings = findings.Select(ResultJson.Describe) }, language));
        }
        catch (InputException refusal)
        {
            var faults = refusal
                .Findings.Where(finding => finding.Severity == Severity.Error)
                .Select(finding => finding.Describe().In(language));
            throw new ArgumentException(string.Join('\n', faults), nameof(inputs));
        }
    }
}
