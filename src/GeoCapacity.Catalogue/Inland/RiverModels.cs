using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Catalogue.Inland;

/// <summary>A model of a steady discharge into water of a known quality.</summary>
internal abstract class Discharging : Profile
{
    [Measure("m³/s", double.Epsilon)]
    public required double Flow { get; init; }

    [Measure("mg/L", 0)]
    public required double Concentration { get; init; }

    [Measure("mg/L", 0)]
    public required double Background { get; init; }

    protected Discharge Discharge => new(Flow, Concentration, Background);
}

[Clause("HJ/T 2.3, eq. 13", "HJ/T 2.3 式 13")]
internal sealed class MixingLength : Formula
{
    [Measure("m", 0.1)]
    public required double ChannelWidth { get; init; }

    [Measure("m", 0)]
    public double BankDistance { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("", double.Epsilon, 1)]
    public required double Slope { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Require(BankDistance <= ChannelWidth / 2, Say.Text("formula.nearer_bank"));
        return
        [
            (
                "mixing_length",
                Rivers.MixingLength(Of("B", ChannelWidth), Of("a", BankDistance), Of("u", Current), Of("H", WaterDepth), Of("I", Slope))
            ),
        ];
    }
}

/// <summary>A discharge that the flow of a river dilutes.</summary>
internal abstract class IntoRiver : Discharging
{
    [Measure("m³/s", 0)]
    public required double RiverFlow { get; init; }

    protected Term River => Of("Q_h", RiverFlow);
}

[Clause("HJ/T 2.3, 河-1; GB 3839, eq. 4", "HJ/T 2.3 河-1；GB 3839 式 4")]
internal sealed class RiverMixed : IntoRiver
{
    protected override (string Property, double From, double To) Axis => (nameof(RiverFlow), 0, 2 * RiverFlow);

    public override (string Name, Term? Value)[] Work(Findings findings) => [("concentration", Rivers.FullyMixed(Discharge, River))];
}

/// <summary>A plume that spreads across a current. It is plotted as sections at a few distances.</summary>
internal abstract class Spreading : Discharging
{
    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m²/s", double.Epsilon)]
    public required double LateralMixing { get; init; }

    [Measure("m", 0)]
    public double BankDistance { get; init; }

    [Measure("1/d", 0, 1000)]
    public double Decay { get; init; }

    [Measure("m", 0.01)]
    public required double Downstream { get; init; }

    [Measure("m")]
    public double Across { get; init; }

    protected override (string Property, double From, double To) Axis =>
        (nameof(Across), -Math.Min(BankDistance, Reach), Math.Min(FarBank, Reach));

    /// <summary>Its distance from the outfall.</summary>
    protected abstract double FarBank { get; }

    private double Reach => 4 * Math.Sqrt(2 * LateralMixing * Downstream / Current);

    public sealed override (string Name, Term? Value)[] Work(Findings findings)
    {
        Require(Across >= -BankDistance && Across <= FarBank && FarBank >= 0, Say.Text("steady_plume.on_land", Across));
        // The formulas keep only the first reflection from the far bank.
        if (Reach / 4 > 0.6 * (FarBank + BankDistance))
            findings.Warn(Place, Say.Text("formula.mixed_across"));
        var c = Spread(
            Of("H", WaterDepth),
            Of("u", Current),
            Of("M_y", LateralMixing),
            Of("a", BankDistance),
            Of("K_1", Decay),
            Of("x", Downstream),
            Of("y", Across)
        );
        if (c.Value > Concentration + Background)
            findings.Warn(Place, Say.Text("formula.too_near"));
        return [("concentration", c)];
    }

    protected abstract Term Spread(Term h, Term u, Term my, Term a, Term k, Term x, Term y);

    protected override IEnumerable<(string? Name, Formula Case)> Curves() =>
        from share in (double[])[0.1, 0.25, 0.5, 1]
        select ((string?)$"x = {Figure.Rounded(share * Downstream)} m", With(nameof(Downstream), share * Downstream));
}

[Clause("HJ/T 2.3, 河-2, 河-6", "HJ/T 2.3 河-2、河-6")]
internal sealed class RiverPlume : Spreading
{
    [Measure("m", 0.1)]
    public required double ChannelWidth { get; init; }

    protected override double FarBank => ChannelWidth - BankDistance;

