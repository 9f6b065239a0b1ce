using GeoCapacity.Core.Grids;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// What comes back on the flood. Outside each open face lies the water of its last ebb, well mixed. The flood draws on that first,
/// and then on the open sea. Only <see cref="TransportCase.ReturnFraction"/> of that water's excess over the open sea is still in it.
/// </summary>
internal sealed class ReturnFlow
{
    private readonly float[] stored;
    private readonly bool[] flooded;

    public ReturnFlow(WaterGrid grid)
    {
        Faces = [.. Enumerable.Range(0, grid.Faces.Length).Where(f => grid.Faces[f].Kind == FaceKind.Open)];
        (stored, flooded) = (new float[Faces.Length], new bool[Faces.Length]);
    }

    public int[] Faces { get; }

    /// <summary>Takes in an interval's flow at an open face.</summary>
    /// <returns>On the ebb, the volume that was outside before it. On the flood, the share of it that is the last ebb's water.</returns>
    public float Pass(int open, float outflow)
    {
        if (outflow > 0)
        {
            var before = flooded[open] ? 0 : stored[open];
            (stored[open], flooded[open]) = (before + outflow, false);
            return before;
        }

        var drawn = Math.Min(stored[open], -outflow);
        (stored[open], flooded[open]) = (stored[open] - drawn, true);
        return drawn > 0 ? drawn / -outflow : 0;
    }
}
