using GeoCapacity.Domains.Quality;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Reporting;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>Static capacity and the verdict (the guide, §13).</summary>
internal static class CapacityChapter
{
    public static void Write(Draft report, CapacityResult capacity)
    {
        var (bay, zoning, _) = capacity.Water;
        var leading = capacity.Final.Leading;
        report.Chapter(Say.Text("report.capacity"));
        report.Section(Say.Text("report.capacity.static"));
        report.Paragraph(bay.HasDepths ? Say.Text("report.capacity.method") : Say.Text("report.capacity.no_depths"));
        report.Table(
            CapacityOutputs.ByZone,
            "13.1",
            row => new { row.Stage, row.Parameter, row.Capacity, row.Spare, row.Deficit, row.AnnualCapacity },
            row => row is { Kind: AreaKind.Total, Capacity: not null } && zoning.IsDistinct(row.Stage, row.Parameter),
            Say.Text("report.capacity.total")
        );
        report.Paragraph(report.Has(CapacityOutputs.BySeason) ? Say.Text("report.capacity.seasons") : null);
        report.Table(
            CapacityOutputs.BySeason, "9.4 a", where: row => row.Stage is null && leading.Exists(one => one.Parameter == row.Parameter)
        );
        report.List(
            from one in leading
            where one.HasTonnes
            let net = Figure.Rounded(one.Total.Net())
            select report.Conclude(
                Say.Text("report.capacity.of", one.Parameter.Name, net, Figure.Rounded(one.Total.Spare), Figure.Rounded(-one.Total.Deficit))
            )
        );
        var exceeding = capacity.Goals.SelectMany(goal => goal.Parameters).Where(one => one.HasTonnes && one.Exceeds);
        var mapped = leading.UnionBy(exceeding, one => one.Parameter).ToList();
        report.Paragraph(mapped.Exists(one => one.HasTonnes) ? Say.Text("report.capacity.maps") : null);
        foreach (var one in mapped)
            foreach (var goal in capacity.Goals)
                report.Map(CapacityOutputs.Capacity(one, goal), "13.1");
        report.Paragraph(Say.Text("report.capacity.by_zone"), zoning.Zones.Length > 1 ? Say.Text("report.capacity.zones") : null);
        report.Table(
            CapacityOutputs.ByZone,
            "9.4 b, 13.1",
            row => new { row.Parameter, row.Zone, row.Kind, row.Area, row.Exceeding, row.Capacity, row.Spare, row.Deficit },
            row => row.Stage is null && leading.Exists(one => one.Parameter == row.Parameter),
            Say.Text("report.capacity.final_zones")
        );

        report.Section(Say.Text("report.capacity.verdict"));
        foreach (var goal in capacity.Goals)
        {
            var against = goal.Number == 0 ? Say.Text("report.capacity.final") : Say.Text("report.capacity.stage", goal.Goal.Stage);
            var verdict = goal.Parameters.Where(one => one.Exceeds).Select(one => one.Parameter.Name).ToList() is [_, ..] failing
                ? Say.Text("report.capacity.allocate", against, Text.List(failing))
                : Say.Text("report.capacity.maintain", against);
            report.Paragraph(report.Conclude(verdict));
        }
    }
}
