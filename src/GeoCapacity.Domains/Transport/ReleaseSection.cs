using GeoCapacity.Core.Geodesy;

namespace GeoCapacity.Domains.Transport;

internal sealed class ReleaseSection : Section
{
    [Example("\"A\"")]
    public required string Name { get; init; }

    [Example("[108.61, 19.16]")]
    public double[] Position { get; init; } = [];

    public Crs? PositionCrs { get; init; }

    [Measure("", 0, 1), Example("0.1")]
    public double? RelativeDepth { get; init; }

    [Measure("", 1, 1e6)]
    public int Particles { get; init; } = 1000;

    [Measure("d", 1.1, 3660)]
    public double Days { get; init; } = 30;

    [Measure("m²/s", 0, 2000), Example("0")]
    public double? Dispersion { get; init; }
}
