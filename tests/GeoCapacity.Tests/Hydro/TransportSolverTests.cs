using GeoCapacity.Hydro.Transport;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;
using static GeoCapacity.Tests.Hydro.Runs;

namespace GeoCapacity.Tests.Hydro;

public class TransportSolverTests(ITestOutputHelper output)
{
    [Fact]
    public void A_uniform_tracer_stays_uniform_through_drying()
    {
        var tide = TideSolverTests.Drying() with { Inflows = [] };
        var flows = Flows(tide, Tide(tide, 1, 2));
        using var solver = new TransportSolver(new(tide.Grid, [], 10, [new(0, new(0.3), [])]), One);
        foreach (var (index, interval) in flows.Replay().Index())
            solver.Advance(interval, index, 3);
        Assert.All(tide.Grid.AllCells(), cell => Assert.Equal(0.3f, solver[cell, 0]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void Mass_balances_through_drying_and_no_concentration_leaves_its_bounds_at_any_step(int steps)
    {
        var tide = TideSolverTests.Drying();
        var flows = Flows(tide, Tide(tide, 1, 3));
        using var solver = new TransportSolver(new(tide.Grid, flows.InflowCells, 10, [new(0, new(0), []), Outfall(flows, 0.2)]), One);
        var random = new Random(1);
        foreach (var cell in tide.Grid.AllCells())
            solver[cell, 0] = random.Next(2);
        float[] volumes = [.. flows.StartVolumes.ToArray().Select(volume => (float)volume)];
        solver.Audit(volumes);
        foreach (var (index, interval) in flows.Replay().Index())
        {
            solver.Advance(interval, index, steps);
            Assert.All(tide.Grid.AllCells(), cell =>
                Assert.True(solver[cell, 0] is >= 0 and <= 1.00001f && solver[cell, 1] >= 0, $"{solver[cell, 0]} {solver[cell, 1]}")
            );
        }

        var errors = solver.Budgets!.Select((budget, tracer) => (budget with { End = solver.Mass(tracer, volumes) }).Error()).ToList();
        output.WriteLine($"mass error {errors.Max():E1}");
        Assert.All(errors, error => Assert.InRange(error, 0, 1e-5));
    }

    [Fact]
    public void The_closed_cycle_ends_with_the_volumes_that_it_began_with()
    {
        var tide = TideSolverTests.Drying();
        var flows = Flows(tide, Tide(tide, 0, 2));
        Assert.True(flows.ClosingDepth > 0.5);
        var end = flows.Replay().Last().After;
        Assert.All(tide.Grid.AllCells(), cell => Assert.Equal(flows.StartVolumes[cell], end[cell], 1e-5 * 200 * 200));
    }

    [Fact]
    public void In_the_periodic_state_all_that_is_loaded_decays_or_leaves()
    {
        var tide = TideSolverTests.Drying();
        var flows = Flows(tide, Tide(tide, 2, 2));
        var budget = Periodic(flows, 10, [Outfall(flows, 0.05)])[0].Budget;
        Near.Relative(50 * 2 * HalfDay, budget.Decayed + budget.Exported - budget.Imported, 0.005);
    }

    [Fact]
    public void One_and_two_threads_give_the_very_same_concentrations()
    {
        var tide = TideSolverTests.Drying();
        var flows = Flows(tide, Tide(tide, 1, 2));
        var (one, two) = (Periodic(flows, 10, [Outfall(flows, 0.05)], One)[0], Periodic(flows, 10, [Outfall(flows, 0.05)], Two)[0]);
        Assert.Equal(one.Statistic, two.Statistic);
        Assert.Equal(one.Maximum, two.Maximum);
    }

    [Fact]
    public void A_tracer_is_the_same_alone_and_among_more_than_a_vector_holds()
    {
        var tide = TideSolverTests.Drying();
        var flows = Flows(tide, Tide(tide, 1, 2));
        var many = Periodic(flows, 10, [.. Enumerable.Range(0, 18).Select(k => Outfall(flows, 0.1 * k))]);
        Assert.Equal(Periodic(flows, 10, [Outfall(flows, 0.1 * 11)])[0].Statistic, many[11].Statistic);
        Assert.Equal(Periodic(flows, 10, [Outfall(flows, 0.1 * 17)])[0].Statistic, many[17].Statistic);
    }

    [Fact]
    public void The_statistic_is_the_larger_of_the_spring_and_the_neap_mean()
    {
        // The concentration is set to the interval's number, so a day's mean is that of its first and last.
        var tide = TideSolverTests.Drying();
        var flows = Flows(tide, Tide(tide, 0, 5));
        using var solver = new TransportSolver(new(tide.Grid, flows.InflowCells, 0, [new(0, new(0), [])]), One);
        var statistics = new CycleStatistics(flows, (Spring: 5, Neap: 60), 1, new(1, default), TransportWatch.Nothing);
        foreach (var (index, interval) in flows.Replay().Index().Take(flows.Intervals))
        {
            solver[0, 0] = index;
            statistics.Add(solver, interval, index);
        }

        Assert.Equal((60 + 109) / 2.0, statistics.Result(0, new(), 0, 0).Statistic[0], 1e-4);
        Assert.Equal(119, statistics.Result(0, new(), 0, 0).Maximum[0]);
    }

    private static Tracer Outfall(FlowCycle flows, double decay) =>
        new(decay, new(0.1), [new(flows.Grid.CellAt(7000, 2500), new Load(50))]);
}
