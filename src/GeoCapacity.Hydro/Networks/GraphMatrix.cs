using System.Numerics;
using System.Runtime.InteropServices;

namespace GeoCapacity.Hydro.Networks;

/// <summary>
/// A matrix with an entry for each node and two for each link, solved by elimination in an order of least fill, without pivoting: it
/// must be diagonally dominant. The order and every operation are found once, since a run factorises it some hundred thousand times, and
/// many tracers are solved side by side. CSparse does neither.
/// </summary>
internal sealed class GraphMatrix
{
    private readonly int[] order, starts, neighbours, updates, forward, backward;
    private readonly (int First, int Pivots)[] fronts;
    private readonly double[] values, front;
    private readonly int count;

    public GraphMatrix(int count, IReadOnlyList<(int From, int To)> links)
    {
        var around = Enumerable.Range(0, count).Select(_ => new HashSet<int>()).ToArray();
        foreach (var (from, to) in links)
        {
            around[from].Add(to);
            around[to].Add(from);
        }

        var rows = Order(around);

        // After the diagonal come each row's entries to the right, and after those the entries below it, in the same order.
        this.count = count;
        order = [.. rows];
        neighbours = [.. rows.SelectMany(node => around[node])];
        starts = new int[count + 1];
        var slots = new Dictionary<(int Row, int Column), int>();
        foreach (var (k, node) in order.Index())
        {
            (starts[k + 1], slots[(node, node)]) = (starts[k] + around[node].Count, node);
            for (var s = starts[k]; s < starts[k + 1]; s++)
                (slots[(node, neighbours[s])], slots[(neighbours[s], node)]) = (count + s, count + neighbours.Length + s);
        }

        var (groups, targets) = (new List<(int First, int Pivots)>(), new List<int>());
        for (var k = 0; k < count; k += groups[^1].Pivots)
        {
            // Nodes that follow each other with the same neighbours are eliminated together, where that is worth gathering them.
            var (own, pivots) = (around[order[k]], 1);
            while (k + pivots < count && own.Contains(order[k + pivots]) && around[order[k + pivots]].Count == own.Count - pivots)
                pivots++;
            groups.Add((k, pivots < 3 ? 1 : pivots));
            int[] nodes = pivots < 3 ? [.. own] : [.. order.AsSpan(k, pivots), .. around[order[k + pivots - 1]]];
            targets.AddRange(from row in nodes from column in nodes select slots[(row, column)]);
        }

        var widest = around.Max(set => set.Count) + 1;
        fronts = [.. groups];
        updates = [.. targets];
        front = new double[widest * (widest + Vector<double>.Count)];
        (forward, backward) = ([.. links.Select(link => slots[link])], [.. links.Select(link => slots[(link.To, link.From)])]);
        values = new double[count + 2 * neighbours.Length];
    }

    public Span<double> Diagonal => values.AsSpan(0, count);

    public void Clear() => Array.Clear(values);

    /// <param name="onFrom">Is added in the row of the link's first node, and the column of its second.</param>
    public void Add(int link, double onFrom, double onTo)
    {
        values[forward[link]] += onFrom;
        values[backward[link]] += onTo;
    }

    public void Factorise()
    {
        var next = 0;
        foreach (var (first, pivots) in fronts)
        {
            var size = starts[first + 1] - starts[first] + (pivots > 1 ? 1 : 0);
            var targets = updates.AsSpan(next, size * size);
            if (pivots > 1)
                EliminateFront(pivots, size, targets);
            else
                Eliminate(first, size, targets);
            next += targets.Length;
        }
    }

    /// <summary>In place.</summary>
    public void Solve(Span<double> x)
    {
        for (var k = 0; k < count; k++)
        {
            var own = x[order[k]];
            for (var s = starts[k]; s < starts[k + 1]; s++)
                x[neighbours[s]] -= values[count + neighbours.Length + s] * own;
        }

        for (var k = count - 1; k >= 0; k--)
        {
            var sum = x[order[k]];
            for (var s = starts[k]; s < starts[k + 1]; s++)
                sum -= values[count + s] * x[neighbours[s]];
            x[order[k]] = sum * values[order[k]];
        }
    }

