namespace GeoCapacity.Workflow.Steps;

/// <summary>
/// All that a piece of cached work depends on. The record is the cache's key, and the work is its method, so the work can use nothing
/// that the key leaves out.
/// </summary>
internal abstract record StepInput<TResult>
{
    /// <summary>Whether the work takes seconds at most, so that a front end may do it unasked.</summary>
    public virtual bool IsQuick => false;

    public abstract TResult Compute(StepJob job);
}

/// <summary>A result of cached work. In another's input it is known by its key, and not by its contents.</summary>
internal interface IKeyed
{
    string Key { get; }
}

/// <summary>A result, and the large file that its work wrote beside it, if any.</summary>
internal sealed record Cached<T>(T Value, string Key, bool Reused, string Attachment) : IKeyed;

/// <summary>The means with which cached work is done. None of them changes its result.</summary>
/// <param name="Findings">They are told again whenever the result is reused.</param>
/// <param name="Attachment">A path at which the work may keep a large file.</param>
internal sealed record StepJob(Findings Findings, string Attachment, Action<double> Report, int Threads, CancellationToken Cancel)
{
    /// <summary>Refuses, before any is written, an attachment that its disk has no room for.</summary>
    public void RequireRoom(long bytes)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(Attachment))!;
        // Windows cannot say how full a network share is.
        if (folder.StartsWith(@"\\", StringComparison.Ordinal))
            return;
        var free = new DriveInfo(folder).AvailableFreeSpace;
        if (free < 1.1 * bytes)
            throw new InputException(new(folder), Say.Text("results.no_room", bytes / 1e9, free / 1e9));
    }
}
