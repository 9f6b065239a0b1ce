namespace GeoCapacity.Core.Grids;

/// <summary>One value for each cell of a frame, in the frame's order (south row first). NaN means no value.</summary>
internal sealed record Raster(GridFrame Frame, float[] Values);
