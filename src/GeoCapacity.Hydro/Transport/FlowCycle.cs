using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using GeoCapacity.Hydro.Layers;

namespace GeoCapacity.Hydro.Transport;

/// <summary>The volume (m³) through each face and then each inflow over some time, and each cell's volume before and after.</summary>
internal sealed record FlowInterval(float[] Passed, float[] Before, float[] After, double Seconds)
{
    /// <summary>The same by layer, as a <see cref="LayerRecord"/>. Null for the depth-averaged model.</summary>
    public float[]? Layers { get; init; }
}

/// <summary>
/// A tide's stored fluxes, replayed for transport. Volumes are summed from the fluxes themselves, in double precision, so the two
/// agree exactly. A real tide never quite repeats, so the cycle ends with an interval of no duration that moves the water back to
/// where it began (<see cref="CycleClosure"/>). No volume then drifts, however often it is repeated.
/// </summary>
internal sealed class FlowCycle
{
    /// <summary>Water (m) left in a dry cell, so that it always has a concentration.</summary>
    private const double Film = 0.001;

    private readonly (int From, int To)[] ends;
    private readonly double[] start, end;
    private readonly float[] closing;
    private readonly Dictionary<object, object> known = [];
    private Stream fluxes;

    /// <param name="fluxes">As a tide run writes them.</param>
    public FlowCycle(WaterGrid grid, int[] inflowCells, Stream fluxes, double intervalSeconds, double[] startVolumes, int layers = 1)
    {
        Record = new(grid, inflowCells.Length, layers);
        Grid = grid;
        InflowCells = inflowCells;
        IntervalSeconds = intervalSeconds;
        this.fluxes = fluxes;
        var sea = grid.Cells.Length;
        ends = [.. grid.Faces.Select(face => (face.From, face.To < 0 ? sea : face.To)), .. inflowCells.Select(cell => (sea, cell))];
        Intervals = (int)(fluxes.Length / sizeof(float) / Record.Length);

        double[] volumes = [.. startVolumes, 0], least = [.. startVolumes], wide = new double[ends.Length];
        var (passed, stored) = (new float[ends.Length], Buffer());
        (Net, Gross) = (new double[ends.Length], new double[ends.Length]);
        (MeanVolumes, TotalVolumes) = (new double[sea], new double[Intervals + 1]);
        TotalVolumes[0] = TensorPrimitives.Sum<double>(startVolumes);
        for (var interval = 0; interval < Intervals; interval++)
        {
            Read(interval, passed, stored);
            Move(passed, volumes);
            TotalVolumes[interval + 1] = TotalVolumes[0] - volumes[sea];
            TensorPrimitives.Min<double>(least, volumes.AsSpan(..sea), least);
            TensorPrimitives.MultiplyAdd<double>(volumes.AsSpan(..sea), 1.0 / Intervals, MeanVolumes, MeanVolumes);
            TensorPrimitives.ConvertTruncating<float, double>(passed, wide);
            TensorPrimitives.MultiplyAdd<double>(wide, 1 / Seconds, Net, Net);
            TensorPrimitives.Abs<double>(wide, wide);
            TensorPrimitives.MultiplyAdd<double>(wide, 1 / Seconds, Gross, Gross);
        }

        start = [.. startVolumes.Select((volume, cell) => volume + Math.Max(0, Film * grid.Cells[cell].Bed.Size - least[cell])), 0];
        MeanVolumes = [.. MeanVolumes.Select((volume, cell) => volume + start[cell] - startVolumes[cell])];
        double[] wanted = [.. startVolumes.Select((volume, cell) => volume - volumes[cell])];
        closing = [.. CycleClosure.Fluxes(grid, Gross, wanted).Select(volume => (float)volume), .. new float[inflowCells.Length]];
        for (var k = 0; k < closing.Length; k++)
            (Net[k], Gross[k]) = (Net[k] + closing[k] / Seconds, Gross[k] + Math.Abs(closing[k]) / Seconds);
        end = [.. start.Select((volume, cell) => cell < sea ? volume - wanted[cell] : 0)];
        Move(closing, end);
        ClosingDepth = wanted.Sum(Math.Abs) / grid.Cells.Sum(cell => cell.WetArea);
    }

