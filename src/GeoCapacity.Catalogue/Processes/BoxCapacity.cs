using GeoCapacity.Catalogue.Declaring;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the guide, §13.1", "指南 13.1")]
internal sealed class BoxCapacity : Process<BoxCapacity.Tonnage>
{
    [Measure("mg/L", 0)]
    public required double Target { get; init; }

    [Measure("mg/L", 0)]
    public required double Present { get; init; }

    [Measure("km²", 0)]
    public required double Area { get; init; }

    [Measure("m", 0)]
    public required double Depth { get; init; }

    protected override Tonnage Run(Findings findings, RunOptions options) =>
        new(((new Concentration(Target) - new Concentration(Present)) * new Volume(Area * 1e6 * Depth)).Tonnes);

    internal sealed record Tonnage([property: Measure("t")] double Capacity);
}
