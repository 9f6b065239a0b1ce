using Doubles = System.Numerics.Vector<double>;

namespace GeoCapacity.Hydro.Plumes;

/// <summary>
/// UNESCO's equation of state of 1980, at one atmosphere. It was fitted from −2 to 40 °C and up to a salinity of 42, and stays within
/// 0.1 % of the correlations for desalination brine up to 80.
/// </summary>
internal static class SeawaterDensity
{
    /// <summary>kg/m³, for a temperature in °C and a practical salinity.</summary>
    public static double At(double temperature, double salinity) => At(new Doubles(temperature), new Doubles(salinity))[0];

    /// <inheritdoc cref="At(double, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles At(Doubles temperature, Doubles salinity)
    {
        static Doubles Of(double value) => new(value);
        var t = temperature;
        var pure =
            Of(999.842594)
            + t * (Of(6.793952e-2) + t * (Of(-9.095290e-3) + t * (Of(1.001685e-4) + t * (Of(-1.120083e-6) + t * 6.536332e-9))));
        var a = Of(8.24493e-1) + t * (Of(-4.0899e-3) + t * (Of(7.6438e-5) + t * (Of(-8.2467e-7) + t * 5.3875e-9)));
        var b = Of(-5.72466e-3) + t * (Of(1.0227e-4) - t * 1.6546e-6);
        return pure
            + salinity * (a + b * System.Numerics.Vector.SquareRoot(System.Numerics.Vector.Max(salinity, default)) + 4.8314e-4 * salinity);
    }
}
