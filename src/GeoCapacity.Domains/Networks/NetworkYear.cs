using System.Numerics.Tensors;
using GeoCapacity.Hydro.Networks;

namespace GeoCapacity.Domains.Networks;

/// <summary>A reach's water through a day, or through the year. Its flow counts as it was drawn.</summary>
/// <param name="Ratio">Speed over depth (1/s).</param>
internal sealed record ReachWater(double Flow, double Volume, double Width, double Ratio);

/// <summary>What a year gives for one pollutant.</summary>
/// <param name="Responses">
/// By month, control section and tracer: the mean concentration (mg/L) from the boundaries, and then from 1 t/a at each merged outfall.
/// </param>
/// <param name="Exports">Net, at today's loads (t/a), by level boundary.</param>
/// <param name="MassError">Of the balance, as a share of all that entered.</param>
internal sealed record PollutantYear(UnitCapacity[] Units, double[][][] Responses, double[] Exports, double MassError);

/// <summary>The design year's flow, with each pollutant carried on it, after a spin-up through the end of the year before.</summary>
/// <param name="Outflows">Net (m³/s), by level boundary.</param>
internal sealed record NetworkYear(
    ReachWater[] Reaches,
    int[] DaysAgainst,
    double[] Outflows,
    double FastestFroude,
    PollutantYear[] Pollutants
)
{
    private const double Month = 365.0 / 12;

    public static NetworkYear Of(RiverNetwork network, Action<double> report, CancellationToken cancel)
    {
        var (section, problem, reaches) = (network.Section, network.Case, network.Layer.Reaches);
        var (flow, step) = (new NetworkFlow(problem, -86400.0 * section.SpinUp), 86400.0 / section.StepsADay);
        var months = Math.Max((int)Math.Round(section.Days / Month), 1);
        var carried = network.Pollutants.Select((_, k) => new Carried(network, k, flow, months)).ToArray();
        var (year, against, outflows, froude) = (
            new double[reaches.Count, 4],
            new int[reaches.Count],
            new double[problem.Levels.Length],
            0.0
        );
        for (var day = -section.SpinUp; day < section.Days; day++)
        {
            cancel.ThrowIfCancellationRequested();
            report((double)(day + section.SpinUp) / (section.SpinUp + section.Days));
            var sums = new DaySums(network);
            for (var k = 0; k < section.StepsADay; k++)
            {
                flow.Advance(step, step);
                sums.Add(flow, 1.0 / section.StepsADay);
                foreach (var one in carried)
                    one.Advance(step, day < 0 ? null : day * months / section.Days);
            }

            var water = sums.Reaches();
            foreach (var one in carried)
                one.EndDay(water, sums, counts: day >= 0);
            if (day < 0)
                continue;
            foreach (var (r, own) in water.Index())
            {
                against[r] += own.Flow < 0 ? 1 : 0;
                foreach (var (k, value) in ((double[])[own.Flow, own.Volume, own.Width, own.Ratio]).Index())
                    year[r, k] += value / section.Days;
                if (own.Volume > 0.1 * own.Width * reaches[r].Line.Length)
                    froude = Math.Max(froude, own.Ratio * Math.Sqrt(own.Volume / own.Width / reaches[r].Line.Length / 9.81));
            }

            for (var k = 0; k < outflows.Length; k++)
                outflows[k] -= sums.Entering[k] / section.Days;
        }

        return new(
            [.. reaches.Select((_, r) => new ReachWater(year[r, 0], year[r, 1], year[r, 2], year[r, 3]))],
            against,
            outflows,
            froude,
            [.. carried.Select(one => one.Result())]
        );
    }

    /// <summary>One pollutant's tracers, and its sums.</summary>
    private sealed class Carried
    {
        private readonly RiverNetwork network;
        private readonly RiverPollutant pollutant;
        private readonly NetworkFlow flow;
        private readonly NetworkTransport transport;
        private readonly OverallMethod overall;
        private readonly (int Node, int Tracer, double Load)[] loads;
        private readonly double[] present, decay, exports, seconds;
        private readonly double[][][] responses;
        private double entered, lost;

        public Carried(RiverNetwork network, int number, NetworkFlow flow, int months)
        {
            var merged = MergedOutfall.All(network, number);
            (this.network, this.flow, pollutant) = (network, flow, network.Pollutants[number]);
            (transport, overall, present) = (
                new(network.Case, flow, merged.Length + 1),
                new(network, pollutant),
                [1, .. merged.Select(outfall => outfall.Load)]
            );
            loads =
            [
                .. network.Boundaries.Select(site => (site.Node, 0, 0.0)),
                .. merged.Select(
                    (outfall, k) =>
                        (network.Layer.Reaches[outfall.Reach].NodeAt(outfall.Along), k + 1, Load.FromTonnesPerYear(1).GramsPerSecond)
                ),
            ];
            (decay, exports, seconds) = (new double[network.Case.Nodes], new double[network.Case.Levels.Length], new double[months]);
            responses = [.. seconds.Select(_ => network.Controls.Select(_ => new double[present.Length]).ToArray())];
            // It starts at its targets, which leaves least for the spin-up to do.
            foreach (var (reach, target) in network.Layer.Reaches.Zip(pollutant.Reaches))
                Array.ForEach(reach.Nodes, node => transport[node][0] = target);
            entered = transport.Mass(0);
        }

        public void Advance(double step, int? month)
        {
            for (var k = 0; k < network.Boundaries.Length; k++)
            {
                loads[k].Load =
                    pollutant.Boundaries[k] * Math.Max(k < exports.Length ? flow.Exchanges[k] : flow.Inflows[k - exports.Length], 0);
                entered += step * loads[k].Load;
            }

            transport.Advance(step, network.Section.Dispersion, decay, loads);
            lost += step * transport.Loss(0);
            if (month is not { } m)
                return;
            seconds[m] += step;
            foreach (var (sums, site) in responses[m].Zip(network.Controls))
                TensorPrimitives.MultiplyAdd(transport[site.Node][..sums.Length], step, sums, sums);
            for (var k = 0; k < exports.Length; k++)
                exports[k] +=
                    step
                    * (
                        Math.Max(-flow.Exchanges[k], 0) * TensorPrimitives.Dot<double>(transport[loads[k].Node][..present.Length], present)
                        - loads[k].Load
                    );
        }

        /// <summary>The next day's decay follows this day's flow.</summary>
        public void EndDay(ReachWater[] water, DaySums sums, bool counts)
        {
            foreach (var (reach, own) in network.Layer.Reaches.Zip(water))
            {
                var rate = network.Decay(pollutant, own.Ratio);
                Array.ForEach(reach.Nodes, node => decay[node] = rate);
            }

            Array.ForEach(network.Lakes, lake => decay[lake.Node] = network.Decay(pollutant, 0, lake: true));
            overall.Add(water, sums, counts ? 365.0 / network.Section.Days : 0);
        }

        public PollutantYear Result() =>
            new(
                overall.Units,
                [.. responses.Select((month, m) => Array.ConvertAll(month, sums => Array.ConvertAll(sums, sum => sum / seconds[m])))],
                Array.ConvertAll(exports, grams => new Load(grams / seconds.Sum()).TonnesPerYear),
                Math.Abs(entered - lost - transport.Mass(0)) / entered
            );
    }
}
