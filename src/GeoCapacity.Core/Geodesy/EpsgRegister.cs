namespace GeoCapacity.Core.Geodesy;

/// <summary>The part of the EPSG register that follows from rules: Chinese Gauss–Krüger zones, UTM zones, and their datums.</summary>
internal static class EpsgRegister
{
    private static readonly Dictionary<int, CrsDefinition> ByCode = Generate().ToDictionary(crs => crs.Epsg!.Value);

    public static IEnumerable<CrsDefinition> All => ByCode.Values;

    public static CrsDefinition? Find(int? code) => code is null ? null : ByCode.GetValueOrDefault(code.Value);

    /// <summary>
    /// The entry with the same datum and parameters, keeping any stated datum shift; else the definition as it is.
    /// Parameters outrank a stated code, which people leave behind when they edit a central meridian.
    /// </summary>
    public static CrsDefinition Identify(CrsDefinition crs)
    {
        // Every other 3° zone without prefix equals a 6° zone, and only the name tells which was meant.
        var threeDegree = WktNode.Key(crs.Name).Contains("3degree", StringComparison.Ordinal);
        var match = All.Where(entry => entry.Datum.GeographicEpsg == crs.Datum.GeographicEpsg && entry.Projection == crs.Projection)
            .OrderBy(entry => entry.Epsg != crs.Epsg)
            .ThenBy(entry => entry.Name.Contains("3-degree", StringComparison.Ordinal) != threeDegree)
            .FirstOrDefault();
        return match is not null ? match with { Datum = crs.Datum } : Find(crs.Epsg) is null ? crs : crs with { Epsg = null };
    }

    private static IEnumerable<CrsDefinition> Generate() =>
    [
        .. Datum.Known.Select(known => new CrsDefinition(known.Datum.Title, known.Datum, null, known.Datum.GeographicEpsg)),
        new("WGS 84 / Pseudo-Mercator", Datum.Wgs84, new(ProjectionMethod.WebMercator), 3857),
        .. GaussKruger("CGCS2000", Datum.Cgcs2000, 6, 4491, 4502),
        .. GaussKruger("CGCS2000", Datum.Cgcs2000, 3, 4513, 4534),
        .. GaussKruger("Xian 1980", Datum.Xian80, 6, 2327, 2338),
        .. GaussKruger("Xian 1980", Datum.Xian80, 3, 2349, 2370),
        .. GaussKruger("Beijing 1954", Datum.Beijing54, 6, 21413, 21453),
        .. GaussKruger("Beijing 1954", Datum.Beijing54, 3, 2401, 2422),
        .. Utm(Datum.Wgs84, 32600, 1, 60),
        .. Utm(Datum.Wgs84, 32700, 1, 60, south: true),
        .. Utm(Datum.Nad83, 26900, 1, 23),
        .. Utm(Datum.Nad27, 26700, 1, 22),
        .. Utm(Datum.Etrs89, 25800, 28, 37),
    ];

    private static IEnumerable<CrsDefinition> GaussKruger(string title, Datum datum, int width, int firstPrefixed, int firstPlain)
    {
        var family = width == 3 ? $"{title} / 3-degree Gauss-Kruger" : $"{title} / Gauss-Kruger";
        for (int step = 0, meridian = 75; meridian <= 135; step++, meridian += width)
        {
            var zone = (meridian + width - 3) / width;
            var plain = new Projection(ProjectionMethod.TransverseMercator, meridian, FalseEasting: 500_000);
            yield return new(
                $"{family} zone {zone}", datum, plain with { FalseEasting = zone * 1e6 + 500_000 }, firstPrefixed + step, true);
            yield return new($"{family} CM {meridian}E", datum, plain, firstPlain + step, true);
        }
    }

    private static IEnumerable<CrsDefinition> Utm(Datum datum, int codeOfZoneZero, int first, int last, bool south = false) =>
        Enumerable.Range(first, last - first + 1).Select(zone => new CrsDefinition(
            $"{datum.Title} / UTM zone {zone}{(south ? 'S' : 'N')}",
            datum,
            new(ProjectionMethod.TransverseMercator, 6 * zone - 183, 0, 0.9996, 500_000, south ? 10_000_000 : 0),
            codeOfZoneZero + zone));
}
