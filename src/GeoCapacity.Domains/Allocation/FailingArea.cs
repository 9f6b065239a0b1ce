using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Quality;

namespace GeoCapacity.Domains.Allocation;

/// <summary>A connected stretch of controlled water that is over its goal's set limits under a plan.</summary>
/// <param name="Peak">In the indicator's unit.</param>
/// <param name="Added">What each source adds to the mean over it (mg/L), on the worse day.</param>
/// <param name="Background">The mean over it (mg/L).</param>
internal sealed record FailingArea(Indicator Indicator, ZonePart[] Parts, double Peak, double[] Added, double Background)
{
    /// <summary>Fields are floats, so a cell on its limit may pass it by this share.</summary>
    public const double Rounding = 1e-5;

    /// <summary>m².</summary>
    public double Area => Parts.Sum(part => part.Area);

    public static List<FailingArea> All(ControlledWater water, Plan plan)
    {
        var (grid, overlay) = (water.Grid, water.Overlay);
        var responses = plan.Model.Responses;
        var added = responses.Of(plan.Loads);
        var areas = new List<FailingArea>();
        foreach (var indicator in plan.Model.Indicators)
        {
            var values = indicator.Statistic(added);
            var limits = Array.ConvertAll(overlay.Regions, zones => indicator.Limit(plan.Proposal.Goal, zones));
            var parts = Array.FindAll(overlay.Parts, part => values[part.Cell] > limits[part.Region] * (1 + Rounding));
            var failing = parts.Select(part => part.Cell).ToHashSet();
            var sets = new DisjointSets(grid.Cells.Length);
            foreach (var face in grid.Faces.Where(face => failing.Contains(face.From) && failing.Contains(face.To)))
                sets.Join(face.From, face.To);
            int Worse(int cell) =>
                Enumerable.Range(0, added.Days.Length).First(day => added[day][cell] + indicator.Background[day][cell] == values[cell]);
            foreach (var joined in parts.GroupBy(part => sets.Find(part.Cell)))
            {
                var total = joined.Sum(part => part.Area);
                double Mean(DayMeans days) => joined.Sum(part => part.Area * days[Worse(part.Cell)][part.Cell]) / total;
                var peak = indicator.Conversion.ToTarget(joined.Max(part => values[part.Cell]));
                double[] bySource = [.. responses.Units.Zip(plan.Loads, (unit, load) => load * Mean(unit))];
                areas.Add(new(indicator, [.. joined], peak, bySource, Mean(indicator.Background)));
            }
        }

        return [.. areas.OrderByDescending(area => area.Area)];
    }
}
