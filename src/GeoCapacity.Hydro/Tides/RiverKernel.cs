namespace GeoCapacity.Hydro.Tides;

/// <summary>Adds the water of the rivers in one thread's slots, and the momentum of those that have a velocity.</summary>
internal sealed unsafe class RiverKernel(TideMesh mesh, SlotShare share)
{
    private readonly (int Gain, int River)[] owned =
    [
        .. mesh.Tide.Inflows.Select((inflow, river) => (Gain: share.Gain(inflow.Cell), river)).Where(item => item.Gain >= 0),
    ];

    private readonly (int Velocity, int River, float Speed)[] jets =
    [
        .. from river in mesh.Tide.Inflows.Index()
        where river.Item.Velocity is not null
        from face in mesh.Tide.Grid.Faces
        where
            face.Kind is FaceKind.East or FaceKind.North
            && (face.From == river.Item.Cell || face.To == river.Item.Cell)
            && share.Owns(mesh.Layout.Velocity(face))
        let velocity = river.Item.Velocity!.Value
        select (mesh.Layout.Velocity(face), river.Index, (float)(face.Kind == FaceKind.East ? velocity.East : velocity.North)),
    ];

    /// <summary>What each river brings in a step, in metres over a whole square.</summary>
    private readonly float[] gains = new float[mesh.Tide.Inflows.Count];

    /// <summary>Sets each river's flow (m³/s) for the steps to come.</summary>
    public void Prepare(double[] flows)
    {
        for (var river = 0; river < gains.Length; river++)
            gains[river] = (float)(flows[river] * mesh.Step.Seconds * share.PerSquare(mesh.Tide.Inflows[river].Cell));
    }

    /// <summary>After the links, which clear the gains, and before the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        foreach (var (gain, river) in owned)
            mesh.Records.Pointer[gain] += gains[river];
    }

    /// <summary>After the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(TideFields old, TideFields next)
    {
        foreach (var (velocity, river, speed) in jets)
        {
            var cell = mesh.Tide.Inflows[river].Cell;
            var volume = mesh.Beds.Cells[cell].Content(old.Level[mesh.Layout.Slots[cell]]) * share.PerSquare(cell);
            // Half of the cell's water belongs to the face on each side.
            var part = (float)(gains[river] / (2 * (volume + gains[river]) + 1e-9));
            if (next.East[velocity] != 0)
                next.East[velocity] += part * (speed - next.East[velocity]);
        }
    }
}
