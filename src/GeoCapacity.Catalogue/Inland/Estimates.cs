using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Hydro.Calibration;
using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Catalogue.Inland;

[Clause("HJ/T 2.3, eq. 99", "HJ/T 2.3 式 99")]
internal sealed class DecayFromLab : Formula
{
    [Measure("1/d", 0)]
    public required double LabDecay { get; init; }

    [Measure("", double.Epsilon, 1)]
    public required double Slope { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [("decay", Rates.FromLaboratory(Of("K′_1", LabDecay), Of("I", Slope), Of("u", Current), Of("H", WaterDepth)))];
}

/// <summary>A rate from concentrations that fall with distance or time.</summary>
internal abstract class Falling : Formula
{
    [Measure("mg/L", double.Epsilon)]
    public required double[] Concentrations { get; init; }

    protected (string Name, Term? Value)[] Rate(Findings findings, double[] at, string symbol, Func<Term[], Term[], Term> rate)
    {
        Paired(2, at, Concentrations);
        var found = rate(Term.Each(symbol, at), Term.Each("c_", Concentrations));
        if (found.Value < 0)
            findings.Warn(Place, Say.Text("formula.rising"));
        return [("decay", found)];
    }
}

[Clause("HJ/T 2.3, eqs 100, 102", "HJ/T 2.3 式 100、102")]
internal sealed class DecayFromRiver : Falling
{
    [Measure("m", 0)]
    public required double[] Distances { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        Rate(findings, Distances, "x_", (x, c) => Rates.AlongRiver(Of("u", Current), x, c));
}

[Clause("HJ/T 2.3, eqs 101, 103", "HJ/T 2.3 式 101、103")]
internal sealed class DecayFromLake : Falling
{
    [Measure("m", 0)]
    public required double[] Distances { get; init; }

    [Measure("m³/s", double.Epsilon)]
    public required double Flow { get; init; }

    [Measure("°", 1, 360)]
    public double Angle { get; init; } = 180;

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        Rate(findings, Distances, "r_", (r, c) =>
            Rates.AcrossLake(Of("Q_p", Flow), Of("Φ", double.DegreesToRadians(Angle)), Of("H", WaterDepth), r, c)
        );
}

[Clause("GB 3839, eqs 14, 24, 26, 27", "GB 3839 式 14、24、26、27")]
internal sealed class DecayFromTime : Falling
{
    [Measure("d", 0)]
    public required double[] Times { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) => Rate(findings, Times, "t_", Rates.OverTime);
}

[Clause("HJ/T 2.3, eq. 104", "HJ/T 2.3 式 104")]
internal sealed class DecayFromOxygen : Formula
{
    [Measure("mg/L", 0, 30)]
    public required double[] Oxygens { get; init; }

    [Measure("m", double.Epsilon)]
    public required double Spacing { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("1/d", 0, 1000)]
    public required double Reaeration { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Require(Oxygens.Length == 4, Say.Text("formula.exactly", "oxygens", 4));
        return [("decay", Rates.FromOxygen(Of("u", Current), Of("Δx", Spacing), Of("K_2", Reaeration), Term.Each("DO_", Oxygens)))];
    }
}

[Clause("GB 3839, eq. 23", "GB 3839 式 23")]
internal sealed class DecayFromBalance : Formula
{
    [Measure("kg/d", 0)]
    public required double Entering { get; init; }

    [Measure("kg/d", 0)]
    public required double Leaving { get; init; }

    [Measure("kg", double.Epsilon)]
    public required double MassBefore { get; init; }

    [Measure("kg", 0)]
    public required double MassAfter { get; init; }

    [Measure("d", double.Epsilon)]
    public required double Days { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [
            (
                "decay",
                Rates.FromLakeBalance(Of("P", Entering), Of("P_out", Leaving), Of("M_0", MassBefore), Of("M", MassAfter), Of("Δt", Days))
            ),
        ];
}

/// <summary>A formula that starts from the speed of the water.</summary>
internal abstract class Flowing : Formula
{
    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    protected Term Speed => Of("u", Current);
}

[Clause("HJ/T 2.3, eqs 105–110; GB 3839, eq. 16", "HJ/T 2.3 式 105–110；GB 3839 式 16")]
internal sealed class ReaerationRate : Flowing
{
    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("", 0.005, 0.3)]
    public required double Manning { get; init; }

