using System.Numerics.Tensors;
using GeoCapacity.Hydro.Networks;

namespace GeoCapacity.Domains.Networks;

/// <summary>The means of a day's flow, a day being the network standard's least unit of time.</summary>
internal sealed class DaySums(RiverNetwork network)
{
    private readonly double[] speeds = new double[network.Case.Links.Length], levels = new double[network.Case.Nodes];

    /// <summary>By link (m³/s).</summary>
    public double[] Flows { get; } = new double[network.Case.Links.Length];

    /// <summary>By boundary (m³/s).</summary>
    public double[] Entering { get; } = new double[network.Boundaries.Length];

    public void Add(NetworkFlow flow, double share)
    {
        TensorPrimitives.MultiplyAdd(flow.Flows, share, Flows, Flows);
        TensorPrimitives.MultiplyAdd(flow.Levels, share, levels, levels);
        for (var l = 0; l < speeds.Length; l++)
            speeds[l] += share * Math.Abs(flow.Speeds[l]);
        for (var k = 0; k < Entering.Length; k++)
            Entering[k] += share * (k < flow.Exchanges.Length ? flow.Exchanges[k] : flow.Inflows[k - flow.Exchanges.Length]);
    }

    public double Volume(Pond pond) => pond.Area * Math.Max(levels[pond.Node] - pond.Bed, 0);

    public ReachWater[] Reaches() =>
        [
            .. network.Layer.Reaches.Select(reach =>
            {
                double flow = 0, area = 0, width = 0, speed = 0;
                for (var l = reach.FirstLink; l < reach.FirstLink + reach.Links; l++)
                {
                    var link = network.Case.Links[l];
                    var (from, to) = (link.Channel.At(levels[link.From] - link.BedFrom), link.Channel.At(levels[link.To] - link.BedTo));
                    (flow, area, width, speed) = (
                        flow + Flows[l],
                        area + (from.Area + to.Area) / 2,
                        width + (from.Width + to.Width) / 2,
                        speed + speeds[l]
                    );
                }

                var count = reach.Links;
                return new ReachWater(
                    flow / count,
                    area / count * reach.Line.Length,
                    width / count,
                    area > 0 ? speed / count * width / area : 0
                );
            }),
        ];
}
