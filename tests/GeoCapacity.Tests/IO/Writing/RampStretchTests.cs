using GeoCapacity.IO.Writing;

namespace GeoCapacity.Tests.IO.Writing;

public sealed class RampStretchTests
{
    [Fact]
    public void An_outlier_does_not_set_the_range_and_its_end_says_so() => Assert.Equal(
        ["0", "0.2", "0.4", "0.6", "0.8", "≥ 1"], Ticks(RasterLook.Concentration, index => index == 99 ? 500 : index / 100.0));

    [Fact]
    public void One_cell_with_a_strict_target_sets_the_range()
    {
        var ticks = Ticks(RasterLook.Target, index => index == 0 ? 0.2 : index < 50 ? 0.4 : 0.5);

        Assert.Equal(("0.2", "0.5"), (ticks[0], ticks[^1]));
    }

    [Fact]
    public void Values_over_several_decades_get_a_logarithmic_scale() =>
        Assert.Equal(["1", "10", "100", "1000", "10000"], Ticks(RasterLook.Sequential, index => Math.Pow(10, index / 25.0)));

    [Fact]
    public void A_field_that_is_uniform_but_for_rounding_has_one_colour() =>
        Assert.Equal(["0.3"], Ticks(RasterLook.Concentration, index => index < 50 ? 0.3f : MathF.BitIncrement(0.3f)));

    [Theory]
    [InlineData(nameof(RasterLook.Capacity))]
    [InlineData(nameof(RasterLook.Difference))]
    public void The_least_deficit_is_warm_beside_a_large_surplus_and_zero_is_cool(string look)
    {
        var scale = Fit(Enum.Parse<RasterLook>(look), index => index switch { 0 => -0.01, 1 => -1e-12, _ => 1000 * index });

        Assert.All([-0.01f, -1e-12f], value => Assert.True(scale.At(value).Red > scale.At(value).Blue + 60));
        Assert.All([0, 1, 90_000], value => Assert.True(scale.At(value).Blue > scale.At(value).Red));
    }

    [Fact]
    public void Any_arc_of_sixty_degrees_is_shown_in_detail_and_without_a_seam()
    {
        for (var start = 0; start < 360; start += 7)
        {
            double Phase(int index) => (start + 0.6 * index) % 360;
            var scale = Fit(RasterLook.Phase, Phase);
            int Contrast(int from, int to)
            {
                var (a, b) = (scale.At(Phase(from)), scale.At(Phase(to)));
                return Math.Abs(a.Red - b.Red) + Math.Abs(a.Green - b.Green) + Math.Abs(a.Blue - b.Blue);
            }

            Assert.All(Enumerable.Range(0, 99), index => Assert.InRange(Contrast(index, index + 1), 0, 15));
            Assert.All(Enumerable.Range(0, 75), index => Assert.True(Contrast(index, index + 25) > 60));
        }
    }

    [Fact]
    public void Phases_all_round_the_circle_meet_at_north()
    {
        var scale = Fit(RasterLook.Phase, index => 3.6 * index);

        Assert.Equal(scale.At(0), scale.At(360));
        Assert.NotEqual(scale.At(0), scale.At(180));
    }

    [Fact]
    public void A_flag_hides_nothing_where_it_is_zero()
    {
        var scale = Fit(RasterLook.Flag, _ => 0);

        Assert.Equal(0, scale.At(0).Alpha);
        Assert.InRange(scale.At(1).Alpha, 1, 254);
    }

    [Fact]
    public void Every_look_gives_rising_stops_for_any_values()
    {
        Func<int, double>[] fields = [_ => double.NaN, _ => 0, _ => -3, index => -index, index => 1e-20 * index, index => index / 99];
        foreach (var (look, field) in Enum.GetValues<RasterLook>().SelectMany(look => fields.Select(field => (look, field))))
        {
            var values = Fit(look, field).Stops.Select(stop => stop.Value).ToList();
            Assert.NotEmpty(values);
            Assert.Equal(values.Where(double.IsFinite).Distinct().Order(), values);
        }
    }

    private static ColourScale Fit(RasterLook look, Func<int, double> value) => RampStretch.Fit(Samples.RasterOf(look, value));

    private static string[] Ticks(RasterLook look, Func<int, double> value) => [.. Fit(look, value).Stops.Select(stop => stop.Label)];
}
