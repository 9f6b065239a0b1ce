namespace GeoCapacity.Standards.Outfalls;

/// <summary>What one outfall's mixing zone must keep to (the outfall guideline, §9.2.3 b and c).</summary>
internal static class MixingZoneLimits
{
    /// <summary>m². The area must be less.</summary>
    public const double Area = 3e6;

    /// <summary>The percentage of the limit that is kept in hand at the zone's edge.</summary>
    public const double SafetyMargin = 8;
}
