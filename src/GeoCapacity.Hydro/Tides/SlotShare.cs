namespace GeoCapacity.Hydro.Tides;

/// <summary>The slots that one thread writes.</summary>
internal sealed record SlotShare(TideMesh Mesh, int First, int End)
{
    /// <summary>Whether a slot, or a velocity on it, is this thread's.</summary>
    public bool Owns(int index) => index % Mesh.Layout.Count >= First && index % Mesh.Layout.Count < End;

    /// <summary>Where a cell's <see cref="ChunkRecord.Gain"/> is, or −1 for another thread's cell or the sea.</summary>
    public int Gain(int cell) => cell >= 0 && Owns(Mesh.Layout.Slots[cell]) ? Mesh.IndexOf(Mesh.Layout.Slots[cell], ChunkRecord.Gain) : -1;

    public float PerSquare(int cell) => cell < 0 ? 0 : (float)Math.Pow(Mesh.Tide.Grid.CellSize(cell), -2);
}
