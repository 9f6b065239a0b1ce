using System.Numerics;
using System.Runtime.Intrinsics;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Advection and dispersion along one axis, for one thread's share of the grid's lines of cells. Face values are Leonard's
/// third-order QUICKEST, limited so that each new concentration is a mean of old ones: none is ever negative, and a uniform field
/// stays uniform. A cell gives no more than it holds. What its faces should have carried beyond that is left to
/// <see cref="Overflow"/>, so a nearly dry cell does not set the step.
/// </summary>
internal sealed unsafe class LineSweep
{
    /// <summary>The share of its water that a cell may give to the flow in one sweep.</summary>
    public const float Usable = 0.95f;

    private const int Pad = 16, Terms = 16;

    /// <summary>The cells of a piece whose terms stay in the processor's nearest cache from planning to use.</summary>
    private const int Piece = 320;

    /// <summary>
    /// A column's cells lie far apart in memory, or in another core's cache, so they are asked for this many cells early.
    /// </summary>
    private const int Lookahead = 24;

    private readonly int count;
    private readonly bool linear, isInOrder;
    private readonly int[] cells,
        faces;

    /// <summary>Of the cells, for <see cref="Tracers{T}.At"/>.</summary>
    private readonly uint[] offsets;

    // By position along the lines, with blank positions before and after. A face's terms stand with the cell before it.
    private readonly AlignedFloats beds, store;
    private readonly float* open,
        sill,
        ledge,
        deepWidth,
        shallowWidth;
    private readonly float* flow,
        held,
        surface,
        scale,
        room,
        carried,
        mixed,
        limit;
    private readonly float* volume,
        growth,
        towards,
        away,
        speed,
        downwind,
        upwind,
        bound;

    /// <param name="line">The cells in order, each with the face that leads to the next, or −1.</param>
    /// <param name="store">Of at least <see cref="Room"/> floats. Sweeps that are never planned at the same time may share it.</param>
    private LineSweep(TransportCase problem, (int Cell, int Face)[] line, AlignedFloats store)
    {
        (count, linear) = (line.Length, problem.Linear);
        cells = [.. line.Select(item => item.Cell), .. Enumerable.Repeat(line is [.., var last] ? last.Cell : 0, Lookahead)];
        offsets = Array.ConvertAll(cells, cell => (uint)(cell * NativeLanes.Count));
        faces = [.. line.Select(item => item.Face)];
        this.store = store;
        isInOrder = count > 0 && line.Index().All(item => item.Item.Cell == cells[0] + item.Index);
        beds = new(5 * Room(count) / Terms);
        var (from, stride, next) = (beds, beds.Length / 5, 0);
        float* Take() => from.Pointer + Pad + stride * next++;
        open = Take();
        sill = Take();
        ledge = Take();
        deepWidth = Take();
        shallowWidth = Take();
        (from, stride, next) = (this.store, store.Length / Terms, 0);
        flow = Take();
        held = Take();
        surface = Take();
        scale = Take();
        room = Take();
        carried = Take();
        mixed = Take();
        limit = Take();
        volume = Take();
        growth = Take();
        towards = Take();
        away = Take();
        speed = Take();
        downwind = Take();
        upwind = Take();
        bound = Take();
        foreach (var (p, f) in faces.Index().Where(item => item.Item >= 0))
        {
            var bed = problem.Grid.Faces[f].Bed;
            var length = problem.Grid.Faces[f].Length / problem.ShareAt(f);
            (open[p], sill[p], ledge[p]) = (1, (float)bed.Deep, (float)bed.Shallow);
            deepWidth[p] = (float)(bed.Size * bed.DeepShare / length);
            shallowWidth[p] = (float)(bed.Size * (1 - bed.DeepShare) / length);
        }
    }

    /// <summary>In the linear scheme, a face's weights for the rises behind and ahead. Only the one upstream is not zero.</summary>
    private float* Behind => speed;

    /// <inheritdoc cref="Behind"/>
    private float* Ahead => bound;

    /// <summary>Flows (m³ a step) that this sweep cannot carry, by face.</summary>
    public List<(int Face, float Volume)> Excess { get; } = [];