    [Measure("", double.Epsilon, 1)]
    public required double Slope { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var (u, h) = (Speed, Of("H", WaterDepth));
        Within(findings, WaterDepth is >= 0.1 and <= 0.6 && Current <= 1.5, "Owens: 0.1 ≤ H ≤ 0.6 m, u ≤ 1.5 m/s");
        Within(findings, WaterDepth is >= 0.6 and <= 8 && Current is >= 0.6 and <= 1.8, "Churchill: 0.6 ≤ H ≤ 8 m, 0.6 ≤ u ≤ 1.8 m/s");
        return
        [
            ("oconnor", Rates.OConnorDobbins(u, h, Rates.Chezy(h, Of("n", Manning)), Of("I", Slope))),
            ("owens", Rates.Owens(u, h)),
            ("churchill", Rates.Churchill(u, h)),
        ];
    }
}

[Clause("GB 3839, eq. 17", "GB 3839 式 17")]
internal sealed class ReaerationLaw : Flowing
{
    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("", double.Epsilon)]
    public required double Coefficient { get; init; }

    [Measure("", 0, 5)]
    public required double SpeedExponent { get; init; }

    [Measure("", 0, 5)]
    public required double DepthExponent { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [("reaeration", Rates.PowerLaw(Of("c", Coefficient), Speed, Of("n", SpeedExponent), Of("H", WaterDepth), Of("m", DepthExponent)))];
}

[Clause("GB 3839, eq. 15", "GB 3839 式 15")]
internal sealed class ReaerationFromDeficit : Formula
{
    [Measure("1/d", 0, 1000)]
    public required double Decay { get; init; }

    [Measure("mg/L", double.Epsilon)]
    public required double[] Concentrations { get; init; }

    [Measure("mg/L")]
    public required double[] Deficits { get; init; }

    [Measure("d", double.Epsilon)]
    public required double Days { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Require(Concentrations.Length == 2 && Deficits.Length == 2, Say.Text("formula.exactly", "concentrations, deficits", 2));
        return
        [
            ("reaeration", Rates.FromDeficit(Of("K_1", Decay), Term.Each("C_", Concentrations), Term.Each("D_", Deficits), Of("Δt", Days))),
        ];
    }
}

[Clause("HJ/T 2.3, eq. 111", "HJ/T 2.3 式 111")]
internal sealed class TemperatureCorrection : Formula
{
    [Measure("1/d", 0)]
    public required double Rate { get; init; }

    [Measure("", 1, 1.2)]
    public required double Theta { get; init; }

    [Measure("°C", 0, 40)]
    public required double Temperature { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Within(findings, Temperature is >= 10 and <= 35, "10 ≤ T ≤ 35 °C");
        return [("corrected", Rates.AtTemperature(Of("K(20)", Rate), Of("θ", Theta), Of("T", Temperature)))];
    }
}

[Clause("HJ/T 2.3, eqs 112, 113; GB 3839, eqs 18, 19", "HJ/T 2.3 式 112、113；GB 3839 式 18、19")]
internal sealed class RiverMixing : Formula
{
    [Measure("m", 0.1)]
    public required double ChannelWidth { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("", double.Epsilon, 1)]
    public required double Slope { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Within(findings, ChannelWidth / WaterDepth <= 100, "Taylor: B/H ≤ 100");
        var (taylor, elder, fischer) = Rates.InRiver(Of("B", ChannelWidth), Of("H", WaterDepth), Of("u", Current), Of("I", Slope));
        return [("taylor", taylor), ("elder", elder), ("fischer", fischer)];
    }
}

[Clause("HJ/T 2.3, eqs 115–118", "HJ/T 2.3 式 115–118")]
internal sealed class EstuaryMixing : Flowing
{
    [Measure("m/s", 0, 10)]
    public required double FastestCurrent { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("", 0.005, 0.3)]
    public required double Manning { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var (bowden, hetling, diachishin, harleman) = Rates.InEstuary(
            Speed,
            Of("u_max", FastestCurrent),
            Of("H", WaterDepth),
            Of("n", Manning)
        );
        return [("harleman", harleman), ("bowden", bowden), ("hetling", hetling), ("diachishin", diachishin)];
    }
}

[Clause("HJ/T 2.3, eq. 114", "HJ/T 2.3 式 114")]
internal sealed class MixingFromSalinity : Formula
{
    [Measure("m³/s", 0)]
    public required double RiverFlow { get; init; }

    [Measure("m²", double.Epsilon)]
    public required double SectionArea { get; init; }

    [Measure("m", double.Epsilon)]
    public required double Spacing { get; init; }

