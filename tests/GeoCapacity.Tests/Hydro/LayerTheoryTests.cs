using System.Numerics;
using GeoCapacity.Hydro.Layers;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;
using static GeoCapacity.Tests.Hydro.Runs;
using static GeoCapacity.Tests.Support.Basins;

namespace GeoCapacity.Tests.Hydro;

public class LayerTheoryTests(ITestOutputHelper output)
{
    /// <summary>The reduced gravity (m/s²) of one unit of salinity at 20 °C and 30, from the UNESCO tables.</summary>
    private const double PerSalt = G * 0.760 / 1021;

    [Theory]
    [InlineData(Closure.KEpsilon, 10)]
    [InlineData(Closure.KEpsilon, 20)]
    [InlineData(Closure.Rng, 10)]
    internal void Open_channel_flow_has_the_logarithmic_profile_and_Mannings_slope(Closure closure, int layers)
    {
        const double Length = 20000, Depth = 8, Slope = 2e-5, N = 0.025;
        var (speed, friction) = (Math.Pow(Depth, 2.0 / 3) * Math.Sqrt(Slope) / N, Math.Sqrt(G * Depth * Slope));
        var grid = Grid(
            Box(0, 0, Length, 1000),
            500,
            (x, _) => Depth - Slope * (Length - x),
            Line(0, 0, 0, 1000).Union(Line(Length, 0, Length, 1000))
        );
        int[] upstream = [.. BoundaryValues.Still(grid).Weights.Keys.Where(f => grid.Faces[f].X < 1)];
        using var sea = new LayeredSea(
            new(grid, BoundaryValues.Still(grid).Except(upstream))
            {
                Manning = _ => N,
                Discharges = BoundaryValues.FromFlows(grid, [upstream], [_ => 1000 * Depth * speed]).RampedOver(7200),
                Layers = new(layers, LayeredSea.Uniform) { Closure = closure },
            },
            1
        ).Until(2 * HalfDay);
        var (cell, lower) = (grid.CellAt(10250, 250), grid.CellAt(15250, 250));
        Within(
            "log profile",
            sea.Profile(cell).Max(at => Math.Abs(at.East - (speed + friction / 0.4 * (1 + Math.Log(1 - at.Sigma))))) / speed,
            0.03
        );
        // The slope goes as the square of the speed.
        Within("speed for the slope", Math.Sqrt((sea.Level(cell) - sea.Level(lower)) / 5000 / Slope) - 1, 0.03);
    }

    [Fact]
    public void Wind_over_a_closed_basin_drives_the_surface_with_it_and_the_depths_back()
    {
        const double Depth = 10, Viscosity = 0.01;
        var (grid, wind) = (Grid(Box(0, 0, 10000, 1000), 500, (_, _) => Depth), Wind.From(270, 8));
        using var sea = new LayeredSea(
            new(grid, BoundaryValues.None)
            {
                WindAt = t => wind.Scaled(Math.Min(t / 21600, 1)),
                LinearFriction = 20 * Viscosity / (Depth * Depth),
                Layers = new(10, LayeredSea.Uniform)
                {
                    Closure = Closure.Constant,
                    Viscosity = Viscosity,
                    NoSlip = true,
                },
            }
        ).Until(2 * HalfDay);
        var (cell, surface) = (grid.CellAt(5250, 250), wind.Stress().East * Depth / (4 * Viscosity));
        Within("wind-driven profile", sea.Profile(cell).Max(at => Math.Abs(at.East / surface - (1 - at.Sigma) * (1 - 3 * at.Sigma))), 0.03);
        Within(
            "set-up",
            (sea.Level(grid.CellAt(7250, 250)) - sea.Level(grid.CellAt(2250, 250))) / 5000 / (1.5 * wind.Stress().East / (G * Depth)) - 1,
            0.03
        );
    }

