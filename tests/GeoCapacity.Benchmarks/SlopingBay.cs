using System.Diagnostics;
using System.Globalization;

namespace GeoCapacity.Benchmarks;

/// <summary>
/// The sloping bay's whole tide step, with its analysis and its fluxes written to disk, beside SFINCS on one thread. SFINCS is run if
/// the variable SFINCS names its program, and otherwise its time is the one in the case's README.
/// </summary>
internal static class SlopingBay
{
    private const string Case = "../shared/cases/sloping-bay";
    private const double PublishedSeconds = 277;

    public static void Run()
    {
        var run = Cases.Prepare("sloping-bay").Tide().Run;
        var reference = File.ReadLines($"{Case}/reference-levels.csv")
            .Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToList();
        var pairs = new List<(double One, double Two, double Apart)>();
        for (var round = 0; round < 5; round++)
        {
            var times = Array.ConvertAll(
                [1, 2],
                threads =>
                {
                    using var fluxes = File.Create(Path.GetTempFileName(), 4096, FileOptions.DeleteOnClose);
                    var (result, seconds) = Cases.Timed(() => run.Execute(fluxes, threads));
                    var errors = result.Probes.Select(
                        (probe, k) =>
                            Math.Sqrt(
                                reference
                                    .Where(row => row[0] >= 86400)
                                    .Average(row => Math.Pow(probe.Level[(int)row[0] / 600] - row[k + 1], 2))
                            )
                    );
                    var rate = run.Tide.Grid.Cells.Length * run.Schedule.End / result.StepSeconds / seconds / 1e6;
                    Console.WriteLine(
                        $"{threads} threads: {seconds:0.00} s, {rate:0} million cell-steps a second, RMS error {string.Join(", ", errors.Select(error => $"{100 * error:0.00}"))} cm"
                    );
                    return seconds;
                }
            );
            // Two virtual processors may be one core. Two separate runs at once show the most that a second thread could give.
            var apart = Cases.Timed(() => Parallel.For(0, 2, _ => run.Execute(Stream.Null, 1))).Seconds / 2;
            pairs.Add((times[0], times[1], apart));
        }

        var program = Environment.GetEnvironmentVariable("SFINCS");
        var theirs = program is null ? PublishedSeconds : Sfincs(program);
        var ours = pairs.Select(pair => pair.One).Median();
        Console.WriteLine(
            $"SFINCS: {theirs:0} s ({(program is null ? "published, from another machine" : "measured here")}); ours {ours:0.00} s, {theirs / ours:0} times as fast"
        );
        Console.WriteLine(
            $"two threads: {pairs.Select(pair => pair.One / pair.Two).Median():0.00} times one; two separate runs at once: {pairs.Select(pair => pair.One / pair.Apart).Median():0.00}"
        );
    }

    private static double Sfincs(string program)
    {
        var folder = Directory.CreateTempSubdirectory("sfincs");
        foreach (var file in Directory.GetFiles($"{Case}/sfincs"))
            File.WriteAllBytes(Path.Combine(folder.FullName, Path.GetFileName(file)), File.ReadAllBytes(file));
        var start = new ProcessStartInfo(Path.GetFullPath(program))
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1" },
        };
        var (_, seconds) = Cases.Timed(() =>
        {
            using var process = Process.Start(start)!;
            var log = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 && File.Exists(Path.Combine(folder.FullName, "sfincs_his.nc"))
                ? log
                : throw new InvalidOperationException(log);
        });
        folder.Delete(recursive: true);
        return seconds;
    }
}
