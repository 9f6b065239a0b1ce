namespace GeoCapacity.Core.Geodesy;

/// <summary>
/// The seven parameters of WKT's TOWGS84: metres, arc-seconds in the position-vector convention (EPSG method 9606), and parts per million.
/// </summary>
internal sealed record DatumShift(double Dx, double Dy, double Dz, double Rx, double Ry, double Rz, double Ppm)
{
    private const double RadiansPerArcSecond = Math.PI / 648_000;

    public static DatumShift None { get; } = new(0, 0, 0, 0, 0, 0, 0);

    /// <summary>Carries a point on one datum's ellipsoid to another datum, through geocentric WGS 84. Both shifts must be known.</summary>
    public static (double Lon, double Lat) Carry(double lon, double lat, Datum from, Datum to)
    {
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(lon));
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(lat));
        var e2 = from.Ellipsoid.EccentricitySquared;
        var radius = from.Ellipsoid.SemiMajorAxis / Math.Sqrt(1 - e2 * sinLat * sinLat);
        var point = (radius * cosLat * cosLon, radius * cosLat * sinLon, radius * (1 - e2) * sinLat);

        // Reversing the signs inverts the shift to within millimetres, since its terms are so small.
        var (x, y, z) = to.ToWgs84!.Apply(from.ToWgs84!.Apply(point, 1), -1);

        // Exact on the ellipsoid, and within half a metre for the hundred metres that a shift lifts a point off it; one step removes that.
        var (axisDistance, f2) = (double.Hypot(x, y), to.Ellipsoid.EccentricitySquared);
        var sin = Math.Sin(Math.Atan2(z, axisDistance * (1 - f2)));
        var latitude = Math.Atan2(z + f2 * to.Ellipsoid.SemiMajorAxis * sin / Math.Sqrt(1 - f2 * sin * sin), axisDistance);
        return (double.RadiansToDegrees(Math.Atan2(y, x)), double.RadiansToDegrees(latitude));
    }

    private (double X, double Y, double Z) Apply((double X, double Y, double Z) p, int sign)
    {
        double turn = sign * RadiansPerArcSecond, scale = 1 + sign * Ppm * 1e-6;
        return (
            sign * Dx + scale * (p.X + turn * (Ry * p.Z - Rz * p.Y)),
            sign * Dy + scale * (p.Y + turn * (Rz * p.X - Rx * p.Z)),
            sign * Dz + scale * (p.Z + turn * (Rx * p.Y - Ry * p.X)));
    }
}
