namespace GeoCapacity.Core.Bathymetry;

/// <summary>A depth or a height at a point: a survey's sounding, or a mesh's node.</summary>
internal readonly record struct Sounding(double X, double Y, double Z)
{
    public static Envelope ExtentOf(IEnumerable<Sounding> soundings)
    {
        var extent = new Envelope();
        foreach (var sounding in soundings) extent.ExpandToInclude(sounding.X, sounding.Y);
        return extent;
    }
}
