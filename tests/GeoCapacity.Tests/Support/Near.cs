namespace GeoCapacity.Tests.Support;

internal static class Near
{
    /// <summary>Equal to within a share of the expected value.</summary>
    public static void Relative(double expected, double actual, double share) => Assert.Equal(expected, actual, Math.Abs(expected) * share);

    public static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.Average(error => error * error));
}
