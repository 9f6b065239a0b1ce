using System.Globalization;
using GeoCapacity.Core.Coasts;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Water;
using GeoCapacity.Editing.Starting;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;
using static GeoCapacity.Tests.Support.Basins;

namespace GeoCapacity.Tests.Studies;

public sealed class FirstModelTests : IDisposable
{
    private const string Sanya = "109.475,18.195 109.35,18.295";

    /// <summary>A straight coast along x = 0, with a bay of 10 by 10 km behind a mouth 4 km wide.</summary>
    private static readonly Polygon Window = Box(-100_000, -100_000, 100_000, 100_000), Ocean = Box(0, -100_000, 100_000, 100_000);

    private static readonly Geometry Bay = Shapes.Union([Box(-11_000, -5000, -1000, 5000), Box(-1000, -2000, 0, 2000)]);

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void On_a_straight_coast_the_boundary_is_one_arc_a_bays_width_from_the_mouth()
    {
        var domain = Propose(Shapes.Union([Ocean, Bay]));
        var reach = Math.Sqrt(Bay.Area);
        Assert.Single(Shapes.Lines(domain.OpenBoundary));
        Near.Relative(Math.PI * reach + 4000, domain.OpenBoundary.Length, 0.01);
        Near.Relative(Bay.Area + Math.PI * reach * reach / 2 + 4000 * reach, domain.Water.Area, 0.01);
    }

    [Fact]
    public void The_boundary_keeps_clear_of_an_island_and_off_a_shoal()
    {
        var island = Box(9000, -6000, 11_500, 6000);
        Assert.InRange(Propose(Shapes.Without(Shapes.Union([Ocean, Bay]), island)).OpenBoundary.Distance(island), 1000, 20_000);
        var beyond = Propose(Shapes.Union([Ocean, Bay]), (x, y) => double.Hypot(x, y) < 15_000 ? 2 : 20);
        Assert.All(beyond.Depths, depth => Assert.Equal(20, depth));
    }

    [Fact]
    public void A_neighbouring_inlet_is_taken_in_whole_and_a_pond_is_left_out()
    {
        var (inlet, pond) = (Box(-40_000, 6000, 0, 6500), Box(-900, 2100, -100, 3000));
        var domain = Propose(Shapes.Union([Ocean, Bay, inlet, pond]));
        Assert.True(domain.Outline.Covers(inlet));
        Assert.False(domain.Outline.Intersects(pond));
        Assert.InRange(domain.OpenBoundary.EnvelopeInternal.MinX, -1, 1);
    }

    [Fact]
    public void A_bay_that_opens_onto_a_strait_is_known_to_be_sheltered()
    {
        Assert.InRange(Propose(Shapes.Union([Ocean, Bay])).Sheltered, 0, 0.05);
        Assert.InRange(Propose(Shapes.Union([Box(0, -100_000, 25_000, 100_000), Bay])).Sheltered, 0.4, 1);
        // Where the shoreline's window ends, the sea goes on.
        var near = Box(-30_000, -30_000, 30_000, 30_000);
        Assert.InRange(Propose(Shapes.Common(near, Shapes.Union([Ocean, Bay])), window: near).Sheltered, 0, 0.05);
    }

    [Fact]
    public void The_boundary_stays_within_a_chart_that_ends_near_the_mouth() =>
        Assert.DoesNotContain(double.NaN, Propose(Shapes.Union([Ocean, Bay]), (x, _) => x < 6000 ? 20 : double.NaN).Depths);

    [Fact]
    public void A_mouth_between_islands_closes_the_bay_at_the_straits_behind_them()
    {
        var straits = Shapes.Union([Box(-1000, 4700, 0, 5000), Box(-1000, -5000, 0, -4500)]);
        var (bay, _) = BackStraits.Close(Shapes.Union([Ocean, Bay, straits]), new(0, -2000, 0, 2000))!.Value;
        Assert.InRange(bay.Area, 0.995 * Bay.Area, Bay.Area + straits.Area);
        Assert.Null(BackStraits.Close(Shapes.Without(Ocean, Box(20_000, -2000, 21_000, 2000)), new(0, 0, 20_000, 0)));
    }

    /// <summary>Hainan Island is usually given as 33,900 km², from memory.</summary>
    [Fact]
    public void The_shipped_coast_has_Hainan_at_its_size_and_every_gauge_by_a_shore()
    {
        var crs = CrsCatalogue.ForLocation(111, 19);
        var (land, transform) = (ShippedCoast.Land(crs), CrsTransform.Between(CrsCatalogue.Wgs84, crs, [], null));
        Near.Relative(33_900e6, land.Single(part => part.Contains(new Point(transform.Apply(new Coordinate(109.7, 19.2))))).Area, 0.02);
        var shore = new NetTopologySuite.Operation.Distance.IndexedFacetDistance(new MultiPolygon(land));
        Assert.All(ShippedCoast.Gauges(), gauge => Assert.InRange(shore.Distance(new Point(transform.Apply(gauge.Degrees))), 0, 10_000));
        Assert.DoesNotContain("china-coast", NewStudy.Examples);
    }

    [Theory]
    [InlineData("--mouth 109.4,18.2", "is not two positions")]
    [InlineData("--mouth 500000,2010000 510000,2020000", "is not two positions")]
    [InlineData("--mouth -82.7,27.6 -82.75,27.5", "give land polygons (--shoreline)")]
    [InlineData("--mouth 109.4,18.2 109.4,18.2", "must be 100 m to 300 km apart")]
    [InlineData("--mouth 109.4,18.2 109.3,18.3 --box 109.4,18.2 109.3,18.3", "either --mouth or --box")]
    [InlineData("--mouth 109.4,18.2 109.3,18.3 --tide nowhere", "no such file or folder of tides")]
    public void A_request_that_makes_no_sense_is_refused(string options, string told) => Refused(options, told);