    [Measure("", 0, 50)]
    public required double[] Salinities { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Require(Salinities.Length == 3, Say.Text("formula.exactly", "salinities", 3));
        return
        [
            ("dispersion", Rates.FromSalinity(Of("Q_h", RiverFlow), Of("F", SectionArea), Of("Δx", Spacing), Term.Each("S_", Salinities))),
        ];
    }
}

[Clause("HJ/T 2.3, eqs 119, 120", "HJ/T 2.3 式 119、120")]
internal sealed class BayMixing : Flowing
{
    [Measure("m/s", 0, 10)]
    public required double CrossCurrent { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("", 0.005, 0.3)]
    public required double Manning { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var h = Of("H", WaterDepth);
        var (along, across) = Rates.InBay(Speed, Of("v", CrossCurrent), h, Rates.Chezy(h, Of("n", Manning)));
        return [("dispersion", along), ("lateral", across)];
    }
}

[Clause("HJ/T 2.3, §7.6.6", "HJ/T 2.3 7.6.6")]
internal sealed class MixingFromTracer : Formula
{
    [Measure("m")]
    public required double[] Offsets { get; init; }

    [Measure("mg/L", 0)]
    public required double[] Concentrations { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m", double.Epsilon)]
    public required double Downstream { get; init; }

    public bool FromBank { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Paired(3, Offsets, Concentrations);
        var points = Offsets.Zip(Concentrations).Order().ToList();
        double Moment(Func<double, double> of) =>
            points.Zip(points.Skip(1), (a, b) => (b.First - a.First) * (of(a.First) * a.Second + of(b.First) * b.Second) / 2).Sum();
        var centre = FromBank ? 0 : Moment(y => y) / Moment(_ => 1);
        if (Math.Max(FromBank ? 0 : points[0].Second, points[^1].Second) > 0.05 * Concentrations.Max())
            findings.Warn(Place, Say.Text("formula.tails"));
        var variance = Of("σ²", Moment(y => (y - centre) * (y - centre)) / Moment(_ => 1));
        return [("lateral", (variance * Of("u", Current) / (2 * Of("x", Downstream))).Is("M_y", "m²/s", "HJ §7.6.6"))];
    }
}

/// <summary>
/// The standard's multi-parameter method, on the profiles of oxygen demand and oxygen below a first, fully mixed section.
/// </summary>
[Clause("HJ/T 2.3, §7.6.6", "HJ/T 2.3 7.6.6")]
internal sealed class FitSag : Formula
{
    [Measure("m", 0)]
    public required double[] Distances { get; init; }

    [Measure("mg/L", double.Epsilon)]
    public required double[] Concentrations { get; init; }

    [Measure("mg/L", double.Epsilon, 30)]
    public required double[] Oxygens { get; init; }

    [Measure("°C", 0, 40)]
    public required double Temperature { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    public bool WithSettling { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Paired(WithSettling ? 4 : 3, Distances, Concentrations, Oxygens);
        Require(Distances.Skip(1).All(x => x > Distances[0]), Say.Text("formula.first_upstream"));
        var saturation = Standards.Inland.OxygenSag.Saturation(Temperature).Value;
        double[] Misfits(double[] logs)
        {
            var sag = new Standards.Inland.OxygenSag(
                Concentrations[0],
                saturation - Oxygens[0],
                Math.Exp(logs[0]),
                Math.Exp(logs[1]),
                WithSettling ? Math.Exp(logs[2]) : 0,
                Current
            );
            return
            [
                .. Distances
                    .Index()
                    .Skip(1)
                    .SelectMany(at =>
                        (double[])
                            [
                                sag.Demand(at.Item - Distances[0]).Value - Concentrations[at.Index],
                                saturation - sag.Deficit(at.Item - Distances[0]).Value - Oxygens[at.Index],
                            ]
                    ),
            ];
        }

        double[] best = WithSettling ? [-1.2, -0.5, -2] : [-1.2, -0.5];
        for (var round = 0; round < 8; round++)
            best = LeastSquares.Fit([.. best.Select(start => new Unknown(start, 0.05, -9, 5))], sets => Array.ConvertAll(sets, Misfits));
        Term Fitted(string symbol, double value, string unit) => Term.Call("fit", value).Is(symbol, unit, "HJ §7.6.6");
        return
        [
            ("decay", Fitted("K_1", Math.Exp(best[0]), "1/d")),
            ("reaeration", Fitted("K_2", Math.Exp(best[1]), "1/d")),
            ("settling", WithSettling ? Fitted("K_3", Math.Exp(best[2]), "1/d") : null),
            ("misfit", Fitted("RMS", Math.Sqrt(Misfits(best).Average(misfit => misfit * misfit)), "mg/L")),
        ];
    }
}
