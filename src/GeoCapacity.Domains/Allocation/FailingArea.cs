using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Quality;

namespace GeoCapacity.Domains.Allocation;

/// <summary>A connected stretch of controlled water that is over a goal's set limits under a plan.</summary>
/// <param name="Peak">In the indicator's unit.</param>
/// <param name="Added">What each source adds to the mean over it (mg/L), on the worst day of the worst season.</param>
/// <param name="Background">The mean over it (mg/L).</param>
internal sealed record FailingArea(Indicator Indicator, ZonePart[] Parts, double Peak, double[] Added, double Background)
{
    /// <summary>Fields are floats, so a cell on its limit may pass it by this share.</summary>
    public const double Rounding = 1e-5;

    /// <summary>m².</summary>
    public double Area => Parts.Sum(part => part.Area);

    /// <summary>The water (m²) that any of them covers.</summary>
    public static double Together(IEnumerable<FailingArea> areas) => areas.SelectMany(area => area.Parts).Distinct().Sum(part => part.Area);

    public static List<FailingArea> All(ControlledWater water, Plan plan, TargetSet goal)
    {
        var (grid, overlay) = (water.Grid, water.Overlay);
        var responses = plan.Model.Responses;
        var added = responses.Of(plan.Loads);
        var areas = new List<FailingArea>();
        foreach (var indicator in plan.Model.Indicators)
        {
            var values = indicator.BySeason(added);
            var limits = plan.Model.Limits(indicator, goal, overlay);
            var worstDays = new Dictionary<ZonePart, int>();
            foreach (var (k, part) in overlay.Parts.Index())
            {
                bool Fails(int season) => values[season][part.Cell] > limits[season][k] * (1 + Rounding);
                var days = Enumerable.Range(0, values.Length).Where(Fails)
                    .SelectMany(season => Enumerable.Range(season * responses.DaysEach, responses.DaysEach));
                if (days.Any())
                    worstDays[part] = days.MaxBy(day => indicator.Value(added, day, part.Cell));
            }

            var failing = worstDays.Keys.Select(part => part.Cell).ToHashSet();
            var sets = new DisjointSets(grid.Cells.Length);
            foreach (var face in grid.Faces.Where(face => failing.Contains(face.From) && failing.Contains(face.To)))
                sets.Join(face.From, face.To);
            foreach (var joined in worstDays.GroupBy(item => sets.Find(item.Key.Cell)))
            {
                var total = joined.Sum(item => item.Key.Area);
                double Mean(Func<int, int, double> value) => joined.Sum(item => item.Key.Area * value(item.Value, item.Key.Cell)) / total;
                double Scale(int day, int cell) =>
                    added[day][cell] > 0 ? indicator.CorrectionAt(day, cell).Apply(added[day][cell]) / added[day][cell] : 0;
                var peak = indicator.Conversion.ToTarget(joined.Max(item => indicator.Value(added, item.Value, item.Key.Cell)));
                var bySource = responses.Units.Zip(plan.Loads, (unit, load) =>
                    load * Mean((day, cell) => Scale(day, cell) * unit[day][cell])
                );
                var background = Mean((day, cell) => indicator.Background[day][cell]);
                areas.Add(new(indicator, [.. joined.Select(item => item.Key)], peak, [.. bySource], background));
            }
        }

        return [.. areas.OrderByDescending(area => area.Area)];
    }
}
