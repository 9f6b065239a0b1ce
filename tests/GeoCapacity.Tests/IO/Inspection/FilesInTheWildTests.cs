using System.Text.Json;
using GeoCapacity.Core.Bathymetry;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Features;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.IO.Inspection;
using GeoCapacity.IO.Reading;
using GeoCapacity.IO.Reading.Depths;
using GeoCapacity.IO.Tables;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Tests.IO.Inspection;

/// <summary>Files as other people saved them. The expected values are GDAL's and openpyxl's readings.</summary>
[Thorough]
public class FilesInTheWildTests
{
    private readonly Findings findings = [];

    [SkippableTheory]
    [InlineData("tables/hainan-seawater-2017-2024.xlsx", null, 1409, "EPSG:4326")]
    [InlineData("tables/hainan-seawater-2017-2024.csv", "UTF-8", 1409, "EPSG:4326")]
    [InlineData("tables/水质数据.xlsx", null, 2199, null)]
    [InlineData("tables/Book1.csv", "UTF-8", 43, null)]
    [InlineData("tables/TEST1.txt", "UTF-8", 429, null)]
    [InlineData("tables/Calibration_current.xlsx", null, 2 * 27, null)]
    [InlineData("tables/gbk.dbf", "GBK", 1, null)]
    [InlineData("vectors/岛_region.shp", "GBK", 49, "EPSG:4326")]
    [InlineData("vectors/chinese.shp", "GBK", 1, "EPSG:4326")]
    [InlineData("vectors/rivers.shp", "UTF-8", 594, "EPSG:4326")]
    [InlineData("vectors/outlet_beijing1954.shp", "GBK", 1, "EPSG:2415")]
    [InlineData("vectors/DLTB.shp", "GBK", 8, "EPSG:2379")]
    [InlineData("vectors/test_polyline.shp", "UTF-8", 3, "EPSG:4490")]
    [InlineData("vectors/prjwithutf8bom.shp", "UTF-8", 1, "EPSG:4269")]
    [InlineData("vectors/multipolygon_as_invalid_polygon.shp", "UTF-8", 2, null)]
    [InlineData("vectors/first_geometry_null.gpkg", "UTF-8", 2, null)]
    [InlineData("soundings/depth.xyz", "UTF-8", 9, null)]
    [InlineData("soundings/boundary.xyz", "UTF-8", 11, null)]
    [InlineData("soundings/odense_rough.mesh", "UTF-8", 399, "EPSG:32633")]
    [InlineData("rasters/ywzdem30m.tif", null, 98, "EPSG:2415")]
    [InlineData("rasters/float32_LZW_predictor_3.tif", null, 20, "EPSG:26711")]
    [InlineData("rasters/byte_point.tif", null, 20, "EPSG:32611")]
    [InlineData("rasters/geomatrix.tif", null, 20, "EPSG:32611")]
    [InlineData("rasters/nan32_nodata.tif", null, 10, "EPSG:32631")]
    public void Inspection_gives_encoding_rows_and_crs_as_json(string file, string? encoding, int rows, string? crs)
    {
        var description = JsonSerializer.Deserialize<FileDescription>(
            JsonSerializer.Serialize(FileInspector.Inspect(Wild(file), findings))
        )!;
        Assert.Equal((encoding, rows, crs), (description.Encoding, description.Rows, description.Crs));
    }

    [SkippableFact]
    public void The_hainan_samples_read_alike_from_workbook_and_csv()
    {
        var sheets = Tables("hainan-seawater-2017-2024.xlsx");
        Assert.Equal([111, 111, 221, 194, 194, 190, 194, 194], sheets.Select(sheet => sheet.Rows.Count));
        Assert.All(sheets, sheet => Assert.NotNull(sheet.Find("chemical_oxygen_demand")));
        var year = sheets[6];
        var row = year.Rows.Single(row => row[year.Find("site")!] == "HNN06005" && row[year.Find("monitor_month")!] == "2023-04");
        string[] names = ["inorganic_nitrogen", "active_phosphate", "water_quality_classification"];
        Assert.Equal(["0.011", "0.016", "二类"], names.Select(name => row[year.Find(name)!]));

        var csv = Tables("hainan-seawater-2017-2024.csv")[0];
        var nitrogen = Cells(csv, "inorganic_nitrogen").Select(cell => csv.TryParseNumber(cell, out var value) ? value : 0).ToList();
        Assert.Equal((68.104, 0.927), (Math.Round(nitrogen.Sum(), 6), nitrogen.Max()));
        Assert.Equal((125, 141), (Cells(csv, "active_phosphate").Count(cell => cell == "未检出"), Cells(csv, "site").Distinct().Count()));
    }

