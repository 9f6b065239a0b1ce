namespace GeoCapacity.Standards.Outfalls;

internal enum Enclosure
{
    Open,
    SemiEnclosed,
    Enclosed,
}

/// <summary>How enclosed a bay is (the outfall guideline, table 1, note d).</summary>
internal static class Enclosures
{
    /// <summary>From the width of the bay's mouth and the length of its shore, in one unit.</summary>
    public static Enclosure Of(double mouthWidth, double shoreLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(mouthWidth);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shoreLength);
        // Rounded, since 0.7 / 70 falls short of 0.01 in binary.
        return Math.Round(mouthWidth / shoreLength, 12) switch
        {
            < 0.01 => Enclosure.Enclosed,
            <= 0.1 => Enclosure.SemiEnclosed,
            _ => Enclosure.Open,
        };
    }

    public static Text Name(Enclosure enclosure) => Say.Text($"enclosure.{(int)enclosure}");
}
