using System.Numerics;
using GeoCapacity.Hydro.Networks;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;

namespace GeoCapacity.Tests.Inland;

public class NetworkSolverTests(ITestOutputHelper output)
{
    private const double G = 9.81;

    /// <summary>Two loops, as from, to, width and length. Node 0 is the head and node 5 the mouth.</summary>
    private static readonly (int From, int To, double Width, double Length)[] Loops =
    [
        (0, 1, 30, 2000),
        (1, 2, 20, 3000),
        (1, 3, 10, 2000),
        (2, 3, 8, 1500),
        (2, 4, 14, 2500),
        (3, 4, 16, 3000),
        (4, 5, 30, 2000),
    ];

    private static readonly double[] Beds = [-2, -2.2, -2.5, -2.4, -2.8, -3];

    [Fact]
    public void A_backwater_curve_is_that_of_gradually_varied_flow()
    {
        var flow = new NetworkFlow(
            new(41, Straight(40, 250, Channel.Trapezoid(10, 2), x => 5 - 5e-4 * x, 0.025), [new(40, _ => 4)], [new(0, _ => 40)]),
            0
        );
        flow.Advance(3 * 86400, 1800);
        static double Gradient(double _, double h)
        {
            var area = h * (10 + 2 * h);
            var friction = Math.Pow(0.025 * 40 / area / Math.Pow(area / (10 + 2 * h * Math.Sqrt(5)), 2 / 3.0), 2);
            return -(5e-4 - friction) / (1 - 1600 * (10 + 4 * h) / (G * Math.Pow(area, 3)));
        }

        var exact = MathNet.Numerics.OdeSolvers.RungeKutta.FourthOrder(4, 0, 10000, 401, Gradient);
        var worst = Enumerable.Range(0, 41).Max(k => Math.Abs((flow.Levels[40 - k] - 0.125 * k) / exact[10 * k] - 1));
        output.WriteLine($"depth within {worst:P3}");
        Assert.InRange(worst, 0, 0.01);
    }

    [Fact]
    public void A_closed_channel_carries_the_standing_tide_of_linear_theory()
    {
        var (omega, wave) = (Math.Tau / 44712, Math.Tau / 44712 / Math.Sqrt(G * 10));
        var flow = new NetworkFlow(
            new(
                51,
                Straight(50, 1000, Channel.Trapezoid(500, 0), _ => -10, 0.005),
                [new(50, time => 0.01 * Math.Sin(omega * time) * Math.Min(time / 447120, 1))],
                []
            ),
            0
        );
        flow.Advance(30 * 44712, 124.2);
        var (levels, speeds) = (new Complex[51], new Complex[50]);
        for (var step = 0; step < 360; step++)
        {
            flow.Advance(124.2, 124.2);
            var turn = Complex.FromPolarCoordinates(2.0 / 360, -omega * flow.Time);
            (levels, speeds) = (
                [.. levels.Zip(flow.Levels, (sum, z) => sum + z * turn)],
                [.. speeds.Zip(flow.Speeds, (sum, u) => sum + u * turn)]
            );
        }

        var head = 0.01 / Math.Cos(wave * 50000);
        var worst = Math.Max(
            levels.Select((z, k) => (z / (-Complex.ImaginaryOne * head * Math.Cos(wave * 1000 * k)) - 1).Magnitude).Max(),
            speeds.Select((u, k) => (u / (-head * Math.Sqrt(G / 10) * Math.Sin(wave * 1000 * (k + 0.5))) - 1).Magnitude).Max()
        );
        output.WriteLine($"level and speed, with their phases, within {worst:P3}");
        Assert.InRange(worst, 0, 0.01);
    }

