using System.Diagnostics;

namespace GeoCapacity.Hydro.Machine;

internal static class Timing
{
    /// <summary>Long enough for each to be timed once while nothing else, such as .NET's compiler, shares its core.</summary>
    private static readonly TimeSpan Span = TimeSpan.FromSeconds(0.6);

    /// <summary>A study whose pieces get this far sooner is too quick to be worth the wait.</summary>
    private const int MostRounds = 400;

    /// <summary>The least seconds that each of some brief pieces of work takes. They are repeated in turn.</summary>
    public static double[] Fastest(params Action[] pieces)
    {
        var (clock, fastest) = (Stopwatch.StartNew(), Array.ConvertAll(pieces, _ => double.MaxValue));
        for (var round = 0; round < 3 || (clock.Elapsed < Span && round < MostRounds); round++)
            foreach (var (k, piece) in pieces.Index())
            {
                var before = clock.Elapsed;
                piece();
                fastest[k] = Math.Min(fastest[k], (clock.Elapsed - before).TotalSeconds);
            }

        return fastest;
    }
}
