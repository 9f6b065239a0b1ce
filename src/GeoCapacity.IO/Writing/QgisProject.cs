namespace GeoCapacity.IO.Writing;

/// <summary>Groups run from top to bottom. <paramref name="GeoPackage"/> holds the vectors, and is relative to the project file.</summary>
internal sealed record QgisProject(string Title, Crs Crs, Envelope Extent, string GeoPackage, IReadOnlyList<LayerGroup> Groups);

/// <summary>Layers run from top to bottom.</summary>
internal sealed record LayerGroup(Text Title, IReadOnlyList<ProjectLayer> Layers);

/// <summary>A raster or a vector, but not both.</summary>
internal sealed record ProjectLayer(RasterOutput? Raster, VectorOutput? Vector, bool Visible);
