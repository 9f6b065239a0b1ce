namespace GeoCapacity.Standards;

/// <summary>The editions of the water quality standards by which a study is judged.</summary>
internal sealed record Editions(Seawater.SeawaterStandard Seawater, Inland.SurfaceStandard SurfaceWater)
{
    public static Editions InForce { get; } = new(Standards.Seawater.SeawaterStandard.Of1997, Inland.SurfaceStandard.Of2002);
}
