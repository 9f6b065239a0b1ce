using System.Numerics.Tensors;

namespace GeoCapacity.Core.Allocation;

/// <summary>
/// Maximises a smooth concave gain, less the penalties of its <see cref="Inequalities"/>, by following the gradient scaled by the
/// curvature: the primal-dual interior-point method with Mehrotra's corrector. Its answer is near the optimum but not exactly
/// feasible, so a linear program finishes it.
/// </summary>
internal sealed class InteriorPoint
{
    private const int MostSteps = 150;

    private readonly Inequalities system;
    private readonly Derivatives derivatives;
    private readonly double size;
    private readonly int hard,
        count;
    private readonly double[][] matrix;

    // slack[k]·dual[k] tends to 0. The first entries are the inequalities'; then come each soft one's excess and unspent penalty.
    private readonly double[] y,
        slack,
        dual,
        slackStep,
        dualStep,
        target,
        theta,
        residual,
        work;
    private int steps;
    private double error = double.PositiveInfinity;

    private InteriorPoint(Inequalities system, Derivatives derivatives, double size)
    {
        this.system = system;
        this.derivatives = derivatives;
        this.size = size;
        (hard, count) = (system.Hard, system.Bounds.Length);
        y = [.. system.Parts.Select(_ => 0.5)];
        matrix = [.. y.Select((_, i) => new double[i + 1])];
        double[] Pairs() => new double[2 * count - hard];
        (slack, dual, slackStep, dualStep, target) = (Pairs(), Pairs(), Pairs(), Pairs(), Pairs());
        theta = new double[count];
        residual = new double[count];
        work = new double[count];
        system.Apply(y, work);
        for (var k = 0; k < count; k++)
        {
            var room = system.Bounds[k] - work[k];
            if (k < hard)
            {
                slack[k] = k < 2 * y.Length ? room : Math.Max(Math.Abs(room), 0.5);
                dual[k] = 10.0 / hard / slack[k];
                continue;
            }

            (slack[k], slack[Excess(k)]) = (Math.Max(room, 0) + 1, Math.Max(-room, 0) + 1);
            dual[k] = dual[Excess(k)] = system.Penalties[k - hard] / 2;
        }
    }

    /// <summary>Writes the gain's slope and minus its second derivative for each part's load. Entries left alone are 0.</summary>
    public delegate void Derivatives(double[] loads, double[] slopes, double[] curvatures);

    public double[] Loads
    {
        get
        {
            var loads = new double[system.Limits.Count];
            foreach (var (part, load) in system.Parts.Zip(PartLoads()))
                loads[part.Source] += load;
            return loads;
        }
    }

    /// <summary>Searches, and starts again whenever it has found more requirements to watch. Size is about the gain's own.</summary>
    public static InteriorPoint Solve(Func<Inequalities> watched, Derivatives derivatives, double size)
    {
        while (true)
        {
            var search = new InteriorPoint(watched(), derivatives, size);
            if (search.Converge(1e-2) && search.Converge(1e-5) && search.Converge(1e-11))
                return search;
        }
    }

    /// <summary>The gain for a unit more room, or NaN if the search stalled.</summary>
    public double Price(int requirement) =>
        error > 1e-5 ? double.NaN
        : Array.IndexOf(system.Requirements, requirement) is var row and >= 0
            ? dual[2 * y.Length + row] * size / system.Limits.Sizes[requirement]
        : 0;

    /// <summary>The gain that the requirements and groups would take for a unit more load from a source.</summary>
    public double Burden(int source) => system.Burden(source, dual) * size;

    private int Excess(int k) => k + count - hard;

    private double[] PartLoads() => [.. system.Parts.Select((part, j) => part.Least + system.Spans[j] * y[j])];

    /// <summary>False if the plan reached breaks a requirement that was not watched.</summary>
    private bool Converge(double tolerance)
    {
        while (error > tolerance && steps++ < MostSteps)
            Step();
        return !system.Limits.Watch(Loads, Limits.Few, 0.02);
    }

