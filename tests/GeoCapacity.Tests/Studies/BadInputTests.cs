using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Tests.Studies;

public sealed class BadInputTests(BadInputTests.FirstRun first) : IClassFixture<BadInputTests.FirstRun>, IDisposable
{
    private readonly SmallBay bay = new(SmallBay.WithTide);

    public static TheoryData<string, string, string, string> Faults =>
        new()
        {
            { "study.toml", "file = \"depths.csv\"\ncrs = \"EPSG:32649\"", "file = \"depths.csv\"", @"depths\.csv: .*crs = " },
            { "study.toml", "msl_above_datum = 1", "positive = \"up\"", @"depths\.csv: .*sign seems wrong.*positive = ""down""" },
            { "study.toml", "cell_size = 100", "cell_size = 0.1", @"line 2: .*GiB.*cell_size" },
            { "study.toml", "cell_size", "cellsize", @"line 2: `grid.cellsize` is not a known key. Did you mean `cell_size`\?" },
            { "study.toml", "cell_size = 100", "manning = 0.02", @"Did you mean `tide.manning`\?" },
            { "study.toml", "cell_size = 100", "cell_size = \"100 m\"", "line 2: .*must be a number" },
            { "study.toml", "cell_size = 100", "cell_size = 100 m", "line 2: This is not valid TOML" },
            { "study.toml", "[grid]", "format = 2\n[grid]", "line 1: .*later release" },
            { "study.toml", "[grid]", "crs = \"EPSG:3857\"\n[grid]", "line 1: .*cannot measure areas" },
            { "study.toml", "[tide]", "[pollutants.inorganic_nitrogn]\ndecay = 1\n[tide]", "Did you mean `inorganic_nitrogen`" },
            { "study.toml", "tide.csv", "lost.csv", @"lost\.csv: " },
            { "sources.csv", "503950", "504900", @"sources\.csv, row 2: Source ""river"" is more than 500 m" },
            { "sources.csv", "503950", "480000", @"sources\.csv, row 2: Source ""river"" is more than 500 m" },
            { "sources.csv", "nitrogen (t/a)", "nitrogen", "needs a load's unit" },
            { "monitoring.csv", "B,0.35", "B,0.2l", @"monitoring\.csv, row 3: .*Did you mean 0\.21\?" },
            { "monitoring.csv", "B,0.35", "B,-999", "row 3: .*impossible" },
            { "monitoring.csv", "(mg/L)", "(kg/ha)", "unit of .* cannot be used" },
            { "zones.geojson", "III", "V", @"zones\.geojson, feature 2: ""V"" is not a seawater class" },
            { "tide.csv", "0.8", "80", @"tide\.csv, row 2: .*\(cm\)" },
            { "tide.csv", "M2", "X9", "row 2: \"X9\" is not a constituent" },
        };

    public static TheoryData<string, string, string, string> Repairs =>
        new()
        {
            { "monitoring.csv", "503700", "504200", @"row 3: Station ""B"" lies on land.*150 m away" },
            { "monitoring.csv", "503700,2200400", "2200400,503700", @"monitoring\.csv, row 3: .*(swapped|northing)" },
            { "sources.csv", "503950", "504080", @"row 2: Source ""river"" .* moved 30 m" },
            {
                "zones.geojson",
                "[501730,2203100],[499900,2203100]",
                "[499900,2203100],[501730,2203100]",
                @"zones\.geojson, feature 1: .*cross"
            },
            { "depths.csv", "depth", "z", @"depths\.csv: 100 % .* taken as depths" },
        };

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_is_refused_with_its_place_before_the_tide_and_earlier_results_stay_whole(
        string file,
        string old,
        string replacement,
        string message
    )
    {
        bay.CopyResults(first.Bay);
        var before = Results();
        bay.Edit(file, old, replacement);
        var said = bay.Refusal();
        Assert.Matches($"error: .*{message}", said);
        Assert.DoesNotContain("Tide:", said, StringComparison.Ordinal);
        Assert.Equal(before, Results());
    }

    [Theory]
    [MemberData(nameof(Repairs))]
    public void A_repair_is_reported_with_its_place(string file, string old, string replacement, string message)
    {
        bay.Edit(file, old, replacement);
        var outcome = SmallBay.Command("check", bay.Files["study.toml"]);
        Assert.True(outcome.Code == 0, outcome.Errors);
        Assert.Matches($"warning: .*{message}", outcome.Errors);
    }

    [Fact]
    public void A_self_crossing_control_boundary_keeps_both_its_lobes()
    {
        bay.Layer("control.geojson", ("{}", SmallBay.Ring(0, 0, 2000, 2000, 2000, 0, 0, 2000)));
        bay.Edit("study.toml", "[monitoring]", "[control]\nboundary = \"control.geojson\"\n[monitoring]");
        var results = bay.Compute("capacity");
        Assert.Matches(@"warning: .*control\.geojson, feature 1: .*cross", results.Said);
        Near.Relative(2, (double)results.Summary["capacity"]!["controlled_area"]!["value"]!, 1e-9);
    }

    [Fact]
    public void Heights_headed_as_depths_are_refused()
    {
        bay.Table("depths.csv", "x,y,depth", (0, 0, "-2"), (5000, 0, "-7"), (0, 3000, "-2"), (5000, 3000, "-7"));
        Assert.Contains("positive = \"up\"", bay.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void Check_tells_every_fault_at_once_and_writes_nothing()
    {
        bay.Edit("study.toml", "spin_up_days", "spinup_days");
        bay.Edit("sources.csv", "503950", "480000");
        bay.Edit("monitoring.csv", "B,0.35", "B,abc");
        bay.Edit("zones.geojson", "III", "V");
        var outcome = SmallBay.Command("check", bay.Files["study.toml"], "--lang", "zh");
        Assert.Equal(2, outcome.Code);
        Assert.Equal(4, outcome.Errors.Split('\n').Count(line => line.StartsWith("错误：", StringComparison.Ordinal)));
        Assert.False(Directory.Exists(bay.Files["results"]));
    }

    public void Dispose() => bay.Dispose();

    private List<(string, string)> Results() =>
        [
            .. Directory
                .GetFiles(bay.Files["results"], "*", SearchOption.AllDirectories)
                .Where(file => !file.Contains(".cache", StringComparison.Ordinal))
                .Order()
                .Select(file => (file, StudyRecord.HashOf(file))),
        ];

    /// <summary>The earlier results, which a refused run must leave whole.</summary>
    public sealed class FirstRun : IDisposable
    {
        public FirstRun() => Bay.Run("--until", "grid");

        internal SmallBay Bay { get; } = new(SmallBay.WithTide);

        public void Dispose() => Bay.Dispose();
    }
}
