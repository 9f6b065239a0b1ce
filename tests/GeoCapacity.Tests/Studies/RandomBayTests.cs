using GeoCapacity.Tests.Support;
using static System.FormattableString;

namespace GeoCapacity.Tests.Studies;

/// <summary>What must hold of any bay's allowable loads, on seeded small ones with their own shores, depths, tides and sources.</summary>
public sealed class RandomBayTests
{
    /// <summary>Forward runs may take a little more room from one plan than from another.</summary>
    private const double Noise = 1.01;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void More_load_a_further_season_or_a_stricter_limit_never_raises_an_allowable_load(int seed)
    {
        using var random = new RandomBay(seed);
        if (seed % 2 == 0)
            random.Bay.Edit("study.toml", "background = \"open_sea\"", "");
        var allowed = random.Allowed();
        void IsNoHigher()
        {
            var now = random.Allowed();
            Assert.InRange(now, 0, allowed * Noise);
            allowed = now;
        }

        // A load that the measurements hold already would explain more of them, so this one is new since they were taken.
        random.Bay.Edit("study.toml", "min_load = 0\nmax_load = 0", "min_load = 15\nmax_load = 15");
        IsNoHigher();
        random.Bay.Edit("study.toml", "# seasons", random.Season("second"));
        IsNoHigher();
        random.Bay.Edit("study.toml", "file = \"zones.geojson\"", "file = \"zones.geojson\"\nlimits = { inorganic_nitrogen = 0.25 }");
        IsNoHigher();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_plan_that_meets_its_targets_does_so_in_a_plain_run_of_each_season(int seed)
    {
        using var random = new RandomBay(seed);
        random.Bay.Edit("study.toml", "# seasons", random.Season("second"));
        random.Bay.Edit("study.toml", "[allocation]", "[allocation]\nmargin = 0");
        var results = random.Bay.Allocate();
        Assert.Equal("meets", results.Query("select status from plans where plan = 'equal_cuts'")[0][0]);
        random.Discharge(results.Loads("equal_cuts"));
        var plain = random.Bay.Compute("transport");
        var ratios =
            from season in (int[])[1, 2]
            let pixels = plain.Pixels($"inorganic_nitrogen_modelled_season{season}")
            from point in LoadedBay.Points
            select pixels.MinBy(pixel => double.Hypot(pixel.Key.X - point.X, pixel.Key.Y - point.Y)).Value / point.Limit;

        // The search for the periodic state stops sooner in the transport step than in a plan's confirmation.
        Assert.InRange(ratios.Max(), 0.9, 1.005);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Moving_the_grid_by_part_of_a_cell_changes_the_total_by_under_a_tenth(int seed)
    {
        using var still = new RandomBay(seed);
        using var moved = new RandomBay(seed, shifted: true);
        Near.Relative(still.Allowed(), moved.Allowed(), 0.1);
    }

    private sealed class RandomBay : IDisposable
    {
        private const double Cell = 200;
        private readonly Random random;
        private readonly (double X, double Y, double Flow)[] sources;
        private readonly double dx, dy;

        /// <param name="shifted">Whether all of it lies part of a cell further east and north, on the same grid.</param>
        public RandomBay(int seed, bool shifted = false)
        {
            random = new(seed);
            (dx, dy) = (Between(0.2, 0.8) * (shifted ? Cell : 0), Between(0.2, 0.8) * (shifted ? Cell : 0));
            Bay = LoadedBay.With(
                Invariant($"""
                    [transport]
                    dispersion = {Between(5, 30)}
                    [siting]
                    map = false
                    [[plans]]
                    name = "equal_cuts"
                    [[bounds]]
                    sources = "D"
                    min_load = 0
                    max_load = 0
                    {Season("first")}
                    # seasons
                    """).ReplaceLineEndings("\n"),
                "max_growth = inf"
            );
            Bay.Edit("study.toml", "cell_size = 100", Invariant($"cell_size = {Cell}"));
            Bay.Edit("study.toml", "decay = 0.1", Invariant($"decay = {Between(0, 0.2)}"));
            Bay.Files.Write("tide.csv", Invariant($"constituent,amplitude (m),phase (deg)\nM2,{Between(0.3, 1.2)},40\n"));
            double[] shore = [Between(3800, 4400), -100, 5100, -100, 5100, 3100, Between(3800, 4400), 3100, Between(3700, 4500), 1500];
            Bay.Layer("domain.geojson", ("{}", Ring(0, 0, 5000, 0, 5000, 3000, 0, 3000)));
            Bay.Layer("land.geojson", ("{}", Ring(shore)));
            Bay.Layer("open.geojson", ("{}", $$"""{"type":"LineString","coordinates":[{{SmallBay.Points(dx, dy, dx, 3000 + dy)}}]}"""));
            Bay.Layer(
                "zones.geojson",
                ("""{"name":"west","class":"II"}""", Ring(-100, -100, 1730, -100, 1730, 3100, -100, 3100)),
                ("""{"name":"east","class":"III"}""", Ring(1200, -100, 3460, -100, 3460, 3100, 1200, 3100))
            );
            (double X, double Y)[] corners = [(0, 0), (5000, 0), (0, 3000), (5000, 3000)];
            Bay.Table("depths.csv", "x,y,depth", [.. corners.Select(at => (at.X + dx, at.Y + dy, Invariant($"{Between(2, 9)}")))]);
            Bay.Table("points.csv", "x,y,name", [.. LoadedBay.Points.Select(point => (point.X + dx, point.Y + dy, point.Name))]);
            (double X, double Y)[] stations = [(400, 500), (3600, 400), (3600, 2600), (500, 2500)];
            Bay.Table(
                "monitoring.csv",
                "x,y,station,inorganic nitrogen (mg/L)",
                [.. stations.Select((at, k) => (at.X + dx, at.Y + dy, Invariant($"M{k},{Between(0.12, 0.24)}")))]
            );
            sources = [.. Enumerable.Range(0, 4).Select(k => (k < 2 ? 3650 : Between(2100, 2500), Between(1100, 1900), Between(0, 5)))];
            Discharge([Between(50, 900), Between(50, 900), Between(50, 900), 0]);
        }

        public SmallBay Bay { get; }

        public string Season(string name) =>
            Invariant($"""
                [[seasons]]
                name = "{name}"
                flow_factor = {Between(0.2, 4)}
                load_factor = {Between(0.5, 2)}
                wind_speed = {Between(0, 6)}
                wind_direction = {Between(0, 360)}
                """);

        public void Discharge(double[] loads) =>
            Bay.Table(
                "sources.csv",
                "x,y,id,flow (m3/s),inorganic nitrogen (t/a)",
                [.. sources.Select((at, k) => (at.X + dx, at.Y + dy, Invariant($"{"ABCD"[k]},{at.Flow},{loads[k]}")))]
            );

        /// <summary>To the three sources that there are today, together (t/a).</summary>
        public double Allowed() => Bay.Allocate().Loads("equal_cuts")[..3].Sum();

        public void Dispose() => Bay.Dispose();

        private double Between(double low, double high) => Math.Round(low + (high - low) * random.NextDouble(), 3);

        private string Ring(params double[] xy) => SmallBay.Ring([.. xy.Select((value, k) => value + (k % 2 == 0 ? dx : dy))]);
    }
}
