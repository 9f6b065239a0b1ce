using GeoCapacity.Hydro.Machine;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Finds the concentrations that repeat from one spring–neap cycle to the next. A bay may take years to get there by itself, so each
/// cycle starts from a guess that <see cref="AndersonMixing"/> makes from the ones before.
/// </summary>
internal sealed record PeriodicState(TransportCase Problem, FlowCycle Flows, (int Spring, int Neap) Days)
{
    /// <summary>The <see cref="TracerResult.Uncertainty"/> at which the search stops.</summary>
    public const double Tolerance = 5e-3;

    public int MostCycles { get; init; } = 80;

    public TransportWatch Watch { get; init; } = TransportWatch.Nothing;

    /// <param name="progress">Told the share that is done, as far as that can be judged.</param>
    public TracerResult[] Solve(Processors processors, Action<double> progress, CancellationToken cancel)
    {
        var steps = Substeps.Of(Flows, Problem.Dispersion, cancel);
        var groups = Problem.Tracers.Chunk(TransportSolver.MostTracers(processors)).ToList();
        return
        [
            .. groups.SelectMany(
                (group, index) =>
                    Solve(Problem with { Tracers = group }, steps, processors, done => progress((index + done) / groups.Count), cancel)
            ),
        ];
    }

    private TracerResult[] Solve(
        TransportCase problem,
        int[] steps,
        Processors processors,
        Action<double> progress,
        CancellationToken cancel
    )
    {
        using var solver = new TransportSolver(problem, processors);
        var (cells, tracers) = (solver.StateLength, problem.Tracers.Count);
        double[] weights = [.. Flows.StartVolumes.ToArray().Select(Math.Sqrt), .. new double[cells - Flows.StartVolumes.Length]];
        var searches = problem.Tracers.Select(tracer => new Search(new(weights), tracer.OpenSea.MilligramsPerLitre, cells)).ToArray();
        var (cycles, done) = (0, 0.0);
        void Cycle(double until, Action<FlowInterval, int>? after)
        {
            foreach (var (index, interval) in Flows.Replay().Index())
            {
                cancel.ThrowIfCancellationRequested();
                solver.Advance(interval, index, steps[index]);
                after?.Invoke(interval, index);
                progress(double.Lerp(done, until, (index + 1.0) / steps.Length));
            }

            (cycles, done) = (cycles + 1, until);
        }

        for (var worst = 1.0; worst > Tolerance && cycles < MostCycles; worst = searches.Max(search => search.Uncertainty))
        {
            // The error falls by a steady factor a cycle, so the cycles to go follow from how far it has fallen.
            var share = Math.Clamp(Math.Log(worst) / Math.Log(Tolerance), 0, 1);
            Cycle(done + (1 - done) / (2 + (cycles + 4) / (share + 0.3) * (1 - share)), null);
            foreach (var (tracer, search) in searches.Index())
            {
                search.Improve([.. Enumerable.Range(0, cells).Select(cell => (double)solver[cell, tracer])]);
                for (var cell = 0; cell < cells; cell++)
                    solver[cell, tracer] = (float)search.Guess[cell];
            }
        }

        var statistics = new CycleStatistics(Flows, Days, tracers, Watch);
        float[] volumes = [.. Flows.StartVolumes.ToArray().Select(volume => (float)volume)];
        solver.Audit(volumes);
        Cycle(1, (interval, index) => statistics.Add(solver, interval, index));
        return
        [
            .. searches.Select(
                (search, tracer) =>
                    statistics.Result(
                        tracer,
                        solver.Budgets![tracer] with
                        {
                            End = solver.Mass(tracer, volumes),
                        },
                        cycles,
                        search.Uncertainty
                    )
            ),
        ];
    }

    /// <summary>One tracer's search. It stops by itself, so that its result does not depend on the tracers beside it.</summary>
    private sealed class Search(AndersonMixing mixing, double sea, int cells)
    {
        private double? firstChange;

        public double[] Guess { get; private set; } = [.. Enumerable.Repeat((double)(float)sea, cells)];

        public double Uncertainty { get; private set; } = 1;

        public void Improve(double[] image)
        {
            if (Uncertainty <= Tolerance)
                return;
            double[] next = [.. mixing.Next(Guess, image).Select(value => (double)(float)Math.Max(value, 0))];
            // A field that hardly differs from the sea's cannot be found more finely than floats tell the two apart.
            var scale = mixing.Norm([.. next.Select(value => Math.Abs(value - sea) + 1e-2 * sea)]);
            var move = scale > 0 ? mixing.Norm([.. next.Zip(Guess, (a, b) => a - b)]) / scale : 0;
            // A short move may be only a pause in the search, so a cycle must also change far less than the first one did.
            var change = mixing.Norm([.. image.Zip(Guess, (a, b) => a - b)]);
            firstChange ??= change + 1e-4 * mixing.Norm(Guess);
            Uncertainty = change == 0 ? 0 : Math.Max(move, change / firstChange.Value);
            Guess = next;
        }
    }
}
