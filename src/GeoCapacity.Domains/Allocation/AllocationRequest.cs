using GeoCapacity.Core.Allocation;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Transport;
using GeoCapacity.Domains.Water;

namespace GeoCapacity.Domains.Allocation;

/// <summary>What a study asks of allocation and siting, checked before any long work.</summary>
/// <param name="Proposals">Today's loads under each goal, then the plans, then the scenarios.</param>
/// <param name="Conversions">By pollutant.</param>
internal sealed record AllocationRequest(
    Discharges Discharges,
    ControlledWater Water,
    List<Proposal> Proposals,
    Dictionary<string, Conversion[]> Conversions,
    List<Relocation> Relocations
)
{
    public static OrLack<AllocationRequest> Of(Discharges discharges, TidePlans tides, ControlledWater? water, Survey? survey)
    {
        var (sources, placement, inputs) = discharges;
        if (sources.All.Count == 0)
            return Say.Text("lacks.loads");
        if (water is null || !HasPlacesToJudge(water, placement, inputs.Study))
            return Say.Text("lacks.control_points");
        // A source that was refused would be reported again wherever the study names it.
        if (placement.Sources.Count < sources.All.Count)
            return default;

        var section = inputs.Study;
        var findings = inputs.Findings;
        var conversions = sources.Pollutants.ToDictionary(
            pollutant => pollutant.Id,
            pollutant => findings.Attempt(() => Conversion.All(pollutant, sources, water.Zoning, survey, inputs)) ?? []
        );
        var bounds = new LoadBounds(
            section.Allocation.MaxCut,
            section.Allocation.MaxGrowth,
            [.. section.Bounds.Select(bound => LoadBounds.Read(bound, sources, inputs.Record))]
        );
        var goals = Goals(water.Zoning, [.. conversions.Values.SelectMany(forms => forms).Select(form => form.Target.Id)]);
        PlanSection[] usual =
        [
            .. from goal in goals
            from aim in (Aim[])[Aim.EqualCuts, Aim.GreatestTotal]
            select new PlanSection
            {
                Name = Setting.Snake(aim),
                Objective = aim,
                Stage = goal.Stage,
            },
        ];
        TargetSet Goal(Section proposal, string? stage)
        {
            var stages = section.Stages.Select(known => known.Name);
            if (stage is not null && !stages.Contains(stage))
                findings.Error(proposal.PlaceOf(nameof(PlanSection.Stage)), Say.Text("plan.unknown_stage", stage, Text.Few(stages)));
            return Array.Find(water.Zoning.Targets, goal => goal.Stage == stage) ?? water.Zoning.Final;
        }

        List<PlanRules> plans =
        [
            .. (section.Plans.Length > 0 ? section.Plans : usual)
                .Select(plan => findings.Attempt(() => PlanRules.Of(plan, Goal(plan, plan.Stage), bounds, sources, inputs)))
                .OfType<PlanRules>(),
        ];
        CheckNames(inputs, plans);
        if (!findings.HasErrors)
            CheckBounds(discharges, tides.Seasons[0], plans);
        return new AllocationRequest(
            discharges,
            water,
            [
                .. goals.Select(goal => new Scenario(Scenario.Today, goal, [.. conversions.Keys], [])),
                .. plans,
                .. section.Scenarios.Select(scenario => Scenario.Of(scenario, Goal(scenario, scenario.Stage), sources, findings)),
            ],
            conversions,
            [
                .. section.Relocations.Select(move => findings.Attempt(() => Relocation.Of(move, sources, water, inputs)))
                .OfType<Relocation>(),
            ]
        );
    }

    /// <summary>The final goal, and each stage that sets one of the parameters another limit.</summary>
    private static List<TargetSet> Goals(Zoning zoning, string[] parameters) =>
        [.. zoning.Targets.Where(goal => goal.Stage is null || parameters.Any(id => zoning.Changes(goal, id)))];

    private static bool HasPlacesToJudge(ControlledWater water, Placement placement, StudyKeys study) =>
        study.Control.Propose
        || study.Allocation.Constraints == Constraints.Cells
        || water.Overlay.Parts.Any(part =>
            placement.ControlPoints.Any(point => point.Cell == part.Cell)
            || water.Overlay.Regions[part.Region].Any(zone => water.Zoning.Zones[zone].Sensitive)
        );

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
            findings.Error(study.Siting.PlaceOf(nameof(study.Siting.Plan)), Say.Text("siting.unknown_plan", basis, Text.Few(names)));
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

    private static void CheckBounds(Discharges discharges, TidePlan season, List<PlanRules> plans)
    {
        var sources = discharges.Sources;
        foreach (var pollutant in sources.Pollutants)
        {
            double[] present = [.. discharges.Emissions(pollutant, season).Select(emission => emission.Present.TonnesPerYear)];
            foreach (var plan in plans.Where(plan => plan.Bounds.Bounds.Length > 0 && plan.Pollutants.Contains(pollutant.Id)))
                if (Allocator.Solve(plan.Bounds.For(pollutant.Id, present), new EqualCuts()) is Contradictory conflict)
                    throw plan.Bounds.Refusal(conflict, plan.Name, pollutant, sources);
        }
    }
}
