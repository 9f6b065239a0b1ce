using GeoCapacity.Core.Targets;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Seawater;

namespace GeoCapacity.Tests.Standards;

public class SeawaterTests
{
    [Theory]
    [InlineData("inorganic_nitrogen", 0.20, 1)]
    [InlineData("inorganic_nitrogen", 0.201, 2)]
    [InlineData("inorganic_nitrogen", 0.501, 5)]
    [InlineData("reactive_phosphate", 0.030, 2)]
    [InlineData("reactive_phosphate", 0.031, 4)]
    [InlineData("dissolved_oxygen", 6.0, 2)]
    [InlineData("dissolved_oxygen", 6.01, 1)]
    [InlineData("ph", 7.79, 3)]
    [InlineData("ph", 8.81, 5)]
    [InlineData("faecal_coliforms", 2001, 4)]
    public void A_value_takes_the_best_class_that_it_meets(string parameter, double value, int expected) =>
        Assert.Equal((SeawaterClass)expected, SeawaterStandard.Of1997.ClassOf(parameter, value));

    [Fact]
    public void The_limits_give_the_published_eutrophication_indices()
    {
        double Index(SeawaterClass grade) =>
            ((string[])["cod_mn", "inorganic_nitrogen", "reactive_phosphate"]).Aggregate(
                1e6 / 4500,
                (product, id) => product * SeawaterStandard.Of1997.Limits(grade)[id].Upper!.Value
            );
        Assert.Equal([1.3, 6, 10.7, 25], Enum.GetValues<SeawaterClass>()[..4].Select(grade => Math.Round(Index(grade), 1)));
    }

    [Fact]
    public void Classes_are_read_however_they_are_written() =>
        Assert.All(
            ["二类", "第二类", "Ⅱ", "II", "2", "Ⅱ类", "class ii", "不劣于第二类海水水质标准"],
            (string text) => Assert.Equal(SeawaterClass.II, SeawaterStandard.Parse(text))
        );

    [Fact]
    public void Kinds_of_oxygen_demand_and_of_nitrogen_are_kept_apart()
    {
        Assert.Equal(
            ["cod_mn", "cod_cr", "total_nitrogen", "inorganic_nitrogen", "ammonia"],
            ((string[])["COD(Mn)", "CODcr", "总氮", "DIN", "NH₃-N"]).Select(name => Parameter.Find(name)?.Id)
        );
        Assert.Null(SeawaterStandard.Of1997.ClassOf("total_nitrogen", 9));
    }

    [Fact]
    public void Standard_indices_are_one_at_the_limit_and_follow_their_formulas()
    {
        Assert.Equal(1.5, StandardIndex.Of(0.45, Limit.AtMost(0.3)), 1e-12);
        Assert.Equal([1, 0, 1, 2], ((double[])[7.8, 8.15, 8.5, 7.45]).Select(ph => Math.Round(StandardIndex.Of(ph, new(7.8, 8.5)), 9)));
        // Saturation at 11.5 °C and a salinity of 32.45 is 405/45 = 9 mg/L.
        Assert.Equal(
            [0.5, 1, 2.8],
            ((double[])[7, 5, 4]).Select(oxygen => Math.Round(StandardIndex.Of(oxygen, Limit.AtLeast(5), 11.5, 86 / 2.65), 9))
        );
    }

    /// <summary>Benson and Krause (1984), whose equation is that of the USGS's tables.</summary>
    [Theory]
    [InlineData(10, 35)]
    [InlineData(20, 15)]
    [InlineData(28, 32)]
    public void Oxygens_saturation_at_sea_is_that_of_salt_water(double celsius, double salinity)
    {
        var t = celsius + 273.15;
        var fresh = -139.34411 + 1.575701e5 / t - 6.642308e7 / (t * t) + 1.2438e10 / Math.Pow(t, 3) - 8.621949e11 / Math.Pow(t, 4);
        var saturation = Math.Exp(fresh - salinity * (0.017674 - 10.754 / t + 2140.7 / (t * t)));
        Assert.Equal(saturation, StandardIndex.Saturation(celsius, salinity)!.Value, 0.02 * saturation);
        Assert.Equal(0, StandardIndex.Of(saturation, Limit.AtLeast(3), celsius, salinity), 0.04);
    }

    [Fact]
    public void A_station_is_averaged_by_layer_and_then_by_cruise()
    {
        Sample[] samples =
        [
            Of("May", "surface", ("x", 1)),
            Of("May", "surface", ("x", 3)),
            Of("May", "bottom", ("x", 6)),
            Of("August", "surface", ("x", 10)),
        ];
        Assert.Equal(
            ((2 + 6) / 2.0 + 10) / 2,
            Station.From(samples, new(BelowDetection.Half, new Dictionary<string, double>()))[0].Statistics["x"].Mean,
            1e-12
        );
    }

    [Theory]
    [InlineData(0, 0.152)]
    [InlineData(1, 0.15)]
    [InlineData(2, 0.154)]
    public void Inorganic_nitrogen_sums_its_three_forms_with_the_rule_for_those_below_detection(int rule, double expected)
    {
        var values = new SampleValues((BelowDetection)rule, new Dictionary<string, double> { ["nitrite"] = 0.004 });
        Assert.Equal(
            expected,
            values.Of(Of("", "", ("nitrate", 0.1), ("ammonia", 0.05), ("nitrite", double.NaN)))["inorganic_nitrogen"],
            1e-12
        );
        Assert.DoesNotContain("inorganic_nitrogen", values.Of(Of("", "", ("nitrate", 0.1), ("ammonia", 0.05))).Keys);
    }

    private static Sample Of(string cruise, string layer, params (string Id, double Value)[] results) =>
        new(
            new("table"),
            "S",
            null,
            null,
            cruise,
            layer,
            false,
            results.ToDictionary(result => result.Id, result => new Result(result.Value, double.IsNaN(result.Value)))
        );
}
