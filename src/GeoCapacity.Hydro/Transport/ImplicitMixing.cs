namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// One backward-Euler step of dispersion among cells of fixed volumes, for a vector of tracers. Both halves of the solve are written as
/// weighted means, so an even field stays even and a positive one positive. The mass that it moves is mixed into all that a cell
/// really holds, which is no less. So mass is kept, and the operator on mass is symmetric.
/// </summary>
internal sealed unsafe class ImplicitMixing
{
    /// <summary>Terms are padded to multiples of this many, which are summed side by side.</summary>
    private const int Abreast = 4;

    /// <summary>So many cells in the order lie close together, and are rearranged among themselves.</summary>
    private const int Neighbourhood = 512;

    /// <summary>The order leaps about in memory, so rows are asked for this many means early. Blank means follow the last.</summary>
    private const int Lookahead = 12;

    /// <summary>Cutting joins this weak takes 0.1 % from the dispersion. Twenty times as much takes 1 %, and saves little.</summary>
    private const double Negligible = 1e-5;

    private readonly (Mean[] Means, Term[] Terms) down, up;
    private readonly int[] places;

    /// <param name="volumes">By cell (m³).</param>
    /// <param name="exchanged">By face, the volume (m³) that it exchanges in the step.</param>
    public ImplicitMixing(WaterGrid grid, double[] volumes, float[] exchanged)
    {
        var balance = new CellBalance(grid, volumes, face => (exchanged[face], exchanged[face]), Negligible);
        (places, Exchanged) = (balance.Order.Places, exchanged);
        var joined = new bool[volumes.Length];
        for (var f = 0; f < exchanged.Length; f++)
            if (exchanged[f] > 0)
                joined[grid.Faces[f].From] = joined[grid.Faces[f].To] = true;
        (down, up) = (Arrange(balance, volumes, joined, downward: true), Arrange(balance, volumes, joined, downward: false));
    }

    public float[] Exchanged { get; }

    /// <summary>After <see cref="Apply"/>, a cell's value in the solve.</summary>
    public T Solved<T>(float* work, int cell)
        where T : struct, ILanes<T> => Tracers<T>.Row(work, places[cell]);

    /// <summary>In place; or with <typeparamref name="TBack"/>, its transpose.</summary>
    /// <param name="held">What the cells hold.</param>
    /// <param name="work">A row for each cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply<T, TBack>(float* values, float[] held, float* work)
        where T : struct, ILanes<T>
        where TBack : struct, IChoice
    {
        fixed (Term* downward = down.Terms, upward = up.Terms)
        fixed (Mean* falling = down.Means, rising = up.Means)
        fixed (float* volumes = held)
        {
            var term = downward;
            for (Mean* mean = falling, end = mean + down.Means.Length - Lookahead; mean < end; mean++)
            {
                Foresee<T>(mean + Lookahead, values, work, term);
                var own = Tracers<T>.Row(values, mean->Cell);
                own = TBack.Yes ? own * T.Of(1 / volumes[mean->Cell]) : own;
                T.Store(work + (nint)mean->Place * T.Count, Weighted(own, work, term, term += mean->Terms));
            }

            term = upward;
            for (Mean* mean = rising, end = mean + up.Means.Length - Lookahead; mean < end; mean++)
            {
                Foresee<T>(mean + Lookahead, values, work, term);
                var solved = Weighted(Tracers<T>.Row(work, mean->Place), work, term, term += mean->Terms);
                T.Store(work + (nint)mean->Place * T.Count, solved);
                var (own, perVolume) = (Tracers<T>.Row(values, mean->Cell), 1 / volumes[mean->Cell]);
                var mixed = TBack.Yes
                    ? T.Mad(solved - own * T.Of(perVolume), T.Of(mean->Volume), own)
                    : T.Mad(solved - own, T.Of(mean->Volume * perVolume), own);
                T.Store(values + (nint)mean->Cell * T.Count, mixed);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Foresee<T>(Mean* mean, float* values, float* work, Term* term)
        where T : struct, ILanes<T>
    {
        Prefetch.At(values + (nint)mean->Cell * T.Count);
        Prefetch.At(work + (nint)mean->Place * T.Count);
        Prefetch.At(term + 16 * Lookahead);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Weighted<T>(T own, float* work, Term* term, Term* end)
        where T : struct, ILanes<T>
    {
        T even = default, odd = default;
        for (; term < end; term += Abreast)
        {
            (even, odd) = (Part(own, work, term, even), Part(own, work, term + 1, odd));
            (even, odd) = (Part(own, work, term + 2, even), Part(own, work, term + 3, odd));
        }

        return Tracers<T>.TidySigned(own - (even + odd));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Part<T>(T own, float* work, Term* term, T sum)
        where T : struct, ILanes<T> => T.Mad(own - T.Load(Tracers<T>.At(work, term->Offset)), T.Of(term->Weight), sum);

    /// <summary>
    /// Within a neighbourhood, means that need none of each other come together and by their length. The processor then overlaps them, and
    /// foresees where each ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Mean[], Term[]) Arrange(CellBalance balance, double[] volumes, bool[] joined, bool downward)
    {
        var (order, count) = (balance.Order, volumes.Length);
        var (found, filled, used) = (new Term[order.Later.Length + Abreast * count], 0, 0);
        var (keys, means, ranks) = (new long[count], new (Mean Mean, int First)[count], new int[count]);
        for (var turn = 0; turn < count; turn++)
        {
            var (place, first) = (downward ? turn : count - 1 - turn, filled);
            var cell = order.Cells[place];
            if (!joined[cell])
                continue;
            var starts = downward ? order.EarlierStarts : order.Starts;
            for (var k = starts[place]; k < starts[place + 1]; k++)
            {
                var (other, join) = downward ? order.Earlier[k] : (order.Later[k], k);
                if (balance.Taken[join] == 0)
                    continue;
                var weight = downward
                    ? balance.Given[join] * balance.Sinks[other] / (balance.Pivots[other] * balance.Sinks[place])
                    : balance.Taken[join] / balance.Pivots[place];
                found[filled++] = new((uint)(other * NativeLanes.Count), (float)weight);
                if (Math.Abs(other - place) <= turn % Neighbourhood)
                    ranks[place] = Math.Max(ranks[place], ranks[other] + 1);
            }

            for (; (filled - first) % Abreast > 0; filled++)
                found[filled] = found[filled - 1] with { Weight = 0 };
            var (group, within) = Math.DivRem(turn, Neighbourhood);
            keys[used] = ((long)group << 40) + ((long)ranks[place] << 30) + ((long)(filled - first) << 10) + within;
            means[used++] = (new(place, cell, filled - first, (float)volumes[cell]), first);
        }

        Array.Sort(keys, means, 0, used);
        var (arranged, terms, next) = (new Mean[used + Lookahead], new Term[filled], 0);
        for (var k = 0; k < used; next += arranged[k++].Terms)
            found.AsSpan(means[k].First, (arranged[k] = means[k].Mean).Terms).CopyTo(terms.AsSpan(next));
        return (arranged, terms);
    }

    /// <summary>A cell's new value: its own, and a weighted share of the difference to each of its terms.</summary>
    private readonly record struct Mean(int Place, int Cell, int Terms, float Volume);

    /// <param name="Offset">Of its place, for <see cref="Tracers{T}.At"/>.</param>
    private readonly record struct Term(uint Offset, float Weight);
}
