namespace GeoCapacity.Tests.Support;

/// <summary>
/// The small bay with three sources, three control points and an open sea of 0.1 mg/L. Nitrogen's limit is 0.3 mg/L at "west" and
/// 0.4 mg/L at the other two, which today's loads break.
/// </summary>
internal static class LoadedBay
{
    public const string Header = "x,y,id,name,sector,district,people,inorganic nitrogen (t/a)";

    public static readonly (string Name, double X, double Y, double Limit)[] Points =
    [
        ("west", 1450, 1550, 0.3),
        ("north", 3150, 2450, 0.4),
        ("south", 3150, 550, 0.4),
    ];

    public static SmallBay With(string study, string allocation = "")
    {
        var bay = new SmallBay(
            $$"""
            {{SmallBay.WithTide}}
            [control]
            points = { file = "points.csv", crs = "EPSG:32649" }
            propose = false

            [pollutants.inorganic_nitrogen]
            open_sea = 0.1
            decay = 0.1

            [allocation]
            background = "open_sea"
            {{allocation}}

            {{study}}
            """
        );
        bay.Table("points.csv", "x,y,name", [.. Points.Select(point => (point.X, point.Y, point.Name))]);
        bay.Discharge(900, 600, 300);
        return bay;
    }

    /// <summary>Rewrites the sources with these loads.</summary>
    public static void Discharge(this SmallBay bay, double a, double b, double c, params (double X, double Y, string Cells)[] more) =>
        bay.Table(
            "sources.csv",
            Header,
            [
                (3950, 2850, FormattableString.Invariant($"A,river,farming,up,1000,{a}")),
                (3950, 150, FormattableString.Invariant($"B,works,sewage,down,3000,{b}")),
                (2250, 50, FormattableString.Invariant($"C,mill,industry,down,0,{c}")),
                .. more,
            ]
        );

    public static StudyResults Allocate(this SmallBay bay) => bay.Compute("allocation");

    public static double[] Loads(this StudyResults results, string plan) =>
        results.Numbers($"select load_t_a from plan_loads where plan = '{plan}' order by id");

    /// <summary>Each control point's concentration over its limit, in a plain run of the transport step.</summary>
    public static double[] Modelled(this SmallBay bay)
    {
        var pixels = bay.Compute("transport").Pixels("inorganic_nitrogen_modelled");
        return [.. Points.Select(point => pixels[(point.X, point.Y)] / point.Limit)];
    }
}
