using GeoCapacity.Studies;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Tests.Library;

public class LibraryTests
{
    private static readonly Pollutant Nitrogen = Pollutant.InorganicNitrogen;
    private static readonly StudyOptions InMemory = new() { WriteFiles = false, Threads = 1 };

    [Fact]
    public void A_plan_s_loads_are_typed_and_the_responses_give_what_a_forward_run_of_other_loads_does()
    {
        using var bay = LoadedBay.With("[siting]\nmap = false");
        var steps = new List<StudyStep>();
        var run = Study.Load(bay.Files["study.toml"]).Run(InMemory with { Begun = steps.Add, Until = StudyStep.Allocation });
        Assert.Equal(
            [StudyStep.Grid, StudyStep.Quality, StudyStep.Capacity, StudyStep.Tide, StudyStep.Transport, StudyStep.Allocation], steps
        );
        Assert.False(File.Exists(bay.Result("summary.json")));

        var today = run.Allocation!.Plans["today"];
        Assert.Equal(1800, today.Total(Nitrogen).TonnesPerYear, 9);
        Assert.Equal(900e6 / (365 * 86400), today.Loads(Pollutant.Named("无机氮")).BySource["A"].GramsPerSecond, 9);
        Assert.Equal(PlanStatus.Fails, today.Status(Nitrogen));
        Assert.NotEmpty(run.Allocation.Responses.FailingPlaces(today.Loads(Nitrogen)));
        Assert.Empty(run.Allocation.Responses.FailingPlaces(run.Allocation.Plans["equal_cuts"].Loads(Nitrogen)));
        Assert.Contains("inorganic_nitrogen", Assert.Throws<ArgumentException>(() => today.Total(Pollutant.CodMn)).Message);
        Assert.Throws<ArgumentException>(() => today.Loads(Nitrogen).With("Z", default));
        Assert.Throws<ArgumentOutOfRangeException>(() => today.Loads(Nitrogen).With("A", new(-1)));

        var field = run.Allocation.Responses.Evaluate(today.Loads(Nitrogen).With("A", Load.FromTonnesPerYear(100)));
        Assert.Equal("mg/L", field.Unit);
        bay.Discharge(100, 600, 300);
        foreach (var (point, share) in LoadedBay.Points.Zip(bay.Modelled()))
            Near.Relative(share * point.Limit, field.At(new(SmallBay.West + point.X, SmallBay.South + point.Y)), 0.02);
    }

    [Fact]
    public void A_study_is_built_without_a_file_and_a_change_leaves_the_first_as_it_was()
    {
        using var bay = new SmallBay();
        File.Delete(bay.Files["study.toml"]);
        var study = Study
            .Create(Path.GetDirectoryName(bay.Files["study.toml"])!)
            .With("name", "\"湾\" \\ #1")
            .With(
                "grid",
                new Dictionary<string, object> { ["domain"] = "domain.geojson", ["shoreline"] = "land.geojson", ["cell_size"] = 100 }
            )
            .Add("depths", new Dictionary<string, object> { ["file"] = "depths.csv", ["crs"] = "EPSG:32649" });
        float Depth(Study one) => one.Run(InMemory).Rasters["depth"].At(new(SmallBay.West + 1550, SmallBay.South + 1550));

        Assert.Equal(2 + 1.55 + 1, Depth(study.With("depths[1].msl_above_datum", 1)), 0.01);
        Assert.Equal(2 + 1.55, Depth(study), 0.01);
        Assert.Equal("0 m", study.Check().Defaults["depths.msl_above_datum"]);
        study.Run();
        Assert.Equal("\"湾\" \\ #1", (string?)bay.Summary["study"]);
        Assert.False(File.Exists(bay.Files["study.toml"]));
    }

    [Fact]
    public void Bad_input_is_refused_with_every_fault_in_both_languages()
    {
        using var bay = new SmallBay();
        var study = Study.Load(bay.Files["study.toml"]).With("grid.cell_sise", 50).With("monitoring.file", "absent.csv");
        var faults = Assert.Throws<InputException>(() => study.Check()).Findings.Where(one => one.Severity == Severity.Error).ToList();
        Assert.Contains(faults, fault => fault.Text.En.Contains("cell_size", StringComparison.Ordinal));
        Assert.Contains(faults, fault =>
            fault.Place!.File.EndsWith("absent.csv", StringComparison.Ordinal) && fault.Text.Zh != fault.Text.En
        );
    }

    [Fact]
    public async Task A_run_tells_its_progress_and_stops_when_it_is_cancelled()
    {
        using var bay = new SmallBay(SmallBay.WithTide);
        using var stop = new CancellationTokenSource();
        var watcher = new Watcher(stop);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Study.Load(bay.Files["study.toml"]).RunAsync(InMemory, watcher, stop.Token)
        );
        Assert.Equal("step.tide", watcher.Told[^1].Work.Key);
        Assert.Contains(watcher.Told, told => told is { Work.Key: "step.grid", Share: 1 });
    }

    [Fact]
    public void A_mixing_zone_and_its_allowable_load_are_those_that_the_results_hold()
    {
        const string Keys = "flow = 50000\ncurrent = 0.3\ncurrent_bearing = 0\nconcentrations = { inorganic_nitrogen = 15 }\n"
            + "backgrounds = { inorganic_nitrogen = 0.1 }";
        using var bay = new SmallBay(SmallBay.Core + "[assessment]\nmethod = \"analytic\"\n" + OutfallBay.Site("pipe", 2500, 1500, Keys));
        var outfall = Assert.Single(Study.Load(bay.Files["study.toml"]).Run(InMemory).Outfalls);
        var results = bay.Compute("outfall");
        Assert.True(outfall.MixingZone!.Contains(new Point(outfall.Position)));
        Assert.Equal(results.Numbers("select area_km2 from mixing_zones")[0], outfall.MixingZoneSquareKilometres);
        Assert.Equal(results.Numbers("select allowable_t_a from allowable_loads")[0], outfall.AllowableLoads[Nitrogen].TonnesPerYear);
    }

    private sealed class Watcher(CancellationTokenSource stop) : IProgress<Progress>
    {
        public List<Progress> Told { get; } = [];

        public void Report(Progress value)
        {
            Told.Add(value);
            if (value is { Work.Key: "step.tide", Share: > 0 })
                stop.Cancel();
        }
    }
}
