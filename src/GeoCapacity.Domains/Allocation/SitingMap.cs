using GeoCapacity.Domains.Quality;
using GeoCapacity.Hydro.Transport;
using MathNet.Numerics.Statistics;

namespace GeoCapacity.Domains.Allocation;

/// <summary>The further load (t/a) that a cell could receive, and the condition that stops it; the ceiling and null if none does.</summary>
internal readonly record struct SpareLoad(double Load, Condition? Binding);

/// <summary>
/// The further steady load that each cell could receive, on top of a plan's loads, before a control point or a sensitive area breaks
/// its limit. One backward run for each place and day gives its response to every cell.
/// </summary>
/// <param name="Basis">The plan, with only the conditions that count here and their limits as they count here.</param>
/// <param name="Adjoints">For each condition, by cell: mg/L for each g/s.</param>
internal sealed record SitingMap(Plan Basis, float[][] Adjoints)
{
    /// <summary>The ceiling is this many times today's total load, or the controlled water's median if that is more.</summary>
    private const double Ample = 100;

    /// <summary>
    /// Downstream of every control point the load would be astronomical, and would mean only that none of them limits it. The map
    /// stops at this load (t/a).
    /// </summary>
    public double Ceiling { get; private init; } = double.PositiveInfinity;

    /// <summary>By cell, under the plan's own loads.</summary>
    public SpareLoad[] Cells { get; private init; } = [];

    /// <summary>The loads (t/a) of the controlled water, the least first.</summary>
    public double[] Controlled { get; private init; } = [];

    public double Median => Controlled[Controlled.Length / 2];

    /// <summary>The places that the plan's loads already bring to their limits.</summary>
    public List<string> FullPlaces =>
        [.. Basis.Conditions.Where(row => row.Value(Basis.Loads) >= row.Limit * (1 - 1e-6)).Select(row => row.Place.Name).Distinct()];

    /// <param name="tolerance">The share by which water that has no set limit may get worse.</param>
    public static SitingMap[] All(IEnumerable<Plan> bases, double tolerance, ControlledWater water, SeasonRuns runs)
    {
        Condition Eased(Condition condition) => condition.IsSet ? condition : condition with { Limit = condition.Limit * (1 + tolerance) };
        var plans = bases.Select(plan => plan with { Conditions = [.. Deciding(plan).Select(Eased)] }).ToList();
        // Two control points in one cell, pollutants that decay alike, and seasons on the same flows share a run.
        static (int Tide, double Decay, int Day, object Where) Key(Plan plan, Condition condition) =>
            (
                condition.Season.Tide.Number,
                plan.Model.Responses.Tracer.DecayPerDay,
                condition.Day % plan.Model.Responses.DaysEach,
                condition.Place.Parts is [var only] ? only.Cell : condition.Place
            );
        var lanes = plans
            .SelectMany(plan => plan.Conditions, (plan, row) => (Key: Key(plan, row), row.Season, row.Place))
            .DistinctBy(lane => lane.Key)
            .ToList();
        var receptors = lanes.Select(lane =>
            (lane.Season, new Receptor(lane.Key.Decay, lane.Key.Day, [.. lane.Place.Parts.Select(part => (part.Cell, part.Weight))]))
        );
        var fields = runs.Backward("siting", Say.Text("step.siting"), [.. receptors]);
        var byKey = lanes.Zip(fields).ToDictionary(pair => pair.First.Key, pair => pair.Second);
        return [
            .. plans.Select(plan => new SitingMap(plan, Array.ConvertAll(plan.Conditions, row => byKey[Key(plan, row)])).Capped(water))
        ];
    }

    /// <param name="loads">What the sources discharge meanwhile.</param>
    public SpareLoad[] Allowable(double[] loads)
    {
        var responses = Basis.Model.Responses;
        var gramsPerSecond = Load.FromTonnesPerYear(1).GramsPerSecond;
        SpareLoad[] cells = [.. Enumerable.Repeat(new SpareLoad(Ceiling, null), responses.Sea[0].Length)];
        foreach (var (condition, adjoint) in Basis.Conditions.Zip(Adjoints))
        {
            var slack = Math.Max(condition.Room(0) - condition.Modelled(loads), 0) / gramsPerSecond;
            for (var cell = 0; cell < cells.Length; cell++)
                if (adjoint[cell] > 0 && slack / adjoint[cell] < cells[cell].Load)
                    cells[cell] = new(slack / adjoint[cell], condition);
        }

        return cells;
    }

    /// <summary>
    /// Where every layer is judged, a run for each would take too long: the surface, the bed and the worst between stand for all.
    /// </summary>
    private static IEnumerable<Condition> Deciding(Plan plan)
    {
        var conditions = Array.FindAll(plan.Conditions, condition => condition.Place.Kind != PlaceKind.Cell);
        var each = plan.Model.Responses.DaysEach;
        var worst = conditions
            .GroupBy(condition => (condition.Subject, condition.Season, condition.Day % DaySampling.Days))
            .Select(layers => layers.MinBy(condition => condition.Limit - condition.Value(plan.Loads)))
            .ToHashSet();
        return conditions.Where(condition =>
            worst.Contains(condition) || condition.Day % each < DaySampling.Days || condition.Day % each >= each - DaySampling.Days
        );
    }

    private SitingMap Capped(ControlledWater water)
    {
        var controlled = water.Overlay.Cells();
        var allowable = Allowable(Basis.Loads);
        var median = controlled.Select(cell => allowable[cell].Load).Where(double.IsFinite).DefaultIfEmpty().Median();
        var scale = Math.Max(Basis.Model.Responses.Present.Sum(), median);
        var capped = scale > 0 ? this with { Ceiling = Ample * scale } : this;
        var cells = capped.Allowable(Basis.Loads);
        var loads = controlled.Where(cell => water.Grid.Cells[cell].WetArea > 0).Select(cell => cells[cell].Load).Where(double.IsFinite);
        return capped with { Cells = cells, Controlled = [.. loads.Order().DefaultIfEmpty(double.NaN)] };
    }
}
