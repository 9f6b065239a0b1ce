using GeoCapacity.Tests.Support;
using MathNet.Numerics.Distributions;

namespace GeoCapacity.Tests.Studies;

/// <summary>
/// Plans and scenarios from study files. Plain runs of the transport step, with the sources' table rewritten, are the judge.
/// </summary>
public class AllocationStudyTests
{
    [Fact]
    public void The_greatest_total_meets_every_target_and_5_percent_more_from_any_source_breaks_one()
    {
        using var bay = LoadedBay.With("", "margin = 0\nmax_growth = inf");
        var results = bay.Allocate();
        var loads = results.Loads("greatest_total");
        Assert.Equal([1, 1], results.Numbers("select confirmed from plans where objective != 'scenario'"));
        Assert.True(loads.Sum() >= results.Loads("equal_cuts").Sum());
        bay.Discharge(loads[0], loads[1], loads[2]);
        Assert.InRange(bay.Modelled().Max(), 0.99, 1.002);
        foreach (var raised in Enumerable.Range(0, 3).Where(source => loads[source] > 1))
        {
            double[] more = [.. loads.Select((load, source) => source == raised ? 1.05 * load : load)];
            bay.Discharge(more[0], more[1], more[2]);
            Assert.True(bay.Modelled().Max() > 1.002, $"source {raised}");
        }
    }

    [Fact]
    public void A_shadow_price_is_what_a_limit_1_percent_higher_gains()
    {
        using var bay = LoadedBay.With(
            """
            [[stages]]
            name = "looser"
            zones = ["east"]
            limits = { inorganic_nitrogen = 0.404 }
            """
        );
        var results = bay.Allocate();
        var totals = results.Numbers("select load_t_a from plans where plan = 'greatest_total' order by number");
        var prices = results.Numbers(
            "select shadow_price from binding_points where plan = 'greatest_total' and stage is null and name != 'west'"
        );
        Assert.True(totals[1] > totals[0]);
        Near.Relative(totals[1] - totals[0], prices.Sum(), 1e-3);
    }

    [Fact]
    public void Todays_sources_are_not_counted_twice_on_a_measured_background()
    {
        using var bay = LoadedBay.With("");
        bay.Edit("study.toml", "background = \"open_sea\"", "");
        bay.Discharge(30, 20, 10);
        var results = bay.Allocate();
        Assert.All(results.Numbers("select superposed from plan_points where plan = 'today'"), value => Near.Relative(0.35, value, 1e-5));
        var wholes = results.Numbers(
            "select background_percent + (select sum(share_percent) from source_shares s where s.place = b.place and s.kind = b.kind) from backgrounds b"
        );
        Assert.Equal(5, wholes.Length);
        Assert.All(wholes, whole => Near.Relative(100, whole, 1e-6));
        Assert.Equal("measured", (string?)results.Summary["defaults"]!["allocation.background (inorganic_nitrogen)"]!["value"]);
    }

    [Fact]
    public void With_one_source_the_probability_and_the_needed_margin_are_the_lognormals()
    {
        using var bay = LoadedBay.With(
            "",
            "margin = 15\nbackground_uncertainty = 0\ndecay_uncertainty = 0\nload_uncertainty = 25\nconfidence = 95"
        );
        bay.Discharge(2000, 0, 0);
        var results = bay.Allocate();
        var sigma = Math.Sqrt(Math.Log(1 + 0.25 * 0.25));
        double Figure(string column) => results.Numbers($"select {column} from plans where plan = 'equal_cuts'")[0];
        Near.Relative(0.85 * Figure("capacity_t_a"), Figure("load_t_a"), 1e-5);
        Assert.Equal(100 * Normal.CDF(0, 1, -Math.Log(0.85) / sigma), Figure("probability_percent"), 2.0);
        Assert.Equal(100 * (1 - Math.Exp(-1.645 * sigma)), Figure("needed_margin_percent"), 1.5);
    }