    [SkippableFact]
    public void Other_tables_give_their_cells()
    {
        var water = Assert.Single(Tables("水质数据.xlsx"));
        Assert.Equal(new DateTime(2024, 4, 11), CellDates.Parse(Cells(water, "监测时间")[0]));
        Assert.Equal(("Ⅲ", "0.025", "mg/L"), (Cells(water, "水质类别")[0], Cells(water, "氨氮")[0], water.Find("氨氮")!.Unit));
        Assert.Equal(135, Cells(water, "水质类别").Count(cell => cell == "劣Ⅴ"));
        Assert.Equal((9, 27), (Cells(water, "溶氧量").Count(cell => cell == "--"), Cells(water, "溶氧量").Count(cell => cell == "")));

        var book = Tables("Book1.csv")[0];
        Assert.Equal(("2月15日", "1.571", "165.600"), (Cells(book, "时间")[0], Cells(book, "氨氮")[0], Cells(book, "COD")[42]));
        var currents = Tables("Calibration_current.xlsx");
        Assert.Equal(("0.088", "276"), (Cells(currents[0], "C1_measured")[0], Cells(currents[1], "C1_measured")[26]));

        var zone = CrsCatalogue.FromEpsg(4549)!;
        var points = TablePositions.Read(Tables("TEST1.txt")[0], zone, zone, findings);
        Assert.Equal([new(526656.982, 3505480.372), new(526668.514, 3505461.082)], new[] { points[0], points[428] });
        Assert.Equal("简体国语", VectorReader.Open(Wild("tables/gbk.dbf"), findings).Layers[0].Load().Layer.Features[0].Values[0]);
    }

    [SkippableFact]
    public void Shapefiles_give_their_attributes()
    {
        var islands = Layer("岛_region.shp");
        Assert.Equal(["新生洲", "0143", null], [Value(islands, 4, "NAME"), Value(islands, 4, "KIND"), Value(islands, 1, "NAME")]);
        Assert.Equal("简体", Value(Layer("chinese.shp"), 1, "NAME"));
        Assert.Equal(23010L, Value(Layer("rivers.shp"), 1, "GBCODE"));
        findings.Has(Severity.Warning, "vector.garbled");
    }

    [SkippableFact]
    public void Layers_give_their_shapes()
    {
        FindingChecks.Refused("coordinates.not-degrees", () => LayerProjection.To(Layer("chinese.shp"), CrsCatalogue.Wgs84, "", findings));
        AssertStartsAt(117.006027, 48.793091, Layer("rivers.shp"));
        AssertStartsAt(
            116.450327,
            25.670453,
            LayerProjection.To(Layer("outlet_beijing1954.shp"), CrsCatalogue.FromEpsg(4214)!, "", findings)
        );
        AssertStartsAt(108.517345, 32.415664, Layer("test_polyline.shp"));
        AssertStartsAt(-100, 50, Layer("prjwithutf8bom.shp"));
        Assert.Equal(6, Shapes("test_polyline.shp")[0]!.NumPoints);
        Assert.Equal(478369.70, Shapes("DLTB.shp").Sum(shape => shape!.Area), 0.005);
        Assert.Single(((Polygon)Shapes("DLTB.shp")[6]!).Holes);
        Assert.All(
            Shapes("multipolygon_as_invalid_polygon.shp"),
            shape => Assert.Equal([0.5, 0.5], ((MultiPolygon)shape!).Select(part => part.Area))
        );
        var package = Shapes("first_geometry_null.gpkg");
        Assert.Equal((null, 2, 0.96), (package[0], package[1]!.NumGeometries, Math.Round(package[1]!.Area, 6)));
    }

