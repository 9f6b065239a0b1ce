using GeoCapacity.Tests.Support;
using Xunit.Abstractions;

namespace GeoCapacity.Tests.Studies;

public class SitingStudyTests(ITestOutputHelper output)
{
    private const string Monitoring = "[monitoring]\nfile = \"monitoring.csv\"\ncrs = \"EPSG:32649\"";

    [Thorough]
    [Theory]
    [InlineData(1, "today", 0.1)]
    [InlineData(2, "today", 1)]
    [InlineData(3, "equal_cuts", 1)]
    public void At_ten_random_sites_the_map_is_within_half_as_much_again_of_the_assessment(int seed, string plan, double loads)
    {
        var random = new Random(seed);
        // Nearer the open boundary the model cuts the mixing zone off, and the assessment leaves its area unchecked.
        var sites = Enumerable.Range(0, 10).Select(_ => (X: 50.0 + 100 * random.Next(4, 40), Y: 50.0 + 100 * random.Next(30))).ToList();
        const string Keys = "flow = 10000\nconcentrations = { din = 10 }";
        using var bay = LoadedBay.With(
            $"[siting]\nplan = \"{plan}\"\n[[zones]]\nfile = \"reef.geojson\"\nsensitive = true\nclass = \"II\"\n"
                + "[assessment]\nmethod = \"model\"\ncell_size = 50\nclass = \"III\"\n"
                + string.Concat(sites.Select((site, k) => OutfallBay.Site($"{k}", site.X, site.Y, Keys)))
        );
        bay.Layer("reef.geojson", ("""{"name":"reef"}""", SmallBay.Ring(500, 2400, 1100, 2400, 1100, 2900, 500, 2900)));
        bay.Edit("study.toml", "background = \"open_sea\"", "");
        bay.Discharge(900 * loads, 600 * loads, 300 * loads);
        // The stations read what the model gives, so that the bay is one that a plan can mend.
        var modelled = bay.Compute("transport").Pixels("inorganic_nitrogen_modelled");
        bay.Table(
            "monitoring.csv",
            "x,y,station,DIN (mg/L)",
            [
                .. from x in (double[])[150, 1050, 1950, 2850, 3750]
                from y in (double[])[450, 1550, 2550]
                select (x, y, FormattableString.Invariant($"S{x}-{y},{modelled[(x, y)]}")),
            ]
        );
        var results = bay.Assess();
        var map = results.Pixels("inorganic_nitrogen_allowable_load");
        var table = plan == "today" ? "allowable_loads" : $"outfall_plans where plan = '{plan}'";
        var pairs = sites.Zip(results.Query($"select allowable_t_a, limited_by from {table} order by outfall")).ToList();
        pairs.ForEach(pair => output.WriteLine($"{pair.First}: {map[pair.First]:0.0} against {pair.Second[0]:0.0} t/a, {pair.Second[1]}"));
        Assert.Equal(10, pairs.Count);
        Assert.Equal(seed == 2, pairs.TrueForAll(pair => (double)pair.Second[0] == 0));
        Assert.All(pairs, pair => Assert.InRange(map[pair.First], (double)pair.Second[0] / 1.5, (double)pair.Second[0] * 1.5));
    }

    [SkippableTheory]
    [InlineData(650, 2250, 1, "")]
    [InlineData(3750, 1550, 1.5, "[[seasons]]\nname = \"wet\"\nstart = 2024-07-01T00:00:00Z\nload_factor = 1.5")]
    public void A_new_source_with_its_cells_allowable_load_brings_the_binding_point_to_its_limit(
        double x, double y, double factor, string season
    )
    {
        // Without zones there is no mixing zone, and the control points may come to twice today's values.
        using var bay = LoadedBay.With("[siting]\ntolerance = 100\n" + season);
        bay.Edit("study.toml", "[[zones]]\nfile = \"zones.geojson\"", "");
        bay.Edit("study.toml", Monitoring, "");
        bay.Discharge(30, 20, 10);
        var results = bay.Allocate();
        var load = results.Pixels("inorganic_nitrogen_allowable_load")[(x, y)];
        var binding = Judge.Run(
            "ogrinfo",
            "-q",
            results.GeoPackage,
            "-sql",
            $"select name from siting_binding where ST_Intersects(geom, MakePoint({SmallBay.West + x}, {SmallBay.South + y}))"
        );
        var before = bay.Modelled();
        // The map's load is steady, and a season's factor applies to every source.
        bay.Discharge(30, 20, 10, (x, y, FormattableString.Invariant($"N,new,,,0,{load / factor}")));
        var (share, point) = bay.Modelled().Zip(before, (now, then) => now / (2 * then)).Zip(LoadedBay.Points).MaxBy(pair => pair.First);
        Near.Relative(1, share, 0.02);
        Assert.Contains($"= {point.Name}", binding, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Proposed_sites_keep_the_rules_and_a_plain_run_with_the_sources_there_agrees()
    {
        using var bay = LoadedBay.With(
            """
            [siting]
            plan = "today"

            [[relocations]]
            name = "joint"
            sources = ["A", "works"]
            min_depth = 3.8
            min_offshore = 300
            no_go = "lane.geojson"
            clearance = 200
            spacing = 600
            """
        );
        bay.Edit("study.toml", Monitoring, "");
        bay.Discharge(300, 200, 100);
        bay.Layer("lane.geojson", ("{}", SmallBay.Ring(0, 0, 5000, 0, 5000, 1000, 0, 1000)));
        var results = bay.Allocate();
        var sites = Judge
            .Run(
                "ogr2ogr",
                "-f",
                "CSV",
                "/vsistdout/",
                results.GeoPackage,
                "relocation_sites",
                "-lco",
                "GEOMETRY=AS_XY",
                "-select",
                "multiple"
            )
            .Trim()
            .Split('\n')[1..]
            .Select(line =>
                Array.ConvertAll(line.Split(','), cell => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture))
            )
            .Select(row => (X: row[0] - SmallBay.West, Y: row[1] - SmallBay.South, Multiple: row[2]))
            .ToList();
        Assert.Equal(3, sites.Count);
        // The bay is 3 + x/1000 m deep.
        Assert.All(sites, site => Assert.True(site is { X: >= 800 and <= 3750, Y: >= 1200 }, $"{site}"));
        Assert.Equal(sites.OrderByDescending(site => site.Multiple), sites);
        Assert.All(sites[1..], site => Assert.True(double.Hypot(site.X - sites[0].X, site.Y - sites[0].Y) >= 600));
        var confirmed = results.Numbers("select confirmed from relocation_sites")[0];
        bay.Discharge(0, 0, 100, (sites[0].X, sites[0].Y, "N,new,,,0,500"));
        Assert.Equal(confirmed == 1, bay.Modelled().Max() <= 1);
        Assert.True(sites[0].Multiple < 1 || confirmed == 1);
    }
}
