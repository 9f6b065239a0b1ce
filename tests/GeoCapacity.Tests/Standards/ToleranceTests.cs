using System.Numerics;
using GeoCapacity.Standards.Verification;

namespace GeoCapacity.Tests.Standards;

public class ToleranceTests
{
    private static readonly double[] Hours = [.. Enumerable.Range(0, 51).Select(hour => (double)hour)];

    [Theory]
    [InlineData(0.4, 1.09, true)]
    [InlineData(0.6, 1.11, false)]
    public void High_and_low_water_are_judged_by_their_time_and_height_between_hourly_readings(double late, double amplitude, bool passes)
    {
        var table = Tolerances.Levels(Hours, Wave(1, 0), Wave(amplitude, late));
        Assert.All(table[0].Errors, error => Assert.Equal(late, error, 0.02));
        Assert.Equal(100 * (amplitude - 1), table[1].Mean!.Value, 0.2);
        Assert.Equal([passes, passes], table[..2].Select(row => row.Passed));
        // Two waves differ by at most the distance between their phasors.
        Assert.Equal(
            100 * Complex.Abs(Complex.FromPolarCoordinates(amplitude, late * 2 * Math.PI / 12.42) - 1) / 2,
            Math.Abs(table[2].Worst!.Value),
            0.2
        );
    }

    [Theory]
    [InlineData(0.4, 0.91, 9, true)]
    [InlineData(0.6, 0.88, 11, false)]
    public void A_reversing_current_is_judged_by_its_times_speed_and_direction(double late, double gain, double veer, bool passes)
    {
        var table = Tolerances
            .Currents(Hours, Current(1, 0, 0, 40), Current(gain, 0, late, 40 + veer), Complex.One)
            .ToDictionary(row => row.Quantity.Key);
        Assert.All(
            table["tolerance.slack_time"].Errors.Concat(table["tolerance.peak_time"].Errors),
            error => Assert.Equal(late, error, 0.02)
        );
        Assert.All(
            table["tolerance.main_direction"].Errors.Concat(table["tolerance.mean_direction"].Errors),
            error => Assert.Equal(veer, error, 1e-6)
        );
        Assert.Equal(100 * (1 - gain), table["tolerance.mean_speed"].Mean!.Value, 1.0);
        Assert.All(table.Values.Where(row => row.Clause.StartsWith('A') && row.Limit is not null), row => Assert.Equal(passes, row.Passed));
        Assert.Null(table["tolerance.flow_paths"].Passed);
    }

    [Theory]
    [InlineData(14, true, true)]
    [InlineData(16, false, true)]
    [InlineData(21, false, false)]
    public void A_rotary_current_has_wider_limits_on_direction(double veer, bool guide, bool guideline)
    {
        var table = Tolerances
            .Currents(Hours, Current(1, 0.6, 0, 40), Current(1, 0.6, 0, 40 + veer), Complex.One)
            .ToDictionary(row => row.Quantity.Key);
        Assert.Equal(
            (guide, guideline, true),
            (table["tolerance.rotary_direction"].Passed, table["tolerance.direction"].Passed, table["tolerance.speed"].Passed)
        );
    }

    [Theory]
    [InlineData(1.45, true)]
    [InlineData(1.49, false)]
    public void The_mean_error_of_speed_is_held_to_three_tenths_of_the_amplitude(double gain, bool passes) =>
        // The mean of |cos| is 2/π, so the limit is reached at a gain of 1.47.
        Assert.Equal(
            passes,
            Tolerances
                .Currents(Hours, Current(1, 0, 0, 0), Current(gain, 0, 0, 0), Complex.ImaginaryOne)
                .Single(row => row.Quantity.Key == "tolerance.speed")
                .Passed
        );

    [Fact]
    public void Tidal_volumes_and_concentrations_are_judged_by_their_relative_error()
    {
        Assert.Equal(
            [true, false],
            ((double[])[1.09, 0.89]).Select(gain => Tolerances.Flows(Hours, Wave(500, 0), Wave(500 * gain, 0))[0].Passed)
        );
        Assert.True(Tolerances.Concentrations([1, 2], [1.39, 1.21])[0] is { Passed: true, WithinPercent: 100 });
        Assert.True(Tolerances.Concentrations([1, 2], [1.41, 2])[0] is { Passed: false, WithinPercent: 50 });
    }

    private static double[] Wave(double amplitude, double late) =>
        Array.ConvertAll(Hours, hour => amplitude * Math.Sin(2 * Math.PI * (hour - 1.3 - late) / 12.42));

    private static Complex[] Current(double major, double minor, double late, double bearing) =>
        [
            .. Wave(major, late)
                .Zip(
                    Wave(minor, late + 12.42 / 4),
                    (along, across) => new Complex(along, across) * new Complex(double.SinPi(bearing / 180), double.CosPi(bearing / 180))
                ),
        ];
}
