using GeoCapacity.Hydro.Layers;
using GeoCapacity.Hydro.Machine;
using GeoCapacity.Hydro.Plumes;
using GeoCapacity.Hydro.Tides;

namespace GeoCapacity.Tests.Hydro;

/// <summary>Both modes of a layered case, stepped together.</summary>
internal sealed class LayeredSea : IDisposable
{
    private readonly TideSolver mode;

    /// <param name="level">Of each cell at the start.</param>
    public LayeredSea(TideCase tide, double range = 0.5, Processors? processors = null, double tick = 600, Func<int, double>? level = null)
    {
        processors ??= Runs.One;
        mode = new(tide, new(-range, range), tick, processors);
        if (level is not null)
            mode.Start(level, _ => 0);
        Flow = new(tide, mode, new(tide.Grid, processors), processors);
    }

    public LayeredFlow Flow { get; }

    public static AmbientProfile Uniform { get; } = new([new(0, 20, 30)], 10);

    public static AmbientProfile Salty(Func<double, double> salinity, int depth) =>
        new([.. Enumerable.Range(0, depth + 1).Select(z => new AmbientRow(z, 20, salinity(z)))], depth);

    public float Level(int cell) => mode.Level(cell);

    /// <summary>Of each layer, with its middle's depth as a share of the whole.</summary>
    public IEnumerable<(double Sigma, double East, double North, double Salinity)> Profile(int cell) =>
        from layer in Enumerable.Range(0, Flow.Layers)
        let current = Flow.Current(cell, layer)
        select ((layer + 0.5) / Flow.Layers, (double)current.East, (double)current.North, (double)Flow.Salinity(cell, layer));

    public LayeredSea Until(double time)
    {
        while (mode.Time < time)
            Flow.Advance(mode);
        return this;
    }

    public void Dispose()
    {
        Flow.Dispose();
        mode.Dispose();
    }
}
