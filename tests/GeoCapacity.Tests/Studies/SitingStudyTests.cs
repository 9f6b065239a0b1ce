using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

public class SitingStudyTests
{
    [SkippableTheory]
    [InlineData(650, 2250, "")]
    [InlineData(3750, 1550, "[[seasons]]\nname = \"wet\"\nstart = 2024-07-01T00:00:00Z\nload_factor = 1.5")]
    public void A_new_source_with_its_cells_allowable_load_brings_the_binding_point_to_its_limit(double x, double y, string season)
    {
        using var bay = LoadedBay.With(season);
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

        // The new outfall is steady, whereas the season's factor applies to every listed source.
        var listed = load / (season.Length > 0 ? 1.5 : 1);
        bay.Discharge(30, 20, 10, (x, y, FormattableString.Invariant($"N,new,,,0,{listed}")));
        var (share, point) = bay.Modelled().Zip(LoadedBay.Points).MaxBy(pair => pair.First);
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
        Assert.Equal((sites[0].Multiple >= 1, sites[0].Multiple >= 1), (confirmed == 1, bay.Modelled().Max() <= 1));
    }
}
