using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Catalogue.Inland;

[Clause("HJ/T 2.3, 湖-1, 湖-5", "HJ/T 2.3 湖-1、湖-5")]
internal sealed class MixedLake : Discharging
{
    [Measure("g/s", 0)]
    public double OtherLoads { get; init; }

    [Measure("m³/s", 0)]
    public required double Outflow { get; init; }

    [Measure("m³", double.Epsilon)]
    public required double Volume { get; init; }

    [Measure("1/d", 0, 1000)]
    public double Decay { get; init; }

    [Measure("d", 0)]
    public required double Days { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Days), 0, Days);

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var (now, balance) = Lakes.Mixed(
            Discharge,
            Of("W_0", OtherLoads),
            Of("Q_h", Outflow),
            Of("V", Volume),
            Of("K_1", Decay),
            Of("t", 86400 * Days)
        );
        if (balance is null)
            findings.Warn(Place, Say.Text("formula.no_balance"));
        return [("concentration", now), ("balance", balance)];
    }
}

/// <summary>Waste water that spreads from a point through a sector.</summary>
internal abstract class Radial : Discharging
{
    [Measure("°", 1, 360)]
    public double Angle { get; init; } = 180;

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("m", double.Epsilon)]
    public required double Radius { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Radius), Radius / 200, Radius);

    protected Term Spread => Of("Φ", double.DegreesToRadians(Angle));
}

[Clause("HJ/T 2.3, 湖-2", "HJ/T 2.3 湖-2")]
internal sealed class LakeRadialMixing : Radial
{
    [Measure("m²/s", double.Epsilon)]
    public required double RadialMixing { get; init; }

    [Measure("m", double.Epsilon)]
    public required double OuterRadius { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Require(Radius <= OuterRadius, Say.Text("formula.beyond_outer"));
        return
        [
            (
                "concentration",
                Lakes.RadialMixing(Discharge, Spread, Of("H", WaterDepth), Of("M_r", RadialMixing), Of("r_0", OuterRadius), Of("r", Radius))
            ),
        ];
    }
}

[Clause("HJ/T 2.3, 湖-6", "HJ/T 2.3 湖-6")]
internal sealed class LakeRadialDecay : Radial
{
    [Measure("1/d", 0, 1000)]
    public required double Decay { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [("concentration", Lakes.RadialDecay(Discharge, Spread, Of("H", WaterDepth), Of("K_1", Decay), Of("r", Radius)))];
}

[Clause("HJ/T 2.3, 湖-3, 湖-7", "HJ/T 2.3 湖-3、湖-7")]
internal sealed class LakePlume : Spreading
{
    protected override double FarBank => double.PositiveInfinity;

    protected override Term Spread(Term h, Term u, Term my, Term a, Term k, Term x, Term y) =>
        Rivers.Plume(Discharge, h, u, my, a, null, k, x, y);
}

[Clause("HJ/T 2.3, 湖-4, 湖-8", "HJ/T 2.3 湖-4、湖-8")]
internal sealed class LayeredLake : Discharging
{
    [Measure("m³", double.Epsilon)]
    public required double UpperVolume { get; init; }

    [Measure("m³", double.Epsilon)]
    public required double LowerVolume { get; init; }

    [Measure("m³/s", 0)]
    public double LowerFlow { get; init; }

    [Measure("mg/L", 0)]
    public double LowerConcentration { get; init; }

    [Measure("1/d", 0, 1000)]
    public double Decay { get; init; }

    [Measure("d", 0, 366)]
    public required double StratifiedDays { get; init; }

    [Measure("d", 0, 366)]
    public required double Days { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Days), 0, Days);

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var (upper, lower) = Lakes.Layered(
            Discharge,
            new(LowerFlow, LowerConcentration, Background),
            Of("V_E", UpperVolume),
            Of("V_H", LowerVolume),
            Of("c_h", Background),
            Of("K_1", Decay),
            Of("t_1", StratifiedDays),
            Of("t", 86400 * Days)
        );
        return [("upper", upper), ("lower", lower)];
    }
}

[Clause("HJ/T 2.3, 湖-9", "HJ/T 2.3 湖-9")]
internal sealed class NarrowLake : Discharging
{
    [Measure("m³/s", double.Epsilon)]
    public required double Outflow { get; init; }

    [Measure("m³", double.Epsilon)]
    public required double Volume { get; init; }

    [Measure("1/d", 0, 1000)]
    public required double Decay { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Volume), 0, Volume);

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [("concentration", Lakes.Narrow(Discharge, Of("Q_h", Outflow), Of("V", Volume), Of("K_1", Decay)))];
}

[Clause("HJ/T 2.3, 湖-10", "HJ/T 2.3 湖-10")]
internal sealed class RecycledLake : Discharging
{
    [Measure("m³/s", double.Epsilon)]
    public required double Intake { get; init; }

    [Measure("m³", double.Epsilon)]
    public required double Volume { get; init; }

    [Measure("1/d", 0, 1000)]
    public required double Decay { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Intake), Intake / 10, 2 * Intake);

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [("concentration", Lakes.Recycled(Discharge, Of("Q_c", Intake), Of("V", Volume), Of("K_1", Decay)))];
}
