using System.Runtime.CompilerServices;
using GeoCapacity.Core.Grids;
using GeoCapacity.Hydro.Machine;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Carries as many tracers as a vector has lanes through stored flows, for the price of one. A step is a sweep along each axis
/// (<see cref="LineSweep"/>), then the rest (<see cref="Overflow"/>). The axes swap places every interval, and decay acts for
/// half an interval before and after, so both splittings are of second order.
/// </summary>
internal sealed unsafe class TransportSolver : IDisposable
{
    private readonly TransportCase problem;
    private readonly LineSweep[][] sweeps;
    private readonly Overflow overflow;
    private readonly AlignedFloats concentrations,
        loads,
        decay;
    private readonly (int At, CellLoad Load)[] entries;
    private readonly float[] levels,
        gained;
    private readonly (float Deep, float PerChannel, float Mean, float PerWhole)[] beds;
    private AlignedFloats? tally;

    /// <summary>Every cell starts at the open sea's concentration.</summary>
    public TransportSolver(TransportCase problem, Processors processors)
    {
        this.problem = problem;
        var (grid, cells) = (problem.Grid, problem.Grid.Cells.Length);
        Width = problem.Tracers.Count > NativeLanes.Count ? MostTracers(processors) : NativeLanes.Count;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(problem.Tracers.Count, Width);
        int[] loaded = [.. problem.Tracers.SelectMany(tracer => tracer.Loads).Select(load => load.Cell).Distinct()];
        overflow = new(problem, loaded);
        (concentrations, loads, decay) = (new((overflow.CleanRow + 1) * Width), new(loaded.Length * Width), new(Width));
        (levels, gained) = (new float[cells], new float[cells]);
        beds =
        [
            .. grid
                .Cells.Select(cell => cell.Bed)
                .Select(bed => ((float)bed.Deep, (float)(1 / (bed.Size * bed.DeepShare)), (float)bed.Mean, (float)(1 / bed.Size))),
        ];
        var rows = loaded.Index().ToDictionary(item => item.Item, item => item.Index);
        entries = [.. problem.Tracers.SelectMany((tracer, lane) => tracer.Loads.Select(load => (rows[load.Cell] * Width + lane, load)))];
        foreach (var (lane, tracer) in problem.Tracers.Index())
            for (var row = 0; row <= overflow.SeaRow; row++)
                this[row, lane] = (float)tracer.OpenSea.MilligramsPerLitre;

        Team = new(processors.ThreadsFor(cells));
        sweeps = [LineSweep.Along(FaceKind.East, grid, Team.Size), LineSweep.Along(FaceKind.North, grid, Team.Size)];
    }

    public int Width { get; }

    public ThreadTeam Team { get; }

    /// <summary>The rows of concentrations that change: the cells', and then the water's outside each open face.</summary>
    public int StateLength => overflow.SeaRow;

    /// <summary>Null until <see cref="Audit"/> is called.</summary>
    public MassBudget[]? Budgets { get; private set; }

    /// <summary>A concentration (mg/L).</summary>
    public ref float this[int cell, int tracer] => ref concentrations[cell * Width + tracer];

    public static int MostTracers(Processors processors) => processors.Wide ? WideLanes.Count : NativeLanes.Count;

    /// <summary>A tracer's mass (g) in cells of the given volumes.</summary>
    public double Mass(int tracer, float[] volumes)
    {
        var mass = 0.0;
        for (var cell = 0; cell < volumes.Length; cell++)
            mass += (double)volumes[cell] * this[cell, tracer];
        return mass;
    }

    /// <summary>From now on, sums each tracer's gains and losses and what passes each face, which takes time.</summary>
    public void Audit(float[] volumes)
    {
        Budgets = [.. problem.Tracers.Select((_, tracer) => new MassBudget { Start = Mass(tracer, volumes) })];
        tally = new(problem.Grid.Faces.Length * Width);
    }

    /// <summary>In an audit, the mass (g) that passed a face between two cells in the last interval.</summary>
    public float Passed(int face, int tracer) => tally![face * Width + tracer];

