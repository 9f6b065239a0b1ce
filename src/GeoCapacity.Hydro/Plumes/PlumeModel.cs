namespace GeoCapacity.Hydro.Plumes;

/// <summary>
/// The Lagrangian integral model of the outfall guideline's E.2 (UM). It follows one element from a port until its edge meets the
/// boundary that its buoyancy takes it to, or until it turns after passing its own density. The sea is steady and unbounded sideways, and
/// holds none of the effluent. Mixing in the layer that then spreads is left to the far field.
/// </summary>
internal sealed class PlumeModel
{
    /// <summary>The share by which a step may change the element.</summary>
    private const double Fineness = 0.04;

    private const double FarthestInDepths = 100,
        LongestSeconds = 3 * 3600;

    // Peak over mean concentration, from tables E.2 and E.3. A bent-over plume is a pair of vortices, with less even a section: its
    // ratio is that between this model's mean dilution and table E.7's D₂ and D₄.
    private const double RoundPeak = 1.76,
        SheetPeak = 1.25,
        BentOverPeak = 2.3;

    private readonly PlumeSetting setting;
    private readonly PlumeState start;
    private readonly List<PlumePoint> path = [];
    private PlumeEvents seen;

    /// <summary>Which way the effluent is bound: 1 up, −1 down, 0 neither.</summary>
    private int bound;

    /// <summary>The depth at which it passed its own density, while it overshoots.</summary>
    private double? passed;

    private PlumeModel(PlumeSetting setting, Effluent effluent)
    {
        this.setting = setting;
        start = PlumeState.AtPort(setting, effluent);
        bound = start.Lightness;
    }

    private double WaterDepth => setting.Ambient.WaterDepth;

    /// <param name="entrainment">A constant Taylor coefficient, such as UM3's 0.1. Null lets it follow the flow, from jet to plume.</param>
    /// <exception cref="InputException">There is no flow, or the ports cannot be as they are described.</exception>
    public static Plume Run(Diffuser diffuser, Effluent effluent, AmbientProfile ambient, double? entrainment = null)
    {
        if (Fault(diffuser, effluent, ambient) is { } fault)
            throw new InputException(null, fault);
        if (ambient.Rows.Count == 0 || ambient.Rows.Zip(ambient.Rows.Skip(1)).Any(pair => pair.First.Depth > pair.Second.Depth))
            throw new ArgumentException("A profile needs rows, from the surface down.", nameof(ambient));
        return new PlumeModel(new(diffuser, ambient, entrainment), effluent).Follow();
    }

    private static Text? Fault(Diffuser diffuser, Effluent effluent, AmbientProfile ambient) =>
        !(effluent.Flow > 0 && diffuser is { Ports: > 0, JetArea: > 0, PortDiameter: > 0 } && ambient.WaterDepth > 0)
            ? Say.Text("plume.no_jet")
        : !(diffuser.PortDepth >= 0 && diffuser.PortDepth <= ambient.WaterDepth)
            ? Say.Text("plume.port_outside", diffuser.PortDepth, ambient.WaterDepth)
        : diffuser.Ports > 1 && !(diffuser.PortSpacing >= diffuser.PortDiameter)
            ? Say.Text("plume.ports_overlap", diffuser.PortSpacing, diffuser.PortDiameter)
        : null;

    private Plume Follow()
    {
        var state = start;
        Record(state, state);
        var fate = Fate(state, state);
        while (fate is null)
        {
            var rate = state.Rate();
            var seconds = Step(state, rate);
            var next = state.After(seconds, rate);
            if (!double.IsFinite(next.Flow + next.Radius) || !(seconds > 0))
                throw new ArgumentException("The plume's inputs are not all finite.");
            fate = Fate(state, next);
            // The end is found within the step, so that results vary smoothly with the inputs.
            for (var (part, pass) = (seconds / 2, 0); fate is not null && pass < 8; part /= 2, pass++)
            {
                var earlier = state.After(seconds - part, rate);
                if (Fate(state, earlier) is { } sooner)
                    (next, fate, seconds) = (earlier, sooner, seconds - part);
            }

            next = fate is null ? next.InWater() : next;
            Record(state, next);
            state = next;
        }

        var froude = start.Speed / Math.Sqrt(Math.Abs(start.Buoyancy) * setting.Diffuser.PortDiameter);
        var end = Field(state, fate.Value);
        return new(path, end, froude, [.. Doubts(state, end, froude)]);
    }

    /// <summary>Short against the times in which it entrains, is accelerated, crosses the profile and would oscillate in it.</summary>
    private double Step(in PlumeState state, in PlumeElement rate)
    {
        var (buoyancy, depth) = (Math.Abs(state.Buoyancy), state.Depth);
        var gradient =
            (setting.Ambient.At(depth + state.Radius / 4).Density - setting.Ambient.At(depth - state.Radius / 4).Density)
            / (state.Radius / 2);
        var frequency = Math.Sqrt(PlumeState.Gravity * Math.Abs(gradient) / state.Density);
        var falling = Math.Sqrt(buoyancy / state.Radius);
        var fastest = Math.Max(
            Math.Max(
                rate.Mass / state.Element.Mass * Math.Max(1, state.Sea.Current.Length / (state.Speed + state.Sea.Current.Length / 10)),
                Math.Clamp(buoyancy / state.Speed, falling / 4, 10 * falling)
            ),
            Math.Max(Math.Abs(rate.Position.Up) / Math.Min(4 * state.Radius, WaterDepth / 4), frequency)
        );
        return Fineness / Math.Max(fastest, 1 / (state.Time + state.Radius / state.Speed));
    }

