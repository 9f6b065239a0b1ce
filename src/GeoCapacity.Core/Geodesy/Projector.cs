using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace GeoCapacity.Core.Geodesy;

/// <summary>
/// Between degrees and one projection, on one datum. ProjNET gets only the bare projection in metres: it ignores the scale of
/// some methods and misreads Web Mercator, so scale, false origin, unit and the sphere are applied here.
/// A point that the projection cannot hold gives NaN.
/// </summary>
internal sealed class Projector
{
    private readonly Projection projection;
    private readonly MathTransform forward;
    private readonly MathTransform inverse;
    private readonly double unitsPerMetre;

    public Projector(Projection projection, Ellipsoid ellipsoid)
    {
        this.projection = projection;
        var (method, scale) = (projection.Method, projection.Scale);
        if (method == ProjectionMethod.Mercator)
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(projection.FirstParallel));
            scale *= cos / Math.Sqrt(1 - ellipsoid.EccentricitySquared * sin * sin);
        }

        unitsPerMetre = scale / projection.MetresPerUnit;
        var factory = new CoordinateSystemFactory();
        var flattening = method == ProjectionMethod.WebMercator ? 0 : ellipsoid.EccentricitySquared;
        var figure = factory.CreateEllipsoid(
            "figure", ellipsoid.SemiMajorAxis, ellipsoid.SemiMajorAxis * Math.Sqrt(1 - flattening), LinearUnit.Metre);
        AxisInfo east = new("east", AxisOrientationEnum.East), north = new("north", AxisOrientationEnum.North);
        var datum = factory.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, figure, null);
        var degrees = factory.CreateGeographicCoordinateSystem("degrees", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, east, north);
        var name = method switch
        {
            ProjectionMethod.TransverseMercator => "Transverse_Mercator",
            ProjectionMethod.LambertConformalConic => "Lambert_Conformal_Conic_2SP",
            ProjectionMethod.Albers => "Albers_Conic_Equal_Area",
            _ => "Mercator_1SP",
        };
        var bare = factory.CreateProjection(name, name,
        [
            new("central_meridian", 0), new("latitude_of_origin", projection.LatitudeOfOrigin), new("scale_factor", 1),
            new("standard_parallel_1", projection.FirstParallel), new("standard_parallel_2", projection.SecondParallel),
            new("false_easting", 0), new("false_northing", 0),
        ]);
        var metres = factory.CreateProjectedCoordinateSystem("metres", degrees, bare, LinearUnit.Metre, east, north);
        forward = new CoordinateTransformationFactory().CreateFromCoordinateSystems(degrees, metres).MathTransform;
        inverse = forward.Inverse();
    }

    public (double X, double Y) FromDegrees(double lon, double lat)
    {
        var (x, y) = Run(forward, Math.IEEERemainder(lon - projection.CentralMeridian, 360), lat);
        return (projection.FalseEasting + x * unitsPerMetre, projection.FalseNorthing + y * unitsPerMetre);
    }

    public (double Lon, double Lat) ToDegrees(double x, double y)
    {
        var (lon, lat) = Run(inverse, (x - projection.FalseEasting) / unitsPerMetre, (y - projection.FalseNorthing) / unitsPerMetre);
        return (Math.IEEERemainder(lon + projection.CentralMeridian, 360), lat);
    }

    private static (double, double) Run(MathTransform transform, double x, double y)
    {
        try
        {
            return transform.Transform(x, y);
        }
        catch (Exception failure) when (failure is ArgumentException or ArithmeticException)
        {
            return (double.NaN, double.NaN);
        }
    }
}
