namespace GeoCapacity.Standards.Outfalls;

/// <summary>Two sets of grades are in use, so a report must name its own.</summary>
internal enum EutrophicationScale
{
    /// <summary>The national marine bulletins (海水质量状况评价技术规程).</summary>
    Bulletin,

    /// <summary>HJ 442-2008.</summary>
    Hj442,
}

internal enum EutrophicationGrade
{
    None,
    Light,
    Moderate,
    Heavy,

    /// <summary>In HJ 442 only.</summary>
    Severe,
}

/// <summary>The eutrophication index E (富营养化指数). Water is eutrophic from 1.</summary>
internal static class Eutrophication
{
    /// <summary>All in mg/L: COD by alkaline permanganate, inorganic nitrogen as N, reactive phosphate as P.</summary>
    public static double Index(double cod, double inorganicNitrogen, double phosphate) => cod * inorganicNitrogen * phosphate * 1e6 / 4500;

    /// <summary>An index that lies on a bound may miss it by rounding, which is forgiven.</summary>
    public static EutrophicationGrade Grade(double index, EutrophicationScale scale) =>
        (scale, Math.Round(index, 9)) switch
        {
            (_, double.NaN) => throw new ArgumentOutOfRangeException(nameof(index)),
            (_, < 1) => EutrophicationGrade.None,
            (EutrophicationScale.Bulletin, <= 3) or (EutrophicationScale.Hj442, < 2) => EutrophicationGrade.Light,
            (EutrophicationScale.Bulletin, <= 9) or (EutrophicationScale.Hj442, < 5) => EutrophicationGrade.Moderate,
            (EutrophicationScale.Bulletin, _) or (_, < 15) => EutrophicationGrade.Heavy,
            _ => EutrophicationGrade.Severe,
        };

    public static Text Name(EutrophicationGrade grade) => Say.Text($"eutrophication.{(int)grade}");
}
