using GeoCapacity.Catalogue.Inland;
using GeoCapacity.Tests.Support;
using MathNet.Numerics.Distributions;
using static GeoCapacity.Tests.Inland.Calc;

namespace GeoCapacity.Tests.Inland;

/// <summary>Estimators recover the parameters that made their data, and empirical formulas give values worked by hand.</summary>
public class EstimateTests
{
    private const string Sag =
        "flow=1 concentration=90 background=2 river_flow=9 oxygen=2 river_oxygen=8 temperature=20 current=0.3 decay=0.35 reaeration=0.8 ";
    private static readonly double[] Sections = [0, 10000, 20000, 30000];

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void Decay_is_recovered_from_profiles(int count)
    {
        var x = Sections[..count];
        Assert.Equal(
            0.35,
            new Calc(
                "decay-from-river",
                "current=0.3",
                ("distances", x),
                ("concentrations", x.Select(Along("oxygen-sag", Sag, "downstream", "demand")))
            ).Value,
            1e-9
        );
        double[] r = [.. x.Select(at => 50 + at / 200)];
        Assert.Equal(
            0.35,
            new Calc(
                "decay-from-lake",
                "flow=0.2 water_depth=2",
                ("distances", r),
                (
                    "concentrations",
                    r.Select(Along("lake-radial-decay", "flow=0.2 concentration=90 background=0 water_depth=2 decay=0.35", "radius"))
                )
            ).Value,
            1e-9
        );
        Assert.Equal(
            0.35,
            new Calc(
                "decay-from-time",
                "",
                ("times", x.Select(at => at / 1e4)),
                ("concentrations", x.Select(at => 9 * Math.Exp(-0.35 * at / 1e4)))
            ).Value,
            1e-9
        );
    }

    [Fact]
    public void Rates_are_recovered_from_oxygen()
    {
        var (oxygen, demand) = (Along("oxygen-sag", Sag, "downstream"), Along("oxygen-sag", Sag, "downstream", "demand"));
        Assert.Equal(
            0.35,
            new Calc("decay-from-oxygen", "spacing=10000 current=0.3 reaeration=0.8", ("oxygens", Sections.Select(oxygen))).Value,
            1e-9
        );
        double[] close = [5000, 5259.2];
        Near.Relative(
            0.8,
            new Calc(
                "reaeration-from-deficit",
                "decay=0.35 days=0.01",
                ("concentrations", close.Select(demand)),
                ("deficits", close.Select(x => 468 / 51.6 - oxygen(x)))
            ).Value,
            1e-4
        );
        Assert.Equal(0.02, new Calc("decay-from-balance", "entering=50 leaving=20 mass_before=1000 mass_after=1010 days=1").Value, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.15)]
    public void The_rates_are_fitted_together(double settling)
    {
        double[] x = [.. Sections, 50000, 80000];
        var made = x.Select(at => new Calc("oxygen-sag", Sag, ("settling", settling), ("downstream", at))).ToList();
        var fit = new Calc(
            "fit-sag",
            "temperature=20 current=0.3",
            ("with_settling", settling > 0),
            ("distances", x),
            ("concentrations", made.Select(at => at["demand"])),
            ("oxygens", made.Select(at => at.Value))
        );
        Near.Relative(0.35, fit["decay"], 0.005);
        Near.Relative(0.8, fit["reaeration"], 0.005);
        if (settling > 0)
            Near.Relative(settling, fit["settling"], 0.005);
    }

    [Fact]
    public void Mixing_is_recovered_from_a_tracer_and_from_salt()
    {
        double[] y = [.. Enumerable.Range(0, 41).Select(k => 5.0 * k)];
        var plume = Along(
            "lake-plume",
            "flow=0.2 concentration=100 background=0 water_depth=2 current=0.5 lateral_mixing=0.2 downstream=2000",
            "across"
        );
        Near.Relative(
            0.2,
            new Calc(
                "mixing-from-tracer",
                "current=0.5 downstream=2000 from_bank=true",
                ("offsets", y),
                ("concentrations", y.Select(plume))
            ).Value,
            1e-3
        );
        Near.Relative(
            100,
            new Calc(
                "mixing-from-salinity",
                "river_flow=20 section_area=1000 spacing=100",
                ("salinities", ((double[])[-100, 0, 100]).Select(x => 10 * Math.Exp(0.02 * x / 100)))
            ).Value,
            1e-3
        );
    }

