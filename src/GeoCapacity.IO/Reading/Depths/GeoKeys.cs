namespace GeoCapacity.IO.Reading.Depths;

/// <summary>
/// The keys with which a GeoTIFF describes its CRS (OGC GeoTIFF 1.1): an EPSG code, or a transverse Mercator spelled out.
/// </summary>
internal sealed class GeoKeys(ushort[] directory, double[] numbers, string texts)
{
    private const int UserDefined = 32767;
    private const string EsriMark = "ESRI PE String = ";

    private enum Key
    {
        ModelType = 1024,
        RasterType = 1025,
        Citation = 1026,
        GeographicCrs = 2048,
        GeographicCitation = 2049,
        Datum = 2050,
        PrimeMeridian = 2051,
        AngularUnit = 2054,
        SemiMajorAxis = 2057,
        InverseFlattening = 2059,
        PrimeMeridianLongitude = 2061,
        ToWgs84 = 2062,
        ProjectedCrs = 3072,
        ProjectedCitation = 3073,
        Projection = 3074,
        Method = 3075,
        LinearUnit = 3076,
        CentralMeridian = 3080,
        LatitudeOfOrigin = 3081,
        FalseEasting = 3082,
        FalseNorthing = 3083,
        Scale = 3092,
    }

    public bool PixelIsPoint => Code(Key.RasterType) == 2;

    public bool NamesCrs => (Code(Key.ProjectedCrs) ?? Code(Key.GeographicCrs)) is not null || EsriWkt() is not null;

    /// <summary>Null where the keys say something that we cannot interpret.</summary>
    public Crs? ToCrs()
    {
        if (Code(Key.ProjectedCrs) is { } code and not UserDefined)
            return Code(Key.LinearUnit) is null or 9001 ? CrsCatalogue.FromEpsg(code) : null;
        if (EsriWkt() is { } wkt) return CrsCatalogue.Parse(wkt);
        if (ReadDatum() is not { } datum) return null;
        if (Code(Key.ModelType) == 2) return EpsgRegister.Identify(new(datum.Title, datum)).ToCrs();
        var name = (Words(Key.ProjectedCitation) ?? Words(Key.Citation) ?? datum.Title)
            .Replace("PCS Name = ", "", StringComparison.Ordinal);
        return ReadProjection() is { } projection ? EpsgRegister.Identify(new(name.Split('|')[0], datum, projection)).ToCrs() : null;
    }

    private string? EsriWkt() => new[] { Words(Key.ProjectedCitation), Words(Key.Citation) }
        .FirstOrDefault(text => text?.StartsWith(EsriMark, StringComparison.Ordinal) == true)?[EsriMark.Length..];

    private Datum? ReadDatum()
    {
        if (Code(Key.AngularUnit) is not (null or 9102) || Code(Key.PrimeMeridian) is not (null or 8901 or UserDefined)) return null;
        if (Number(Key.PrimeMeridianLongitude) is not (null or 0)) return null;
        DatumShift? shift = Numbers(Key.ToWgs84) is { Length: >= 3 } given && (double[])[.. given, 0, 0, 0, 0] is var p
            ? new(p[0], p[1], p[2], p[3], p[4], p[5], p[6])
            : null;

        // The older datums' codes are those of their geographic systems plus 2000; China 2000 is 1043.
        var code = Code(Key.GeographicCrs) is { } crs and not UserDefined ? crs
            : Code(Key.Datum) switch { null or UserDefined => null, 1043 => 4490, var datum => datum - 2000 };
        if (code is not null)
            return EpsgRegister.Find(code)?.Datum is { } known ? Datum.Identify(known.Name, known.Ellipsoid, shift) : null;
        if (Number(Key.SemiMajorAxis) is not { } axis || Number(Key.InverseFlattening) is not { } flattening) return null;
        var name = Words(Key.GeographicCitation)?.Split('|')
            .FirstOrDefault(part => part.StartsWith("Datum = ", StringComparison.Ordinal))?[8..];
        return Datum.Identify(name ?? "unknown", new("unknown", axis, flattening), shift);
    }

    private Projection? ReadProjection()
    {
        if (Code(Key.LinearUnit) is not (null or 9001)) return null;
        return (Code(Key.Projection), Code(Key.Method)) switch
        {
            ((> 16000 and <= 16060) or (> 16100 and <= 16160), _) => EpsgRegister.Find(Code(Key.Projection) + 16600)!.Projection,
            (_, 1) when Number(Key.CentralMeridian) is { } meridian => new(
                ProjectionMethod.TransverseMercator, meridian, Number(Key.LatitudeOfOrigin) ?? 0, Number(Key.Scale) ?? 1,
                Number(Key.FalseEasting) ?? 0, Number(Key.FalseNorthing) ?? 0),
            _ => null,
        };
    }

    /// <summary>After a header of four, each entry is a key, the tag that holds its value, a count, and the value or its offset.</summary>
    private ushort[]? Entry(Key key) => directory.Chunk(4).Skip(1).FirstOrDefault(entry => entry[0] == (int)key);

    private int? Code(Key key) => Entry(key) is [_, 0, _, not 0 and var value] ? value : null;

    private double[]? Numbers(Key key) => Entry(key) is [_, 34736, var count, var at] ? numbers[at..(at + count)] : null;

    private double? Number(Key key) => Numbers(key)?[0];

    private string? Words(Key key) =>
        Entry(key) is [_, 34737, var count, var at] ? string.Concat(texts.Skip(at).Take(count)).TrimEnd('|') : null;
}
