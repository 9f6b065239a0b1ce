using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Management;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Reporting;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>The chapters of the guide that are mostly the planner's to write.</summary>
internal static class ShortChapters
{
    /// <summary>The data and their screening (§7).</summary>
    public static void Data(Draft report, StudyInputs inputs)
    {
        report.Chapter(Say.Text("report.data"));
        report.Paragraph(Say.Text("report.data.files", inputs.Record.Hashes.Count));
        report.Table(QualityOutputs.Datasets, "7.2");
        report.Table(QualityOutputs.Checks, "7, 8.1");
        report.Gap(Say.Text("report.data.gap"));
    }

    /// <summary>The consultation (§12), in a study that has a register or goes as far as a plan.</summary>
    public static void Stakeholders(Draft report, Stakeholders? all, CapacityResult? capacity)
    {
        var central = report.Rows(ManagementOutputs.Register).MaxBy(row => (row.Betweenness, row.Degree));
        if (capacity is null && central is null)
            return;
        report.Chapter(Say.Text("report.stakeholders"));
        if (central is not null && all is { Network: var network })
            report.Paragraph(
                Say.Text("report.stakeholders.count", all.Register.Count),
                network.Ties.Length > 0 ? Say.Text("report.stakeholders.network", network.Ties.Length, network.Density, central.Name) : null
            );
        report.Table(ManagementOutputs.Register, "12.1, D.1");
        report.Charts(ManagementOutputs.Charts, "D.1");
        report.Table(ManagementOutputs.Coordination, "12.2", whole: true);
        if (all is not { Meetings: [_, ..] })
            report.Gap(Say.Text("report.stakeholders.gap"));
    }

    /// <summary>The measures that cut loads (§15), in a study that goes as far as a plan.</summary>
    public static void Measures(Draft report, CapacityResult? capacity, AllocationResult? allocation, StudyInputs inputs)
    {
        if (capacity is null)
            return;
        report.Chapter(Say.Text("report.measures"));
        if (allocation is { Maps: [_, ..] maps })
            Siting(report, maps, inputs.Study.Siting);
        report.Section(PlanOutputs.Measures.Title);
        report.Table(PlanOutputs.Measures, "15.2, 15.3", row =>
            new { row.Plan, row.Stage, row.Pollutant, row.District, row.Sector, row.Cut, row.CutPercent }
        );
        report.List(
            report.Rows(PlanOutputs.Measures).DistinctBy(row => row.Sector).Select(row => Say.Text("calc.figure", row.Sector, row.Measures))
        );
        report.Table(PlanOutputs.Versions, "12.2");
        report.Section(Say.Text("report.measures.land"));
        report.Gap(Say.Text("report.measures.land_gap"));
        report.Section(Say.Text("report.measures.sea"));
        report.Gap(Say.Text("report.measures.sea_gap"));
    }

    /// <summary>How the plan is to be followed up (§16), in a study that goes as far as a plan.</summary>
    public static void FollowUp(Draft report, ControlPoints points, CapacityResult? capacity)
    {
        if (capacity is null)
            return;
        report.Chapter(Say.Text("report.follow_up"));
        report.Paragraph(Say.Text("report.follow_up.monitoring", points.Points.Count));
        report.Gap(Say.Text("report.follow_up.gap"));
    }

    /// <summary>Where the sea can take more, and where outfalls may move to (§15.1).</summary>
    private static void Siting(Draft report, SitingMap[] maps, SitingSection section)
    {
        report.Section(Say.Text("report.siting"));
        report.Paragraph(Say.Text("report.siting.method", section.Tolerance));
        foreach (var map in maps)
        {
            var ceiling = double.IsFinite(map.Ceiling) ? Say.Text("report.siting.ceiling", Figure.Rounded(map.Ceiling)) : null;
            report.Paragraph(report.Qualified(SitingOutputs.Headline(map)), ceiling);
            report.Map(SitingOutputs.Allowable(map.Basis.Model.Pollutant), "15.1");
        }

        report.Paragraph(report.Has(SitingOutputs.Sites) ? Say.Text("report.siting.sites") : null);
        report.Table(SitingOutputs.Sites, "15.1", row =>
            new { row.Name, row.Geometry, row.Depth, row.Offshore, row.Distance, row.TakesLoad, row.Confirmed, row.CompliesAround }
        );
        report.Table(SitingOutputs.Loads, "15.1", row =>
            new { row.Relocation, row.Rank, row.Pollutant, row.Load, row.Allowable, row.Binding, row.Unit, row.Around, row.Target }
        );
        report.Gap(Say.Text("report.siting.gap"));
    }
}
