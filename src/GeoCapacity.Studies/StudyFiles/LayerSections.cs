using GeoCapacity.Core.Geodesy;
using GeoCapacity.Hydro.Layers;
using GeoCapacity.Studies.Settings;

namespace GeoCapacity.Studies.StudyFiles;

internal sealed class WaterColumnSection : Section
{
    [Example("\"profile.csv\"")]
    public DataFile? Profile { get; init; }

    public LayerView JudgedBy { get; init; } = LayerView.Worst;

    [Measure("", 1, 1000), Example("3")]
    public int? JudgedLayer { get; init; }

    public Closure Closure { get; init; } = Closure.KEpsilon;

    [Measure("m²/s", 0, 1)]
    public double Viscosity { get; init; } = 1e-5;

    [Measure("m²/s", 0, 1)]
    public double Diffusivity { get; init; } = 1e-6;

    [Measure("°C", 0, 45), Example("26")]
    public double? SourceTemperature { get; init; }

    [Measure("PSU", 0, 80)]
    public double SourceSalinity { get; init; }

    [Measure("°C", 0, 45), Example("29")]
    public double? EquilibriumTemperature { get; init; }
}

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
