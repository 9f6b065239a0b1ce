namespace GeoCapacity.Hydro.Tides;

/// <summary>Levels and velocities at one time, by slot.</summary>
internal readonly unsafe struct TideFields(float* level, float* east, float* north)
{
    public float* Level { get; } = level;

    /// <summary>The start of all velocities: see <see cref="SlotLayout.Velocity(int, bool)"/>.</summary>
    public float* East { get; } = east;

    public float* North { get; } = north;
}

/// <summary>Steps one thread's share of the rows.</summary>
internal abstract class RowKernel
{
    public static RowKernel For(TideMesh mesh, Range rows) => mesh.Forcing is null ? For<No>(mesh, rows) : For<Yes>(mesh, rows);

    public abstract void Step(TideFields old, TideFields next, StepTerms[] terms, bool freshFriction);

    private static RowKernel For<TForced>(TideMesh mesh, Range rows)
        where TForced : struct, IChoice =>
        mesh.Layout.Width == WideLanes.Count
            ? new RowKernel<WideLanes, TForced>(mesh, rows)
            : new RowKernel<NativeLanes, TForced>(mesh, rows);
}

/// <summary>
/// The forward–backward step, in one pass over memory: a row's velocities, then at once its levels, from fluxes that never leave
/// the first-level cache. It reads one set of fields and writes another, so threads need to meet only once a step. Each works
/// out again the fluxes that come in from the row below its share, and gets the very numbers that its neighbour does.
/// </summary>
internal sealed unsafe class RowKernel<T, TForced> : RowKernel
    where T : struct, ILanes<T>
    where TForced : struct, IChoice
{
    private readonly TideMesh mesh;
    private readonly MeshRow[] rows;
    private readonly MeshRow? below;

    // Fluxes of the current row by column. Those from the south are cleared as they are used, so land reads as zero.
    private readonly AlignedFloats east, north, south;

    public RowKernel(TideMesh mesh, Range share)
    {
        this.mesh = mesh;
        rows = mesh.Rows[share];
        below = share.Start.Value > 0 ? mesh.Rows[share.Start.Value - 1] : null;
        var length = mesh.Layout.Strides.Max() + 2 * T.Count;
        east = new(length);
        north = new(length);
        south = new(length);
    }

    public override void Step(TideFields old, TideFields next, StepTerms[] terms, bool freshFriction)
    {
        if (freshFriction)
            Step<Yes>(old, next, terms);
        else
            Step<No>(old, next, terms);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step<TFresh>(TideFields old, TideFields next, StepTerms[] terms)
        where TFresh : struct, IChoice
    {
        float* eastward = east.Pointer + T.Count,
            northward = north.Pointer,
            fromSouth = south.Pointer,
            records = mesh.Records.Pointer;
        var strides = mesh.Layout.Strides;
        fixed (StepTerms* blocks = terms)
        {
            foreach (ref readonly var run in (below?.Runs).AsSpan())
            {
                var to = fromSouth + (run.Slot - below!.Slot);
                if (run.Plain)
                    Faces<Yes, Yes, TFresh, No>(run, old, next, records, strides[below.Block], blocks + below.Block, to);
                else
                    Faces<Yes, No, Yes, No>(run, old, next, records, strides[below.Block], blocks + below.Block, to);
            }

            foreach (var row in rows)
            {
                var (stride, end) = (strides[row.Block], -1);
                var block = blocks + row.Block;
                foreach (ref readonly var run in row.Runs.AsSpan())
                {
                    var column = run.Slot - row.Slot;
                    if (column != end)
                        eastward[column - 1] = 0;
                    end = column + run.Chunks * T.Count;
                    if (run.Plain)
                    {
                        Faces<No, Yes, TFresh, Yes>(run, old, next, records, stride, block, eastward + column);
                        Faces<Yes, Yes, TFresh, Yes>(run, old, next, records, stride, block, northward + column);
                    }
                    else
                    {
                        Faces<No, No, Yes, Yes>(run, old, next, records, stride, block, eastward + column);
                        Faces<Yes, No, Yes, Yes>(run, old, next, records, stride, block, northward + column);
                    }
                }

                foreach (ref readonly var run in row.Runs.AsSpan())
                {
                    var column = run.Slot - row.Slot;
                    if (run.Plain)
                        Levels<Yes>(run, old, next, records, eastward + column, northward + column, fromSouth + column);
                    else
                        Levels<No>(run, old, next, records, eastward + column, northward + column, fromSouth + column);
                }

                var spare = fromSouth;
                fromSouth = northward;
                northward = spare;
            }
        }

        new Span<float>(fromSouth, south.Length).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RecordLength<TPlain>()
        where TPlain : struct, IChoice => T.Count * (TPlain.Yes ? ChunkRecord.PlainLength : ChunkRecord.Length);

    /// <summary>
    /// The east or the north faces of a run. With <typeparamref name="TOwn"/> off, they are another thread's, and only their fluxes are
    /// wanted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Faces<TNorth, TPlain, TFresh, TOwn>(
        in ChunkRun run,
        in TideFields old,
        in TideFields next,
        float* records,
        nint stride,
        StepTerms* block,
        float* fluxes
    )
        where TNorth : struct, IChoice
        where TPlain : struct, IChoice
        where TFresh : struct, IChoice
        where TOwn : struct, IChoice
    {
        float* record = records + run.Record + (TNorth.Yes ? T.Count : 0),
            level = old.Level + run.Slot,
            to = (TNorth.Yes ? next.North : next.East) + run.Slot;
        float* velocity = (TNorth.Yes ? old.North : old.East) + run.Slot,
            cross = (TNorth.Yes ? old.East : old.North) + run.Slot;
        var forcing = TForced.Yes ? mesh.Forcing!.Pointer + mesh.Layout.Velocity(run.Slot, TNorth.Yes) : null;
        nint along = TNorth.Yes ? stride : 1,
            beside = TNorth.Yes ? 1 : stride;
        var terms = new Momentum<T>(block, TNorth.Yes);
        for (nint i = 0, end = run.Chunks * T.Count; i < end; i += T.Count, record += RecordLength<TPlain>())
        {
            var u = terms.Step<TPlain, TFresh, TForced>(
                velocity + i,
                forcing + i,
                cross + i,
                level + i,
                record,
                along,
                beside,
                out var passed,
                out var kept
            );
            T.Store(fluxes + i, passed);
            if (!TOwn.Yes)
                continue;
            T.Store(to + i, u);
            T.Store(record + ChunkRecord.Passed * T.Count, Momentum<T>.Term(record, ChunkRecord.Passed) + passed);
            if (TPlain.Yes && TFresh.Yes)
                T.Store(record + ChunkRecord.Kept * T.Count, kept);
        }
    }

    /// <summary>The continuity equation (A.1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Levels<TPlain>(
        in ChunkRun run,
        in TideFields old,
        in TideFields next,
        float* records,
        float* eastward,
        float* northward,
        float* fromSouth
    )
        where TPlain : struct, IChoice
    {
        float* record = records + run.Record,
            level = old.Level + run.Slot,
            to = next.Level + run.Slot;
        for (nint i = 0, end = run.Chunks * T.Count; i < end; i += T.Count, record += RecordLength<TPlain>())
        {
            var gain = T.Load(eastward + i - 1) - T.Load(eastward + i) + (T.Load(fromSouth + i) - T.Load(northward + i));
            T.Store(fromSouth + i, default);
            if (TPlain.Yes)
            {
                T.Store(to + i, T.Load(level + i) + gain);
                continue;
            }

            var excess = Momentum<T>.Term(record, ChunkRecord.Excess) + (gain + Momentum<T>.Term(record, ChunkRecord.Gain));
            T.Store(record + ChunkRecord.Excess * T.Count, excess);
            T.Store(
                to + i,
                T.Min(
                    T.Mad(excess, Momentum<T>.Term(record, ChunkRecord.ChannelSlope), Momentum<T>.Term(record, ChunkRecord.ChannelLevel)),
                    T.Mad(excess, Momentum<T>.Term(record, ChunkRecord.WholeSlope), Momentum<T>.Term(record, ChunkRecord.WholeLevel))
                )
            );
        }
    }
}
