using MathNet.Numerics.LinearAlgebra;

namespace GeoCapacity.Hydro.Calibration;

/// <summary>A number to fit, on a scale in which <paramref name="Nudge"/> is a small change and ten of them a large one.</summary>
internal sealed record Unknown(double Start, double Nudge, double Least, double Most);

/// <summary>
/// Levenberg–Marquardt within bounds, for residuals that each cost a model run. The Jacobian is found once by differences and then
/// kept up by Broyden's update, so that most steps cost one run. MathNet's minimiser finds it anew, by central
/// differences, at every step.
/// </summary>
internal static class LeastSquares
{
    public const int MostSteps = 14;

    /// <summary>It stops when a step promises less than this share of the sum of squares.</summary>
    private const double Enough = 0.003;

    /// <summary>It stops, too, when a step changes the sum by less than this share.</summary>
    private const double Settled = 0.01;

    /// <param name="residuals">
    /// Given several sets of values at once where it can be, as their runs may go side by side. It gives none for a set at which the model
    /// fails, and the search then keeps to shorter steps.
    /// </param>
    /// <param name="rough">
    /// The same from a cheaper model, for the first Jacobian alone. If that foretells its step badly, the true one is found.
    /// </param>
    public static double[] Fit(
        IReadOnlyList<Unknown> unknowns, Func<double[][], double[][]> residuals, Func<double[][], double[][]>? rough = null
    )
    {
        // In units of each unknown's nudge.
        Vector<double> Of(Func<Unknown, double> value) =>
            Vector<double>.Build.DenseOfEnumerable(unknowns.Select(unknown => value(unknown) / unknown.Nudge));
        double[] Values(Vector<double> at) => [.. at.Select((value, k) => value * unknowns[k].Nudge)];
        Vector<double>? Found(double[] errors) => errors.Length == 0 ? null : Vector<double>.Build.Dense(errors);
        Vector<double>? Evaluate(Vector<double> at) => Found(residuals([Values(at)])[0]);
        var (least, most) = (Of(unknown => unknown.Least), Of(unknown => unknown.Most));
        var best = Of(unknown => Math.Clamp(unknown.Start, unknown.Least, unknown.Most));
        if (Evaluate(best) is not { } misfit)
            return Values(best);
        double[] Signs() => [.. best.Select((value, k) => value + 1 > most[k] ? -1.0 : 1)];
        Vector<double> Nudged(double sign, int k) => best + Vector<double>.Build.Dense(best.Count, other => other == k ? sign : 0);
        Matrix<double>? RoughDifferences()
        {
            var signs = Signs();
            var found = rough?.Invoke([.. signs.Select(Nudged).Prepend(best).Select(Values)]);
            if (found is null || Array.Exists(found, errors => errors.Length != misfit.Count))
                return null;
            var slopes = Matrix<double>.Build.Dense(misfit.Count, best.Count, (row, k) => (found[k + 1][row] - found[0][row]) / signs[k]);
            // An unknown to which the rough model is blind would never move.
            return slopes.ColumnNorms(1).Minimum() > 0 ? slopes : null;
        }

        Matrix<double> Differences()
        {
            var signs = Signs();
            Vector<double> Slope(double[] errors, int k) =>
                Found(errors) is { } ahead ? (ahead - misfit) / signs[k]
                : best[k] - signs[k] >= least[k] && best[k] - signs[k] <= most[k] && Evaluate(Nudged(-signs[k], k)) is { } behind
                    ? (misfit - behind) / signs[k]
                : 0 * misfit;
            return Matrix<double>.Build.DenseOfColumnVectors(residuals([.. signs.Select(Nudged).Select(Values)]).Select(Slope).ToList());
        }

        var guessed = RoughDifferences();
        var (jacobian, fresh) = (guessed ?? Differences(), guessed is null);
        var (damping, stride) = (1e-4, 10.0);
        for (var step = 0; step < MostSteps; step++)
        {
            // An unknown that presses on its bound is left out, so that the others can still move freely.
            var slope = jacobian.TransposeThisAndMultiply(misfit);
            var free = jacobian.MapIndexed(
                (_, k, value) => (best[k] <= least[k] && slope[k] > 0) || (best[k] >= most[k] && slope[k] < 0) ? 0 : value
            );
            var normal = free.TransposeThisAndMultiply(free);
            var move = (normal + Matrix<double>.Build.DenseIdentity(best.Count) * (damping * normal.Trace() / best.Count + 1e-30)).Solve(
                -free.TransposeThisAndMultiply(misfit)
            );
            move = (best + move / Math.Max(1, move.InfinityNorm() / stride)).PointwiseMaximum(least).PointwiseMinimum(most) - best;
            if (move.InfinityNorm() < 0.02 || Math.Pow((misfit + jacobian * move).L2Norm(), 2) >= (1 - Enough) * (misfit * misfit))
                break;
            if (Evaluate(best + move) is not { } tried)
            {
                stride = move.InfinityNorm() / 2;
                continue;
            }

            var surprise = tried - misfit - jacobian * move;
            if (ReferenceEquals(jacobian, guessed) && surprise.L2Norm() > (jacobian * move).L2Norm() / 2)
            {
                (best, misfit) = tried * tried < misfit * misfit ? (best + move, tried) : (best, misfit);
                (jacobian, fresh) = (Differences(), true);
                continue;
            }

            // A step that changes next to nothing, either way, has reached the floor that the observations allow.
            if (Math.Abs(tried * tried - misfit * misfit) < Settled * (misfit * misfit))
                return Values(tried * tried < misfit * misfit ? best + move : best);
            jacobian += surprise.OuterProduct(move) / (move * move);
            if (tried * tried < misfit * misfit)
            {
                best += move;
                misfit = tried;
                fresh = false;
                damping /= 3;
            }
            else if (fresh)
                damping *= 30;
            else
                (jacobian, fresh) = (Differences(), true);
        }

        return Values(best);
    }
}