    private void Step()
    {
        system.Limits.Cancel.ThrowIfCancellationRequested();
        double[] slopes = new double[y.Length],
            curvatures = new double[y.Length];
        derivatives(PartLoads(), slopes, curvatures);
        system.Apply(y, residual);
        for (var k = 0; k < count; k++)
        {
            residual[k] += slack[k] - system.Bounds[k] - (k < hard ? 0 : slack[Excess(k)]);
            theta[k] = 1 / (slack[k] / dual[k] + (k < hard ? 0 : slack[Excess(k)] / dual[Excess(k)]));
        }

        system.Normal(theta, matrix);
        var imbalance = system.Transposed(dual);
        for (var j = 0; j < y.Length; j++)
        {
            imbalance[j] = slopes[j] * system.Spans[j] / size - imbalance[j];
            matrix[j][j] += curvatures[j] * system.Spans[j] * system.Spans[j] / size;
        }

        var gap = TensorPrimitives.Dot<double>(slack, dual);
        var astray = Math.Max(
            imbalance.Select((each, j) => Math.Abs(each * y[j])).Sum(),
            Math.Abs(TensorPrimitives.MaxMagnitude<double>(residual))
        );
        Cholesky.Factor(matrix);
        Array.Clear(target);
        Direction(imbalance);
        var (length, foreseen) = (Reach(), 0.0);
        for (var k = 0; k < slack.Length; k++)
            foreseen += (slack[k] + length * slackStep[k]) * (dual[k] + length * dualStep[k]);
        // The gap must not close ahead of the gradient's balance, or the search would stick to a bound.
        var aim = Math.Max(Math.Pow(foreseen / gap, 3) * gap, Math.Min(0.5 * gap, 0.1 * astray));
        var even = aim / (hard + (count > hard ? hard : 0));
        for (var k = 0; k < slack.Length; k++)
            target[k] =
                even * (k < hard ? 1 : hard * system.Penalties[k < count ? k - hard : k - count] / 2) - length * slackStep[k] * dualStep[k];
        var step = Direction(imbalance);
        length = 0.99 * Reach();
        // Past this point rounding rules the steps.
        if (!step.All(double.IsFinite) || !(length > 1e-8) || (error < 1e-7 && astray > 10 * error))
        {
            steps = MostSteps;
            return;
        }

        error = Math.Max(gap, astray);
        TensorPrimitives.MultiplyAdd<double>(step, length, y, y);
        TensorPrimitives.MultiplyAdd<double>(slackStep, length, slack, slack);
        TensorPrimitives.MultiplyAdd<double>(dualStep, length, dual, dual);
    }

    /// <summary>Newton's step towards slack·dual = target.</summary>
    private double[] Direction(double[] imbalance)
    {
        for (var k = 0; k < slack.Length; k++)
            slackStep[k] = target[k] / dual[k] - slack[k];
        for (var k = 0; k < count; k++)
            dualStep[k] = theta[k] * (residual[k] + slackStep[k] - (k < hard ? 0 : slackStep[Excess(k)]));
        var step = system.Transposed(dualStep);
        TensorPrimitives.Subtract<double>(imbalance, step, step);
        Cholesky.Solve(matrix, step);
        system.Apply(step, work);
        for (var k = 0; k < count; k++)
        {
            dualStep[k] += theta[k] * work[k];
            if (k >= hard)
                dualStep[Excess(k)] = -dualStep[k];
        }

        for (var k = 0; k < slack.Length; k++)
            slackStep[k] -= slack[k] / dual[k] * dualStep[k];
        return step;
    }

    /// <summary>The longest part of the step that keeps every slack and dual positive.</summary>
    private double Reach()
    {
        var length = 1.0;
        for (var k = 0; k < slack.Length; k++)
        {
            if (slack[k] + length * slackStep[k] < 0)
                length = -slack[k] / slackStep[k];
            if (dual[k] + length * dualStep[k] < 0)
                length = -dual[k] / dualStep[k];
        }

        return length;
    }
}
