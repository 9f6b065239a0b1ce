using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GeoCapacity.Hydro.Layers;

/// <summary>
/// A vector of places in an array, to be read again and again. Neighbours in a grid mostly lie within two short runs of it, and two
/// loads and shuffles then take a quarter of the time of the processor's own gather.
/// </summary>
internal readonly unsafe struct Picks
{
    private readonly Vector<int> places, order, isHigh;
    private readonly int low, high;
    private readonly bool isNear;

    /// <param name="length">Of the arrays.</param>
    public Picks(ReadOnlySpan<int> wanted, int length)
    {
        var width = Columns.Width;
        places = new(wanted);
        (low, high) = (length - width, 0);
        foreach (var place in wanted[..width])
            (low, high) = (Math.Min(low, place), Math.Max(high, place - width + 1));
        isHigh = Vector.GreaterThanOrEqual(places, new(low + width));
        order = places - Vector.ConditionalSelect(isHigh, new Vector<int>(high), new Vector<int>(low));
        isNear = low >= 0 && Vector.GreaterThanOrEqualAll(order, default);
    }

    public int Last => high + Columns.Width - 1;

    /// <summary>Of each whole vector of places.</summary>
    public static Picks[] Each(int[] places, int length) => [.. places.Chunk(Columns.Width).Select(own => new Picks(own, length))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> From(float* values) =>
        Avx2.IsSupported && Columns.Width == Vector256<float>.Count && isNear
            ? Avx.BlendVariable(
                    Avx2.PermuteVar8x32(Vector256.Load(values + low), order.AsVector256()),
                    Avx2.PermuteVar8x32(Vector256.Load(values + high), order.AsVector256()),
                    isHigh.AsVector256().AsSingle()
                )
                .AsVector()
            : Columns.Gather(values, places);
}
