using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.Management;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Publishing.Outputs;

/// <summary>One pollutant under a plan or a scenario, and the verdict on it.</summary>
internal sealed class PlanRow(Plan plan, int number)
{
    public int Number => number;
    public string Plan => plan.Proposal.Name;
    public string? Stage => plan.Proposal.Goal.Stage;
    public Parameter Pollutant => plan.Model.Pollutant;
    public string Objective => plan.Proposal is PlanRules rules ? Setting.Snake(rules.Aim) : "scenario";
    [Judged] public PlanStatus Status => plan.Status;
    [TonnesPerYear] public double Present => plan.Total.Present;
    [TonnesPerYear] public double Load => plan.Total.Planned;
    [TonnesPerYear] public double Cut => plan.Total.Cut;
    [Percent] public double? CutPercent => Publication.Percent(Cut, Present);

    /// <summary>A plan that misses its targets holds nothing back under them.</summary>
    [Percent] public double? Margin => plan is { Proposal: PlanRules, Status: <= PlanStatus.NoWorse } ? 100 * plan.Margin : null;
    [TonnesPerYear] public double? Capacity => Publication.Finite(plan.Headroom) * Load;
    public ScoreKind? ScoreOf => plan.ScoreOf;
    public double? Score => Math.Abs(plan.Score ?? 1) < 1e-12 ? 0 : plan.Score;
    public int FailingPlaces => plan.FailingPlaces.Count();
    [SquareKilometres] public double FailingArea => plan.AreaOverLimits / 1e6;
    [SquareKilometres] public double FinalFailingArea => Domains.Allocation.FailingArea.Together(plan.FinalFailingAreas) / 1e6;
    [Judged] public bool Confirmed => plan.Confirmed;
    [Percent] public double? ForwardDifference => plan.Conditions.Zip(plan.Forward, Difference).Max();
    [Percent] public double? Probability => 100 * plan.Reliability?.Probability;
    [Percent] public double? NeededMargin => 100 * plan.Reliability?.NeededMargin;
    public Text? BindingSeason => plan.BindingSeason?.Name;
    public int FailingUncorrected =>
        plan.Wanted.Where(row => row.IsSet && !row.IsMetBy(plan.Model.Uncorrected(row, plan.Loads))).DistinctBy(row => row.Place).Count();

    internal Plan Of => plan;

    /// <summary>Between the forward run and the superposed responses, as a share of the concentration.</summary>
    private double? Difference(Condition condition, double forward) =>
        Publication.Percent(Math.Abs(forward - condition.Value(plan.Loads)), condition.Value(plan.Loads));
}

/// <summary>The columns that say which plan a row is of.</summary>
internal abstract class PlanColumns(Plan plan)
{
    public string Plan => plan.Proposal.Name;
    public string? Stage => plan.Proposal.Goal.Stage;
    public Parameter Pollutant => plan.Model.Pollutant;

    internal Plan Of => plan;
}

internal sealed record PlanVersionRow(string Plan, string Version);

internal sealed class PlanLoadRow(Plan plan, Source source, LoadChange change, string version) : PlanColumns(plan)
{
    public string Id => source.Id;
    public string Source => source.Name;
    public string Sector => source.Sector;
    public string District => source.District;
    [TonnesPerYear] public double Present => change.Present;
    [TonnesPerYear] public double Load => change.Planned;
    [TonnesPerYear] public double Cut => change.Cut;
    [Percent] public double? CutPercent => Publication.Percent(Cut, Present);
    public string Version => version;
}

internal sealed class PlanTotalRow(Plan plan, LoadGrouping kind, string name, LoadChange change) : PlanColumns(plan)
{
    public LoadGrouping Kind => kind;
    public string Name => name;
    [TonnesPerYear] public double Present => change.Present;
    [TonnesPerYear] public double Load => change.Planned;
    [TonnesPerYear] public double Cut => change.Cut;
    [Percent] public double? CutPercent => Publication.Percent(Cut, Present);
}

internal sealed class PlanSeasonRow(Plan plan, JudgedSeason season) : PlanColumns(plan)
{
    public Text Season => season.Name;
    [TonnesPerYear] public double? Capacity => Publication.Finite(Of.HeadroomIn(season)) * Of.Total.Planned;
    public int FailingPlaces =>
        Of.Wanted.Where((row, k) => row.Season == season && !row.IsMetBy(Of.Forward[k])).DistinctBy(row => row.Place).Count();
    [Judged] public bool Complies => FailingPlaces == 0;
    public bool Binds => season == Of.BindingSeason;
}