    [Fact]
    public void Wind_over_a_turning_sea_makes_the_Ekman_spiral()
    {
        const double Depth = 60, Viscosity = 0.01, F = 1e-4, Period = Math.Tau / F;
        var (grid, wind) = (Grid(Box(0, 0, 400000, 400000), 20000, (_, _) => Depth), Wind.From(270, 8));
        using var sea = new LayeredSea(
            new(grid, BoundaryValues.None)
            {
                Coriolis = F,
                WindAt = t => wind.Scaled(Math.Min(t / (2 * Period), 1)),
                Layers = new(30, LayeredSea.Uniform)
                {
                    Closure = Closure.Constant,
                    Viscosity = Viscosity,
                    NoSlip = true,
                },
            }
        ).Until(8 * Period);
        // In a closed basin of one depth the slope takes back the wind's transport, by a current with a spiral of its own at the bed.
        var m = Complex.Sqrt(Complex.ImaginaryOne * F / Viscosity);
        var surface = wind.Stress().East / (Viscosity * m);
        var back = -surface * (1 - 1 / Complex.Cosh(m * Depth)) / (m * Depth - Complex.Tanh(m * Depth));
        Complex Exact(double z) => back + (surface * Complex.Sinh(m * (Depth - z)) - back * Complex.Cosh(m * z)) / Complex.Cosh(m * Depth);
        Within(
            "Ekman spiral",
            sea.Profile(grid.CellAt(210000, 210000)).Max(at => (new Complex(at.East, at.North) - Exact(at.Sigma * Depth)).Magnitude)
                / surface.Magnitude,
            0.03
        );
    }

    [Theory]
    [InlineData(500)]
    [InlineData(250)]
    public void The_fronts_of_a_lock_exchange_run_at_Benjamins_speed(double size)
    {
        const double Depth = 20, Contrast = 6;
        var grid = Grid(Box(0, 0, 64000, 2 * size), size, (_, _) => Depth);
        using var sea = new LayeredSea(
            new(grid, BoundaryValues.None)
            {
                Layers = new(20, LayeredSea.Uniform)
                {
                    Closure = Closure.Constant,
                    Start = (cell, _) => (20, 30 + (grid.Centre(cell).X < 32000 ? 0.5 : -0.5) * Contrast),
                },
            }
        );
        double Front(int layer) => size * grid.AllCells().Count(cell => sea.Flow.Salinity(cell, layer) > 30) / 2.0;
        sea.Until(4 * 3600);
        var (bed, top) = (Front(19), Front(0));
        sea.Until(14 * 3600);
        var travel = 0.5 * Math.Sqrt(PerSalt * Contrast * Depth) * 10 * 3600;
        Within("dense front", (Front(19) - bed) / travel - 1, 0.1);
        Within("light front", (top - Front(0)) / travel - 1, 0.1);
    }

    [Theory]
    [InlineData(Closure.KEpsilon)]
    [InlineData(Closure.Rng)]
    internal void Wind_deepens_a_mixed_layer_as_Kato_and_Phillips_found(Closure closure)
    {
        const double Depth = 50, Stability = 0.01;
        // The shores are so far that neither they nor their waves are felt.
        var (grid, wind) = (Grid(Box(0, 0, 9e6, 9e6), 1e6, (_, _) => Depth), Wind.From(270, 8));
        using var sea = new LayeredSea(
            new(grid, BoundaryValues.None)
            {
                WindAt = _ => wind,
                Layers = new(50, LayeredSea.Salty(z => 30 + z * Stability * Stability / PerSalt, 50)) { Closure = closure },
            },
            tick: 60
        );
        foreach (var time in new[] { HalfDay, 2 * HalfDay })
        {
            var salt = sea.Until(time).Profile(grid.CellAt(4.5e6, 4.5e6)).Select(at => at.Salinity).ToList();
            var mixed = Enumerable.Range(1, 49).MaxBy(z => salt[z] - salt[z - 1]);
            Within("mixed layer", mixed / (1.05 * Math.Sqrt(wind.Stress().East * time / Stability)) - 1, 0.1);
        }
    }

