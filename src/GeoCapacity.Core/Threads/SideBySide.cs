using System.Runtime.ExceptionServices;

namespace GeoCapacity.Core.Threads;

/// <summary>Does independent pieces of work at once, each with its share of the threads.</summary>
internal static class SideBySide
{
    /// <summary>Once a piece has failed no more are begun, and the earliest one's failure is thrown.</summary>
    /// <param name="work">Given a piece's number, and the threads that it may use.</param>
    public static T[] Run<T>(int count, int threads, Func<int, int, T> work)
    {
        var (results, failures, next) = (new T[count], new ExceptionDispatchInfo?[count], -1);
        void Serve(int each)
        {
            while (Array.TrueForAll(failures, failure => failure is null) && Interlocked.Increment(ref next) is var piece && piece < count)
            {
                try
                {
                    results[piece] = work(piece, each);
                }
                catch (Exception exception)
                {
                    failures[piece] = ExceptionDispatchInfo.Capture(exception);
                }
            }
        }

        var workers = Math.Clamp(count, 1, threads);
        // They have threads of their own, since the pool's would be slow to come while long work holds the others.
        Task Start(int k) =>
            Task.Factory.StartNew(() => Serve((threads + k) / workers), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Task[] others = [.. Enumerable.Range(1, workers - 1).Select(Start)];
        Serve(threads / workers);
        Task.WaitAll(others);
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }

    /// <summary>For long pieces that can use several threads. Any left over would leave some idle, so they wait and share all.</summary>
    public static T[] Evenly<T>(int count, int threads, Func<int, int, T> work)
    {
        var even = count - count % threads;
        return [.. Run(even, threads, work), .. Run(count - even, threads, (piece, each) => work(even + piece, each))];
    }

    /// <summary>The same for two pieces of different kinds, each of which is given its threads.</summary>
    public static (TFirst, TSecond) Both<TFirst, TSecond>(int threads, Func<int, TFirst> first, Func<int, TSecond> second)
    {
        var both = Run<object?>(2, threads, (piece, each) => piece == 0 ? first(each) : second(each));
        return ((TFirst)both[0]!, (TSecond)both[1]!);
    }

    /// <summary>Where each of some pieces tells the share of it that is done, so that the share of them all is told.</summary>
    public static Action<double>[] Sharing(int count, Action<double> progress)
    {
        var done = new double[count];
        Action<double> Of(int piece) =>
            share =>
            {
                lock (done)
                {
                    done[piece] = share;
                    progress(done.Average());
                }
            };
        return [.. Enumerable.Range(0, count).Select(Of)];
    }
}
