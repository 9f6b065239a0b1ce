using GeoCapacity.Core.Allocation;
using GeoCapacity.Core.Targets;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.Steps;
using GeoCapacity.Studies.StudyFiles;

namespace GeoCapacity.Studies.Allocating;

/// <summary>What a study asks of allocation and siting, checked before any long work.</summary>
/// <param name="Proposals">Today's loads under each goal, then the plans, then the scenarios.</param>
/// <param name="Conversions">By pollutant.</param>
internal sealed record AllocationBrief(List<Proposal> Proposals, Dictionary<string, Conversion[]> Conversions, List<Relocation> Relocations)
{
    public static AllocationBrief Of(PreparedStudy study)
    {
        var (inputs, section, sources, findings) = (study.Inputs, study.Inputs.Study, study.Inputs.Sources!, study.Inputs.Findings);
        var conversions = sources.Pollutants.ToDictionary(
            pollutant => pollutant.Id,
            pollutant => findings.Attempt(() => Conversion.All(study, pollutant)) ?? []
        );
        var bounds = new LoadBounds(
            section.Allocation.MaxCut,
            section.Allocation.MaxGrowth,
            [.. section.Bounds.Select(bound => LoadBounds.Read(bound, sources, inputs.Record))]
        );
        var goals = Goals(inputs.Zoning, [.. conversions.Values.SelectMany(forms => forms).Select(form => form.Target.Id)]);
        PlanSection[] usual =
        [
            .. from goal in goals
            from aim in (Aim[])[Aim.EqualCuts, Aim.GreatestTotal]
            select new PlanSection
            {
                Name = Setting.Snake(aim.ToString()),
                Objective = aim,
                Stage = goal.Stage,
            },
        ];
        List<PlanRules> plans =
        [
            .. (section.Plans.Length > 0 ? section.Plans : usual)
                .Select(plan => findings.Attempt(() => PlanRules.Of(plan, Goal(plan, plan.Stage, inputs), bounds, inputs)))
                .OfType<PlanRules>(),
        ];
        CheckNames(inputs, plans);
        if (!findings.HasErrors)
            CheckBounds(study, plans);
        return new(
            [
                .. goals.Select(goal => new Scenario(Scenario.Today, goal, [.. conversions.Keys], [])),
                .. plans,
                .. section.Scenarios.Select(scenario => Scenario.Of(scenario, Goal(scenario, scenario.Stage, inputs), sources, findings)),
            ],
            conversions,
            [.. section.Relocations.Select(move => findings.Attempt(() => Relocation.Of(move, study))).OfType<Relocation>()]
        );
    }

    /// <summary>The final goal, and each stage that sets one of the parameters another limit.</summary>
    private static List<TargetSet> Goals(Zoning zoning, string[] parameters) =>
        [.. zoning.Targets.Where(goal => goal.Stage is null || parameters.Any(id => zoning.Changes(goal, id)))];

    private static TargetSet Goal(Section section, string? stage, StudyInputs inputs)
    {
        var targets = inputs.Zoning.Targets;
        if (stage is not null && !inputs.Study.Stages.Any(known => known.Name == stage))
            inputs.Findings.Error(
                section.PlaceOf(nameof(PlanSection.Stage)),
                Say.Text("plan.unknown_stage", stage, Choice.Listed(inputs.Study.Stages.Select(known => known.Name)))
            );
        return Array.Find(targets, goal => goal.Stage == stage) ?? targets[0];
    }

    private static void CheckNames(StudyInputs inputs, List<PlanRules> plans)
    {
        var (study, findings) = (inputs.Study, inputs.Findings);
        HashSet<string> names = [Scenario.Today, .. study.Plans.Length > 0 ? [] : plans.Select(plan => plan.Name)];
        var named = study
            .Plans.Select(plan => (plan.Name, plan.Place))
            .Concat(study.Scenarios.Select(scenario => (scenario.Name, scenario.Place)));
        foreach (var (name, place) in named.Where(item => !names.Add(item.Name)))
            findings.Error(place, Say.Text("plan.name_taken", name));
        if (study.Siting.Plan is { } basis && !names.Contains(basis))
            findings.Error(study.Siting.PlaceOf(nameof(study.Siting.Plan)), Say.Text("siting.unknown_plan", basis, Choice.Listed(names)));
        if (study.Relocations.Length > 0 && !study.Siting.Map)
            findings.Error(study.Siting.PlaceOf(nameof(study.Siting.Map)), Say.Text("siting.map_needed"));

        // A share typed as 0.1 for 10 % would otherwise pass for a very small one.
        Section[] sections = [study.Allocation, study.Siting, .. study.Plans, .. study.Bounds];
        foreach (var section in sections)
            foreach (var setting in Setting.Of(section.GetType()).Where(setting => setting.Measure?.Unit == "%"))
                if (setting.Property.GetValue(section) is double share and > 0 and < 1)
                    findings.Warn(
                        section.PlaceOf(setting.Property.Name),
                        Say.Text("allocation.fraction", $"{section.DottedName}.{setting.Key}", share, 100 * share)
                    );
    }

    private static void CheckBounds(PreparedStudy study, List<PlanRules> plans)
    {
        var sources = study.Inputs.Sources!;
        foreach (var pollutant in sources.Pollutants)
        {
            double[] present = [.. Emission.All(study, study.Tides[0], pollutant).Select(emission => emission.Present)];
            foreach (var plan in plans.Where(plan => plan.Bounds.Bounds.Length > 0 && plan.Pollutants.Contains(pollutant.Id)))
                if (Allocator.Solve(plan.Bounds.For(pollutant.Id, present), new EqualCuts()) is Contradictory conflict)
                    throw plan.Bounds.Refusal(conflict, plan.Name, pollutant, sources);
        }
    }
}