    protected override Term Spread(Term h, Term u, Term my, Term a, Term k, Term x, Term y) =>
        Rivers.Plume(Discharge, h, u, my, a, Of("B", ChannelWidth), k, x, y);
}

[Clause("HJ/T 2.3, 河-4, 河-8", "HJ/T 2.3 河-4、河-8")]
internal sealed class BendPlume : Spreading
{
    [Measure("m³/s", double.Epsilon)]
    public required double RiverFlow { get; init; }

    protected override double FarBank => RiverFlow / (WaterDepth * Current) - BankDistance;

    protected override Term Spread(Term h, Term u, Term my, Term a, Term k, Term x, Term y) =>
        Rivers.BendPlume(Discharge, Of("Q_h", RiverFlow), h, u, my, a, k, x, y);
}

[Clause("HJ/T 2.3, 河-3, 河-7", "HJ/T 2.3 河-3、河-7")]
internal sealed class Frolov : IntoRiver
{
    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("", 0.005, 0.3)]
    public required double Manning { get; init; }

    [Measure("m", 0.01)]
    public double? HydraulicRadius { get; init; }

    [Measure("", 1, 1.5)]
    public double Position { get; init; } = 1;

    [Measure("1/d", 0, 1000)]
    public double Decay { get; init; }

    [Measure("m", 0)]
    public required double Downstream { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Downstream), Downstream / 20, Downstream);

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Within(findings, RiverFlow / (Current * WaterDepth * WaterDepth) >= 20 && Downstream >= 3000, "B/H ≥ 20, x ≥ 3000 m");
        var (h, radius) = (Of("H", WaterDepth), HydraulicRadius is { } given ? Of("R", given) : Of("H", WaterDepth));
        var (c, dilution) = Rivers.Frolov(
            Discharge,
            River,
            h,
            Of("u", Current),
            Of("n", Manning),
            radius,
            Of("ε", Position),
            Of("K_1", Decay),
            Of("x", Downstream)
        );
        return [("concentration", c), ("dilution", dilution)];
    }
}

[Clause("HJ/T 2.3, 河-5, 河-9; GB 3839, eqs 1–3", "HJ/T 2.3 河-5、河-9；GB 3839 式 1–3")]
internal sealed class OxygenSag : IntoRiver
{
    [Measure("mg/L", 0, 30)]
    public required double Oxygen { get; init; }

    [Measure("mg/L", 0, 30)]
    public required double RiverOxygen { get; init; }

    [Measure("°C", 0, 40)]
    public required double Temperature { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("1/d", 0, 1000)]
    public required double Decay { get; init; }

    [Measure("1/d", 0, 1000)]
    public required double Reaeration { get; init; }

    [Measure("1/d", 0, 1000)]
    public double Settling { get; init; }

    [Measure("m", 0)]
    public required double Downstream { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Downstream), 0, Downstream);

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var saturation = Standards.Inland.OxygenSag.Saturation(Of("T", Temperature));
        var sag = Standards.Inland.OxygenSag.Below(
            Discharge,
            River,
            saturation - Of("DO_p", Oxygen),
            saturation - Of("DO_h", RiverOxygen),
            Of("K_1", Decay),
            Of("K_2", Reaeration),
            Of("K_3", Settling),
            Of("u", Current)
        );
        var (x, critical) = (Of("x", Downstream), sag.Critical());
        Term Left(Term deficit, string symbol) => Term.Max(saturation - deficit, 0).Is(symbol, "mg/L", "GB 3");
        if (critical is null)
            findings.Warn(Place, Say.Text("formula.no_recovery"));
        if (sag.Deficit(critical ?? x).Value > saturation.Value)
            findings.Warn(Place, Say.Text("formula.anoxic"));
        return
        [
            ("oxygen", Left(sag.Deficit(x), "DO")),
            ("demand", sag.Demand(x)),
            ("critical_distance", critical),
            ("least_oxygen", critical is null ? null : Left(sag.Deficit(critical, "D_c"), "DO_c")),
        ];
    }
}

[Clause("HJ/T 2.3, 河-10", "HJ/T 2.3 河-10")]
internal sealed class RiverPh : Formula
{
    [Measure("m³/s", double.Epsilon)]
    public required double Flow { get; init; }

    [Measure("m³/s", 0)]
    public required double RiverFlow { get; init; }

    [Measure("", 0, 14)]
    public required double Ph { get; init; }

    [Measure("meq/L", double.Epsilon)]
    public required double Alkalinity { get; init; }

