using Xunit.Abstractions;

namespace GeoCapacity.Tests.Hydro;

internal static class Convergence
{
    /// <summary>
    /// Measures an error at a cell size and at half of it, prints both with the observed order, and holds the finer to a bound and
    /// the order to a least value.
    /// </summary>
    public static void Check(
        ITestOutputHelper output,
        string name,
        double coarse,
        Func<double, double> errorAt,
        double bound,
        double? leastOrder
    )
    {
        var (first, second) = (errorAt(coarse), errorAt(coarse / 2));
        var order = Math.Log2(first / second);
        output.WriteLine($"{name}: error {100 * first:G2} % at {coarse} m, {100 * second:G2} % at {coarse / 2} m, order {order:0.0}");
        Assert.InRange(second, 0, bound);
        if (leastOrder is not null)
            Assert.True(order >= leastOrder, $"order {order}");
    }
}
