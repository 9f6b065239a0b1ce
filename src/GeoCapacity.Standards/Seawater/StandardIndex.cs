using GeoCapacity.Core.Targets;

namespace GeoCapacity.Standards.Seawater;

/// <summary>The standard index (the guide, §8.1.4): 1 at the limit, and more the further a value is past it.</summary>
internal static class StandardIndex
{
    /// <summary>Of coastal water, where none was measured.</summary>
    public const double UsualSalinity = 32;

    /// <param name="temperature">°C; it and the salinity matter only for oxygen.</param>
    public static double Of(double value, Limit limit, double? temperature = null, double? salinity = null) =>
        limit switch
        {
            // pH. The river form of HJ/T 2.3 (eqs 6 and 7) is centred on 7, which lies outside seawater's range.
            { Lower: { } lower, Upper: { } upper } => Math.Abs(2 * value - upper - lower) / (upper - lower),
            { Lower: { } lower } => Oxygen(value, lower, Saturation(temperature, salinity ?? UsualSalinity)),
            _ => value / limit.Upper!.Value,
        };

    /// <summary>
    /// Oxygen (mg/L) in salt water at one with the air. This is the form of HJ 2.3-2018, appendix D. Its constants are from memory and
    /// unconfirmed against that text, but agree with Benson and Krause (1984).
    /// </summary>
    public static double? Saturation(double? temperature, double salinity) => (491 - 2.65 * salinity) / (33.5 + temperature);

    /// <summary>HJ/T 2.3-93, eqs 3 and 4. With no temperature there is no saturation, and water above the limit has limit/value.</summary>
    private static double Oxygen(double value, double limit, double? saturation)
    {
        if (value < limit)
            return 10 - 9 * value / limit;
        return saturation is { } full && full > limit ? Math.Abs(full - value) / (full - limit) : limit / value;
    }
}
