using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies;

/// <summary>Values on square cells in a metric CRS, row by row from the south. NaN means no value.</summary>
public sealed class Raster
{
    /// <param name="west">With <paramref name="south"/>, the outer corner of the first cell.</param>
    /// <param name="values">They are copied.</param>
    public Raster(double west, double south, double cellSize, int columns, ReadOnlySpan<float> values, string unit)
        : this(new(new(west, south, cellSize, columns, values.Length / Math.Max(columns, 1)), values.ToArray()), unit)
    {
        if (!(cellSize > 0) || values.IsEmpty || Cells.Frame.Count != values.Length)
            throw new ArgumentException("The cells need a positive size, and the values must fill whole rows.", nameof(values));
    }

    internal Raster(Core.Grids.Raster cells, string unit) => (Cells, Unit) = (cells, unit);

    public double West => Cells.Frame.West;

    public double South => Cells.Frame.South;

    public double CellSize => Cells.Frame.CellSize;

    public int Columns => Cells.Frame.Columns;

    public int Rows => Cells.Frame.Rows;

    public ReadOnlySpan<float> Values => Cells.Values;

    /// <summary>Of its values, such as <c>mg/L</c>; empty for a plain number.</summary>
    public string Unit { get; }

    internal Core.Grids.Raster Cells { get; }

    /// <summary>The value of the cell that holds a point; NaN outside them all.</summary>
    public float At(Coordinate point) => Cells.At(point);
}
