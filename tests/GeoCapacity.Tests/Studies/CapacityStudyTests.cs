using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.StudyFiles;
using GeoCapacity.Standards;
using GeoCapacity.Standards.Seawater;
using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Tests.Studies;

public sealed class CapacityStudyTests : IDisposable
{
    private readonly SmallBay bay = new();

    [Fact]
    public void Capacity_is_the_margin_times_the_volume_of_each_zone_with_the_strictest_limit_where_they_overlap()
    {
        bay.Run();
        // Water at 0.35 mg/L. Class II (0.30) holds to x = 1730, class III (0.40) on to 3460, and beyond that there is no zone.
        double west = -0.05 * Volume(0, 1730) / 1e6,
            east = 0.05 * Volume(1730, 3460) / 1e6;
        var rows = bay.Query("select coalesce(zone, kind), capacity_t, exceeding_percent from zone_capacity")
            .ToDictionary(row => (string)row[0]);
        Near.Relative(west, (double)rows["west"][1], 1e-3);
        Near.Relative(east - 0.05 * Volume(1200, 1730) / 1e6, (double)rows["east"][1], 1e-3);
        Assert.Equal(0.0, rows["unzoned"][1]);
        Near.Relative(west + east, (double)rows["total"][1], 1e-3);
        Near.Relative(100 * 1730 / 4050.0, (double)rows["total"][2], 1e-6);
        Assert.Equal("allocate", (string?)bay.Summary["capacity"]!["final"]!["verdict"]);
    }

    [SkippableFact]
    public void Each_cells_capacity_follows_from_the_other_rasters_as_GDAL_reads_them()
    {
        Uneven();
        bay.Run();
        var (capacity, target, present) = (
            Raster("inorganic_nitrogen_capacity"),
            Raster("inorganic_nitrogen_target"),
            Raster("inorganic_nitrogen_concentration")
        );
        var depth = Raster("depth");
        Assert.Equal(41 * 30, capacity.Count);
        Assert.All(
            capacity,
            cell =>
            {
                var width = cell.Key.X > 4000 ? 50 : 100;
                Near.Relative(3 + (cell.Key.X - 50 + width / 2.0) / 1000, depth[cell.Key], 1e-5);
                Assert.Equal((target[cell.Key] - present[cell.Key]) * width * 100 * depth[cell.Key] / 1e6, cell.Value, 1e-8);
            }
        );
    }

    [SkippableFact]
    public void Plain_idw_agrees_with_gdal_grid()
    {
        Uneven();
        var results = bay.Compute();
        Judge.Run(
            "ogr2ogr",
            "-oo",
            "X_POSSIBLE_NAMES=x",
            "-oo",
            "Y_POSSIBLE_NAMES=y",
            "-oo",
            "AUTODETECT_TYPE=YES",
            bay.Files["points.gpkg"],
            bay.Files["monitoring.csv"]
        );
        Judge.Run(
            "gdal_grid",
            "-q",
            "--config",
            "GDAL_USE_AVX",
            "NO",
            "--config",
            "GDAL_USE_SSE",
            "NO",
            "-a",
            "invdist:power=2",
            "-zfield",
            "DIN",
            "-txe",
            "500000",
            "504100",
            "-tye",
            "2203000",
            "2200000",
            "-outsize",
            "41",
            "30",
            bay.Files["points.gpkg"],
            bay.Files["gdal.tif"]
        );
        var expected = SmallBay.Pixels(bay.Files["gdal.tif"]);
        Assert.All(results.Pixels("inorganic_nitrogen_concentration_plain"), cell => Near.Relative(expected[cell.Key], cell.Value, 1e-6));
    }

    [Fact]
    public void An_empty_result_is_not_taken_for_zero()
    {
        bay.Table(
            "monitoring.csv",
            "x,y,station,DIN",
            (400, 500, "A,0.30"),
            (3700, 400, "B,0.30"),
            (2000, 1500, "E,"),
            (3600, 2600, "C,0.30"),
            (500, 2500, "D,0.30")
        );
        var results = bay.Compute();
        Assert.All(results.Pixels("inorganic_nitrogen_concentration").Values, value => Assert.Equal(0.30, value, 1e-7));
        Assert.Equal("maintain", (string?)results.Summary["capacity"]!["final"]!["verdict"]);
    }

