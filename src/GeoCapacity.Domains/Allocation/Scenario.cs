using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Loads;

namespace GeoCapacity.Domains.Allocation;

/// <summary>A named way of setting every source's load, and the targets that it is judged by.</summary>
/// <param name="Pollutants">The ids of those that it covers.</param>
internal abstract record Proposal(string Name, TargetSet Goal, string[] Pollutants)
{
    /// <summary>Its name in words, with its stage.</summary>
    public Text Title => Goal.Stage is null ? Words : Say.Text("plan.in_stage", Words, Goal.Stage);

    private Text Words => Say.Has($"code.plan.{Name}") ? Say.Text($"code.plan.{Name}") : Text.Verbatim(Name);
}

/// <summary>Loads that the planner sets by cuts from today's (the guide, §14.2.2 and E.2). A later cut replaces an earlier one.</summary>
internal sealed record Scenario(string Name, TargetSet Goal, string[] Pollutants, (Choice Choice, CutSection Cut)[] Cuts)
    : Proposal(Name, Goal, Pollutants)
{
    /// <summary>The name of the scenario with no cuts, which every study has.</summary>
    public const string Today = "today";

    public static Scenario Of(ScenarioSection section, TargetSet goal, Sources sources, Findings findings)
    {
        (Choice Choice, CutSection Cut)[] cuts = [.. section.Cuts.Select(cut => (Choice.Of(cut, sources, findings), cut))];
        foreach (var (choice, cut) in cuts)
        {
            if (cut.IsGiven(nameof(cut.Percent)) == cut.IsGiven(nameof(cut.Load)))
                findings.Error(cut.Place, Say.Text("scenario.percent_or_load", cut.DottedName));
            else if (cut.Load is not null && (choice.Pollutants.Length > 1 || choice.Sources.Length > 1))
                findings.Error(cut.Place, Say.Text("scenario.load_of_one", cut.DottedName));
            else if (cut.Percent is > 0 and < 1)
                findings.Warn(cut.Place, Say.Text("allocation.fraction", $"{cut.DottedName}.percent", cut.Percent, 100 * cut.Percent));
        }

        return new(section.Name, goal, [.. sources.Pollutants.Select(pollutant => pollutant.Id)], cuts);
    }

    public double[] Loads(string pollutant, double[] present)
    {
        var loads = present.ToArray();
        foreach (var (choice, cut) in Cuts.Where(item => item.Choice.Pollutants.Contains(pollutant)))
            foreach (var source in choice.Sources)
                loads[source] = cut.Load ?? present[source] * (1 - cut.Percent!.Value / 100);
        return loads;
    }
}