    [Theory]
    [InlineData("decay-from-lab", "lab_decay=0.2 slope=0.001 current=0.5 water_depth=2", "decay", 0.241)]
    [InlineData("reaeration-rate", "current=1 water_depth=1 manning=0.025 slope=0.001", "oconnor", 3.916)]
    [InlineData("reaeration-rate", "current=1 water_depth=1 manning=0.1 slope=0.0016", "oconnor", 2.195)]
    [InlineData("reaeration-rate", "current=0.5 water_depth=0.5 manning=0.025 slope=0.001", "owens", 12.10)]
    [InlineData("reaeration-rate", "current=1.5 water_depth=2 manning=0.025 slope=0.001", "churchill", 2.336)]
    [InlineData("reaeration-law", "current=4 water_depth=4 coefficient=3.93 speed_exponent=0.5 depth_exponent=1.5", "reaeration", 0.9825)]
    [InlineData("temperature-correction", "rate=0.2 theta=1.047 temperature=30", "corrected", 0.3166)]
    [InlineData("river-mixing", "channel_width=50 water_depth=2 current=0.5 slope=0.0005097", "taylor", 0.0441)]
    [InlineData("river-mixing", "channel_width=50 water_depth=2 current=0.5 slope=0.0005097", "elder", 1.186)]
    [InlineData("river-mixing", "channel_width=50 water_depth=2 current=0.5 slope=0.0005097", "fischer", 34.375)]
    [InlineData("estuary-mixing", "current=0.5 fastest_current=2 water_depth=8 manning=0.02", "bowden", 1.18)]
    [InlineData("estuary-mixing", "current=0.5 fastest_current=2 water_depth=8 manning=0.02", "hetling", 1.2095)]
    [InlineData("estuary-mixing", "current=0.5 fastest_current=2 water_depth=8 manning=0.02", "diachishin", 4.92)]
    [InlineData("estuary-mixing", "current=0.5 fastest_current=2 water_depth=8 manning=0.02", "harleman", 3.561)]
    [InlineData("bay-mixing", "current=0.5 cross_current=0.1 water_depth=1 manning=0.02", "dispersion", 0.1857)]
    [InlineData("bay-mixing", "current=0.5 cross_current=0.1 water_depth=1 manning=0.02", "lateral", 0.03714)]
    [InlineData("reference-values", "basin=taihu parameter=氨氮 current=0.1 water_depth=2 channel_width=50", "most_decay", 0.105)]
    [InlineData("reference-values", "basin=taihu parameter=氨氮 current=0.1 water_depth=2 channel_width=50", "unevenness", 0.8)]
    public void Empirical_formulas_give_the_values_worked_by_hand(string process, string inputs, string result, double expected) =>
        Near.Relative(expected, new Calc(process, inputs)[result], 5e-4);

