using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Interpolation;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;
using static GeoCapacity.Tests.Support.Basins;

namespace GeoCapacity.Tests.Core.Quality;

public class InterpolationTests
{
    private static readonly InverseDistance Hull = new(2, ConvexHull: true);

    [Fact]
    public void Stations_are_added_nearest_first_until_their_hull_holds_the_point()
    {
        // The nearest three all lie to the east, the fourth closes the hull, and the fifth is not needed.
        Reading[] readings = [At(1, 0, 10), At(0.1, 2, 20), At(0.1, -3, 30), At(-4, 0, 40), At(0, 9, 1000)];
        double[] weights = [1, 1 / 4.01, 1 / 9.01, 1 / 16.0];
        var estimate = Hull.At(new(0, 0), 0, readings);
        Assert.Equal(weights.Zip([10.0, 20, 30, 40], (w, z) => w * z).Sum() / weights.Sum(), estimate.Value, 1e-12);
        Assert.False(estimate.Extrapolated);
    }

    [Fact]
    public void A_point_is_extrapolated_exactly_when_it_is_outside_the_hull_of_the_stations()
    {
        var random = new Random(5);
        Reading[] readings = [.. Enumerable.Range(0, 9).Select(_ => At(random.NextDouble(), random.NextDouble(), 1))];
        var hull = Shapes.Factory.CreateMultiPointFromCoords([.. readings.Select(reading => reading.Position)]).ConvexHull();
        Assert.All(Enumerable.Range(0, 500).Select(_ => new Point(random.NextDouble(), random.NextDouble())), point =>
            Assert.Equal(!hull.Covers(point), Hull.At(point.Coordinate, 0, readings).Extrapolated));
    }

    [Fact]
    public void Leaving_each_station_out_gives_the_error_worked_by_hand()
    {
        // Left out in turn, the three on a line are predicted as 2.4, 2.5 and 1.8.
        var error = Hull.CrossValidate([At(0, 0, 1), At(1, 0, 2), At(2, 0, 4)]);
        Assert.Equal(Math.Sqrt((1.4 * 1.4 + 0.5 * 0.5 + 2.2 * 2.2) / 3), error.RootMeanSquare, 1e-12);
        Assert.Equal((1.4 + 0.5 - 2.2) / 3, error.Bias, 1e-12);
    }

    [Fact]
    public void The_way_through_the_water_is_straight_in_the_open_and_round_the_tip_of_a_peninsula()
    {
        var grid = Peninsula();
        var detours = new WaterPaths(grid).Detours(grid.CellAt(1550, 550));
        Assert.Equal(0, detours[grid.CellAt(250, 3450)]);
        Near.Relative(2 * double.Hypot(430, 3450) + 40, 900 + detours[grid.CellAt(2450, 550)], 0.08);
    }

    [Fact]
    public void A_station_behind_a_peninsula_does_not_colour_the_water_before_it()
    {
        var grid = Peninsula();
        var paths = new WaterPaths(grid);
        Reading Wet(double x, double y, double value) => new(new(x, y), grid.CellAt(x, y), value, paths.Detours(grid.CellAt(x, y)));
        Reading[] readings = [Wet(2150, 550, 10), Wet(350, 350, 1), Wet(450, 2450, 1)];
        var before = grid.AllCells().Where(cell => grid.Centre(cell) is { X: < 1980, Y: < 2500 }).ToList();
        Assert.All(before, cell => Assert.Equal(1, Hull.At(grid.Centre(cell), cell, readings).Value, 1e-12));
        var straight = Array.ConvertAll(readings, reading => reading with { Detours = null });
        Assert.True(before.Max(cell => Hull.At(grid.Centre(cell), cell, straight).Value) > 9);
    }

    private static Reading At(double x, double y, double value) => new(new(x, y), 0, value, null);

    private static WaterGrid Peninsula() => Grid(Box(0, 0, 4000, 5000), 100, (_, _) => 5, land: Box(1980, 0, 2020, 4000));
}
