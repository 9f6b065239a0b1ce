using GeoCapacity.Core.Threads;

namespace GeoCapacity.Workflow.Steps;

/// <summary>What every step works with.</summary>
internal sealed record RunContext(RunOptions Options, StepCache Cache)
{
    public CancellationToken Cancel => Options.Cancel;

    /// <summary>For work that has no results folder. Its cache is the team's, or else lasts only as long as it does.</summary>
    public static T InScratch<T>(RunOptions options, Findings findings, Func<RunContext, T> work)
    {
        var scratch = options.Team is null ? Directory.CreateTempSubdirectory("geocapacity-") : null;
        try
        {
            return work(new(options, new(scratch?.FullName ?? options.Team!.Cache, findings) { Shared = scratch is null }));
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }

    /// <summary>Does a piece of work and shows its progress, unless the cache has its result. See <see cref="StepCache.Get"/>.</summary>
    public Cached<T> Compute<T>(string name, Text title, StepInput<T> input)
    {
        var result = Cache.Get(name, input, (findings, attachment) =>
        {
            Options.Progress(new(title, 0));
            return new(findings, attachment, share => Options.Progress(new(title, Math.Min(share, 0.999))), Options.Threads, Cancel);
        });
        Options.Progress(new(title, 1, result.Reused));
        Cancel.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>
    /// Independent pieces of work, whose long steps are cached. They run side by side, or in a team among its processes: see
    /// <see cref="Teamwork"/>. Their findings and their progress are told as if they had run in turn.
    /// </summary>
    /// <param name="group">A name that no other group of the run has.</param>
    /// <param name="work">Given a part, its number and a context. It may change and tell things only through that context.</param>
    public TResult[] Each<TPart, TResult>(string group, IReadOnlyList<TPart> parts, Func<TPart, int, RunContext, TResult> work)
    {
        if (Options.Team is { } team)
        {
            var own = (parts.Count > 1 ? team.Share(group, parts.Count) : []).ToDictionary(k => k, k => work(parts[k], k, this));
            return [.. parts.Select((part, k) => own.TryGetValue(k, out var done) ? done : work(part, k, this))];
        }

        var (caches, turns) = (parts.Select(_ => Cache.Apart()).ToList(), new ProgressInTurn(parts.Count, Options.Progress));
        TResult Do(int k, int threads)
        {
            var result = work(parts[k], k, new(Options with { Threads = threads, Progress = told => turns.Tell(k, told) }, caches[k]));
            turns.Finish(k);
            return result;
        }

        try
        {
            return SideBySide.Evenly(parts.Count, Options.Threads, Do);
        }
        finally
        {
            caches.ForEach(Cache.Rejoin);
        }
    }

    /// <summary>The same for two pieces of different kinds.</summary>
    public (TFirst, TSecond) Both<TFirst, TSecond>(string group, Func<RunContext, TFirst> first, Func<RunContext, TSecond> second)
    {
        var both = Each<bool, object?>(group, [true, false], (isFirst, _, own) => isFirst ? first(own) : second(own));
        return ((TFirst)both[0]!, (TSecond)both[1]!);
    }
}
