using System.Text.Json.Nodes;
using GeoCapacity.Tests.Support;
using static System.FormattableString;

namespace GeoCapacity.Tests.Studies;

/// <summary>The models' features as a study reaches them, in a bay so short that it rises and falls as one.</summary>
public sealed class ModelStudyTests : IDisposable
{
    private readonly SmallBay bay = new(SmallBay.WithTide.Replace("cell_size = 100", "cell_size = 300", StringComparison.Ordinal));

    public ModelStudyTests()
    {
        bay.Layer(
            "section.geojson",
            ("""{"name":"across"}""", $$"""{"type":"LineString","coordinates":[{{SmallBay.Points(1500, 0, 1500, 3000)}}]}""")
        );
        bay.Table("points.csv", "x,y,name", (3900, 1400, "head"));
        Add("[output]\nsections = 'section.geojson'\npoints = { file = 'points.csv', crs = 'EPSG:32649' }");
    }

    [Fact]
    public void A_section_passes_the_tidal_prism_behind_it_and_all_the_load()
    {
        bay.Edit("sources.csv", "river,2", "river,0");
        var results = bay.Compute();
        // The mean of max(cos, 0) is 1/π, and M2's nodal factor is 1 in 2020.
        var section = results.Summary["sections"]![0]!;
        Near.Relative(2550 * 3000 * 0.8 * 2 / 44714.0, Value(section["mean_flow_to_right"]), 0.02);
        Near.Relative(-100, Value(section["net_flux_to_right"]!["inorganic_nitrogen"]), 0.01);
        Near.Relative(0.8, (double)results.Query("select max(level_m) from point_series")[0][0], 0.02);
    }

    [Fact]
    public void Wind_sets_up_the_head_of_the_bay()
    {
        bay.Edit("tide.csv", "0.8", "0");
        bay.Files.Write("wind.csv", "时间(h),风速(m/s),风向\n0,15,270\n6,15,270\n");
        Add("[wind]\nseries = 'wind.csv'");
        var results = bay.Compute("tide");
        // The integral of τ/(ρ·g·h) over a depth of 3 + x/1000, to the middle of the cell.
        Near.Relative(
            1.2 / 1025 * 1.775e-3 * 225 / 9.81 * 1000 * Math.Log(6.9 / 3),
            (double)results.Query("select avg(level_m) from point_series")[0][0],
            0.05
        );
    }

    [Fact]
    public void A_flow_boundary_sends_its_flow_through_the_bay()
    {
        bay.Edit("tide.csv", "0.8", "0");
        bay.Layer("river.geojson", ("{}", $$"""{"type":"LineString","coordinates":[{{SmallBay.Points(3000, 3000, 3900, 3000)}}]}"""));
        Add("[[flow_boundaries]]\nfile = 'river.geojson'\nflow = 300");
        var results = bay.Compute("tide");
        Near.Relative(-302, (double)results.Query("select avg(flow_m3_s) from section_series")[0][0], 0.005);
    }

    [Fact]
    public void Each_season_takes_its_own_months_flow_and_load_and_the_slowest_to_flush_is_used()
    {
        bay.Files.Write("series.csv", "name,date,flow (m3/s),inorganic nitrogen (t/a)\nriver,2024-01,1,40\nriver,2024-07,200,900\n");
        bay.Edit("study.toml", "file = \"sources.csv\"", "file = \"sources.csv\"\nseries = \"series.csv\"");
        Add(
            "[[seasons]]\nname = 'wet'\nstart = 2024-07-10T00:00:00Z\n[[seasons]]\nname = 'dry'\nstart = 2024-01-10T00:00:00Z\nload_factor = 2"
        );
        var results = bay.Compute();
        var exchange = results.Summary["half_exchange"]!;
        Assert.Equal("dry", (string?)exchange["worst_season"]);
        Assert.True(Value(exchange["seasons"]![0]!["time"]) < Value(exchange["time"]));
        Near.Relative(80, Value(results.Summary["transport"]!["pollutants"]!["inorganic_nitrogen"]!["load"]), 1e-5);
        bay.Edit("study.toml", "2024-01-10", "2023-01-10");
        Assert.Matches(@"series\.csv: .*does not cover", bay.Refusal());
    }

    [Fact]
    public void A_load_that_varies_by_the_hour_repeats_and_keeps_its_mean_without_rerunning_the_tide()
    {
        bay.Run();
        bay.Files.Write("series.csv", "name,time (h),inorganic nitrogen (t/a)\nriver,0,300\nriver,2.5,0\n");
        bay.Edit("study.toml", "file = \"sources.csv\"", "file = \"sources.csv\"\nseries = \"series.csv\"");
        Assert.Contains("Tide (cached)", bay.Run().Errors, StringComparison.Ordinal);
        Near.Relative(150, Value(bay.Summary["transport"]!["pollutants"]!["inorganic_nitrogen"]!["load"]), 1e-5);
    }

