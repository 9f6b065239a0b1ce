using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Hydro.Particles;

/// <summary>What became of one particle. Times are in days from its release.</summary>
/// <param name="Excursion">The farthest (m) that it went from its release within a tidal day.</param>
/// <param name="Residence">When it left through the open boundary; null if it never did.</param>
/// <param name="Exposure">How long it was in the water of interest.</param>
/// <param name="Path">Its eastings and northings in turn, an interval apart; for most particles only the last.</param>
internal sealed record ParticleFate(double Excursion, double? Residence, double Exposure, int Cell, double Sigma, double[] Path);

/// <summary>Lets particles go evenly through a tidal day, and follows each over stored flows for as long.</summary>
/// <param name="Dispersion">m²/s.</param>
/// <param name="Inside">The share of each cell that is water of interest.</param>
internal sealed record ParticleRun(FlowCycle Flows, double Dispersion, double[] Inside, int Count, double Days)
{
    /// <summary>So many keep their whole paths.</summary>
    public const int Tracked = 50;

    /// <summary>Null fills the water of interest, all at once and by volume.</summary>
    public (int Cell, Coordinate Position)? From { get; init; }

    /// <summary>Their depth as a share of the water's. Null spreads them over it.</summary>
    public double? Sigma { get; init; }

    /// <summary>The interval of the cycle in which the first goes.</summary>
    public int First { get; init; }

    /// <summary>Each particle has random numbers of its own, so the result does not depend on the threads.</summary>
    public ParticleFate[] Execute(Processors processors, Action<double> progress, CancellationToken cancel)
    {
        var cells = new CellFlows(Flows);
        var length = TideSchedule.Intervals(Days);
        var seeds = new Random(1);
        var spread = From is null ? 1 : TideSchedule.TidalDay;
        var (clock, voyages) = (0, new Voyage[Count]);
        foreach (var interval in Enumerable.Repeat(Flows.Replay(), int.MaxValue).SelectMany(cycle => cycle).Skip(First))
        {
            cancel.ThrowIfCancellationRequested();
            if (voyages[0] is null)
                voyages =
                [
                    .. Starts(interval)
                        .Select(
                            (cell, k) =>
                                new Voyage(
                                    new Particle(Flows.Grid, Flows.Record.Layers, new(seeds.Next())).Placed(cell, From?.Position, Sigma),
                                    k % spread,
                                    k < Tracked
                                )
                        ),
                ];
            cells.Take(interval);
            (processors with { CellsPerThread = 100 }).Each(Count, k =>
            {
                if (voyages[k] is { Particle.Gone: false } voyage && clock >= voyage.Released && voyage.Age < length)
                    voyage.Advance(cells, Dispersion, Inside);
            });
            clock += interval.Seconds > 0 ? 1 : 0;
            progress((double)clock / (length + spread));
            if (Array.TrueForAll(voyages, voyage => voyage.Particle.Gone || voyage.Age == length))
                break;
        }

        return Array.ConvertAll(voyages, voyage => voyage.Fate());
    }

    private IEnumerable<int> Starts(FlowInterval interval)
    {
        if (From is var (only, _))
            return Enumerable.Repeat(only, Count);
        var sum = 0.0;
        double[] running = [.. Inside.Select((share, cell) => sum += share * interval.Before[cell])];
        // By the golden ratio, so that the first few are spread over all the water too.
        return Enumerable
            .Range(0, Count)
            .Select(k => Array.BinarySearch(running, (0.5 + k * 0.6180339887498949) % 1 * sum))
            .Select(found => found < 0 ? ~found : found);
    }

    private sealed class Voyage(Particle particle, int released, bool tracked)
    {
        private const double Day = TideSchedule.Interval / 86400.0;

        private readonly List<Coordinate> path = [particle.Position];
        private double excursion, exposure;

        public Particle Particle => particle;

        public int Released => released;

        /// <summary>In intervals.</summary>
        public int Age { get; private set; }

        public void Advance(CellFlows cells, double dispersion, double[] inside)
        {
            var before = inside[particle.Cell];
            particle.Advance(cells, dispersion);
            if (cells.Interval.Seconds == 0)
                return;
            exposure += (before + (particle.Gone ? 0 : inside[particle.Cell])) / 2;
            if (++Age <= TideSchedule.TidalDay)
                excursion = Math.Max(excursion, particle.Position.Distance(path[0]));
            if (tracked)
                path.Add(particle.Position);
        }

        public ParticleFate Fate() =>
            new(
                excursion,
                particle.Gone ? (Age - 0.5) * Day : null,
                exposure * Day,
                particle.Cell,
                particle.Sigma,
                [.. (tracked ? path : [particle.Position]).SelectMany(at => (double[])[at.X, at.Y])]
            );
    }
}
