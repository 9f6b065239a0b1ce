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

    /// <summary>Independent pieces of work, whose long steps are cached. See <see cref="Teamwork"/>.</summary>
    /// <param name="group">A name that no other group of the run has.</param>
    public TResult[] Each<TPart, TResult>(string group, IReadOnlyList<TPart> parts, Func<TPart, int, TResult> work)
    {
        var own = (parts.Count > 1 ? Options.Team?.Share(group, parts.Count) ?? [] : []).ToDictionary(k => k, k => work(parts[k], k));
        return [.. parts.Select((part, k) => own.TryGetValue(k, out var done) ? done : work(part, k))];
    }
}
