namespace GeoCapacity.Hydro.Transport;

/// <summary>How long transport takes on one thread of this machine, from timing a few steps on still water.</summary>
/// <param name="CellStep">The seconds of one cell's step, for a wide vector of tracers.</param>
/// <param name="NarrowStep">The same for as many as the runtime's own vector holds.</param>
internal sealed record TransportPace(double CellStep, double NarrowStep)
{
    /// <summary>Reading an interval and planning its steps cost about this many steps.</summary>
    private const double Planning = 3;

    /// <summary>The current (m/s) that sets the steps, on average over a tide.</summary>
    private const double Current = 0.4;

    public static TransportPace On(WaterGrid grid)
    {
        const int Steps = 8;
        TransportSolver Solver(int lanes) => new(new(grid, [], 0, [.. Enumerable.Repeat(new Tracer(0, new(1), []), lanes)]), new(1));
        using TransportSolver wide = Solver(WideLanes.Count), narrow = Solver(NativeLanes.Count);
        var volumes = Array.ConvertAll(grid.Cells, cell => (float)cell.Bed.Size);
        var still = new FlowInterval(new float[grid.Faces.Length], volumes, volumes, 1);
        var seconds = Timing.Fastest(() => wide.Advance(still, 0, Steps), () => narrow.Advance(still, 0, Steps));
        var cellSteps = (Steps + 1.0) * grid.Cells.Length;
        return new(seconds[0] / cellSteps, seconds[1] / cellSteps);
    }

    /// <summary>The seconds of an interval of a given length (s).</summary>
    /// <param name="cells">How many there are of each size (m).</param>
    /// <param name="dispersion">The greatest (m²/s).</param>
    public double Interval(IEnumerable<(double Size, double Count)> cells, double seconds, double dispersion, int layers, int tracers)
    {
        var (vectors, groups) = (Math.Ceiling((double)tracers / WideLanes.Count), Math.Ceiling(tracers / (4.0 * WideLanes.Count)));
        double Steps(double size, double swept) => Math.Max(seconds * (Current + 2 * swept / size) / size, 1.5);
        double Least(double size) =>
            layers > 1
                ? 2 * Steps(cells.Min(own => own.Size), dispersion)
                : Math.Min(Steps(size, dispersion), Steps(size, StrongDispersion.MostSwept(size)) + StrongDispersion.Cost);
        var stepping = vectors * (tracers > NativeLanes.Count ? CellStep : NarrowStep);
        return layers * cells.Sum(own => own.Count * (groups * Planning * NarrowStep + stepping * Least(own.Size)));
    }
}
