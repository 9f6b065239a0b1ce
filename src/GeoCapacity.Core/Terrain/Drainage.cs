using GeoCapacity.Core.Grids;

namespace GeoCapacity.Core.Terrain;

/// <summary>
/// Where each cell of a terrain drains. Depressions are filled by flooding inward from the sea and the edges, lowest first (Priority-Flood,
/// Barnes et al. 2014). A cell then drains down its steepest slope or, on a flat, back along the way that the flood came.
/// </summary>
/// <param name="Receivers">The next cell downhill. An outlet has the sea cell that it enters or, on an edge, itself; sea has −1.</param>
/// <param name="Order">The land cells, each after the one that it drains to.</param>
internal sealed record Drainage(int[] Receivers, int[] Order)
{
    /// <summary>The four sides come first, so that a flat drains along rows and columns.</summary>
    public static readonly (int East, int North)[] Around = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1), (1, -1), (-1, 1)];

    /// <param name="heights">NaN where there is no land. Its outermost cells must be NaN. It is filled in place.</param>
    /// <param name="isSea">For a cell that is not land, whether it takes water whatever the slope.</param>
    public static Drainage Of(Raster heights, Func<int, bool> isSea, CancellationToken cancel)
    {
        var (z, steps) = (heights.Values, Steps(heights.Frame));
        var receivers = new int[z.Length];
        var order = new int[z.Count(height => !float.IsNaN(height))];
        Array.Fill(receivers, -1);
        var rim = new PriorityQueue<int, float>();
        var level = new Queue<int>();
        var done = 0;
        for (var cell = 0; cell < z.Length; cell++)
        {
            if (float.IsNaN(z[cell]))
                continue;
            foreach (var step in steps)
                if (float.IsNaN(z[cell + step]) && (receivers[cell] < 0 || receivers[cell] == cell))
                    receivers[cell] = isSea(cell + step) ? cell + step : cell;
            if (receivers[cell] >= 0)
                rim.Enqueue(cell, z[cell]);
        }

        while (level.TryDequeue(out var cell) || rim.TryDequeue(out cell, out _))
        {
            if (done % 65536 == 0)
                cancel.ThrowIfCancellationRequested();
            order[done++] = cell;
            var height = z[cell];
            var steepest = 0f;
            var onCoast = float.IsNaN(z[receivers[cell]]);
            for (var k = 0; k < steps.Length; k++)
            {
                var next = cell + steps[k];
                if (float.IsNaN(z[next]))
                    continue;
                if (receivers[next] < 0)
                {
                    receivers[next] = cell;
                    if (z[next] > height)
                        rim.Enqueue(next, z[next]);
                    else
                        level.Enqueue(next);
                    z[next] = Math.Max(z[next], height);
                }
                else if ((height - z[next]) * (k < 4 ? 1 : 0.70710677f) is var slope && slope > steepest && !onCoast)
                {
                    (steepest, receivers[cell]) = (slope, next);
                }
            }
        }

        return new(receivers, order);
    }

    public static int[] Steps(GridFrame frame) => Array.ConvertAll(Around, step => step.East + step.North * frame.Columns);

    public bool IsOutlet(int cell) => Receivers[cell] == cell || Receivers[Receivers[cell]] < 0;

    /// <summary>For each land cell, the outlet that its water reaches; −1 elsewhere.</summary>
    public int[] Outlets()
    {
        var outlets = new int[Receivers.Length];
        Array.Fill(outlets, -1);
        foreach (var cell in Order)
            outlets[cell] = IsOutlet(cell) ? cell : outlets[Receivers[cell]];
        return outlets;
    }
}