    public WaterGrid Grid { get; }

    public LayerRecord Record { get; }

    public int[] InflowCells { get; }

    public double IntervalSeconds { get; }

    /// <summary>Not counting the closing one.</summary>
    public int Intervals { get; }

    /// <summary>How far the level is moved to close the cycle, on average (m).</summary>
    public double ClosingDepth { get; }

    public double Seconds => Intervals * IntervalSeconds;

    /// <summary>The mean flow (m³/s) through each face and then each inflow. It adds to no cell's volume.</summary>
    public double[] Net { get; }

    /// <summary>The mean size of the same flows (m³/s).</summary>
    public double[] Gross { get; }

    /// <summary>Of each cell (m³).</summary>
    public double[] MeanVolumes { get; }

    /// <summary>What the domain holds (m³) at the start, and after each interval.</summary>
    public double[] TotalVolumes { get; }

    public TideStages Stages => Once(nameof(Stages), () => TideStages.For(this));

    public ReadOnlySpan<double> StartVolumes => start.AsSpan(..^1);

    /// <summary>Every interval, and then the closing one. Their arrays are used again, so each is good only until the next.</summary>
    public IEnumerable<FlowInterval> Replay() => Walk(start, Enumerable.Range(0, Intervals + 1), 1).Select(step => step.Interval);

    /// <summary>The same intervals, last first, each with its number.</summary>
    public IEnumerable<(int Index, FlowInterval Interval)> ReplayBackward() => Walk(end, Enumerable.Range(0, Intervals + 1).Reverse(), -1);

    /// <summary>The same cycle on another stream of the same fluxes, with nothing worked out again.</summary>
    public FlowCycle On(Stream same)
    {
        var copy = (FlowCycle)MemberwiseClone();
        copy.fluxes = same;
        return copy;
    }

    /// <summary>What takes a pass through the fluxes to work out, and is small enough to keep for every run on them.</summary>
    public T Once<T>(object key, Func<T> work)
        where T : class
    {
        lock (known)
            return (T)(known.GetValueOrDefault(key) ?? (known[key] = work()));
    }

    private float[]? Buffer() => Record.Layers > 1 ? new float[Record.Length] : null;

    private IEnumerable<(int Index, FlowInterval Interval)> Walk(double[] first, IEnumerable<int> intervals, int sense)
    {
        double[] volumes = [.. first];
        var stored = Buffer();
        float[] passed = new float[ends.Length], from = new float[start.Length - 1], to = new float[start.Length - 1];
        TensorPrimitives.ConvertTruncating<double, float>(volumes.AsSpan(..^1), to);
        foreach (var interval in intervals)
        {
            Read(interval, passed, stored);
            Move(passed, volumes, sense);
            (from, to) = (to, from);
            TensorPrimitives.ConvertTruncating<double, float>(volumes.AsSpan(..^1), to);
            yield return (
                interval,
                new(passed, sense > 0 ? from : to, sense > 0 ? to : from, interval < Intervals ? IntervalSeconds : 0) { Layers = stored }
            );
        }
    }

    private void Read(int interval, float[] passed, float[]? stored)
    {
        if (interval == Intervals)
        {
            closing.CopyTo(passed, 0);
            if (stored is not null)
                Record.Spread(closing, stored);
            return;
        }

        // Groups of tracers replay the cycle side by side.
        lock (fluxes)
        {
            fluxes.Position = (long)interval * Record.Length * sizeof(float);
            fluxes.ReadExactly(MemoryMarshal.AsBytes((stored ?? passed).AsSpan()));
        }

        if (stored is not null)
            Record.Sum(stored, passed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(float[] passed, double[] volumes, double sense = 1)
    {
        var all = ends;
        for (var k = 0; k < all.Length; k++)
        {
            var moved = sense * passed[k];
            volumes[all[k].From] -= moved;
            volumes[all[k].To] += moved;
        }
    }
}
