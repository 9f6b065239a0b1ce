using System.Runtime.CompilerServices;
using GeoCapacity.Core.Grids;

namespace GeoCapacity.Hydro.Tides;

/// <summary>
/// Steps the links and rivers that touch one thread's slots, and leaves their water in the cells' records for the rows to add.
/// A link between two threads is stepped by both, alike, so they need not wait for each other.
/// </summary>
internal sealed unsafe class LinkKernel
{
    private readonly TideMesh mesh;
    private readonly State[] states;
    private readonly (int Gain, float PerSquare, Inflow Inflow)[] rivers;
    private readonly float[] riverGains;
    private readonly int[] gains;
    private readonly (int Velocity, int State, float Sign)[] echoes;
    private readonly (int Velocity, int River, float Speed)[] jets;
    private readonly double[] signals;

    public LinkKernel(TideMesh mesh, Link[] links, Range slots)
    {
        this.mesh = mesh;
        var (tide, layout) = (mesh.Tide, mesh.Layout);
        bool Owns(int slot) => slot % layout.Count >= slots.Start.Value && slot % layout.Count < slots.End.Value;
        int Gain(int cell) => cell >= 0 && Owns(layout.Slots[cell]) ? mesh.IndexOf(layout.Slots[cell], ChunkRecord.Gain) : -1;
        float PerSquare(int cell) => cell < 0 ? 0 : (float)Math.Pow(tide.Grid.CellSize(cell), -2);

        Links = [.. links.Where(link => Gain(tide.Grid.Faces[link.Face].From) >= 0 || Gain(tide.Grid.Faces[link.Face].To) >= 0 || link.Echoes.Any(Owns))];
        states = Array.ConvertAll(Links, link =>
        {
            var (face, bed) = (tide.Grid.Faces[link.Face], mesh.Beds.Faces[link.Face]);
            return new State
            {
                From = layout.Slots[face.From],
                To = face.To < 0 ? -1 : layout.Slots[face.To],
                FromGain = Gain(face.From),
                ToGain = Gain(face.To),
                FromPerSquare = PerSquare(face.From),
                ToPerSquare = PerSquare(face.To),
                Sill = (float)bed.Deep,
                Ledge = (float)bed.Shallow,
                DeepWidth = (float)(bed.Size * bed.DeepShare * mesh.Step.Seconds),
                ShallowWidth = (float)(bed.Size * (1 - bed.DeepShare) * mesh.Step.Seconds),
                Slope = (float)(mesh.Step.Mobility[link.Face] * TideCase.Gravity * mesh.Step.Seconds / face.Length),
                Least = face.To < 0 ? float.NegativeInfinity : (float)-mesh.Step.FastestOutflow[face.To],
                Greatest = (float)mesh.Step.FastestOutflow[face.From],
                SeaWeights = face.To < 0 ? tide.Sea.Weights[link.Face] : null,
                Roughness = TideCase.Gravity * Math.Pow(tide.Manning(link.Face), 2) * mesh.Beds.FrictionFactors[link.Face] * mesh.Step.Seconds,
            };
        });
        echoes = [.. Links.SelectMany((link, s) => link.Echoes.Where(Owns).Select(echo => (echo, s, (float)link.Sign)))];
        rivers = [.. tide.Inflows.Select(inflow => (Gain(inflow.Cell), PerSquare(inflow.Cell), inflow))];
        riverGains = new float[rivers.Length];
        jets = [.. Jets().Where(jet => Owns(jet.Velocity))];
        gains = [.. states.SelectMany(state => new[] { state.FromGain, state.ToGain }).Concat(rivers.Select(river => river.Gain)).Where(gain => gain >= 0).Distinct()];
        signals = new double[tide.Sea.SignalCount];
    }

    public Link[] Links { get; }

    /// <summary>The velocity (m/s) of one of <see cref="Links"/>.</summary>
    public ref float Velocity(int link) => ref states[link].Velocity;

    /// <summary>The volume (m³) that has passed one of <see cref="Links"/> since this was last cleared.</summary>
    public ref double Passed(int link) => ref states[link].Passed;

    /// <summary>Sets each river's flow (m³/s) for the steps to come.</summary>
    public void SetRivers(double[] flows)
    {
        for (var r = 0; r < rivers.Length; r++) riverGains[r] = (float)(flows[r] * mesh.Step.Seconds * rivers[r].PerSquare);
    }

