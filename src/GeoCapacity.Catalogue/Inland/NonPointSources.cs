using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Catalogue.Inland;

[Clause("HJ/T 2.3, eqs 121–123, 126–128", "HJ/T 2.3 式 121–123、126–128")]
internal sealed class SoilLoss : Formula
{
    [Measure("", 0)]
    public required double Erosivity { get; init; }

    [Measure("", 0)]
    public required double Erodibility { get; init; }

    [Measure("", 0, 2)]
    public required double LandSlope { get; init; }

    [Measure("m", double.Epsilon)]
    public required double SlopeLength { get; init; }

    [Measure("", 0, 1.5)]
    public required double Cover { get; init; }

    [Measure("", 0, 1)]
    public double Practice { get; init; } = 1;

    [Measure("m²", 0)]
    public required double LandArea { get; init; }

    [Measure("", 0, 1)]
    public double Content { get; init; }

    [Measure("", 0)]
    public double Partition { get; init; }

    [Measure("kg", 0)]
    public double Leached { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var loss = Runoff.YearlyLoss(
            Of("R_e", Erosivity),
            Of("K_e", Erodibility),
            Runoff.Terrain(Of("I", LandSlope), Of("l", SlopeLength)),
            Of("C", Cover),
            Of("p", Practice)
        );
        var (solids, carried, dissolved) = Runoff.Washed(
            loss,
            Of("S_A", LandArea),
            Of("C_s", Content),
            Of("C_w", Partition),
            Of("M_0", Leached)
        );
        return [("soil", loss), ("solids", solids), ("carried", carried), ("dissolved", dissolved)];
    }
}

[Clause("HJ/T 2.3, eq. 129", "HJ/T 2.3 式 129")]
internal sealed class RainErosivity : Formula
{
    [Measure("mm/min", double.Epsilon)]
    public required double Wettest { get; init; }

    [Measure("mm/min", double.Epsilon)]
    public required double[] Intensities { get; init; }

    [Measure("min", double.Epsilon)]
    public required double[] Durations { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Paired(1, Intensities, Durations);
        return [("erosivity", Runoff.Erosivity(Of("i_30", Wettest), Term.Each("i_", Intensities), Term.Each("τ_", Durations)))];
    }
}

[Clause("HJ/T 2.3, eqs 124, 125, 131–133", "HJ/T 2.3 式 124、125、131–133")]
internal sealed class RunoffLoad : Formula
{
    [Measure("m²", 0)]
    public required double LandArea { get; init; }

    [Measure("", 0, 1)]
    public required double RunoffShare { get; init; }

    [Measure("mm", 0)]
    public required double[] Rains { get; init; }

    [Measure("mg/L", 0)]
    public required double[] Concentrations { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Paired(1, Rains, Concentrations);
        var (water, load) = Runoff.Measured(
            Of("S_A", LandArea),
            Of("ψ", RunoffShare),
            Term.Each("P_", Rains),
            Term.Each("c_", Concentrations)
        );
        return [("washed", load), ("runoff", water.Is("Q_f", "m³", "HJ 131"))];
    }
}
