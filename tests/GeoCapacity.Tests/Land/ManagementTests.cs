using System.Diagnostics;
using System.Text.Json.Nodes;
using GeoCapacity.Core.Statistics;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;

namespace GeoCapacity.Tests.Land;

public sealed class ManagementTests(ITestOutputHelper output) : IDisposable
{
    private readonly SmallBay bay = new(SmallBay.Core + "[[stages]]\nname = \"2030\"\nlimits = { inorganic_nitrogen = 0.33 }\n");

    private string Database => bay.Files["管理.gpkg"];

    public void Dispose() => bay.Dispose();

    [SkippableFact]
    public void Importing_twice_adds_nothing_a_clash_changes_nothing_and_each_change_is_logged()
    {
        Survey("a.csv", 2030, "0.3", "<0.01");
        Assert.Equal(4, (int)Import("monitoring", "a.csv")["added"]!["value"]!);
        var bytes = File.ReadAllBytes(Database);
        Assert.Equal(4, (int)Import("monitoring", "a.csv")["unchanged"]!["value"]!);
        Survey("b.csv", 2030, "0.3", "0.5");
        File.AppendAllText(bay.Files["b.csv"], "502000,2201000,=E,2030-05-01,0.1\n");
        var clash = SmallBay.Command(
            "calc",
            "import-records",
            "--database",
            Database,
            "--table",
            "monitoring",
            "--file",
            bay.Files["b.csv"],
            "--crs",
            "32649"
        );
        Assert.Contains("b.csv, row 3: The database has \"B 2030-05-01", clash.Errors);
        Assert.Equal(bytes, File.ReadAllBytes(Database));

        var replaced = Import("monitoring", "b.csv", "--replace", "true");
        Assert.Equal((1, 2), ((int)replaced["added"]!["value"]!, (int)replaced["replaced"]!["value"]!));
        Judge.Run("ogrinfo", Database, "-sql", "update monitoring set value = 9 where station = 'A'");
        var log = SmallBay.Query(Database, "select action, detail from changes");
        Assert.Equal(["import", "import", "delete", "delete", "update"], log.Select(row => row[0]));
        Assert.Contains("value=0.3,", (string)log[^1][1]);
        Assert.Empty(Judge.Ask("osgeo_utils", "-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error", Database));
        Assert.Contains("Feature Count: 5", Judge.Run("ogrinfo", "-so", "-spat", "110", "19", "112", "21", Database, "monitoring"));

        var found = Calc(
            "query-records",
            "--table",
            "monitoring",
            "--match",
            "=e",
            "--parameter",
            "无机氮",
            "--from",
            "2030-01-01",
            "--out",
            bay.Files["e.xlsx"]
        );
        Assert.Equal(0.1, (double)found["rows"]!["value"]!.AsArray().Single()!["value"]!);
        Assert.Equal("=E", GeoCapacity.IO.Tables.TableReader.Read(bay.Files["e.xlsx"], [])[0].Rows.Single().At(0));
        Assert.Equal(5, (int)Calc("query-records")["count"]!["value"]!);
    }

