using GeoCapacity.Domains.Land;
using GeoCapacity.Domains.Loads;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Publishing.Reporting;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>The sources and their loads (the guide, §10).</summary>
internal static class SourcesChapter
{
    /// <summary>A chart names this many sources, and lumps the rest.</summary>
    private const int MostSources = 20;

    public static void Write(Draft report, Sources sources, LandResult? land)
    {
        if (sources is not (All: [_, ..] all, var pollutants))
            return;
        List<IGrouping<string, Source>> By(Func<Source, string> name) => all.GroupBy(name).ToList() is { Count: > 1 } groups ? groups : [];
        ByParameter Totals(IEnumerable<Source> some) => new(pollutants, "t/a", k => Load(some, pollutants[k]));
        var sectors = By(source => source.Sector);
        var totals = pollutants.Select(pollutant => Say.Text("report.sources.load", pollutant.Name, Figure.Rounded(Load(all, pollutant))));
        report.Chapter(Say.Text("report.sources"));
        report.Paragraph(
            Say.Text("report.sources.count", all.Count, Figure.Rounded(Flow(all))),
            pollutants.Count > 0 ? report.Conclude(Say.Text("report.sources.loads", Text.List(totals))) : null
        );
        report.Table(WaterOutputs.Sources, "10", row => new { row.Id, row.Name, row.Sector, row.District, row.Geometry });
        report.Table(WaterOutputs.Sources, "10", row => new { row.Name, row.Flow, row.Loads }, caption: Say.Text("report.sources.table"));
        var bySector = sectors.Select(own => new GroupRow(own.Key, null, own.Count(), Flow(own), Totals(own)));
        report.Table("sector_loads", "10", Say.Text("report.sources.by_sector"), bySector);
        var byDistrict = By(source => source.District).Select(own => new GroupRow(null, own.Key, own.Count(), Flow(own), Totals(own)));
        report.Table("district_loads", "10", Say.Text("report.sources.by_district"), byDistrict);
        report.Locations(WaterOutputs.Sources, "10", Say.Text("report.sources.map"));

        var present = pollutants.Where(pollutant => Load(all, pollutant) > 0).ToList();
        if (present.Count > 0 && sectors.Count > 0)
        {
            double[] Shares(IEnumerable<Source> some) =>
                [.. present.Select(pollutant => 100 * Load(some, pollutant) / Load(all, pollutant))];
            var largest = Ranking.Largest(sectors.Select(own => (own.Key, Shares(own))), Ranking.MostSectors);
            var chart = Chart.StackedBars(
                Say.Text("report.sources.shares"),
                Say.Text("report.sources.share_axis"),
                present.ConvertAll(pollutant => pollutant.Name),
                largest.ConvertAll(sector => new BarSeries(sector.Name, sector.Values))
            );
            report.Chart("loads_by_sector", "10", chart);
        }

        foreach (var pollutant in all.Count > 1 ? present : [])
        {
            var ranked = Ranking.Largest(all.Select(source => (source.Name, new[] { Load([source], pollutant) })), MostSources);
            var chart = Chart.GroupedBars(
                Say.Text("report.sources.ranked", pollutant.Name),
                Say.Text("name_with_unit", Say.Text("column.load"), "t/a"),
                ranked.ConvertAll(source => source.Name),
                new BarSeries(pollutant.Name, [.. ranked.Select(source => source.Values[0])])
            );
            report.Chart($"{pollutant.Id}_loads", "10", chart);
        }

        if (land?.Deliveries is { } deliveries)
            WriteInventory(report, deliveries.Inventory);
        report.Gap(Say.Text("report.sources.gap"));
    }

    private static void WriteInventory(Draft report, Inventory inventory)
    {
        report.Section(LandOutputs.Inventory.Title);
        report.Paragraph(Say.Text("report.sources.inventory"));
        report.Table(LandOutputs.Totals, "10, C");
        foreach (var pollutant in inventory.Pollutants)
            report.Map(LandOutputs.Yield(pollutant), "C.1.6");
        report.Table(LandOutputs.Methods, "10.7");
        report.Table(LandOutputs.Inventory, "C", row =>
            new { row.Name, row.Sector, row.ControlUnit, row.Method, row.Pollutant, row.Discharged, row.ToSea }
        );
        report.Table(LandOutputs.Coefficients, "C");
    }

    private static double Load(IEnumerable<Source> sources, Parameter pollutant) =>
        sources.Sum(source => source.Loads[pollutant.Id].TonnesPerYear);

    private static double Flow(IEnumerable<Source> sources) => sources.Sum(source => source.Flow.CubicMetresPerSecond);

    /// <summary>A sector's sources, or a district's.</summary>
    private sealed record GroupRow(
        string? Sector, string? District, int Sources, [property: CubicMetresPerSecond] double Flow, ByParameter Totals
    );
}
