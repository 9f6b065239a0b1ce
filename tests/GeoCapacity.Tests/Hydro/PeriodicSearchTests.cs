using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Tests.Support;
using MathNet.Numerics.LinearAlgebra;
using Xunit.Abstractions;
using static GeoCapacity.Tests.Hydro.Runs;
using static GeoCapacity.Tests.Support.Basins;

namespace GeoCapacity.Tests.Hydro;

/// <summary>The short cuts to a periodic state, against the long ways round.</summary>
public class PeriodicSearchTests(ITestOutputHelper output)
{
    [Fact]
    public void A_balance_over_the_cells_is_solved_as_a_dense_matrix_solves_it()
    {
        var grid = Grid(Box(0, 0, 3000, 2000), 250, (_, _) => 5, Line(0, 0, 0, 2000), null, [new(new(1200, 1600, 800, 1200), 125)]);
        var (random, count) = (new Random(3), grid.Cells.Length);
        var weights = Array.ConvertAll(grid.Faces, _ => (Back: random.NextDouble(), Onward: random.NextDouble()));
        var sinks = Array.ConvertAll(grid.Cells, _ => 0.01 * random.NextDouble());
        var supplied = Array.ConvertAll(grid.Cells, _ => random.NextDouble());
        var matrix = Matrix<double>.Build.DenseOfDiagonalArray(sinks);
        foreach (var (face, (back, onward)) in grid.Faces.Zip(weights).Where(pair => pair.First.To >= 0))
        {
            (matrix[face.From, face.From], matrix[face.From, face.To]) = (matrix[face.From, face.From] + back, -back);
            (matrix[face.To, face.To], matrix[face.To, face.From]) = (matrix[face.To, face.To] + onward, -onward);
        }

        var expected = matrix.Solve(Vector<double>.Build.Dense(supplied));
        var balance = new CellBalance(grid, sinks, f => weights[f]);
        var found = balance.Solve(supplied);
        Assert.All(Enumerable.Range(0, count), cell => Near.Relative(expected[cell], found[cell], 1e-8));
        var lanes = Array.ConvertAll(balance.Order.Cells, cell => supplied[cell] * System.Numerics.Vector<double>.Indices);
        balance.Solve(lanes);
        Assert.All(balance.Order.Cells.Zip(lanes), one => Assert.Equal(0, one.Second[0]));
        Assert.All(balance.Order.Cells.Zip(lanes), one => Near.Relative(expected[one.First], one.Second[1], 1e-8));
    }

    [Fact]
    public void A_channel_that_takes_a_year_to_fill_is_settled_in_a_few_cycles_of_two_days()
    {
        // All that is loaded at its head disperses to its mouth, so the slope is M/(A·K).
        const double K = 20, Area = 500 * 8;
        var grid = Grid(Box(0, 0, 20000, 500), 500, (_, _) => 8, Line(0, 0, 0, 500));
        var tide = new TideCase(grid, Cosine(grid, 0.2)) { LinearFriction = 1e-4 };
        var field = Periodic(Flows(tide, Tide(tide, 4, 4)), K, [new(0, new(0), [new(grid.CellAt(19750, 250), new(10))])])[0];
        output.WriteLine($"{field.Cycles} cycles");
        Near.Relative(10 * 8000 / (Area * K), field.Statistic[grid.CellAt(17250, 250)] - field.Statistic[grid.CellAt(9250, 250)], 0.02);
        Assert.InRange(field.Cycles, 2, 8);
    }

    [Fact]
    public void The_state_that_is_found_is_within_its_stated_uncertainty_of_where_plain_cycles_end()
    {
        var (flows, tracer) = Basin();
        var found = Periodic(flows, 10, [tracer])[0];
        var plain = Plain(new(flows.Grid, flows.InflowCells, 10, [tracer]), flows, 40);
        var wet = flows.Grid.AllCells().Where(cell => flows.Grid.Cells[cell].Depth > 2).ToList();
        var error = Near.Rms(wet.Select(cell => (double)found.Statistic[cell] - plain.Statistic[cell]));
        Assert.InRange(error / Near.Rms(wet.Select(cell => (double)plain.Statistic[cell])), 0, PeriodicState.UsualTolerance);
    }

    [Fact]
    public void An_envelope_from_clean_water_goes_on_until_it_is_the_periodic_one()
    {
        var (flows, tracer) = Basin();
        var problem = new TransportCase(flows.Grid, flows.InflowCells, 10, [tracer]);
        var clean = new float[flows.Grid.Cells.Length];
        var envelope = new PlumeEnvelope(problem, flows).Solve([clean], One, _ => { }, CancellationToken.None)[0];
        var plain = Plain(problem, flows, 40);
        Assert.All(flows.Grid.AllCells().Where(cell => flows.Grid.Cells[cell].Depth > 2 && flows.Grid.Centre(cell).X > 2000), cell =>
            Near.Relative(plain.Maximum[cell], envelope.Maximum[cell], PlumeEnvelope.Tolerance)
        );
    }

