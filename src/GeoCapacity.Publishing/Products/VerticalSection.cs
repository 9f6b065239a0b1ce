using GeoCapacity.Core.Grids;
using GeoCapacity.IO.Writing;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace GeoCapacity.Publishing.Products;

/// <summary>The water under a line at mean sea level, for drawing values by layer.</summary>
internal sealed class VerticalSection
{
    private const int Columns = 600, Rows = 150;

    private readonly (int Cell, double Depth, double RightEast, double RightNorth)[] columns;
    private readonly double length;
    private readonly int layers;

    public VerticalSection(WaterGrid grid, Geometry line, int layers)
    {
        var (locator, along) = (new CellLocator(grid), new LengthIndexedLine(line));
        (length, this.layers) = (line.Length, layers);
        columns =
        [
            .. Enumerable
                .Range(0, Columns)
                .Select(column =>
                {
                    var at = along.ExtractPoint((column + 0.5) / Columns * length);
                    var (right, cell) = (along.ExtractPoint((column + 0.5) / Columns * length, -1), locator.Nearest(at, 1e-3)?.Cell ?? -1);
                    return (cell, cell < 0 ? 0 : grid.Cells[cell].Depth, right.X - at.X, right.Y - at.Y);
                }),
        ];
    }

    /// <param name="value">By layer and cell.</param>
    public ChartPanel Panel(Text name, string unit, Func<int, int, double> value) =>
        Shaded(name, unit, (layer, column) => value(layer, columns[column].Cell));

    /// <summary>A current's part across the line, from its left to its right.</summary>
    public ChartPanel Across(Text name, float[][] east, float[][] north) =>
        Shaded(name, "m/s", (layer, k) =>
            east[layer][columns[k].Cell] * columns[k].RightEast + north[layer][columns[k].Cell] * columns[k].RightNorth
        );

    private ChartPanel Shaded(Text name, string unit, Func<int, int, double> value)
    {
        var (values, deepest) = (new double[Rows, Columns], 1.05 * Math.Max(columns.Max(column => column.Depth), 0.1));
        for (var row = 0; row < Rows; row++)
            foreach (var (k, column) in columns.Index())
                values[row, k] =
                    (row + 0.5) / Rows * deepest is var below && below < column.Depth
                        ? value((int)(below / column.Depth * layers), k)
                        : double.NaN;
        return new(Say.Text("chart.by_height", Say.Text("name_with_unit", name, unit)), []) { Shading = new(values, length, deepest) };
    }
}
