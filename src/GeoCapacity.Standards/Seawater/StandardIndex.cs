using GeoCapacity.Core.Targets;

namespace GeoCapacity.Standards.Seawater;

/// <summary>The standard index (the guide, §8.1.4): 1 at the limit, and more the further a value is past it.</summary>
internal static class StandardIndex
{
    /// <param name="temperature">°C; it matters only for oxygen.</param>
    public static double Of(double value, Limit limit, double? temperature = null) =>
        limit switch
        {
            // pH. The river form of HJ/T 2.3 (eqs 6 and 7) is centred on 7, which lies outside seawater's range.
            { Lower: { } lower, Upper: { } upper } => Math.Abs(2 * value - upper - lower) / (upper - lower),
            { Lower: { } lower } => Oxygen(value, lower, temperature),
            _ => value / limit.Upper!.Value,
        };

    /// <summary>HJ/T 2.3-93, eqs 3 to 5. With no temperature there is no saturation, and water above the limit has limit/value.</summary>
    private static double Oxygen(double value, double limit, double? temperature)
    {
        if (value < limit)
            return 10 - 9 * value / limit;
        return 468 / (31.6 + temperature) is { } saturation && saturation > limit
            ? Math.Abs(saturation - value) / (saturation - limit)
            : limit / value;
    }
}
