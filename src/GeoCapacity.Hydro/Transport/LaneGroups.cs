using System.Runtime.ExceptionServices;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Solves many tracers, a vector's worth at a time. Groups run side by side while there are enough of them, because threads that have
/// a group each never wait for one another.
/// </summary>
internal static class LaneGroups
{
    /// <param name="solve">Given a group, what it may use, and where to tell its progress.</param>
    public static TResult[] Solve<TLane, TResult>(
        IEnumerable<TLane> lanes,
        Processors processors,
        Action<double> progress,
        Func<TLane[], Processors, Action<double>, TResult[]> solve
    )
    {
        TLane[][] groups = [.. lanes.Chunk(WideLanes.Count)];
        var (done, results) = (new double[groups.Length], new TResult[groups.Length][]);
        void Tell(int group, double share)
        {
            lock (done)
            {
                done[group] = share;
                progress(done.Average());
            }
        }

        foreach (var wave in Enumerable.Range(0, groups.Length).Chunk(processors.Threads))
        {
            var each = processors with { Threads = processors.Threads / wave.Length };
            try
            {
                Parallel.ForEach(wave, group => results[group] = solve(groups[group], each, share => Tell(group, share)));
            }
            catch (AggregateException failures)
            {
                ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            }
        }

        return [.. results.SelectMany(group => group)];
    }
}
