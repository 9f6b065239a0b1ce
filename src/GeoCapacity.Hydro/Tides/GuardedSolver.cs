using GeoCapacity.Hydro.Layers;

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

    /// <summary>Null for the depth-averaged model.</summary>
    public LayeredFlow? Layers => tide.Layers is null ? null : field ??= new(tide, Solver, velocities, processors);

    /// <summary>Gives what has passed since the last call.</summary>
    /// <param name="passed">See <see cref="TideSolver.Collect"/>.</param>
    /// <returns>What is to be stored: the same, or with layers a <see cref="LayerRecord"/>.</returns>
    public float[] Collect(float[] passed)
    {
        if (Layers is not null)
            return Layers.Collect(passed);
        Solver.Collect(passed);
        return passed;
    }

    /// <summary>Takes a snapshot. The solver's fluxes must be collected before it next advances, as it may then be replaced.</summary>
    public bool IsSound()
    {
        strain = Snapshot.Take(Solver);
        return strain <= (cuts < MostCuts ? MostStrain : 1) && Layers?.IsSound != false;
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

        if (Layers is null)
            Solver.Advance();
        else
            Layers.Advance(Solver);
    }

    public void Dispose()
    {
        Layers?.Dispose();
        Solver.Dispose();
    }
}