    [Fact]
    [Thorough]
    public void With_uncertain_decay_the_needed_margin_is_what_the_slower_decay_costs()
    {
        using var bay = LoadedBay.With("", "background_uncertainty = 0\nload_uncertainty = 0\ndecay_uncertainty = 50");
        bay.Edit("study.toml", "open_sea = 0.1", "open_sea = 0");
        var results = bay.Allocate();
        const string Today = "from plans where plan = 'today'";
        var margin = results.Numbers($"select needed_margin_percent {Today}")[0];
        var capacity = results.Numbers($"select capacity_t_a {Today}")[0];
        bay.Edit(
            "study.toml",
            "decay = 0.1",
            FormattableString.Invariant($"decay = {0.1 * Math.Exp(-1.2816 * Math.Sqrt(Math.Log(1.25)))}")
        );
        results = bay.Allocate();
        Assert.True(margin > 5);
        Assert.Equal(100 * (1 - results.Numbers($"select capacity_t_a {Today}")[0] / capacity), margin, 1.0);
    }

    [Fact]
    public void Scenarios_cut_by_sector_district_and_source_and_the_later_cut_holds()
    {
        using var bay = LoadedBay.With(
            """
            [[scenarios]]
            name = "towns"
            cuts = [{ districts = "down", percent = 50 }, { sectors = ["industry"], percent = -20 }]

            [[scenarios]]
            name = "works only"
            cuts = [{ percent = 100 }, { sources = "works", load = 2700 }]
            """
        );
        var results = bay.Allocate();
        Assert.Equal([900, 300, 360], results.Loads("towns").Select(load => Math.Round(load, 6)));
        Assert.Equal([0, 2700, 0], results.Loads("works only"));
        Near.Relative(240, results.Numbers("select cut_t_a from plan_totals where plan = 'towns' and name = 'down'")[0], 1e-9);
        Assert.Equal(
            ["sewage", "works", 100.0],
            results.Query(
                "select leading_sector, leading_source, round(sector_share_percent, 6) from failing_areas where plan = 'works only'"
            )[0]
        );
    }

    [Fact]
    public void Every_objective_keeps_the_bounds_and_is_best_at_its_own_aim()
    {
        using var bay = LoadedBay.With(
            """
            [[plans]]
            name = "equal"
            [[plans]]
            name = "most"
            objective = "greatest_total"
            [[plans]]
            name = "fair"
            objective = "fairness"
            column = "people"
            [[plans]]
            name = "cheap"
            objective = "least_cost"
            values = { farming = 1, B = 9, down = 4 }
            exponent = 2
            [[plans]]
            name = "valued"
            objective = "greatest_value"
            column = "people"
            [[plans]]
            name = "by source"
            objective = "fairness"
            among = "sources"
            column = "people"

            [[bounds]]
            sources = "river"
            max_cut = 90
            [[bounds]]
            districts = "down"
            on = "total"
            min_cut = 40
            """
        );
        var results = bay.Allocate();
        Assert.DoesNotContain("not used", results.Said, StringComparison.Ordinal);
        var plans = ((string[])["equal", "most", "fair", "cheap", "valued", "by source"]).ToDictionary(name => name, results.Loads);
        Assert.All(plans.Values, loads => Assert.True(loads[0] >= 90 - 1e-6 && loads[1] + loads[2] <= 540 + 1e-6));
        Assert.All(results.Query("select status from plans where plan != 'today'"), row => Assert.Equal("meets", row[0]));
        void Least(string name, Func<double[], double> figure) => Assert.True(figure(plans[name]) <= plans.Values.Min(figure) + 1e-4, name);
        Least("most", loads => -loads.Sum());
        Least("valued", loads => -loads[0] - 3 * loads[1]);
        Least("cheap", loads =>
            Math.Pow(900 - loads[0], 2) / 900 + 9 * Math.Pow(600 - loads[1], 2) / 600 + 4 * Math.Pow(300 - loads[2], 2) / 300
        );
        // With two parties the Gini coefficient is the difference between a party's share of the load and of the weight.
        var gini = Math.Abs(plans["fair"][0] / plans["fair"].Sum() - 0.25);
        Assert.Equal(gini, results.Numbers("select score from plans where plan = 'fair'")[0], 1e-6);
        Assert.True(gini <= Math.Abs(plans["equal"][0] / plans["equal"].Sum() - 0.25));
        Near.Relative(300, plans["by source"][2], 1e-9);
    }

