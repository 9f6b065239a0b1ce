using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Flows;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>The diffusivity (m²/s) within a radius (m) of an outfall. Beyond, it grows as the distance squared, up to the bay's.</summary>
internal sealed record NearMixing(double Diffusivity, double Radius)
{
    /// <summary>The distance (m) at which it has become the bay's.</summary>
    public double Reach(Mixing bay) => Radius * Math.Sqrt(Math.Max(bay.Dispersion / Diffusivity, 1));

    /// <summary>The mixing of a run with outfalls at these sites, and each cell's share of its dispersion.</summary>
    public (Mixing Mixing, float[] Shares) About(Coordinate[] sites, WaterGrid grid, Mixing bay)
    {
        var mixing = bay with { Dispersion = Math.Max(bay.Dispersion, Diffusivity) };
        double Growth(int cell) => Math.Max(Math.Pow(sites.Min(grid.Centre(cell).Distance) / Radius, 2), 1);
        return (mixing, [.. grid.Cells.Select((_, cell) => (float)Math.Min(Diffusivity / mixing.Dispersion * Growth(cell), 1))]);
    }
}