    [Theory]
    [InlineData(60)]
    [InlineData(300)]
    public void Dispersion_taken_once_an_interval_agrees_with_short_explicit_steps_away_from_the_source(float dispersion)
    {
        var (flows, tracer) = Basin();
        var swept = new TransportCase(flows.Grid, flows.InflowCells, dispersion, [tracer]);
        var split = swept with { Dispersion = 10, Strong = new(flows, Array.ConvertAll(flows.Grid.Cells, _ => dispersion - 10)) };
        var (expected, found) = (Plain(swept, flows, 12, finer: 3).Statistic, Plain(split, flows, 12).Statistic);
        var source = flows.Grid.Centre(tracer.Loads[0].Cell);
        var errors = flows.Grid.AllCells()
            .Where(cell => flows.Grid.Cells[cell].Depth > 2 && flows.Grid.Centre(cell) is { X: > 2000 } at && at.Distance(source) > 500)
            .Select(cell => (double)found[cell] / expected[cell] - 1)
            .ToList();
        output.WriteLine($"from {errors.Min():P1} to {errors.Max():P1}; RMS {Near.Rms(errors):P1}");
        Assert.InRange(Near.Rms(errors), 0, 0.03);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(25, false)]
    [InlineData(500, true)]
    public void Only_dispersion_that_would_take_many_steps_is_taken_once_an_interval(float dispersion, bool isStrong)
    {
        var (flows, _) = Basin();
        var byCell = Array.ConvertAll(flows.Grid.Cells, _ => dispersion);
        var problem = new TransportCase(flows.Grid, flows.InflowCells, 0, []).Dispersing(byCell, flows);
        Assert.Equal(isStrong, problem.Strong is not null);
        Assert.Equal(dispersion, problem.Dispersion + (problem.Strong?.ByCell[0] ?? 0), 1e-4);
    }

    [Fact]
    public void With_steps_of_their_own_nests_keep_mass_and_bounds_and_an_even_field()
    {
        var tide = TideSolverTests.Drying(NestingTests.Nests) with { Inflows = [] };
        var flows = Flows(tide, Tide(tide, 1, 2));
        var loads = tide.Grid.AllCells().Where(cell => cell % 7 == 0).Select(cell => new CellLoad(cell, new(0.1)));
        Tracer[] tracers = [new(0, new(0.3), []), new(0, new(0), []), new(0.2, new(0.1), [.. loads])];
        using var solver = new TransportSolver(new(tide.Grid, [], 10, tracers), One);
        var random = new Random(1);
        foreach (var cell in tide.Grid.AllCells())
            solver[cell, 1] = random.Next(2);
        float[] volumes = [.. flows.StartVolumes.ToArray().Select(volume => (float)volume)];
        solver.Audit(volumes);
        foreach (var (index, interval) in flows.Replay().Index())
        {
            solver.Advance(interval, index, new(2, 6, 12));
            Assert.All(tide.Grid.AllCells(), cell => Assert.True(solver[cell, 0] == 0.3f && solver[cell, 1] is >= 0 and <= 1.00001f));
        }

        foreach (var (tracer, budget) in solver.Budgets!.Index())
            Assert.InRange((budget with { End = solver.Mass(tracer, volumes) }).Error(), 0, 1e-5);
    }

    [Fact]
    public void A_receptor_is_the_same_alone_and_among_more_than_a_vector_holds()
    {
        var (flows, tracer) = Basin();
        var search = new PeriodicAdjoint(new(flows.Grid, flows.InflowCells, 10, []), flows, (0, 0));
        Receptor[] receptors = [.. Enumerable.Range(0, 19).Select(k => new Receptor(0.1 * k, 0, [(tracer.Loads[0].Cell, 1)]))];
        Assert.Equal(
            search.Solve([receptors[17]], One, _ => { }, CancellationToken.None)[0].Responses,
            search.Solve(receptors, One, _ => { }, CancellationToken.None)[17].Responses
        );
    }

    private static (FlowCycle Flows, Tracer Tracer) Basin()
    {
        var tide = TideSolverTests.Drying();
        return (Flows(tide, Tide(tide, 2, 2)), new(0.2, new(0), [new(tide.Grid.CellAt(5500, 2500), new(50))]));
    }

    /// <summary>The last of some cycles from the open sea's value.</summary>
    private static TracerResult Plain(TransportCase problem, FlowCycle flows, int cycles, int finer = 1)
    {
        using var solver = new TransportSolver(problem, One);
        var steps = Substeps.Of(flows, problem.Dispersion, CancellationToken.None);
        var statistics = new CycleStatistics(flows, (0, 0), 1, problem.Layers, TransportWatch.Nothing);
        for (var cycle = 1; cycle <= cycles; cycle++)
        {
            foreach (var (index, interval) in flows.Replay().Index())
            {
                solver.Advance(interval, index, finer * steps[index].Count);
                if (cycle == cycles)
                    statistics.Add(solver, interval, index);
            }
        }

        return statistics.Result(0, new(), 0, 0);
    }
}
