namespace GeoCapacity.Hydro.Tides;

/// <summary>Chunks side by side in a row, all plain or all not. <paramref name="Record"/> is where their records start.</summary>
internal readonly record struct ChunkRun(int Slot, int Chunks, bool Plain, int Record);

/// <summary>A row with water in it. Land is skipped: it lies between the runs.</summary>
internal sealed record MeshRow(int Block, int Slot, ChunkRun[] Runs)
{
    /// <summary>What a link adds to <see cref="Cost"/>.</summary>
    public const double LinkCost = 0.5;

    /// <summary>The time to step it, in plain chunks, for sharing rows between threads.</summary>
    public double Cost => Runs.Sum(run => run.Chunks * (run.Plain ? 1 : 2.4) + 0.6);
}

/// <summary>A tide case packed for the kernel: rows of chunks, and each chunk's <see cref="ChunkRecord"/>.</summary>
internal sealed class TideMesh
{
    private readonly int[] recordOfChunk;
    private readonly bool[] plain;

    public TideMesh(TideCase tide, SubGridBeds beds, TimeStep step, SlotLayout layout, Link[] links, Processors processors)
    {
        Tide = tide;
        Beds = beds;
        Step = step;
        Layout = layout;
        var surroundings = new FaceSurroundings(tide, beds, layout, links);
        plain = PlainChunks(surroundings, processors);
        recordOfChunk = new int[plain.Length];
        (Rows, var length) = Arrange();
        Records = new(length);
        Forcing = tide.Layers is null ? null : new(2 * layout.Count);
        foreach (var run in Rows.SelectMany(row => row.Runs).Where(run => !run.Plain))
            for (var slot = run.Slot; slot < run.Slot + run.Chunks * layout.Width; slot++)
                (this[slot, ChunkRecord.Sill], this[slot, ChunkRecord.Sill + 1]) = (ChunkRecord.Unbounded, ChunkRecord.Unbounded);
        processors.Each(tide.Grid.Cells.Length, PackCell);
        processors.Each(tide.Grid.Faces.Length, face => PackFace(face, surroundings));
    }

    public TideCase Tide { get; }

    public SubGridBeds Beds { get; }

    public TimeStep Step { get; }

    public SlotLayout Layout { get; }

    public MeshRow[] Rows { get; }

    public AlignedFloats Records { get; }

    /// <summary>With layers: what they add to each velocity in a step. See <see cref="SlotLayout.Velocity(int, bool)"/>.</summary>
    public AlignedFloats? Forcing { get; }

    public ref float this[int slot, int term] => ref Records[IndexOf(slot, term)];

    public int IndexOf(int slot, int term) => recordOfChunk[slot / Layout.Width] + term * Layout.Width + slot % Layout.Width;

    public bool IsPlain(int slot) => plain[slot / Layout.Width];

    /// <summary>A face's g·n²·Δt.</summary>
    public double Friction(int face) => TideCase.Gravity * Math.Pow(Tide.Manning(face), 2) * Beds.FrictionFactors[face] * Step.Seconds;

    private bool[] PlainChunks(FaceSurroundings surroundings, Processors processors)
    {
        // A plain slot earns three marks: one for its cell, and one for each of its two faces.
        var (grid, marks) = (Tide.Grid, new int[Layout.Count / Layout.Width]);
        bool Whole(BedProfile bed, double size) => bed.Shallow < Beds.Range.Low && Math.Abs(bed.Size / size - 1) < 1e-7;
        for (var cell = 0; cell < grid.Cells.Length; cell++)
            if (Whole(Beds.Cells[cell], Math.Pow(grid.CellSize(cell), 2)) && !surroundings.Gains(cell))
                marks[Layout.Slots[cell] / Layout.Width]++;
        processors.Each(grid.Faces.Length, f =>
        {
            var face = grid.Faces[f];
            if (
                face.Kind is FaceKind.East or FaceKind.North
                && Whole(Beds.Faces[f], face.Length)
                && Step.Mobility[f] == 1
                && surroundings.IsOpenWater(face)
            )
                Interlocked.Increment(ref marks[Layout.Slots[face.From] / Layout.Width]);
        });
        return Array.ConvertAll(marks, count => count == 3 * Layout.Width);
    }

