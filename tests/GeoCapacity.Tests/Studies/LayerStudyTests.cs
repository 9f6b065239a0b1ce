using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.StudyFiles;
using GeoCapacity.Domains.Verification;
using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Settings;
using static System.FormattableString;

namespace GeoCapacity.Tests.Studies;

public class LayerStudyTests
{
    private const string Stratified = "depth,temperature,salinity\n0,28,28\n7,24,33\n";

    [Fact]
    public void A_rivers_load_rides_on_the_surface_and_each_way_of_judging_reads_its_own_layers()
    {
        using var bay = Layered(new SmallBay(SmallBay.WithTide + "[water_column]\n"));
        var results = bay.Compute("transport");
        double At(string raster) => results.Pixels($"inorganic_nitrogen_modelled{raster}")[(3300, 1500)];
        Assert.True(At("_surface") > 1.2 * At("_bed"));
        Assert.Equal(At("_surface"), At(""));
        bay.Edit("study.toml", "[water_column]", "[water_column]\njudged_by = 'bed'");
        results = bay.Compute("transport");
        Assert.Equal(At("_bed"), At(""));
        bay.Edit("study.toml", "'bed'", "'layer'");
        Assert.Contains("give both", bay.Refusal());
        bay.Edit("study.toml", "'layer'", "'layer'\njudged_layer = 2");
        results = bay.Compute("transport");
        Assert.Equal(results.Pixels("layers/inorganic_nitrogen_modelled_layer2")[(3300, 1500)], At(""));
        var nitrogen = results.Summary["transport"]!["pollutants"]!["inorganic_nitrogen"]!;
        Near.Relative(100, (double)nitrogen["net_export"]!["value"]!, 0.02);
    }

    [Fact]
    public void The_greatest_plan_brings_the_worst_layer_to_its_limit_and_no_layer_over()
    {
        using var bay = Layered(
            LoadedBay.With("[water_column]\nprofile = 'profile.csv'\n[[plans]]\nname = 'most'\nobjective = 'greatest_total'", "margin = 0")
        );
        bay.Files.Write("profile.csv", Stratified);
        bay.Discharge(3000, 2000, 1000);
        var results = bay.Allocate();
        var loads = results.Loads("most");
        Assert.NotEmpty(results.Pixels("inorganic_nitrogen_allowable_load"));
        bay.Discharge(loads[0], loads[1], loads[2]);
        results = bay.Compute("transport");
        var shares =
            from layer in Enumerable.Range(1, 4)
            let pixels = results.Pixels($"layers/inorganic_nitrogen_modelled_layer{layer}")
            from point in LoadedBay.Points
            select pixels.MinBy(pixel => double.Hypot(pixel.Key.X - point.X, pixel.Key.Y - point.Y)).Value / point.Limit;
        Assert.InRange(shares.Max(), 0.97, 1.03);
    }

    [Theory]
    [Thorough]
    [InlineData("temperature_rise = 10\nsalinity_rise = 0", "surface", "bed")]
    [InlineData("salinity_rise = 10\nport_angle = 45", "bed", "surface")]
    public void Warm_water_spreads_at_the_surface_and_brine_on_the_bed(string effluent, string more, string less)
    {
        using var bay = Layered(
            OutfallBay.Tidal(
                OutfallBay.Site("A", 2500, 1500, $"flow = 400000\nports = 4\n{effluent}")
                    + "[assessment]\nmethod = 'model'\ncell_size = 100\nradius = 300\nlimits = { salinity_rise = 1 }"
            )
        );
        bay.Run();
        double Area(string where) =>
            bay.Numbers($"select area_km2 from outfall_areas where threshold = 1 and threshold_of = 'Increment{where}'").Single();
        Assert.True(Area($" at the {more}") > 0.01 + 2 * Area($" at the {less}"));
        Assert.InRange(Area(""), Area($" at the {more}"), 12);
        Assert.Single(Directory.GetFiles(bay.Result("figures"), "outfall1_section_*.png"));
    }