    [SkippableFact]
    public void A_nest_round_a_source_has_rasters_of_its_own_and_changes_no_total()
    {
        double Capacity() => (double)bay.Query("select capacity_t from zone_capacity where kind = 'total'")[0][0];
        bay.Run("--until", "capacity");
        var before = Capacity();
        Add("[[nests]]\nsource = 'river'\nradius = 900\ncell_size = 100");
        bay.Run("--until", "capacity");
        Near.Relative(before, Capacity(), 0.01);
        Assert.All(SmallBay.Pixels(bay.Result("rasters/nest2/depth.tif")), cell => Near.Relative(3 + cell.Key.X / 1000, cell.Value, 1e-5));
    }

    [Theory]
    [InlineData("2020-05-01 20:00", 0, "pass")]
    [InlineData("2020-05-01 20:00", 45, "fail")]
    [InlineData("2011-09-03 06:00", 0, "pass")]
    public void Readings_in_local_time_are_judged_whether_or_not_they_fall_in_the_run(string first, int minutesLate, string result)
    {
        var predicted = SmallBay.Command(
            "calc",
            "predict-tide",
            "--constants",
            bay.Files["tide.csv"],
            "--start",
            $"{first.Replace(' ', 'T')}+08:00",
            "--days",
            "1.05",
            "--json"
        );
        bay.Table(
            "gauge.csv",
            "x,y,站位,时间,潮位(cm)",
            [
                .. JsonNode.Parse(predicted.Output)!["levels"]!["value"]!
                    .AsArray()
                    .Select(reading =>
                        (
                            2000.0,
                            1500.0,
                            Invariant(
                                $"T1,{((DateTimeOffset)reading!["time"]!).AddMinutes(minutesLate):yyyy-MM-dd HH:mm},{300 + 100 * (double)reading["level_m"]!}"
                            )
                        )
                    ),
            ]
        );
        Add("[[observations]]\nfile = 'gauge.csv'\ncrs = 'EPSG:32649'\ntime_zone = 8");
        bay.Run("--until", "tide");
        Assert.Equal([result, "pass", result], bay.Query("select result from verification").Select(row => (string)row[0]));
        Assert.True(File.Exists(bay.Result("figures/verification_01.png")));
    }

    [Fact]
    public void Analysis_gives_back_the_ellipse_and_residual_of_a_current_record()
    {
        // S2's argument is zero at midnight UTC, which is 08:00 in the table.
        var rows = Enumerable
            .Range(0, 24 * 16)
            .Select(hour =>
                Invariant(
                    $"{new DateTime(2024, 3, 1, 8, 0, 0).AddHours(hour):yyyy-MM-dd HH:mm},{10 + 50 * double.CosPi((30.0 * hour - 75) / 180)},0"
                )
            );
        var table = bay.Files.Write("current.csv", "time,u (cm/s),v (cm/s)\n" + string.Join('\n', rows));
        var result = JsonNode.Parse(SmallBay.Command("calc", "analyse-tide", "--table", table, "--time-zone", "8", "--json").Output)!;
        var s2 = result["ellipses"]!["value"]!.AsArray().Single(ellipse => (string?)ellipse!["constituent"] == "S2")!;
        Assert.Equal(
            [0.1, 90, 0.5, 90, 75],
            [
                Value(result["mean"]),
                Value(result["mean_direction"]),
                (double)s2["major"]!,
                (double)s2["bearing_deg"]!,
                (double)s2["phase_deg"]!,
            ],
            (a, b) => Math.Abs(a - b) < 1e-4
        );
    }

    /// <summary>In the finer cells the search takes its first slopes from a coarser grid.</summary>
    [Theory]
    [InlineData(300)]
    [InlineData(60)]
    public void Calibration_finds_the_gain_and_shift_of_the_calibration_gauge_and_only_reports_the_other(int cellSize)
    {
        bay.Edit("study.toml", "cell_size = 300", Invariant($"cell_size = {cellSize}"));
        // 1.15 times the boundary's tide, and 20 minutes (9.66°) later.
        bay.Table(
            "gauges.csv",
            "x,y,station,constituent,amplitude (m),phase (deg)",
            (150, 1400, "A,M2,0.92,49.66"),
            (2000, 1500, "B,M2,0.5,49.66")
        );
        Add(
            "[[observations]]\nfile = 'gauges.csv'\ncrs = 'EPSG:32649'\n[calibration]\nparameters = ['gain', 'time_shift']\nverification_stations = ['B']"
        );
        var (values, fit) = Calibrate();
        Near.Relative(1.15, values["tide.gain"], 0.01);
        Assert.Equal(20, values["tide.time_shift"], 1.0);
        Assert.InRange(fit["calibration"], 0, 0.01);
        Near.Relative(0.42 / Math.Sqrt(2), fit["verification"], 0.03);
    }

