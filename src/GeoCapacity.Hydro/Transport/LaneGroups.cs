using GeoCapacity.Core.Threads;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Solves many tracers in groups of a few vectors, which share the reading of the flows and the planning of their steps. Groups run side
/// by side while there are enough of them, because threads that have a group each never wait for one another.
/// </summary>
internal static class LaneGroups
{
    private const int MostVectors = 4;

    /// <param name="solve">Given a group, what it may use, and where to tell its progress.</param>
    public static TResult[] Solve<TLane, TResult>(
        IEnumerable<TLane> lanes,
        Processors processors,
        Action<double> progress,
        Func<TLane[], Processors, Action<double>, TResult[]> solve
    )
    {
        TLane[][] vectors = [.. lanes.Chunk(WideLanes.Count)];
        var waves = (vectors.Length + MostVectors * processors.Threads - 1) / (MostVectors * processors.Threads);
        var count = Math.Min(waves * processors.Threads, vectors.Length);
        TLane[] Group(int k) => [.. vectors[(vectors.Length * k / count)..(vectors.Length * (k + 1) / count)].SelectMany(vector => vector)];
        var tell = SideBySide.Sharing(count, progress);
        var results = SideBySide.Evenly(count, processors.Threads, (group, threads) =>
            solve(Group(group), processors with { Threads = threads }, tell[group])
        );
        return [.. results.SelectMany(group => group)];
    }
}
