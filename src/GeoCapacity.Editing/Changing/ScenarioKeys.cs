using GeoCapacity.Domains.Allocation;

namespace GeoCapacity.Editing.Changing;

/// <summary>Writes loads that have been tried as a scenario of the study.</summary>
internal static class ScenarioKeys
{
    /// <param name="loads">By pollutant and source, in t/a.</param>
    public static NodeTable Of(string name, string? stage, Dictionary<string, double[]> loads, AllocationResult step)
    {
        if (name.Length == 0)
            throw new InputException(null, Say.Text("edit.no_name"));
        if (step.Plans.Any(plan => plan.Proposal.Name == name))
            throw new InputException(null, Say.Text("plan.name_taken", name));
        var cuts =
            from model in step.Models
            from source in step.Sources.Index()
            let load = loads[model.Pollutant.Id][source.Index]
            let present = model.Responses.Present[source.Index]
            where new LoadChange(present, load).Cut != 0
            let inPercent = load <= 100 * present
            select TomlValues.Table(
                ("sources", source.Item.Id),
                ("pollutants", model.Pollutant.Id),
                inPercent ? ("percent", Math.Round(100 * (1 - load / present), 4)) : ("load", Math.Round(load, 6))
            );
        return TomlValues.Table(("name", name), ("stage", stage), ("cuts", TomlValues.List(cuts)));
    }
}
