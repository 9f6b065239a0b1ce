using GeoCapacity.Studies;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Tests.Library;

/// <summary>A channel 40 km by 4 km and 10 m deep, open at its western end.</summary>
public class WaterBodyTests
{
    private const double Length = 40000, Width = 4000, Depth = 10;

    private static readonly Raster Depths = Uniform((float)Depth, "m");
    private static readonly WaterBody Channel = new(Box(0, Length), Depths, 1000, new LineString([new(0, 0), new(0, Width)]));

    [Fact]
    public void The_field_between_two_stations_weighs_them_by_the_inverse_square_of_their_distances()
    {
        var field = Channel.Interpolate([(new(10500, 1500), new(0.2)), (new(14500, 1500), new(0.6))]);
        Assert.Equal((0.2 / 1 + 0.6 / 9) / (1 + 1 / 9.0), field.At(new(11500, 1500)), 1e-6);
        Assert.Equal("mg/L", field.Unit);
        Assert.Throws<ArgumentException>(() => Channel.Interpolate([(new(0, 9000), new(1))]));
    }

    [Fact]
    public void Capacity_is_the_margin_to_the_limit_times_the_volume()
    {
        Assert.Equal(Length * Width * Depth, Channel.Volume.CubicMetres, 1e3);
        var capacity = Channel.Capacity(Uniform(0.25f, "mg/L"), [(Box(0, 10000), new Concentration(0.2)), (Box(10000, Length), new(0.4))]);
        Near.Relative(0.15 * 30000 * Width * Depth / 1e6, capacity.Spare.Tonnes, 1e-5);
        Near.Relative(-0.05 * 10000 * Width * Depth / 1e6, capacity.Deficit.Tonnes, 1e-5);
        Assert.Equal(25, capacity.ExceedingPercent, 1e-6);
        Assert.Throws<ArgumentException>(() => Channel.Capacity(Uniform(250, "µg/L"), []));
        Assert.Throws<ArgumentException>(() => Channel.Capacity(Uniform(float.NaN, "mg/L"), []));
    }

    [Fact]
    public void The_tide_matches_the_standing_wave()
    {
        var tide = Channel.Tide([new("M2", 0.1, 40)], latitude: 0, manning: 0.02);
        var k = 2 * Math.PI / (12.4206 * 3600) / Math.Sqrt(9.81 * Depth);
        Near.Relative(0.1 * Math.Cos(k * 500) / Math.Cos(k * Length), tide.Amplitudes["M2"].At(new(Length - 500, 1500)), 0.01);
        Assert.Equal(40, tide.Phases["M2"].At(new(Length - 500, 1500)), 2.0);
        Assert.Throws<ArgumentException>(() => Channel.Tide([new("X9", 1, 0)], 0));
        Assert.Throws<InvalidOperationException>(() => new WaterBody(Box(0, Length), Depths, 1000).Tide([new("M2", 1, 0)], 0));
    }

    private static Raster Uniform(float value, string unit) => new(-2000, -2000, 2000, 22, [.. Enumerable.Repeat(value, 22 * 4)], unit);

    private static Geometry Box(double west, double east) => new GeometryFactory().ToGeometry(new(west, east, 0, Width));
}