    /// <summary>What ends the near field in a step, if anything does.</summary>
    private PlumeFate? Fate(in PlumeState from, in PlumeState to)
    {
        var (depth, rising) = (to.Depth, to.Element.Momentum.Up);
        // An overshoot spreads as it falls back. So the more it has stalled, the more its edge is judged from the level that it passed.
        var level = double.Lerp(passed ?? depth, depth, to.Radius / to.Section.Radius);
        if (bound >= 0 && rising >= 0 && Math.Min(depth, level - to.HalfHeight) <= 0)
            return PlumeFate.Surfaced;
        if (bound <= 0 && rising <= 0 && Math.Max(depth, level + to.HalfHeight) >= WaterDepth)
            return PlumeFate.ReachedBed;
        if (passed is not null && Turns(from, to) && setting.Ambient.NeutralDepth(to.Density, depth) is not null)
            return PlumeFate.Trapped;
        if (passed is null && 2 * to.HalfHeight >= WaterDepth)
            return bound < 0 ? PlumeFate.ReachedBed : PlumeFate.Surfaced;
        return to.Element.Position.Level >= FarthestInDepths * WaterDepth || to.Time >= LongestSeconds ? PlumeFate.Adrift : null;
    }

    private static bool Turns(in PlumeState from, in PlumeState to) =>
        from.Element.Momentum.Up != 0 && Math.Sign(from.Element.Momentum.Up) != Math.Sign(to.Element.Momentum.Up);

    private void Record(in PlumeState from, in PlumeState to)
    {
        var events =
            ~seen
            & (
                (to.Outline.IsMerged ? PlumeEvents.Merged : 0)
                | (to.TouchesSurface ? PlumeEvents.Surface : 0)
                | (to.TouchesBed ? PlumeEvents.Bed : 0)
            );
        if (Turns(from, to))
            events |= PlumeEvents.Turned;
        // Falling back with no level to settle at, as when mixing itself has made hot brine heavy, it is now bound the other way.
        if (passed is not null && bound * to.Element.Momentum.Up <= 0 && setting.Ambient.NeutralDepth(to.Density, to.Depth) is null)
            (bound, passed) = (to.Lightness, null);
        if (bound == 0)
            bound = to.Lightness;
        else if (to.Lightness == bound)
            passed = null;
        else if (to.Lightness == -bound && passed is null)
            (passed, events) = (to.Depth, events | PlumeEvents.Neutral);
        seen |= events;
        var position = to.Element.Position;
        path.Add(new(to.Time, position.East, position.North, to.Depth, 2 * to.Radius, to.Flow / start.Flow, to.Density, events));
    }

    private NearField Field(in PlumeState state, PlumeFate fate)
    {
        var element = state.Element;
        var current = state.Sea.Current;
        var dilution = path[^1].Dilution;
        var half = Math.Min(state.Radius, WaterDepth / 2);
        var level = fate switch
        {
            PlumeFate.Surfaced => 0,
            PlumeFate.ReachedBed => WaterDepth,
            PlumeFate.Trapped => setting.Ambient.NeutralDepth(state.Density, state.Depth)!.Value,
            _ => state.Depth,
        };
        var bent = Math.Clamp(current.Dot(element.Velocity) / (state.Speed * state.Speed), 0, 1);
        var peak = double.Lerp(double.Lerp(RoundPeak, BentOverPeak, bent), SheetPeak, state.Outline.Flatness);
        return new(
            fate == PlumeFate.Trapped && bound > 0 && level <= half ? PlumeFate.Surfaced : fate,
            dilution,
            Math.Max(dilution / peak, 1),
            element.Position.East,
            element.Position.North,
            Math.Clamp(level, half, WaterDepth - half),
            setting.Diffuser.Length * Math.Max(current.SineTo(setting.Line), state.Outline.Flatness * PlumeState.LeastSine)
                + 2 * state.Radius,
            2 * half,
            setting.Diffuser.PortDepth - path.Min(point => point.Depth),
            state.Time,
            element.Temperature,
            element.Salinity
        );
    }

    private IEnumerable<Text> Doubts(PlumeState last, NearField end, double froude)
    {
        var diffuser = setting.Diffuser;
        if (froude < 1)
            yield return Say.Text("plume.intrusion");
        var stillAJet = last.Element.Velocity.Level > 2 * last.Sea.Current.Length && passed is null;
        if (diffuser.PortDiameter >= WaterDepth || (stillAJet && 2 * last.HalfHeight > 2 * WaterDepth / 3))
            yield return Say.Text("plume.shallow");
        else if (path.Count == 1)
            yield return Say.Text("plume.at_boundary");
        if (start.Lightness < 0 && seen.HasFlag(PlumeEvents.Surface))
            yield return Say.Text("plume.dense_at_surface");
        if (start.Lightness > 0 && diffuser.VerticalAngle < -5 && seen.HasFlag(PlumeEvents.Bed))
            yield return Say.Text("plume.strikes_bed");
        if (start.Lightness * diffuser.VerticalAngle < -75 && froude > 1 && start.Sea.Current.Length * froude < start.Speed / 5)
            yield return Say.Text("plume.fountain");
        if (diffuser.VerticalAngle < -5)
            yield return Say.Text("plume.downward");
        if (end.Fate == PlumeFate.Adrift)
            yield return Say.Text("plume.adrift");
    }
}
