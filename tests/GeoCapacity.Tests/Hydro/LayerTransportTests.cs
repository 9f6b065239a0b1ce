using GeoCapacity.Hydro.Layers;
using GeoCapacity.Hydro.Plumes;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;
using static GeoCapacity.Tests.Hydro.Runs;

namespace GeoCapacity.Tests.Hydro;

/// <summary>A stratified bay that dries, with a nest, a river, wind and a warm discharge.</summary>
public class LayerTransportTests(ITestOutputHelper output)
{
    private const int Layers = 5;

    private static readonly TideCase Bay = Case();
    private static readonly Lazy<(TideResult Result, MemoryStream Fluxes)> Stored = new(() => Tide(Bay, 2, 2));
    private static readonly int[] Cells = [Bay.Grid.CellAt(5100, 1100), Bay.Grid.CellAt(2100, 3900), Bay.Inflows[0].Cell];

    [Fact]
    public void Heat_and_salt_balance_and_stay_within_what_entered()
    {
        using var sea = new LayeredSea(Bay, 2);
        var flow = sea.Flow;
        flow.Carrier.Audit(flow.Volumes);
        sea.Until(3 * HalfDay);
        foreach (var lane in new[] { ColumnFields.Temperature, ColumnFields.Salinity })
        {
            var error = (flow.Carrier.Budgets![lane] with { End = flow.Carrier.Mass(lane, flow.Volumes) }).Error();
            output.WriteLine($"error {error:0.0e0}");
            Assert.InRange(error, 0, 1e-5);
        }

        Assert.All(from cell in Bay.Grid.AllCells() from layer in Enumerable.Range(0, Layers) select (cell, layer), at =>
        {
            Assert.InRange(flow.Temperature(at.cell, at.layer), 19.99, 32.01);
            Assert.InRange(flow.Salinity(at.cell, at.layer), 0, 33.01);
        });
        Assert.True(flow.Salinity(Cells[2], 0) < 25);
    }

    [Fact]
    public void Still_water_tends_to_the_equilibrium_temperature_at_the_rate_of_its_depth()
    {
        var grid = Basins.Grid(Basins.Box(0, 0, 2000, 2000), 500, (_, _) => 4);
        using var sea = new LayeredSea(
            new(grid, BoundaryValues.None) { Layers = new(8, LayeredSea.Uniform) { Surface = (2e-5, 10) } }
        ).Until(2 * HalfDay);
        // Cooled water sinks, so the closure must keep the column mixed.
        Assert.All([0, 7], layer => Near.Relative(10 * Math.Exp(-2e-5 * 2 * HalfDay / 4), sea.Flow.Temperature(5, layer) - 10, 0.02));
    }

    [Fact]
    public void The_number_of_threads_changes_no_flux() =>
        Assert.Equal(Tide(Bay, 0, 1).Fluxes.ToArray(), Tide(Bay, 0, 1, Two).Fluxes.ToArray());

    [Fact]
    public void On_stored_flows_a_tracer_balances_and_a_uniform_one_stays_uniform()
    {
        var fields = Forward(
            false,
            LayerView.Worst,
            new(0.1, new(0.2), [new(Cells[0], new Load(50)) { Layer = 0 }]),
            new(
                0,
                new(1),
                [
                    .. Bay
                        .Inflows.Select(
                            (inflow, k) =>
                                Enumerable
                                    .Range(0, Layers)
                                    .Select(layer => new CellLoad(inflow.Cell, new Load(inflow.CubicMetresPerSecondAt(0) / Layers))
                                    {
                                        Layer = layer,
                                    })
                        )
                        .SelectMany(loads => loads),
                ]
            )
        );
        output.WriteLine($"error {fields[0].Budget.Error():0.0e0}");
        Assert.InRange(fields[0].Budget.Error(), 0, 1e-5);
        Assert.True(fields[0].ByLayer[0][Cells[0]] > fields[0].ByLayer[^1][Cells[0]]);
        Assert.Equal(fields[0].ByLayer.Max(layer => layer[Cells[0]]), fields[0].Statistic[Cells[0]]);
        Assert.All(fields[1].Statistic.Where(float.IsFinite), value => Assert.InRange(value, 0.999, 1.001));
    }

    [Theory]
    [InlineData(LayerView.Worst, 2 * (Layers - 1) + 1)]
    [InlineData(LayerView.Mean, 0)]
    internal void A_run_backward_gives_what_runs_forward_do(LayerView view, int day)
    {
        var forward = Forward(true, view, [.. Cells.Select(cell => new Tracer(0.3, new(0), [new(cell, new Load(1))]))]);
        var (problem, flows) = Problem(true, view);
        var (responses, _) = new PeriodicAdjoint(problem, flows, (0, 10)) { Tolerance = 1e-4 }.Solve(
            [new(0.3, day, [(Cells[1], 1)])],
            Two,
            _ => { },
            CancellationToken.None
        )[0];
        Assert.All(Cells.Zip(forward), pair => Near.Relative(pair.Second.Days[day][Cells[1]], responses[pair.First], 2e-3));
    }

    private static TideCase Case()
    {
        var grid = Basins.Rough(new GeoCapacity.Core.Grids.Refinement(new(4800, 5600, 800, 1600), 100));
        return new(grid, Cosine(grid, 1))
        {
            Manning = _ => 0.025,
            Coriolis = 5e-5,
            Viscosity = 1,
            WindAt = _ => Wind.From(200, 6),
            Inflows = [new(grid.CellAt(6500, 3500), _ => 20), new(grid.CellAt(5100, 1100), _ => 10) { Water = (32, 31) }],
            Layers = new(Layers, new AmbientProfile([new(0, 24, 30), new(8, 20, 33)], 8)),
        };
    }

    private static (TransportCase, FlowCycle) Problem(bool linear, LayerView view)
    {
        var flows = Flows(Bay, Stored.Value);
        return (
            new(Bay.Grid, flows.InflowCells, 5, [])
            {
                Linear = linear,
                Layers = new(Layers, view),
                ReturnFraction = 0.3,
            },
            flows
        );
    }

    private static TracerResult[] Forward(bool linear, LayerView view, params Tracer[] tracers)
    {
        var (problem, flows) = Problem(linear, view);
        return new PeriodicState(problem with { Tracers = tracers }, flows, (0, 10)) { Tolerance = 1e-4 }.Solve(
            One,
            _ => { },
            CancellationToken.None
        );
    }
}
