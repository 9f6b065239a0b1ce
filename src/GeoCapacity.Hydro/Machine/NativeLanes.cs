using System.Numerics;

namespace GeoCapacity.Hydro.Machine;

/// <summary>The runtime's own vector: 256 bits with AVX2, 128 on ARM.</summary>
internal readonly unsafe struct NativeLanes : ILanes<NativeLanes>
{
    private readonly Vector<float> lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NativeLanes(Vector<float> lanes) => this.lanes = lanes;

    public static int Count => Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => new(a.lanes + b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator -(NativeLanes a, NativeLanes b) => new(a.lanes - b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => new(a.lanes * b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator /(NativeLanes a, NativeLanes b) => new(a.lanes / b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Of(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Load(float* source) => new(Vector.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(float* destination, NativeLanes value) => value.lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Mad(NativeLanes a, NativeLanes b, NativeLanes c) =>
        new(Vector.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Min(NativeLanes a, NativeLanes b) => new(Vector.MinNative(a.lanes, b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Max(NativeLanes a, NativeLanes b) => new(Vector.MaxNative(a.lanes, b.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Sqrt(NativeLanes a) => new(Vector.SquareRoot(a.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyGreater(NativeLanes a, NativeLanes b) => Vector.GreaterThanAny(a.lanes, b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes IfGreater(NativeLanes a, NativeLanes b, NativeLanes then, NativeLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.GreaterThan(a.lanes, b.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes UnlessZero(NativeLanes test, NativeLanes value) =>
        new(Vector.ConditionalSelect(Vector.Equals(test.lanes, Vector<float>.Zero), Vector<float>.Zero, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes MinusThirdOfBits(int magic, NativeLanes a)
    {
        var third = Vector.ConvertToInt32Native(Vector.ConvertToSingle(Vector.AsVectorInt32(a.lanes)) * (1f / 3));
        return new(Vector.AsVectorSingle(Vector.Create(magic) - third));
    }
}
