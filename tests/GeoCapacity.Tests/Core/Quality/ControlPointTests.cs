using GeoCapacity.Core.Targets;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;
using static GeoCapacity.Tests.Support.Basins;

namespace GeoCapacity.Tests.Core.Quality;

public class ControlPointTests
{
    private static readonly Coordinate Outfall = new(7900, 2100),
        Station = new(1100, 900);

    [Theory]
    [InlineData(12500, 10)]
    [InlineData(12750, 20)]
    public void Proposed_points_meet_every_rule_and_number_ten_up_to_100_km2_and_twenty_above(double height, int count)
    {
        var points = Rules(height, out _).Complete([]);
        Assert.Equal(count, points.Count);
        Assert.Contains(points, point => point.Position.Equals2D(Station));
        Assert.Contains(points, point => point.Position.Distance(Outfall) is >= 500 and <= 1500);
        Assert.DoesNotContain(points, point => point.Position.Distance(Outfall) < 500);
        Assert.Contains(points, point => Math.Abs(point.Position.X - 4000) <= 250 && point.Zones.SequenceEqual([0, 1]));
    }

    [Fact]
    public void A_planners_points_are_told_what_each_rule_still_lacks()
    {
        var rules = Rules(5000, out var at);
        var checks = rules.Check([rules.Place(at("mine", new(2000, 2000)), PointOrigin.Given)]);
        Assert.Equal([(2, 1), (1, 0), (1, 0), (1, 0), (10, 1)], checks.Select(check => (check.Required, check.Met)));
        Assert.Equal(["lax", "outfall", "strict | lax", "national"], checks.SelectMany(check => check.Missing));
    }

    [Fact]
    public void The_strictest_of_overlapping_limits_holds_at_each_end()
    {
        Assert.Equal(new(7.8, 8.5), new Limit(6.8, 8.5).Stricter(new(7.8, 8.8)));
        Assert.Equal(new(6, null, true), Limit.AtLeast(6).Stricter(new(6, null, true)));
    }

    private static ControlPointRules Rules(double height, out Func<string, Coordinate, Landmark> at)
    {
        var grid = Grid(Box(0, 0, 8000, height), 250, (_, _) => 5);
        Zone[] zones = [new("strict", Box(0, 0, 4000, height), false), new("lax", Box(4000, 0, 8000, height), false)];
        static Dictionary<string, Limit> AtMost(double limit) => new() { ["n"] = Limit.AtMost(limit) };
        at = (name, position) => new(name, position, grid.CellAt(position.X, position.Y));
        return new(
            grid,
            ZoneOverlay.Of(grid, null, zones, CancellationToken.None),
            zones,
            new(null, [AtMost(0.2), AtMost(0.4)], new Dictionary<string, Limit>()),
            [at("outfall", Outfall)],
            new(500, 1500),
            [at("national", Station)]
        );
    }
}
