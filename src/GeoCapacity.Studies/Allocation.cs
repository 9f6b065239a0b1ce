using GeoCapacity.Domains.Allocation;

namespace GeoCapacity.Studies;

/// <summary>Who must cut how much: a run's plans, and the responses on which any other loads can be tried.</summary>
public sealed class Allocation
{
    internal Allocation(AllocationResult result, ModelStanding standing)
    {
        var plans = new OrderedDictionary<string, Plan>();
        foreach (var proposal in result.Request.Proposals)
            plans.Add(
                plans.ContainsKey(proposal.Name) ? $"{proposal.Name} ({proposal.Goal.Stage})" : proposal.Name,
                new(result, proposal, standing)
            );
        Plans = plans;
        Responses = new(result);
    }

    /// <summary>
    /// The plans and scenarios by name, after <c>today</c>. One that has the same name under a stage's targets as under the final ones
    /// is <c>name (stage)</c>.
    /// </summary>
    public IReadOnlyDictionary<string, Plan> Plans { get; }

    public Responses Responses { get; }
}

/// <summary>
/// Every source's loads under a plan or a scenario. Asking it of a pollutant that it does not cover is an <see cref="ArgumentException"/>.
/// </summary>
public sealed class Plan
{
    private readonly AllocationResult result;
    private readonly Proposal proposal;

    internal Plan(AllocationResult result, Proposal proposal, ModelStanding standing) =>
        (this.result, this.proposal, Standing) = (result, proposal, standing);

    public string Name => proposal.Name;

    /// <summary>That whose targets it is judged by; null for the final targets.</summary>
    public string? Stage => proposal.Goal.Stage;

    public IReadOnlyList<Pollutant> Pollutants => [.. Parts.Select(part => new Pollutant(part.Model.Pollutant))];

    private IEnumerable<Domains.Allocation.Plan> Parts => result.Plans.Where(part => ReferenceEquals(part.Proposal, proposal));

    public Load Total(Pollutant pollutant) => Loads(pollutant).Total;

    public SourceLoads Loads(Pollutant pollutant) =>
        new(
            pollutant, result.Sources.Zip(Part(pollutant).Loads, (source, load) => (source.Id, Load.FromTonnesPerYear(load))).ToDictionary()
        );

    /// <summary>The verdict of a forward run of its loads.</summary>
    public PlanStatus Status(Pollutant pollutant) => Part(pollutant).Status;

    /// <summary>That of the model on which its verdicts rest.</summary>
    public ModelStanding Standing { get; }

    /// <summary>
    /// The chance, from 0 to 1, that it keeps the limits that it is held to, when loads, decay and background are as uncertain as the
    /// study says. Null where no limit is set.
    /// </summary>
    public double? ChanceOfCompliance(Pollutant pollutant) => Part(pollutant).Reliability?.Probability;

    private Domains.Allocation.Plan Part(Pollutant pollutant) =>
        Parts.FirstOrDefault(part => part.Model.Pollutant.Id == pollutant.Id)
        ?? throw new ArgumentException($"The plan {Name} covers only {string.Join(", ", Pollutants)}.", nameof(pollutant));
}

/// <summary>One pollutant's load from every source. It is immutable.</summary>
public sealed class SourceLoads
{
    internal SourceLoads(Pollutant pollutant, Dictionary<string, Load> bySource) => (Pollutant, BySource) = (pollutant, bySource);

    public Pollutant Pollutant { get; }

    /// <summary>By the sources' ids.</summary>
    public IReadOnlyDictionary<string, Load> BySource { get; }

    public Load Total => new(BySource.Values.Sum(load => load.GramsPerSecond));

    /// <summary>The same loads, but for one source's.</summary>
    public SourceLoads With(string source, Load load)
    {
        if (!BySource.ContainsKey(source))
            throw new ArgumentException($"No source has the id {source}. They are {string.Join(", ", BySource.Keys)}.", nameof(source));
        if (!double.IsFinite(load.GramsPerSecond) || load.GramsPerSecond < 0)
            throw new ArgumentOutOfRangeException(nameof(load), load, "A load is a finite number, and is not negative.");
        return new(Pollutant, new(BySource) { [source] = load });
    }
}

/// <summary>The water's response to each source, which gives the result of any loads without running a model.</summary>
public sealed class Responses
{
    private readonly AllocationResult result;

    internal Responses(AllocationResult result) => this.result = result;

    /// <summary>
    /// The guide's statistic of the concentration, with the background. It is of the pollutant's own form, unless only the form that the
    /// study converts it to has limits.
    /// </summary>
    public Raster Evaluate(SourceLoads loads)
    {
        var model = ModelOf(loads);
        var indicator = model.Indicators[0];
        var field = indicator.Statistic(model.Responses.Of(Tonnes(loads)));
        return new(result.Request.Water.Grid.Averaged(cell => indicator.Conversion.ToTarget(field[cell])), indicator.Parameter.Unit);
    }

    /// <summary>
    /// The names of the places at which loads break the final targets. No forward run confirms this, as one does a scenario.
    /// </summary>
    public IReadOnlyList<string> FailingPlaces(SourceLoads loads)
    {
        var tonnes = Tonnes(loads);
        var conditions = ModelOf(loads).Conditions(result.Request.Water.Zoning.Final);
        return [
            .. conditions.Where(condition => !condition.IsMetBy(condition.Value(tonnes))).Select(condition => condition.Place.Name)
            .Distinct(),
        ];
    }

    private PollutantModel ModelOf(SourceLoads loads) => result.Models.Single(model => model.Pollutant.Id == loads.Pollutant.Id);

    private double[] Tonnes(SourceLoads loads) => [.. result.Sources.Select(source => loads.BySource[source.Id].TonnesPerYear)];
}