    [Theory, Thorough]
    [InlineData("--mouth 109.475,18.195 109.4,18.6", "is on land")]
    [InlineData("--mouth 109.4,17.5 109.5,17.5", "is at sea")]
    [InlineData("--box 109.4,17.5 109.5,17.6", "holds no shore")]
    [InlineData("--box 109.4,18.7 109.5,18.8", "no sea there")]
    [InlineData("--mouth 120.28,36.045 120.29,36.015", "miss 100 % of the bay")]
    [InlineData($"--mouth {Sanya} --positive down", "--positive up for heights")]
    public void A_place_that_cannot_be_modelled_is_refused(string options, string told) => Refused(options, told);

    [Fact]
    public void A_study_is_never_written_over()
    {
        Directory.CreateDirectory(files["bay"]);
        files.Write("bay/study.toml", "mine");
        Assert.Contains("already has study.toml", Init($"--mouth {Sanya}", files["none.tif"]).Errors, StringComparison.Ordinal);
        Assert.Equal("mine", File.ReadAllText(files["bay/study.toml"]));
    }

    [Theory, Thorough]
    [InlineData("--mouth 18.195,109.475 18.295,109.35", "latitude first")]
    [InlineData("--box 109.35,18.2 109.52,18.32 --lang zh", "东方")]
    public void A_proposed_study_passes_its_check_with_no_water_dropped(string options, string told)
    {
        var outcome = Init(options, MadeUpDepths.Flat(files, 109, 17.8, 1, -12));
        Assert.Contains(told, outcome.Errors, StringComparison.Ordinal);
        var study = File.ReadAllText(files["bay/study.toml"]);
        Assert.All(["GSHHG", "TICON-4", "positive = \"up\"", "\"../bed.asc\""], part =>
            Assert.Contains(part, study, StringComparison.Ordinal)
        );
        var grid = new StudyResults(files["bay/study.toml"], "grid").Summary["grid"]!;
        Assert.Equal(0, (int)grid["dropped_ponds"]!);
        Assert.Equal(12, (double)grid["mean_depth"]!["value"]!, 1e-6);
    }

    [Fact, Thorough]
    public void A_gauge_inside_gives_the_boundary_its_constants_and_is_kept_from_verifying_them()
    {
        var outcome = Init("--mouth 108.628,19.207 108.612,19.100", MadeUpDepths.Flat(files, 108, 18.6, 1, -12));
        Assert.Contains("Dongfang both drives the model", outcome.Errors, StringComparison.Ordinal);
        Assert.Contains("role = \"calibration\"", File.ReadAllText(files["bay/study.toml"]), StringComparison.Ordinal);
        // TICON-4 gives K1 there as 0.54 m at 311°.
        var rows = File.ReadAllLines(files["bay/tide-boundary.csv"]).Select(line => line.Split(',')).Where(row => row[3] == "K1").ToList();
        Assert.InRange(rows.Min(row => double.Parse(row[4], CultureInfo.InvariantCulture)), 0.53, 0.55);
        Assert.InRange(rows.Max(row => double.Parse(row[5], CultureInfo.InvariantCulture)), 310, 312);
    }

    /// <summary>A bay far shorter than the tide's wave rises and falls with the sea outside it.</summary>
    [Fact, Thorough]
    public void One_command_gives_the_tide_of_a_bay_on_another_coast()
    {
        files.Write(
            "land.geojson",
            """
            {"type":"FeatureCollection","features":[{"type":"Feature","properties":{},"geometry":{"type":"Polygon","coordinates":[[
            [-9,39],[-8,39],[-8,40],[-9,40],[-9,39.51],[-8.98,39.51],[-8.98,39.49],[-9,39.49],[-9,39]]]}}]}
            """
        );
        files.Write("tide.csv", "constituent,amplitude (m),phase (deg)\nM2,1,70\n");
        var depths = MadeUpDepths.Flat(files, -9.5, 39, 1, 6);
        const string Mouth = "--mouth -9,39.49 -9,39.51";
        Assert.Contains("--tide", Init(Mouth, depths, "--shoreline", files["land.geojson"]).Errors, StringComparison.Ordinal);
        var outcome = Init($"{Mouth} --run --threads 1", depths, "--shoreline", files["land.geojson"], "--tide", files["tide.csv"]);
        Assert.True(outcome.Code == 0, outcome.Errors);
        Assert.Contains("EPSG:32629", outcome.Output, StringComparison.Ordinal);
        var raster = files["bay/results/rasters/tide_M2_amplitude.tif"];
        var amplitude = Judge.Run("gdallocationinfo", "-valonly", "-wgs84", raster, "-8.99", "39.5");
        Near.Relative(1, double.Parse(amplitude, CultureInfo.InvariantCulture), 0.04);
    }

    private static SeaDomain Propose(Geometry sea, Func<double, double, double>? depth = null, Polygon? window = null) =>
        SeaDomain.Propose(window ?? Window, sea, Bay, Line(0, -2000, 0, 2000), new Formula(depth ?? ((_, _) => 20)), default)!;

    private Outcome Init(string options, string depths, params string[] more) =>
        SmallBay.Command(["init", files["bay"], .. options.Split(' '), "--depths", depths, .. more]);

    private void Refused(string options, string told)
    {
        var outcome = Init(options, MadeUpDepths.Flat(files, 109, 17.8, 1, -12));
        Assert.True(outcome.Code == 2, outcome.Errors);
        Assert.Contains(told, outcome.Errors, StringComparison.Ordinal);
        Assert.False(Directory.Exists(files["bay"]));
    }
}
