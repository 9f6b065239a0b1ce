using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.Reports;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Reporting;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>The plan that is put forward: its loads, the water that it leaves, and its margin (the guide, §14.2 and §14.3).</summary>
internal static class ChosenPlanSections
{
    /// <summary>A chart compares the plans for this many sources, and a table shows this many failing areas for each parameter.</summary>
    private const int MostSources = 10, MostPlans = 7, MostAreas = 3;

    public static void Write(Draft report, Recommendation advice, AllocationResult allocation, StudyInputs inputs)
    {
        var (plans, sources) = (report.Rows(PlanOutputs.Plans), allocation.Sources);
        var words = new PlanWords(advice, sources);
        report.Section(words.Holds ? Say.Text("chosen.title") : Say.Text("chosen.nearest_title"));
        report.Paragraph(advice.Adopted ? null : Say.Text("chosen.rule"), words.Choice, words.Reason, words.Lighter);
        report.Paragraph(words.Loads, report.Qualified(words.Verdict), words.Unjudged, words.Drastic);
        if (advice.Chosen.Cutting.Any())
            Cuts(report, words, advice.Chosen, sources);
        report.Workbook.Table(PlanOutputs.Loads, "14.2", row =>
            new { row.Plan, row.Stage, row.Pollutant, row.Source, row.Present, row.Load, row.Cut, row.CutPercent }
        );
        report.Workbook.Table(PlanOutputs.Totals, "E.2", row =>
            new { row.Plan, row.Stage, row.Pollutant, row.Name, row.Present, row.Load, row.Cut, row.CutPercent }
        );
        report.Workbook.Table(PlanOutputs.Versions, "12.2");
        foreach (var part in advice.Chosen.Cutting)
            report.Annex.Chart($"{part.Model.Pollutant.Id}_plans", "14.2", Compared(plans, part.Model, sources));
        Water(report, advice.Chosen, words, plans);
        Margin(report, plans, advice.Chosen, words, inputs.Study.Allocation);
    }

    private static void Cuts(Draft report, PlanWords words, WholePlan plan, IReadOnlyList<Source> sources)
    {
        report.Paragraph([words.Deadline, .. words.Largest(source => source.Name)]);
        if (sources.DistinctBy(source => source.District).Count() > 1)
            report.Table("cuts", "14.2, E.2", Say.Text("chosen.by_district"), words.By(source => source.District), printed: true);
        if (sources.DistinctBy(source => source.Sector).Count() > 1)
            report.Table("cuts", "14.2, E.2", Say.Text("chosen.by_sector"), words.By(source => source.Sector), printed: true);
        foreach (var part in plan.Cutting)
            report.Table(
                PlanOutputs.Loads,
                "14.2",
                row => new { row.Source, row.Sector, row.District, row.Present, row.Cut, row.CutPercent, row.Load },
                row => ReferenceEquals(row.Of, part),
                Say.Text("report.allocation.by_source", part.Model.Pollutant.Name, words.Title),
                printed: true
            );
    }

    private static Chart Compared(List<PlanRow> all, PollutantModel model, IReadOnlyList<Source> sources)
    {
        var present = model.Responses.Present;
        var largest = Enumerable.Range(0, sources.Count).OrderByDescending(source => present[source]).Take(MostSources).ToList();
        BarSeries Bars(Text title, double[] loads) => new(title, [.. largest.Select(source => loads[source])]);
        var plans = all.Where(row => row.Of.Model == model && row.Cut != 0).Take(MostPlans);
        return Chart.GroupedBars(
            Say.Text("report.allocation.chart", model.Pollutant.Name),
            Say.Text("name_with_unit", Say.Text("column.load"), "t/a"),
            largest.ConvertAll(source => Text.Verbatim(sources[source].Name)),
            [Bars(Say.Text("code.plan.today"), present), .. plans.Select(row => Bars(row.Of.Proposal.Title, row.Of.Loads))]
        );
    }

    private static void Water(Draft report, WholePlan plan, PlanWords words, List<PlanRow> plans)
    {
        var areas = report.Rows(PlanOutputs.Failing).Where(row => row.Of.Proposal == plan.Proposal).GroupBy(row => row.Parameter);
        var largest = areas.SelectMany(own => own.Take(MostAreas)).ToHashSet();
        report.Section(Say.Text("chosen.water"));
        report.Paragraph(
            words.AreaLeft ?? Say.Text("chosen.none_left"), largest.Count > 0 ? Say.Text("report.allocation.failing_areas") : null
        );
        var maps =
            from row in plans
            where row.Of.Proposal == plan.Proposal
            from indicator in row.Of.Model.Indicators
            select (indicator.Parameter.Name, PlanOutputs.Under(row, indicator.Parameter));
        report.Maps("chosen_plan", "14.2", Say.Text("chosen.maps", plan.Proposal.Title), maps);
        report.Table(
            PlanOutputs.Failing,
            "E.2",
            row => new { row.Parameter, row.Zones, row.Area, row.Unit, row.Maximum, row.Background, row.LeadingSector, row.SectorShare },
            largest.Contains
        );
        report.Workbook.Table(PlanOutputs.Points, "14.2", row =>
            new { row.Plan, row.Stage, row.Parameter, row.Place, row.Season, row.Target, row.Forward, row.Uncorrected, row.Complies }
        );
    }

    private static void Margin(Draft report, List<PlanRow> plans, WholePlan plan, PlanWords words, AllocationSection section)
    {
        var difference = plans.Select(row => row.ForwardDifference ?? double.NaN).Where(double.IsFinite).DefaultIfEmpty().Max();
        report.Section(Say.Text("report.allocation.margin"));
        report.Paragraph(
            Say.Text("report.allocation.confirmed", TableWording.Percent(difference)),
            plans.Exists(row => row.Capacity == 0) ? Say.Text("report.allocation.no_capacity") : null
        );
        var (load, decay, background) = (section.LoadUncertainty, section.DecayUncertainty, section.BackgroundUncertainty);
        report.Paragraph(
            [Say.Text("report.allocation.uncertainty", load, decay, background, section.Confidence), .. words.Doubts(section)]
        );
        static object Columns(PlanRow row) =>
            new { row.Pollutant, row.Plan, row.Stage, row.Load, row.Capacity, row.Margin, row.NeededMargin, row.ForwardDifference };
        bool Shown(PlanRow row) => AllocationChapter.Matters(row, plans) && row.Probability is not null;
        report.Table(
            PlanOutputs.Plans, "14.3", Columns, row => Shown(row) && row.Of.Proposal == plan.Proposal, Say.Text("chosen.margin_table")
        );
        report.Annex.Table(PlanOutputs.Plans, "14.3", Columns, Shown, Say.Text("report.allocation.reliability"));
    }
}
