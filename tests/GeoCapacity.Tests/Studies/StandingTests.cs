using System.Text.Json.Nodes;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using GeoCapacity.Standards.Verification;
using GeoCapacity.Studies;
using GeoCapacity.Tests.Support;
using static System.FormattableString;

namespace GeoCapacity.Tests.Studies;

/// <summary>
/// The observations are theory's. The bay is short beside the wave, so its level is the boundary's, and the current at x fills what
/// lies behind: ω·a·(L − x)/h, a quarter of a period earlier. With next to no load, all its water is the open sea's 0.35 mg/L.
/// </summary>
public sealed class StandingTests : IDisposable
{
    private const string Observed = """
        [pollutants.inorganic_nitrogen]
        open_sea = 0.35
        decay = 0

        [[observations]]
        file = "gauges.csv"
        crs = "EPSG:32649"

        [[observations]]
        file = "meters.csv"
        crs = "EPSG:32649"

        """;

    private const string Gauges = "x,y,station,constituent,amplitude (m),phase (deg)",
        Monitoring = "x,y,station,inorganic nitrogen (mg/L)",
        Sources = "x,y,name,inorganic nitrogen (t/a)";

    private readonly SmallBay bay = new(SmallBay.WithTide + Observed);

    public StandingTests()
    {
        static (double, double, string) Meter(double x) =>
            (x, 1500, Invariant($"C{x},M2,{Math.Tau / (12.42 * 3600) * 0.8 * (4050 - x) / (3 + x / 1000)},310,90"));
        bay.Edit("study.toml", "cell_size = 100", "cell_size = 200");
        bay.Table("sources.csv", Sources, (3950, 1550, "river,0.01"));
        bay.Table("gauges.csv", Gauges, (500, 1500, "T1,M2,0.8,40"), (3000, 1500, "T2,M2,0.8,40"));
        bay.Table("meters.csv", "x,y,station,constituent,amplitude (m/s),phase (deg),flood direction", Meter(1100), Meter(2100));
    }

    public void Dispose() => bay.Dispose();

