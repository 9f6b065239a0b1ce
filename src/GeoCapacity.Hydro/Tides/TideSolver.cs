namespace GeoCapacity.Hydro.Tides;

/// <summary>
/// Steps a <see cref="TideCase"/> from rest, a tick at a time. It conserves volume to rounding, and never overdraws a cell as long
/// as the levels stay in the range that it was prepared for. It does not watch for instability: <see cref="TideRun"/> does.
/// </summary>
internal sealed unsafe class TideSolver : IDisposable
{
    /// <summary>
    /// The sea's level is taken as linear, and a link's friction as fixed, for at most this long (s) and this many steps.
    /// </summary>
    private const int BatchSeconds = 120, BatchSteps = 32;

    /// <summary>Friction in open water is taken as fixed for at most this long (s).</summary>
    private const int FrictionSeconds = 45;

    /// <summary>
    /// A given level hands incoming water whatever speed it has for nothing, which feeds jets at the boundary's ends. So water that comes
    /// in at more than this many times the boundary's mean speed pays for the excess with its head.
    /// </summary>
    private const double JetSpeed = 1.25;

    private readonly TideCase tide;
    private readonly TideMesh mesh;
    private readonly AlignedFloats store;
    private readonly StepTerms[] terms;
    private readonly (RowKernel Rows, LinkKernel Links, RiverKernel Rivers)[] shares;
    private readonly Dictionary<int, (LinkKernel Kernel, int Index)> links = [];
    private readonly (int Velocity, int Passed, float Square)[] faces;
    private readonly (int Index, double Area)[] open;
    private readonly double[] riverFlows, riverVolumes;
    private readonly double tick;
    private long steps;

    /// <param name="tick">The time (s) that <see cref="Advance()"/> moves on by.</param>
    public TideSolver(TideCase tide, TidalRange range, double tick, Processors processors)
    {
        (this.tide, this.tick) = (tide, tick);
        var grid = tide.Grid;
        var beds = new SubGridBeds(grid, range, processors);
        var layout = new SlotLayout(grid, processors.Wide ? WideLanes.Count : NativeLanes.Count);
        var allLinks = Link.All(grid, beds, layout);
        mesh = new(tide, beds, new(tide, beds, tick, processors), layout, allLinks, processors);
        store = new(6 * layout.Count);
        terms = new StepTerms[grid.Blocks.Length];
        (riverFlows, riverVolumes) = (new double[tide.Inflows.Count], new double[tide.Inflows.Count]);
        faces = Array.ConvertAll(grid.Faces, face =>
            face.Kind is FaceKind.East or FaceKind.North
                ? (
                    layout.Velocity(face),
                    mesh.IndexOf(layout.Slots[face.From], ChunkRecord.Passed + (int)face.Kind),
                    (float)(face.Length * face.Length)
                )
                : (-1, -1, 0)
        );

        open = [.. tide.Sea.Weights.Keys.Select(face => (face, beds.Faces[face].Content(0)))];

        var cuts = Cuts(Math.Min(processors.ThreadsFor(grid.Cells.Length), mesh.Rows.Length), allLinks);
        int SlotAt(int cut) =>
            cut == 0 ? 0
            : cut == mesh.Rows.Length ? layout.Count
            : mesh.Rows[cut].Slot;
        shares = [.. cuts.Zip(cuts.Skip(1), (first, end) =>
            {
                var share = new SlotShare(mesh, SlotAt(first), SlotAt(end));
                return (RowKernel.For(mesh, first..end), new LinkKernel(mesh, allLinks, share), new RiverKernel(mesh, share));
            })];
        foreach (var (_, kernel, _) in shares)
            foreach (var (index, link) in kernel.Links.Index())
                links[link.Face] = (kernel, index);
        Start(_ => 0, _ => 0);
        Team = new(shares.Length);
    }

    public ThreadTeam Team { get; }

    public SubGridBeds Beds => mesh.Beds;

    public TimeStep Step => mesh.Step;

    public double Time => Began + steps / Step.StepsPerTick * tick;

    /// <summary>The time at which it takes up the case (s).</summary>
    public double Began { get; init; }

    /// <summary>Sets the initial level of each cell and velocity of each face (the guide, A.5 to A.7).</summary>
    public void Start(Func<int, double> level, Func<int, double> velocity)
    {
        var now = Fields(steps);
        foreach (var (cell, slot) in mesh.Layout.Slots.Index())
        {
            var bed = Beds.Cells[cell];
            now.Level[slot] = (float)Math.Max(level(cell), bed.Deep);
            if (!mesh.IsPlain(slot))
                mesh[slot, ChunkRecord.Excess] = (float)((bed.Content(level(cell)) - bed.Content(0)) / Square(cell));
        }

        foreach (var (face, place) in faces.Index())
            if (place.Velocity >= 0)
                now.East[place.Velocity] = (float)velocity(face);
        foreach (var (_, kernel, _) in shares)
            foreach (var (index, link) in kernel.Links.Index())
                kernel.Velocity(index) = (float)velocity(link.Face);
    }

    public void Advance() => Advance(Step.StepsPerTick);

