using System.Text.Json;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;
using static GeoCapacity.Tests.Support.FindingChecks;

namespace GeoCapacity.Tests.Core.Geodesy;

public class CrsTests
{
    /// <summary>
    /// For each [source, our WKT, lon, lat]: its name, whether ours is the same, the point projected, and three dialects.
    /// </summary>
    private const string AskGdal = """
        import json, sys
        from osgeo import osr
        osr.UseExceptions()
        def read(text):
            crs = osr.SpatialReference()
            crs.SetFromUserInput(text)
            crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            return crs
        def answer(source, ours, lon, lat):
            crs = read(source)
            base = read('EPSG:4326') if '+towgs84' in source else crs.CloneGeogCS()
            x, y, _ = osr.CoordinateTransformation(base, crs).TransformPoint(lon, lat)
            dialects = [crs.ExportToWkt(['FORMAT=' + name]) for name in ('WKT1', 'WKT1_ESRI', 'WKT2')]
            return dict(Name=crs.GetName(), Same=bool(ours and crs.IsSame(read(ours))), X=x, Y=y, Dialects=dialects)
        print(json.dumps([answer(*question) for question in json.load(open(sys.argv[1]))]))
        """;

    [SkippableFact]
    public void Every_built_in_code_is_the_system_that_gdal_knows_by_it()
    {
        var all = EpsgRegister.All.Select(crs => (Crs: crs.ToCrs(), Point: new Coordinate((crs.Projection?.CentralMeridian ?? 0) + 2, 20)))
            .ToList();
        var answers = Ask(all.Select(entry => new object[] { entry.Crs.Label, entry.Crs.Wkt, entry.Point.X, entry.Point.Y }));
        foreach (var ((crs, point), gdal) in all.Zip(answers))
        {
            Assert.Equal(gdal.Name, crs.Name);
            Assert.True(gdal.Same, crs.Label);
            Assert.All(gdal.Dialects.Append(crs.Wkt), wkt => Assert.Equal(crs, CrsCatalogue.Parse(wkt)));
            AssertAgrees(gdal, CrsCatalogue.FromEpsg(crs.Definition().Datum.GeographicEpsg!.Value)!, crs, point, 0.001);
        }
    }

    [SkippableFact]
    public void Feet_conics_and_mercators_agree_with_gdal_in_both_dialects()
    {
        object[][] cases =
        [
            ["EPSG:2237", "", -82.6, 27.8], ["EPSG:2286", "", -123.9, 46.2], ["EPSG:3448", "", -76.8, 17.9], ["EPSG:3086", "", -82.6, 27.8],
            ["EPSG:3395", "", 110.3, 20.1], ["EPSG:3994", "", 174.8, -41.3], ["EPSG:24200", "", -76.8, 17.9],
            ["EPSG:3002", "", 119.4, -5.1],
        ];
        foreach (var (given, gdal) in cases.Zip(Ask(cases)))
        {
            foreach (var crs in gdal.Dialects.Take(2).Select(CrsCatalogue.Parse))
            {
                var degrees = new CrsDefinition("degrees", crs.Definition().Datum).ToCrs();
                AssertAgrees(gdal, degrees, crs, new((double)given[2], (double)given[3]), 0.002);
            }
        }
    }

    [SkippableFact]
    public void A_stated_datum_shift_is_applied_as_gdal_applies_it()
    {
        const string Source = "+proj=tmerc +lon_0=111 +x_0=500000 +ellps=krass +towgs84=15.8,-154.4,-82.3,0.5,-0.3,0.8,1.2";
        var gdal = Ask([[Source, "", 110.3, 20.1]])[0];
        AssertAgrees(gdal, CrsCatalogue.Wgs84, CrsCatalogue.Parse(gdal.Dialects[0]), new(110.3, 20.1), 0.01);
    }

    [Theory]
    [InlineData(2415, true)]
    [InlineData(4610, true)]
    [InlineData(26717, true)]
    [InlineData(4546, false)]
    [InlineData(26917, false)]
    [InlineData(4258, false)]
    public void A_datum_shift_that_we_lack_is_never_silent(int code, bool warns)
    {
        var findings = new Findings();
        CrsTransform.Between(CrsCatalogue.FromEpsg(code)!, CrsCatalogue.Wgs84, findings, null);
        Assert.Equal(warns ? ["crs.no-shift"] : [], findings.Select(finding => finding.Text.Key));
    }