    [SkippableFact]
    public void A_chosen_layer_gives_its_own_current_to_the_series_and_the_animation()
    {
        using var bay = Layered(
            OutfallBay.Channel("[output]\nlayer = 10\nanimation_days = 0.1\npoints = { file = 'points.csv', crs = 'EPSG:32649' }"),
            10
        );
        bay.Table("points.csv", "x,y,name", (4100, 1100, "P"));
        bay.Run("--until", "tide", "--threads", "1");
        Assert.Equal(Speed(0.95), bay.Numbers("select speed_m_s from point_series")[^1], 0.03 * 0.3);
        var frames = Judge.Run("gdallocationinfo", "-valonly", "-geoloc", $"NETCDF:{bay.Result("fields.nc")}:u", "504100", "2201100");
        Assert.Equal(Speed(0.95), double.Parse(frames.Split('\n')[0], System.Globalization.CultureInfo.InvariantCulture), 0.03 * 0.3);
        bay.Edit("study.toml", "layer = 10", "layer = 11");
        Assert.Contains("There is no layer 11", bay.Refusal());
    }

    [Fact]
    public void Currents_are_verified_at_their_own_depths()
    {
        using var bay = Layered(OutfallBay.Channel("[[observations]]\nfile = 'meter.csv'\ncrs = 'EPSG:32649'"), 10);
        bay.Table(
            "meter.csv",
            "x,y,station,层次,time (h),u (m/s),v (m/s)",
            [
                .. from layer in ((string Name, double Speed)[])[("0.2H", Speed(0.2)), ("底层", Speed(0.95)), ("垂线平均", 0.3)]
                from hour in Enumerable.Range(24, 13)
                select (4100.0, 1100.0, Invariant($"M,{layer.Name},{hour},{layer.Speed},0")),
            ]
        );
        var record = new StudyRecord([]);
        var run = StudyOpening.Read(bay.Files["study.toml"], record, new());
        run.Check(new(new(), new(null, record.Findings)));
        var step = run.Results.Get<TidePlans>().Seasons[0];
        var meters = Comparison.All(step, step.Run.Execute(Stream.Null, new(1), _ => { }, default), []);
        Assert.Equal(["M (0.2H)", "M (底层)", "M"], meters.Select(meter => meter.Observation.Name));
        Assert.All(meters, meter => Assert.InRange(meter.Rms, 0, 0.03 * 0.3));
        bay.Edit("meter.csv", "0.2H", "3");
        Assert.Contains("层次 is “3”", bay.Refusal());
    }

    [Theory]
    [InlineData(Stratified, "Set `layers = 10`")]
    [InlineData("depth,temperature,salinity\n0,28,32\n7,28,32.01\n", "a depth-averaged model serves")]
    public void Check_advises_layers_where_the_tide_cannot_mix_the_water(string profile, string advice)
    {
        using var bay = new SmallBay(SmallBay.WithTide + "[water_column]\nprofile = 'profile.csv'");
        bay.Files.Write("profile.csv", profile);
        var said = SmallBay.Command("check", bay.Files["study.toml"]).Output;
        Assert.Contains(advice, said);
        // The tide fills 4,050 m of bay through a mouth 3 m deep: a·ω·L/h.
        Assert.Contains("about 0.15 m/s", said);
    }

    [Fact]
    [Thorough]
    public void A_release_gives_tracks_and_times_and_one_on_land_is_refused()
    {
        using var bay = new SmallBay(
            SmallBay.WithTide
                + "[[releases]]\nname = 'all'\nparticles = 200\n[[releases]]\nname = 'head'\nparticles = 200\nposition = [503900, 2201500]\nposition_crs = 'EPSG:32649'"
        );
        var results = bay.Compute("tide");
        var days = results.Numbers("select residence_d from particle_times");
        Assert.True(days[1] > 1.2 * days[0]);
        Assert.Equal([400.0, 100], results.Numbers("select count(*) from particles union all select count(*) from particle_tracks"));
        bay.Edit("study.toml", "503900", "504900");
        Assert.Contains("head", bay.Refusal());
    }

    [Fact]
    public void The_cooling_water_example_is_sound_and_is_told_to_keep_its_layers()
    {
        using var scratch = new Scratch();
        SmallBay.Command("init", scratch.Folder, "--example", "cooling-water");
        Assert.Contains("keep the layers", SmallBay.Command("check", scratch["study.toml"]).Output);
    }

    /// <summary>The logarithmic profile of 0.3 m/s in 5 m of water with n = 0.015.</summary>
    private static double Speed(double sigma) =>
        0.3 * (1 + Math.Sqrt(9.81) * 0.015 / Math.Pow(5, 1.0 / 6) / 0.4 * (1 + Math.Log(1 - sigma)));

    private static SmallBay Layered(SmallBay bay, int layers = 4)
    {
        bay.Edit("study.toml", "[grid]\ncell_size = 100", $"layers = {layers}\n[grid]\ncell_size = 200");
        return bay;
    }
}
