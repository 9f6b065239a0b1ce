using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Water;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Reporting;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>How loads are allocated, and the plans and scenarios side by side (the guide, §14.1 and §14.2).</summary>
internal static class AllocationChapter
{
    public static void Write(Draft report, AllocationResult allocation, SurveyResult? survey, StudyInputs inputs)
    {
        var plans = report.Rows(PlanOutputs.Plans);
        // A pollutant that no plan must cut needs no more than its line in the comparison.
        var changed = plans.Where(row => (row.Cut != 0 && row.Of.Proposal is PlanRules) || row.Status == PlanStatus.Fails)
            .Select(row => row.Of.Model)
            .Distinct()
            .DefaultIfEmpty(allocation.Models[0])
            .ToList();
        report.Chapter(Say.Text("report.allocation"));
        report.Section(Say.Text("report.allocation.base_year"));
        if (survey?.Controlled.Samples.Max(graded => graded.Sample.Date) is { Year: var year })
            report.Paragraph(Say.Text("report.allocation.base_year_is", year));
        else
            report.Gap("base_year");
        SharesSection.Write(report, changed.Select(model => model.Pollutant));
        Method(report, plans, inputs);
        Comparison(report, plans);
        Seasons(report, changed);
    }

    /// <summary>Whether a row says more than today's row for its pollutant and stage does.</summary>
    public static bool Matters(PlanRow row, List<PlanRow> all) =>
        row.Cut != 0
        || row.Status >= PlanStatus.Staged
        || all.Find(other => other.Pollutant == row.Pollutant && other.Stage == row.Stage) == row;

    private static void Method(Draft report, List<PlanRow> plans, StudyInputs inputs)
    {
        report.Section(Say.Text("report.allocation.method"));
        report.Paragraph(
            inputs.Study.Allocation.Constraints == Constraints.Cells
                ? Say.Text("report.allocation.at_cells", inputs.Study.Control.SourceClearance)
                : Say.Text("report.allocation.at_points"),
            Say.Text("report.allocation.condition")
        );
        report.Equations(Say.Text("report.allocation.symbols"), @"\sum_{j}{α_{ij} W_j} ≤ (1 - m) (C_{s,i} - B_i)");
        report.Paragraph([.. plans.Select(row => row.Objective).Distinct().Select(aim => Say.Text($"report.allocation.by_{aim}"))]);
    }

    private static void Comparison(Draft report, List<PlanRow> plans)
    {
        var solved = plans.FindAll(row => row.Of.Proposal is PlanRules && row.Cut > 0);
        static bool Equal(PlanRow row) => row.Of.Proposal is PlanRules { Aim: Aim.EqualCuts };
        var costly = solved.Exists(row =>
            Equal(row) && solved.Exists(
                other => other.Pollutant == row.Pollutant && other.Cut < 0.8 * row.Cut && other.Status <= row.Status
            )
        );
        report.Section(Say.Text("report.allocation.plans"));
        report.Paragraph(
            report.Qualified(Say.Text("report.allocation.compared")), costly ? Say.Text("report.allocation.equal_costs") : null
        );
        var shown = plans.Where(row => Matters(row, plans)).OrderBy(row => plans.FindIndex(first => first.Pollutant == row.Pollutant));
        var rows = shown.Select(row => new ComparedRow(row));
        report.Table("plan_comparison", "14.2", PlanOutputs.Plans.Title, rows, printed: true);
        report.Paragraph(report.Has(PlanOutputs.Unreachable) ? Say.Text("report.allocation.unreachable") : null);
        report.Table(PlanOutputs.Unreachable, "9.3, 14.2", row =>
            new { row.Plan, row.Stage, row.Parameter, row.Place, row.Cause, row.Unit, row.Target, row.Lowest, row.StagedTarget }
        );
        var binding = report.Rows(PlanOutputs.Binding).Select(row => row.Name).Distinct().ToList();
        report.Paragraph(binding.Count > 0 ? Say.Text("report.allocation.binding", Text.Few(binding)) : null);
        report.Annex.Table(PlanOutputs.Binding, "14.2.1", row =>
            new { row.Plan, row.Stage, row.Parameter, row.Name, row.Season, row.ScoreOf, row.ShadowPrice }
        );
        report.Annex.Table(
            PlanOutputs.Plans,
            "14.2.1",
            row => new { row.Plan, row.Stage, row.Pollutant, row.ScoreOf, row.Score },
            row => row.ScoreOf is ScoreKind.Gini or ScoreKind.Cost or ScoreKind.Value && Matters(row, plans),
            Say.Text("report.allocation.scores")
        );
    }

    private static void Seasons(Draft report, List<PollutantModel> changed)
    {
        bool Shown(PlanSeasonRow row) => row is { Of.IsToday: true, Stage: null } && changed.Contains(row.Of.Model);
        var binding = report.Rows(PlanOutputs.Seasons).Where(row => Shown(row) && row.Binds)
            .Select(row => Say.Text("report.allocation.season_of", row.Pollutant.Name, row.Season))
            .ToList();
        if (!report.Has(PlanOutputs.Seasons))
            return;
        report.Section(Say.Text("report.allocation.by_season"));
        var none = report.Rows(PlanOutputs.Seasons).Exists(row => Shown(row) && row.Capacity == 0);
        report.Paragraph([Say.Text("report.allocation.seasons"), .. binding, none ? Say.Text("report.allocation.no_capacity") : null]);
        report.Table(
            PlanOutputs.Seasons,
            "9.4 a, 11.2 b",
            row => new { row.Pollutant, row.Season, row.Capacity, row.FailingPlaces, row.Complies, row.Binds },
            Shown,
            Say.Text("report.allocation.season_table")
        );
        report.Workbook.Table(PlanOutputs.Seasons, "9.4 a, 11.2 b");
    }

    private sealed class ComparedRow(PlanRow row)
    {
        public Standards.Monitoring.Parameter Pollutant => row.Pollutant;
        public string Plan => row.Plan;
        public string? Stage => row.Stage;
        [TonnesPerYear] public double Load => row.Load;
        [Percent] public double? CutPercent => row.CutPercent;
        [Judged] public PlanStatus Status => row.Status;
        [Percent, AsGiven] public double? Probability => row.Of.Reliability is { } odds ? Reliability.Percent(odds.Probability) : null;
        [SquareKilometres] public double FailingArea => row.FailingArea;

        /// <summary>So that a stage's plan does not look cleaner than one for the final targets.</summary>
        [SquareKilometres] public double? FinalFailingArea => row.Stage is null ? null : row.FinalFailingArea;
    }
}
