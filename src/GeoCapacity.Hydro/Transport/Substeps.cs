namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Chooses how many steps an interval takes: the fewest with which the sweeps carry all but a hundredth of each block's flow and
/// dispersion. Slack water and neaps then cost little, a few slivers or drying cells cost nothing, and a nest costs only its own cells.
/// </summary>
/// <param name="shares">See <see cref="TransportCase.DispersionShares"/>.</param>
internal sealed class Substeps(WaterGrid grid, double dispersion, float[]? shares = null, int layers = 1)
{
    private const double Left = 0.01;
    private const int Most = 2000;

    /// <summary>For each face along an axis, where its two cells' outflows along that axis are summed.</summary>
    private readonly (int From, int To)[] faces = Array.ConvertAll(grid.Faces, face =>
        face.Kind is FaceKind.East or FaceKind.North ? (2 * face.From + (int)face.Kind, 2 * face.To + (int)face.Kind) : (-1, -1)
    );

    private readonly (int Cells, double Area, int Tier)[] blocks =
    [
        .. from cell in grid.Cells.Zip(Steps.Tiers(grid, layers))
        group cell.Second by cell.First.Block into block
        select (block.Count(), grid.Blocks[block.Key].CellArea, block.First()),
    ];

    private readonly float[] outflows = new float[2 * grid.Cells.Length];

    /// <summary>By the number of steps that they need: a block's cells' demand, and what they can give in one step.</summary>
    private readonly (float Demand, float Supply)[] needs = new (float, float)[2 * (Most + 1)];

    /// <summary>The steps of every interval of a cycle, the closing one too.</summary>
    public static Steps[] Of(FlowCycle flows, double dispersion, CancellationToken cancel, float[]? shares = null)
    {
        // Steps that do for the greatest dispersion do for less. Where nearly every cell has that, they are as few, and are known already.
        if (shares is not null && shares.AsSpan().Count(1) > 0.9 * shares.Length)
            shares = null;
        Steps[] Choose()
        {
            var chooser = new Substeps(flows.Grid, dispersion, shares, flows.Record.Layers);
            Steps For(FlowInterval interval)
            {
                cancel.ThrowIfCancellationRequested();
                return chooser.For(interval);
            }

            return [.. flows.Replay().Select(For)];
        }

        return shares is null ? flows.Once((nameof(Substeps), dispersion), Choose) : Choose();
    }

    public Steps For(FlowInterval interval)
    {
        SumOutflows(interval.Layers ?? interval.Passed);
        var tiers = blocks.Max(block => block.Tier) + 1;
        var (enough, cells, first) = (new int[tiers], new int[tiers], 0);
        foreach (var (count, area, tier) in blocks)
        {
            var own = Enough(interval, first, first + count, (float)(2 * dispersion * interval.Seconds / area));
            (enough[tier], cells[tier], first) = (Math.Max(enough[tier], own), cells[tier] + count, first + count);
        }

        // A step more in the coarsest tier may spare the finer ones many.
        int[] From(int steps) => Array.ConvertAll(enough, own => steps *= Math.Max((own + steps - 1) / steps, 1));
        return new(Enumerable.Range(Math.Max(enough[0], 1), 3).Select(From).MinBy(steps => steps.Zip(cells, Math.BigMul).Sum())!);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumOutflows(float[] passed)
    {
        var (sums, ends, count) = (outflows, faces, layers);
        Array.Clear(sums);
        for (var f = 0; f < ends.Length; f++)
        {
            var (from, to) = ends[f];
            if (from < 0)
                continue;
            // The fastest layer each way stands for all.
            float onward = 0, back = 0;
            for (var at = f; at < count * ends.Length; at += ends.Length)
                (onward, back) = (float.MaxNative(onward, passed[at]), float.MinNative(back, passed[at]));
            sums[from] += count * onward;
            sums[to] -= count * back;
        }
    }

    /// <param name="full">The share of its water that a cell exchanges in the interval, at the greatest dispersion.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Enough(FlowInterval interval, int first, int end, float full)
    {
        var (before, after, sums, bins, most) = (interval.Before, interval.After, outflows, needs, 0);
        for (var cell = first; cell < end; cell++)
        {
            var held = float.MinNative(before[cell], after[cell]);
            float mixed = (shares is null ? full : full * shares[cell]) * held, supply = LineSweep.Usable * held, perSupply = 1 / supply;
            for (var axis = 0; axis < 2; axis++)
            {
                // Where flow and dispersion share a cell, the limiter needs room too, or it falls back to upwinding.
                var flow = sums[2 * cell + axis];
                var demand = flow + mixed + float.MinNative(2 * mixed, flow / 2);
                var steps = float.ConvertToIntegerNative<int>(float.MinNative(demand * perSupply, Most));
                ref var need = ref bins[2 * steps + axis];
                (need, most) = ((need.Demand + demand, need.Supply + supply), Math.Max(most, steps));
            }
        }

        var (total, enough) = (0.0, most + 1);
        foreach (var (demand, _) in bins.AsSpan(0, 2 * most + 2))
            total += demand;
        for (double demand = 0, supply = 0; enough > 1; enough--)
        {
            demand += bins[2 * enough - 2].Demand + bins[2 * enough - 1].Demand;
            supply += bins[2 * enough - 2].Supply + bins[2 * enough - 1].Supply;
            if (demand - (enough - 1) * supply > Left * total)
                break;
        }

        Array.Clear(bins, 0, 2 * most + 2);
        return Math.Min(enough, Most);
    }
}
