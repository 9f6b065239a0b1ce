using System.Globalization;

namespace GeoCapacity.Workflow.Results;

/// <summary>A number in the summary, with its unit.</summary>
internal sealed record Figure(double Value, string Unit)
{
    public static Figure? Of(double? value, string unit) => value is { } known ? new(known, unit) : null;

    public static Figure Of(Load load) => new(load.TonnesPerYear, "t/a");

    /// <summary>For reading: three significant digits, or all of a longer whole number, and never an exponent.</summary>
    public static string Rounded(double value) => value == 0 || !double.IsFinite(value)
        ? "0"
        : value.ToString($"N{Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 12)}", CultureInfo.InvariantCulture);
}
