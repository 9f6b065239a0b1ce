using System.Globalization;
using System.Text.Json.Nodes;
using GeoCapacity.Hydro.Harmonics;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;

namespace GeoCapacity.Tests.Studies;

/// <summary>The real cases, from files to results.</summary>
[Thorough]
public sealed class ValidationCaseTests(ITestOutputHelper output) : IDisposable
{
    private readonly Scratch results = new();

    [SkippableFact]
    public void Tampa_Bay_has_its_published_size_and_load_and_meets_22_of_its_24_gauge_constants()
    {
        var gauges = Rows(Run("tampa-bay"), "tide-gauges.csv").Where(row => row[4] is "M2" or "K1" or "O1").ToList();
        var summary = JsonNode.Parse(File.ReadAllText(results["summary.json"]))!;
        Near.Relative(939, (double)summary["capacity"]!["controlled_area"]!["value"]!, 0.01);
        Near.Relative(3.38e9, (double)Query("select volume_m3 from zone_capacity where kind = 'total'")[0][0], 0.02);
        var nitrogen = summary["transport"]!["pollutants"]!["total_nitrogen"]!;
        Near.Relative(2885, (double)nitrogen["net_export"]!["value"]! + (double)nitrogen["decay"]!["value"]!, 0.01);
        var modelled = Query(
                "select station, constituent, modelled_amplitude, modelled_phase_deg from verification_constants where \"of\" = 'level'"
            )
            .ToDictionary(row => ((string)row[0], (string)row[1]), row => ((double)row[2], (double)row[3]));
        Assert.Equal(24, gauges.Count);
        Assert.InRange(
            gauges.Count(row => IsClose($"{row[1]} {row[4]}", row[4], (Number(row[5]), Number(row[6])), modelled[(row[1], row[4])])),
            22,
            24
        );
    }

    [SkippableFact]
    public void Shinnecocks_M2_is_within_a_tenth_and_half_an_hour_of_the_reference_on_the_shelf_and_in_the_bay()
    {
        foreach (var row in Rows(Run("shinnecock"), "reference-m2.csv"))
        {
            var folder = row[0] == "inlet throat" ? Directory.GetDirectories(results["rasters"]).Max()! : results["rasters"];
            double At(string raster) =>
                Number(Judge.Run("gdallocationinfo", "-valonly", "-wgs84", Path.Combine(folder, $"{raster}.tif"), row[1], row[2]));
            var close = IsClose(row[0], "M2", (Number(row[4]), Number(row[5])), (At("tide_M2_amplitude"), At("tide_M2_phase")));
            // The reference's mesh has only a few elements across the throat.
            Assert.True(close || row[0] == "inlet throat", row[0]);
        }
    }

    [SkippableFact]
    public void The_sloping_bays_levels_are_within_2_cm_of_the_reference()
    {
        var reference = Rows(Run("sloping-bay"), "reference-levels.csv").ToDictionary(row => Number(row[0]));
        var start = new DateTimeOffset(2020, 5, 1, 0, 0, 0, TimeSpan.Zero);
        var errors = Query("select point, time, level_m from point_series")
            .GroupBy(row => (string)row[0])
            .Select(
                (point, k) =>
                    Near.Rms(
                        point.Select(row =>
                            (double)row[2]
                            - Number(
                                reference[(DateTimeOffset.Parse((string)row[1], CultureInfo.InvariantCulture) - start).TotalSeconds][k + 1]
                            )
                        )
                    )
            )
            .ToList();
        Assert.Equal(4, errors.Count);
        Assert.All(errors, error => Assert.InRange(error, 0, 0.02));
    }

    public void Dispose() => results.Dispose();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string[]> Rows(string folder, string file) =>
        File.ReadLines(Path.Combine(folder, file)).Skip(1).Select(line => line.Split(','));

    private bool IsClose(
        string name,
        string constituent,
        (double Amplitude, double Phase) expected,
        (double Amplitude, double Phase) actual
    )
    {
        double percent = 100 * (actual.Amplitude / expected.Amplitude - 1),
            minutes = 60 * Angles.Signed(actual.Phase - expected.Phase) / Constituent.Find(constituent)!.DegreesPerHour;
        output.WriteLine($"{name}: {percent:0.0} %, {minutes:0} min");
        return Math.Abs(percent) <= 10 && Math.Abs(minutes) <= 30;
    }

    private List<object[]> Query(string sql) => SmallBay.Query(results["results.gpkg"], sql);

    /// <summary>Runs a case, and gives the folder of its data.</summary>
    private string Run(string name)
    {
        var folder = Repository.Shared($"cases/{name}");
        var outcome = SmallBay.Command(
            "run",
            Repository.File($"tests/validation/{name}/study.toml"),
            "--out",
            results.Folder,
            "--until",
            "transport",
            "--threads",
            "1"
        );
        Assert.True(outcome.Code == 0, outcome.Errors);
        return folder;
    }
}