    /// <summary>In place, for a whole number of vectors of tracers at each node.</summary>
    public void SolveLanes(double[] lanes)
    {
        var x = lanes.AsSpan();
        var width = x.Length / count;
        for (var k = 0; k < count; k++)
            for (var s = starts[k]; s < starts[k + 1]; s++)
                Subtract(x.Slice(neighbours[s] * width, width), values[count + neighbours.Length + s], x.Slice(order[k] * width, width));
        for (var k = count - 1; k >= 0; k--)
        {
            var own = x.Slice(order[k] * width, width);
            for (var s = starts[k]; s < starts[k + 1]; s++)
                Subtract(own, values[count + s], x.Slice(neighbours[s] * width, width));
            foreach (ref var lane in own)
                lane *= values[order[k]];
        }
    }

    /// <summary>
    /// Takes next the node that would join the fewest pairs not known to be joined. Leaves each its neighbours at its turn.
    /// </summary>
    private static List<int> Order(HashSet<int>[] around)
    {
        static long Pairs(long nodes) => nodes * (nodes - 1) / 2;
        var fills = Array.ConvertAll(around, set => Pairs(set.Count));
        var least = new PriorityQueue<int, (long Fill, int)>(fills.Select((fill, node) => (node, (fill, node))));
        var rows = new List<int>();
        while (least.TryDequeue(out var node, out var was))
        {
            if (was.Fill != fills[node])
                continue;
            fills[node] = -1;
            rows.Add(node);
            foreach (var other in around[node])
            {
                around[other].UnionWith(around[node]);
                around[other].ExceptWith([node, other]);
                fills[other] = Pairs(around[other].Count) - Pairs(around[node].Count - 1);
                least.Enqueue(other, (fills[other], other));
            }
        }

        return rows;
    }

    private void Eliminate(int k, int size, ReadOnlySpan<int> targets)
    {
        var (all, next) = (values, 0);
        var pivot = all[order[k]] = 1 / all[order[k]];
        var right = all.AsSpan(count + starts[k], size);
        foreach (ref var below in all.AsSpan(count + neighbours.Length + starts[k], size))
        {
            var factor = below *= pivot;
            foreach (var entry in right)
                all[targets[next++]] -= factor * entry;
        }
    }

    /// <summary>Most of the work in a mesh of loops is in a few dense blocks, whose rows are subtracted as vectors once gathered.</summary>
    private void EliminateFront(int pivots, int size, ReadOnlySpan<int> targets)
    {
        // Zeros follow each row, so that whole vectors may run past its end.
        var all = values;
        var dense = front;
        var stride = size + Vector<double>.Count;
        for (var row = 0; row < size; row++)
        {
            var own = dense.AsSpan(row * stride, stride);
            var slots = targets.Slice(row * size, size);
            for (var k = 0; k < slots.Length; k++)
                own[k] = all[slots[k]];
            Vector<double>.Zero.CopyTo(own[size..]);
            for (var k = 0; k < Math.Min(row, pivots); k++)
                Subtract(own[(k + 1)..], own[k] *= dense[k * stride + k], dense.AsSpan(k * stride + k + 1, stride - k - 1));
            if (row < pivots)
                own[row] = 1 / own[row];
            for (var k = 0; k < slots.Length; k++)
                all[slots[k]] = own[k];
        }
    }

    /// <summary>As far as whole vectors reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(Span<double> from, double factor, ReadOnlySpan<double> what)
    {
        var whole = MemoryMarshal.Cast<double, Vector<double>>(from);
        var parts = MemoryMarshal.Cast<double, Vector<double>>(what);
        for (var k = 0; k < whole.Length; k++)
            whole[k] -= factor * parts[k];
    }
}
