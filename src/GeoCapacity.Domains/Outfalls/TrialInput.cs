using GeoCapacity.Core.Threads;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>
/// The envelopes (mg/L) of 1 t/a from each of some cells, by site and then by decay rate. They are run as a candidate's are, with the
/// assessment's diffusivity about the site, but on the study's own grid. Sites that are far apart share a run.
/// </summary>
internal sealed record TrialInput(SeasonTide Season, Mixing Mixing, NearMixing Near, int[] Sites, double[] Decays) : StepInput<float[][][]>
{
    /// <summary>A search takes about so many at this tolerance.</summary>
    public const double Cycles = 2.3;

    /// <summary>Of the periodic state. The map's own interpolation between the trials is several times rougher.</summary>
    private const double Tolerance = 0.06;

    public override float[][][] Compute(StepJob job) =>
        Season.WithFlows(flows =>
        {
            var (grid, groups) = (flows.Grid, Near.Apart(Sites, flows.Grid, Mixing));
            var tell = SideBySide.Sharing(groups.Count, job.Report);
            var found = SideBySide.Evenly(groups.Count, job.Threads, (number, threads) =>
            {
                var cells = groups[number];
                Tracer[] tracers =
                [
                    .. from cell in cells from decay in Decays select new Tracer(decay, new(0), [new(cell, Load.FromTonnesPerYear(1))]),
                ];
                var problem = Near.About([.. cells.Select(grid.Centre)], grid, Mixing).Carrying(flows, tracers);
                var search = new PeriodicState(problem, flows, Season.Tide.Days)
                {
                    Tolerance = Tolerance,
                    Watch = TransportWatch.Nothing,
                };
                return cells.Zip(search.Solve(new(threads), tell[number], job.Cancel).Select(field => field.Maximum).Chunk(Decays.Length));
            });
            var bySite = found.SelectMany(group => group).ToDictionary();
            return Array.ConvertAll(Sites, cell => bySite[cell]);
        });
}
