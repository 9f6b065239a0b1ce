using GeoCapacity.Core.Features;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.IO.Writing;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoCapacity.Tests.IO.Writing;

/// <summary>Small outputs in a square of 1 km whose corner is the origin.</summary>
internal static class Samples
{
    public const string Square = "POLYGON ((100 100, 400 100, 400 400, 100 400, 100 100))";

    public static readonly Crs Zone = new("CGCS2000 / 3-degree Gauss-Kruger CM 108E", 4545, GaussKruger("CM 108E", "108"), false);

    public static readonly Crs Custom = new("地方坐标系", null, GaussKruger("地方坐标系", "108.75"), false);

    public static Envelope Extent => new(0, 1000, 0, 1000);

    /// <summary>Ten by ten cells, each given its value by its index.</summary>
    public static RasterOutput RasterOf(RasterLook look, Func<int, double> value) => new(
        $"rasters/{look}.tif",
        new(new GridFrame(0, 0, 100, 10, 10), [.. Enumerable.Range(0, 100).Select(index => (float)value(index))]),
        new(look.ToString(), "栅格"),
        "mg/L",
        look);

    public static VectorOutput VectorOf(VectorLook look, params string[] shapes) => new(
        new(
            look.ToString(),
            Zone,
            [new("name", FieldType.Text), new("speed_m_s", FieldType.Real), new("direction_deg", FieldType.Real)],
            [.. shapes.Select(shape => new Feature(new WKTReader().Read(shape), ["甲 <&> 1", 0.4, 90.0]))]),
        new(look.ToString(), "图层"),
        look);

    public static VectorOutput[] EveryVector() => [.. Enum.GetValues<VectorLook>().Select(look => VectorOf(look, look switch
    {
        VectorLook.Stations or VectorLook.ControlPoints or VectorLook.Sources or VectorLook.Currents => "POINT (700 700)",
        VectorLook.OpenBoundary => "LINESTRING (900 0, 900 1000)",
        _ => Square,
    }))];

    public static VectorOutput Table(Field[] fields, params object?[] row) =>
        new(new("table", null, fields, [new(null, row)]), Text.Verbatim("Table"), null);

    private static string GaussKruger(string name, string meridian) =>
        $"""PROJCS["{name}",GEOGCS["China Geodetic Coordinate System 2000",DATUM["China_2000","""
        + """SPHEROID["CGCS2000",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],"""
        + """PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],"""
        + $"""PARAMETER["central_meridian",{meridian}],PARAMETER["scale_factor",1],PARAMETER["false_easting",500000],"""
        + """PARAMETER["false_northing",0],UNIT["metre",1]]""";
}
