using GeoCapacity.Core.Features;
using GeoCapacity.Core.Grids;

namespace GeoCapacity.IO.Writing;

/// <summary>Each is a file in <c>styles/rasters</c>.</summary>
internal enum RasterLook
{
    Depth,
    Concentration,
    Target,
    Capacity,
    Amplitude,
    Phase,
    Speed,
    Flag,
    Sequential,
    Difference,
}

/// <summary>Each is a file in <c>styles/vectors</c>.</summary>
internal enum VectorLook
{
    Land,
    Domain,
    ControlBoundary,
    OpenBoundary,
    Zones,
    SensitiveAreas,
    Stations,
    ControlPoints,
    Sources,
    Currents,
    Dropped,
    Exceedance,
    Sites,
    MixingZones,
    Mesh,
    ControlUnits,
    Rivers,
}

/// <summary>A raster as users meet it. <paramref name="File"/> is relative to the results folder.</summary>
internal sealed record RasterOutput(string File, Raster Raster, Text Title, string Unit, RasterLook Look)
{
    /// <summary>Whether it is to be drawn over the land, which hides the edges of all others.</summary>
    public bool OnLand { get; init; }

    public Text TitleWithUnit() => Unit.Length == 0 ? Title : Say.Text("map.with_unit", Title, Unit);
}

/// <summary>A layer as users meet it. <paramref name="Look"/> is null for a table without geometry.</summary>
internal sealed record VectorOutput(FeatureLayer Layer, Text Title, VectorLook? Look)
{
    /// <summary>For currents: the speed (m/s) of an arrow of full length. Null to fit it to these features.</summary>
    public double? FullSpeed { get; init; }

    /// <summary>Each feature's value in the field of that name, or null for each where there is no such field.</summary>
    public IEnumerable<object?> Column(string field)
    {
        var index = Layer.Fields.Select(candidate => candidate.Name).ToList().IndexOf(field);
        return Layer.Features.Select(feature => index < 0 ? null : feature.Values[index]);
    }
}
