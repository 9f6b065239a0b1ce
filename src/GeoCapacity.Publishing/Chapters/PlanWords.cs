using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.Reports;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Publishing.Reporting;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>What some sources must cut of one pollutant.</summary>
internal sealed class CutRow(Parameter pollutant, Text party, LoadChange change)
{
    public Parameter Pollutant => pollutant;
    public Text Party => party;
    [TonnesPerYear] public double Present => change.Present;
    [TonnesPerYear] public double Cut => change.Cut;
    [Percent] public double? CutPercent => Publication.Percent(Cut, Present);
    [TonnesPerYear] public double Load => change.Planned;
}

/// <summary>What is said of the plan that is put forward, in the same words wherever a report says it.</summary>
internal sealed class PlanWords(Recommendation advice, IReadOnlyList<Source> sources)
{
    /// <summary>Of today's total. It only decides whether a remark is made.</summary>
    private const double MostFeasible = 0.5;

    private readonly WholePlan plan = advice.Chosen;

    public Text Title => plan.Proposal.Title;

    /// <summary>Whether it keeps what it is held to.</summary>
    public bool Holds => plan.Status <= PlanStatus.NoWorse;

    public Text Choice =>
        advice.Adopted ? Say.Text("advice.adopted", Title)
        : Holds ? Say.Text("advice.recommended", Title)
        : Say.Text("advice.nearest", Title);

    public Text Loads =>
        plan.Cutting.Any()
            ? Say.Text("advice.loads", Text.Together(plan.Cutting.Select(Allowed)))
            : Say.Text("advice.no_cuts");

    /// <summary>It names the parameters that it is about, since others may fail all the same.</summary>
    public Text Verdict
    {
        get
        {
            var parts = plan.Parts.Where(part => Holds ? part.Status == plan.Status : part.Status >= PlanStatus.Staged);
            var judged = parts.SelectMany(part => part.Wanted).Where(row => row.IsSet || plan.Status != PlanStatus.Meets);
            var names = Text.Together(judged.Select(row => row.Indicator.Parameter.Name).Distinct());
            var verdict = Say.Text($"advice.status_{Setting.Snake(plan.Status)}", names, Goal, plan.FailingPlaces);
            var chance = Holds && plan.Chance is { } least ? Say.Text("advice.least_chance", Reliability.Percent(least)) : null;
            return Draft.Joined(verdict, chance)!;
        }
    }

    /// <summary>Cuts so deep that they show a limit, and are no task.</summary>
    public Text? Drastic
    {
        get
        {
            bool IsStopped(int source) => plan.Parts.Any(
                part => part.Change(source) is { Present: > 0 } own && own.Cut > 0.999 * own.Present
            );
            return Draft.Joined(
                Enumerable.Range(0, sources.Count).Count(IsStopped) is > 0 and var count ? Say.Text("advice.stops", count) : null,
                plan.Cutting.Any(part => part.Total.Cut > MostFeasible * part.Total.Present)
                    ? Say.Text("advice.drastic", 100 * MostFeasible)
                    : null
            );
        }
    }

    public Text? Unjudged =>
        advice.Unjudged is [_, ..] all ? Say.Text("advice.unjudged", Text.Together(all.Select(one => one.Name))) : null;

    public Text? Reason =>
        advice.Why is { } ground ? Say.Text($"advice.why_{Setting.Snake(ground)}", Figure.Rounded(plan.AreaOverLimits / 1e6)) : null;

    /// <summary>The plan with the same targets and verdict that cuts least, if that is clearly less.</summary>
    public Text? Lighter =>
        advice.Others.Where(one => one.Proposal.Goal == plan.Proposal.Goal && one.Status == plan.Status).MinBy(one => one.Burden)
            is { Burden: > 0 } other
        && other.Burden < 0.95 * plan.Burden
            ? Say.Text("advice.lighter", other.Proposal.Title, Cuts(other), Figure.Rounded(other.AreaOverLimits / 1e6))
            : null;

    public Text Deadline => plan.Proposal.Goal.Stage is { } stage ? Say.Text("advice.by_stage", stage) : Say.Text("advice.no_date");

    /// <summary>What the final targets ask beyond a stage's.</summary>
    public Text? Afterwards =>
        plan.Proposal.Goal.Stage is null ? null
        : Array.Find(advice.Others, one => one.Proposal.Goal.Stage is null) is not { } last ? Say.Text("advice.no_final")
        : last.Status == PlanStatus.Meets ? Say.Text("advice.final_met", last.Proposal.Title, Figure.Rounded(last.AreaOverLimits / 1e6))
        : Say.Text("advice.final_unmet");

