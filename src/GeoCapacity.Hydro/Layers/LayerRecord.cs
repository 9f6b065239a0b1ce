using System.Numerics.Tensors;

namespace GeoCapacity.Hydro.Layers;

/// <summary>
/// The order of an interval's flows in layers: the volumes (m³) through each layer's faces, then into each layer by each inflow, and
/// then those that turbulence exchanges through the floor of each layer but the last. With one layer it is the depth-averaged order.
/// </summary>
internal sealed record LayerRecord(int Cells, int Faces, int Inflows, int Layers)
{
    public LayerRecord(WaterGrid grid, int inflows, int layers)
        : this(grid.Cells.Length, grid.Faces.Length, inflows, layers) { }

    public int Length => Mixing(Layers - 1, 0);

    public int Face(int layer, int face) => layer * Faces + face;

    public int Inflow(int layer, int inflow) => Layers * Faces + layer * Inflows + inflow;

    public int Mixing(int layer, int cell) => Layers * (Faces + Inflows) + layer * Cells + cell;

    /// <summary>Over the depth.</summary>
    public void Sum(float[] record, float[] passed)
    {
        Array.Clear(passed);
        for (var layer = 0; layer < Layers; layer++)
        {
            TensorPrimitives.Add(passed.AsSpan(0, Faces), record.AsSpan(Face(layer, 0), Faces), passed.AsSpan(0, Faces));
            TensorPrimitives.Add(passed.AsSpan(Faces), record.AsSpan(Inflow(layer, 0), Inflows), passed.AsSpan(Faces));
        }
    }

    /// <summary>Evenly over the depth, with no inflow and no mixing.</summary>
    public void Spread(float[] passed, float[] record)
    {
        Array.Clear(record);
        for (var layer = 0; layer < Layers; layer++)
            TensorPrimitives.Divide(passed.AsSpan(0, Faces), Layers, record.AsSpan(Face(layer, 0), Faces));
    }
}
