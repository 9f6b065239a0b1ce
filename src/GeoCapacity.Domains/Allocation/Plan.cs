namespace GeoCapacity.Domains.Allocation;

internal enum ShortfallCause
{
    /// <summary>The background alone breaks the limit.</summary>
    Background,

    /// <summary>Only the margin does not fit.</summary>
    Margin,

    /// <summary>The bounds allow too little cutting.</summary>
    Bounds,
}

/// <summary>What a plan's score measures.</summary>
internal enum ScoreKind
{
    TotalLoad,
    ShareKept,
    Gini,
    Cost,
    Value,
}

/// <summary>A limit that no loads within the bounds can keep, and the staged one that stands in for it.</summary>
/// <param name="Floor">The value under the loads that come nearest. As is <paramref name="Staged"/>, it is in the load's form.</param>
internal sealed record Shortfall(Condition Condition, double Floor, double Staged)
{
    public ShortfallCause Cause =>
        Condition.Background >= Condition.Limit ? ShortfallCause.Background
        : Condition.IsMetBy(Floor) ? ShortfallCause.Margin
        : ShortfallCause.Bounds;
}

/// <summary>Some sources' load (t/a) today, and under a plan.</summary>
internal readonly record struct LoadChange(double Present, double Planned)
{
    /// <summary>A difference that is only the solver's rounding is no cut.</summary>
    public double Cut => Math.Abs(Present - Planned) > 1e-6 * Present ? Present - Planned : 0;
}

/// <summary>The loads (t/a) of one pollutant under a plan or a scenario.</summary>
/// <param name="Conditions">What it is held to: its goal's limits, or staged ones where those are out of reach.</param>
internal sealed record Plan(Proposal Proposal, PollutantModel Model, Condition[] Conditions, double[] Loads)
{
    /// <summary>The objective's own figure. See <see cref="Core.Allocation.Allocated"/>.</summary>
    public double? Score { get; init; }

    /// <summary>The conditions that stop it, with how much its score would improve for one mg/L more room.</summary>
    public (Condition Condition, double ShadowPrice)[] Binding { get; init; } = [];

    public Shortfall[] Unreached { get; init; } = [];

    /// <summary>The sources that no condition would stop, and that are held at today's load instead.</summary>
    public int[] Unbounded { get; init; } = [];

    /// <summary>Each condition's value in the forward run.</summary>
    public double[] Forward { get; init; } = [];

    public Reliability? Reliability { get; init; }

    /// <summary>The controlled water that is still over its limits, the largest stretch first.</summary>
    public List<FailingArea> FailingAreas { get; init; } = [];

    /// <summary>The same for the final targets, which a stage relaxes.</summary>
    public List<FailingArea> FinalFailingAreas { get; init; } = [];

    /// <summary>Its goal's own limits, in the order of <see cref="Conditions"/>.</summary>
    public Condition[] Wanted => Model.Conditions(Proposal.Goal);

    public PlanStatus Status =>
        !Confirmed ? PlanStatus.Fails
        : Unreached.Length > 0 ? PlanStatus.Staged
        : Conditions.Any(condition => condition.IsSet) ? PlanStatus.Meets
        : PlanStatus.NoWorse;

    /// <summary>The places at which the forward run breaks its goal's limits.</summary>
    public IEnumerable<Checkpoint> FailingPlaces =>
        Wanted.Where((condition, row) => !condition.IsMetBy(Forward[row])).Select(condition => condition.Place).Distinct();

    /// <summary>Its shortfalls, the greatest first. Of the seasons, and of the cells of one zone, only the worst is told.</summary>
    public IEnumerable<Shortfall> WorstShortfalls =>
        Unreached
            .OrderByDescending(one => one.Staged / one.Condition.Limit)
            .DistinctBy(one =>
                (one.Condition.Place is { Kind: PlaceKind.Cell } cell ? cell.Name : (object)one.Condition.Place, one.Condition.Indicator)
            );

    /// <summary>Null for a scenario.</summary>
    public ScoreKind? ScoreOf =>
        (Proposal as PlanRules)?.Aim switch
        {
            null => null,
            Aim.GreatestTotal => ScoreKind.TotalLoad,
            Aim.EqualCuts => ScoreKind.ShareKept,
            Aim.Fairness => ScoreKind.Gini,
            Aim.LeastCost => ScoreKind.Cost,
            _ => ScoreKind.Value,
        };

    public LoadChange Total => new(Model.Responses.Present.Sum(), Loads.Sum());

    /// <summary>The share of the room that it holds back: its rules', or more to reach their chance of compliance.</summary>
    public double Margin { get; init; }

    public bool IsToday => Proposal is Scenario { Name: Scenario.Today };

    public bool Complies => Array.TrueForAll(Conditions, condition => condition.IsMetBy(condition.Value(Loads)));

    public bool Confirmed => Conditions.Zip(Forward).All(pair => pair.First.IsMetBy(pair.Second));

    /// <summary>The factor by which all its loads could grow before a set limit of its goal is broken. It may be infinite.</summary>
    public double Headroom => HeadroomIn(null);

    /// <summary>That with the least headroom; of those with none, the furthest over a limit. Null where there is no choice.</summary>
    public JudgedSeason? BindingSeason =>
        Model.Responses.Seasons.Length < 2
            ? null
            : Wanted.Where(row => row.IsSet).MinBy(row => (row.Headroom(Loads), -row.Value(Loads) / row.Limit))?.Season;

    /// <summary>The controlled area (m²) that is over a set limit in some season.</summary>
    public double AreaOverLimits => FailingArea.Together(FailingAreas);

    /// <param name="season">Null for all.</param>
    public double HeadroomIn(JudgedSeason? season) =>
        Wanted
            .Where(condition => condition.IsSet && (season is null || condition.Season == season))
            .Select(condition => condition.Headroom(Loads))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    public LoadChange Change(params IEnumerable<int> sources) =>
        new(sources.Sum(source => Model.Responses.Present[source]), sources.Sum(source => Loads[source]));
}