    [SkippableFact]
    public void A_drawing_is_converted_by_gdal()
    {
        Judge.Run("ogr2ogr", "--version");
        var drawing = Layer("Sensitive_area.dxf");
        Assert.Equal((8, null, "海洋生态红线区20180103"), (drawing.Features.Count, drawing.Crs, Value(drawing, 1, "Layer")));
        Assert.Equal(282438.26, drawing.Features.Sum(feature => feature.Geometry!.Length), 0.005);
    }

    [SkippableFact]
    public void Soundings_and_meshes_give_their_values_and_a_shoreline_is_not_taken_for_them()
    {
        Assert.Equal(
            new Sounding(595102.5088, 3013129.521, -29),
            ((PointDepths)DepthReader.Read(Wild("soundings/depth.xyz"), findings)).Points[0]
        );
        Assert.Equal(new(-33, -29, null, null), FileInspector.Inspect(Wild("soundings/depth.xyz"), findings).Values);
        var mesh = FileInspector.Inspect(Wild("soundings/odense_rough.mesh"), findings);
        Assert.Equal((654, -11.359292, -0.2), (mesh.Triangles, Math.Round(mesh.Values!.Minimum, 6), Math.Round(mesh.Values.Maximum, 6)));
        Assert.Empty(findings);
        DepthReader.Read(Wild("soundings/boundary.xyz"), findings);
        findings.Has(Severity.Error, "depth.shoreline");
    }

    [SkippableTheory]
    [InlineData("float32_LZW_predictor_3.tif", 60, 0, 440720, 0, -60, 3751320)]
    [InlineData("byte_point.tif", 60, 0, 440690, 0, -60, 3751350)]
    [InlineData("geomatrix.tif", 1.5, -5, 1841001.75, -5, -1.5, 1144003.25)]
    public void Rasters_are_placed_as_gdal_places_them(string file, double a, double b, double x, double d, double e, double y)
    {
        var raster = Raster(file);
        Assert.Equal([a, b, x, d, e, y], raster.CornerToMap.MatrixEntries);
        Assert.Equal((107, 50706), (raster.Values[0], raster.Values.Sum()));
    }

    [SkippableFact]
    public void Rasters_know_their_no_data()
    {
        var dem = Raster("ywzdem30m.tif");
        Assert.Equal((127, 339.41025f, 278.32806f, 549.51178f), (dem.Columns, dem.Values[0], dem.Values.Min(), dem.Values.Max()));
        Assert.Equal((39444018.9, 2842985.8), (Math.Round(dem.Extent.MinX, 1), Math.Round(dem.Extent.MaxY, 1)));
        var data = Raster("nan32_nodata.tif").Values.Where(float.IsFinite).ToList();
        Assert.Equal((90, 4860), (data.Count, data.Sum()));
    }

    private static string Wild(string file) => Repository.Shared($"files-in-the-wild/{file}");

    private static List<string> Cells(Table table, string name) => [.. table.Rows.Select(row => row[table.Find(name)!])];

    private static object? Value(FeatureLayer layer, int feature, string field) =>
        layer.Features[feature - 1].Values[layer.Fields.Select(each => each.Name).ToList().IndexOf(field)];

    private static void AssertStartsAt(double x, double y, FeatureLayer layer) =>
        Assert.InRange(layer.Features[0].Geometry!.Coordinate.Distance(new(x, y)), 0, 1e-6);

    private IReadOnlyList<Table> Tables(string file) => TableReader.Read(Wild($"tables/{file}"), findings);

    private FeatureLayer Layer(string file) => VectorReader.Read(Wild($"vectors/{file}"), findings);

    private List<Geometry?> Shapes(string file) => [.. Layer(file).Features.Select(feature => feature.Geometry)];

    private RasterDepths Raster(string file) => (RasterDepths)DepthReader.Read(Wild($"rasters/{file}"), findings);
}
