using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.Water;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Reporting;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>Allowable loads: the plans, the scenarios, their confirmation and the safety margin (the guide, §14).</summary>
internal static class AllocationChapter
{
    /// <summary>A chart compares the plans for this many sources, and a table shows this many failing areas for each.</summary>
    private const int MostSources = 10, MostPlans = 7, MostAreas = 3;

    public static void Write(Draft report, AllocationResult allocation, StudyInputs inputs)
    {
        var section = inputs.Study.Allocation;
        var plans = report.Rows(PlanOutputs.Plans);
        // Whether a row says more than today's row for its pollutant and stage does.
        bool Matters(PlanRow row) =>
            row.Cut != 0 || Falls(row) || plans.Find(other => other.Pollutant == row.Pollutant && other.Stage == row.Stage) == row;
        // A pollutant that no plan changes needs no more than its line in the comparison.
        var changed = plans.Where(row => row.Cut != 0 || row.Status == PlanStatus.Fails).Select(row => row.Of.Model).Distinct().ToList();
        report.Chapter(Say.Text("report.allocation"));
        report.Section(Say.Text("report.allocation.base_year"));
        report.Gap(Say.Text("report.allocation.base_year_gap"));
        SharesSection.Write(report, changed.DefaultIfEmpty(allocation.Models[0]).Select(model => model.Pollutant));

        report.Section(Say.Text("report.allocation.plans"));
        report.Paragraph([
            section.Constraints == Constraints.Cells
                ? Say.Text("report.allocation.at_cells", inputs.Study.Control.SourceClearance)
                : Say.Text("report.allocation.at_points"),
            .. plans.Select(row => row.Objective).Distinct().Select(objective => Say.Text($"report.allocation.by_{objective}")),
        ]);
        report.Table(
            PlanOutputs.Plans,
            "14.2",
            row => new { row.Pollutant, row.Plan, row.Stage, row.Objective, row.Load, row.CutPercent, row.Status, row.BindingSeason },
            Matters,
            whole: true
        );
        var solved = plans.Where(row => row.Of.Proposal is PlanRules && Matters(row)).GroupBy(row => row.Number);
        report.List(solved.Select(plan => report.Conclude(Verdict([.. plan]))));
        report.List(
            from row in solved.SelectMany(plan => plan)
            from caveat in PlanOutputs.Caveats(row)
            group row.Of.Proposal.Title by (row.Pollutant, Caveat: caveat) into alike
            select report.Conclude(Say.Text("report.allocation.caveat", Text.List(alike), alike.Key.Pollutant.Name, alike.Key.Caveat))
        );
        report.Paragraph(report.Has(PlanOutputs.Seasons) ? Say.Text("report.allocation.seasons") : null);
        report.Table(
            PlanOutputs.Seasons, "9.4 a, 11.2 b", where: row => row.Of.IsToday && changed.Contains(row.Of.Model), whole: true
        );
        report.Paragraph(report.Has(PlanOutputs.Unreachable) ? Say.Text("report.allocation.unreachable") : null);
        report.Table(PlanOutputs.Unreachable, "9.3, 14.2", row =>
            new { row.Plan, row.Stage, row.Parameter, row.Place, row.Cause, row.Unit, row.Target, row.Lowest, row.StagedTarget }
        );
        report.Paragraph(report.Has(PlanOutputs.Binding) ? Say.Text("report.allocation.binding") : null);
        report.Table(PlanOutputs.Binding, "14.2.1", row =>
            new { row.Plan, row.Stage, row.Parameter, row.Name, row.Season, row.ScoreOf, row.ShadowPrice }
        );
        report.Table(
            PlanOutputs.Plans,
            "14.2.1",
            row => new { row.Plan, row.Stage, row.Pollutant, row.ScoreOf, row.Score },
            row => row.ScoreOf is ScoreKind.Gini or ScoreKind.Cost or ScoreKind.Value && Matters(row),
            Say.Text("report.allocation.scores")
        );
        foreach (
            var cutting in changed.Select(model => plans.FindAll(row => row.Of.Model == model && row.Cut != 0)).Where(own => own.Count > 0)
        )
            WriteLoads(report, cutting, allocation.Sources);
        WriteFailing(report);

        report.Section(Say.Text("report.allocation.margin"));
        var difference = plans.Select(row => row.ForwardDifference ?? double.NaN).Where(double.IsFinite).DefaultIfEmpty().Max();
        report.Paragraph(Say.Text("report.allocation.confirmed", TableWording.Percent(difference)));
        report.Paragraph(
            Say.Text(
                "report.allocation.uncertainty",
                section.LoadUncertainty,
                section.DecayUncertainty,
                section.BackgroundUncertainty,
                section.Confidence
            )
        );
        report.Table(
            PlanOutputs.Plans,
            "14.3",
            row =>
                new
                {
                    row.Pollutant,
                    row.Plan,
                    row.Stage,
                    row.Capacity,
                    row.Margin,
                    row.ForwardDifference,
                    row.Probability,
                    row.NeededMargin
                },
            row => Matters(row) && row.Probability is not null,
            Say.Text("report.allocation.reliability"),
            whole: true
        );
        report.Gap(Say.Text("report.allocation.gap"));
    }

