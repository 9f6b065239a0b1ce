namespace GeoCapacity.Hydro.Transport;

/// <summary>The concentrations of one cell, a tracer in each lane.</summary>
internal static unsafe class Tracers<T>
    where T : struct, ILanes<T>
{
    /// <summary>Clears what rounding leaves below zero, and traces so faint that they would soon be denormal and slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Tidy(T concentration) => T.IfGreater(concentration, T.Of(1e-25f), concentration, default);

    /// <summary>Clears the faint traces, and keeps the sign: they are lost in rounding beside what is added and taken away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T TidySigned(T value) => value + T.Of(1e-18f) - T.Of(1e-18f);

    /// <summary>
    /// The flux limiter. It keeps what a face adds to its upwind value between zero and the nearer of two bounds, so that no new extreme
    /// arises. Where the bounds differ in sign the cell is an extreme already, and nothing is added.
    /// </summary>
    /// <param name="toDownwind">What would bring the face to the value of the cell downwind.</param>
    /// <param name="toUpstream">What would bring the cell that it drains to the value of the one upstream.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Limit(T sharpening, T toDownwind, T toUpstream) =>
        T.Max(T.Min(sharpening, T.Max(T.Min(toDownwind, toUpstream), default)), T.Min(T.Max(toDownwind, toUpstream), default));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Row(float* rows, int row) => T.Load(rows + (nint)row * T.Count);

    /// <summary>The row whose number is this over <see cref="NativeLanes.Count"/>. The processor finds it with no sum of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float* At(float* rows, uint offset) => rows + (nuint)offset * (nuint)(T.Count / NativeLanes.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(float* rows, int row, T amount) => T.Store(rows + (nint)row * T.Count, Row(rows, row) + amount);
}