    /// <summary>
    /// Some whole blocks' cells as unbroken lines along an axis, in shares that each end where a line does. A share is one sweep, or for
    /// <see cref="TransportCase.OneStep"/> many short ones, each of which must be applied before the next is planned.
    /// </summary>
    public static LineSweep[][] Along(FaceKind axis, TransportCase problem, int[] cells, int shares)
    {
        var grid = problem.Grid;
        var onward = new int[grid.Cells.Length];
        Array.Fill(onward, -1);
        for (var f = 0; f < grid.Faces.Length; f++)
            if (grid.Faces[f].Kind == axis)
                onward[grid.Faces[f].From] = f;
        long Column(Cell cell) => ((long)cell.Block << 32) + grid.Blocks[cell.Block].Column(cell.Index);
        var order = axis == FaceKind.North ? cells.OrderBy(cell => Column(grid.Cells[cell])) : cells.AsEnumerable();
        LineSweep[] Sweeps((int Cell, int Face)[] share)
        {
            var pieces = Cut(share, problem.OneStep ? share.Length / Piece + 1 : 1);
            var store = new AlignedFloats(Room(pieces.Max(piece => piece.Length)));
            return Array.ConvertAll(pieces, piece => new LineSweep(problem, piece, store));
        }

        return Array.ConvertAll(Cut([.. order.Select(cell => (cell, onward[cell]))], shares), Sweeps);
    }

    /// <summary>Sets up the sweep for an interval that is taken in equal steps.</summary>
    /// <param name="gained">What each cell has gained in a step's earlier sweep. This sweep's gain is added.</param>
    /// <param name="mixing">Dispersion times the step (m²).</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Plan(FlowInterval interval, float[] levels, float[] gained, int steps, float mixing)
    {
        Gather(interval, levels, gained, mixing > 0);
        var (width, perStep) = (Vector<float>.Count, 1f / steps);
        for (var p = 0; p < count; p += width)
        {
            Vector<float> start = At(held + p), grown = (At(growth + p) - start) * perStep, swept = start + At(volume + p);
            (At(flow + p) * At(open + p) * perStep).Store(flow + p);
            grown.Store(growth + p);
            swept.Store(volume + p);
            // The least that it holds at the start of any step. The margin covers rounding in a cell that is all but emptied.
            Vector.MaxNative(swept + Vector.MinNative(grown, default) * (steps - 1) - 1e-6f * start, Vector.Create(1e-12f)).Store(held + p);
        }

        for (var p = count; p < count + Pad; p++)
            (flow[p], growth[p], volume[p], held[p]) = (0, 0, 1, 1);
        Share(mixing);
        Weigh(steps);
        Scatter(gained);
    }

    /// <summary>One step, in place.</summary>
    /// <param name="tally">Unless null, the mass that passes each face is added here, a vector for each.</param>
    public void Apply<T>(float* concentrations, int step, float* tally)
        where T : struct, ILanes<T>
    {
        if (linear && tally is null)
            Apply<T, No, No>(concentrations, step, tally);
        else if (linear)
            Apply<T, No, Yes>(concentrations, step, tally);
        else if (tally is null)
            Apply<T, Yes, No>(concentrations, step, tally);
        else
            Apply<T, Yes, Yes>(concentrations, step, tally);
    }

    /// <summary>
    /// The transpose of a linear step. A step changes each cell by a sum over the rises across nearby faces, so this gathers the worth
    /// of each rise, and hands it to the cells on either side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyBack<T>(float* values, int step)
        where T : struct, ILanes<T>
    {
        float* towards = this.towards, away = this.away, downwind = this.downwind, toBehind = Behind, toAhead = Ahead;
        var perVolume = PerVolume(step);
        fixed (uint* row = offsets)
        {
            T here = T.Load(Tracers<T>.At(values, row[0])) * T.Of(perVolume[0]),
                next = T.Load(Tracers<T>.At(values, row[1])) * T.Of(perVolume[1]),
                rise = next - here,
                fromBehind = default,
                handed = default;
            for (nint p = 0, end = count; p < end; p++)
            {
                Prefetch.At(Tracers<T>.At(values, row[p + Lookahead]));
                var worth = T.Mad(T.Of(towards[p]), here, T.Mad(T.Of(away[p]), next, T.Mad(T.Of(downwind[p]), rise, fromBehind)));
                fromBehind = T.Of(toAhead[p]) * rise;
                (here, next) = (next, T.Load(Tracers<T>.At(values, row[p + 2])) * T.Of(perVolume[p + 2]));
                rise = next - here;
                worth = T.Mad(T.Of(toBehind[p + 1]), rise, worth);
                var own = Tracers<T>.At(values, row[p]);
                T.Store(own, Tracers<T>.TidySigned(handed - worth + T.Load(own)));
                handed = worth;
            }
        }
    }