    [Fact]
    public void Held_in_every_cell_the_water_complies_outside_the_mixing_zones()
    {
        using var bay = LoadedBay.With("", "constraints = \"cells\"\nmargin = 0");
        var results = bay.Allocate();
        var loads = results.Loads("greatest_total");
        bay.Discharge(loads[0], loads[1], loads[2]);
        (double X, double Y)[] outfalls = [(3950, 2850), (3950, 150), (2250, 50)];
        var worst = bay.Compute("transport")
            .Pixels("inorganic_nitrogen_modelled")
            .Where(pixel => pixel.Key.X < 3460 && outfalls.All(at => double.Hypot(at.X - pixel.Key.X, at.Y - pixel.Key.Y) > 501))
            .Max(pixel => pixel.Value / (pixel.Key.X < 1730 ? 0.3 : 0.4));
        Assert.InRange(worst, 0.97, 1.002);
    }

    [Theory]
    [Thorough]
    [InlineData("ratio = 0.5", 0.5, 1)]
    [InlineData("ratio = 0.5\nexponent = 2", 0.5, 2)]
    [InlineData("", 0.35 / 1.4, 1)]
    public void Loads_of_total_nitrogen_are_held_to_the_limit_on_inorganic_nitrogen(string keys, double ratio, double exponent)
    {
        using var bay = LoadedBay.With("", "margin = 0\nmax_growth = inf");
        bay.Edit("study.toml", "[pollutants.inorganic_nitrogen]", $"[pollutants.total_nitrogen]\ntarget = \"无机氮\"\n{keys}");
        bay.Edit("sources.csv", "inorganic nitrogen", "total nitrogen");
        bay.Table(
            "monitoring.csv",
            "x,y,station,DIN (mg/L),TN (mg/L)",
            (400, 500, "A,0.3,1"),
            (3700, 400, "B,0.4,1.8"),
            (500, 2500, "C,0.35,1.4")
        );
        var results = bay.Allocate();
        var share = results.Loads("equal_cuts")[0] / 900;
        var points = results.Query("select place, background_mg_l, from_sources_mg_l from backgrounds where kind = 'control_point'");
        var worst = points.Max(row =>
            ratio
            * Math.Pow((double)row[1] + share * (double)row[2], exponent)
            / LoadedBay.Points.Single(point => point.Name.Equals(row[0])).Limit
        );
        Assert.InRange(worst, 0.98, 1.001);
    }

    [Fact]
    public void An_area_source_does_what_its_cells_would_do_as_sources_of_their_own()
    {
        using var bay = LoadedBay.With("[[source_areas]]\nfile = \"farms.geojson\"\nsources = { C = \"rafts\" }");
        bay.Layer("farms.geojson", ("""{"name":"rafts"}""", SmallBay.Ring(2000, 1000, 2150, 1000, 2150, 1100, 2000, 1100)));
        bay.Discharge(0, 0, 300);
        var spread = bay.Modelled();
        bay.Edit("study.toml", "[[source_areas]]\nfile = \"farms.geojson\"\nsources = { C = \"rafts\" }", "");
        bay.Discharge(0, 0, 0, (2050, 1050, "D,d,,,0,200"), (2125, 1050, "E,e,,,0,100"));
        Assert.All(bay.Modelled().Zip(spread), pair => Near.Relative(pair.First, pair.Second, 1e-4));
    }

    [Fact]
    [Thorough]
    public void New_loads_and_new_plans_reuse_the_responses_and_the_siting_runs()
    {
        using var bay = LoadedBay.With("");
        bay.Allocate();
        string[] Kept() =>
            [
                .. Directory
                    .GetFiles(bay.Result(""), "*", SearchOption.AllDirectories)
                    .Where(file => Path.GetFileName(file).Split('_')[0] is "responses" or "siting")
                    .Order(),
            ];
        var before = Kept();
        bay.Discharge(910, 600, 90);
        bay.Edit("study.toml", "[allocation]", "[allocation]\nmargin = 15");
        bay.Allocate();
        // The responses, the backward runs and the trial outfalls.
        Assert.Equal(3, before.Length);
        Assert.Equal(before, Kept());
    }
}
