using GeoCapacity.Standards.Outfalls;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Standards;

/// <summary>The outfall guideline's C.3 and Appendix D.</summary>
public class FarFieldFormulaTests
{
    private static readonly SteadyPlume AtBank = new(new(20), 5, 0.4, 0.5);

    [Theory]
    [InlineData(0, null, 500)]
    [InlineData(30, null, 2000)]
    [InlineData(double.PositiveInfinity, null, 500)]
    [InlineData(0, 100.0, 2000)]
    [InlineData(30, 100.0, 15000)]
    [InlineData(30, 100.0, 17000)]
    public void The_load_that_has_not_decayed_passes_every_section(double bank, double? width, double x)
    {
        var plume = AtBank with { BankDistance = bank, Width = width, Decay = 1e-5 };
        var flux = Enumerable.Range(-1600, 3200).Sum(k => plume.Increment(x, (k + 0.5) / 2).MilligramsPerLitre) / 2 * 5 * 0.4;
        Near.Relative(20 * Math.Exp(-1e-5 * x / 0.4), flux, 1e-7);
    }

    [Fact]
    public void It_is_C14_at_the_bank_half_that_in_the_open_and_nothing_upstream()
    {
        var c14 = 20 / 5 / Math.Sqrt(Math.PI * 0.5 * 300 * 0.4) * Math.Exp(-0.4 * 25 * 25 / (4 * 0.5 * 300));
        Near.Relative(c14, AtBank.Increment(300, 25).MilligramsPerLitre, 1e-12);
        Near.Relative(c14 / 2, (AtBank with { BankDistance = 1000 }).Increment(300, -25).MilligramsPerLitre, 1e-12);
        Assert.Equal(0, AtBank.Increment(-1, 0).MilligramsPerLitre);
    }

    [Fact]
    public void Between_two_banks_it_is_the_cosine_series_of_the_same_problem()
    {
        var series =
            1
            + 2
                * Enumerable
                    .Range(1, 50)
                    .Sum(n => Math.Exp(-n * n * Math.PI * Math.PI * 0.5 * 900 / 0.4 / 1e4) * double.CosPi(n * 0.3) * double.CosPi(n * 0.9));
        Near.Relative(
            20 / (5 * 0.4 * 100) * series,
            (AtBank with { BankDistance = 30, Width = 100 }).Increment(900, 60).MilligramsPerLitre,
            1e-9
        );
    }

    [Theory]
    [InlineData("Offshore", 1e4, null, null, 99.1, "D.2")]
    [InlineData("Offshore", 1e6, null, null, 978, "D.1")]
    [InlineData("Nearshore", 1e4, null, null, 60, "D.3")]
    [InlineData("Estuary", 1e4, 1000.0, null, 60, "D.3")]
    [InlineData("Estuary", 1e4, 200.0, null, 25, "9.2.2.2 c")]
    [InlineData("Estuary", 1e4, 200.0, 10.0, 40, "9.2.2.2 c")]
    public void The_radius_is_chosen_as_the_guideline_says(
        string waters,
        double daily,
        double? width,
        double? bank,
        double radius,
        string clause
    )
    {
        var chosen = MixingRadius.Choose(Enum.Parse<MixingWaters>(waters), new Flow(daily / 86400), 12, 5, width, bank);
        Near.Relative(radius, chosen.Metres, 1e-9);
        Assert.Equal(clause, chosen.Clause);
    }

    [Fact]
    public void An_estuary_needs_its_width_and_the_factor_its_range()
    {
        FindingChecks.Refused("mixing_radius.no_width", () => MixingRadius.Choose(MixingWaters.Estuary, new(1), 12));
        FindingChecks.Refused("mixing_radius.factor", () => MixingRadius.ByDepth(12, 11));
    }
}