    /// <summary>Works out what changes slowly, for the next few steps: the sea's level, friction and the Coriolis force.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(TideFields now, double time, int steps)
    {
        var (tide, seconds) = (mesh.Tide, mesh.Step.Seconds);
        tide.Sea.Signals(time, signals);
        foreach (ref var state in states.AsSpan())
            if (state.SeaWeights is not null) state.Sea = (float)SeaLevels.Combine(state.SeaWeights, signals);
        tide.Sea.Signals(time + steps * seconds, signals);
        for (var s = 0; s < states.Length; s++)
        {
            ref var state = ref states[s];
            var link = Links[s];
            if (state.SeaWeights is not null) state.SeaRise = (float)((SeaLevels.Combine(state.SeaWeights, signals) - state.Sea) / steps);
            var cross = 0f;
            foreach (var velocity in link.Crossing) cross += now.East[velocity] / link.Crossing.Length;
            var surface = (MathF.Max(now.Level[state.From], state.Sill) + MathF.Max(state.To < 0 ? state.Sea : now.Level[state.To], state.Sill)) / 2;
            var depth = (float)Math.Max(SubGridBeds.HydraulicDepth(mesh.Beds.Faces[link.Face], surface), tide.DryDepth);
            var mobility = mesh.Step.Mobility[link.Face];
            state.CrossSquared = cross * cross;
            state.Friction = (float)(mobility * state.Roughness / (depth * MathF.Cbrt(depth)));
            state.Push = (float)(mobility * seconds * tide.Coriolis * cross * (link.North ? -link.Sign : link.Sign));
        }
    }

    /// <summary>Before the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(TideFields old)
    {
        var records = mesh.Records.Pointer;
        var (dry, low) = ((float)mesh.Tide.DryDepth, (float)mesh.Beds.Range.Low);
        foreach (var gain in gains) records[gain] = 0;
        for (var r = 0; r < rivers.Length; r++)
            if (rivers[r].Gain >= 0) records[rivers[r].Gain] += riverGains[r];
        foreach (ref var link in states.AsSpan())
        {
            float here = old.Level[link.From], there = link.To < 0 ? link.Sea : old.Level[link.To], u = link.Velocity;
            link.Sea += link.SeaRise;
            var surface = (float.MaxNative(here, link.Sill) + float.MaxNative(there, link.Sill)) / 2;
            u = (u + link.Push - link.Slope * (there - here)) / (1 + link.Friction * MathF.Sqrt(u * u + link.CrossSquared));
            u = surface - link.Sill > dry ? float.MinNative(float.MaxNative(u, link.Least), link.Greatest) : 0;
            if (link.Sill >= low) surface = float.MinNative(surface, u > 0 ? here : there);
            var passed = u * (link.DeepWidth * float.MaxNative(surface - link.Sill, 0) + link.ShallowWidth * float.MaxNative(surface - link.Ledge, 0));
            link.Velocity = u;
            link.Passed += passed;
            if (link.FromGain >= 0) records[link.FromGain] -= passed * link.FromPerSquare;
            if (link.ToGain >= 0) records[link.ToGain] += passed * link.ToPerSquare;
        }
    }

    /// <summary>After the rows: shows them the links' velocities, and mixes in the rivers' momentum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(TideFields old, TideFields next)
    {
        foreach (var (velocity, state, sign) in echoes) next.East[velocity] = sign * states[state].Velocity;
        foreach (var (velocity, river, speed) in jets)
        {
            var cell = rivers[river].Inflow.Cell;
            var volume = mesh.Beds.Cells[cell].Content(old.Level[mesh.Layout.Slots[cell]]) * rivers[river].PerSquare;
            // Half of the cell's water belongs to the face on each side.
            var share = (float)(riverGains[river] / (2 * (volume + riverGains[river]) + 1e-9));
            if (next.East[velocity] != 0) next.East[velocity] += share * (speed - next.East[velocity]);
        }
    }

    private IEnumerable<(int Velocity, int River, float Speed)> Jets() =>
        from river in mesh.Tide.Inflows.Index()
        where river.Item.Velocity is not null
        from face in mesh.Tide.Grid.Faces
        where face.Kind is FaceKind.East or FaceKind.North && (face.From == river.Item.Cell || face.To == river.Item.Cell)
        select (mesh.Layout.Velocity(face), river.Index, (float)(face.Kind == FaceKind.East ? river.Item.Velocity!.Value.East : river.Item.Velocity!.Value.North));

    private struct State
    {
        public int From, To, FromGain, ToGain;
        public float FromPerSquare, ToPerSquare, Sill, Ledge, DeepWidth, ShallowWidth, Slope, Least, Greatest;
        public float Velocity, Sea, SeaRise, Friction, CrossSquared, Push;
        public double Passed, Roughness;
        public double[]? SeaWeights;
    }
}
