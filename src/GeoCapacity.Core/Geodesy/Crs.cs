using System.Collections.Concurrent;

namespace GeoCapacity.Core.Geodesy;

/// <summary>
/// A coordinate reference system. <paramref name="Wkt"/> is OGC WKT 1 as GDAL reads it.
/// Coordinates always have the easting or longitude first, whatever axis order the WKT states.
/// </summary>
internal sealed record Crs(string Name, int? Epsg, string Wkt, bool IsGeographic)
{
    private static readonly ConcurrentDictionary<string, CrsDefinition> Definitions = new();

    /// <summary>Fit for areas and volumes: projected, in metres, and not a Mercator, which swells them away from the equator.</summary>
    public bool IsMetric =>
        Definition().Projection is { MetresPerUnit: 1, Method: not (ProjectionMethod.Mercator or ProjectionMethod.WebMercator) };

    /// <summary>"EPSG:2415", or the name where there is no code.</summary>
    public string Label => Epsg is null ? Name : $"EPSG:{Epsg}";

    public CrsDefinition Definition() => Definitions.GetOrAdd(Wkt, wkt => WktInterpreter.Read(WktNode.Parse(wkt)));

    /// <summary>Whether the same numbers mean the same place in both systems, to about 2 m.</summary>
    public bool IsEquivalentTo(Crs other) =>
        Definition().Datum.CoincidesWith(other.Definition().Datum) && Definition().Projection == other.Definition().Projection;
}
