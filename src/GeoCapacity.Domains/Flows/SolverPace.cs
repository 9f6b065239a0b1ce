using GeoCapacity.Hydro.Machine;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Flows;

/// <summary>How long the solvers will take on this machine, from timing a little of a study's own tide.</summary>
/// <param name="Tide">The seconds of one season's tide on one thread.</param>
/// <param name="Dispersion">The greatest that is expected (m²/s).</param>
internal sealed record SolverPace(TidePlan Plan, double Tide, TransportPace Transport, double Dispersion, int Threads)
{
    /// <summary>A periodic state takes about this many cycles.</summary>
    private const double Cycles = 3.3;

    /// <summary>The threads speed up independent parts, and one part, by about their number to these powers.</summary>
    private const double Apart = 0.85, Together = 0.3;

    /// <summary>The tide's time over that of its steps on still water.</summary>
    private const double Recording = 1.4;

    /// <summary>What each layer adds to the tide's time, as a share of the depth-averaged model's.</summary>
    private const double LayerCost = 1.2;

    /// <summary>The current (m/s) and the depth (m) that shear dispersion is taken to have.</summary>
    private const double Current = 0.7, Channel = 10;

    public static SolverPace Of(TidePlan plan, EstuaryDispersion law, int threads)
    {
        var (problem, schedule) = (plan.Run.Tide, plan.Run.Schedule);
        var range = TidalRange.Expected(problem.Sea, schedule.End);
        using var solver = new TideSolver(problem, range, TideSchedule.Tick, new(1));
        var fastest = Timing.Fastest(solver.Advance)[0];
        var greatest = law.Constant + (law.Density > 0 ? EstuaryDispersion.MostAdded : law.Shear * Current * Channel);
        var layered = problem.Layers is null ? 1 : 1 + LayerCost * problem.LayerCount;
        var tide = Recording * fastest * schedule.End / TideSchedule.Tick * layered;
        return new(plan, tide, TransportPace.On(problem.Grid), greatest, threads);
    }

    /// <summary>The time of some independent parts, each of so many seconds on one thread.</summary>
    public double Of(int parts, double seconds)
    {
        double atOnce = Math.Clamp(parts, 1, Threads);
        return parts * seconds / Math.Pow(atOnce, Apart) / Math.Pow(Threads / atOnce, Together);
    }

    /// <summary>The time of some independent searches for the periodic state, each of so many tracers.</summary>
    public double Searches(int runs, int tracers, double cycles = Cycles)
    {
        var parts = Math.Clamp(Threads / Math.Max(runs, 1), 1, Math.Max(tracers / WideLanes.Count, 1));
        return Of(runs * parts, cycles * Cycle((tracers + parts - 1) / parts, []));
    }

    /// <summary>The seconds of a cycle on one thread.</summary>
    /// <param name="nests">The size (m) and the number of any further cells.</param>
    public double Cycle(int tracers, IEnumerable<(double Size, double Count)> nests)
    {
        var grid = Plan.Bay.Grid;
        var cells = grid.Cells.CountBy(cell => grid.Blocks[cell.Block].CellSize).Select(own => (own.Key, (double)own.Value));
        return Plan.Run.Schedule.Cycle
            * Transport.Interval([.. cells, .. nests], TideSchedule.Interval, Dispersion, Plan.Run.Tide.LayerCount, tracers);
    }
}
