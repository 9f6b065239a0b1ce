using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GeoCapacity.Hydro.Layers;

/// <summary>Arithmetic on a vector of water columns at once.</summary>
internal static unsafe class Columns
{
    public static int Width => Vector<float>.Count;

    public static int Padded(int count) => (count + Width - 1) / Width * Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Of(float value) => Vector.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Max(Vector<float> a, float b) => Vector.MaxNative(a, Of(b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Min(Vector<float> a, float b) => Vector.MinNative(a, Of(b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Gather(float* values, Vector<int> indices)
    {
        if (Avx2.IsSupported && Width == Vector256<float>.Count)
            return Avx2.GatherVector256(values, indices.AsVector256(), sizeof(float)).AsVector();
        Vector<float> found = default;
        for (var lane = 0; lane < Width; lane++)
            ((float*)&found)[lane] = values[indices[lane]];
        return found;
    }

    /// <summary>The vector that starts at a place, with zeros past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Read(ReadOnlySpan<float> values, int first)
    {
        if (first + Width <= values.Length)
            return new(values[first..]);
        Vector<float> found = default;
        values[Math.Min(first, values.Length)..].CopyTo(new(&found, Width));
        return found;
    }

    /// <summary>Copies a block of values with its rows as columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(float* from, nint fromStride, float* to, nint toStride, int rows, int columns)
    {
        if (!Avx.IsSupported || rows != 8 || columns != 8)
        {
            for (var row = 0; row < rows; row++)
                for (var column = 0; column < columns; column++)
                    to[column * toStride + row] = from[row * fromStride + column];
            return;
        }

        for (var half = 0; half < 2; half++, from += 4, to += 4 * toStride)
        {
            Vector256<float> a = Vector256.Create(Vector128.Load(from), Vector128.Load(from + 4 * fromStride)),
                b = Vector256.Create(Vector128.Load(from + fromStride), Vector128.Load(from + 5 * fromStride)),
                c = Vector256.Create(Vector128.Load(from + 2 * fromStride), Vector128.Load(from + 6 * fromStride)),
                d = Vector256.Create(Vector128.Load(from + 3 * fromStride), Vector128.Load(from + 7 * fromStride));
            (a, b, c, d) = (Avx.UnpackLow(a, c), Avx.UnpackLow(b, d), Avx.UnpackHigh(a, c), Avx.UnpackHigh(b, d));
            Avx.UnpackLow(a, b).Store(to);
            Avx.UnpackHigh(a, b).Store(to + toStride);
            Avx.UnpackLow(c, d).Store(to + 2 * toStride);
            Avx.UnpackHigh(c, d).Store(to + 3 * toStride);
        }
    }

    /// <summary>
    /// Asks for what follows a value. Each layer of each field is a stream of its own, and they are more than a processor follows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(float* value) => Machine.Prefetch.At(value + 32);

    /// <summary>
    /// Solves (keepᵢ + upᵢ + downᵢ)·xᵢ − upᵢ·xᵢ₋₁ − downᵢ·xᵢ₊₁ = keepᵢ·valueᵢ in place, as weighted means, where upᵢ₊₁ = downᵢ.
    /// </summary>
    /// <param name="keep">Is overwritten.</param>
    /// <param name="exchange">Between each point and the next.</param>
    /// <param name="second">Another right side, or null.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mix(int count, Vector<float>* keep, Vector<float>* exchange, Vector<float>* values, Vector<float>* second)
    {
        for (var k = 1; k < count; k++)
        {
            var taken = exchange[k - 1] / (keep[k - 1] + exchange[k - 1]);
            var above = keep[k - 1] * taken;
            keep[k - 1] = taken;
            var share = above / (keep[k] += above);
            values[k] += share * (values[k - 1] - values[k]);
            if (second is not null)
                second[k] += share * (second[k - 1] - second[k]);
        }

        for (var k = count - 2; k >= 0; k--)
        {
            values[k] += keep[k] * (values[k + 1] - values[k]);
            if (second is not null)
                second[k] += keep[k] * (second[k + 1] - second[k]);
        }
    }
}