    private (MeshRow[] Rows, int Length) Arrange()
    {
        var grid = Tide.Grid;
        var width = Layout.Width;
        var length = 0;
        var rows = new List<MeshRow>();
        foreach (
            var cells in Enumerable
                .Range(0, grid.Cells.Length)
                .GroupBy(cell => (grid.Cells[cell].Block, Row: grid.Blocks[grid.Cells[cell].Block].Row(grid.Cells[cell].Index)))
        )
        {
            var runs = new List<ChunkRun>();
            foreach (var chunk in cells.Select(cell => Layout.Slots[cell] / width).Distinct())
            {
                if (runs is [.., var last] && last.Plain == plain[chunk] && last.Slot / width + last.Chunks == chunk)
                    runs[^1] = last with { Chunks = last.Chunks + 1 };
                else
                    runs.Add(new(chunk * width, 1, plain[chunk], length));
                recordOfChunk[chunk] = length;
                length += width * (plain[chunk] ? ChunkRecord.PlainLength : ChunkRecord.Length);
            }

            var (block, row) = cells.Key;
            rows.Add(new(block, Layout.Origins[block] + row * Layout.Strides[block], [.. runs]));
        }

        return ([.. rows], length);
    }

    private void PackCell(int cell)
    {
        var slot = Layout.Slots[cell];
        var bed = Beds.Cells[cell];
        var square = Math.Pow(Tide.Grid.CellSize(cell), 2);
        if (IsPlain(slot))
            return;
        var atRest = bed.Content(0);
        this[slot, ChunkRecord.ChannelSlope] = (float)(square / (bed.Size * bed.DeepShare));
        this[slot, ChunkRecord.WholeSlope] = (float)(square / bed.Size);
        // Whichever line holds at rest passes exactly through zero.
        this[slot, ChunkRecord.ChannelLevel] =
            bed.Deep < 0 && bed.Shallow >= 0 ? 0 : (float)Math.Max(bed.Deep + atRest / (bed.Size * bed.DeepShare), 0);
        this[slot, ChunkRecord.WholeLevel] = bed.Shallow < 0 ? 0 : (float)Math.Max(bed.Mean + atRest / bed.Size, 0);
    }

    private void PackFace(int f, FaceSurroundings surroundings)
    {
        var (face, bed) = (Tide.Grid.Faces[f], Beds.Faces[f]);
        if (face.Kind is not (FaceKind.East or FaceKind.North))
            return;
        var (slot, axis) = (Layout.Slots[face.From], face.Kind == FaceKind.North ? 1 : 0);
        void Set(int term, double value) =>
            this[slot, term + axis] = (float)Math.Clamp(value, -ChunkRecord.Unbounded, ChunkRecord.Unbounded);
        Set(ChunkRecord.Sill, bed.Deep);
        Set(ChunkRecord.Friction, Friction(f));
        if (IsPlain(slot))
            return;
        Set(ChunkRecord.DeepWidth, bed.Size * bed.DeepShare / face.Length);
        Set(ChunkRecord.ShallowWidth, bed.Size * (1 - bed.DeepShare) / face.Length);
        Set(ChunkRecord.Ledge, bed.Shallow);
        Set(ChunkRecord.Mobility, Step.Mobility[f]);
        Set(ChunkRecord.CrossWeight, surroundings.CrossWeight(face));
        Set(ChunkRecord.AdvectionWeight, surroundings.AdvectionWeight(face));
        Set(ChunkRecord.LeastVelocity, -Step.FastestOutflow[face.To]);
        Set(ChunkRecord.GreatestVelocity, Step.FastestOutflow[face.From]);
    }
}