    [Fact]
    public void Calibration_finds_the_friction_of_a_river_from_its_slope()
    {
        // With a flow q a metre of width, the level rises by ∫ n²·q²/h^(10/3) dx.
        const double N = 0.04,
            Q = 1.5;
        var level = 0.0;
        for (var x = 0.5; x < 3450; x++)
            level += N * N * Q * Q / Math.Pow(3 + x / 1000 + level, 10.0 / 3);
        bay.Edit("study.toml", "shoreline = \"land.geojson\"", "");
        bay.Layer("domain.geojson", ("{}", SmallBay.Ring(0, 0, 3900, 0, 3900, 3000, 0, 3000)));
        bay.Layer("river.geojson", ("{}", $$"""{"type":"LineString","coordinates":[{{SmallBay.Points(3900, 0, 3900, 3000)}}]}"""));
        bay.Edit("tide.csv", "0.8", "0");
        bay.Edit("study.toml", "[tide]", "[tide]\nadvection = false\ncoriolis = false");
        bay.Table(
            "gauge.csv",
            "x,y,station,time (h),level (m)",
            [.. Enumerable.Range(20, 14).Select(hour => (3450.0, 1400.0, Invariant($"A,{hour},{level}")))]
        );
        Add("[[flow_boundaries]]\nfile = 'river.geojson'\nflow = 4500\n[[roughness]]\nfile = 'domain.geojson'\nmanning = 0.02");
        Add("[[observations]]\nfile = 'gauge.csv'\ncrs = 'EPSG:32649'\nmsl_above_datum = 0\n[calibration]\nparameters = ['roughness']");
        Near.Relative(N, Calibrate().Values["roughness[1].manning"], 0.02);
    }

    [Fact]
    public void Calibration_finds_the_dispersion_and_decay_of_a_steady_flow()
    {
        // Sea water is drawn steadily through a flat bay with no tide: the reactor of Danckwerts (1953).
        const double U = 0.01,
            D = 30,
            K = 0.6 / 86400;
        var root = Math.Sqrt(U * U + 4 * D * K);
        double fall = (U - root) / (2 * D),
            rise = (U + root) / (2 * D),
            back = -fall / rise * Math.Exp((fall - rise) * 3900);
        double Profile(double x) => U * (Math.Exp(fall * x) + back * Math.Exp(rise * x)) / (U * (1 + back) - D * (fall + back * rise));
        bay.Edit("study.toml", "shoreline = \"land.geojson\"", "");
        bay.Layer("domain.geojson", ("{}", SmallBay.Ring(0, 0, 3900, 0, 3900, 3000, 0, 3000)));
        bay.Layer("river.geojson", ("{}", $$"""{"type":"LineString","coordinates":[{{SmallBay.Points(3900, 0, 3900, 3000)}}]}"""));
        bay.Table("depths.csv", "x,y,depth", (0, 0, "4"), (5000, 0, "4"), (0, 3000, "4"), (5000, 3000, "4"));
        bay.Table(
            "monitoring.csv",
            "x,y,station,DIN",
            [.. ((int[])[150, 1050, 1950, 2850, 3750]).Select(x => ((double)x, 1350.0, Invariant($"S{x},{Profile(x)}")))]
        );
        bay.Edit("tide.csv", "0.8", "0");
        bay.Edit("sources.csv", "2,100", "0,0");
        bay.Edit("study.toml", "[tide]", "[tide]\ncoriolis = false");
        Add(
            "[[flow_boundaries]]\nfile = 'river.geojson'\nflow = -150\n[pollutants.DIN]\nopen_sea = 1\ndecay = 0.2\n[calibration]\nparameters = ['dispersion', 'decay']"
        );
        var (values, _) = Calibrate();
        Near.Relative(D, values["transport.dispersion"], 0.1);
        Near.Relative(0.6, values["pollutants.inorganic_nitrogen.decay"], 0.05);
    }

    public void Dispose() => bay.Dispose();

    private static double Value(JsonNode? figure) => (double)figure!["value"]!;

    private void Add(string toml) => File.AppendAllText(bay.Files["study.toml"], $"\n{toml}\n");

    private (Dictionary<string, double> Values, Dictionary<string, double> Fit) Calibrate()
    {
        var outcome = SmallBay.Command("calc", "calibrate", "--study", bay.Files["study.toml"], "--json");
        Assert.True(outcome.Code == 0, outcome.Errors);
        Dictionary<string, double> After(string table, string key) =>
            JsonNode.Parse(outcome.Output)![table]!["value"]!
                .AsArray()
                .ToDictionary(row => (string)row![key]!, row => (double)row!["after"]!);
        return (After("values", "key"), After("fit", "role"));
    }
}
