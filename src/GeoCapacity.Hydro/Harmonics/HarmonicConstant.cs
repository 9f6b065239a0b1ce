using System.Numerics;

namespace GeoCapacity.Hydro.Harmonics;

/// <summary>A constituent's amplitude at a place, and its phase lag in degrees behind the equilibrium tide at Greenwich.</summary>
internal readonly record struct HarmonicConstant(double Amplitude, double GreenwichLag)
{
    /// <summary>The weights of the constituent's cosine (real part) and sine (imaginary part).</summary>
    public Complex Phasor => Complex.FromPolarCoordinates(Amplitude, double.DegreesToRadians(GreenwichLag));

    public static HarmonicConstant FromPhasor(Complex phasor) => new(phasor.Magnitude, Angles.Wrap(double.RadiansToDegrees(phasor.Phase)));

    /// <summary>From a lag that refers to a time zone, as Chinese tables refer to UTC+8.</summary>
    public static HarmonicConstant InZone(Constituent constituent, double amplitude, double lag, TimeSpan zone) =>
        new(amplitude, Angles.Wrap(lag - constituent.DegreesPerHour * zone.TotalHours));
}

internal static class Angles
{
    /// <summary>Degrees from 0 up to 360.</summary>
    public static double Wrap(double degrees) => (degrees % 360 + 360) % 360;

    /// <summary>Where a vector points, in degrees clockwise from north.</summary>
    public static double Bearing(double east, double north) => Wrap(double.RadiansToDegrees(Math.Atan2(east, north)));

    /// <summary>Degrees from −180 up to 180.</summary>
    public static double Signed(double degrees) => Wrap(degrees + 180) - 180;
}
