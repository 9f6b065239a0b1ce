using System.Numerics;
using GeoCapacity.Core.Grids;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using Xunit.Abstractions;
using static GeoCapacity.Tests.Hydro.Runs;
using static GeoCapacity.Tests.Support.Basins;

namespace GeoCapacity.Tests.Hydro;

/// <summary>Each term of the equations against an exact solution.</summary>
public class TideTheoryTests(ITestOutputHelper output)
{
    /// <summary>Thacker (1981): a plane surface that circles in a paraboloid, with its shore moving over dry ground.</summary>
    [Fact]
    public void Water_circles_in_Thackers_basin() =>
        Convergence.Check(
            output,
            "Thacker",
            300,
            size =>
            {
                const double Radius = 20000,
                    Depth = 5,
                    Swing = 2000;
                var omega = Math.Sqrt(2 * G * Depth) / Radius;
                double Bed(double x, double y) => Depth * (1 - (x * x + y * y) / (Radius * Radius));
                double Level(Coordinate at, double t) =>
                    Swing * Depth / (Radius * Radius) * (2 * at.X * Math.Cos(omega * t) + 2 * at.Y * Math.Sin(omega * t) - Swing);
                var grid = Grid(Box(-24000, -24000, 24000, 24000), size, Bed);
                var period = 2 * Math.PI / omega;
                using var solver = new TideSolver(new(grid, BoundaryValues.None) { DryDepth = 0.001 }, new(-1.5, 1.5), period, One);
                solver.Start(cell => Level(grid.Centre(cell), 0), face => grid.Faces[face].NormalY * Swing * omega);
                solver.Advance();
                var wet = grid.AllCells()
                    .Where(cell => Level(grid.Centre(cell), period) + Bed(grid.Centre(cell).X, grid.Centre(cell).Y) > 0)
                    .ToList();
                return Near.Rms(wet.Select(cell => solver.Level(cell) - Level(grid.Centre(cell), period)))
                    / Near.Rms(wet.Select(cell => Level(grid.Centre(cell), period)));
            },
            0.02,
            0.8
        );

    /// <summary>Lynch and Gray (1978): a quarter annulus whose depth grows as r², with linear friction τ.</summary>
    [Fact]
    public void Tide_in_the_quarter_annulus_matches_Lynch_and_Gray() =>
        Convergence.Check(
            output,
            "Lynch-Gray",
            3000,
            size =>
            {
                const double Inner = 60960,
                    Outer = 152400,
                    Slope = 3.048 / (Inner * Inner),
                    Tau = 1e-4,
                    Amplitude = 0.01;
                var root = Complex.Sqrt(1 - new Complex(Omega * Omega, -Omega * Tau) / (G * Slope));
                Complex s1 = -1 + root,
                    s2 = -1 - root;
                var scale =
                    Amplitude
                    / (s2 * Complex.Pow(Inner, s2) * Complex.Pow(Outer, s1) - s1 * Complex.Pow(Inner, s1) * Complex.Pow(Outer, s2));
                Complex Level(double r) =>
                    scale * (s2 * Complex.Pow(Inner, s2) * Complex.Pow(r, s1) - s1 * Complex.Pow(Inner, s1) * Complex.Pow(r, s2));
                double[] Arc(double r) =>
                    [.. Enumerable.Range(0, 181).SelectMany(k => new[] { r * double.CosPi(k / 360.0), r * double.SinPi(k / 360.0) })];
                var grid = Grid(
                    Shape([.. Arc(Outer), .. Arc(Inner).Chunk(2).Reverse().SelectMany(point => point)]),
                    size,
                    (x, y) => Slope * (x * x + y * y),
                    Line(Arc(Outer))
                );
                var (result, _) = Tide(new(grid, Cosine(grid, Amplitude, 3 * HalfDay)) { LinearFriction = Tau, Advection = false }, 8, 2);
                return Near.Rms(
                        grid.AllCells().Select(cell => Complex.Abs(result.Level(cell) - Level(grid.Centre(cell).Distance(new(0, 0)))))
                    ) / Amplitude;
            },
            0.02,
            0.8
        );

