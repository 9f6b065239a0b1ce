using System.Diagnostics;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Wording;
using GeoCapacity.Hydro.Tides;

namespace GeoCapacity.Studies.Running;

/// <summary>How long a study will take on this machine, from timing a little of its own tide.</summary>
internal static class RunTime
{
    /// <summary>
    /// A cell's transport step costs about this many of its tide steps, and a periodic state takes about this many cycles.
    /// </summary>
    private const double TransportCost = 1.2, Cycles = 10;

    /// <summary>What each layer adds to the tide's time, as a share of the depth-averaged model's.</summary>
    private const double LayerCost = 0.5;

    /// <summary>The current (m/s) taken to set transport's step, and the seconds that the other steps take for each cell.</summary>
    private const double Current = 0.7, RestPerCell = 4e-4;

    public static List<Text> Expected(PreparedStudy study, List<Step> steps, int threads)
    {
        if (study.Grid?.Value.Grid is not { } grid)
            return [];
        var (tide, transport) = (0.0, 0.0);
        if (steps.Contains(Step.Tide))
        {
            var (problem, schedule) = (study.Tides[0].Run.Tide, study.Tides[0].Run.Schedule);
            var range = TidalRange.Expected(problem.Sea, schedule.End);
            var step = new TimeStep(problem, new(grid, range, new(threads)), null, new(threads)).Seconds;
            using var solver = new TideSolver(problem, range, 60 * step, new(threads));
            var (clock, fastest) = (Stopwatch.StartNew(), double.MaxValue);
            for (var trial = 0; trial < 3 || clock.ElapsedMilliseconds < 200; trial++)
            {
                var before = clock.Elapsed;
                solver.Advance();
                fastest = Math.Min(fastest, (clock.Elapsed - before).TotalSeconds / solver.Step.StepsPerTick);
            }

            tide = 1.15 * study.Tides.Count * fastest * schedule.End / step;
            var finest = grid.Blocks.Min(frame => frame.CellSize);
            var substeps = 2 + TideSchedule.Interval * (Current + 2 * study.Inputs.Study.Transport.Dispersion / finest) / finest;
            var searches =
                (steps.Contains(Step.Allocation) ? AllocationSearches(study) : 0)
                + (steps.Contains(Step.Transport) ? 1 : 0)
                + (study.Tides.Count > 1 || study.Inputs.Study.Transport.HalfExchange ? study.Tides.Count : 0);
            // A candidate's nests take about as many more steps as their cells are finer, for a cycle and its lead.
            var modelled = (steps.Contains(Step.Outfall) ? study.Outfalls!.Candidates : [])
                .Where(candidate => candidate.Modelled)
                .Sum(candidate => Math.Max(study.Tides.Count(one => candidate.AlsoIn(one.Season, study.Inputs.Study.Assessment)), 1));
            var finer = Math.ScaleB(1, Nesting.Halvings(finest, study.Inputs.Study.Assessment.CellSize));
            searches += Math.Min(modelled, 1) + modelled * 2 * finer / Cycles;
            transport = searches * TransportCost * fastest * substeps * schedule.Cycle * Cycles * problem.LayerCount;
            // In layers each candidate has a tide of its own, on its nests.
            if (problem.Layers is not null)
                tide *= (1 + LayerCost * problem.LayerCount) * (1 + modelled * 2 * finer / study.Tides.Count);
        }

        var bytes = GridLayout.Bytes(grid.Cells.Length, grid.Blocks.Sum(frame => frame.Count));
        return
        [
            Say.Text(
                "headline.expected",
                Duration(3 + RestPerCell * grid.Cells.Length + tide + transport),
                threads,
                grid.Cells.Length,
                0.3 + bytes / (1 << 30),
                study.Tides.Sum(season => season.Bytes) / 1e9
            ),
        ];
    }

    /// <summary>Searches for responses, confirmations and the siting map, each of a vector's worth of tracers.</summary>
    private static double AllocationSearches(PreparedStudy study)
    {
        var (inputs, lanes) = (study.Inputs, (double)Hydro.Machine.WideLanes.Count);
        var decays = inputs.Sources!.Pollutants.DistinctBy(pollutant => inputs.SettingsOf(pollutant).Decay).Count();
        var sources = study.Placement!.Sources.DistinctBy(source => source.Spot.Cell).Count();
        // Control points are proposed around the sources and in the zones, and each is run for two days.
        var places = study.Placement.ControlPoints.Count + inputs.Zoning.Zones.Length + (inputs.Study.Control.Propose ? sources : 0);
        int[] batches =
        [
            decays * (sources + 1),
            inputs.Sources.Pollutants.Count * (study.Allocation!.Proposals.Count + 3),
            inputs.Study.Siting.Map ? 2 * decays * places : 0,
        ];
        return batches.Sum(tracers => Math.Ceiling(tracers / lanes));
    }

    public static Text Duration(double seconds) =>
        seconds switch
        {
            < 100 => Say.Text("duration.seconds", seconds),
            < 6000 => Say.Text("duration.minutes", seconds / 60),
            _ => Say.Text("duration.hours", seconds / 3600),
        };
}
