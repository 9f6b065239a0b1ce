using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Domains.Networks;

/// <summary>
/// A reach's or a lake's capacity (t/a) on the days when it flows as it was drawn and against that, with the year's means.
/// </summary>
/// <param name="Transition">The share of it that is a transition zone.</param>
internal sealed record UnitCapacity(double With, double Against, double Decay, double Unevenness, double Transition);

/// <summary>
/// The network standard's overall method (§6.3.1.2), day by day. Water enters a unit at the targets of those that feed it. Where it is
/// worse than the unit's own, the length that it needs to recover counts for nothing (§8.3.3), and may run on into the next unit.
/// </summary>
internal sealed class OverallMethod(RiverNetwork network, RiverPollutant pollutant)
{
    private readonly double[] leaving = [.. pollutant.Reaches];

    /// <summary>The reaches, and then the lakes.</summary>
    public UnitCapacity[] Units { get; } =
    [.. Enumerable.Repeat(new UnitCapacity(0, 0, 0, 0, 0), pollutant.Reaches.Length + pollutant.Lakes.Length)];

    /// <param name="days">Of the year that this one stands for.</param>
    public void Add(ReachWater[] water, DaySums day, double days)
    {
        var reaches = network.Layer.Reaches;
        var (flows, loads) = (new double[network.Case.Nodes], new double[network.Case.Nodes]);
        void Feed(int node, double flow, double concentration) =>
            (flows[node], loads[node]) = (flows[node] + Math.Max(flow, 0), loads[node] + Math.Max(flow, 0) * concentration);
        foreach (var (k, site) in network.Boundaries.Index())
            Feed(site.Node, day.Entering[k], pollutant.Boundaries[k]);
        foreach (var (r, reach) in reaches.Index())
        {
            Feed(reach.Nodes[^1], day.Flows[reach.FirstLink + reach.Links - 1], leaving[r]);
            Feed(reach.Nodes[0], -day.Flows[reach.FirstLink], leaving[r]);
        }

        double Count(int unit, int inlet, double flow, double volume, double target, double k, double alpha)
        {
            var (entering, q) = (flows[inlet] > 0 ? loads[inlet] / flows[inlet] : target, Math.Abs(flow));
            // Eq. 10, in volumes.
            var transition =
                entering <= target * (1 + 1e-9) || q == 0 ? 0 : Math.Min(86400 * q / k * Math.Log(entering / target) / volume, 1);
            var gained = days * alpha * Allowances.Daily(q, target, Math.Min(entering, target), k, volume * (1 - transition));
            var (sum, share) = (Units[unit], days / 365);
            Units[unit] = new(
                sum.With + (flow >= 0 ? gained : 0),
                sum.Against + (flow < 0 ? gained : 0),
                sum.Decay + share * k,
                sum.Unevenness + share * alpha,
                sum.Transition + share * transition
            );
            return transition < 1 ? target : entering * Math.Exp(-k * volume / (86400 * q));
        }

        foreach (var (k, pond) in network.Case.Ponds.Index())
        {
            var own = Count(
                reaches.Count + k,
                pond.Node,
                flows[pond.Node],
                day.Volume(pond),
                pollutant.Lakes[k],
                network.Decay(pollutant, 0, lake: true),
                NetworkTables.OfLake(pond.Area / 1e6)
            );
            loads[pond.Node] = flows[pond.Node] * own;
        }

        foreach (var (r, reach) in reaches.Index())
        {
            var (own, inlet) = (water[r], water[r].Flow >= 0 ? 0 : ^1);
            var entering =
                Math.Sign(own.Flow)
                * Math.Max(own.Flow >= 0 ? day.Flows[reach.FirstLink] : -day.Flows[reach.FirstLink + reach.Links - 1], 1e-12);
            leaving[r] = Count(
                r,
                reach.Nodes[inlet],
                entering,
                own.Volume,
                pollutant.Reaches[r],
                network.Decay(pollutant, own.Ratio),
                NetworkTables.OfRiver(own.Width)
            );
        }
    }
}
