using GeoCapacity.Hydro.Machine;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;
using static GeoCapacity.Tests.Hydro.Runs;

namespace GeoCapacity.Tests.Hydro;

/// <summary>The linear scheme and its transpose, in a rough basin that dries.</summary>
public class ResponseTests(ITestOutputHelper output)
{
    private const double Fine = 1e-4;
    private static readonly (int, int) Days = (0, 30);

    [Fact]
    public void The_fields_of_several_loads_and_the_sea_add_up_to_the_field_of_all()
    {
        var (flows, cells) = Basin(nested: false);
        var problem = new TransportCase(flows.Grid, flows.InflowCells, 10, []) { Linear = true, ReturnFraction = 0.3 };
        var fields = Forward(
            flows,
            problem with
            {
                Tracers =
                [
                    new(0.1, new(0), [new(cells[0], new Load(1))]),
                    new(0.1, new(0), [new(cells[1], new Load(1))]),
                    new(0.1, new(1), []),
                    new(0.1, new(0.05), [new(cells[0], new Load(70)), new(cells[1], new Load(20))]),
                ],
            }
        );
        foreach (var day in new[] { 0, 1 })
            Assert.All(cells, cell =>
                Near.Relative(
                    fields[3].Days[day][cell],
                    70 * fields[0].Days[day][cell] + 20 * fields[1].Days[day][cell] + 0.05 * fields[2].Days[day][cell],
                    1e-3
                )
            );
    }

    [Theory]
    [InlineData(false, 0, 0)]
    [InlineData(false, 0.2, 0.5)]
    [InlineData(true, 0.05, 0.3)]
    public void A_run_backward_from_a_receptor_gives_what_a_run_forward_from_each_cell_does(bool nested, double decay, double returning)
    {
        var (flows, cells) = Basin(nested);
        var problem = new TransportCase(flows.Grid, flows.InflowCells, 10, []) { Linear = true, ReturnFraction = returning };
        var forward = Forward(
            flows,
            problem with
            {
                Tracers = [.. cells.Select(cell => new Tracer(decay, new(0), [new(cell, new Load(1))]))],
            }
        );
        var drying = flows
            .Grid.AllCells()
            .Where(cell => forward[0].Days.All(day => day[cell] > 0))
            .MinBy(cell => flows.Grid.Cells[cell].Depth);
        Receptor[] receptors =
        [
            new(decay, 0, [(cells[0], 1)]),
            new(decay, 1, [(cells[1], 0.25), (cells[2], 0.75)]),
            new(decay, 0, [(drying, 1)]),
        ];
        var worst = 0.0;
        foreach (var (receptor, responses) in receptors.Zip(Backward(flows, problem, receptors, One)))
            foreach (var (cell, field) in cells.Zip(forward))
                worst = Math.Max(
                    worst,
                    Math.Abs(responses[cell] / receptor.Cells.Sum(part => part.Weight * field.Days[receptor.Day][part.Cell]) - 1)
                );
        output.WriteLine($"worst difference {worst:E1}");
        Assert.InRange(worst, 0, 3e-3);
    }

    [Fact]
    public void One_and_two_threads_give_the_very_same_adjoint()
    {
        var (flows, cells) = Basin(nested: true);
        var problem = new TransportCase(flows.Grid, flows.InflowCells, 10, []) { Linear = true };
        Receptor[] receptors = [new(0.3, 0, [(cells[0], 1)])];
        Assert.Equal(Backward(flows, problem, receptors, One)[0], Backward(flows, problem, receptors, Two)[0]);
    }

    [Fact]
    public void Away_from_the_source_the_linear_scheme_agrees_with_the_limited_one()
    {
        var (flows, cells) = Basin(nested: false);
        var problem = new TransportCase(flows.Grid, flows.InflowCells, 10, [new(0.1, new(0), [new(cells[0], new Load(50))])]);
        var (limited, linear) = (Forward(flows, problem)[0].Statistic, Forward(flows, problem with { Linear = true })[0].Statistic);
        output.WriteLine(string.Join(' ', cells.Select(cell => $"{linear[cell] / limited[cell]:F3}")));
        Assert.All(cells[1..], cell => Near.Relative(limited[cell], linear[cell], 0.05));
    }

    /// <summary>The cells are the river's, and a few drawn from those that are always wet.</summary>
    private static (FlowCycle Flows, int[] Cells) Basin(bool nested)
    {
        var tide = nested ? TideSolverTests.Drying(NestingTests.Nests) : TideSolverTests.Drying();
        var random = new Random(4);
        var deep = tide.Grid.AllCells().Where(cell => tide.Grid.Cells[cell].Depth > 2.5 && tide.Grid.Centre(cell).X > 2000);
        return (Flows(tide, Tide(tide, 1, 4)), [tide.Grid.CellAt(7000, 2500), .. deep.OrderBy(_ => random.Next()).Take(7)]);
    }

    private static TracerResult[] Forward(FlowCycle flows, TransportCase problem) =>
        new PeriodicState(problem, flows, Days) { Tolerance = Fine, Watch = null }.Solve(One, _ => { }, CancellationToken.None);

    private static float[][] Backward(FlowCycle flows, TransportCase problem, Receptor[] receptors, Processors processors) =>
        [
            .. new PeriodicAdjoint(problem, flows, Days) { Tolerance = Fine }
                .Solve(receptors, processors, _ => { }, CancellationToken.None)
                .Select(result => result.Responses),
        ];
}