    [Fact]
    public void A_model_that_agrees_at_two_gauges_two_meters_and_its_stations_is_verified_and_no_verdict_has_a_caveat()
    {
        var results = bay.Allocate();
        Assert.Equal(("verified", ""), Standing(results.Summary));
        Assert.Contains(results.Headlines, line => line.Contains("t/a;", StringComparison.Ordinal));
        Assert.DoesNotContain(results.Headlines, line => line.Contains("[model", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("gauges.csv", "503000,2201500,T2", "500500,2201500,T2", "provisional", "has 1 of the 2 tide gauges")]
    [InlineData("gauges.csv", "503000,2201500,T2", "500900,2201500,T2", "provisional", "has 1 of the 2 tide gauges")]
    [InlineData("gauges.csv", "T2,M2,0.8", "T2,M2,0.95", "unverified", "(A.4.2 a), at T2")]
    [InlineData("study.toml", "\"meters.csv\"", "\"meters.csv\"\nrole = 'calibration'", "provisional", "has 0 of the 2 current meters")]
    [InlineData("study.toml", "[grid]", "[calibration]\nparameters = ['decay']\n[grid]", "provisional", "inorganic nitrogen: 0")]
    [InlineData("study.toml", "[grid]", "[calibration]\nverification_stations = ['A']\n[grid]", "provisional", "inorganic nitrogen: 1")]
    [InlineData("study.toml", "open_sea = 0.35", "", "unverified", "Never compared")]
    [InlineData("study.toml", "open_sea = 0.35", "open_sea = 0.56", "unverified", "the mean error is 60 %")]
    [InlineData("monitoring.csv", "A,0.35", "A,0.2", "provisional", "75 % of the values")]
    public void Each_shortfall_lowers_the_standing_and_is_named(string file, string old, string replacement, string status, string reason)
    {
        bay.Edit(file, old, replacement);
        var standing = Standing(bay.Compute("transport").Summary);
        Assert.Equal(status, standing.Status);
        Assert.Contains(reason, standing.Reasons, StringComparison.Ordinal);
    }

    [Fact]
    public void A_gauge_that_was_fitted_under_another_name_verifies_nothing()
    {
        bay.Table("fitted.csv", Gauges, (700, 1600, "西站,M2,0.8,40"));
        bay.Edit("study.toml", "\"gauges.csv\"", "\"gauges.csv\"\nrole = 'verification'");
        bay.Edit("study.toml", "[grid]", "[[observations]]\nfile = 'fitted.csv'\ncrs = 'EPSG:32649'\nrole = 'calibration'\n[grid]");
        var results = bay.Compute("transport");
        Assert.Contains("has 1 of the 2 tide gauges", Standing(results.Summary).Reasons, StringComparison.Ordinal);
        Assert.Contains("\"T1\" is held back for verification, but \"西站\" of fitted.csv", results.Said, StringComparison.Ordinal);
    }

    [Fact]
    public void One_pollutants_agreement_does_not_verify_another()
    {
        bay.Table("sources.csv", Sources + ",petroleum (t/a)", (3950, 1550, "river,0.01,1"));
        var standing = Standing(bay.Compute("transport").Summary);
        Assert.Equal("provisional", standing.Status);
        Assert.Contains("(A.4.1 c): petroleum", standing.Reasons, StringComparison.Ordinal);
    }

    [Fact]
    public void Generally_within_forty_per_cent_allows_one_outlier_in_five_unless_it_takes_the_mean_over()
    {
        static Tolerance With(double last) => Tolerances.Concentrations([1, 1, 1, 1, 1], [1.1, 1.1, 0.9, 0.9, last])[0];
        Assert.True(With(2) is { Passed: true, WithinPercent: 80, Worst: 100 });
        Assert.False(With(3).Passed);
    }

    [Fact]
    public void Stations_outside_the_controlled_water_are_kept_but_neither_dilute_its_survey_nor_verify_its_model()
    {
        bay.Layer("control.geojson", ("{}", SmallBay.Ring(3000, -10, 4100, -10, 4100, 3010, 3000, 3010)));
        bay.Edit("study.toml", "[grid]", "[control]\nboundary = 'control.geojson'\n[grid]");
        bay.Table(
            "monitoring.csv",
            Monitoring,
            [(3600, 1500, "in,0.7"), (-9000, 0, "far,0.1"), .. Enumerable.Range(1, 9).Select(k => (500.0, 300.0 * k, $"sea{k},0.35"))]
        );
        var results = bay.Compute("transport");
        var expected = """{"samples":1,"stations":1,"samples_by_class":{"worse than IV":1},"outside":{"samples":10,"stations":10}}""";
        Assert.Equal(expected, results.Summary["monitoring"]!.ToJsonString());
        foreach (var (table, rows) in new[] { ("stations", 11), ("samples", 11), ("verification_concentrations", 10) })
            Assert.Equal([rows, 1L], results.Query($"select count(*), sum(controlled) from {table}")[0].Cast<long>());
        Assert.Equal("unverified", Standing(results.Summary).Status);
    }

    [Fact]
    public void Readings_are_compared_with_the_run_of_the_season_in_which_they_fall()
    {
        // Twenty hours are too few to analyse, so only that run can be compared with them. S2's argument is zero at midnight UTC.
        bay.Files.Write("tide.csv", "constituent,amplitude (m),phase (deg)\nS2,0.8,0\n");
        bay.Files.Write(
            "study.toml",
            SmallBay.WithTide.Replace("cell_size = 100", "cell_size = 300", StringComparison.Ordinal)
                + "[[seasons]]\nname = 'winter'\nstart = 2024-01-08T00:00:00Z\n[[seasons]]\nname = 'summer'\nstart = 2024-07-08T00:00:00Z\n"
                + "[[observations]]\nfile = 'gauges.csv'\ncrs = 'EPSG:32649'"
        );
        var readings =
            from month in new[] { 1, 7 }
            from hour in Enumerable.Range(14, 21)
            let time = new DateTime(2024, month, 8).AddHours(hour)
            select (300.0 * month, 1500.0, Invariant($"T{month},{time:s},{0.8 * double.CosPi(hour / 6.0)}"));
        bay.Table("gauges.csv", "x,y,station,time,level (m)", [.. readings]);
        var results = bay.Compute("tide");
        Assert.Equal(
            ["T1 winter pass", "T7 summer pass"],
            results.Query("select distinct station || ' ' || season || ' ' || result from verification").Select(row => row[0])
        );
        Assert.DoesNotContain("is not compared", results.Said, StringComparison.Ordinal);
    }

    [Fact]
    public void With_nothing_to_verify_against_every_front_end_says_so_beside_each_verdict_with_the_chance_of_compliance()
    {
        using var bare = LoadedBay.With("");
        bare.Edit("study.toml", "cell_size = 100", "cell_size = 300");
        bare.Edit("monitoring.csv", "inorganic nitrogen", "petroleum");
        var outcome = SmallBay.Command("calc", "run-study", "--study", bare.Files["study.toml"], "--out", bare.Result(""), "--json");
        var answer = JsonNode.Parse(outcome.Output)!;
        Assert.Equal(("unverified", "unverified"), (Standing(bare.Summary).Status, (string?)answer["standing"]!["value"]));
        Assert.Contains("Never compared", (string)answer["caution"]!["value"]!, StringComparison.Ordinal);

        var run = Study.Load(bare.Files["study.toml"]).Run(new StudyOptions { WriteFiles = false, Threads = 1 });
        var plan = run.Allocation!.Plans["equal_cuts"];
        Assert.Equal(StandingStatus.Unverified, plan.Standing.Status);
        var percent = (int)Math.Floor(100 * plan.ChanceOfCompliance(Pollutant.InorganicNitrogen)!.Value);
        var chance = Invariant($"chance of compliance {percent} %");
        var verdicts = run.Headlines.Where(line => line.En.Contains('→') || line.En.Contains("could take"));
        Assert.Contains(verdicts, line => line.En.Contains($"meets every target ({chance})", StringComparison.Ordinal));
        Assert.All(verdicts, line => Assert.EndsWith("[model not verified]", line.En, StringComparison.Ordinal));

        Assert.Empty(Office.Faults(bare.Result("report.docx")));
        using var report = WordprocessingDocument.Open(bare.Result("report.docx"), false);
        var lines = report.MainDocumentPart!.Document!.Body!.Elements<Paragraph>().Select(line => line.InnerText).ToList();
        Assert.Contains(lines[..lines.IndexOf("Contents")], line => line.StartsWith("The model is not verified", StringComparison.Ordinal));
        var conclusions = lines.FindAll(line => line.Contains("every control point and sensitive area meets", StringComparison.Ordinal));
        Assert.NotEmpty(conclusions);
        Assert.All(conclusions, line => Assert.Matches($@"chance of compliance.* is {percent}\s%\. \[model not verified]", line));
    }

    [Fact]
    public void A_study_without_a_model_is_unverified_and_a_check_without_data_is_not_passed()
    {
        var results = bay.Compute("capacity");
        Assert.Equal("unverified", Standing(results.Summary).Status);
        Assert.Equal(["7.1"], results.Query("select clause from data_checks where passed is null").Select(row => row[0]));
        Assert.Contains("§9.1 d", results.Query("select clause from control_point_rules where passed is null").Select(row => row[0]));
    }

    private static (string? Status, string Reasons) Standing(JsonNode summary) =>
        ((string?)summary["standing"]!["status"], string.Join('\n', summary["standing"]!["reasons"]!.AsArray()));
}
