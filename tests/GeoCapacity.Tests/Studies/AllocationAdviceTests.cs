using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

/// <summary>What a planner is told when a plan cannot be had as it was asked for.</summary>
public class AllocationAdviceTests
{
    [Fact]
    public void A_background_over_the_limit_is_named_with_the_staged_target_just_above_it()
    {
        using var bay = LoadedBay.With("");
        bay.Edit("study.toml", "open_sea = 0.1\ndecay = 0.1", "open_sea = 0.3456");
        var results = bay.Allocate();
        var said = results.Said;
        Assert.Contains("no cut can meet the target at west, because the background alone", said, StringComparison.Ordinal);
        Assert.Contains("the best reachable staged target is 0.346 mg/L", said, StringComparison.Ordinal);
        Assert.Equal(
            ["west", "background", 0.3, 0.346],
            results.Query("select distinct place, cause, target, round(staged_target, 9) from unreachable_targets").Single()
        );
        Assert.Equal(["staged", 1L], results.Query("select distinct status, confirmed from plans where plan != 'today'").Single());
        Assert.Empty(results.Query("select plan from plans where margin_percent is not null"));
    }

    [Fact]
    public void Bounds_that_allow_too_little_are_blamed_and_the_staged_target_can_then_be_met()
    {
        using var bay = LoadedBay.With("", "max_cut = 15");
        var results = bay.Allocate();
        Assert.Contains("the bounds allow too little cutting", results.Said, StringComparison.Ordinal);
        Assert.All(results.Loads("equal_cuts").Zip([900, 600, 300]), pair => Assert.InRange(pair.First / pair.Second, 0.85 - 1e-9, 0.86));
        var staged = results.Numbers("select max(staged_target) from unreachable_targets")[0];
        bay.Edit(
            "study.toml",
            "[allocation]",
            FormattableString.Invariant($"[[stages]]\nname = \"next\"\nlimits = {{ din = {staged} }}\n[allocation]")
        );
        results = bay.Allocate();
        Assert.Equal("meets", results.Query("select distinct status from plans where stage = 'next' and plan != 'today'").Single()[0]);
        // The same loads leave the same water over the final targets, whichever stage they are judged in.
        double Area(string column, string stage) => results.Numbers($"select {column} from plans where plan = 'today' and {stage}")[0];
        Assert.Equal(Area("failing_area_km2", "stage is null"), Area("final_failing_area_km2", "stage = 'next'"));
        Assert.True(Area("failing_area_km2", "stage = 'next'") < Area("final_failing_area_km2", "stage = 'next'"));
    }

    [Fact]
    public void A_source_that_reaches_no_control_point_is_named_and_held_at_todays_load()
    {
        using var bay = LoadedBay.With("", "max_growth = inf");
        // A mole right across the bay's north-west corner leaves a basin that opens only to the sea.
        bay.Layer(
            "land.geojson",
            ("{}", SmallBay.Ring(4050, -100, 5100, -100, 5100, 3100, 4050, 3100)),
            ("{}", SmallBay.Ring(-100, 2600, 700, 2600, 700, 3100, 600, 3100, 600, 2700, -100, 2700))
        );
        bay.Discharge(300, 200, 100, (250, 2850, "D,harbour,,,0,7"));
        var results = bay.Allocate();
        Assert.Contains("no control point would stop harbour from growing", results.Said, StringComparison.Ordinal);
        Near.Relative(7, results.Loads("greatest_total")[3], 1e-9);
    }

    [Fact]
    public void A_sensitive_area_that_barely_touches_a_limited_zone_forces_no_cut()
    {
        using var bay = LoadedBay.With("[[zones]]\nfile = \"reef.geojson\"\nsensitive = true");
        // The zones end at x = 3,460.
        bay.Layer("reef.geojson", ("""{"name":"reef"}""", SmallBay.Ring(3459, 1000, 4000, 1000, 4000, 2000, 3459, 2000)));
        bay.Discharge(90, 60, 30);
        var results = bay.Allocate();
        Assert.All(results.Loads("equal_cuts").Zip([90, 60, 30]), pair => Near.Relative(pair.Second, pair.First, 1e-6));
    }

    [Fact]
    public void With_no_loads_there_is_nothing_to_share()
    {
        using var bay = LoadedBay.With("");
        bay.Discharge(0, 0, 0);
        Assert.Contains("No source has a load of inorganic nitrogen", bay.Run().Errors, StringComparison.Ordinal);
    }

    [Fact]
    [Thorough]
    public void With_no_limit_the_water_is_held_to_todays_and_the_likely_conversion_is_named()
    {
        using var bay = LoadedBay.With("", "max_growth = inf");
        bay.Edit("sources.csv", "inorganic nitrogen", "total nitrogen");
        var results = bay.Allocate();
        var said = results.Said;
        Assert.Contains("[pollutants.total_nitrogen] with target = \"inorganic_nitrogen\"", said, StringComparison.Ordinal);
        Assert.Contains("No control point has a limit for total nitrogen", said, StringComparison.Ordinal);
        Assert.Contains("background of total nitrogen is taken as nothing", said, StringComparison.Ordinal);
        Near.Relative(1800, results.Loads("equal_cuts").Sum(), 1e-4);
        Assert.All(results.Query("select status from plans"), row => Assert.Equal("no_worse", row[0]));
    }

