using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Outfalls;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Outfalls;
using GeoCapacity.Standards.Seawater;
using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Tests.Studies;

/// <summary>The tables are illustrative, and their statistics are worked out by arithmetic.</summary>
public sealed class OutfallSurveyTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Findings findings = [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Sediment_is_judged_against_each_stations_own_class()
    {
        var survey = Read(
            QualityStandard.Sediment,
            "站位,经度,纬度,铜(mg/kg),Hg (mg/kg),silt (%)\nS1,110.1,20.1,20,<0.02,40\nS1,,,35,0.05,\nS1,,,56,0.02L,\nS2,110.2,20.1,56,<0.6,\n",
            CrsCatalogue.Wgs84
        );
        var rows = StationStatistics.Of(survey, BelowDetection.Half, station =>
            station.Position!.X < 110.15 ? QualityClass.I : QualityClass.II
        );
        Assert.Equal((3, 20, 56, 37, 35), (rows[0].Samples, rows[0].Minimum, rows[0].Maximum, rows[0].Mean, rows[0].UpperLimit!.Value));
        Assert.Equal(100 / 3.0, rows[0].ExceedingPercent!.Value, 1e-9);
        Assert.Equal(0.6, rows[0].GreatestMultiple!.Value, 1e-9);
        Assert.Equal(0.07 / 3, rows[1].Mean, 1e-12);
        Assert.Equal((2, "%", 40), (rows[1].BelowDetection, rows[2].Unit, rows[2].Mean));
        Assert.Equal("Exceeds Complies NoLimit Complies Undecided", string.Join(' ', rows.Select(row => row.Compliance)));
    }

    [Theory]
    [InlineData("汞(×10⁻⁶)", 2)]
    [InlineData("汞（10-6）", 2)]
    [InlineData("汞/10⁻⁶", 2)]
    [InlineData("汞 ×10^-9", 0.002)]
    [InlineData("总汞 (μg/kg 干重)", 0.002)]
    [InlineData("Hg (mg·kg⁻¹) (dry weight)", 2)]
    [InlineData("hg_ng_g_dw", 0.002)]
    [InlineData("Hg", 2)]
    [InlineData("Hg\n,×10⁻⁹", 0.002)]
    [InlineData("有机碳(%)", 2)]
    [InlineData("TOC (g/kg)", 0.2)]
    [InlineData("有机碳(10⁻²)", 2)]
    [InlineData("粪大肠菌群(个/kg 湿重)", 0.002)]
    public void Units_by_weight_are_brought_to_the_standards(string header, double expected)
    {
        var row = Assert.Single(
            StationStatistics.Of(Read(QualityStandard.Sediment, $"station,{header}\nS1,2\n"), BelowDetection.Half, _ => QualityClass.I)
        );
        Assert.Equal(expected, row.Mean, 1e-12);
        Assert.NotNull(row.UpperLimit);
        Assert.Equal(header == "Hg", findings.Any(finding => finding.Text.Key == "monitoring.units_taken"));
    }

    [Theory]
    [InlineData("sediment", "station,Hg (mg/L)\nS1,1", "table.wrong_unit")]
    [InlineData("sediment", "station,Hg (mg/kg wet)\nS1,1", "survey.needs_dry")]
    [InlineData("organism", "station,Hg (mg/kg 干重)\nS1,1", "survey.needs_fresh")]
    [InlineData("sediment", "station,Hg,汞\nS1,1,1", "table.same_parameter")]
    [InlineData("sediment", "station,Hg\nS1,-1", "monitoring.impossible")]
    [InlineData("sediment", "station,Hg\nS1,1\n,2", "table.empty_cell")]
    [InlineData("sediment", "Cu,Hg\n1,1", "table.no_column")]
    [InlineData("organism", "station,depth\nS1,1", "survey.no_samples")]
    public void A_table_that_cannot_be_judged_is_refused(string medium, string table, string key) =>
        FindingChecks.Refused(key, () => Calc($"{medium}-quality", "table", scratch.Write("t.csv", table), "class", "I"));

    [Fact]
    public void Only_bivalves_are_judged_and_oysters_may_hold_more_copper_and_zinc()
    {
        const string Table =
            "站位,物种,类群,铜(mg/kg),锌(mg/kg)\nB1,近江牡蛎,贝类,100,600\nB1,文蛤,,100,100\nB1,鲻,,100,ND\n"
            + "B2,Perna viridis,bivalve,1,1\nB2,Nassarius,贝类,1,1\n";
        var rows = (SubstanceStatistic[])Calc("organism-quality", "table", scratch.Write("t.csv", Table), "class", "三类")["statistics"];
        Assert.Equal([100, 500, 50, 100, null, null, 50, 100, null, null], rows.Select(row => row.UpperLimit));
        Assert.Equal([0, 0.2, 1, 0], rows[..4].Select(row => Math.Round(row.GreatestMultiple!.Value, 9)));
        Assert.Equal(6, findings.Has(Severity.Warning, "survey.unknown_group").Place!.Row);
        findings.Has(Severity.Note, "survey.not_bivalves");
        findings.Has(Severity.Warning, "survey.no_detection_limit");
        Assert.Equal(2, OrganismGroups.Count([OrganismGroup.Bivalve, OrganismGroup.OtherMollusc, OrganismGroup.Fish]));
    }

    [Fact]
    public void Water_has_multiples_for_ceilings_and_oxygen_but_not_for_pH()
    {
        var path = scratch.Write("w.csv", "station,COD,DO,pH\nW1,4.5,4,8.6\nW1,1.5,5,8\nW2,9,9,9\n");
        var monitoring = Monitoring.Read(new MonitoringSection { File = new(path, path) }, null, new(new(findings)), findings);
        var rows = StationStatistics.Water(
            monitoring.Samples,
            monitoring.Parameters,
            new(BelowDetection.Half, new Dictionary<string, double>()),
            SeawaterStandard.Of1997,
            station => station.Name == "W1" ? SeawaterClass.II : null
        );

        // Class II wants COD at most 3, oxygen strictly above 5, and pH from 7.8 to 8.5.
        Assert.Equal([50, 100, 50, null, null, null], rows.Select(row => row.ExceedingPercent));
        Assert.Equal(
            [0.5, 0.2, null],
            rows[..3].Select(row => row.GreatestMultiple is { } multiple ? Math.Round(multiple, 9) : (double?)null)
        );
        Assert.Equal(("超标", "无标准值"), (rows[0].Verdict.Zh, rows[3].Verdict.Zh));
    }

    [Fact]
    public void An_outfall_is_screened_from_typed_numbers()
    {
        // Class A, flow class III, beyond its 6 km: grade 2 in table 1, and 1.25 to 1.75 excursions in table 4.
        var outputs = Calc(
            "outfall-grade",
            "pollutants",
            "BOD5,1,2-二氯乙烷、氟化物, b",
            "flow",
            "500",
            "sensitive_distance",
            "6500",
            "mouth_width",
            "3000",
            "shore_length",
            "20000",
            "excursion_along",
            "4000"
        );
        Assert.Equal(4, ((Array)outputs["pollutants"]).Length);
        Assert.Equal<object>(
            ["III", false, 2, 5000.0, 7000.0, 6000.0],
            ((string[])["flow_class", "adjacent", "grade", "least_along", "greatest_along", "ecological_distance"]).Select(key =>
                outputs[key]
            )
        );
        Assert.DoesNotContain("least_across", outputs.Keys);
        findings.Has(Severity.Note, "sewage.in_both_lists");
    }

    [Theory]
    [InlineData("outfall_grade.not_listed", "pollutants", "COD, DDT", "enclosure", "open")]
    [InlineData("outfall_grade.no_pollutants", "pollutants", ",", "enclosure", "open")]
    [InlineData("outfall_grade.enclosure", "pollutants", "COD", "mouth_width", "100")]
    [InlineData("outfall_grade.water_complies", "pollutants", "COD", "enclosure", "open", "no_added_load", "true")]
    public void Screening_asks_for_what_it_cannot_know(string key, params string[] inputs) =>
        FindingChecks.Refused(key, () => Calc("outfall-grade", ["flow", "100", .. inputs]));

    [Fact]
    public void Water_whose_product_is_4500_is_just_eutrophic()
    {
        var outputs = Calc("eutrophication-index", "cod", "1", "inorganic_nitrogen", "0.3", "reactive_phosphate", "0.015");
        Assert.Equal(1, (double)outputs["index"], 1e-12);
        Assert.Equal((true, "light"), ((bool)outputs["eutrophic"], ((Text)outputs["grade"]).En));
    }

    [Fact]
    public void A_zone_drawn_in_degrees_is_measured_in_metres()
    {
        // At 20° N a degree is 104.65 km east and 110.70 km north.
        var path = scratch.Write(
            "e.geojson",
            """{"type":"Polygon","coordinates":[[[111,19.99],[111.02,19.99],[111.02,20.01],[111,20.01],[111,19.99]]]}"""
        );
        var outputs = Calc("mixing-zone-shape", "exceedance", path);
        Near.Relative(0.02 * 104.65 * 0.02 * 110.70, (double)outputs["area"], 1e-3);
        Assert.Equal(("rectangle", false), (((Text)outputs["smallest"]).En, (bool)outputs["within_area_limit"]));
    }

    private QualitySurvey Read(QualityStandard standard, string table, Crs? crs = null)
    {
        var path = scratch.Write("survey.csv", table);
        var survey = QualitySurvey.Read(new DataFile { File = new(path, path) }, standard, crs, new(new(findings)), findings);
        findings.ThrowIfErrors();
        return survey;
    }

    private Dictionary<string, object> Calc(string id, params string[] inputs) =>
        ProcessCatalogue
            .All.Single(entry => entry.Id == id)
            .Run(inputs.Chunk(2).Select(pair => KeyValuePair.Create(pair[0], pair[1])), findings, new())
            .ToDictionary(item => item.Output.Key, item => item.Value);
}
