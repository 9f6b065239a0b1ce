using System.Numerics;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// The factorised balance sᵢ·xᵢ + Σ wᵢⱼ·(xᵢ − xⱼ) = bᵢ over a grid's cells, where s is a cell's sink and w what it takes from a neighbour.
/// Eliminating a cell hands its sink and its joins to its neighbours, by sums of positive terms alone (Grassmann, Taksar and Heyman's
/// form), so nothing cancels. Unlike CSparse's factors, it shares its pattern and shows its weights, which transport needs.
/// </summary>
internal sealed class CellBalance
{
    /// <param name="sinks">By cell. Each body of water must have some.</param>
    /// <param name="weights">For an inner face, what its first cell takes from its second, and the second from the first.</param>
    /// <param name="negligible">A join that is less than this share of all that either of its cells takes is cut.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellBalance(WaterGrid grid, double[] sinks, Func<int, (double Back, double Onward)> weights, double negligible = 1e-12)
    {
        var order = Order = Elimination.Of(grid);
        Sinks = Array.ConvertAll(order.Cells, cell => sinks[cell]);
        Pivots = [.. Sinks];
        (Taken, Given) = (new double[order.Later.Length], new double[order.Later.Length]);
        for (var f = 0; f < grid.Faces.Length; f++)
        {
            if (grid.Faces[f].To < 0 || grid.Faces[f].To == grid.Faces[f].From)
                continue;
            var (from, to, (back, onward)) = (order.Places[grid.Faces[f].From], order.Places[grid.Faces[f].To], weights(f));
            var join = order.Join(Math.Min(from, to), Math.Max(from, to));
            Taken[join] += from < to ? back : onward;
            Given[join] += from < to ? onward : back;
            Pivots[from] += back;
            Pivots[to] += onward;
        }

        Eliminate(negligible);
    }

    public Elimination Order { get; }

    /// <summary>By place, with those that earlier cells handed on.</summary>
    public double[] Sinks { get; }

    /// <summary>By place, its sink and all that it takes.</summary>
    public double[] Pivots { get; }

    /// <summary>By join, what its earlier cell takes from the later.</summary>
    public double[] Taken { get; }

    /// <summary>By join, what the later takes from the earlier.</summary>
    public double[] Given { get; }

    /// <summary>Each cell's x, for its b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(double[] supplied)
    {
        var (cells, starts, later, taken, given) = (Order.Cells, Order.Starts, Order.Later, Taken, Given);
        double[] values = new double[cells.Length], byCell = new double[cells.Length];
        for (var place = 0; place < cells.Length; place++)
        {
            var own = values[place] = (values[place] + supplied[cells[place]]) / Pivots[place];
            for (int join = starts[place], end = starts[place + 1]; join < end; join++)
                values[later[join]] += given[join] * own;
        }

        for (var place = cells.Length - 1; place >= 0; place--)
        {
            var sum = 0.0;
            for (int join = starts[place], end = starts[place + 1]; join < end; join++)
                sum += taken[join] * values[later[join]];
            byCell[cells[place]] = values[place] += sum / Pivots[place];
        }

        return byCell;
    }

    /// <summary>The same in place for a b in each lane, which takes little longer.</summary>
    /// <param name="values">By place.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Vector<double>[] values)
    {
        var (starts, later, taken, given) = (Order.Starts, Order.Later, Taken, Given);
        for (var place = 0; place < values.Length; place++)
        {
            var own = values[place] /= Pivots[place];
            for (int join = starts[place], end = starts[place + 1]; join < end; join++)
                values[later[join]] += given[join] * own;
        }

        for (var place = values.Length - 1; place >= 0; place--)
        {
            var sum = Vector<double>.Zero;
            for (int join = starts[place], end = starts[place + 1]; join < end; join++)
                sum += taken[join] * values[later[join]];
            values[place] += sum / Pivots[place];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(double negligible)
    {
        var (starts, later, taken, given) = (Order.Starts, Order.Later, Taken, Given);
        var handed = new (double Taken, double Given)[Pivots.Length];
        for (var place = 0; place < Pivots.Length; place++)
        {
            foreach (var (earlier, join) in Order.Earlier.AsSpan(Order.EarlierStarts[place]..Order.EarlierStarts[place + 1]))
            {
                if (taken[join] == 0 && given[join] == 0)
                    continue;
                var (takes, gives) = (given[join] / Pivots[earlier], taken[join] / Pivots[earlier]);
                Sinks[place] += takes * Sinks[earlier];
                for (int other = join + 1, end = starts[earlier + 1]; other < end; other++)
                {
                    ref var sum = ref handed[later[other]];
                    sum = (sum.Taken + takes * taken[other], sum.Given + gives * given[other]);
                }
            }

            var pivot = Sinks[place];
            for (var join = starts[place]; join < starts[place + 1]; join++)
            {
                pivot += taken[join] += handed[later[join]].Taken;
                given[join] += handed[later[join]].Given;
                handed[later[join]] = default;
            }

            Pivots[place] = Sinks[place];
            for (var join = starts[place]; join < starts[place + 1]; join++)
            {
                if (taken[join] < negligible * pivot && given[join] < negligible * Pivots[later[join]])
                    taken[join] = given[join] = 0;
                Pivots[place] += taken[join];
            }
        }
    }
}
