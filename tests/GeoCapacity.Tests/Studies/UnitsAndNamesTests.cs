using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.StudyFiles;
using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Tests.Studies;

/// <summary>Inputs that could be misread without a word.</summary>
public class UnitsAndNamesTests
{
    [Fact]
    public void A_zones_limit_in_moles_is_weighed()
    {
        using var bay = new SmallBay();
        bay.Edit("study.toml", "file = \"zones.geojson\"", "file = \"zones.geojson\"\nlimits = { din = \"DIN (µmol/L)\" }");
        bay.Layer("zones.geojson", ("""{"name":"all","DIN (µmol/L)":10}""", SmallBay.Ring(0, 0, 4000, 0, 4000, 3000, 0, 3000)));
        var zoning = StudyOpening.Read(bay.Files["study.toml"], new StudyRecord([]), new()).Results.Get<Zoning>();
        Near.Relative(0.14007, zoning.Final.Where([0], "inorganic_nitrogen")!.Value.Upper!.Value, 1e-3);
    }

    [Fact]
    public void A_series_for_a_name_that_two_sources_share_is_refused_and_its_Chinese_times_are_doubted()
    {
        using var bay = new SmallBay(
            SmallBay.WithTide.Replace("[sources]", "[sources]\nseries = \"series.csv\"", StringComparison.Ordinal)
        );
        bay.Table("sources.csv", "x,y,id,name,flow (m3/s),DIN (t/a)", (3950, 1550, "S1,works,2,100"), (3950, 550, "S2,works,2,100"));
        bay.Files.Write("series.csv", "名称,时间,流量(m³/s)\nworks,2020-01-01,1\nworks,2030-01-01,2\n");
        Assert.Matches("(?s)(?=.*series.csv, row 2: [^\n]*S1, S2)(?=.*time_zone = 8)", bay.Refusal());
    }

    [Fact]
    public void Two_measured_outfalls_of_one_name_are_not_averaged()
    {
        using var bay = new SmallBay(
            SmallBay.Core + "[inventory]\npollutants = [\"total_nitrogen\"]\nfiles = [{ file = \"outfalls.csv\", crs = 32649 }]"
        );
        bay.Table(
            "outfalls.csv",
            "x,y,name,sector,flow (m3/s),TN (mg/L)",
            (3950, 1550, "No. 1,industry,1,10"),
            (3950, 1550, "No. 1,sewage,1,2")
        );
        Assert.Contains("row 3: Rows named \"No. 1\" are averaged", bay.Refusal(), StringComparison.Ordinal);
    }
}
