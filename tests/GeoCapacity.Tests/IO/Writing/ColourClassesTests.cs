using GeoCapacity.IO.Writing;
using SkiaSharp;

namespace GeoCapacity.Tests.IO.Writing;

public sealed class ColourClassesTests
{
    [Fact]
    public void An_outlier_does_not_set_the_classes() =>
        Assert.Equal(
            [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9], Fit(RasterLook.Concentration, k => k == 99 ? 500 : k / 100.0).Breaks
        );

    [Fact]
    public void Water_that_can_take_nothing_has_a_class_of_its_own()
    {
        var scale = Fit(RasterLook.Sequential, k => Math.Max(0, 6 * (k - 50)), "t/a", [0]);
        Assert.Equal("≤ 0", scale.ClassOf(0).Label);
        Assert.NotEqual(At(scale, 0), At(scale, 1));
    }

    [Theory]
    [InlineData(0.06, new[] { 0.015, 0.03, 0.045 })]
    [InlineData(6, new[] { 0.2, 0.3, 0.4, 0.5 })]
    [InlineData(40, new[] { 2.0, 3, 4, 5 })]
    public void Every_limit_that_the_values_cross_is_a_break_and_the_rest_are_round(double most, double[] limits)
    {
        var breaks = Fit(RasterLook.Concentration, k => most * k / 99, limits: limits).Breaks;

        Assert.Subset(breaks.ToHashSet(), limits.ToHashSet());
        Assert.InRange(breaks.Length, limits.Length + 1, 9);
        Assert.All(breaks.Except(limits), value => Assert.Matches(@"^[0.]*[1-9]5?0*$", RoundNumbers.Format(value)));
    }

    [Fact]
    public void A_cell_that_is_at_its_limit_has_the_colour_of_water_that_keeps_it()
    {
        var raster = Samples.RasterOf(RasterLook.Concentration, k => k switch { 0 => 0.29, 1 => 0.3, 2 => 0.30001, _ => k / 100.0 });
        using var image = new RasterPicture(ColourClasses.Between(RasterLook.Concentration, [0.2, 0.3])).Of(raster.Raster);
        using var cells = SKBitmap.FromImage(image);

        Assert.Equal(cells.GetPixel(0, 9), cells.GetPixel(1, 9));
        Assert.NotEqual(cells.GetPixel(1, 9), cells.GetPixel(2, 9));
    }

    [Fact]
    public void Two_millimetres_of_amplitude_are_one_class_even_across_a_round_number() =>
        Assert.Equal(["0.499 ~ 0.501"], Labels(Fit(RasterLook.Amplitude, k => 0.499 + 0.002 * k / 99, "m")));

    [Fact]
    public void Three_centimetres_of_amplitude_are_classes_of_a_centimetre() =>
        Assert.Equal([0.21, 0.22, 0.23], Fit(RasterLook.Amplitude, k => 0.205 + 0.03 * k / 99, "m").Breaks);

    [Fact]
    public void One_cell_with_a_strict_target_keeps_a_class_of_its_own() =>
        Assert.Equal(["0.2", "0.4", "0.5"], Labels(Fit(RasterLook.Target, k => k == 0 ? 0.2 : k < 50 ? 0.4 : 0.5)));

    [Fact]
    public void Values_over_several_decades_are_parted_at_powers_of_ten() =>
        Assert.Equal([10, 100, 1000, 10_000], Fit(RasterLook.Sequential, k => Math.Pow(10, k / 20.0)).Breaks);

    [Fact]
    public void A_plume_is_parted_down_from_its_peak_and_without_exponents() =>
        Assert.Equal(
            ["0.0000002 ~ 0.0000005", "0.0000005 ~ 0.000001", "0.000001 ~ 0.000002", "> 0.000002"],
            Labels(Fit(RasterLook.Increment, k => 4.1e-6 * Math.Exp(-k / 5.0)))[^4..]
        );

    [Fact]
    public void A_field_that_is_uniform_but_for_rounding_has_one_colour() =>
        Assert.Equal(["0.3"], Labels(Fit(RasterLook.Concentration, k => k < 50 ? 0.3f : MathF.BitIncrement(0.3f))));

    [Theory]
    [InlineData(nameof(RasterLook.Capacity))]
    [InlineData(nameof(RasterLook.Difference))]
    public void The_least_deficit_is_warm_beside_a_large_surplus_and_zero_is_cool(string look)
    {
        var scale = Fit(Enum.Parse<RasterLook>(look), index => index switch { 0 => -0.01, 1 => -1e-12, _ => 1000 * index });

        Assert.All([-0.01f, -1e-12f], value => Assert.True(At(scale, value).Red > At(scale, value).Blue + 60));
        Assert.All([0, 1, 90_000], value => Assert.True(At(scale, value).Blue > At(scale, value).Red));
    }

    [Fact]
    public void Any_arc_of_sixty_degrees_goes_through_its_classes_in_order_and_without_a_seam()
    {
        for (var start = 0; start < 360; start += 7)
        {
            double Phase(int index) => (start + 0.6 * index) % 360;
            var scale = Fit(RasterLook.Phase, Phase, "°");
            var met = Enumerable.Range(0, 100).Select(index => Labels(scale).IndexOf(scale.ClassOf(Phase(index)).Label)).ToList();

            Assert.InRange(scale.Legend.DistinctBy(one => one.Colour).Count(), 6, 7);
            Assert.Equal(met.Order(), met);
            Assert.Equal(scale.Legend.Count, met.Distinct().Count());
        }
    }

    [Fact]
    public void Phases_all_round_the_circle_have_twelve_classes_that_meet_at_north()
    {
        var scale = Fit(RasterLook.Phase, index => 3.6 * index, "°");
        int Contrast(double a, double b) => Math.Abs(At(scale, a).Red - At(scale, b).Red) + Math.Abs(At(scale, a).Blue - At(scale, b).Blue);

        Assert.Equal(("0 ~ 30", "330 ~ 360"), (scale.ClassOf(1).Label, scale.ClassOf(359).Label));
        Assert.True(Contrast(1, 359) < Contrast(1, 180));
    }

    [Fact]
    public void A_flag_hides_nothing_where_it_is_zero()
    {
        var scale = Fit(RasterLook.Flag, _ => 0);

        Assert.Equal(0, At(scale, 0).Alpha);
        Assert.InRange(At(scale, 1).Alpha, 1, 254);
    }

    [Fact]
    public void Every_look_gives_rising_classes_that_hold_any_values()
    {
        Func<int, double>[] fields = [_ => double.NaN, _ => 0, _ => -3, index => -index, index => 1e-20 * index, index => index / 99];
        foreach (var (look, field) in Enum.GetValues<RasterLook>().SelectMany(look => fields.Select(field => (look, field))))
        {
            var uppers = Fit(look, field).Uppers();
            Assert.Equal(float.PositiveInfinity, uppers[^1]);
            Assert.Equal(uppers.Distinct().Order(), uppers);
        }
    }

    private static ColourScale Fit(RasterLook look, Func<int, double> value, string unit = "mg/L", double[]? limits = null) =>
        ColourClasses.Fit(look, unit, Samples.RasterOf(look, value).Raster.Finite(), limits ?? []);

    private static SKColor At(ColourScale scale, double value) => scale.ClassOf(value).Colour;

    private static List<string> Labels(ColourScale scale) => [.. scale.Legend.Select(one => one.Label)];
}