    [Fact]
    public void With_no_control_point_the_step_is_skipped()
    {
        using var bay = LoadedBay.With("");
        bay.Edit("study.toml", "points = { file = \"points.csv\", crs = \"EPSG:32649\" }", "");
        var said = SmallBay.Command("check", bay.Files["study.toml"]).Errors;
        Assert.Contains("`allocation` is skipped: the study has no place at which to judge", said, StringComparison.Ordinal);
    }

    [Theory]
    [Thorough]
    [InlineData(
        "[[bounds]]\nsources = 'A'\nmin_cut = 50\nmax_cut = 20",
        "keep all the bounds of the plan \"equal_cuts\": see bounds, on river"
    )]
    [InlineData("[[bounds]]\ndistricts = 'down'\non = 'total'\nmin_load = 1000", "see bounds, on works, mill")]
    [InlineData("[[bounds]]\nsources = 'rivr'\nmax_cut = 0", "no source \"rivr\". Did you mean \"river\"?")]
    [InlineData(
        "[[bounds]]\nsectors = 'farms'\nmax_cut = 0",
        "\"farms\" is not among the sectors of the sources' table: farming, sewage, industry"
    )]
    [InlineData("[[bounds]]\nsectors = 'farming'\ndistricts = 'down'\nmax_cut = 0", "chooses no source")]
    [InlineData("[[bounds]]\nsources = 'A'", "bounds nothing")]
    [InlineData("[[plans]]\nname = 'p'\nstage = '2035'", "There is no stage \"2035\"")]
    [InlineData("[[plans]]\nname = 'today'", "Another plan or scenario is named \"today\"")]
    [InlineData("[[plans]]\nname = 'p'\ncolumn = 'people'", "`column` has no meaning for the objective \"equal_cuts\"")]
    [InlineData("[[plans]]\nname = 'p'\nobjective = 'fairness'", "either `column` or `values`")]
    [InlineData("[[plans]]\nname = 'p'\nobjective = 'fairness'\nvalues = { up = 1 }", "has no value for down")]
    [InlineData("[[plans]]\nname = 'p'\nobjective = 'fairness'\nvalues = { up = 1, down = 0 }", "fewer than two parties")]
    [InlineData("[[plans]]\nname = 'p'\nobjective = 'least_cost'\ncolumn = 'cost'", "cost")]
    [InlineData("[[plans]]\nname = 'p'\nobjective = 'least_cost'\ncolumn = 'sector'", "row 2: sector is \"farming\"")]
    [InlineData("[[plans]]\nname = 'p'\npollutants = 'cod'", "\"cod\" is not among the pollutants")]
    [InlineData("[[scenarios]]\nname = 's'\ncuts = [{ sources = 'A' }]", "needs either `percent` or `load`")]
    [InlineData("[[scenarios]]\nname = 's'\ncuts = [{ load = 5 }]", "must name one source and one pollutant")]
    [InlineData("[[scenarios]]\nname = 's'\ncuts = [{ percent = 120 }]", "120")]
    [InlineData("[siting]\nplan = 'best'", "no plan or scenario \"best\"")]
    [InlineData("[[relocations]]\nname = 'r'\nsources = 'A'\nmin_depth = 30", "`min_depth` rules out the last")]
    [InlineData(
        "[[source_areas]]\nfile = 'zones.geojson'\nsources = { A = 'wets' }",
        "no polygon named \"wets\". The nearest name is \"west\""
    )]
    public void A_fault_is_refused_before_any_long_work_with_its_place_and_its_cure(string study, string message)
    {
        using var bay = LoadedBay.With(study);
        var outcome = SmallBay.Command("check", bay.Files["study.toml"]);
        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Errors, StringComparison.Ordinal);
        Assert.Matches(@"error: .*(study\.toml, line|sources\.csv, row) \d+", outcome.Errors);
    }

    [Fact]
    public void A_margin_typed_as_a_fraction_is_questioned()
    {
        using var bay = LoadedBay.With("", "margin = 0.15");
        Assert.Contains("If you mean 15 %, write 15", SmallBay.Command("check", bay.Files["study.toml"]).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_parameter_that_fails_and_that_no_plan_covers_is_named()
    {
        using var bay = LoadedBay.With("[siting]\nmap = false");
        bay.Table("monitoring.csv", "x,y,station,inorganic nitrogen (mg/L),reactive phosphate (mg/L)", (400, 500, "A,0.2,0.05"));
        Assert.Matches("warning: reactive phosphate fails its target over 85.43 %", bay.Allocate().Said);
    }
}
