using NetTopologySuite.Mathematics;

namespace GeoCapacity.Core.MixingZones;

/// <summary>
/// The ellipse of least area round points, by Khachiyan's algorithm with Wolfe's away steps (Todd and Yıldırım 2007). Weights on the
/// points give a mean and a covariance, whose ellipse at squared Mahalanobis distance 2 is never larger than the least. Weight is moved
/// to the furthest point until that ellipse holds them all. The points must not lie on one line.
/// </summary>
/// <param name="Xx">With <paramref name="Xy"/> and <paramref name="Yy"/>, the matrix whose eigenvalues are the squared half axes.</param>
internal sealed record LeastEllipse(Vector2D Centre, double Xx, double Xy, double Yy)
{
    public static LeastEllipse Around(Vector2D[] points)
    {
        var weights = Array.ConvertAll(points, _ => 1.0 / points.Length);
        var distances = new double[points.Length];
        for (var round = 0; ; round++)
        {
            var (centre, xx, xy, yy) = Moments(points, weights);
            var (far, near) = (0, -1);
            for (var k = 0; k < points.Length; k++)
            {
                var (dx, dy) = (points[k].X - centre.X, points[k].Y - centre.Y);
                distances[k] = (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / (xx * yy - xy * xy);
                if (distances[k] > distances[far])
                    far = k;
                if (weights[k] > 0 && (near < 0 || distances[k] < distances[near]))
                    near = k;
            }

            // Grown to hold every point, the area exceeds the least by at most this share. Many points almost on one ellipse converge
            // slowly, and are let off with less.
            var reach = distances[far];
            if (!(reach / 2 - 1 > (round < 2000 ? 1e-10 : 1e-4)))
                return new(centre, xx * reach, xy * reach, yy * reach);

            var moved = reach - 2 >= 2 - distances[near] ? far : near;
            var step = (distances[moved] - 2) / (3 * distances[moved]);
            var emptying = -weights[moved] / (1 - weights[moved]);
            var share = Math.Max(step, emptying);
            for (var k = 0; k < points.Length; k++)
                weights[k] *= 1 - share;
            weights[moved] = step > emptying ? weights[moved] + share : 0;
        }
    }

    /// <summary>The ellipse of the weighted mean and covariance.</summary>
    private static LeastEllipse Moments(Vector2D[] points, double[] weights)
    {
        double x = 0, y = 0, xx = 0, xy = 0, yy = 0;
        for (var k = 0; k < points.Length; k++)
        {
            var (point, weight) = (points[k], weights[k]);
            (x, y) = (x + weight * point.X, y + weight * point.Y);
            (xx, xy, yy) = (xx + weight * point.X * point.X, xy + weight * point.X * point.Y, yy + weight * point.Y * point.Y);
        }

        return new(new(x, y), xx - x * x, xy - x * y, yy - y * y);
    }
}
