using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Land;
using GeoCapacity.Domains.Loads;

namespace GeoCapacity.Domains.Allocation;

/// <summary>Tells the planner where a plan is not what was asked for, why, and what can be done about it.</summary>
internal static class PlanAdvice
{
    public static void Give(AllocationResult allocation, StudyInputs inputs)
    {
        var negative = allocation.Today.Where(one => one.Condition is { Background: < 0, Place.Kind: not PlaceKind.Zone });
        foreach (var own in negative.GroupBy(one => (one.Model.Pollutant, one.Condition.Indicator.Parameter), one => one.Condition))
        {
            var places = Text.Few(own.OrderBy(condition => condition.Background).Select(condition => condition.Place.Name));
            inputs.Findings.Warn(null, Say.Text("background.negative", own.Key.Parameter.Name, own.Count(), places, own.Key.Pollutant.Id));
        }

        var plans = allocation.Plans;
        foreach (var own in plans.GroupBy(plan => plan.Model))
        {
            var pollutant = own.Key.Pollutant;
            if (own.Key.Responses.Present.Sum() == 0 && own.All(plan => plan.Loads.Sum() == 0))
                inputs.Findings.Warn(
                    inputs.Study.Sources?.Place ?? inputs.Study.Inventory.Place,
                    Say.Text("plan.no_loads", pollutant.Name)
                );
            else if (!own.Any(plan => plan.Conditions.Any(condition => condition.IsSet)))
                inputs.Findings.Note(null, Say.Text("plan.no_limits", pollutant.Name, pollutant.Id));
        }

        // Plans that share their bounds fall short alike, and that is said once.
        var advice =
            from plan in plans
            where plan.Proposal is PlanRules
            from text in Of(plan, allocation.Sources)
            group plan.Proposal.Title by (plan.Model.Pollutant, Text: text);
        foreach (var same in advice)
            inputs.Findings.Warn(
                null, Say.Text("plan.advice", Text.List(same), same.Key.Pollutant.Name, same.Key.Text) with { Key = same.Key.Text.Key }
            );
        foreach (var (basis, full) in allocation.Maps.Select(map => (map.Basis, map.FullPlaces)).Where(map => map.FullPlaces.Count > 0))
            inputs.Findings.Warn(null, Say.Text("siting.no_room", basis.Model.Pollutant.Name, basis.Proposal.Title, Text.Few(full)));
    }

    private static IEnumerable<Text> Of(Plan plan, IReadOnlyList<Source> sources)
    {
        foreach (var alike in plan.WorstShortfalls.GroupBy(shortfall => (shortfall.Cause, shortfall.Condition.Indicator)))
        {
            var (worst, condition) = (alike.First(), alike.First().Condition);
            string Shown(double value) => $"{Figure.Rounded(condition.Shown(value))} {condition.Indicator.Parameter.Unit}";
            yield return Say.Text(
                $"plan.unreachable_{Setting.Snake(worst.Cause)}",
                Text.Few(alike.Select(shortfall => shortfall.Condition.Place.Name)),
                condition.Indicator.Parameter.Name,
                condition.Place.Name,
                Shown(condition.Limit),
                Shown(worst.Cause == ShortfallCause.Background ? condition.Background : worst.Floor),
                Shown(worst.Staged)
            );
        }

        if (plan.Unbounded.Length > 0)
            yield return Say.Text("plan.unbounded", Text.Few(plan.Unbounded.Select(source => sources[source].Name)));
        var broken = plan
            .Conditions.Where((condition, row) => !condition.IsMetBy(plan.Forward[row]))
            .Select(condition => condition.Place.Name);
        if (!plan.Confirmed)
            yield return Say.Text("plan.unconfirmed", Text.Few(broken.Distinct()));
    }
}
