using System.Text.Json.Serialization;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Water;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Outfalls;

/// <param name="Water">Null in a depth-averaged run, where its density moves nothing.</param>
internal sealed record NearbyOutfall(int Cell, Flow Flow, EffluentWater? Water);

/// <summary>Where a candidate's effluent enters the layers.</summary>
/// <param name="Shares">By interval and layer.</param>
internal sealed record LayeredEntry(EffluentWater Water, double PortDepth, float[][] Shares);

/// <summary>A season's flows on a candidate's nests, with its own water and its neighbours' added.</summary>
/// <param name="Layered">Null in a depth-averaged run.</param>
/// <param name="Setup">That from which the season was planned.</param>
internal sealed record NestFlows(
    SeasonTide Season,
    Bay Nested,
    CellInflow[] Entries,
    NearbyOutfall[] Neighbours,
    LayeredEntry? Layered,
    [property: JsonIgnore] TideSetup Setup
)
{
    /// <summary>About how much of a candidate's time they take.</summary>
    public double Share => Layered is null ? 0 : 0.7;

    private TideSchedule Schedule => Season.Plan.Run.Schedule;

    public FlowCycle Write(GridKinship kin, Stream fluxes, StepJob job) =>
        Layered is null ? Refined(kin, fluxes, job) : Rerun(Layered, fluxes, job with { Report = done => job.Report(Share * done) });

    /// <summary>Depth-averaged, the effluent's density drives nothing, so the stored flows need only be carried over.</summary>
    private FlowCycle Refined(GridKinship kin, Stream fluxes, StepJob job) =>
        Season.WithFlows(coarse =>
        {
            float[] Steady(Flow flow) => [.. Enumerable.Repeat((float)flow.CubicMetresPerSecond, Schedule.Cycle)];
            CellInflow[] inflows = [.. Entries, .. Neighbours.Select(other => new CellInflow(other.Cell, Steady(other.Flow)))];
            job.RequireRoom((long)coarse.Intervals * (Nested.Grid.Faces.Length + inflows.Length) * sizeof(float));
            var range = TidalRange.AtBoundary(Season.Plan.Run.Tide.Sea, Schedule.End);
            return new RefinedFlows(coarse, Nested.Grid, kin, range, new(job.Threads)).Write(inflows, fluxes, job.Cancel);
        });

    /// <summary>In layers it floats or sinks, so the tide is run again, with it entering where each interval's near field ends.</summary>
    private FlowCycle Rerun(LayeredEntry effluent, Stream fluxes, StepJob job)
    {
        var locator = new CellLocator(Nested.Grid);
        var sources = Setup.Sources.Select(placed => placed with { Spot = locator.Nearest(placed.Spot.Position, 5000)! });
        var setup = Setup with { Bay = Nested, Sources = [.. sources], Watch = new([], [], [], 0) };
        var plan = setup.Plan(Season.Plan.Season, Season.Plan.Drivers.Coefficients, Schedule);
        var sea = plan.Run.Tide.Layers!.Sea;
        // The spin-up takes the plumes of the cycle's end, which leads to its start.
        int Interval(double time) =>
            (((int)(time / TideSchedule.Interval) - Schedule.SpinUp) % Schedule.Cycle + Schedule.Cycle) % Schedule.Cycle;
        Inflow[] inflows =
        [
            .. plan.Run.Tide.Inflows,
            .. Entries.Select(entry => new Inflow(entry.Cell, time => entry.ByInterval[Interval(time)])
            {
                Water = effluent.Water.In(sea.At(effluent.PortDepth)),
                SharesAt = time => effluent.Shares[Interval(time)],
            }),
            .. Neighbours.Select(other => new Inflow(other.Cell, _ => other.Flow.CubicMetresPerSecond)
            {
                Water = other.Water!.In(sea.At(Nested.Grid.Cells[other.Cell].Depth)),
            }),
        ];
        plan = plan with { Run = plan.Run with { Tide = plan.Run.Tide with { Inflows = inflows } } };
        return plan.Flows(fluxes, plan.Solve(fluxes, job));
    }
}
