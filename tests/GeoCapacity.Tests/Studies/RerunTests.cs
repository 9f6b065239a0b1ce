using GeoCapacity.Publishing.Running;
using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Steps;

namespace GeoCapacity.Tests.Studies;

public sealed class RerunTests : IDisposable
{
    private readonly SmallBay bay = new(SmallBay.WithTide.Replace("cell_size = 100", "cell_size = 300", StringComparison.Ordinal));

    [Fact]
    [Thorough]
    public void A_changed_load_reruns_transport_but_not_the_tide_and_a_changed_flow_reruns_both()
    {
        bay.Run();
        var before = Mean();
        bay.Edit("sources.csv", "2,100", "2,200");
        var said = bay.Run().Errors;
        Assert.Contains("Tide (cached)", said, StringComparison.Ordinal);
        Assert.Contains("Transport: done", said, StringComparison.Ordinal);
        Near.Relative(2 * before, Mean(), 5e-3);
        bay.Edit("sources.csv", "2,200", "3,200");
        Assert.Contains("Tide: done", bay.Run().Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stopped_run_writes_no_results_and_the_next_goes_on_from_its_finished_steps()
    {
        using var stop = new CancellationTokenSource();
        var options = new RunOptions
        {
            Cancel = stop.Token,
            Progress = progress =>
            {
                if (progress is { Work.Key: "step.transport", Share: > 0 })
                    stop.Cancel();
            },
        };
        Assert.ThrowsAny<OperationCanceledException>(() => new StudyRunner(bay.Files["study.toml"], options).Run());
        Assert.False(File.Exists(bay.Result("summary.json")));
        Assert.Contains("Tide (cached)", bay.Run().Errors, StringComparison.Ordinal);
        bay.Run("--out", bay.Files["whole"]);
        Assert.Equal(File.ReadAllText(bay.Files["whole/summary.json"]), File.ReadAllText(bay.Result("summary.json")));
    }

    [Fact]
    public void A_damaged_cache_is_worked_out_again()
    {
        bay.Run();
        var before = File.ReadAllText(bay.Result("summary.json"));
        foreach (
            var file in Directory
                .GetFiles(bay.Result(".cache"), "*-*")
                .Where(file => file.EndsWith(".data", StringComparison.Ordinal) || file.Contains("grid-", StringComparison.Ordinal))
        )
        {
            var bytes = File.ReadAllBytes(file);
            bytes[bytes.Length / 2] ^= 1;
            File.WriteAllBytes(file, bytes);
        }

        Assert.Matches("(?s)Grid: done.*Tide: done", bay.Run().Errors);
        Assert.Equal(before, File.ReadAllText(bay.Result("summary.json")));
    }

    [Fact]
    public void A_result_that_the_user_has_changed_is_kept_and_one_that_is_out_of_date_is_removed()
    {
        bay.Run("--until", "capacity");
        File.AppendAllText(bay.Result("study.qgs"), "<!-- my layout -->");
        File.WriteAllText(bay.Result("rasters/mine.tif"), "mine");
        bay.Run("--until", "grid");
        Assert.EndsWith(
            "<!-- my layout -->",
            File.ReadAllText(Assert.Single(Directory.GetFiles(bay.Result("replaced"), "*", SearchOption.AllDirectories))),
            StringComparison.Ordinal
        );
        Assert.Equal(
            ["depth.tif", "mine.tif", "wet_area.tif"],
            Directory.GetFiles(bay.Result("rasters"), "*.tif").Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public void A_second_run_on_one_folder_is_refused()
    {
        using var first = new ResultsFolder(bay.Files["results"]);
        Assert.Contains("Another run", bay.Refusal(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_disk_without_room_for_the_fluxes_is_refused_beforehand() =>
        Assert
            .Throws<InputException>(() => new StepJob([], bay.Files["fluxes"], _ => { }, 1, default).RequireRoom(1L << 60))
            .Findings.Has(Severity.Error, "results.no_room");

    [SkippableFact]
    public void One_tide_given_in_UTC_plus_8_and_in_UTC_gives_the_same_phases()
    {
        bay.Run("--until", "tide");
        var greenwich = SmallBay.Pixels(bay.Result("rasters/tide_M2_phase.tif"));
        Assert.All(greenwich.Values, phase => Assert.Equal(40, phase, 1.0));
        // M2 turns 28.9841° an hour.
        bay.Edit("tide.csv", ",40", ",271.8728");
        bay.Edit("study.toml", "[tide]", "[tide]\ntime_zone = 8");
        bay.Run("--until", "tide");
        Assert.All(SmallBay.Pixels(bay.Result("rasters/tide_M2_phase.tif")), cell => Assert.Equal(greenwich[cell.Key], cell.Value, 0.01));
    }

    [SkippableFact]
    public void Hourly_levels_in_local_time_drive_the_tide_that_they_describe()
    {
        // A 12-hour tide of 0.5 m on a datum 2 m down. A day cannot tell it from M2, whose nodal factor is then 0.96.
        var rows = Enumerable
            .Range(0, 49)
            .Select(hour =>
                FormattableString.Invariant(
                    $"{new DateTime(2024, 3, 1, 8, 0, 0).AddHours(hour):yyyy-MM-dd HH:mm},{200 + 50 * double.CosPi((30.0 * hour - 75) / 180)}"
                )
            );
        bay.Files.Write("levels.csv", "时间,潮位(cm)\n" + string.Join('\n', rows));
        bay.Edit("study.toml", "constants = \"tide.csv\"", "levels = \"levels.csv\"\ntime_zone = 8\nmsl_above_datum = 2");
        bay.Run("--until", "tide");
        Assert.All(
            SmallBay.Pixels(bay.Result("rasters/tide_M2_amplitude.tif")).Values,
            amplitude => Near.Relative(0.5 / 0.964, amplitude, 0.02)
        );
        Assert.Equal("2024-03-01T12:00:00+00:00", (string?)bay.Summary["tide"]!["cycle_start"]);
    }

    public void Dispose() => bay.Dispose();

    private double Mean() => (double)bay.Summary["transport"]!["pollutants"]!["inorganic_nitrogen"]!["mean_concentration"]!["value"]!;
}
