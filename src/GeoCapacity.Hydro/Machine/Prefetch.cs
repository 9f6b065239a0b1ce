using System.Runtime.Intrinsics.X86;

namespace GeoCapacity.Hydro.Machine;

internal static unsafe class Prefetch
{
    /// <summary>Asks for what will soon be needed, where the processor takes such hints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void At(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }
}
