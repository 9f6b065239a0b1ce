using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Reports;

/// <summary>A plan or a scenario, with all its pollutants.</summary>
internal sealed record WholePlan(Proposal Proposal, Plan[] Parts)
{
    /// <summary>The worst of its pollutants'. One that has no limit, and gets no worse, does not spoil those that meet theirs.</summary>
    public PlanStatus Status =>
        Parts.Max(part => part.Status) is var worst && worst > PlanStatus.NoWorse ? worst : Parts.Min(part => part.Status);

    public int FailingPlaces => Parts.SelectMany(part => part.FailingPlaces).Distinct().Count();

    /// <summary>The controlled water (m²) that is still over a limit of its goal in some season.</summary>
    public double AreaOverLimits => FailingArea.Together(Parts.SelectMany(part => part.FailingAreas));

    public double AreaOverFinalLimits => FailingArea.Together(Parts.SelectMany(part => part.FinalFailingAreas));

    /// <summary>That of its least certain pollutant, from 0 to 1; null where no limit is set.</summary>
    public double? Chance => Parts.Min(part => part.Reliability?.Probability);

    public IEnumerable<Plan> Cutting => Parts.Where(part => part.Total.Cut != 0);

    /// <summary>The sum of the shares by which it cuts its pollutants.</summary>
    public double Burden => Parts.Where(part => part.Total.Present > 0).Sum(part => part.Total.Cut / part.Total.Present);

    public bool Judges(Parameter parameter) => Parts.Any(part => part.Model.Indicators.Any(one => one.Parameter.Id == parameter.Id));
}

/// <summary>What makes one plan better than another, the weightiest first.</summary>
internal enum Ground
{
    /// <summary>It judges more of the parameters that fail today.</summary>
    Cover,
    Verdict,

    /// <summary>Its stage comes sooner, and so it is the one to act on.</summary>
    Stage,

    /// <summary>It leaves less water over its limits.</summary>
    Area,
    Chance,

    /// <summary>It cuts less.</summary>
    Burden,
}

/// <summary>
/// The plan that the report puts forward (the guide, §14.2). Unless the study adopts one, it is chosen for the water, by each
/// <see cref="Ground"/> in turn. It need not meet its targets, if none does.
/// </summary>
/// <param name="Others">The study's other plans, the best first.</param>
/// <param name="Why">On which it beats the next best; null if it was adopted, or nothing tells them apart.</param>
/// <param name="Unjudged">The parameters that fail today, and that it does nothing about.</param>
internal sealed record Recommendation(WholePlan Chosen, bool Adopted, WholePlan[] Others, Ground? Why, Parameter[] Unjudged)
{
    /// <summary>Areas are compared in steps of this share of the greatest, so that a cell or two cannot justify a far deeper cut.</summary>
    private const double LeastDifference = 0.05;

    /// <summary>Refuses the name of a plan that the study does not have.</summary>
    public static AdoptedPlan? Check(AllocationRequest? request, StudyInputs inputs)
    {
        if (inputs.Study.Report is not { Plan: { } name } section || request is null)
            return null;
        return request.Proposals.Find(proposal => proposal.Name == name) is { } adopted
            ? new(adopted)
            : throw new InputException(
                section.PlaceOf(nameof(section.Plan)),
                Say.Text("report_plan.unknown", name, Text.Few(request.Proposals.Select(proposal => proposal.Name).Distinct()))
            );
    }

    public static Recommendation Of(AllocationResult allocation, AdoptedPlan? adopted, CapacityResult? capacity, StudyInputs inputs)
    {
        var failing = (capacity?.Final.Parameters ?? []).Where(one => one.Exceeds).Select(one => one.Parameter).ToList();
        var stages = inputs.Study.Stages.Select(stage => stage.Name).ToList();
        var all = allocation.Plans.GroupBy(plan => plan.Proposal, (proposal, parts) => new WholePlan(proposal, [.. parts])).ToList();
        var step = Math.Max(LeastDifference * all.Max(plan => plan.AreaOverLimits), 1);
        double Worse(WholePlan plan, Ground ground) =>
            ground switch
            {
                Ground.Cover => -failing.Count(plan.Judges),
                Ground.Verdict => (int)plan.Status,
                Ground.Stage => plan.Proposal.Goal.Stage is { } stage ? stages.IndexOf(stage) : stages.Count,
                Ground.Area => Math.Round(plan.AreaOverLimits / step),
                Ground.Chance => -Math.Round(plan.Chance ?? 0, 2),
                _ => Math.Round(plan.Burden, 4),
            };
        Ground? Apart(WholePlan one, WholePlan other) =>
            Enum.GetValues<Ground>().Cast<Ground?>().FirstOrDefault(ground => Worse(one, ground!.Value) != Worse(other, ground.Value));
        var order =
            Comparer<WholePlan>.Create((one, other) => Apart(one, other) is { } by ? Worse(one, by).CompareTo(Worse(other, by)) : 0);
        var ranked = all.Where(plan => plan.Proposal is PlanRules).Order(order).ToList();
        var chosen = all.Find(plan => plan.Proposal == adopted?.Proposal) ?? ranked.FirstOrDefault() ?? all[0];
        ranked.Remove(chosen);
        var why = adopted is null && ranked is [var next, ..] ? Apart(chosen, next) : null;
        return new(chosen, adopted is not null, [.. ranked], why, [.. failing.Where(one => !chosen.Judges(one))]);
    }
}

internal sealed record AdoptedPlan(Proposal Proposal);