    [Thorough]
    [SkippableFact]
    public void A_looped_network_divides_its_flow_as_SWMM_does()
    {
        var swmm = Environment.GetEnvironmentVariable("GEOCAPACITY_SWMM");
        Skip.If(swmm is null, "Needs GEOCAPACITY_SWMM, the path of EPA SWMM's program.");
        static double Sea(double time) => 0.6 * Math.Sin(Math.Tau * time / 43200);
        var (problem, beds) = Looped(Sea, 30);
        static string Lines<T>(IEnumerable<T> items, Func<T, int, FormattableString> line) =>
            string.Join('\n', items.Select((item, k) => FormattableString.Invariant(line(item, k))));
        using var files = new Scratch();
        // Each of SWMM's trials goes half of the way, so after its usual two it has only half of the inertia of a changing area.
        files.Write(
            "loop.inp",
            $"""
            [OPTIONS]
            FLOW_UNITS CMS
            FLOW_ROUTING DYNWAVE
            START_DATE 01/01/2020
            END_DATE 01/03/2020
            REPORT_START_DATE 01/02/2020
            REPORT_START_TIME 11:30:00
            REPORT_STEP 00:30:00
            ROUTING_STEP 4
            INERTIAL_DAMPING NONE
            THREADS 1
            HEAD_TOLERANCE 1e-14
            MAX_TRIALS 12
            [JUNCTIONS]
            {Lines(beds.Index().Where(node => node.Index != 5), (node, _) => $"n{node.Index} {node.Item} 10 {-node.Item}")}
            [OUTFALLS]
            n5 -3 TIMESERIES sea
            [CONDUITS]
            {Lines(problem.Links, (link, k) => $"c{k} n{link.From} n{link.To} {link.Length} 0.025 0 0")}
            [XSECTIONS]
            {Lines(problem.Links, (link, k) => $"c{k} TRAPEZOIDAL 10 {Loops[link.Reach].Width} 2 2")}
            [DWF]
            n0 FLOW 30
            [TIMESERIES]
            {Lines(Enumerable.Range(0, 1000), (k, _) => $"sea {k / 20.0} {Sea(180 * k)}")}
            [REPORT]
            NODES ALL
            LINKS ALL
            """
        );
        Judge.Run(swmm!, files["loop.inp"], files["loop.rpt"], files["loop.out"]);
        // The file ends with each period's date, 6 values of each node, 5 of each link and 15 of the system, and then 6 integers.
        var (bytes, period) = (File.ReadAllBytes(files["loop.out"]), 8 + 4 * (6 * beds.Count + 5 * problem.Links.Length + 15));
        double[] Stored(int value) =>
            [
                .. Enumerable
                    .Range(0, 24)
                    .Select(k => (double)BitConverter.ToSingle(bytes, bytes.Length - 24 - (24 - k) * period + 8 + 4 * value)),
            ];
        var flow = new NetworkFlow(problem, 0);
        flow.Advance(36 * 3600, 60);
        var ours = new List<(double[] Flows, double[] Levels)>();
        for (var k = 0; k < 24; k++)
        {
            flow.Advance(1800, 60);
            ours.Add(([.. flow.Speeds.Zip(flow.Areas, (u, area) => u * area)], [.. flow.Levels]));
        }

        var flows = problem
            .Links.Index()
            .Where(link => link.Index % 10 == 5)
            .Max(link =>
                Stored(6 * beds.Count + 5 * link.Index) is var theirs
                    ? theirs.Zip(ours, (q, own) => Math.Abs(own.Flows[link.Index] - q)).Max() / theirs.Max(Math.Abs)
                    : 0
            );
        var levels = Enumerable
            .Range(0, 5)
            .Max(node => Stored(6 * node + 1).Zip(ours, (z, own) => Math.Abs(own.Levels[node] - z)).Max() / 1.2);
        output.WriteLine($"flows within {flows:P2} of each reach's peak, levels within {levels:P2} of the range");
        Assert.InRange(Math.Max(flows, levels), 0, 0.03);
    }

