using GeoCapacity.Core.Grids;
using GeoCapacity.Hydro.Tides;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// A tracer's concentrations (mg/L) over the periodic cycle. They count only while a cell is wet, and are NaN if it never is.
/// </summary>
/// <param name="Statistic">The larger of the spring-tide mean and the neap-tide mean (the guide, §9.4 a).</param>
/// <param name="Cycles">How many cycles were run to find the periodic state.</param>
/// <param name="Uncertainty">The estimated distance from that state, as a share of what the sources and decay do to the field.</param>
/// <param name="Series">For each watched cell, its concentration at the end of each interval.</param>
/// <param name="Sections">For each watched section, the mass (g) that crosses it in each interval, the closing one too.</param>
/// <param name="Frames">Every cell's concentration at the end of each watched interval.</param>
internal sealed record TracerResult(
    float[] Statistic,
    float[] Maximum,
    MassBudget Budget,
    int Cycles,
    double Uncertainty,
    float[][] Series,
    double[][] Sections,
    float[][] Frames
);

/// <summary>What is to be recorded over the periodic cycle besides its statistics.</summary>
internal sealed record TransportWatch(int[] Cells, CrossSection[] Sections, int[] Intervals)
{
    public static TransportWatch Nothing { get; } = new([], [], []);
}

/// <summary>Gathers a cycle's spring mean, neap mean and maximum, and what else is watched.</summary>
internal sealed class CycleStatistics(FlowCycle flows, (int Spring, int Neap) days, int tracers, TransportWatch watch)
{
    private readonly (List<float>[] Series, List<double>[] Sections, List<float[]> Frames)[] watched =
    [
        .. Enumerable
            .Range(0, tracers)
            .Select(_ =>
                (
                    Array.ConvertAll(watch.Cells, _ => new List<float>()),
                    Array.ConvertAll(watch.Sections, _ => new List<double>()),
                    new List<float[]>()
                )
            ),
    ];

    private readonly float[] wetFrom = [.. flows.Grid.Cells.Select(cell => (float)cell.Bed.Content(cell.Bed.Deep + TideSnapshot.WetDepth))];
    private readonly float[][] sums = [new float[flows.Grid.Cells.Length * tracers], new float[flows.Grid.Cells.Length * tracers]];
    private readonly int[][] counts = [new int[flows.Grid.Cells.Length], new int[flows.Grid.Cells.Length]];
    private readonly float[] maxima = [.. Enumerable.Repeat(-1f, flows.Grid.Cells.Length * tracers)];

    public void Add(TransportSolver solver, FlowInterval interval, int index)
    {
        foreach (var (tracer, (series, sections, frames)) in watched.Index())
        {
            foreach (var (section, masses) in watch.Sections.Zip(sections))
                masses.Add(section.Sum(face => solver.Passed(face, tracer)));
            if (index == flows.Intervals)
                continue;
            foreach (var (cell, values) in watch.Cells.Zip(series))
                values.Add(solver[cell, tracer]);
            if (watch.Intervals.Contains(index))
                frames.Add(ByCell(cell => interval.After[cell] < wetFrom[cell] ? -1 : solver[cell, tracer]));
        }

        if (index == flows.Intervals)
            return;
        bool Within(int start) => (index - start + flows.Intervals) % flows.Intervals < TideSchedule.TidalDay;
        int[] within = [.. new[] { days.Spring, days.Neap }.Index().Where(day => Within(day.Item)).Select(day => day.Index)];
        solver.Team.Run(member =>
        {
            var (first, end) = solver.Team.Share(member, wetFrom.Length);
            for (var cell = first; cell < end; cell++)
            {
                if (interval.After[cell] < wetFrom[cell])
                    continue;
                foreach (var day in within)
                    counts[day][cell]++;
                for (var tracer = 0; tracer < tracers; tracer++)
                {
                    var (at, value) = (cell * tracers + tracer, solver[cell, tracer]);
                    maxima[at] = float.MaxNative(maxima[at], value);
                    foreach (var day in within)
                        sums[day][at] += value;
                }
            }
        });
    }

    public TracerResult Result(int tracer, MassBudget budget, int cycles, double uncertainty) =>
        new(
            Statistic(tracer),
            Maximum(tracer),
            budget,
            cycles,
            uncertainty,
            [.. watched[tracer].Series.Select(values => values.ToArray())],
            [.. watched[tracer].Sections.Select(masses => masses.ToArray())],
            [.. watched[tracer].Frames]
        );

    public float[] Statistic(int tracer) => ByCell(cell => Math.Max(Mean(0, cell, tracer), Mean(1, cell, tracer)));

    public float[] Maximum(int tracer) => ByCell(cell => maxima[cell * tracers + tracer]);

    private float Mean(int day, int cell, int tracer) =>
        counts[day][cell] > 0 ? sums[day][cell * tracers + tracer] / counts[day][cell] : -1;

    private float[] ByCell(Func<int, float> value) =>
        [.. Enumerable.Range(0, wetFrom.Length).Select(value).Select(found => found < 0 ? float.NaN : found)];
}