    /// <summary>Takes some of a tick's steps. <see cref="Time"/> stays at its start until all are taken.</summary>
    public void Advance(int count)
    {
        var first = steps;
        var start = Time;
        var seconds = Step.Seconds;
        var taken = steps % Step.StepsPerTick;
        for (var r = 0; r < riverFlows.Length; r++)
        {
            riverFlows[r] = tide.Inflows[r].CubicMetresPerSecondAt(start + tick / 2);
            riverVolumes[r] += riverFlows[r] * tick * ((double)count / Step.StepsPerTick);
        }

        var stress = tide.WindAt(start + tick / 2).Stress();
        for (var block = 0; block < terms.Length; block++)
            terms[block] = Terms(tide.Grid.Blocks[block].CellSize, stress);
        var jet = JetSpeed * open.Sum(face => face.Area * Math.Abs(Velocity(face.Index))) / (open.Sum(face => face.Area) + 1e-9);
        var batch = (int)Math.Clamp(BatchSeconds / seconds, 1, BatchSteps);
        // The wind's push is worked out together with friction.
        var frictionSteps = stress == (0, 0) ? (int)Math.Clamp(FrictionSeconds / seconds, 1, BatchSteps) : 1;
        Team.Run(member =>
        {
            var (rows, kernel, rivers) = shares[member];
            rivers.Prepare(riverFlows);
            for (var step = 0; step < count; step++)
            {
                TideFields old = Fields(first + step), next = Fields(first + step + 1);
                if (step % batch == 0)
                    kernel.Prepare(old, start + (taken + step) * seconds, Math.Min(batch, count - step), stress, jet);
                kernel.Step(old);
                rivers.Step();
                rows.Step(old, next, terms, step % frictionSteps == 0);
                kernel.Finish(next);
                rivers.Finish(old, next);
                Team.Meet();
            }
        });
        steps += count;
    }

    /// <summary>For a case with layers: sets the acceleration (m/s²) that they give each face.</summary>
    public void Force(ReadOnlySpan<float> accelerations)
    {
        var seconds = (float)Step.Seconds;
        for (var face = 0; face < faces.Length; face++)
            if (faces[face].Velocity >= 0)
                mesh.Forcing![faces[face].Velocity] = seconds * accelerations[face];
        foreach (var (_, kernel, _) in shares)
            foreach (var (index, link) in kernel.Links.Index())
                kernel.Forcing(index) = (float)Step.Mobility[link.Face] * seconds * accelerations[link.Face];
    }

    /// <summary>Metres above mean sea level. A dry cell gives the height of its lowest ground.</summary>
    public float Level(int cell) => Fields(steps).Level[mesh.Layout.Slots[cell]];

    public double Volume(int cell)
    {
        var slot = mesh.Layout.Slots[cell];
        return Beds.Cells[cell].Content(0) + Square(cell) * (mesh.IsPlain(slot) ? Level(cell) : mesh[slot, ChunkRecord.Excess]);
    }

    /// <summary>Metres a second, along the face's normal.</summary>
    public float Velocity(int face) =>
        faces[face].Velocity >= 0 ? Fields(steps).East[faces[face].Velocity] : links[face].Kernel.Velocity(links[face].Index);

    /// <summary>Writes the volume (m³) that has passed each face, then each inflow, since the last call.</summary>
    public void Collect(float[] volumes)
    {
        Team.Run(member =>
        {
            var (first, end) = Team.Share(member, faces.Length);
            for (var face = first; face < end; face++)
            {
                var (_, passed, square) = faces[face];
                if (passed < 0)
                    continue;
                volumes[face] = mesh.Records[passed] * square;
                mesh.Records[passed] = 0;
            }
        });
        foreach (var (face, (kernel, index)) in links)
            (volumes[face], kernel.Passed(index)) = ((float)kernel.Passed(index), 0);
        for (var r = 0; r < riverVolumes.Length; r++)
            (volumes[faces.Length + r], riverVolumes[r]) = ((float)riverVolumes[r], 0);
    }

    public void Dispose() => Team.Dispose();

    private double Square(int cell) => tide.Grid.Blocks[tide.Grid.Cells[cell].Block].CellArea;

    private TideFields Fields(long step)
    {
        var count = mesh.Layout.Count;
        var level = store.Pointer + (step & 1) * 3 * count;
        return new(level, level + count, level + 2 * count);
    }

    private StepTerms Terms(double size, (double East, double North) stress)
    {
        double seconds = Step.Seconds, travel = seconds / size, turn = tide.Coriolis * seconds;
        return new(
            (float)travel,
            (float)(-TideCase.Gravity * travel),
            tide.Advection ? (float)travel : 0,
            (float)(tide.Viscosity * travel / size),
            (float)(turn / 4),
            (float)(1 + turn * turn / 2 + tide.LinearFriction * seconds),
            (float)tide.DryDepth,
            (float)(stress.East * seconds),
            (float)(stress.North * seconds)
        );
    }

    /// <summary>The rows at which the threads' shares begin, for equal work, and then the number of rows.</summary>
    private List<int> Cuts(int threads, Link[] allLinks)
    {
        int[] starts = [.. mesh.Rows.Select(row => row.Slot)];
        double[] costs = [.. mesh.Rows.Select(row => row.Cost)];
        foreach (var face in allLinks.Select(link => tide.Grid.Faces[link.Face]))
            costs[Array.BinarySearch(starts, mesh.Layout.Slots[Math.Max(face.From, face.To)]) is var row && row < 0 ? ~row - 1 : row] +=
                MeshRow.LinkCost;
        List<int> cuts = [0];
        double total = costs.Sum(), sum = 0;
        foreach (var (index, cost) in costs.Index())
        {
            if (index > 0 && cuts.Count < threads && sum + cost / 2 > total * cuts.Count / threads)
                cuts.Add(index);
            sum += cost;
        }

        return [.. cuts, mesh.Rows.Length];
    }
}