    private static int Room(int cells) => Terms * (cells / Pad + 3) * Pad;

    /// <summary>Into about equal parts, of which some may be empty.</summary>
    private static (int Cell, int Face)[][] Cut((int Cell, int Face)[] lines, int parts)
    {
        var ends = new int[parts + 1];
        for (var part = 1; part <= parts && lines.Length > 0; part++)
            for (ends[part] = Math.Max(1, (int)((long)lines.Length * part / parts)); lines[ends[part] - 1].Face >= 0;)
                ends[part]++;
        return [.. ends.Zip(ends.Skip(1), (first, end) => lines[first..end])];
    }

    /// <summary>A cell's tracers lie side by side in one vector, and the window of four cells stays in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply<T, TLimited, TTally>(float* concentrations, int step, float* tally)
        where T : struct, ILanes<T>
        where TLimited : struct, IChoice
        where TTally : struct, IChoice
    {
        float* towards = this.towards, away = this.away, downwind = this.downwind, upwind = this.upwind, carried = this.carried;
        float* speed = this.speed, bound = this.bound, fromBehind = Behind, fromAhead = Ahead, perVolume = PerVolume(step);
        fixed (uint* row = offsets)
        {
            T behind = default, handed = default, next = T.Load(Tracers<T>.At(concentrations, row[1]));
            var rise = next - T.Load(Tracers<T>.At(concentrations, row[0]));
            for (nint p = 0, end = count; p < end; p++)
            {
                Prefetch.At(Tracers<T>.At(concentrations, row[p + Lookahead]));
                var further = T.Load(Tracers<T>.At(concentrations, row[p + 2]));
                var ahead = further - next;
                next = further;
                var sharpening = T.Of(downwind[p]) * rise;
                if (TLimited.Yes)
                {
                    // A float is positive if its bits are, which is quicker to ask.
                    var upstream = ((int*)carried)[p] <= 0 ? ahead : behind;
                    sharpening = T.Mad(T.Of(upwind[p]), upstream, sharpening);
                    sharpening = Tracers<T>.Limit(sharpening, T.Of(speed[p]) * rise, T.Of(bound[p]) * upstream);
                }
                else
                {
                    sharpening = T.Mad(T.Of(fromAhead[p]), ahead, T.Mad(T.Of(fromBehind[p]), behind, sharpening));
                }

                var own = Tracers<T>.At(concentrations, row[p]);
                if (TTally.Yes && faces[p] >= 0)
                    Tracers<T>.Add(tally, faces[p], T.Of(carried[p]) * T.Load(own) + sharpening - T.Of(towards[p]) * rise);
                var changed = T.Mad(T.Mad(T.Of(towards[p]), rise, handed - sharpening), T.Of(perVolume[p]), T.Load(own));
                T.Store(own, TLimited.Yes ? Tracers<T>.Tidy(changed) : Tracers<T>.TidySigned(changed));
                handed = T.Mad(T.Of(away[p]), rise, sharpening);
                (behind, rise) = (rise, ahead);
            }
        }
    }