    private static bool Falls(PlanRow row) => row.Status is PlanStatus.Fails or PlanStatus.Staged;

    private static Text Verdict(List<PlanRow> plan)
    {
        var loads = plan.Select(row =>
            PlanOutputs.WithChance(
                Say.Text("report.allocation.allows", row.Pollutant.Name, Figure.Rounded(row.Load), Figure.Rounded(row.Present)), row.Of
            )
        );
        var worst = plan.Where(Falls).MaxBy(row => row.Status) ?? plan.MinBy(row => row.Status)!;
        var status = PlanOutputs.Verdict(worst.Status, plan.Max(row => row.FailingPlaces));
        return Say.Text("report.allocation.verdict", plan[0].Of.Proposal.Title, Text.List(loads), status);
    }

    /// <param name="plans">Those that change one pollutant's total.</param>
    private static void WriteLoads(Draft report, List<PlanRow> plans, IReadOnlyList<Source> sources)
    {
        var first = plans[0].Of;
        var (id, name, _) = first.Model.Pollutant;
        var present = first.Model.Responses.Present;
        var largest = Enumerable.Range(0, sources.Count).OrderByDescending(source => present[source]).Take(MostSources).ToList();
        BarSeries Bars(Text title, double[] loads) => new(title, [.. largest.Select(source => loads[source])]);
        report.Section(Say.Text("report.allocation.loads", name));
        report.Paragraph(Say.Text("report.allocation.compared", name));
        var chart = Chart.GroupedBars(
            Say.Text("report.allocation.chart", name),
            Say.Text("name_with_unit", Say.Text("column.load"), "t/a"),
            largest.ConvertAll(source => Text.Verbatim(sources[source].Name)),
            [Bars(Say.Text("code.plan.today"), present), .. plans.Take(MostPlans).Select(row => Bars(row.Of.Proposal.Title, row.Of.Loads))]
        );
        report.Chart($"{id}_plans", "14.2", chart);
        report.Paragraph(Say.Text("report.allocation.first", first.Proposal.Title));
        report.Table(
            PlanOutputs.Loads,
            "14.2",
            row => new { row.Source, row.Sector, row.District, row.Present, row.Load, row.Cut, row.CutPercent },
            row => ReferenceEquals(row.Of, first),
            Say.Text("report.allocation.by_source", name, first.Proposal.Title),
            whole: true
        );
        report.Table(
            PlanOutputs.Totals,
            "E.2",
            row => new { row.Kind, row.Name, row.Present, row.Load, row.Cut, row.CutPercent },
            row => ReferenceEquals(row.Of, first),
            Say.Text("report.allocation.by_group", name, first.Proposal.Title)
        );
        foreach (var indicator in first.Model.Indicators)
            report.Map(PlanOutputs.Under(plans[0], indicator.Parameter), "14.2");
    }

    private static void WriteFailing(Draft report)
    {
        var areas = report.Rows(PlanOutputs.Failing).GroupBy(row => (row.Plan, row.Stage, row.Parameter));
        var largest = areas.SelectMany(own => own.Take(MostAreas)).ToHashSet();
        report.Section(Say.Text("report.allocation.failing"));
        report.Paragraph(largest.Count > 0 ? Say.Text("report.allocation.failing_areas", MostAreas) : null);
        report.Table(
            PlanOutputs.Failing,
            "E.2",
            row => new { row.Parameter, row.Plan, row.Stage, row.Area, row.Background, row.LeadingSector, row.SectorShare },
            largest.Contains
        );
    }
}
