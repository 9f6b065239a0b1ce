namespace GeoCapacity.Domains.Management;

internal sealed class StakeholderSection : Section
{
    [Example("[\"stakeholders.xlsx\"]")]
    public DataFile[] Files { get; init; } = [];

    [Measure("", 1, 100)]
    public double Scale { get; init; } = 10;
}