    /// <summary>One over what each cell holds after a step's sweep, in room that only planning uses otherwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float* PerVolume(int step)
    {
        for (var p = 0; p < count + 2; p += Vector<float>.Count)
            (Vector<float>.One / (At(volume + p) + step * At(growth + p))).Store(scale + p);
        return scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> At(float* values) => Vector.Load(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Outflow(float* flows) => Vector.MaxNative(At(flows), default) - Vector.MinNative(At(flows - 1), default);

    /// <summary>Copies in the faces' flows, and each cell's volume before and after, its gain so far and its level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(FlowInterval interval, float[] levels, float[] gained, bool mixes)
    {
        fixed (int* cell = cells, face = faces)
        fixed (float* passed = interval.Passed)
        {
            var to = flow;
            for (nint p = 0, end = passed is null ? 0 : count; p < end; p++)
                to[p] = passed[Math.Max(face[p], 0)];
            Copy(interval.Before, held, cell);
            Copy(interval.After, growth, cell);
            Copy(gained, volume, cell);
            if (mixes)
                Copy(levels, surface, cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(float[] byCell, float* to, int* cell)
    {
        if (isInOrder)
        {
            byCell.AsSpan(cell[0], count).CopyTo(new(to, count));
            return;
        }

        fixed (float* from = byCell)
            for (nint p = 0, end = count; p < end; p += 4)
                Vector128.Create(from[cell[p]], from[cell[p + 1]], from[cell[p + 2]], from[cell[p + 3]]).Store(to + p);
    }

    /// <summary>Adds what each cell gains in the sweep, and lists the flows that it leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(float[] gained)
    {
        var carried = this.carried;
        fixed (int* cell = cells)
        fixed (float* gain = gained)
            for (nint p = 0, end = count; p < end; p++)
                gain[cell[p]] += carried[p - 1] - carried[p];
        Excess.Clear();
        for (var first = 0; first < count; first += Vector<float>.Count)
            if (At(flow + first) != At(carried + first))
                for (var p = first; p < Math.Min(first + Vector<float>.Count, count); p++)
                    if (flow[p] != carried[p])
                        Excess.Add((faces[p], flow[p] - carried[p]));
    }

    /// <summary>Shares what each cell holds between the flow, then dispersion, then the limiter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Share(float mixing)
    {
        var (width, tiny) = (Vector<float>.Count, Vector.Create(1e-20f));
        for (var p = 0; p < count; p += width)
        {
            var outflow = Outflow(flow + p);
            var share = Vector.MinNative(Vector<float>.One, Usable * At(held + p) / (outflow + tiny));
            share.Store(scale + p);
            (0.5f * (0.98f * At(held + p) - share * outflow)).Store(room + p);
        }

        for (var p = 0; p < count; p += width)
        {
            var level = Vector.MinNative(At(surface + p), At(surface + p + 1));
            var section =
                mixing == 0
                    ? default
                    : At(deepWidth + p) * Vector.MaxNative(level - At(sill + p), default)
                        + At(shallowWidth + p) * Vector.MaxNative(level - At(ledge + p), default);
            Vector.MinNative(mixing * section, Vector.MinNative(At(room + p), At(room + p + 1))).Store(mixed + p);
            (At(flow + p) * Vector.ConditionalSelect(Vector.GreaterThan(At(flow + p), default), At(scale + p), At(scale + p + 1))).Store(
                carried + p
            );
        }

        for (var p = 0; p < count; p += width)
        {
            var outflow = Outflow(carried + p);
            ((0.99f * At(held + p) - outflow - At(mixed + p) - At(mixed + p - 1)) / (outflow + tiny)).Store(limit + p);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(int steps)
    {
        var (one, middle) = (Vector<float>.One, (steps - 1) / 2f);
        for (var p = 0; p < count; p += Vector<float>.Count)
        {
            var flux = At(carried + p);
            var forward = Vector.GreaterThan(flux, default);
            var size = Vector.Abs(flux);
            var source = Vector.ConditionalSelect(
                forward,
                At(volume + p) + middle * At(growth + p),
                At(volume + p + 1) + middle * At(growth + p + 1)
            );
            var perSource = one / Vector.MaxNative(source, Vector.Create(1e-12f));
            var courant = Vector.MinNative(size * perSource, one);
            var spread = At(mixed + p) * perSource;
            // Against a wall there is no cell upstream, and the face takes its own cell's value.
            var walled = Vector.Equals(Vector.ConditionalSelect(forward, At(flow + p - 1), At(flow + p + 1)), default);
            size.Store(speed + p);
            (size * ((one - courant) * (one + one - courant) * (1f / 6) + spread)).Store(downwind + p);
            (size * ((one - courant * courant) * (1f / 6) - spread)).Store(upwind + p);
            Vector
                .ConditionalSelect(walled, default, size * Vector.ConditionalSelect(forward, At(limit + p), At(limit + p + 1)))
                .Store(bound + p);
            if (linear)
            {
                // What the limiter would let through of a field with an even slope.
                var allowed = Vector.MaxNative(Vector.MinNative(At(bound + p), size), default);
                var kept = Vector.MinNative(allowed / (At(downwind + p) + At(upwind + p) + Vector.Create(1e-20f)), one);
                (kept * At(downwind + p)).Store(downwind + p);
                Vector.ConditionalSelect(forward, kept * At(upwind + p), default).Store(Behind + p);
                Vector.ConditionalSelect(forward, default, kept * At(upwind + p)).Store(Ahead + p);
            }

            (At(mixed + p) - Vector.MinNative(flux, default)).Store(towards + p);
            (-At(mixed + p) - Vector.MaxNative(flux, default)).Store(away + p);
        }

        for (var p = 0; p < count; p += Vector<float>.Count)
            (At(volume + p) + (At(carried + p - 1) - At(carried + p))).Store(volume + p);
    }
}
