using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Domains.Networks;

internal sealed class NetworkSection : Section
{
    [Example("\"rivers.shp\"")]
    public DataFile? Rivers { get; init; }

    [Example("[\"network.xlsx\"]")]
    public DataFile[] Files { get; init; } = [];

    [Example("[\"cod_mn\", \"ammonia\"]")]
    public string[] Pollutants { get; init; } = [];

    public Basin Basin { get; init; } = Basin.Elsewhere;

    [Measure("m", 10, 20000)]
    public double Spacing { get; init; } = 500;

    [Measure("m", 0.001, 1000)]
    public double Snap { get; init; } = 10;

    [Measure("m", 1, 10000)]
    public double PointReach { get; init; } = 300;

    [Measure("", 0.005, 0.3)]
    public double Manning { get; init; } = 0.025;

    [Measure("", 0.1, 1)]
    public double GateCoefficient { get; init; } = 0.8;

    [Measure("m²/s", 0, 5000)]
    public double Dispersion { get; init; } = 5;

    [Measure("d", 1, 3660)]
    public int Days { get; init; } = 365;

    [Measure("d", 1, 3660)]
    public int SpinUp { get; init; } = 30;

    [Measure("", 4, 1440)]
    public int StepsADay { get; init; } = 48;

    [Measure("%", 1, 99.9)]
    public double Guarantee { get; init; } = 90;

    [Measure("", 0, 10)]
    public double SkewRatio { get; init; } = 2;

    [Measure("m", 0)]
    public double MergeDistance { get; init; } = 500;

    [Measure("", 1, 1e6)]
    public double MostMultiple { get; init; } = 5;
}
