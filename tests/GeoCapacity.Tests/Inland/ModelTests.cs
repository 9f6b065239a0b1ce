using GeoCapacity.Tests.Support;
using static GeoCapacity.Tests.Inland.Calc;

namespace GeoCapacity.Tests.Inland;

/// <summary>Each closed-form model against its differential equation or a conservation law.</summary>
public class ModelTests
{
    private const double Day = 86400;
    private const string Waste = "flow=0.2 concentration=100 background=0 ";
    private const string Sag =
        "flow=1 concentration=200 background=2 river_flow=9 oxygen=2 river_oxygen=8 temperature=20 current=0.3 decay=0.3 reaeration=0.6 downstream=50000 ";

    [Fact]
    public void Mixing_conserves_the_load_and_its_length_is_Fischers()
    {
        Near.Relative(20 + 3 * 4, 4.2 * new Calc("river-mixed", Waste + "background=3 river_flow=4").Value, 1e-12);
        Assert.Equal(100, new Calc("river-mixed", Waste + "river_flow=0").Value, 1e-9);
        // 0.4·u·B²/M_y from the bank, and a quarter of that from midstream.
        const string River = "channel_width=50 water_depth=1.2 current=0.1 slope=0.0009";
        var length = 0.4 * 0.1 * 2500 / new Calc("river-mixing", River).Value;
        Near.Relative(length, new Calc("mixing-length", River).Value, 1e-12);
        Near.Relative(length / 4, new Calc("mixing-length", River + " bank_distance=25").Value, 1e-12);
    }

    [Theory]
    [InlineData("river-plume", "channel_width=200", 0, 0)]
    [InlineData("river-plume", "channel_width=200", 30, 0.5)]
    [InlineData("bend-plume", "river_flow=200", 0, 0.5)]
    [InlineData("bend-plume", "river_flow=200", 30, 0)]
    [InlineData("lake-plume", "", 0, 0.5)]
    [InlineData("lake-plume", "", 30, 0)]
    public void A_plume_solves_its_equation_and_carries_its_load(string process, string bank, int offset, double decay)
    {
        double C(double x, double y) =>
            new Calc(
                process,
                Waste + "water_depth=2 current=0.5 lateral_mixing=0.2 " + bank,
                ("bank_distance", offset),
                ("decay", decay),
                ("downstream", x),
                ("across", y)
            ).Value;
        Near.Relative(0.2 * Bend(y => C(2000, y), 15, 0.1) - decay / Day * C(2000, 15), 0.5 * Slope(x => C(x, 15), 2000, 1), 1e-4);
        Near.Relative(20 * Math.Exp(-decay * 4000 / Day), Integral(y => 2 * 0.5 * C(2000, y), -offset, 200 - offset), 1e-4);
    }

    [Fact]
    public void Frolovs_mixing_runs_from_the_effluent_to_the_full_mixture()
    {
        const string River = Waste + "background=3 river_flow=60 water_depth=1.5 current=0.5 manning=0.03 ";
        var c = Along("frolov", River, "downstream");
        Assert.Equal(100, c(0), 1e-9);
        Near.Relative((20 + 180) / 60.2, c(1e8), 1e-9);
        // In s = x^⅓ the mixed flow q grows logistically: dq/ds = β·q·(1 − q/Q).
        double Mixed(double s) => 0.2 * new Calc("frolov", River, ("downstream", s * s * s))["dilution"];
        Near.Relative(
            0.604 * Math.Cbrt(1.5 * 0.5 * 0.03 / Math.Pow(1.5, 1 / 6.0) / 0.2) * Mixed(15) * (1 - Mixed(15) / 60.2),
            Slope(Mixed, 15, 1e-3),
            1e-6
        );
        Near.Relative(c(43200) / Math.E, new Calc("frolov", River + "downstream=43200 decay=1").Value, 1e-12);
        Assert.Contains("outside", new Calc("frolov", River + "downstream=100").Warnings, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.3, 0.6, 0)]
    [InlineData(0.3, 0.3, 0)]
    [InlineData(0.3, 0.6, 0.1)]
    [InlineData(0.25, 0.5, 0.25)]
    public void The_sag_solves_its_equations_and_is_deepest_at_its_critical_point(double k1, double k2, double k3)
    {
        var inputs = FormattableString.Invariant($"{Sag} concentration=100 decay={k1} reaeration={k2} settling={k3}");
        var (oxygen, demand, calc) = (
            Along("oxygen-sag", inputs, "downstream"),
            Along("oxygen-sag", inputs, "downstream", "demand"),
            new Calc("oxygen-sag", inputs)
        );
        Assert.Equal(7.4, oxygen(0), 1e-9);
        Near.Relative(-(k1 + k3) * demand(9000), 0.3 * Day * Slope(demand, 9000, 1), 1e-6);
        Near.Relative(k2 * (468 / 51.6 - oxygen(9000)) - k1 * demand(9000), 0.3 * Day * Slope(oxygen, 9000, 1), 1e-6);
        Assert.Equal(0, Day * Slope(oxygen, calc["critical_distance"], 1), 1e-6);
        Assert.Equal(oxygen(calc["critical_distance"]), calc["least_oxygen"], 1e-9);
    }