    [Fact]
    public void A_Kelvin_wave_leans_on_the_coast_to_its_right() =>
        Convergence.Check(
            output,
            "Kelvin",
            5000,
            size =>
            {
                const double Length = 300000,
                    Width = 100000,
                    Depth = 10,
                    F = 1e-4,
                    Amplitude = 0.01;
                var speed = Math.Sqrt(G * Depth);
                Complex Level(double x, double y) => Complex.FromPolarCoordinates(Amplitude * Math.Exp(-F * y / speed), -Omega * x / speed);
                var grid = Grid(
                    Box(0, 0, Length, Width),
                    size,
                    (_, _) => Depth,
                    Shapes.Factory.CreateMultiLineString([Line(0, 0, 0, Width), Line(Length, 0, Length, Width)])
                );
                // The wave comes in at the western end, and nothing at the eastern.
                var weights = BoundaryValues
                    .Still(grid)
                    .Weights.Keys.ToDictionary(f => f, f => new[] { grid.Faces[f].X < 1 ? Level(0, grid.Faces[f].Y).Real : 0 });
                var sea = new BoundaryValues(weights, 1, (t, values) => values[0] = Math.Cos(Omega * t)).RampedOver(4 * HalfDay);
                var (result, _) = Tide(new(grid, sea) { Coriolis = F, Radiating = true }, 8, 2);
                return Near.Rms(
                        grid.AllCells().Select(cell => Complex.Abs(result.Level(cell) - Level(grid.Centre(cell).X, grid.Centre(cell).Y)))
                    ) / Amplitude;
            },
            0.01,
            0.8
        );

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(45)]
    public void A_flow_boundary_drives_Mannings_uniform_flow(double degrees) =>
        Convergence.Check(
            output,
            $"Manning at {degrees}°",
            200,
            size =>
            {
                const double Length = 20000,
                    Width = 1000,
                    Depth = 3,
                    Slope = 2e-5,
                    N = 0.025;
                var turn = AffineTransformation.RotationInstance(double.DegreesToRadians(degrees));
                double Along(double x, double y) => x * double.CosPi(degrees / 180) + y * double.SinPi(degrees / 180);
                var ends = Shapes.Factory.CreateMultiLineString([Line(0, 0, 0, Width), Line(Length, 0, Length, Width)]);
                var grid = Grid(
                    turn.Transform(Box(0, 0, Length, Width)),
                    size,
                    (x, y) => Depth - Slope * (Length - Along(x, y)),
                    turn.Transform(ends)
                );
                int[] upstream = [.. BoundaryValues.Still(grid).Weights.Keys.Where(f => Along(grid.Faces[f].X, grid.Faces[f].Y) < 1)];
                var flow = Width * Math.Pow(Depth, 5.0 / 3) * Math.Sqrt(Slope) / N;
                var tide = new TideCase(grid, BoundaryValues.Still(grid).Except(upstream))
                {
                    Manning = _ => N,
                    Discharges = BoundaryValues.FromFlows(grid, [upstream], [_ => flow]).RampedOver(7200),
                };
                using var solver = new TideSolver(tide, new(-0.5, 1), 2 * HalfDay, One);
                solver.Advance();
                return Near.Rms(
                        grid.AllCells()
                            .Select(cell => solver.Level(cell) - Slope * (Length - Along(grid.Centre(cell).X, grid.Centre(cell).Y)))
                    ) / Depth;
            },
            0.005,
            null
        );

    [Fact]
    public void Wind_piles_water_against_the_far_shore() =>
        Convergence.Check(
            output,
            "wind set-up",
            2000,
            size =>
            {
                // Over a bed that shoals linearly, g·(h + η)·dη/dx = τ/ρ is integrated finely from the open end.
                const double Length = 20000,
                    Speed = 20;
                var stress = 1.2 / 1025 * (0.8 + 0.065 * Speed) * 1e-3 * Speed * Speed;
                double Bed(double x) => 6 - 4.5 * x / Length;
                var exact = new double[(int)Length + 1];
                for (var x = 1; x <= Length; x++)
                    exact[x] = exact[x - 1] + stress / (G * (Bed(x - 0.5) + exact[x - 1]));
                var grid = Grid(Box(0, 0, Length, 4000), size, (x, _) => Bed(x), Line(0, 0, 0, 4000));
                var tide = new TideCase(grid, BoundaryValues.Still(grid))
                {
                    Radiating = true,
                    WindAt = t => Wind.From(270, Speed * Math.Min(1, t / HalfDay)),
                };
                using var solver = new TideSolver(tide, new(-0.5, 1), 600, One);
                while (solver.Time < 4 * HalfDay)
                    solver.Advance();
                return Near.Rms(grid.AllCells().Select(cell => solver.Level(cell) - exact[(int)grid.Centre(cell).X])) / exact[^1];
            },
            0.002,
            1.5
        );

    [Theory]
    [InlineData(2000)]
    [InlineData(500)]
    [InlineData(100)]
    public void A_channel_at_45_degrees_carries_the_same_tide_as_one_along_the_grid(double width)
    {
        Complex Head(double degrees)
        {
            var turn = AffineTransformation.RotationInstance(double.DegreesToRadians(degrees));
            var grid = Grid(turn.Transform(Box(0, 37, 40000, 37 + width)), 250, (_, _) => 5, turn.Transform(Line(0, 37, 0, 37 + width)));
            var head = turn.Transform(new Point(39900, 37 + width / 2)).Coordinate;
            return Tide(new(grid, Cosine(grid, 1)) { Manning = _ => 0.025 }, 3, 2).Result.Level(grid.CellAt(head.X, head.Y));
        }

        var ratio = Head(45) / Head(0);
        output.WriteLine(
            $"45° channel {width} m wide: amplitude {100 * (ratio.Magnitude - 1):0.00} %, lag {-ratio.Phase / Omega / 60:0.0} min"
        );
        Assert.InRange(Complex.Abs(ratio - 1), 0, 0.03);
    }

    [Fact]
    public void A_radiating_boundary_lets_a_wave_out_that_a_level_boundary_keeps()
    {
        var grid = Grid(Box(0, 0, 20000, 200), 100, (_, _) => 10, Line(0, 0, 0, 200));
        double Left(bool radiating)
        {
            using var solver = new TideSolver(new(grid, BoundaryValues.Still(grid)) { Radiating = radiating }, new(-0.5, 0.5), 4000, One);
            solver.Start(cell => 0.01 * Math.Exp(-Math.Pow((grid.Centre(cell).X - 10000) / 1500, 2)), _ => 0);
            solver.Advance();
            return grid.AllCells().Max(cell => Math.Abs(solver.Level(cell))) / 0.01;
        }

        output.WriteLine($"radiating boundary: {Left(true):P2} of the height is left");
        Assert.InRange(Left(true), 0, 0.02);
        Assert.True(Left(false) > 0.4);
    }
}
