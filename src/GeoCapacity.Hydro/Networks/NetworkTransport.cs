using System.Numerics;
using System.Numerics.Tensors;

namespace GeoCapacity.Hydro.Networks;

/// <summary>
/// Tracers that decay alike, carried by a <see cref="NetworkFlow"/> (HJ/T 2.3, eqs 53 and 58). The scheme is implicit, linear and never
/// negative, and exact for steady advection and dispersion between nodes (Scharfetter and Gummel). In unsteady flow it adds a dispersion
/// of about u²·Δt/2.
/// </summary>
internal sealed class NetworkTransport(NetworkCase problem, NetworkFlow flow, int tracers)
{
    /// <summary>Every node is given this much water (m³) more, so that a dry one can hold its load.</summary>
    private const double Puddle = 1e-3;

    private readonly GraphMatrix matrix = problem.Matrix();
    private readonly int width = Padded(tracers);
    private readonly double[] values = new double[problem.Nodes * Padded(tracers)];
    private readonly double[] before = [.. flow.Volumes];
    private readonly double[] sinks = new double[problem.Nodes];

    /// <summary>The tracers' concentrations (mg/L) at a node.</summary>
    public Span<double> this[int node] => values.AsSpan(node * width, width);

    /// <summary>In grams.</summary>
    public double Mass(int tracer) => Enumerable.Range(0, problem.Nodes).Sum(node => Held(before[node]) * this[node][tracer]);

    /// <summary>What left the network or decayed in the last advance, in g/s.</summary>
    public double Loss(int tracer)
    {
        var sum = 0.0;
        for (var node = 0; node < sinks.Length; node++)
            sum += sinks[node] * values[node * width + tracer];
        return sum;
    }

    /// <summary>Follows the flow's last advance, which took as long.</summary>
    /// <param name="decay">A day, by node.</param>
    /// <param name="loads">All that enters, in g/s, with the water at boundaries too.</param>
    public void Advance(double seconds, double dispersion, double[] decay, IEnumerable<(int Node, int Tracer, double Load)> loads)
    {
        matrix.Clear();
        var diagonal = matrix.Diagonal;
        for (var node = 0; node < sinks.Length; node++)
        {
            TensorPrimitives.Multiply(this[node], Held(before[node]) / seconds, this[node]);
            before[node] = flow.Volumes[node];
            (diagonal[node], sinks[node]) = (Held(before[node]) / seconds, Held(before[node]) * decay[node] / 86400);
        }

        for (var k = 0; k < problem.Inflows.Length; k++)
            sinks[problem.Inflows[k].Node] += Math.Max(-flow.Inflows[k], 0);
        for (var k = 0; k < problem.Levels.Length; k++)
            sinks[problem.Levels[k].Node] += Math.Max(-flow.Exchanges[k], 0);
        TensorPrimitives.Add(diagonal, sinks, diagonal);
        for (var l = 0; l < problem.Links.Length; l++)
        {
            var (link, q) = (problem.Links[l], flow.Flows[l]);
            var mixing = dispersion * flow.Areas[l] / link.Length;
            var peclet = Math.Abs(q) / mixing;
            mixing =
                !(peclet < 30) ? 0
                : peclet < 1e-6 ? mixing
                : Math.Abs(q) / (Math.Exp(peclet) - 1);
            var (onward, back) = (Math.Max(q, 0) + mixing, Math.Max(-q, 0) + mixing);
            diagonal[link.From] += onward;
            diagonal[link.To] += back;
            matrix.Add(l, -back, -onward);
        }

        foreach (var (node, tracer, load) in loads)
            values[node * width + tracer] += load;
        matrix.Factorise();
        matrix.SolveLanes(values);
        // Far upstream a response would fade into subnormal numbers, which are a hundred times slower.
        TensorPrimitives.Max(values, 1e-100, values);
    }

    private static double Held(double volume) => Math.Max(volume, 0) + Puddle;

    private static int Padded(int count) => (count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
}
