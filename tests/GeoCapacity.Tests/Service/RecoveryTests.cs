using System.Diagnostics;
using System.Text.Json.Nodes;
using GeoCapacity.Service;
using GeoCapacity.Service.Storage;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Service;

/// <summary>A service on one machine, when it or its jobs are stopped.</summary>
public sealed class RecoveryTests : IDisposable
{
    private readonly Scratch scratch = new();

    /// <summary>Its tide takes far longer than any of these tests waits.</summary>
    private readonly SmallBay endless = new(
        SmallBay
            .WithTide.Replace("spin_up_days = 0.5", "spin_up_days = 30", StringComparison.Ordinal)
            .Replace("cell_size = 100", "cell_size = 25", StringComparison.Ordinal)
    );

    public void Dispose()
    {
        scratch.Dispose();
        endless.Dispose();
    }

    [Thorough]
    [SkippableFact]
    public async Task A_killed_service_leaves_no_process_and_its_job_resumes_from_its_cached_steps()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Needs /proc.");
        using var bay = new SmallBay(SmallBay.WithTide);
        string job;
        int[] children;
        using (var first = Daemon.Serve(scratch["data"], "--lease", "2"))
        {
            using var caller = new ServiceClient(first.Url);
            job = await caller.Start("run-study", ServiceClient.Study(bay));
            // On this thread and by the cache's file, since a busy thread pool could let the job finish meanwhile.
            bool IsCached() =>
                Directory.EnumerateFiles(scratch["data"], "tide*", SearchOption.AllDirectories).Any(file => !Path.HasExtension(file));
            Assert.True(SpinWait.SpinUntil(IsCached, TimeSpan.FromMinutes(3)));
            children = first.Children;
        }

        await Daemon.Until(() => !Daemon.IsAlive(children.Single()));
        using var second = Daemon.Serve(scratch["data"], "--lease", "2");
        using var client = new ServiceClient(second.Url);
        var summary = JsonNode.Parse(await client.Download((await client.Success(job))["summary"]))!;
        Assert.Contains(second.Events(4), step => (string?)step["Step"] == "Tide (cached)");
        bay.Run("--until", "transport", "--threads", "1");
        Assert.True(JsonNode.DeepEquals(bay.Summary["transport"], summary["transport"]));
    }

    [SkippableFact]
    public async Task A_job_that_is_killed_or_dismissed_ends_alone_and_quick_ones_do_not_wait_for_it()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Needs /proc.");
        using var service = Daemon.Serve(scratch["data"], "--max-queue", "1");
        using var client = new ServiceClient(service.Url);
        var first = await client.Start("run-study", ServiceClient.Study(endless));
        await Daemon.Until(() => service.Children.Length > 0);
        Assert.Equal((404, "result-not-ready"), (await client.Get($"{first}/results")).Problem);
        Assert.Equal(200, (await client.Execute("box-capacity", ServiceClient.Box(5))).Status);
        var second = await client.Start("run-study", ServiceClient.Study(endless));
        Assert.Equal((429, "queue-full"), (await client.Execute("run-study", ServiceClient.Study(endless))).Problem);

        Process.GetProcessById(service.Children.Single()).Kill();
        Assert.Equal((500, "job-died"), (await client.Results(first)).Problem);
        await Daemon.Until(() => service.Children.Length > 0);
        await client.Send(HttpMethod.Delete, second);
        await Daemon.Until(() => service.Children.Length == 0);
        Assert.Equal("dismissed", (string?)(await client.Get(second)).Body["status"]);
    }

    [Thorough]
    [Theory]
    [InlineData("--max-time", "0.02", "out-of-time")]
    [InlineData("--max-memory", "64", "bad-input")]
    public async Task A_job_over_a_limit_fails_and_in_time_expires(string limit, string value, string type)
    {
        using var service = Daemon.Serve(scratch["data"], limit, value, "--keep", "0.00007", "--lease", "8");
        using var client = new ServiceClient(service.Url);
        var job = await client.Start("run-study", ServiceClient.Study(endless));
        Assert.Equal((422, type), (await client.Results(job)).Problem);
        await Daemon.Until(async () => (await client.Get(job)).Status == 404);
        Assert.Empty(Directory.GetDirectories(scratch["data/jobs"]));
    }

    [Fact]
    public async Task A_worker_that_was_taken_for_dead_cannot_finish_the_job()
    {
        var settings = new WorkerSettings { Data = new("", scratch["data"]) };
        var store = new JobStore(new(settings, new(settings)));
        var job = new Job();
        await store.Add(job, 1);
        var stale = (await store.Claim(job.Id))!;
        Assert.Null(await store.Claim(job.Id));
        Assert.Empty(await store.ReleaseLapsed(600));
        Assert.Equal([job.Id], await store.ReleaseLapsed(-1));
        var fresh = (await store.Claim(job.Id))!;
        Assert.False(await store.Beat(stale));
        Assert.Null(await store.Finish(stale, null));
        Assert.Equal(2, (await store.Finish(fresh, null))!.Attempt);
        Assert.Null(await store.Finish(fresh, null));
        Microsoft.Data.Sqlite.SqliteConnection.ClearAllPools();
    }

    [Fact]
    public void A_folder_that_holds_the_users_own_jobs_is_refused()
    {
        Directory.CreateDirectory(scratch["jobs"]);
        Assert.Contains("Choose another", SmallBay.Command("serve", "--data", scratch.Folder, "--urls", "http://127.0.0.1:0").Errors);
    }
}
