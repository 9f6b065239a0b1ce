namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// What comes back on the flood. Outside each open face lies the water of its last ebb, well mixed. The flood draws on that first,
/// and then on the open sea. Only <see cref="TransportCase.ReturnFraction"/> of that water's excess over the open sea is still in it.
/// </summary>
internal sealed class ReturnFlow
{
    private readonly int[] faces;
    private readonly float[] stored;
    private readonly bool[] flooded;

    public ReturnFlow(WaterGrid grid, int layers)
    {
        var open = OpenFaces(grid);
        faces = [.. from layer in Enumerable.Range(0, layers) from face in open select layer * grid.Faces.Length + face];
        (stored, flooded) = (new float[faces.Length], new bool[faces.Length]);
    }

    public static int[] OpenFaces(WaterGrid grid) =>
        [.. Enumerable.Range(0, grid.Faces.Length).Where(f => grid.Faces[f].Kind == FaceKind.Open)];

    /// <summary>Takes in an interval's flows.</summary>
    /// <returns>
    /// For each open face of each layer: on the ebb, the volume that was outside before it; on the flood, the share that is the last ebb's
    /// water.
    /// </returns>
    public float[] Pass(FlowInterval interval) =>
        [.. faces.Select((face, open) => Through(open, (interval.Layers ?? interval.Passed)[face]))];

    private float Through(int open, float outflow)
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