    [Fact]
    public void Another_GeoPackage_or_a_later_format_is_refused_untouched()
    {
        bay.Run("--until", "grid");
        Survey("a.csv", 2030, "0.3", "0.3");
        string[] import = ["calc", "import-records", "--table", "monitoring", "--file", bay.Files["a.csv"], "--crs", "32649", "--database"];
        Assert.Contains("not a management database", SmallBay.Command([.. import, bay.Result("results.gpkg")]).Errors);
        Import("monitoring", "a.csv");
        using (var connection = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={Database};Pooling=False"))
        {
            connection.Open();
            new Microsoft.Data.Sqlite.SqliteCommand("update geocapacity set format = 2", connection).ExecuteNonQuery();
        }

        Assert.Contains("Upgrade GeoCapacity", SmallBay.Command([.. import, Database]).Errors);
    }

    [Thorough]
    [Fact]
    public async Task A_process_that_is_killed_during_an_import_leaves_the_database_as_it_was()
    {
        Survey("a.csv", 2030, "0.3", "0.3");
        Import("monitoring", "a.csv");
        var before = await File.ReadAllBytesAsync(Database);
        bay.Table(
            "many.csv",
            "x,y,station,date,DIN (mg/L)",
            [.. Enumerable.Range(0, 60_000).Select(k => (100.0, 100.0, $"S{k},2031-05-01,0.2"))]
        );
        string[] arguments =
        [
            "calc",
            "import-records",
            "--database",
            Database,
            "--table",
            "monitoring",
            "--file",
            bay.Files["many.csv"],
            "--crs",
            "32649",
        ];
        using var import = Process.Start(new ProcessStartInfo(Daemon.Program, arguments) { RedirectStandardOutput = true })!;
        await Daemon.Until(() => File.Exists(Database + "-journal") || import.HasExited);
        import.Kill();
        await import.WaitForExitAsync();
        Assert.True(File.Exists(Database + "-journal"));
        Assert.Equal(4, (int)Calc("query-records", "--table", "monitoring")["count"]!["value"]!);
        Assert.Equal(before, await File.ReadAllBytesAsync(Database));
    }

    [SkippableFact]
    public void A_cycle_passes_only_once_its_mixing_zone_is_registered_and_the_next_study_starts_from_it()
    {
        // Only the east fails. By symmetry the field passes 0.33 nowhere west of x = 2,000 m.
        bay.Edit("zones.geojson", "III", "II");
        Survey("early.csv", 2025, "0.4", "0.5");
        Survey("late.csv", 2030, "0.2", "0.34");
        Import("monitoring", "early.csv");
        Import("monitoring", "late.csv");
        bay.Files.Write(
            "plan.csv",
            "plan,version,stage,pollutant,id,district,分配负荷(kg/d)\np,v1,2030,DIN,river,甲,200\np,v1,2030,DIN,mill,乙,5\np,v1,,DIN,river,甲,150\n"
        );
        Import("plans", "plan.csv");
        Import("sources", "sources.csv", "--year", "2030");
        string[] asked =
        [
            "--study",
            bay.Files["study.toml"],
            "--from",
            "2030-01-01",
            "--to",
            "2030-12-31",
            "--stage",
            "2030",
            "--out",
            bay.Files["cycle"],
        ];
        var zones = Calc("evaluate", asked)["zones"]!["value"]!.AsArray();
        Assert.Equal([("west", true), ("east", false)], zones.Select(zone => ((string?)zone!["zone"], (bool)zone["passed"]!)));

        var strip = SmallBay.Ring(2000, -10, 4100, -10, 4100, 3010, 2000, 3010);
        bay.Layer("lapsed.geojson", ("""{"name":"old","registered":"2020-01-01","expires":"2024-12-31"}""", strip));
        Import("mixing_zones", "lapsed.geojson");
        Assert.False((bool)Calc("evaluate", asked)["passed"]!["value"]!);
        bay.Layer("zone.geojson", ("""{"名称":"new","备案日期":"2029年3月1日"}""", strip));
        Import("mixing_zones", "zone.geojson");
        var verdict = Calc("evaluate", asked);
        Assert.True((bool)verdict["passed"]!["value"]!);
        Assert.Equal(0.8 * 3, (double)verdict["zones"]!["value"]![1]!["area_km2"]!, 1e-3);
        var loads = SmallBay.Query(
            bay.Files["cycle/results.gpkg"],
            "select name || ' ' || coalesce(complies, '?') from actual_loads where kind = 'source'"
        );
        Assert.Equal(["river 0", "mill ?"], loads.Select(row => row[0]));
        // The stage's 200 kg/d, and not the final plan's on top.
        Assert.Equal(
            73,
            (double)SmallBay.Query(bay.Files["cycle/results.gpkg"], "select allocated_t_a from actual_loads where name = 'river'")[0][0],
            1e-9
        );
        Assert.Empty(Office.Faults(bay.Files["cycle/evaluation-report.docx"]));

        Assert.Equal(0, SmallBay.Command("run", bay.Files["cycle/next-study/study.toml"], "--until", "quality").Code);
        var means = SmallBay.Query(
            bay.Files["cycle/next-study/results/results.gpkg"],
            "select mean from station_statistics order by station"
        );
        Assert.Equal([0.2, 0.34, 0.34, 0.2], means.Select(row => (double)row[0]));
    }

    [Fact]
    public void A_cycle_does_not_pass_on_what_was_not_measured_and_a_failing_season_is_said_beside_a_passing_mean()
    {
        // Class II allows 0.3 mg/L. The means are 0.25, and summer's is 0.4.
        Survey("spring.csv", 2030, "0.1", "0.1");
        Survey("summer.csv", 2030, "0.4", "0.1");
        bay.Edit("summer.csv", "-05-", "-08-");
        Import("monitoring", "spring.csv");
        Import("monitoring", "summer.csv");
        var verdict = Evaluate();
        Assert.True((bool)verdict["passed"]!);
        Assert.Contains("breaks its limit in summer, at A, D", verdict["reservations"]!.ToString(), StringComparison.Ordinal);

        bay.Table("monitoring.csv", "x,y,station,DIN (mg/L),petroleum (mg/L)", (400, 500, "A,0.35,0.2"));
        verdict = Evaluate();
        Assert.Equal((false, "petroleum"), ((bool)verdict["passed"]!, (string?)verdict["not_checked"]![0]));
    }

    [Theory]
    [InlineData("0.35", true)]
    [InlineData("0.31", false)]
    [InlineData("0.25", false)]
    public void A_stage_lets_no_water_get_worse_than_it_was_when_the_stage_was_set(string baseline, bool passes)
    {
        // The west's final limit is 0.3 mg/L, and its stage's is 0.33.
        bay.Edit("monitoring.csv", "0.35", baseline);
        Survey("late.csv", 2030, "0.32", "0.32");
        Import("monitoring", "late.csv");
        Assert.Equal(passes, (bool)Evaluate("--stage", "2030")["passed"]!);
    }

    [SkippableFact]
    public void A_late_mixing_zone_excuses_nothing_and_no_load_passes_by_a_blank_or_by_losing_its_district()
    {
        Survey("late.csv", 2030, "0.2", "0.45");
        Import("monitoring", "late.csv");
        var strip = SmallBay.Ring(1000, -10, 4100, -10, 4100, 3010, 1000, 3010);
        bay.Layer("zone.geojson", ("""{"name":"new","registered":"2030-12-01"}""", strip));
        Import("mixing_zones", "zone.geojson");
        bay.Files.Write("plan.csv", "plan,version,pollutant,id,district,load_t_a\np,v1,DIN,river,甲,50\np,v1,DIN,mill,乙,5\n");
        Import("plans", "plan.csv");
        bay.Table("loads.csv", "x,y,name,DIN (t/a)", (3950, 1550, "river,100"), (3950, 550, "mill,1"));
        Import("sources", "loads.csv", "--year", "2030");
        Judge.Run("ogrinfo", "-q", Database, "-sql", "update sources set load_t_a = null where id = 'mill'");
        Assert.False((bool)Evaluate()["passed"]!);
        var loads = SmallBay.Query(
            bay.Files["cycle/results.gpkg"], "select name || ' ' || coalesce(complies, '?') from actual_loads where kind <> 'sector'"
        );
        Assert.Equal(["甲 0", "乙 ?", "river 0", "mill ?"], loads.Select(row => row[0]));
    }

    [Thorough]
    [SkippableFact]
    public void Tampa_Bays_compliant_areas_are_those_of_an_independent_calculation()
    {
        var folder = Repository.Shared("cases/tampa-bay");
        var study = File.ReadAllText(Repository.File("tests/validation/tampa-bay/study.toml"))
            .Replace("../../../../shared/cases/tampa-bay", folder.Replace('\\', '/'), StringComparison.Ordinal);
        bay.Files.Write(
            "study.toml",
            study[..study.IndexOf("[sources]", StringComparison.Ordinal)] + "[interpolation]\nmethod = 'plain'\ndistance = 'straight'\n"
        );
        (string File, string From, string To)[] periods =
        [
            ("monitoring-earlier.csv", "2005-01-01", "2007-12-31"),
            ("monitoring.csv", "2019-01-01", "2021-12-31"),
        ];
        foreach (var (file, from, to) in periods)
        {
            Calc("import-records", "--table", "monitoring", "--file", Path.Combine(folder, file));
            var ours = Calc("evaluate", "--study", bay.Files["study.toml"], "--from", from, "--to", to, "--out", bay.Files[from])["zones"]![
                "value"
            ]!.AsArray();
            foreach (
                var (name, areas) in JsonNode
                    .Parse(Judge.Ask("osgeo", Repository.File("tests/GeoCapacity.Tests/Support/tampa_compliance.py"), folder, file))!
                    .AsObject()
            )
            {
                var zone = ours.First(zone => (string?)zone!["zone"] == name && (string?)zone["parameter"] == "chlorophyll_a")!;
                output.WriteLine(
                    $"{from} {name}: {(double)zone["compliant_km2"]!:0.00} of {(double)zone["area_km2"]!:0.00} km², against {areas![1]} of {areas[0]}"
                );
                Assert.Equal((double)areas[1]!, (double)zone["compliant_km2"]!, 0.01 * (double)areas[0]!);
            }
        }
    }

    [Thorough]
    [SkippableFact]
    public void Hainans_stations_keep_their_trends_through_their_changes_of_code()
    {
        Calc(
            "import-records",
            "--table",
            "monitoring",
            "--file",
            Repository.Shared("files-in-the-wild/tables/hainan-seawater-2017-2024.xlsx")
        );
        var again = Calc(
            "import-records",
            "--table",
            "monitoring",
            "--file",
            Repository.Shared("files-in-the-wild/tables/hainan-seawater-2017-2024.csv")
        );
        Assert.Equal(0, (int)again["added"]!["value"]!);
        var trends = Calc("trends", "--parameter", "无机氮")["trends"]!["value"]!
            .AsArray()
            .ToDictionary(trend => (string)trend!["station"]!);
        // The samples' README says that the first two share a place; the second two have the same coordinates.
        Assert.Equal(
            ("HN9302 → HNN06002", 2019, 18),
            ((string?)trends["HNN06002"]!["codes"], (int)trends["HNN06002"]!["first_year"]!, (int)trends["HNN06002"]!["samples"]!)
        );
        Assert.Equal(
            ("N46YQ004 → HNN14004", 2017, 2024),
            ((string?)trends["HNN14004"]!["codes"], (int)trends["HNN14004"]!["first_year"]!, (int)trends["HNN14004"]!["last_year"]!)
        );
        output.WriteLine($"{trends.Values.Count(trend => ((string)trend!["codes"]!).Contains('→'))} of {trends.Count} stations are linked");
    }

    [Fact]
    public void The_seasonal_Kendall_test_is_as_worked_by_hand_and_a_change_of_season_is_no_trend()
    {
        // S = 10 + 8 with one pair reversed; Var = 2 × 5·4·15/18 = 33.33; z = 17/5.774 = 2.944; p = 0.0032.
        double[][] seasons =
        [
            [1, 2, 3, 4, 5],
            [11, 13, 12, 14, 15],
        ];
        var test = SeasonalKendall.Of(seasons.SelectMany((values, season) => values.Select((value, year) => (year, season, value))))!;
        Assert.Equal((1.0, 0.0032), (test.Slope, Math.Round(test.P, 4)));
        Assert.Equal(
            new SeasonalKendall(0, 1),
            SeasonalKendall.Of(Enumerable.Range(0, 10).Select(year => (year, year / 5, 10.0 * (year / 5))))
        );
    }

    [Fact]
    public void Centrality_is_that_of_Krackhardts_kite()
    {
        string[] ties = ["01", "02", "03", "05", "13", "14", "16", "23", "25", "34", "35", "36", "46", "56", "57", "67", "78", "89", "10"];
        var kite = new SocialNetwork(10, ties.Select(tie => (tie[0] - '0', tie[1] - '0')));
        // Diane has the most ties, Heather lies between the most, and Fernando is nearest to all.
        Assert.Equal((0.4, 6 / 9.0), (kite.Density, kite.Degree(3)));
        Assert.Equal([0.833, 0.833, 0, 3.667, 0, 8.333, 8.333, 14, 8, 0], kite.Betweenness.Select(share => Math.Round(36 * share, 3)));
        Assert.Equal(9 / (5 * 1 + 3 * 2 + 3.0), kite.Closeness[5], 1e-12);
    }

    [Fact]
    public void The_data_are_checked_and_an_ecosystem_only_tightens_a_target()
    {
        File.AppendAllText(
            bay.Files["study.toml"],
            """
            [[datasets]]
            files = "monitoring.csv"
            origin = "lab"
            year = 2024
            accreditation = "cnas"
            [[datasets]]
            origin = "yearbook"
            kind = "economy"
            first_year = 2021
            year = 2024
            [[ecosystems]]
            zone = "east"
            survey = "reef"
            limits = { DIN = 0.2 }
            [[ecosystems]]
            zone = "west"
            survey = "mangrove"
            limits = { DIN = 0.9 }
            """
        );
        bay.Edit("study.toml", "[grid]", "year = 2027\n[grid]");
        var hourly =
            from month in new[] { 1, 4, 7, 10 }
            from station in new[] { 500, 3000 }
            from hour in Enumerable.Range(0, month == 7 && station == 500 ? 24 : 25)
            select ((double)station, 1500.0, $"{station},{new DateTime(2024, month, 1).AddHours(hour):s},0.3");
        bay.Table("monitoring.csv", "x,y,station,date,DIN (mg/L)", [.. hourly]);
        var results = bay.Compute("capacity");
        var checks = results.Query("select passed, lacking from data_checks");
        Assert.Equal([0L, 1, 1, 0, 0, 1, 0], checks.Select(check => (long)check[0]));
        Assert.Equal(("yearbook", "summer"), (checks[3][1], checks[6][1]));
        Assert.Equal([0.2, 0.3], results.Numbers("select upper_limit from station_statistics order by station"));
    }

    private void Survey(string name, int year, string west, string east) =>
        bay.Table(
            name,
            "x,y,station,date,DIN (mg/L)",
            (400, 500, $"A,{year}-05-01,{west}"),
            (3600, 500, $"B,{year}-05-01,{east}"),
            (3600, 2500, $"C,{year}-05-01,{east}"),
            (400, 2500, $"D,{year}-05-01,{west}")
        );

    private JsonNode Evaluate(params string[] more)
    {
        string[] period = ["--from", "2030-01-01", "--to", "2030-12-31"];
        Calc("evaluate", ["--study", bay.Files["study.toml"], .. period, "--out", bay.Files["cycle"], .. more]);
        return JsonNode.Parse(File.ReadAllText(bay.Files["cycle/summary.json"]))!["evaluation"]!;
    }

    private JsonNode Import(string table, string file, params string[] more) =>
        Calc("import-records", ["--table", table, "--file", bay.Files[file], "--crs", "32649", .. more]);

    private JsonNode Calc(string process, params string[] options)
    {
        var outcome = SmallBay.Command(["calc", process, "--json", "--database", Database, .. options]);
        Assert.True(outcome.Code == 0, outcome.Errors);
        return JsonNode.Parse(outcome.Output)!;
    }
}