    [Fact]
    public void Water_and_mass_balance_through_gates_pumps_lakes_and_drying()
    {
        var (looped, _) = Looped(time => 2.9 * Math.Sin(Math.Tau * time / 44712), 0.5);
        looped.Links[15] = looped.Links[15] with { Structure = new Gate(5, -2, 0.8, time => time % 86400 < 43200 ? 0.5 : 0, 0) };
        looped.Links[35] = looped.Links[35] with { Structure = new Pump(_ => 3) };
        var problem = looped with { Ponds = [new(3, 2e5, -1)] };
        var flow = new NetworkFlow(problem, 0);
        var (transport, water, lost) = (new NetworkTransport(problem, flow, 1), flow.Water(), 0.0);
        for (var step = 0; step < 480; step++)
        {
            flow.Advance(1800, 1800);
            transport.Advance(1800, 5, [.. Enumerable.Repeat(0.2, problem.Nodes)], [(2, 0, 1)]);
            (water, lost) = (water + 1800 * (flow.Inflows.Sum() + flow.Exchanges.Sum()), lost + 1800 * transport.Loss(0));
        }

        output.WriteLine($"water {flow.Water() / water - 1:e1}, mass {(lost + transport.Mass(0)) / 864000 - 1:e1}");
        Near.Relative(water, flow.Water(), 1e-6);
        Near.Relative(864000, lost + transport.Mass(0), 1e-6);
    }

    [Fact]
    public void Any_network_stays_finite_and_carries_no_more_than_its_river_and_its_tide()
    {
        var random = new Random(9);
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        for (var trial = 0; trial < 40; trial++)
        {
            var (tide, inflow, manning, tilt, step) = (
                Between(0.01, 2.5),
                Between(0.01, 100),
                Between(0.01, 0.06),
                Between(1, 15),
                Between(300, 7200)
            );
            var (looped, _) = Looped(time => tide * Math.Sin(Math.Tau * time / 44712), inflow);
            double Tilted(double bed) => -3 + tilt * (bed + 3);
            var flow = new NetworkFlow(
                looped with
                {
                    Links =
                    [
                        .. looped.Links.Select(link =>
                            link with
                            {
                                Manning = manning,
                                BedFrom = Tilted(link.BedFrom),
                                BedTo = Tilted(link.BedTo),
                            }
                        ),
                    ],
                },
                0
            );
            flow.Advance(2 * 86400, step);
            Assert.All(flow.Speeds.Zip(flow.Areas, (u, area) => u * area), q =>
                Assert.InRange(Math.Abs(q), 0, 1.1 * inflow + 150 * tide + 1)
            );
            Near.Relative(flow.Water(), flow.Volumes.Sum(), 1e-5);
        }
    }

    [Theory]
    [InlineData(double.PositiveInfinity, -1.5)]
    [InlineData(0.5, 2)]
    public void A_gate_holds_the_head_of_a_weir_or_an_orifice(double opening, double tail)
    {
        var links = Straight(4, 100, Channel.Trapezoid(100, 0), _ => -5, 0.01);
        links[2] = links[2] with { Structure = new Gate(10, 0, 0.8, _ => opening, 0) };
        var flow = new NetworkFlow(new(5, links, [new(4, _ => tail)], [new(0, _ => 12)]), 0);
        flow.Advance(5 * 86400, 600);
        // Q = C·b·(2/3)^1.5·√g·H^1.5 over a broad crest, and C·b·e·√(2·g·Δz) under a drowned leaf.
        var expected = tail < 0 ? Math.Pow(1.5 / Math.Sqrt(G), 2 / 3.0) * 1.5 : 2 + 9 / (2 * G);
        Near.Relative(expected, flow.Levels[2], 1e-3);
    }

    private static RiverLink[] Straight(int count, double length, Channel channel, Func<double, double> bed, double manning) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => new RiverLink(k, k + 1, 0, length, channel, bed(k * length), bed((k + 1) * length), manning)),
        ];

    /// <summary>Each reach is ten links.</summary>
    private static (NetworkCase Problem, List<double> Beds) Looped(Func<double, double> sea, double inflow)
    {
        var (links, beds) = (new List<RiverLink>(), Beds.ToList());
        foreach (var (reach, (from, to, width, length)) in Loops.Index())
        {
            int[] nodes = [from, .. Enumerable.Range(beds.Count, 9), to];
            beds.AddRange(Enumerable.Range(1, 9).Select(k => double.Lerp(Beds[from], Beds[to], k / 10.0)));
            links.AddRange(
                nodes.Zip(nodes.Skip(1), (a, b) =>
                    new RiverLink(a, b, reach, length / 10, Channel.Trapezoid(width, 2), beds[a], beds[b], 0.025)
                )
            );
        }

        return (new(beds.Count, [.. links], [new(5, sea)], [new(0, _ => inflow)]), beds);
    }
}
