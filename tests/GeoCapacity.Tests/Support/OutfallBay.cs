using static System.FormattableString;

namespace GeoCapacity.Tests.Support;

/// <summary>
/// The small bay with candidate outfalls. Nitrogen's background is 0.35 mg/L, and its limit 0.3 in the west and 0.4 in the east.
/// </summary>
internal static class OutfallBay
{
    public static string Site(string name, double x, double y, string keys) =>
        Invariant(
            $"\n[[outfalls]]\nname = \"{name}\"\nposition = [{SmallBay.West + x}, {SmallBay.South + y}]\nposition_crs = \"EPSG:32649\"\n{keys}\n"
        );

    public static SmallBay Tidal(string study)
    {
        var bay = new SmallBay(SmallBay.WithTide + study);
        bay.Edit("study.toml", "[sources]\nfile = \"sources.csv\"\ncrs = \"EPSG:32649\"", "");
        return bay;
    }

    /// <summary>A straight channel, 6 km by 2 km and 5 m deep, in which water of class II runs east at 0.3 m/s.</summary>
    public static SmallBay Channel(string study)
    {
        var bay = new SmallBay(
            """
            [grid]
            cell_size = 100
            domain = "domain.geojson"
            shoreline = "land.geojson"
            [[depths]]
            file = "depths.csv"
            crs = "EPSG:32649"
            [[zones]]
            file = "domain.geojson"
            class = "II"
            [tide]
            open_boundary = "open.geojson"
            constants = "tide.csv"
            spin_up_days = 1
            days = 0.5
            manning = 0.015
            coriolis = false
            [[flow_boundaries]]
            file = "river.geojson"
            flow = 3000
            [transport]
            dispersion = 1

            """ + study
        );
        static string Across(double x) => $$"""{"type":"LineString","coordinates":[{{SmallBay.Points(x, 0, x, 2000)}}]}""";
        bay.Layer("domain.geojson", ("{}", SmallBay.Ring(0, -500, 6000, -500, 6000, 2000, 0, 2000)));
        bay.Layer("land.geojson", ("{}", SmallBay.Ring(-100, -600, 6100, -600, 6100, 0, -100, 0)));
        bay.Layer("river.geojson", ("{}", Across(0)));
        bay.Layer("open.geojson", ("{}", Across(6000)));
        bay.Table("depths.csv", "x,y,depth", (0, -500, "5"), (6000, -500, "5"), (0, 2000, "5"), (6000, 2000, "5"));
        bay.Edit("tide.csv", "0.8", "0");
        return bay;
    }

    public static StudyResults Assess(this SmallBay bay) => bay.Compute("outfall");

    /// <summary>The clauses that the first candidate fails.</summary>
    public static List<object> Failed(this StudyResults results) =>
        [.. results.Query("select clause from outfall_rules where result = 'fail'").Select(row => row[0])];
}
