using GeoCapacity.Core.Bathymetry;
using GeoCapacity.Core.Grids;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Tests.Support;

/// <summary>Small made-up waters, in metres.</summary>
internal static class Basins
{
    public static Polygon Box(double west, double south, double east, double north) => Shapes.Box(new(west, east, south, north));

    public static LineString Line(params double[] xy) =>
        Shapes.Factory.CreateLineString([.. xy.Chunk(2).Select(pair => new Coordinate(pair[0], pair[1]))]);

    public static Polygon Shape(params double[] xy) => Shapes.Factory.CreatePolygon(Line([.. xy, xy[0], xy[1]]).Coordinates);

    public static BuiltGrid Build(
        Geometry domain,
        double cellSize,
        Func<double, double, double> depth,
        Geometry? open = null,
        Geometry? land = null,
        params Refinement[] nests
    )
    {
        var water = land is null ? domain : Shapes.Without(domain, land);
        var frame = GridLayout.Frame(domain, cellSize, long.MaxValue);
        return GridBuilder.Build(
            new(domain, water, land is not null, open, new Formula(depth), Nesting.Blocks(frame, nests), 3),
            CancellationToken.None
        );
    }

    public static WaterGrid Grid(
        Geometry domain,
        double cellSize,
        Func<double, double, double> depth,
        Geometry? open = null,
        Geometry? land = null,
        params Refinement[] nests
    ) => Build(domain, cellSize, depth, open, land, nests).Grid;

    public static int CellAt(this WaterGrid grid, double x, double y) => new CellLocator(grid).Nearest(new(x, y), 1e-6)!.Cell;

    public static IEnumerable<int> AllCells(this WaterGrid grid) => Enumerable.Range(0, grid.Cells.Length);

    /// <summary>A bay open to the west, with a rough bed, an island, and a beach that dries.</summary>
    public static WaterGrid Rough(params Refinement[] nests) =>
        Grid(
            Shape(0, 0, 9000, 700, 9300, 4100, 0, 5000),
            200,
            (x, y) => 8 - 9.5 * x / 9000 + 1.2 * Math.Sin(x / 310) * Math.Cos(y / 270) + 0.4 * Math.Sin(x / 53 + y / 71),
            Line(0, 0, 0, 5000),
            Shape(3000, 1800, 4300, 2100, 3600, 3100),
            nests
        );

    internal sealed class Formula(Func<double, double, double> depth) : ISurface
    {
        public double At(double x, double y) => depth(x, y);
    }
}
