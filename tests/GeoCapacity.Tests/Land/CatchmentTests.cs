using GeoCapacity.Core.Bathymetry;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Terrain;
using GeoCapacity.Domains.Land;
using GeoCapacity.IO.Reading;
using GeoCapacity.IO.Reading.Depths;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;
using Xunit.Abstractions;

namespace GeoCapacity.Tests.Land;

public class CatchmentTests(ITestOutputHelper output)
{
    /// <summary>Land from x = 0 to 5 km and y = 0 to 4 km, with the sea to the west.</summary>
    private static readonly GridFrame Frame = new(-1050, -50, 50, 122, 82);

    private static readonly Polygon Sea = Shapes.Box(new(-1000, 0, 0, 4000));

    [Fact]
    public void Two_valleys_divide_at_their_ridge_whatever_pits_and_voids_they_hold()
    {
        var (units, voids) = Of(
            (x, y) => double.Hypot(x - 3000, y - 500) < 200 ? double.NaN : Valleys(x, y) - (double.Hypot(x - 2000, y - 3200) < 300 ? 30 : 0)
        );
        Assert.Equal([1025, 3025], units.Where(unit => unit.IsRiver).Select(unit => unit.Entry.Y).Order());
        Assert.All(units.Where(unit => unit.IsRiver), unit => Near.Relative(1e7, unit.Area.Area, 0.04));
        Assert.Equal(2e7, units.Sum(unit => unit.Area.Area), 1);
        Assert.Equal(2e7, Shapes.Union(units.Select(unit => unit.Area)).Area, 1);
        Assert.All(units, unit => Assert.True(unit.Area.IsValid && unit.IsCut));
        Near.Relative(Math.PI * 16, voids, 0.1);
    }

    [Fact]
    public void A_mapped_river_that_crosses_the_ridge_takes_the_upper_valley_with_it()
    {
        var river = new LineString([new(4000, 3025), new(2500, 3025), new(2500, 1025), new(-100, 1025)]);
        var captor = Of(Valleys, river).Units[0];
        Assert.Equal(1025, captor.Entry.Y);
        Assert.True(captor.Area.Contains(new Point(4500, 3025)));
        Assert.False(captor.Area.Contains(new Point(1000, 3025)));
    }

    [Fact]
    public void Land_that_drains_outside_the_control_boundary_is_left_out_and_a_plain_coast_is_cut_into_stretches()
    {
        var units = Of((x, _) => 1 + x / 100, controlled: Shapes.Box(new(-1000, 0, 0, 3000))).Units;
        Assert.Equal(1.5e7, units.Sum(unit => unit.Area.Area), 1);
        Assert.All(units, unit => Assert.InRange(unit.Area.Area, 2e6, 6e6));
        Assert.DoesNotContain(units, unit => unit.IsRiver);
    }

    [Thorough]
    [SkippableFact]
    public void Catchments_of_a_real_DEM_are_those_of_GRASS()
    {
        using var scratch = new Scratch();
        Judge.Run("grass", "--version");
        Judge.Ask("osgeo", Repository.File("tests/GeoCapacity.Tests/Support/grass_basins.py"), scratch.Folder);
        var dem = (RasterDepths)DepthReader.Read(scratch["dem.tif"], []);
        var (frame, basins) = (ControlUnits.FrameOf(dem, null, dem.Crs!), (RasterDepths)DepthReader.Read(scratch["basins.tif"], []));
        var around = Shapes.Without(Shapes.Box(frame.Extent()), Shapes.Box(dem.Extent));
        var units = Catchments
            .Of(dem.ToSurface(dem.Crs!, []), frame, new(Shapes.Box(frame.Extent()), around, around, 0), null, 0, 1e7, default)
            .Units;
        var sizes = basins.Values.CountBy(outlet => outlet).ToDictionary();
        var overlaps = units
            .Where(unit => unit.IsRiver)
            .Select(unit =>
            {
                var own = Scanlines
                    .Inside(unit.Area, frame)
                    .Select(cell => basins.Values[(dem.Rows - frame.Row(cell)) * dem.Columns + frame.Column(cell) - 1])
                    .ToList();
                var (basin, common) = own.CountBy(outlet => outlet).MaxBy(count => count.Value);
                return (Common: (double)common, Either: own.Count + sizes[basin] - common);
            })
            .ToList();
        output.WriteLine(
            $"{overlaps.Sum(one => one.Common) / overlaps.Sum(one => one.Either):P1} in all; {string.Join(", ", overlaps.Select(one => $"{one.Common / one.Either:P1}"))}"
        );
        Assert.True(overlaps.Count > 5);
        Assert.All(overlaps, one => Assert.InRange(one.Common / one.Either, 0.95, 1));
    }

    private static double Valleys(double x, double y) => 1 + x / 500 + Math.Min(Math.Abs(y - 1025), Math.Abs(y - 3025)) / 100;

    private static Catchments Of(Func<double, double, double> height, Geometry? river = null, Geometry? controlled = null) =>
        Catchments.Of(new Terrain(height), Frame, new(Sea, Sea, controlled ?? Sea, 0), river, 20, 2e6, default);

    private sealed record Terrain(Func<double, double, double> Height) : ISurface
    {
        public double At(double x, double y) => Height(x, y);
    }
}