/// <param name="rows">The plan's conditions for one place and indicator in its worst season: the days and layers.</param>
internal sealed class PlanPointRow(Plan plan, int[] rows) : PlanColumns(plan)
{
    private readonly Condition held = plan.Conditions[rows[0]], wanted = plan.Wanted[rows[0]];

    public Parameter Parameter => held.Indicator.Parameter;
    public string Place => held.Place.Name;
    public PlaceKind Kind => held.Place.Kind;
    public string Unit => Parameter.Unit;
    [AsGiven] public double Target => wanted.Shown(wanted.Limit);
    public bool TargetIsSet => wanted.IsSet;
    public double? StagedTarget => held.Limit == wanted.Limit ? null : held.Shown(held.Limit);
    public double Present => held.Shown(rows.Max(row => Of.Conditions[row].Value(Of.Model.Responses.Present)));
    public double Superposed => held.Shown(rows.Max(row => Of.Conditions[row].Value(Of.Loads)));
    public double Forward => held.Shown(rows.Max(row => Of.Forward[row]));
    [Judged] public bool Complies => wanted.IsMetBy(rows.Max(row => Of.Forward[row]));
    public Text Season => held.Season.Name;
    public double Uncorrected => held.Shown(rows.Max(row => Of.Model.Uncorrected(Of.Conditions[row], Of.Loads)));
}

/// <param name="days">The conditions of one place and indicator that bind.</param>
internal sealed class BindingRow(Plan plan, (Condition Condition, double ShadowPrice)[] days) : PlanColumns(plan)
{
    private readonly Condition first = days[0].Condition;

    public Coordinate Geometry => first.Place.Position;
    public Parameter Parameter => first.Indicator.Parameter;
    public string Name => first.Place.Name;
    public PlaceKind Kind => first.Place.Kind;
    public string Unit => Parameter.Unit;
    [AsGiven] public double Target => first.Shown(first.Limit);
    public ScoreKind? ScoreOf => Of.ScoreOf;
    public double? ShadowPrice => Publication.Finite(days.Sum(day => PerLimit(day.Condition, day.ShadowPrice)));
    public Text Season => first.Season.Name;

    /// <summary>From a price for one mg/L of room to one for a limit that is 1 % higher, which suits any unit.</summary>
    private double PerLimit(Condition condition, double price)
    {
        const double Step = 1e-6;
        var raised = condition with { Limit = condition.Limit * (1 + Step / condition.Indicator.Conversion.Exponent) };
        return price * (raised.Room(Of.Margin) - condition.Room(Of.Margin)) * 0.01 / Step;
    }
}

internal sealed class ShortfallRow(Plan plan, Shortfall shortfall) : PlanColumns(plan)
{
    private readonly Condition condition = shortfall.Condition;

    public Parameter Parameter => condition.Indicator.Parameter;
    public string Place => condition.Place.Name;
    public PlaceKind Kind => condition.Place.Kind;
    public ShortfallCause Cause => shortfall.Cause;
    public string Unit => Parameter.Unit;
    [AsGiven] public double Target => condition.Shown(condition.Limit);
    public double Background => condition.Shown(condition.Background);
    public double Lowest => condition.Shown(shortfall.Floor);
    public double StagedTarget => condition.Shown(shortfall.Staged);
    public Text Season => condition.Season.Name;
}

internal sealed class FailingAreaRow(Plan plan, FailingArea area, AllocationResult allocation, CellOutline outline) : PlanColumns(plan)
{
    private readonly ControlledWater water = allocation.Request.Water;

    public Geometry Geometry => outline.Of(area.Parts.Select(part => part.Cell).Distinct());
    public Parameter Parameter => area.Indicator.Parameter;
    public string Zones => water.Zoning.Names(area.Parts.SelectMany(part => water.Overlay.Regions[part.Region]).Distinct().Order());
    [SquareKilometres] public double Area => area.Area / 1e6;
    public string Unit => Parameter.Unit;
    public double Maximum => area.Peak;
    [Percent] public double? Background => Publication.Percent(area.Background, area.Background + area.Added.Sum());
    public string? LeadingSector => Leading(source => source.Sector)?.Key;
    [Percent]
    public double? SectorShare =>
        Leading(source => source.Sector) is { } most ? Publication.Percent(most.Value, area.Added.Sum()) : null;
    public string? LeadingSource => Leading(source => source.Name)?.Key;

    private KeyValuePair<string, double>? Leading(Func<Source, string> name)
    {
        var added = allocation.Sources.Zip(area.Added).AggregateBy(pair => name(pair.First), 0.0, (sum, pair) => sum + pair.Second);
        return added.MaxBy(item => item.Value) is { Value: > 0, Key.Length: > 0 } most ? most : null;
    }
}
