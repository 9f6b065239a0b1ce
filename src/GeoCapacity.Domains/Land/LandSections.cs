using GeoCapacity.Domains.Inputs;

namespace GeoCapacity.Domains.Land;

/// <summary>What counts where a river is measured at its mouth and the sources along it are estimated too.</summary>
internal enum RiverLoads
{
    Measured,
    Estimated,
}

internal sealed class LandSection : Section
{
    [Example("\"dem.tif\"")]
    public DataFile? Dem { get; init; }

    [Measure("m", 0.5, 2000), Example("30")]
    public double? CellSize { get; init; }

    [Measure("m", -100, 100)]
    public double SeaLevel { get; init; }

    [Example("\"rivers.shp\"")]
    public DataFile? Rivers { get; init; }

    [Measure("m", 0, 500)]
    public double Burn { get; init; } = 20;

    [Measure("km²", 0.001)]
    public double LeastArea { get; init; } = 10;

    [Example("\"districts.shp\"")]
    public DataFile? Districts { get; init; }

    [Example("\"XZQMC\"")]
    public string? DistrictField { get; init; }

    [Example("\"land-use.shp\"")]
    public DataFile? LandUse { get; init; }

    [Example("\"DLMC\"")]
    public string? LandUseField { get; init; }

    [Measure("mm/a", 0, 10000)]
    public double Runoff { get; init; }

    [Measure("", 0), Example("1.9")]
    public double? RetentionA { get; init; }

    [Measure("", -5, 0), Example("-0.5")]
    public double? RetentionB { get; init; }
}

internal sealed class InventorySection : Section
{
    [Example("[\"inventory.xlsx\"]")]
    public DataFile[] Files { get; init; } = [];

    [Example("[\"total_nitrogen\", \"total_phosphorus\"]")]
    public string[] Pollutants { get; init; } = [];

    public RiverLoads Rivers { get; init; } = RiverLoads.Measured;
}

internal static class LandKeys
{
    extension(StudyKeys study)
    {
        public LandSection Land => study.Get<LandSection>();
        public InventorySection Inventory => study.Get<InventorySection>();
    }
}
