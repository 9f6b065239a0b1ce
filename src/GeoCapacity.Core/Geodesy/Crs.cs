namespace GeoCapacity.Core.Geodesy;

/// <summary>A coordinate reference system. <paramref name="Wkt"/> is OGC WKT 1 as GDAL reads it.</summary>
internal sealed record Crs(string Name, int? Epsg, string Wkt, bool IsGeographic);