    [Fact]
    public void An_estuary_circulates_and_is_stratified_as_Hansen_and_Rattray_found()
    {
        const double Length = 60000, Depth = 10, Mixing = 0.005, River = 0.005, Gradient = 1e-4;
        var grid = Grid(Box(0, 0, Length, 1000), 1000, (_, _) => Depth, Line(Length, 0, Length, 1000));
        using var sea = new LayeredSea(
            new(grid, BoundaryValues.Still(grid))
            {
                LinearFriction = 40 * Mixing / (Depth * Depth),
                Inflows = [new(0, t => River * Depth * 1000 * Math.Min(t / 21600, 1)) { Water = (20, 27) }],
                Layers = new(20, LayeredSea.Salty(_ => 33, 10))
                {
                    Closure = Closure.Constant,
                    Viscosity = Mixing,
                    Diffusivity = Mixing,
                    NoSlip = true,
                    Start = (cell, _) => (20, 27 + Gradient * grid.Centre(cell).X),
                },
            }
        ).Until(4 * HalfDay);
        var exchange = PerSalt * Gradient * Math.Pow(Depth, 3) / (48 * Mixing);
        double Speed(double z) => 1.5 * River * (1 - z * z) + exchange * (1 - 9 * z * z + 8 * z * z * z);
        double Salt(double z) =>
            Depth
            * Depth
            / Mixing
            * Gradient
            * (River * (z * z / 4 - Math.Pow(z, 4) / 8) + exchange * (z * z / 2 - 0.75 * Math.Pow(z, 4) + 0.4 * Math.Pow(z, 5)));
        var profile = sea.Profile(grid.CellAt(30500, 500)).ToList();
        Within("estuarine circulation", profile.Max(at => Math.Abs(at.East - Speed(at.Sigma))) / Speed(0), 0.03);
        Within(
            "its stratification",
            profile.Max(at => Math.Abs(at.Salinity - profile[0].Salinity - Salt(at.Sigma) + Salt(profile[0].Sigma))) / Salt(1),
            0.03
        );
    }

    [Fact]
    public void Stratified_water_over_a_seamount_stays_at_rest()
    {
        // Its flanks fall by a third of their depth from one cell to the next, and the density by 3 kg/m³ about a curved halocline.
        var grid = Grid(Box(0, 0, 8000, 8000), 250, (x, y) => 50 - 45 * Math.Exp(-(Math.Pow(x - 4000, 2) + Math.Pow(y - 4000, 2)) / 1.5e6));
        using var sea = new LayeredSea(
            new(grid, BoundaryValues.None)
            {
                Coriolis = 5e-5,
                Viscosity = 1,
                Manning = _ => 0.025,
                Layers = new(10, LayeredSea.Salty(z => 34 - 4 * Math.Exp(-z / 12), 50)),
            }
        );
        var fastest = Enumerable
            .Range(1, 40)
            .Select(k => sea.Until(k * 10800))
            .Select(now => grid.AllCells().SelectMany(now.Profile).Max(at => double.Hypot(at.East, at.North)))
            .ToList();
        Within("fastest current in five days, over 1 m/s", fastest.Max(), 0.01);
    }

    [Theory]
    [InlineData(10, 30, 0.95)]
    [InlineData(10, 30, 0.93)]
    [InlineData(10, 30, 0.7)]
    [InlineData(40, 40, 0.95)]
    public void A_seiche_without_friction_keeps_its_height_beside_a_sliver(double surfaceSalinity, double bedSalinity, double courant)
    {
        const double Length = 2000, Depth = 10, Amplitude = 0.01;
        // The far corner's cell holds under 1 % of a whole one's water, and has a wave of its own that is a few steps long.
        var grid = Grid(Shape(0, 0, Length, 0, Length + 10, 615, 0, 660), 200, (_, _) => Depth);
        using var sea = new LayeredSea(
            new(grid, BoundaryValues.None)
            {
                Courant = courant,
                Layers = new(4, LayeredSea.Uniform) { Start = (_, z) => (20, double.Lerp(surfaceSalinity, bedSalinity, z / Depth)) },
            },
            level: cell => Amplitude * Math.Cos(Math.PI * grid.Centre(cell).X / Length)
        );
        var highest = Enumerable.Range(1, 288).Max(tick => grid.AllCells().Select(sea.Until(600 * tick).Level).Max(Math.Abs));
        // The slanting shores add overtones of about a tenth.
        Within("highest level in two days", highest / Amplitude - 1, 0.2);
    }

    private void Within(string what, double error, double most)
    {
        output.WriteLine($"{what}: {error:P2}");
        Assert.InRange(error, -most, most);
    }
}
