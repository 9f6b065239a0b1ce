using System.Numerics;

namespace GeoCapacity.Hydro.Harmonics;

/// <summary>The ellipse that one constituent's current traces.</summary>
/// <param name="Major">The semi-major axis (m/s).</param>
/// <param name="Minor">The semi-minor axis: positive if the current turns anticlockwise.</param>
/// <param name="Bearing">Of the major axis, in degrees clockwise from north, from 0 up to 180.</param>
/// <param name="GreenwichLag">Of the greatest current towards that bearing.</param>
internal readonly record struct TidalEllipse(double Major, double Minor, double Bearing, double GreenwichLag)
{
    /// <summary>From the phasors of the eastward and northward parts, as two circles that turn opposite ways.</summary>
    public static TidalEllipse Of(Complex east, Complex north)
    {
        Complex anticlockwise = (Complex.Conjugate(east) + Complex.ImaginaryOne * Complex.Conjugate(north)) / 2,
            clockwise = (east + Complex.ImaginaryOne * north) / 2;
        var bearing = Angles.Wrap(90 - double.RadiansToDegrees(anticlockwise.Phase + clockwise.Phase) / 2) % 180;
        var along = east * double.SinPi(bearing / 180) + north * double.CosPi(bearing / 180);
        return new(
            anticlockwise.Magnitude + clockwise.Magnitude,
            anticlockwise.Magnitude - clockwise.Magnitude,
            bearing,
            HarmonicConstant.FromPhasor(along).GreenwichLag
        );
    }
}
