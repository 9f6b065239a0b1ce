using System.Numerics.Tensors;

namespace GeoCapacity.Core.Allocation;

/// <summary>A share of a source's load that the interior-point method varies.</summary>
internal sealed record LoadPart(int Source, double Least, double Most);

/// <summary>
/// The scaled inequalities G·y ≤ b of an interior-point search: each part's two bounds, the watched requirements and the groups, and
/// last, for fairness, one for each pair of parties. Those may be broken at a cost, and are applied without being stored.
/// </summary>
internal sealed class Inequalities
{
    private readonly double[][] rows,
        columns;
    private readonly int[] party;
    private readonly double[] perWeight;
    private readonly int parties;
    private readonly List<Func<int, double>> factors = [];

    /// <param name="fairness">The parties, and weights in t/a that sum to about the total load.</param>
    public Inequalities(Limits limits, LoadPart[] parts, GroupBound[] groups, Fairness? fairness)
    {
        Limits = limits;
        Parts = parts;
        Requirements = [.. limits.Watched];
        Spans = [.. parts.Select(part => Math.Min(part.Most - part.Least, limits.Scales[part.Source]))];
        List<(double[] Row, double Bound)> dense = [];
        void Add(Func<int, double> factor, double most, double size)
        {
            factors.Add(s => factor(s) / size);
            dense.Add(
                (
                    [.. parts.Select((part, j) => factor(part.Source) * Spans[j] / size)],
                    (most - parts.Sum(part => factor(part.Source) * part.Least)) / size + 1e-11
                )
            );
        }

        foreach (var r in Requirements)
            Add(s => limits.Requirements[r].Responses[s], limits.Rooms[r], limits.Sizes[r]);
        foreach (var (members, least, most) in groups)
        {
            var inside = members.ToHashSet();
            if (least > 0)
                Add(s => inside.Contains(s) ? -1 : 0, -least, least);
            if (double.IsFinite(most))
                Add(s => inside.Contains(s) ? 1 : 0, most, most > 0 ? most : 1);
        }

        rows = [.. dense.Select(each => each.Row)];
        columns = [.. parts.Select((_, j) => rows.Select(row => row[j]).ToArray())];
        var weights = fairness?.Weights ?? [];
        (party, parties) = (fairness?.Party ?? [], weights.Length);
        perWeight = [.. party.Select((p, s) => Spans[s] / weights[p])];
        var floors = new double[parties];
        foreach (var (s, p) in party.Index())
            floors[p] += parts[s].Least / weights[p];
        // A fixed part has no span, and its variable idles between 0 and 1.
        List<double> bounds =
        [
            .. parts.Select(_ => 0.0),
            .. parts.Select((part, j) => Spans[j] > 0 ? (part.Most - part.Least) / Spans[j] : 1),
            .. dense.Select(each => each.Bound),
        ];
        List<double> penalties = [];
        var total = weights.Sum();
        for (var p = 0; p < parties; p++)
        {
            for (var q = 0; q < p; q++)
            {
                bounds.Add(floors[q] - floors[p]);
                penalties.Add(2 * weights[p] * weights[q] / (total * total));
            }
        }

        (Bounds, Penalties) = ([.. bounds], [.. penalties]);
    }

    public Limits Limits { get; }
    public LoadPart[] Parts { get; }

    /// <summary>The requirements whose rows follow the parts' bounds.</summary>
    public int[] Requirements { get; }

    /// <summary>The load in t/a that a unit of each variable adds to its part's least.</summary>
    public double[] Spans { get; }
    public double[] Bounds { get; }

    /// <summary>The cost of each unit by which a party's load per weight passes an earlier party's.</summary>
    public double[] Penalties { get; }

    /// <summary>How many inequalities must hold.</summary>
    public int Hard => 2 * Parts.Length + rows.Length;

    /// <summary>The requirements' and groups' multipliers z, summed over a unit load from a source.</summary>
    public double Burden(int source, double[] z) => factors.Select((factor, row) => factor(source) * z[2 * Parts.Length + row]).Sum();

    /// <summary>result = G·y.</summary>
    public void Apply(double[] y, double[] result)
    {
        var k = 2 * y.Length;
        TensorPrimitives.Negate<double>(y, result);
        y.CopyTo(result, y.Length);
        foreach (var row in rows)
            result[k++] = TensorPrimitives.Dot<double>(row, y);
        var levels = new double[parties];
        for (var s = 0; s < party.Length; s++)
            levels[party[s]] += perWeight[s] * y[s];
        for (var p = 0; p < parties; k += p++)
            TensorPrimitives.Subtract<double>(levels[p], levels.AsSpan(0, p), result.AsSpan(k, p));
    }

    /// <summary>Gᵀ·z.</summary>
    public double[] Transposed(double[] z)
    {
        var (n, k) = (Parts.Length, Hard);
        var result = new double[n];
        for (var j = 0; j < n; j++)
            result[j] = z[n + j] - z[j] + TensorPrimitives.Dot<double>(columns[j], z.AsSpan(2 * n, rows.Length));
        var pulls = new double[parties];
        for (var p = 0; p < parties; k += p++)
        {
            pulls[p] += TensorPrimitives.Sum<double>(z.AsSpan(k, p));
            TensorPrimitives.Subtract<double>(pulls.AsSpan(0, p), z.AsSpan(k, p), pulls.AsSpan(0, p));
        }

        for (var s = 0; s < party.Length; s++)
            result[s] += perWeight[s] * pulls[party[s]];
        return result;
    }

    /// <summary>Writes the lower triangle of Gᵀ·diag(θ)·G.</summary>
    public void Normal(double[] theta, double[][] matrix)
    {
        var (n, k) = (Parts.Length, Hard);
        var own = new double[parties];
        for (var p = 0; p < parties; k += p++)
        {
            own[p] += TensorPrimitives.Sum<double>(theta.AsSpan(k, p));
            TensorPrimitives.Add<double>(own.AsSpan(0, p), theta.AsSpan(k, p), own.AsSpan(0, p));
        }

        var weighted = new double[rows.Length];
        for (var i = 0; i < n; i++)
        {
            TensorPrimitives.Multiply<double>(columns[i], theta.AsSpan(2 * n, rows.Length), weighted);
            for (var j = 0; j <= i; j++)
                matrix[i][j] = TensorPrimitives.Dot<double>(weighted, columns[j]);
            for (var j = 0; j <= i && parties > 0; j++)
            {
                var (p, q) = (Math.Max(party[i], party[j]), Math.Min(party[i], party[j]));
                matrix[i][j] += perWeight[i] * perWeight[j] * (p == q ? own[p] : -theta[Hard + p * (p - 1) / 2 + q]);
            }

            matrix[i][i] += theta[i] + theta[n + i];
        }
    }
}
