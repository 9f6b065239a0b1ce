namespace GeoCapacity.Hydro.Machine;

/// <summary>
/// Floats side by side in a register. A kernel is written once against this, and the JIT compiles it for each width.
/// <c>Vector&lt;T&gt;</c> alone would do, but it stays at 256 bits on a processor with AVX-512.
/// </summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Of(float value);

    static abstract T Load(float* source);

    static abstract void Store(float* destination, T value);

    /// <summary>a × b + c, fused where the processor can.</summary>
    static abstract T Mad(T a, T b, T c);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Sqrt(T a);

    static abstract bool AnyGreater(T a, T b);

    static abstract T IfGreater(T a, T b, T then, T otherwise);

    /// <summary><paramref name="value"/> where <paramref name="test"/> is not zero, and zero elsewhere.</summary>
    static abstract T UnlessZero(T test, T value);

    /// <summary>The floats whose bits are <paramref name="magic"/> less a third of the bits of <paramref name="a"/>.</summary>
    static abstract T MinusThirdOfBits(int magic, T a);
}
