using System.Diagnostics;
using System.Security.Cryptography;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

public class KillTests
{
    private static readonly int Kills = Effort.Rounds(3, 50);

    [Thorough]
    [Fact]
    public void A_run_that_is_killed_leaves_only_whole_files_and_the_next_equals_one_that_was_not()
    {
        using var bay = new SmallBay(SmallBay.WithTide);
        bay.Edit("study.toml", "cell_size = 100", "cell_size = 200");
        Process Start() =>
            Process.Start(
                new ProcessStartInfo(Daemon.Program, ["run", bay.Files["study.toml"], "--until", "transport", "--lang", "en"])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
        Dictionary<string, string> Finish(string load)
        {
            bay.Table("sources.csv", "x,y,name,flow (m3/s),inorganic nitrogen (t/a)", (3950, 1550, $"river,{load}"));
            using var run = Start();
            var errors = run.StandardError.ReadToEnd();
            run.WaitForExit();
            Assert.True(run.ExitCode == 0, errors);
            return Contents(bay);
        }

        var clock = Stopwatch.StartNew();
        string[] loads = ["2,100", "3,200"];
        var whole = Array.ConvertAll(loads, Finish);
        var (length, random, caught) = (clock.Elapsed / 2, new Random(1), 0);
        for (var kill = 0; caught < Kills; kill++)
        {
            bay.Table("sources.csv", "x,y,name,flow (m3/s),inorganic nitrogen (t/a)", (3950, 1550, $"river,{loads[kill % 2]}"));
            using (var run = Start())
            {
                clock.Restart();
                if (run.WaitForExit(length * random.NextDouble()))
                    length = clock.Elapsed;
                else
                    caught++;
                run.Kill();
                run.WaitForExit();
            }

            Assert.All(Contents(bay), file => Assert.Contains(file.Value, whole.Select(files => files.GetValueOrDefault(file.Key))));
            Assert.Equal(whole[kill % 2], Finish(loads[kill % 2]));
        }
    }

    [Fact]
    public void A_folder_that_cannot_be_written_is_named_before_any_work()
    {
        using var bay = new SmallBay();
        var outcome = bay.Try("--out", bay.Files["study.toml/results"]);
        Assert.Equal(2, outcome.Code);
        Assert.Matches("could not be read or written.*study.toml", outcome.Errors);
    }

    [Thorough]
    [SkippableFact]
    public void A_full_or_read_only_disk_is_named_and_leaves_the_earlier_results_whole()
    {
        using var bay = new SmallBay();
        var disk = Directory.CreateDirectory(bay.Result("")).FullName;
        Skip.IfNot(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "Needs to mount a small disk, as root on Linux.");
        Skip.If(
            Record.Exception(() => Judge.Run("mount", "-t", "tmpfs", "-o", "size=8m", "tmpfs", disk)) is not null,
            "Needs to mount a small disk."
        );
        try
        {
            bay.Run("--until", "capacity");
            var (whole, refusals) = (Contents(bay), 0);
            for (var room = 0; room < 1_000_000; room += 60_000)
            {
                File.WriteAllBytes(bay.Result(".cache/filler"), new byte[new DriveInfo(disk).AvailableFreeSpace - room]);
                var outcome = bay.Try("--until", "capacity");
                Assert.True(
                    outcome.Code == 0 || outcome.Errors.Contains("the disk's free space", StringComparison.Ordinal),
                    outcome.Errors
                );
                Assert.Equal(whole, Contents(bay));
                refusals += outcome.Code == 0 ? 0 : 1;
                File.Delete(bay.Result(".cache/filler"));
                if (Directory.Exists(bay.Result(".cache/results-staging")))
                    Directory.Delete(bay.Result(".cache/results-staging"), recursive: true);
            }

            Assert.InRange(refusals, 5, 17);
            bay.Run("--until", "capacity");
            Judge.Run("mount", "-o", "remount,ro", disk);
            Assert.Contains("the folder's permissions", bay.Refusal());
        }
        finally
        {
            Judge.Run("umount", "--lazy", disk);
        }
    }

    private static Dictionary<string, string> Contents(SmallBay bay) =>
        Directory
            .GetFiles(bay.Result(""), "*", SearchOption.AllDirectories)
            .Where(file => !file.Contains(".cache", StringComparison.Ordinal))
            .ToDictionary(file => file, file => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file))));
}