    [Fact]
    public void A_stage_stops_at_todays_value_a_zones_own_limits_count_and_oxygen_is_a_floor()
    {
        bay.Table("monitoring.csv", "x,y,station,DIN (µg/L),溶解氧(mg/L),chla (mg/L)", (400, 500, "A,350,4.5,0.004"));
        bay.Edit(
            "study.toml",
            "file = \"zones.geojson\"",
            "file = \"zones.geojson\"\nlimits = { \"叶绿素a\" = 5 }\n[[stages]]\nname = \"soon\"\nzones = [\"west\"]\nclass = \"IV\""
        );
        var results = bay.Compute();
        double Capacity(string parameter, string stage) =>
            results.Numbers(
                $"select capacity_t from zone_capacity where kind = 'total' and parameter = '{parameter}' and stage is {stage}"
            )[0];
        Near.Relative(0.05 * Volume(1730, 3460) / 1e6, Capacity("inorganic_nitrogen", "'soon'"), 1e-3);
        Near.Relative((-0.5 * Volume(0, 1730) + 0.5 * Volume(1730, 3460)) / 1e6, Capacity("dissolved_oxygen", "null"), 1e-3);
        Near.Relative(0.001 * Volume(0, 3460) / 1e6, Capacity("chlorophyll_a", "null"), 1e-3);
        Assert.Equal("maintain", (string?)results.Summary["capacity"]!["stages"]![0]!["verdict"]);
    }

    [Fact]
    public void The_control_indicators_are_the_three_that_exceed_over_the_most_water()
    {
        bay.Layer(
            "zones.geojson",
            ("""{"class":1}""", SmallBay.Ring(0, 0, 500, 0, 500, 3000, 0, 3000)),
            ("""{"class":2}""", SmallBay.Ring(0, 0, 1500, 0, 1500, 3000, 0, 3000)),
            ("""{"class":3}""", SmallBay.Ring(0, 0, 3000, 0, 3000, 3000, 0, 3000))
        );
        bay.Table("monitoring.csv", "x,y,station,DIN,COD,石油类,活性磷酸盐,Cu", (400, 500, "A,0.25,3.5,0.01,0.04,0.02"));
        var results = bay.Compute();
        Assert.Equal(
            ["reactive_phosphate", "cod_mn", "copper"],
            results.Summary["capacity"]!["final"]!["control_indicators"]!.AsArray().Select(id => (string?)id)
        );
    }

    [Fact]
    public void Only_the_water_inside_the_control_boundary_counts()
    {
        bay.Layer("control.geojson", ("{}", SmallBay.Ring(2000, 0, 3333, 0, 3333, 3000, 2000, 3000)));
        bay.Edit("study.toml", "[monitoring]", "[control]\nboundary = \"control.geojson\"\n[monitoring]");
        var results = bay.Compute();
        Near.Relative(
            0.05 * Volume(2000, 3333) / 1e6,
            (double)results.Query("select capacity_t from zone_capacity where kind = 'total'")[0][0],
            1e-3
        );
    }

    [Fact]
    public void A_shoreline_drawn_as_a_line_gives_the_same_water()
    {
        bay.Layer("land.geojson", ("{}", $$"""{"type":"LineString","coordinates":[{{SmallBay.Points(4050, 10, 4050, 3100)}}]}"""));
        var results = bay.Compute();
        Assert.Contains("1 gaps in the shoreline were closed", results.Said, StringComparison.Ordinal);
        Near.Relative(Volume(0, 4050) / 1e9, (double)results.Summary["grid"]!["volume"]!["value"]!, 1e-6);
    }

    public void Dispose() => bay.Dispose();

    /// <summary>The integral of the depth, 3 + x/1000, over a strip of the bay.</summary>
    private static double Volume(double from, double to) => 3000 * (to - from) * (3 + (from + to) / 2000);

    private Dictionary<(double X, double Y), double> Raster(string name) => SmallBay.Pixels(bay.Result($"rasters/{name}.tif"));

    private void Uneven() =>
        bay.Table(
            "monitoring.csv",
            "x,y,station,DIN",
            (410, 520, "A,0.12"),
            (3700, 430, "B,0.55"),
            (2120, 1480, "E,0.3"),
            (3610, 2600, "C,0.41"),
            (500, 2510, "D,0.2")
        );

    [Fact]
    public void The_targets_are_those_of_the_edition_that_a_study_is_opened_with()
    {
        using var bay = new SmallBay();
        var record = new StudyRecord([]);
        var halved = SeawaterStandard.Of1997 with
        {
            Table = new() { ["inorganic_nitrogen"] = [Limit.AtMost(0.1), Limit.AtMost(0.15), Limit.AtMost(0.2), Limit.AtMost(0.25)] },
        };
        var study = StudyReader.Read(bay.Files["study.toml"], record.Findings);
        var zoning = StudyOpening.Read(study, record, Editions.InForce with { Seawater = halved }).Results.Get<Zoning>();
        Assert.Equal(0.15, zoning.Final.Where([0], "inorganic_nitrogen")?.Upper);
    }
}