    /// <summary>Null if it leaves no water over a limit, of its stage or final.</summary>
    public Text? AreaLeft =>
        plan.AreaOverFinalLimits == 0 ? null
        : Say.Text(
            plan.Proposal.Goal.Stage is null ? "advice.area_left" : "advice.area_left_in_stage",
            Figure.Rounded(plan.AreaOverLimits / 1e6),
            Goal,
            Figure.Rounded(plan.AreaOverFinalLimits / 1e6)
        );

    private Text Goal => plan.Proposal.Goal.Stage is { } stage ? Say.Text("advice.stage_goal", stage) : Say.Text("advice.final_goal");

    public static Text Cuts(WholePlan plan) =>
        Text.Together(plan.Cutting.Select(part => Say.Text("advice.cut_of", part.Model.Pollutant.Name, Share(part.Total))));

    /// <summary>How sure its verdict is, and what it leaves undone.</summary>
    public IEnumerable<Text> Doubts(AllocationSection section)
    {
        var uncertain = plan.Parts.Where(part => part.Reliability is not null).ToList();
        if (uncertain.Exists(part => part.Reliability!.Probability < 1))
            uncertain.RemoveAll(part => part.Reliability!.Probability >= 1 && part.Total.Cut == 0);
        if (uncertain.Count > 0)
        {
            var chances = uncertain.Select(part =>
                Say.Text("advice.chance_of", part.Model.Pollutant.Name, Reliability.Percent(part.Reliability!.Probability))
            );
            yield return Say.Text("advice.chances", Text.Together(chances), Goal);
        }

        if (Holds && 100 * plan.Chance < section.Confidence)
            yield return Say.Text("advice.short_of_confidence", section.Confidence);
        if (AreaLeft is { } left)
            yield return left;
        if (Holds && plan.Parts.Max(part => new PlanRow(part, 0).FailingUncorrected) is > 0 and var places)
            yield return Say.Text("advice.corrected", places);
    }

    /// <summary>Each pollutant's cuts by a trait of the sources, the greatest first, and then in all.</summary>
    /// <param name="most">Beyond so many for one pollutant, the rest are added together.</param>
    public IEnumerable<CutRow> By(Func<Source, string> party, int most = int.MaxValue)
    {
        foreach (var part in plan.Cutting)
        {
            var groups = Enumerable.Range(0, sources.Count).GroupBy(s => party(sources[s])).OrderByDescending(own => part.Change(own).Cut)
                .ToList();
            var named = groups.Count - 1 > most ? most : groups.Count;
            var pollutant = part.Model.Pollutant;
            foreach (var own in groups[..named])
                yield return new(pollutant, own.Key.Length > 0 ? Text.Verbatim(own.Key) : Say.Text("blank.sector"), part.Change(own));
            if (named < groups.Count)
                yield return new(
                    pollutant, Say.Text("report.sources.others", groups.Count - named), part.Change(groups[named..].SelectMany(own => own))
                );
            if (groups.Count > 1)
                yield return new(pollutant, Say.Text("advice.in_all"), part.Total);
        }
    }

    /// <summary>The few parties that cut most of each pollutant, with their tonnes.</summary>
    public IEnumerable<Text> Largest(Func<Source, string> party) =>
        from part in plan.Cutting
        let groups = Enumerable.Range(0, sources.Count).GroupBy(s => party(sources[s])).Where(own => own.Key.Length > 0)
        let cuts = groups.Select(own => (own.Key, part.Change(own).Cut)).Where(one => one.Cut > 0).OrderByDescending(one => one.Cut).Take(3)
        where cuts.Any()
        select Say.Text(
            "advice.largest",
            part.Model.Pollutant.Name,
            Text.Together(cuts.Select(one => Say.Text("name_with_unit", one.Key, $"{Figure.Rounded(one.Cut)}\u00A0t/a")))
        );

    private static string Share(LoadChange change) => TableWording.Percent(Publication.Percent(change.Cut, change.Present) ?? 0);

    private static Text Allowed(Plan part) =>
        Say.Text(
            part.Total.Cut > 0 ? "advice.allowed_cut" : "advice.allowed_growth",
            part.Model.Pollutant.Name,
            Figure.Rounded(part.Total.Planned),
            Figure.Rounded(part.Total.Present),
            Share(part.Total)
        );
}