    [Fact]
    public void The_sag_says_when_oxygen_runs_out_and_needs_no_decay()
    {
        var foul = new Calc("oxygen-sag", Sag + "concentration=900");
        Assert.Equal(0, foul["least_oxygen"]);
        Assert.Contains("falls to zero", foul.Warnings, StringComparison.Ordinal);
        Assert.Equal(0, new Calc("oxygen-sag", Sag + "decay=0")["critical_distance"]);
        Assert.Equal(7.4, new Calc("oxygen-sag", Sag + "decay=0 reaeration=0").Value, 1e-9);
        Assert.Contains("no critical point", new Calc("oxygen-sag", Sag + "reaeration=0").Warnings, StringComparison.Ordinal);
        Assert.Contains("current", Refusal("oxygen-sag", Sag + "current=0"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(-0.5)]
    public void The_pH_keeps_the_carbonate_equilibrium(double acid)
    {
        var (bicarbonate, turned) = (2.0, acid / 10);
        var carbonic = bicarbonate * 1e-7 / 4.15e-7;
        var ph = new Calc("river-ph", "flow=1 river_flow=9 ph=7 alkalinity=2 temperature=20", ("acidity", acid)).Value;
        Assert.Equal(-Math.Log10(4.15e-7 * (carbonic + turned) / (bicarbonate - turned)), ph, 1e-9);
        Assert.Contains(
            "buffering",
            Refusal("river-ph", "flow=1 river_flow=9 ph=7 alkalinity=2 temperature=20 acidity=30"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Heat_and_coliforms_solve_their_equations()
    {
        // Edinger's coefficient for this weather is 27.
        var weather = new Calc("heat-exchange", "temperature=25 dew_point=20 wind_speed=3 sunshine=200");
        Assert.Equal(27, weather.Value, 0.5);
        Near.Relative(200, weather.Value * (weather["equilibrium"] - 20), 1e-12);
        var t = Along(
            "river-heat",
            "flow=2 effluent_temperature=35 river_flow=8 temperature=20 exchange=30 equilibrium=18 water_depth=2 current=0.2",
            "downstream"
        );
        Assert.Equal(23, t(0), 1e-9);
        Near.Relative(-30 * (t(5000) - 18), 4.186e6 * 2 * 0.2 * Slope(t, 5000, 1), 1e-6);
        var warm = Along("heat-decay", "warming=3 current=0.02 dispersion=100 exchange=30 water_depth=2", "downstream");
        Near.Relative(100 * Bend(warm, 3000, 5) - 30 / 4.186e6 / 2 * warm(3000), 0.02 * Slope(warm, 3000, 5), 1e-5);
        var up = Along("upstream-dispersion", "at_outfall=3 current=0.02 dispersion=100", "upstream");
        Near.Relative(0.02 * up(3000), -100 * Slope(up, 3000, 1), 1e-6);
        Near.Relative(500, new Calc("coliforms", "count=1000 current=0.1 downstream=8640", ("decay", Math.Log(2))).Value, 1e-12);
    }

    [Fact]
    public void An_estuary_decays_all_that_it_receives()
    {
        const string Uniform = Waste + "river_flow=19.8 current=0.02 dispersion=100 ";
        var c = Along("estuary", Uniform + "decay=0.2", "seaward");
        Near.Relative(20, 1000 * 0.2 / Day * (Integral(c, -1e5, 0) + Integral(c, 0, 3e5)), 1e-6);
        foreach (var x in (double[])[-2000, 2000])
            Near.Relative(100 * Bend(c, x, 5) - 0.2 / Day * c(x), 0.02 * Slope(c, x, 5), 1e-5);
        var kept = Along("estuary", Uniform, "seaward");
        Near.Relative(0.02 * kept(-2000), 100 * Slope(kept, -2000, 1), 1e-6);
        Assert.Equal(1, kept(2000), 1e-12);
        var wide = Along(
            "widening-estuary",
            Waste + "river_flow=20 section_area=1000 outfall_from_apex=10000 dispersion=100 decay=0.2",
            "from_apex"
        );
        double Decayed(double x) => 0.2 / Day * wide(x) * x / 10;
        Near.Relative(20, Integral(Decayed, 0, 1e4) + Integral(Decayed, 1e4, 2e5), 1e-5);
        Near.Relative(
            1,
            new Calc(
                "widening-estuary",
                Waste + "river_flow=20 section_area=1000 outfall_from_apex=10000 dispersion=100 from_apex=15000"
            ).Value,
            1e-9
        );
    }

    [Fact]
    public void Radial_models_balance_their_fluxes()
    {
        // What advection and mixing carry through any arc is the load.
        var lake = Along("lake-radial-mixing", Waste + "water_depth=2 radial_mixing=0.1 outer_radius=1000", "radius");
        Near.Relative(20, 0.2 * lake(300) - Math.PI * 300 * 2 * 0.1 * Slope(lake, 300, 0.01), 1e-6);
        Assert.Equal(0, lake(1000), 1e-9);
        var sea = Along("joseph-sendner", Waste + "water_depth=2", "radius");
        Near.Relative(20, 0.2 * sea(300) - Math.PI * 300 * 2 * (0.01 * 300) * Slope(sea, 300, 0.01), 1e-6);
        var plug = Along("lake-radial-decay", Waste + "water_depth=2 decay=0.2", "radius");
        Near.Relative(-0.2 / Day * plug(100) * Math.PI * 100 * 2, 0.2 * Slope(plug, 100, 0.01), 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    public void Lakes_keep_their_mass_balance(double decay)
    {
        var rate = FormattableString.Invariant($"{Waste} background=1 decay={decay} ");
        const string Small = "other_loads=5 outflow=2 volume=5e6 ";
        var c = Along("mixed-lake", rate + Small, "days");
        Near.Relative(25 - (2 + decay / Day * 5e6) * c(10), 5e6 * Slope(c, 10, 0.001) / Day, 1e-6);
        Near.Relative(c(5000), new Calc("mixed-lake", rate + Small + "days=0")["balance"], 1e-9);
        var layers = rate + "upper_volume=2e6 lower_volume=6e6 lower_flow=0.1 lower_concentration=50 stratified_days=100";
        var (top, bottom) = (Along("layered-lake", layers, "days", "upper"), Along("layered-lake", layers, "days", "lower"));
        Near.Relative(0.2 * (100 - top(50)) - decay / Day * 2e6 * top(50), 2e6 * Slope(top, 50, 0.001) / Day, 1e-6);
        Near.Relative(0.1 * (50 - bottom(50)) - decay / Day * 6e6 * bottom(50), 6e6 * Slope(bottom, 50, 0.001) / Day, 1e-6);
        Near.Relative(2 * top(100) + 6 * bottom(100), 8 * top(100.000001), 1e-6);
        Near.Relative(25 - (0.3 + decay / Day * 8e6) * top(150), 8e6 * Slope(top, 150, 0.001) / Day, 1e-6);
        Near.Relative(10 * Math.Exp(-decay * 1e6 / 2 / Day) + 1, new Calc("narrow-lake", rate + "outflow=2 volume=1e6").Value, 1e-12);
        // The intake's water and the waste mix, and pass through the lake as a plug.
        var leaving = new Calc("recycled-lake", rate + "background=0 intake=2 volume=1e6").Value;
        Near.Relative((20 + 2 * leaving) / 2.2 * Math.Exp(-decay * 1e6 / 2.2 / Day), leaving, 1e-12);
    }

    [Fact]
    public void A_lake_that_loses_nothing_fills_evenly()
    {
        var lake = new Calc("mixed-lake", Waste + "outflow=0 volume=864000 days=3");
        Assert.Equal(6, lake.Value, 1e-9);
        Assert.Contains("no balance", lake.Warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void Allowable_loads_bring_the_water_to_its_target()
    {
        var river = new Calc("river-allowance", "target=4 river_flow=9 flow=1 background=3 decay=0.5 upstream=17280 current=0.1");
        Assert.Equal(
            4,
            new Calc(
                "river-mixed",
                "flow=1 river_flow=9",
                ("background", 3 / Math.E),
                ("concentration", river["allowed_concentration"])
            ).Value,
            1e-9
        );
        Assert.Contains(
            "no room",
            new Calc("river-allowance", "target=4 river_flow=9 flow=0.1 background=5").Warnings,
            StringComparison.Ordinal
        );
        var load = new Calc("lake-allowance", "target=4 background=4 volume=5e6 days=30 decay=0.05 outflow=2").Value;
        Assert.Equal(
            4,
            new Calc("mixed-lake", "flow=1 background=4 volume=5e6 days=30 decay=0.05 outflow=2", ("concentration", load / 86.4)).Value,
            1e-9
        );
        Assert.Equal(5e6 / 30 / 1000, new Calc("lake-allowance", "target=4 background=3 volume=5e6 days=30 outflow=0").Value, 1e-9);
        Assert.Equal(86.4 * (4 * 10 - 3 * 9), new Calc("lake-dilution", "target=4 background=3 river_flow=9 flow=1").Value, 1e-9);
        Assert.Equal(
            0,
            new Calc("lake-oxygen", "target=6 background=6 volume=1e6 days=9 reaeration=0.2 deficit=3 decay=0.1 demand=6 outflow=0").Value,
            1e-9
        );
        Assert.Equal(4, new Calc("reach-balance", "flows=9,1 concentrations=3,23 lost=0.2").Value, 1e-9);
        Assert.Equal(0.2, new Calc("reach-balance", "flows=9,1 concentrations=3,23 leaving_concentration=4").Value, 1e-9);
        Near.Relative(
            0.9 * 31.536 * (5 * 2 + 0.1 / Day * 1e6 * 6),
            new Calc("unit-capacity", "target=6 background=4 river_flow=5 decay=0.1 volume=1e6 unevenness=0.9").Value,
            1e-12
        );
        Assert.Equal(8640, new Calc("transition-length", "current=0.1 upstream_target=2 target=1", ("decay", Math.Log(2))).Value, 1e-6);
        Assert.Equal(175, new Calc("merge-outfalls", "flows=1,1 concentrations=10,30 distances=100,200").Value, 1e-9);
        Assert.Equal([1, 3], [new Calc("belt-area", "water_area=200").Value, new Calc("belt-area", "water_area=2338").Value]);
    }

    [Fact]
    public void The_cheaper_outfall_is_cut_first()
    {
        // 60 g/s would enter where 10 m³/s at 4 mg/L leaves room for 40.
        const string Two = "river_flow=8 background=0 current=0.3 target=4 distances=0,1000 flows=1,1 concentrations=30,30 costs=1,5 ";
        var loads = (GeoCapacity.Catalogue.Inland.ShareRiver.SharedLoad[])new Calc("share-river", Two).Outputs["loads"];
        Assert.Equal([10, 30], loads.Select(load => Math.Round(load.Concentration, 3)));
        Assert.Contains("greatest cuts", Refusal("share-river", Two + "most_cut=10"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_tidal_channel_without_a_tide_is_OConnors_estuary()
    {
        var rows = (GeoCapacity.Catalogue.Inland.TidalChannel.TidalRow[])
            new Calc(
                "tidal-channel",
                Waste
                    + "channel_length=50000 channel_width=200 water_depth=5 manning=0.02 river_flow=20 tide_amplitude=0 outfall_distance=25000 dispersion=50 decay=0.5"
            ).Outputs["along"];
        var exact = Along("estuary", Waste + "river_flow=20 current=0.0201 dispersion=50 decay=0.5", "seaward");
        foreach (var node in (int[])[46, 50, 60])
            Near.Relative(exact(rows[node].Distance - 25000), rows[node].Mean, 0.01);
    }
}
