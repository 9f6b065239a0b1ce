using System.Runtime.ExceptionServices;

namespace GeoCapacity.Hydro.Machine;

/// <summary>
/// Threads that work in step. A time step lasts some microseconds, far less than it takes to wake a thread, so inside a job they
/// wait for each other by spinning. Between jobs they sleep.
/// </summary>
internal sealed class ThreadTeam : IDisposable
{
    private const int Arrived = 32,
        Phase = 64;

    private readonly Thread[] workers;
    private readonly Barrier gate;

    // The two counters lie on cache lines of their own.
    private readonly int[] counters = new int[96];
    private Action<int>? job;
    private volatile ExceptionDispatchInfo? failure;

    public ThreadTeam(int size)
    {
        Size = size;
        gate = new(size);
        workers = [.. Enumerable.Range(1, size - 1).Select(member => new Thread(() => Serve(member)) { IsBackground = true })];
        foreach (var worker in workers)
            worker.Start();
    }

    public int Size { get; }

    /// <summary>Runs the job on every member at once, the caller being member 0.</summary>
    public void Run(Action<int> work)
    {
        job = work;
        gate.SignalAndWait();
        Work(0);
        failure?.Throw();
    }

    /// <summary>A member's share of a range of items.</summary>
    public (int First, int End) Share(int member, int count) =>
        ((int)((long)count * member / Size), (int)((long)count * (member + 1) / Size));

    /// <summary>Inside a job: returns once every member has come this far.</summary>
    public void Meet()
    {
        if (Size == 1)
            return;
        var phase = Volatile.Read(ref counters[Phase]);
        if (Interlocked.Increment(ref counters[Arrived]) == Size)
        {
            counters[Arrived] = 0;
            Volatile.Write(ref counters[Phase], phase + 1);
            return;
        }

        for (var spins = 0; Volatile.Read(ref counters[Phase]) == phase; spins++)
        {
            failure?.Throw();
            if (spins < 2000)
                Thread.SpinWait(1);
            else
                Thread.Yield();
        }
    }

    public void Dispose()
    {
        job = null;
        gate.SignalAndWait();
        foreach (var worker in workers)
            worker.Join();
        gate.Dispose();
    }

    private void Serve(int member)
    {
        for (gate.SignalAndWait(); job is not null; gate.SignalAndWait())
            Work(member);
    }

    private void Work(int member)
    {
        try
        {
            job!(member);
        }
        catch (Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
        }

        gate.SignalAndWait();
    }
}
