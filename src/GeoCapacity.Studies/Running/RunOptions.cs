using GeoCapacity.Core.Wording;
using GeoCapacity.Hydro.Machine;
using GeoCapacity.Studies.Caching;

namespace GeoCapacity.Studies.Running;

/// <summary>The steps of a study, in order.</summary>
internal enum Step
{
    Grid,
    Quality,
    Capacity,
    Tide,
    Transport,
}

/// <summary>How far a piece of work has got, from 0 to 1.</summary>
internal sealed record Progress(Text Work, double Share, bool Reused = false);

/// <summary>How to run a study.</summary>
internal sealed record RunOptions
{
    /// <summary>Null for <c>results</c> beside the study file.</summary>
    public string? Folder { get; init; }

    /// <summary>The last step to run; null for all.</summary>
    public Step? Until { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Of the maps and the QGIS project.</summary>
    public Language Language { get; init; }

    public Action<Progress> Progress { get; init; } = _ => { };

    /// <summary>Told the findings once the inputs have been checked, before any long work.</summary>
    public Action<IReadOnlyList<Core.Diagnostics.Finding>> Checked { get; init; } = _ => { };

    public CancellationToken Cancel { get; init; }
}

/// <summary>What every step works with.</summary>
internal sealed record Workshop(RunOptions Options, StepCache Cache)
{
    public Processors Processors => new(Options.Threads);

    public CancellationToken Cancel => Options.Cancel;

    /// <summary>A cached piece of work that shows its progress. See <see cref="StepCache.Get"/>.</summary>
    public Cached<T> Do<T>(string name, Text title, object?[] inputs, Func<Job, T> work)
    {
        var result = Cache.Get(name, inputs, (findings, attachment) =>
        {
            Options.Progress(new(title, 0));
            return work(new(findings, attachment, share => Options.Progress(new(title, Math.Min(share, 0.999)))));
        });
        Options.Progress(new(title, 1, result.Reused));
        Cancel.ThrowIfCancellationRequested();
        return result;
    }
}

/// <param name="Attachment">A path at which the work may keep a large file.</param>
internal sealed record Job(Core.Diagnostics.Findings Findings, string Attachment, Action<double> Report);
