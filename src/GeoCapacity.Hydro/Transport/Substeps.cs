namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Chooses how many steps an interval takes: the fewest with which the sweeps carry all but a hundredth of each block's flow and
/// dispersion. Slack water and neaps then cost little, and a few slivers or drying cells cost nothing.
/// </summary>
/// <param name="shares">See <see cref="TransportCase.DispersionShares"/>.</param>
internal sealed class Substeps(WaterGrid grid, double dispersion, float[]? shares = null, int layers = 1)
{
    private const double Left = 0.01;
    private const int Most = 2000;

    private readonly (int From, int To, bool North)[] faces =
    [
        .. grid.Faces.Select(face =>
            face.Kind is FaceKind.East or FaceKind.North ? (face.From, face.To, face.Kind == FaceKind.North) : (-1, -1, false)
        ),
    ];

    private readonly int[] blocks = [.. grid.Cells.Select(cell => cell.Block)];
    private readonly float[] outflows = new float[2 * grid.Cells.Length];

    /// <summary>The steps of every interval of a cycle, the closing one too.</summary>
    public static int[] Of(FlowCycle flows, double dispersion, CancellationToken cancel, float[]? shares = null)
    {
        var chooser = new Substeps(flows.Grid, dispersion, shares, flows.Record.Layers);
        return
        [
            .. flows
                .Replay()
                .Select(interval =>
                {
                    cancel.ThrowIfCancellationRequested();
                    return chooser.For(interval);
                }),
        ];
    }

    public int For(FlowInterval interval)
    {
        Array.Clear(outflows);
        var passed = interval.Layers ?? interval.Passed;
        for (var f = 0; f < faces.Length; f++)
        {
            var (from, to, north) = faces[f];
            if (from < 0)
                continue;
            // The fastest layer each way stands for all.
            float onward = 0, back = 0;
            for (var at = f; at < layers * faces.Length; at += faces.Length)
                (onward, back) = (float.MaxNative(onward, passed[at]), float.MinNative(back, passed[at]));
            outflows[2 * from + (north ? 1 : 0)] += layers * onward;
            outflows[2 * to + (north ? 1 : 0)] -= layers * back;
        }

        var (steps, cell) = (1, 0);
        foreach (var (block, frame) in grid.Blocks.Index())
        {
            // By the number of steps that they need: the cells' demand, and what they can give in one step.
            var needs = new (double Demand, double Supply)[Most + 1];
            var full = (float)(2 * dispersion * interval.Seconds / frame.CellArea);
            var total = 0.0;
            for (; cell < blocks.Length && blocks[cell] == block; cell++)
            {
                var held = float.MinNative(interval.Before[cell], interval.After[cell]);
                var mixing = shares is null ? full : full * shares[cell];
                for (var axis = 0; axis < 2; axis++)
                {
                    // Where flow and dispersion share a cell, the limiter needs room too, or it falls back to upwinding.
                    float flow = outflows[2 * cell + axis], supply = LineSweep.Usable * held;
                    var demand = flow + mixing * held + float.MinNative(2 * mixing * held, flow / 2);
                    ref var need = ref needs[(int)float.MinNative(demand / supply, Most)];
                    need = (need.Demand + demand, need.Supply + supply);
                    total += demand;
                }
            }

            var enough = Most;
            for (double demand = needs[Most].Demand, supply = needs[Most].Supply; enough > 1; enough--)
            {
                (demand, supply) = (demand + needs[enough - 1].Demand, supply + needs[enough - 1].Supply);
                if (demand - (enough - 1) * supply > Left * total)
                    break;
            }

            steps = Math.Max(steps, enough);
        }

        return steps;
    }
}
