using GeoCapacity.Core.Bathymetry;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;

namespace GeoCapacity.Tests.Core.Bathymetry;

public class SurfaceTests
{
    [Fact]
    public void A_pixel_without_data_is_not_covered_and_does_not_shoal_its_neighbours()
    {
        var surface = new RasterSurface(3, 1, [4, 8, float.NaN], new(10, 0, 0, 0, -10, 10));
        Assert.Equal([4, 6, 8, double.NaN, double.NaN], new[] { 1.0, 10, 19, 21, -1 }.Select(x => Math.Round(surface.At(x, 3), 12)));
    }

    [Fact]
    public void Random_points_get_the_triangles_that_nettopologysuite_gives()
    {
        var random = new Random(1);
        var points = Enumerable.Range(0, 2000).Select(_ => (X: random.Next(1 << 20), Y: random.Next(1 << 20))).ToArray();
        var builder = new DelaunayTriangulationBuilder();
        builder.SetSites([.. points.Select(point => new Coordinate(point.X, point.Y))]);
        var ours = DelaunayTriangulation.Of(points).Chunk(3).Select(triangle => string.Join(' ', triangle.Select(i => points[i]).Order()));
        var theirs = builder.GetTriangles(GeometryFactory.Default).Geometries
            .Select(triangle => string.Join(' ', triangle.Coordinates.Take(3).Select(point => ((int)point.X, (int)point.Y)).Order()));

        // Its finite outer frame costs it a few slivers on the hull. Euler's formula says how many triangles there are in all.
        Assert.Superset(theirs.ToHashSet(), ours.ToHashSet());
        var hull = GeometryFactory.Default.CreateMultiPointFromCoords([.. points.Select(p => new Coordinate(p.X, p.Y))]).ConvexHull();
        Assert.Equal(2 * points.Length - 2 - (hull.NumPoints - 1), ours.Count());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void Gridded_soundings_of_a_plane_give_the_plane_without_cracks(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        Sounding At(double u, double v) => new(420_000 + 25 * (u * cos - v * sin), 2_200_000 + 25 * (u * sin + v * cos), 2 * u - v);
        var surface = TriangleSurface.FromSoundings([.. Enumerable.Range(0, 60 * 40).Select(i => At(i % 60, i / 60))]);
        foreach (var point in Enumerable.Range(0, 117 * 77).Select(i => At(0.5 + i % 117 * 0.5, 0.5 + i / 117 * 0.5)))
            Assert.Equal(point.Z, surface.At(point.X, point.Y), 1e-6);
        Assert.Equal(double.NaN, surface.At(At(-1, 5).X, At(-1, 5).Y));
    }

    [Fact]
    public void Soundings_at_one_point_are_averaged() =>
        Assert.Equal(3, TriangleSurface.FromSoundings([new(0, 0, 2), new(10, 0, 9), new(0, 0, 4), new(0, 10, 9)]).At(0, 0), 1e-12);

    [Fact]
    public void Soundings_in_one_line_cover_nothing() =>
        Assert.Equal(double.NaN, TriangleSurface.FromSoundings([new(0, 0, 1), new(1, 1, 1), new(2, 2, 1)]).At(1, 1));
}