    [Measure("meq/L")]
    public required double Acidity { get; init; }

    [Measure("°C", 0, 40)]
    public required double Temperature { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var ph = Rivers.Ph(Of("pH_h", Ph), Of("c_bh", Alkalinity), Of("Q_h", RiverFlow), Of("Q_p", Flow), Acidity, Temperature);
        Require(double.IsFinite(ph.Value), Say.Text("formula.unbuffered"));
        Within(findings, Math.Max(Ph, ph.Value) <= 9, "pH ≤ 9");
        return [("ph", ph)];
    }
}

[Clause("HJ/T 2.3, eqs 48, 50", "HJ/T 2.3 式 48、50")]
internal sealed class HeatExchange : Formula
{
    [Measure("°C", 0, 40)]
    public required double Temperature { get; init; }

    [Measure("°C", -40, 40)]
    public required double DewPoint { get; init; }

    [Measure("m/s", 0, 60)]
    public required double WindSpeed { get; init; }

    [Measure("W/m²", 0, 1400)]
    public double Sunshine { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var exchange = Rivers.HeatExchange(Of("T_s", Temperature), Of("T_d", DewPoint), Of("W_z", WindSpeed));
        return [("exchange", exchange), ("equilibrium", Rivers.Equilibrium(Of("T_d", DewPoint), Of("H_s", Sunshine), exchange))];
    }
}

[Clause("HJ/T 2.3, 河-11", "HJ/T 2.3 河-11")]
internal sealed class RiverHeat : Profile
{
    [Measure("m³/s", double.Epsilon)]
    public required double Flow { get; init; }

    [Measure("°C", 0, 100)]
    public required double EffluentTemperature { get; init; }

    [Measure("m³/s", 0)]
    public required double RiverFlow { get; init; }

    [Measure("°C", 0, 40)]
    public required double Temperature { get; init; }

    [Measure("W/(m²·°C)", 0)]
    public required double Exchange { get; init; }

    [Measure("°C", -40, 60)]
    public required double Equilibrium { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m", 0)]
    public required double Downstream { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Downstream), 0, Downstream);

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [
            (
                "temperature",
                Rivers.Temperature(
                    Of("Q_p", Flow),
                    Of("T_p", EffluentTemperature),
                    Of("Q_h", RiverFlow),
                    Of("T_h", Temperature),
                    Of("T_e", Equilibrium),
                    Of("K_ts", Exchange),
                    Of("H", WaterDepth),
                    Of("u", Current),
                    Of("x", Downstream)
                )
            ),
        ];
}

[Clause("GB 3839, eqs 5, 7", "GB 3839 式 5、7")]
internal sealed class UpstreamDispersion : Profile
{
    [Measure("", 0)]
    public required double AtOutfall { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m²/s", double.Epsilon)]
    public required double Dispersion { get; init; }

    [Measure("m", 0)]
    public required double Upstream { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Upstream), 0, Upstream);

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [("upstream", Allowances.Upstream(Of("C_0", AtOutfall), Of("u", Current), Of("E_x", Dispersion), Of("x", Upstream)))];
}

[Clause("GB 3839, eq. 6", "GB 3839 式 6")]
internal sealed class HeatDecay : Profile
{
    [Measure("°C")]
    public required double Warming { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m²/s", double.Epsilon)]
    public required double Dispersion { get; init; }

    [Measure("W/(m²·°C)", 0)]
    public required double Exchange { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("m", 0)]
    public required double Downstream { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Downstream), 0, Downstream);

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [
            (
                "warming",
                Allowances.Warming(
                    Of("T_0", Warming),
                    Of("u", Current),
                    Of("E_x", Dispersion),
                    Of("K", Exchange),
                    Of("H", WaterDepth),
                    Of("x", Downstream)
                )
            ),
        ];
}

[Clause("GB 3839, eq. 25", "GB 3839 式 25")]
internal sealed class Coliforms : Profile
{
    [Measure("/L", 0)]
    public required double Count { get; init; }

    [Measure("1/d", 0, 1000)]
    public required double Decay { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m", 0)]
    public required double Downstream { get; init; }

    protected override (string Property, double From, double To) Axis => (nameof(Downstream), 0, Downstream);

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [("count", Allowances.Coliforms(Of("N_0", Count), Of("κ_c", Decay), Of("u", Current), Of("x", Downstream)))];
}
