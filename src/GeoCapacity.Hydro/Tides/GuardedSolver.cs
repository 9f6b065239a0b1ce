using GeoCapacity.Hydro.Machine;

namespace GeoCapacity.Hydro.Tides;

/// <summary>A tide solver that shortens its step when the currents grow faster than it allowed for, as they do towards springs.</summary>
internal sealed class GuardedSolver(TideCase tide, TidalRange range, CellVelocities velocities, Processors processors) : IDisposable
{
    /// <summary>Past this strain, or after this many cuts, the flow may be spoilt already.</summary>
    private const double MostStrain = 1.15, MostCuts = 8;

    private double strain;
    private int cuts;

    public TideSolver Solver { get; private set; } = new(tide, range, TideSchedule.Tick, processors);

    public TideSnapshot Snapshot { get; } = new(tide, velocities);

    /// <summary>Takes a snapshot. The solver's fluxes must be collected before it next advances, as it may then be replaced.</summary>
    public bool IsSound()
    {
        strain = Snapshot.Take(Solver);
        return strain <= (cuts < MostCuts ? MostStrain : 1);
    }

    public void Advance()
    {
        if (strain > 1)
        {
            using var old = Solver;
            tide = tide with { Courant = tide.Courant * 0.95 / strain };
            Solver = new(tide, range, TideSchedule.Tick, processors) { Began = old.Time };
            Solver.Start(cell => old.Level(cell), face => old.Velocity(face));
            (strain, cuts) = (0, cuts + 1);
        }

        Solver.Advance();
    }

    public void Dispose() => Solver.Dispose();
}
