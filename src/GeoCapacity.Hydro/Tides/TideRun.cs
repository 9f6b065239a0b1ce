using System.Runtime.InteropServices;
using GeoCapacity.Hydro.Harmonics;
using GeoCapacity.Hydro.Layers;

namespace GeoCapacity.Hydro.Tides;

/// <summary>
/// Runs a tide through its spin-up and cycle, and writes the cycle's fluxes for transport. If it goes unstable in spite of
/// <see cref="GuardedSolver"/>, it begins again with more room and a shorter step. If that does not help, it stops and says where.
/// </summary>
/// <param name="Probes">Cells whose series are wanted.</param>
internal sealed record TideRun(TideCase Tide, TideSchedule Schedule, IReadOnlyList<Candidate> Candidates, IReadOnlyList<int> Probes)
{
    private const int MostRestarts = 2;

    public CrossSection[] Sections { get; init; } = [];

    /// <summary>The intervals of the cycle at whose ends every cell is wanted.</summary>
    public int[] Frames { get; init; } = [];

    /// <summary>The layer whose current the frames show; null for the mean over the depth.</summary>
    public int? FrameLayer { get; init; }

    /// <param name="fluxes">Receives, for each interval, the volume through each face and then each inflow, as floats; or a
    /// <see cref="LayerRecord"/>.</param>
    /// <param name="progress">Told the share that is done.</param>
    public TideResult Execute(Stream fluxes, Processors processors, Action<double> progress, CancellationToken cancel)
    {
        var (tide, range) = (Tide, TidalRange.Expected(Tide.Sea, Schedule.End));
        var velocities = new CellVelocities(tide.Grid, processors);
        int? unstable = null;
        for (var restarts = 0; ; restarts++)
        {
            using var guard = new GuardedSolver(tide, range, velocities, processors);
            if (Attempt(guard, velocities, fluxes, processors, progress, cancel) is { } result)
                return result with { Restarts = restarts, UnstableCell = unstable };
            var (solver, snapshot) = (guard.Solver, guard.Snapshot);
            unstable = snapshot.WorstCell;
            if (restarts == MostRestarts)
            {
                var where = tide.Grid.Centre(snapshot.WorstCell);
                var cell = tide.Grid.Cells[snapshot.WorstCell];
                throw new InputException([
                    new(
                        Severity.Error,
                        null,
                        Say.Text("tide.unstable", solver.Time / 3600, where.X, where.Y, cell.Depth, solver.Step.Seconds, tide.Courant / 2)
                    )
                    {
                        At = (where.X, where.Y),
                    },
                ]);
            }

            (tide, range) = (tide with { Courant = 0.75 * tide.Courant }, range.Widened());
            fluxes.SetLength(0);
        }
    }

    private TideResult? Attempt(
        GuardedSolver guard,
        CellVelocities velocities,
        Stream fluxes,
        Processors processors,
        Action<double> progress,
        CancellationToken cancel
    )
    {
        const int TicksPerInterval = TideSchedule.Interval / TideSchedule.Tick;
        var (grid, intervals) = (Tide.Grid, Schedule.SpinUp + Schedule.Cycle);
        var ticks = intervals * TicksPerInterval;
        ProbeSeries[] probes =
        [
            .. Probes.Select(cell => new ProbeSeries(cell, new float[ticks + 1], new float[ticks + 1], new float[ticks + 1])
            {
                ByLayer =
                [
                    .. Enumerable
                        .Range(0, Tide.Layers?.Count ?? 0)
                        .Select(_ => new CurrentField(new float[ticks + 1], new float[ticks + 1])),
                ],
            }),
        ];
        void Sample(int tick)
        {
            foreach (var (cell, level, east, north) in probes)
                (level[tick], (east[tick], north[tick])) = (guard.Solver.Level(cell), velocities.At(cell, guard.Solver));
            foreach (var probe in probes)
                foreach (var (layer, series) in probe.ByLayer.Index())
                    (series.East[tick], series.North[tick]) = guard.Layers!.Current(probe.Cell, layer);
        }

        bool Advance(int interval)
        {
            for (var tick = 1; tick <= TicksPerInterval; tick++)
            {
                cancel.ThrowIfCancellationRequested();
                guard.Advance();
                Sample(interval * TicksPerInterval + tick);
            }

            progress((interval + 1.0) / intervals);
            return guard.IsSound();
        }

        Sample(0);
        for (var interval = 0; interval < Schedule.SpinUp; interval++)
            if (!Advance(interval))
                return null;

        var passed = new float[grid.Faces.Length + Tide.Inflows.Count];
        int[] open = [.. Tide.Sea.Weights.Keys, .. Tide.Discharges.Weights.Keys];
        double[] Volumes() => processors.Map(grid.Cells.Length, guard.Solver.Volume);
        var start = Volumes();
        var recorder = new CycleRecorder(guard.Snapshot, Schedule, Candidates);
        var flows = Array.ConvertAll(Sections, _ => new float[Schedule.Cycle]);
        var frames = new List<TideFrame>();
        var layers = guard.Layers is null ? null : new LayerRecorder(guard.Layers);
        guard.Collect(passed);
        for (var interval = Schedule.SpinUp; interval < intervals; interval++)
        {
            if (!Advance(interval))
                return null;
            fluxes.Write(MemoryMarshal.AsBytes(guard.Collect(passed).AsSpan()));
            layers?.Add();
            foreach (var (section, series) in Sections.Zip(flows))
                series[interval - Schedule.SpinUp] = (float)(section.Sum(face => passed[face]) / TideSchedule.Interval);
            if (Frames.Contains(interval - Schedule.SpinUp))
            {
                var frame = guard.Snapshot.Frame(guard.Solver);
                frames.Add(FrameLayer is { } shown ? frame with { Current = guard.Layers!.Currents(shown) } : frame);
            }

            recorder.Add(
                passed[grid.Faces.Length..].Sum(volume => (double)volume) - open.Sum(face => (double)passed[face]),
                guard.Solver.Team
            );
        }

        return new()
        {
            Schedule = Schedule,
            StepSeconds = guard.Solver.Step.Seconds,
            Restarts = 0,
            StartVolumes = start,
            VolumeError = Math.Abs(Volumes().Sum() - start.Sum() - recorder.Stored) / start.Sum(),
            Days = recorder.Days(),
            Harmonics = recorder.Harmonics(processors),
            GreatestSpeed = recorder.GreatestSpeed,
            Residual = recorder.Residual(),
            Flood = recorder.Flood,
            Ebb = recorder.Ebb,
            Probes = probes,
            SectionFlows = flows,
            Frames = [.. frames],
            Layers = layers?.Means(),
            AllowedSteps = guard.Solver.Step.Allowed,
        };
    }
}