    [Theory]
    [InlineData("epsg:4546", 4546)]
    [InlineData(" EPSG: 4490 ", 4490)]
    [InlineData("urn:ogc:def:crs:EPSG::32649", 32649)]
    [InlineData("urn:ogc:def:crs:EPSG:6.6:2415", 2415)]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/3857", 3857)]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", 4326)]
    public void References_name_their_code(string text, int code) => Assert.Equal(code, CrsCatalogue.Parse(text).Epsg);

    [Theory]
    [InlineData("", "crs.unreadable")]
    [InlineData("北京54", "crs.unreadable")]
    [InlineData("GEOGCS[\"cut\",DATUM[", "crs.unreadable")]
    [InlineData("GEOGCS[\"bare\"]", "crs.incomplete")]
    [InlineData("LOCAL_CS[\"site\"]", "crs.unsupported")]
    [InlineData("EPSG:27700", "crs.unknown-code")]
    public void What_is_no_usable_system_is_refused(string text, string key) =>
        Assert.Null(Refused(key, () => CrsCatalogue.Parse(text)).Place);

    [Fact]
    public void Edited_parameters_outrank_the_code_left_beside_them()
    {
        var wkt = CrsCatalogue.FromEpsg(4546)!.Wkt;
        Assert.Equal(4545, CrsCatalogue.Parse(wkt.Replace("meridian\",111", "meridian\",108", StringComparison.Ordinal)).Epsg);
        Assert.Null(CrsCatalogue.Parse(wkt.Replace("meridian\",111", "meridian\",110.5", StringComparison.Ordinal)).Epsg);
    }

    [Theory]
    [InlineData("Haikou", 110.3, 20.05, 4546)]
    [InlineData("Yangpu", 109.2, 19.7, 4545)]
    [InlineData("Sansha", 112.3, 16.8, 4546)]
    [InlineData("Dalian", 121.7, 38.9, 4550)]
    [InlineData("Haiphong", 106.8, 20.8, 32648)]
    [InlineData("Incheon", 126.6, 37.4, 32652)]
    [InlineData("Manila", 120.8, 14.5, 32651)]
    [InlineData("Tampa", -82.6, 27.8, 32617)]
    [InlineData("Sydney", 151.2, -33.9, 32756)]
    public void A_location_gets_its_customary_zone(string place, double lon, double lat, int code) =>
        Assert.True(code == CrsCatalogue.ForLocation(lon, lat).Epsg, place);

    [Theory]
    [InlineData(4546, true)]
    [InlineData(4326, false)]
    [InlineData(3857, false)]
    public void Only_a_true_metric_projection_is_fit_for_areas(int code, bool fit) =>
        Assert.Equal(fit, CrsCatalogue.FromEpsg(code)!.IsMetric);

    private static void AssertAgrees(Answer gdal, Crs degrees, Crs crs, Coordinate point, double tolerance)
    {
        var findings = new Findings();
        var transform = CrsTransform.Between(degrees, crs, findings, null);
        var ours = transform.Apply(point);
        Assert.True(ours.Distance(new(gdal.X, gdal.Y)) < tolerance, $"{crs.Name}: {ours} is not ({gdal.X}, {gdal.Y})");
        var back = transform.Inverse().Apply(ours);
        Assert.True(back.Distance(point) < tolerance / 1e5, $"{crs.Name}: {back} is not {point}");
        Assert.Empty(findings);
    }

    private static Answer[] Ask(IEnumerable<object[]> questions)
    {
        using var scratch = new Scratch();
        var file = scratch.Write("questions.json", JsonSerializer.Serialize(questions));
        return JsonSerializer.Deserialize<Answer[]>(Judge.Ask("osgeo", "-c", AskGdal, file))!;
    }

    private sealed record Answer(string Name, bool Same, double X, double Y, string[] Dialects);
}
