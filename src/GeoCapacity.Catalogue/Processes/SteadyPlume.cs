using GeoCapacity.Catalogue.Declaring;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the outfall guideline, C.3", "排污口导则 C.3")]
internal sealed class SteadyPlume : Process<SteadyPlume.SteadyIncrement>
{
    [Measure("g/s", 0)]
    public required double Load { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("m/s", 0.001, 10)]
    public required double Current { get; init; }

    [Measure("m²/s", 0.0001)]
    public required double LateralMixing { get; init; }

    [Measure("1/d", 0)]
    public double Decay { get; init; }

    [Measure("m", 0, Endless = true)]
    public double BankDistance { get; init; }

    [Measure("m", 0.1)]
    public double? ChannelWidth { get; init; }

    [Measure("m", 0.01)]
    public required double Downstream { get; init; }

    [Measure("m")]
    public double Across { get; init; }

    protected override SteadyIncrement Run(Findings findings, RunOptions options)
    {
        var plume = new Standards.Outfalls.SteadyPlume(
            new(Load),
            WaterDepth,
            Current,
            LateralMixing,
            Decay / 86400,
            BankDistance,
            ChannelWidth
        );
        if (BankDistance > ChannelWidth)
            throw new InputException(Place, Say.Text("steady_plume.beyond_bank", BankDistance, ChannelWidth));
        if (!plume.IsInWater(Across))
            throw new InputException(Place, Say.Text("steady_plume.on_land", Across));
        // Mixing along the current changes the result by about D/(4·u·x).
        if (Current * Downstream < 5 * LateralMixing)
            findings.Warn(null, Say.Text("steady_plume.slack"));
        return new(
            plume.Increment(Downstream, Across).MilligramsPerLitre,
            plume.Spread(Downstream),
            BankDistance > 0 ? "C.16"
                : ChannelWidth is null ? "C.14"
                : "C.15"
        );
    }

    internal sealed record SteadyIncrement(
        [property: Measure("mg/L")] double Increment,
        [property: Measure("m")] double Spread,
        string Clause
    );
}
