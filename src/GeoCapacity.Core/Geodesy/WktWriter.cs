using static System.FormattableString;

namespace GeoCapacity.Core.Geodesy;

/// <summary>Writes OGC WKT 1 in GDAL's spelling.</summary>
internal static class WktWriter
{
    private const string WebMercatorExtension =
        ",EXTENSION[\"PROJ4\",\"+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext\"]";

    public static string Write(CrsDefinition crs)
    {
        if (crs.Projection is not { } projection)
            return Geographic(crs.Name, crs.Datum, ",AXIS[\"Latitude\",NORTH],AXIS[\"Longitude\",EAST]" + Authority(crs.Epsg));

        var (method, parameters) = Spell(projection);
        var unit = projection.MetresPerUnit switch
        {
            1 => "metre",
            0.3048 => "foot",
            > 0.3048 and < 0.304801 => "US survey foot",
            _ => "unknown",
        };
        return $"PROJCS[{Quote(crs.Name)},{Geographic(crs.Datum.Title, crs.Datum, Authority(crs.Datum.GeographicEpsg))},"
            + $"PROJECTION[\"{method}\"],"
            + string.Concat(parameters.Select(parameter => Invariant($"PARAMETER[\"{parameter.Name}\",{parameter.Value}],")))
            + Invariant($"UNIT[\"{unit}\",{projection.MetresPerUnit}],")
            + (crs.NorthingFirst ? "AXIS[\"Northing\",NORTH],AXIS[\"Easting\",EAST]" : "AXIS[\"Easting\",EAST],AXIS[\"Northing\",NORTH]")
            + (projection.Method == ProjectionMethod.WebMercator ? WebMercatorExtension : "")
            + $"{Authority(crs.Epsg)}]";
    }

    private static (string Method, (string Name, double Value)[] Parameters) Spell(Projection p)
    {
        (string, double) origin = ("latitude_of_origin", p.LatitudeOfOrigin), meridian = ("central_meridian", p.CentralMeridian);
        (string, double) first = ("standard_parallel_1", p.FirstParallel), second = ("standard_parallel_2", p.SecondParallel);
        (string, double) scale = ("scale_factor", p.Scale);
        (string, double)[] offsets = [("false_easting", p.FalseEasting), ("false_northing", p.FalseNorthing)];
        return p.Method switch
        {
            ProjectionMethod.TransverseMercator => ("Transverse_Mercator", [origin, meridian, scale, .. offsets]),
            ProjectionMethod.Mercator when p.FirstParallel != 0 => ("Mercator_2SP", [first, meridian, .. offsets]),
            ProjectionMethod.Mercator or ProjectionMethod.WebMercator => ("Mercator_1SP", [meridian, scale, .. offsets]),
            ProjectionMethod.LambertConformalConic when p.FirstParallel == p.LatitudeOfOrigin && p.SecondParallel == p.LatitudeOfOrigin =>
                ("Lambert_Conformal_Conic_1SP", [origin, meridian, scale, .. offsets]),
            ProjectionMethod.LambertConformalConic =>
                ("Lambert_Conformal_Conic_2SP", [origin, meridian, first, second, .. p.Scale == 1 ? offsets : [scale, .. offsets]]),
            _ => ("Albers_Conic_Equal_Area",
                [("latitude_of_center", p.LatitudeOfOrigin), ("longitude_of_center", p.CentralMeridian), first, second, .. offsets]),
        };
    }

    private static string Geographic(string name, Datum datum, string ending)
    {
        var implied = Datum.Known.Any(known => known.Datum == datum);
        var shift = datum.ToWgs84 is { } s && !implied ? Invariant($",TOWGS84[{s.Dx},{s.Dy},{s.Dz},{s.Rx},{s.Ry},{s.Rz},{s.Ppm}]") : "";
        var (ellipsoid, axis, flattening) = datum.Ellipsoid;
        return Invariant($"GEOGCS[{Quote(name)},DATUM[{Quote(datum.Name)},SPHEROID[{Quote(ellipsoid)},{axis},{flattening}]{shift}],")
            + $"PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]{ending}]";
    }

    private static string Authority(int? epsg) => epsg is null ? "" : Invariant($",AUTHORITY[\"EPSG\",\"{epsg}\"]");

    private static string Quote(string name) => $"\"{name.Replace('"', '\'')}\"";
}
