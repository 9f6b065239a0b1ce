namespace GeoCapacity.Hydro.Machine;

/// <summary>Zeroed floats that start on a cache line and never move. The pointer is valid while this object is reachable.</summary>
internal sealed unsafe class AlignedFloats
{
    private const int Line = 16;

    private readonly float[] store;
    private readonly int offset;

    public AlignedFloats(int length)
    {
        store = GC.AllocateArray<float>(length + Line, pinned: true);
        var address = (float*)Unsafe.AsPointer(ref store[0]);
        offset = (int)((Line - (nuint)address / sizeof(float) % Line) % Line);
        Pointer = address + offset;
        Length = length;
    }

    public float* Pointer { get; }

    public int Length { get; }

    public Span<float> Span => store.AsSpan(offset, Length);

    public ref float this[int index] => ref store[offset + index];
}
