using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Catalogue.Inland;

[Clause("HJ/T 2.3, 河口-3, 河口-6", "HJ/T 2.3 河口-3、河口-6")]
internal sealed class Estuary : IntoRiver
{
    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m²/s", double.Epsilon)]
    public required double Dispersion { get; init; }

    [Measure("1/d", 0, 1000)]
    public double Decay { get; init; }

    [Measure("m")]
    public required double Seaward { get; init; }

    protected override (string Property, double From, double To) Axis =>
        (nameof(Seaward), -Math.Max(Math.Abs(Seaward), 3 * Dispersion / Current), Math.Max(Math.Abs(Seaward), 3 * Dispersion / Current));

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [
            (
                "concentration",
                Estuaries.Uniform(
                    Discharge,
                    River,
                    Of("u", Current),
                    Of("M_l", Dispersion),
                    Of("K_1", Decay),
                    Of("x", Seaward)
                )
            ),
        ];
}

[Clause("HJ/T 2.3, 河口-6", "HJ/T 2.3 河口-6")]
internal sealed class WideningEstuary : IntoRiver
{
    [Measure("m²", double.Epsilon)]
    public required double SectionArea { get; init; }

    [Measure("m", double.Epsilon)]
    public required double OutfallFromApex { get; init; }

    [Measure("m²/s", double.Epsilon)]
    public required double Dispersion { get; init; }

    [Measure("1/d", 0, 1000)]
    public double Decay { get; init; }

    [Measure("m", double.Epsilon)]
    public required double FromApex { get; init; }

    protected override (string Property, double From, double To) Axis =>
        (nameof(FromApex), OutfallFromApex / 50, Math.Max(FromApex, 3 * OutfallFromApex));

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [
            (
                "concentration",
                Estuaries.Widening(
                    Discharge,
                    River,
                    Of("F_0", SectionArea),
                    Of("x_0", OutfallFromApex),
                    Of("M_l", Dispersion),
                    Of("K_1", Decay),
                    Of("x", FromApex)
                )
            ),
        ];
}

[Clause("HJ/T 2.3, 海-5", "HJ/T 2.3 海-5")]
internal sealed class JosephSendner : Radial
{
    [Measure("m/s", double.Epsilon)]
    public double MixingSpeed { get; init; } = 0.01;

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [("concentration", Estuaries.JosephSendner(Discharge, Spread, Of("d", WaterDepth), Of("M_v", MixingSpeed), Of("r", Radius)))];
}
