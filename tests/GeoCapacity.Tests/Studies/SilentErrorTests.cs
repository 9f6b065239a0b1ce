using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Hydro.Calibration;
using GeoCapacity.Publishing.Running;
using GeoCapacity.Tests.Inland;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

/// <summary>Input that would give a wrong answer, or cost the user a file, is refused or told.</summary>
public sealed class SilentErrorTests : IDisposable
{
    private const double Day = 86400;

    private static readonly DateTimeOffset NewYear = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly SmallBay bay = new(SmallBay.WithTide.Replace("cell_size = 100", "cell_size = 500", StringComparison.Ordinal));

    public void Dispose() => bay.Dispose();

    [Fact]
    public void A_wind_with_no_reading_for_months_is_refused_with_its_rows()
    {
        var days = Enumerable.Range(0, 31).Concat(Enumerable.Range(182, 31));
        var rows = days.Select(day => $"{NewYear.AddDays(day):O},10,30\n");
        bay.Files.Write("wind.csv", "time,speed (m/s),direction\n" + string.Concat(rows));
        bay.Edit("study.toml", "[tide]", "[wind]\nseries = \"wind.csv\"\n[tide]\nstart = 2024-04-10T00:00:00Z");
        Assert.Matches("wind.csv.*152 days, between rows 32 and 33", bay.Refusal());
        bay.Edit("study.toml", "2024-04-10", "2024-07-10");
        Assert.Equal(0, Check().Code);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_monthly_series_is_sound_until_it_lacks_a_month_that_the_run_needs(bool hold)
    {
        static Series Of(params int[] months) =>
            new(new("a"), NewYear, [.. months.Select(k => (NewYear.AddMonths(k) - NewYear).TotalSeconds)], [.. months]);
        Assert.Equal(3, Of(0, 1, 2, 3, 4, 5).During(NewYear.AddMonths(3), 20 * Day, hold)(0));
        Assert.Equal(1, Of(0, 1, 2, 4, 5).During(NewYear.AddMonths(1), 20 * Day, hold)(0));
        FindingChecks.Refused("series.gap", () => Of(0, 1, 2, 4, 5).During(NewYear.AddMonths(3), 20 * Day, hold));
        // A gap does not let the last value last as long.
        FindingChecks.Refused("series.uncovered", () => Of(0, 1, 2, 9).During(NewYear.AddMonths(11), 20 * Day, hold));
    }

    [Fact]
    public void No_line_is_drawn_from_January_to_July() =>
        FindingChecks.Refused("series.gap", () => new Series(new("a"), NewYear, [0, 182 * Day], [1, 2]).During(NewYear, Day, hold: false));

    [Theory]
    [InlineData("COD", 20)]
    [InlineData("化学需氧量", 20)]
    [InlineData("CODCr", 20)]
    [InlineData("CODMn", 6)]
    [InlineData("高锰酸盐指数", 6)]
    public void In_a_river_COD_has_the_limit_of_GB_3838(string name, double classThree) =>
        Assert.Equal(12 / classThree, new Calc("surface-index", $"parameter={name} value=12 class=III").Value, 1e-12);

    [Theory]
    [InlineData("2,1e300", 2, "too large")]
    [InlineData("2,1e12", 2, "which is impossible")]
    [InlineData("1e6,100", 2, "more than any river")]
    [InlineData("0.1,100000", 0, "stronger than any effluent")]
    [InlineData("0,2000000", 0, "greatest rivers")]
    public void A_source_past_belief_is_told(string cells, int code, string words)
    {
        bay.Edit("sources.csv", "2,100", cells);
        var outcome = Check();
        Assert.Matches($"sources.csv, row 2.*{words}", outcome.Errors);
        Assert.Equal(code, outcome.Code);
    }

    [Fact]
    public void Micrograms_headed_as_milligrams_are_warned_of()
    {
        bay.Edit("monitoring.csv", "B,0.35", "B,350");
        Assert.Matches("monitoring.csv, row 3.*350 mg/L", Check().Errors);
    }

    [Fact]
    public void A_torrent_is_flagged_with_its_place_and_again_from_the_cache()
    {
        // 16,000 m³/s through 500 m by 7 m is over 4 m/s.
        bay.Layer("land.geojson", ("{}", SmallBay.Ring(2000, 500, 2500, 500, 2500, 3100, 2000, 3100)));
        bay.Edit("sources.csv", "2,100", "16000,100");
        bay.Compute("tide");
        var said = bay.Run("--until", "tide").Errors;
        Assert.Contains("Tide (cached)", said, StringComparison.Ordinal);
        Assert.Matches(@"the current reaches .* X = 50[12]\d+, Y = 2200250", said);
    }

    [Fact]
    public void A_tide_that_began_again_is_warned_of_with_its_place()
    {
        var results = new StudyRunner(bay.Files["study.toml"], new()) { Until = StudyStep.Tide, Writes = false }.Run().Results;
        var (season, findings) = (results.Get<SeasonTides>().Slowest, new Findings());
        season.Plan.Review(season.Tide with { Restarts = 1, UnstableCell = 0 }, findings);
        Assert.Equal((SmallBay.West + 250, SmallBay.South + 250), findings.Has(Severity.Warning, "tide.restarted").At);
    }

    [Theory]
    [InlineData(0.0, 3.4)]
    [InlineData(3.2, 3.4)]
    public void A_fit_goes_round_values_at_which_the_model_fails(double start, double failsAbove)
    {
        // From 0 the first step overshoots the root at 3, and from 3.2 the first nudge does.
        double[] Residuals(double[] at) => at[0] > failsAbove ? [] : [Math.Exp(at[0]) - Math.Exp(3)];
        Assert.Equal(3, LeastSquares.Fit([new(start, 0.5, -10, 10)], sets => Array.ConvertAll(sets, Residuals))[0], 0.02);
    }

    [Fact]
    public void Results_never_replace_an_input()
    {
        File.Move(bay.Files["zones.geojson"], bay.Files["summary.json"]);
        bay.Edit("study.toml", "zones.geojson", "summary.json");
        var before = File.ReadAllText(bay.Files["summary.json"]);
        Assert.Contains("is an input", bay.Try("--until", "grid", "--out", bay.Files["."]).Errors, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllText(bay.Files["summary.json"]));
    }

    [Fact]
    public void Another_studys_results_and_the_users_own_cache_are_kept()
    {
        bay.Run("--until", "grid");
        var before = File.ReadAllText(bay.Result("summary.json"));
        File.WriteAllText(bay.Result(".cache/grid-notes.txt"), "mine");
        bay.Files.Write("other.toml", SmallBay.Core.Replace("= 100", "= 600", StringComparison.Ordinal));
        var said = SmallBay.Command("run", bay.Files["other.toml"], "--until", "grid").Errors;
        Assert.Contains("not known to be of this study", said, StringComparison.Ordinal);
        var kept = Assert.Single(Directory.GetFiles(bay.Result("replaced"), "summary.json", SearchOption.AllDirectories));
        Assert.Equal(before, File.ReadAllText(kept));
        Assert.True(File.Exists(bay.Result(".cache/grid-notes.txt")));
    }

    [Fact]
    public void A_calculator_keeps_the_file_that_it_replaces_and_never_replaces_its_input()
    {
        const string Inputs = "parameter=ammonia value=1 class=III";
        var path = bay.Files["cases.xlsx"];
        File.WriteAllText(path, "mine");
        Assert.Matches("is an input", Calc.Refusal("surface-index", Inputs, ("cases", path), ("workbook", path)));
        Assert.Contains("are kept here", new Calc("surface-index", Inputs, ("workbook", path)).Warnings, StringComparison.Ordinal);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(bay.Files["replaced"], "*", SearchOption.AllDirectories))));
    }

    private Outcome Check() => SmallBay.Command("check", bay.Files["study.toml"]);
}
