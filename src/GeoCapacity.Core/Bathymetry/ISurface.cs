namespace GeoCapacity.Core.Bathymetry;

/// <summary>A value at every point of an area, such as the depth of the bed. Safe to sample from several threads.</summary>
internal interface ISurface
{
    /// <summary>NaN where the surface does not cover the point.</summary>
    double At(double x, double y);
}