    /// <param name="index">The interval's number, which decides the loads and the order of the axes.</param>
    public void Advance(FlowInterval interval, int index, int steps)
    {
        foreach (var (lane, tracer) in problem.Tracers.Index())
            decay[lane] = (float)-double.ExpM1(-tracer.DecayPerDay * interval.Seconds / 2 / 86400);
        loads.Span.Clear();
        foreach (var (at, load) in entries)
            loads[at] += (float)load.GramsPerSecond(index);
        tally?.Span.Clear();
        CountDecay(interval.Before, before: true);
        if (Width == WideLanes.Count)
            Team.Run(member => Advance<WideLanes>(member, interval, index & 1, steps));
        else
            Team.Run(member => Advance<NativeLanes>(member, interval, index & 1, steps));
        CountDecay(interval.After, before: false);
    }

    public void Dispose() => Team.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance<T>(int member, FlowInterval interval, int firstAxis, int steps)
        where T : struct, ILanes<T>
    {
        var (from, end) = Team.Share(member, levels.Length);
        var (first, second) = (sweeps[firstAxis][member], sweeps[1 - firstAxis][member]);
        var seconds = (float)(interval.Seconds / steps);
        var mixing = (float)(problem.Dispersion * seconds);
        float* values = concentrations.Pointer,
            passed = tally is null ? null : tally.Pointer;
        for (var cell = from; cell < end; cell++)
        {
            var volume = (interval.Before[cell] + interval.After[cell]) / 2;
            levels[cell] = float.MinNative(
                beds[cell].Deep + volume * beds[cell].PerChannel,
                beds[cell].Mean + volume * beds[cell].PerWhole
            );
            gained[cell] = 0;
        }

        Decay<T>(from, end);
        Team.Meet();
        first.Plan(interval, levels, gained, steps, mixing);
        Team.Meet();
        second.Plan(interval, levels, gained, steps, mixing);
        Team.Meet();
        if (member == 0)
            overflow.Plan(interval, sweeps.SelectMany(axis => axis), levels, gained, steps, mixing);
        for (var step = 0; step < steps; step++)
        {
            foreach (var sweep in (ReadOnlySpan<LineSweep>)[first, second])
            {
                if (passed is null)
                    sweep.Apply<T, No>(values, step, passed);
                else
                    sweep.Apply<T, Yes>(values, step, passed);
                Team.Meet();
            }

            if (member == 0)
            {
                overflow.Carry<T>(values, loads.Pointer, step, seconds);
                CountExchange(seconds);
                if (passed is not null)
                    overflow.Tally<T>(values, passed);
                overflow.Mix<T>(values, interval, step, steps, passed);
            }

            Team.Meet();
        }

        Decay<T>(from, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decay<T>(int from, int end)
        where T : struct, ILanes<T>
    {
        if (!decay.Span.ContainsAnyExcept(0))
            return;
        var lost = T.Load(decay.Pointer);
        for (
            float* at = concentrations.Pointer + (nint)from * T.Count, stop = concentrations.Pointer + (nint)end * T.Count;
            at < stop;
            at += T.Count
        )
            T.Store(at, T.Load(at) - T.Load(at) * lost);
    }

    private void CountDecay(float[] volumes, bool before)
    {
        foreach (var (lane, budget) in (Budgets ?? []).Index().Where(item => decay[item.Index] > 0))
            budget.Decayed += Mass(lane, volumes) * (before ? decay[lane] : decay[lane] / (1.0 - decay[lane]));
    }

    private void CountExchange(float seconds)
    {
        if (Budgets is null)
            return;
        foreach (var (lane, budget) in Budgets.Index())
        {
            for (var row = lane; row < loads.Length; row += Width)
                budget.Loaded += (double)loads[row] * seconds;
            foreach (var (cell, volume, _, _) in overflow.Ebb)
                budget.Exported += (double)volume * this[cell, lane];
            foreach (var (row, volume) in overflow.Flood)
                budget.Imported += (double)volume * this[row, lane];
        }
    }
}
