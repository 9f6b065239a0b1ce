using GeoCapacity.Core.Grids;
using GeoCapacity.Hydro.Particles;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;
using static GeoCapacity.Tests.Hydro.Runs;
using static GeoCapacity.Tests.Support.Basins;

namespace GeoCapacity.Tests.Hydro;

public class ParticleTests(ITestOutputHelper output)
{
    [Thorough]
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void A_well_mixed_cloud_stays_well_mixed_over_varying_depth(int layers)
    {
        // Wind turns gyres in a closed basin that is from 1 to 13 m deep, with an island and a nest.
        const int Count = 12000;
        var grid = Grid(
            Shape(0, 0, 4000, 300, 4100, 2900, 0, 3000),
            200,
            (x, y) => 2 + x / 400 + Math.Sin(y / 300),
            null,
            Shape(1500, 1200, 2100, 1300, 1800, 1900),
            new Refinement(new(2600, 3400, 800, 1600), 100)
        );
        var tide = new TideCase(grid, BoundaryValues.None)
        {
            Manning = _ => 0.025,
            Viscosity = 1,
            WindAt = t => Wind.From(200, 10 * Math.Min(t / 20000, 1)),
            Layers = layers == 1 ? null : new(layers, LayeredSea.Uniform),
        };
        var flows = Flows(tide, Tide(tide, 1, 1));
        var fates = Follow(new(flows, 5, Everywhere(grid), Count, 2));
        Assert.True(fates.Average(fate => fate.Excursion) > 1000);
        var bins = grid.AllCells().ToLookup(cell => (int)(grid.Centre(cell).X / 500));
        var (found, total) = (
            fates.CountBy(fate => ((int)(grid.Centre(fate.Cell).X / 500), (int)(fate.Sigma * 4.999))).ToDictionary(),
            flows.StartVolumes.ToArray().Sum()
        );
        var squares = (
            from bin in bins
            from level in Enumerable.Range(0, 5)
            let expected = Count * bin.Sum(cell => flows.StartVolumes[cell]) / total / 5
            select Math.Pow(found.GetValueOrDefault((bin.Key, level)) - expected, 2) / expected
        ).ToList();
        output.WriteLine($"χ² is {squares.Sum():0} for {squares.Count - 1} degrees of freedom");
        Assert.InRange(MathNet.Numerics.Distributions.ChiSquared.CDF(squares.Count - 1, squares.Sum()), 0, 0.999);
    }

    [Fact]
    public void In_still_water_a_cloud_spreads_as_Einstein_found()
    {
        var grid = Grid(Box(0, 0, 20000, 20000), 500, (_, _) => 5);
        var tide = new TideCase(grid, BoundaryValues.None);
        var run = new ParticleRun(Flows(tide, Tide(tide, 0, 1)), 10, Everywhere(grid), 5000, 2)
        {
            From = (grid.CellAt(10100, 10100), new(10100, 10100)),
        };
        var fates = Follow(run);
        Near.Relative(
            4 * 10 * 2 * 86400,
            fates.Average(fate => Math.Pow(fate.Path[^2] - 10100, 2) + Math.Pow(fate.Path[^1] - 10100, 2)),
            0.04
        );
        Assert.Equal(
            fates.Select(fate => fate.Excursion),
            run.Execute(One, _ => { }, CancellationToken.None).Select(fate => fate.Excursion)
        );
    }

    [Fact]
    public void In_a_short_channel_the_excursion_keeps_the_volume_behind_a_particle()
    {
        // The level is the same all along, so the distance from the head times the depth does not change.
        var grid = Grid(Box(0, 0, 6000, 500), 250, (_, _) => 10, Line(0, 0, 0, 500));
        var tide = new TideCase(grid, Cosine(grid, 1)) { Manning = _ => 0.025 };
        var fates = Follow(
            new(Flows(tide, Tide(tide, 3, 1)), 0, Everywhere(grid), 50, 1.1) { From = (grid.CellAt(3010, 100), new(3010, 100)) }
        );
        Near.Relative(2990 * (11.0 / 9 - 1), fates.Max(fate => fate.Excursion), 0.02);
    }

    [Fact]
    public void Residence_in_a_river_is_its_volume_over_its_flow()
    {
        var grid = Grid(Box(0, 0, 6000, 250), 250, (x, _) => 2 + x / 1000, Line(0, 0, 0, 250));
        var tide = new TideCase(grid, BoundaryValues.Still(grid))
        {
            Manning = _ => 0.025,
            Radiating = true,
            Inflows = [new(grid.CellAt(5900, 100), _ => 20)],
        };
        var flows = Flows(tide, Tide(tide, 2, 1));
        var fates = Follow(new(flows, 0, Everywhere(grid), 50, 5) { From = (grid.CellAt(4001, 100), new(4000, 100)) });
        Assert.All(fates, fate => Near.Relative(4000 * 4 * 250 / 20.0 / 86400, fate.Residence!.Value, 0.01));
    }

    private static double[] Everywhere(WaterGrid grid) => Array.ConvertAll(grid.Cells, _ => 1.0);

    private static ParticleFate[] Follow(ParticleRun run) => run.Execute(Two, _ => { }, CancellationToken.None);
}