    [Theory]
    [InlineData("nemerow", "concentrations=2,6,4", "nemerow", 5.099)]
    [InlineData("surface-index", "parameter=氨氮 value=1.5 class=Ⅲ类", "index", 1.5)]
    [InlineData("surface-index", "parameter=TP value=0.1 class=III lake=true", "index", 2)]
    [InlineData("surface-index", "parameter=DO value=7.035 class=III", "index", 0.5)]
    [InlineData("surface-index", "parameter=DO value=2.5 target=5", "index", 5.5)]
    [InlineData("surface-index", "parameter=DO value=10 class=Ⅰ类标准 temperature=32", "index", 0.75)]
    [InlineData("surface-index", "parameter=pH value=8 class=III", "index", 0.5)]
    [InlineData("surface-index", "parameter=pH value=5 class=III", "index", 2)]
    [InlineData("combined-index", "values=9,16 weights=0.5,0.5", "power_index", 12)]
    [InlineData("combined-index", "values=3,4 weights=0.25,0.75", "weighted_index", 3.75)]
    [InlineData("combined-index", "values=3,4", "vector_index", 5)]
    [InlineData("combined-index", "values=3,4", "mean_index", 3.5)]
    [InlineData("pollutant-ranking", "flow=0.2 concentration=100 background=2 target=6 river_flow=10", "ranking", 0.5)]
    [InlineData("self-purification", "predicted=4 present=2 limit=6 share=0.5", "purification", 1)]
    [InlineData("self-purification", "predicted=7 present=8 limit=5 share=1 floor=true", "purification", 1 / 3.0)]
    public void Indices_give_the_values_worked_by_hand(string process, string inputs, string result, double expected) =>
        Near.Relative(expected, new Calc(process, inputs)[result], 5e-4);

    [Fact]
    public void Non_point_sources_keep_their_units()
    {
        // The unit plot of the soil loss equation is 22.1 m long at 9 %, where its two factors come to 1.
        var plot = new Calc(
            "soil-loss",
            "erosivity=100 erodibility=0.1 land_slope=0.09 slope_length=22.1 cover=1 land_area=1000 content=0.001 partition=0.5"
        );
        Near.Relative(2.47, plot.Value, 0.01);
        Near.Relative(1000 * plot.Value, plot["solids"], 1e-12);
        Near.Relative(plot.Value / 2, plot["dissolved"], 1e-12);
        Near.Relative(0.6 * 274 * 10, new Calc("rain-erosivity", "wettest=1 intensities=1 durations=10").Value, 1e-12);
        // A hectare sheds half of 10 and 30 mm: 50 m³ at 20 mg/L and 150 m³ at 10.
        Near.Relative(2.5, new Calc("runoff-load", "land_area=10000 runoff_share=0.5 rains=10,30 concentrations=20,10").Value, 1e-12);
    }

    [Fact]
    public void The_design_flow_is_the_quantile_of_the_curve_that_made_the_record()
    {
        // A gamma distribution is Pearson III with Cs = 2·Cv.
        double[] years = [.. Enumerable.Range(0, 999).Select(k => Gamma.InvCDF(11, 1, (k + 0.5) / 999))];
        var design = new Calc("design-flow", "", ("yearly_flows", years));
        Near.Relative(Gamma.InvCDF(11, 1, 0.1), design["flow"], 0.002);
        Near.Relative(Gamma.InvCDF(11, 1, 0.1), design["empirical"], 0.002);
        // The published frequency factor at 90 % for a skew of 1 is −1.128.
        Assert.Equal(1 - 0.5 * 1.128, new GeoCapacity.Core.Statistics.PearsonIII(1, 0.5, 1).Exceeded(0.9), 5e-4);
    }

    [Fact]
    public void Records_of_flow_and_wind_are_summed_up()
    {
        using var files = new Scratch();
        var days = Enumerable.Range(0, 1200).Select(day => new DateTime(2001, 1, 1).AddDays(day));
        var flows = files.Write(
            "flows.csv",
            "date,flow (m3/s)\n" + string.Join('\n', days.Select(day => $"{day:yyyy-MM-dd},{(day.Month == 2 ? day.Year - 2000 : 50)}"))
        );
        var design = new Calc("design-flow", "", ("table", flows));
        Assert.Equal((3, 2, 1), ((int)design.Outputs["years"], design["mean"], design["recent"]));
        Assert.Contains("2004 lacks", design.Warnings, StringComparison.Ordinal);
        var winds = files.Write("wind.csv", "风速(m/s),风向(°)\n0.2,\n4,350\n4,10\n2,90\n");
        Assert.Equal(
            [new(null, 0.2, 25), new(90, 2, 25), new(0, 4, 50)],
            (WindFrequency.WindClass[])new Calc("wind-frequency", "", ("table", winds)).Outputs["classes"]
        );
    }
}
