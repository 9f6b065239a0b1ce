using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using GeoCapacity.Tests.Support;
using static GeoCapacity.Tests.Support.OutfallBay;

namespace GeoCapacity.Tests.Studies;

/// <summary>How a site is screened, what a planner is told of one that cannot be had, and the report.</summary>
public class OutfallAdviceTests
{
    /// <summary>Small enough for grade 3, which needs no tide.</summary>
    private const string Small = "flow = 2000\ncurrent = 0.2\ncurrent_bearing = 0\nconcentrations = { din = 15 }\n";

    [Theory]
    [Thorough]
    [InlineData(4300, "", "is on land, 250 m from the nearest water")]
    [InlineData(9000, "", "outside the model's water")]
    [InlineData(2550, "depth = 0.8", "is on a flat that dries: its bed is 0.8 m below mean sea level, and the lowest tide 1.0 m")]
    [InlineData(2650, "port_height = 9\ndepth = 5.5", "are 9 m above a bed only 5.5 m deep")]
    [InlineData(2550, "profile = \"profile.csv\"", "profile.csv: The profile")]
    [InlineData(2550, "peak_flow = 20", "below its mean of 83.3 m³/h")]
    [InlineData(2550, "effluent_limits = { phosphate = 1 }", "which it does not discharge")]
    [InlineData(2550, "salinity = 5\nsalinity_rise = 5", "has both")]
    public void A_site_that_cannot_be_assessed_is_refused_with_its_cause(double x, string keys, string cause)
    {
        using var bay = new SmallBay(SmallBay.Core + Site("A", x, 1550, Small + keys));
        bay.Files.Write("profile.csv", "depth (m),temperature,salinity\n0,25,30\n2,24,31\n");
        Assert.Contains(cause, bay.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_flat_of_the_grid_is_refused_with_the_way_to_water_that_stays_wet()
    {
        using var bay = new SmallBay(SmallBay.Core + "[assessment]\nlowest_tide = 4\n" + Site("A", 550, 1550, Small));
        // The bed is 3 + x/1000 m below mean sea level.
        Assert.Contains("water that stays wet (450 m away)", bay.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_background_over_the_limit_leaves_no_load_and_fails_the_rule_on_water_that_does_not_comply()
    {
        using var bay = new SmallBay(SmallBay.Core + Site("A", 850, 1550, Small));
        var results = bay.Assess();
        Assert.Contains(
            "the background of inorganic nitrogen is 0.350 mg/L, already over its limit of 0.3",
            results.Said,
            StringComparison.Ordinal
        );
        Assert.Equal([0.0, "background"], results.Query("select allowable_t_a, \"constraint\" from allowable_loads").Single());
        Assert.Equal(["4.3.5", "9.2.3 b", "GB 18486 4.2", "7.2.4 a"], results.Failed());
    }

    [Fact]
    public void One_pollutants_small_zone_does_not_stand_for_another_that_has_no_room()
    {
        var effluent = Small.Replace("din = 15", "din = 15, copper = 2", StringComparison.Ordinal) + "backgrounds = { copper = 0.002 }\n";
        using var bay = new SmallBay(SmallBay.Core + Site("A", 850, 1550, effluent));
        Assert.Contains(
            bay.Assess().Headlines,
            line => line.Contains("no mixing zone can hold inorganic nitrogen; for the rest, a mixing zone of", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_grade_that_needs_the_model_is_refused_without_a_tide()
    {
        using var bay = new SmallBay(SmallBay.Core + Site("A", 2550, 1550, Small.Replace("2000", "100000", StringComparison.Ordinal)));
        Assert.Contains("is of grade 1 and is to be modelled, but the study has no [tide]", bay.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_pollutant_with_a_limit_and_no_background_is_refused()
    {
        using var bay = new SmallBay(SmallBay.Core + Site("A", 2550, 1550, Small.Replace("din", "copper", StringComparison.Ordinal)));
        Assert.Contains("backgrounds = { copper = … }", bay.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_background_is_the_last_year_at_a_routine_station_by_the_outfall_or_else_the_mean_of_those_near()
    {
        using var bay = new SmallBay(
            SmallBay.Core
                + "official_stations = \"R\"\n[assessment]\nbackground_radius = 1000\n"
                + Site("A", 2550, 1550, Small)
                + Site("B", 3150, 550, Small)
        );
        bay.Table(
            "monitoring.csv",
            "x,y,station,date,DIN (mg/L)",
            (2600, 1600, "R,2020-05-01,0.9"),
            (2600, 1600, "R,2023-02-01,0.1"),
            (2600, 1600, "R,2023-08-01,0.2"),
            (3200, 200, "S,2023-08-01,0.22"),
            (3700, 500, "T,2023-08-01,0.28"),
            (300, 2500, "U,2023-08-01,0.05")
        );
        var results = bay.Assess();
        Assert.Equal([0.15, 0.25], results.Numbers("select round(annual_background, 9) from outfall_quality order by outfall"));
        Assert.Equal([0.2, 0.25], results.Numbers("select round(background, 9) from outfall_quality order by outfall"));
    }

    [Fact]
    public void Enclosure_the_sensitive_distance_and_a_diffusers_rules_come_from_the_map()
    {
        using var bay = new SmallBay(
            SmallBay.Core
                + "[[zones]]\nfile = \"reef.geojson\"\nsensitive = true\n"
                + Site(
                    "A",
                    3850,
                    1550,
                    Small.Replace("2000", "12000", StringComparison.Ordinal) + "ports = 11\nport_spacing = 4\ndepth = 8.1"
                )
                + "[assessment]\nmethod = \"analytic\"\nclass = \"IV\""
        );
        // A mouth of 500 m in the west, and a shore of 2 × 4,050 + 3,000 + 2,500 m.
        bay.Layer("domain.geojson", ("{}", SmallBay.Ring(0, -100, 5000, -100, 5000, 3100, 0, 3100)));
        bay.Layer(
            "land.geojson",
            (
                "{}",
                SmallBay.Ring(
                    -100,
                    -200,
                    5100,
                    -200,
                    5100,
                    3200,
                    -100,
                    3200,
                    -100,
                    1750,
                    0,
                    1750,
                    0,
                    3000,
                    4050,
                    3000,
                    4050,
                    0,
                    0,
                    0,
                    0,
                    1250,
                    -100,
                    1250
                )
            )
        );
        bay.Layer("reef.geojson", ("""{"name":"reef"}""", SmallBay.Ring(500, 1000, 850, 1000, 850, 2000, 500, 2000)));
        var results = bay.Assess();
        // Table 2: 500 m³/h is of class III, and beside a sensitive area in semi-enclosed water that is grade 1.
        Assert.Equal(
            ["III", 3000.0, "semi-enclosed", 1L],
            results.Query("select flow_class, round(sensitive_distance_m), enclosure, water_grade from outfall_grades").Single()
        );
        Assert.Equal(
            [
                ["pass", "The bed is 7.1 m below the lowest tide"],
                ["fail", "It begins 180 m from the low-water line"],
            ],
            results.Query("select result, evidence from outfall_rules where clause = '4.3.3'")
        );
        Assert.Contains(
            "a mouth of 0.5 km over a shore of 13.6 km",
            (string)results.Query("select evidence from outfall_rules where clause = '9.1.2 c'")[0][0],
            StringComparison.Ordinal
        );
    }

    /// <summary>The mouth of 3 km is 0.27 of the shore, which table 1 calls open. §4.3.4 is of any bay.</summary>
    [Theory]
    [InlineData("", "judgement")]
    [InlineData("[assessment]\nbay_area = inf", "pass")]
    public void A_wide_mouth_does_not_clear_a_bay_for_nutrients(string keys, string verdict)
    {
        using var bay = new SmallBay($"{SmallBay.Core}[control]\nboundary = 'domain.geojson'\n{keys}\n{Site("A", 2550, 1550, Small)}");
        bay.Layer("land.geojson", ("{}", SmallBay.Ring(0, -9, 5100, -9, 5100, 3100, 0, 3100, 0, 2999, 4050, 2999, 4050, 1, 0, 1)));
        var results = bay.Assess();
        Assert.Equal("open", results.Query("select enclosure from outfall_grades")[0][0]);
        var nutrients = "select result from outfall_rules where clause = '9.1.2 c' or (clause = '4.3.4' and evidence like '%nitrogen%')";
        Assert.Equal([verdict, verdict], results.Query(nutrients).Select(row => row[0]));
    }

    [Theory]
    [InlineData("boundary = 'domain.geojson'\nmouth = [[111, 19.9], [111, 19.92]]", "delete the line `boundary`")]
    [InlineData("mouth = [[111, 19.9]]", "takes two different points")]
    public void A_mouth_that_cannot_close_a_bay_is_refused_for_its_own_fault(string keys, string cause)
    {
        using var bay = new SmallBay($"{SmallBay.Core}[control]\n{keys}");
        Assert.Contains(cause, bay.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_load_reuses_the_tide_and_the_far_field()
    {
        using var bay = Tidal("[assessment]\ncell_size = 50\n" + Site("A", 2450, 1530, "flow = 30000\nconcentrations = { din = 1 }"));
        var results = bay.Assess();
        string[] Cached() =>
            [.. Directory.GetFiles(bay.Result(".cache"), "*-*").Order().Select(file => $"{file} {File.GetLastWriteTimeUtc(file):O}")];
        var (before, increment) = (Cached(), results.Numbers("select greatest_increment from outfall_quality")[0]);
        bay.Edit("study.toml", "din = 1 ", "din = 3 ");
        results = bay.Assess();
        Assert.Equal(before, Cached());
        Near.Relative(3 * increment, results.Numbers("select greatest_increment from outfall_quality")[0], 1e-6);
    }

    [Fact]
    public void The_report_is_valid_and_has_the_chapters_of_Appendix_A()
    {
        using var bay = new SmallBay(
            SmallBay.Core
                + "[assessment]\nsediment = { file = \"bed.csv\", crs = \"EPSG:32649\" }\norganisms = { file = \"life.csv\", crs = \"EPSG:32649\" }\n"
                + Site(
                    "甲",
                    2550,
                    1550,
                    Small.Replace("din = 15", "din = 15, lead = 0.05, \"自定义物质\" = 3", StringComparison.Ordinal)
                        + "backgrounds = { lead = 0.001 }\ntemperature_rise = 3\nsalinity = 0"
                )
                + Site("乙", 850, 1550, Small)
        );
        bay.Table("bed.csv", "x,y,station,copper (mg/kg)", (800, 500, "A,40"), (3000, 500, "B,40"));
        bay.Table("life.csv", "x,y,station,species,lead (mg/kg)", (800, 500, "A,文蛤,0.3"));
        bay.Run("--lang", "zh");
        // GB 18668 allows 35 mg/kg of copper under water of class II, and 100 under class III.
        Assert.Equal(
            [
                [35.0, 100.0],
                [100.0, 0.0],
            ],
            bay.Query("select upper_limit, exceeding_percent from sediment_statistics order by station")
        );
        Assert.Empty(Office.Faults(bay.Result("outfall-report.docx")));
        Assert.Empty(Office.Faults(bay.Result("outfall-report.xlsx")));
        using var document = WordprocessingDocument.Open(bay.Result("outfall-report.docx"), false);
        var chapters = document
            .MainDocumentPart!.Document!.Descendants<Paragraph>()
            .Where(paragraph => paragraph.ParagraphProperties?.ParagraphStyleId?.Val == "Heading1");
        Assert.Equal(
            [
                "总论",
                "排污口设置工程污染分析",
                "排污口设置海域及其集水区环境概况",
                "海域环境与资源现状",
                "污水排放的环境影响预测与评估",
                "排污混合区设置与污染物允许排放量控制",
                "排污口设置合理合法性分析",
                "生态环境保护措施",
                "生态环境监测计划",
                "结论与建议",
            ],
            chapters.Skip(1).Take(10).Select(paragraph => paragraph.InnerText)
        );
    }
}
