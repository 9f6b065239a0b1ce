namespace GeoCapacity.Hydro.Plumes;

/// <summary>An element in its surroundings: its shape, and its rates of change by E.5–E.10 of the outfall guideline.</summary>
internal readonly struct PlumeState
{
    public const double Gravity = 9.81;

    /// <summary>
    /// Plumes that travel along their diffuser spread sideways and do not all fall on one line. As in UM3, the angle between them and
    /// the diffuser is therefore taken to be 20° at least. This is its sine.
    /// </summary>
    public const double LeastSine = 0.342;

    /// <summary>
    /// The fastest that a plume widens along its path, which is a bent-over plume's rate with height. Where a plume stalls, continuity
    /// alone would make it endlessly wide, and it would seem to touch a surface that it never nears.
    /// </summary>
    private const double FastestSpread = 2 / Math.PI;

    /// <param name="widest">The greatest that its <see cref="Radius"/> can be.</param>
    private PlumeState(PlumeSetting setting, in PlumeElement element, double time, double widest)
    {
        Setting = setting;
        Element = element;
        Time = time;
        Sea = setting.Ambient.At(element.Depth);
        Density = SeawaterDensity.At(element.Temperature, element.Salinity);
        SeaDensity = Sea.Density;
        Speed = Math.Max(element.Velocity.Length, 1e-9);
        var spacing = setting.Diffuser.PortSpacing * Math.Max(element.Velocity.SineTo(setting.Line), LeastSine);
        Section = PlumeSection.Of(setting.Diffuser.Ports, spacing, Flow / Speed);
        Radius = Math.Min(Section.Radius, widest);
    }

    public PlumeElement Element { get; }

    /// <summary>s since it left the port.</summary>
    public double Time { get; }

    public AmbientRow Sea { get; }

    public double Density { get; }

    public double SeaDensity { get; }

    public double Speed { get; }

    public PlumeSection Section { get; }

    /// <summary>The section's radius, held to <see cref="FastestSpread"/>.</summary>
    public double Radius { get; }

    /// <summary>Of its axis, held within the water.</summary>
    public double Depth => Math.Clamp(Element.Depth, 0, Setting.Ambient.WaterDepth);

    /// <summary>m³/s.</summary>
    public double Flow => Element.Mass / Density;

    /// <summary>The upward acceleration, in m/s².</summary>
    public double Buoyancy => Gravity * (SeaDensity - Density) / Density;

    /// <summary>1 if it is lighter than the sea round it, −1 if heavier, and 0 if they differ by no more than rounding.</summary>
    public int Lightness => Math.Abs(SeaDensity - Density) < 1e-8 ? 0 : Math.Sign(SeaDensity - Density);

    /// <summary>How far its edge is above and below its axis.</summary>
    public double HalfHeight => Radius * Element.Velocity.Level / Speed;

    /// <summary>The section as it is seen, with that radius.</summary>
    public PlumeSection Outline => Section with { Radius = Radius };

    public bool TouchesSurface => Depth <= HalfHeight;

    public bool TouchesBed => Setting.Ambient.WaterDepth - Depth <= HalfHeight;

    private PlumeSetting Setting { get; }

    public static PlumeState AtPort(PlumeSetting setting, Effluent effluent)
    {
        var diffuser = setting.Diffuser;
        var flow = effluent.Flow / diffuser.Ports;
        var mass = flow * effluent.Density;
        var momentum = mass * flow / diffuser.JetArea * diffuser.JetDirection;
        return new(
            setting,
            new(mass, momentum, mass * effluent.Temperature, mass * effluent.Salinity, new(0, 0, -diffuser.PortDepth)),
            0,
            double.PositiveInfinity
        );
    }

    public PlumeElement Rate()
    {
        var apart = Math.Min(Section.Spacing, Setting.Diffuser.PortSpacing * Math.Max(Sea.Current.SineTo(Setting.Line), LeastSine));
        var open = 1 - Beyond(Depth) - Beyond(Setting.Ambient.WaterDepth - Depth);
        // The element is as long as the distance that it covers in a second.
        var gain = SeaDensity * Speed * open * Entrainment.Of(this, Section.Frontage(apart), Setting.Coefficient);
        return new(
            gain,
            gain * Sea.Current + Element.Mass * Buoyancy * Vector.Upward,
            gain * Sea.Temperature,
            gain * Sea.Salinity,
            Element.Velocity
        );
    }

    /// <summary>A step of the midpoint rule, from this state's own rate.</summary>
    public PlumeState After(double seconds, in PlumeElement rate) => Moved(seconds, Moved(seconds / 2, rate).Rate());

    /// <summary>An axis that has gone through the surface or the bed is put back on it, without its vertical momentum.</summary>
    public PlumeState InWater() =>
        Depth == Element.Depth
            ? this
            : new(
                Setting,
                Element with
                {
                    Position = Element.Position with { Up = -Depth },
                    Momentum = Element.Momentum with { Up = 0 },
                },
                Time,
                Radius
            );

    private PlumeState Moved(double seconds, in PlumeElement rate) =>
        new(Setting, Element.After(seconds, rate), Time + seconds, Radius + FastestSpread * seconds * rate.Position.Length);

    /// <summary>The share of its edge that lies beyond a boundary at some distance from its axis, and entrains nothing.</summary>
    private double Beyond(double distance) => distance < HalfHeight ? Math.Acos(distance / HalfHeight) / Math.PI : 0;
}

/// <summary>What does not change along a plume.</summary>
/// <param name="Coefficient">A constant entrainment coefficient, if one is wanted.</param>
internal sealed record PlumeSetting(Diffuser Diffuser, AmbientProfile Ambient, double? Coefficient)
{
    public Vector Line { get; } = Diffuser.LineDirection;
}
