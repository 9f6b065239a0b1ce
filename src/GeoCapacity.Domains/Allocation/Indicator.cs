using GeoCapacity.Core.Targets;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Allocation;

/// <summary>
/// A form by which a pollutant is judged, and what the water would hold without any of the sources. Measurements already hold today's
/// sources, so a measured background is what is left of them once the sources' modelled part is taken away.
/// </summary>
/// <param name="Background">In mg/L of the load's form.</param>
internal sealed record Indicator(Conversion Conversion, BackgroundMethod Method, DayMeans Background)
{
    public Parameter Parameter => Conversion.Target;

    /// <param name="measured">The target form's field in its own unit, or null for the open sea's background.</param>
    public static Indicator Of(Conversion conversion, Responses responses, double[]? measured)
    {
        if (measured is null)
            return new(conversion, BackgroundMethod.OpenSea, responses.Sea);
        var modelled = responses.Of(responses.Present).Greatest();
        float Left(float sea, int cell) =>
            double.IsNaN(measured[cell]) ? sea : (float)(conversion.FromTarget(measured[cell]) - modelled[cell]);
        return new(conversion, BackgroundMethod.Measured, responses.Sea.Map(Left));
    }

    /// <summary>The limit where these zones overlap, in mg/L of the load's form; null if none is set.</summary>
    public double? Limit(TargetSet goal, int[] zones) =>
        goal.Where(zones, Parameter.Id)?.Upper is { } limit ? Conversion.FromTarget(limit) : null;

    /// <summary>The guide's statistic in each cell, in mg/L of the load's form, given what the sources add by day.</summary>
    public float[] Statistic(DayMeans added) =>
        TracerResult.Greatest([.. added.Days.Zip(Background.Days, (sources, rest) => sources.Zip(rest, (a, b) => a + b).ToArray())]);
}
