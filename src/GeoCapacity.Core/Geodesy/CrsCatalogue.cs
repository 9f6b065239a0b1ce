using System.Globalization;
using System.Text.RegularExpressions;
using NetTopologySuite.IO;

namespace GeoCapacity.Core.Geodesy;

/// <summary>Gives the CRS that a code, a definition or a location calls for.</summary>
internal static partial class CrsCatalogue
{
    /// <summary>Roughly where CGCS2000 is the custom. It only picks a default projection, and depicts no boundary.</summary>
    private static readonly Geometry Cgcs2000Area = new WKTReader().Read("""
        POLYGON ((73.6 39.4, 75 37, 78 35.5, 78.7 31.5, 81 30.2, 86 28, 92 27.8, 97.3 28.3, 98.7 27.5, 97.6 24, 99.2 22.1, 101.7 21.2,
        102 22.4, 105.3 23.3, 106.7 22, 108.03 21.55, 108.1 21, 107.4 19, 107.6 18, 109.8 16, 110.5 12, 109.5 7, 112 5, 116 8, 118.5 12,
        119 18, 121.5 21.5, 122.6 24.5, 124.5 26, 125 31, 124 35, 124.1 39.5, 124.45 40.1, 126.9 41.8, 128.1 41.4, 130.5 42.5,
        131.2 44.9, 133.1 45.1, 134.8 48.3, 130.9 47.8, 127.5 49.8, 125.7 53, 121.5 53.4, 119.2 50.2, 116.7 49.8, 115.6 47.9,
        119.8 46.7, 111.9 45, 110.4 42.8, 105 41.6, 96.4 42.7, 90.9 45.3, 87.8 49.2, 82.5 45.3, 80 45, 80.2 42.1, 74.8 40.5, 73.6 39.4))
        """);

    public static Crs Wgs84 { get; } = FromEpsg(4326)!;

    /// <summary>Null for a code outside <see cref="EpsgRegister"/>.</summary>
    public static Crs? FromEpsg(int code) => EpsgRegister.Find(code)?.ToCrs();

    /// <summary>Reads "EPSG:n", an OGC URN or URL, or WKT. A refusal has no place: the caller knows it.</summary>
    public static Crs Parse(string text)
    {
        text = text.Trim('\uFEFF', '\0').Trim();
        if (Crs84().IsMatch(text)) return Wgs84;
        if (EpsgCodeIn(text) is { } code) return FromEpsg(code) ?? throw new InputException(null, Say.Text("crs.unknown-code", code));
        return EpsgRegister.Identify(WktInterpreter.Read(WktNode.Parse(text))).ToCrs();
    }

    /// <summary>The code, where the text is nothing but a reference to one.</summary>
    public static int? EpsgCodeIn(string text) =>
        EpsgReference().Match(text) is { Success: true } match ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;

    /// <summary>A metric CRS for a study: CGCS2000 3° Gauss–Krüger without zone prefix in China, else WGS 84 UTM.</summary>
    public static Crs ForLocation(double lon, double lat)
    {
        lon = Math.IEEERemainder(lon, 360);
        return FromEpsg(Cgcs2000Area.Intersects(new Point(lon, lat))
            ? 4534 + (int)Math.Floor((lon - 73.5) / 3)
            : (lat < 0 ? 32701 : 32601) + Math.Clamp((int)Math.Floor((lon + 180) / 6), 0, 59))!;
    }

    [GeneratedRegex(@"^(?:(?:urn:\S*|https?://\S*)?EPSG\s*(?:[:/][\d.]*[:/]|[:：])?\s*)?([0-9]{4,6})$", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgReference();

    [GeneratedRegex(@"^(\S*CRS:?84|WGS[ _-]?(19)?84)$", RegexOptions.IgnoreCase)]
    private static partial Regex Crs84();
}
