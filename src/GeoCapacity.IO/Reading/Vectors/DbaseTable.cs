using System.Buffers.Binary;
using System.Text;
using GeoCapacity.Core.Features;
using NetTopologySuite.IO.Esri.Dbf;

namespace GeoCapacity.IO.Reading.Vectors;

/// <summary>A shapefile's attributes. A deleted record is null, so that the rest still pair with their shapes.</summary>
internal sealed record DbaseTable(IReadOnlyList<Field> Fields, IReadOnlyList<object?[]?> Records, string EncodingName)
{
    public static DbaseTable Read(byte[] dbf, byte[]? cpg, Place place, Findings findings)
    {
        var encoding = ChooseEncoding(dbf, cpg, place, findings);
        using var reader = new DbfReader(new MemoryStream(dbf), encoding);
        var promised = HeaderLength(dbf) + (long)reader.RecordCount * reader.RecordSize;
        if (promised > dbf.Length)
            throw new EndOfStreamException($".dbf: {dbf.Length} / {promised} B");
        var fields = reader
            .Fields.Select(field => new Field(
                field.Name,
                field.FieldType switch
                {
                    DbfType.Logical => FieldType.Boolean,
                    DbfType.Numeric or DbfType.Float => field.NumericScale == 0 ? FieldType.Integer : FieldType.Real,
                    _ => FieldType.Text,
                }
            ))
            .ToList();
        var records = new List<object?[]?>();
        while (reader.Read(out var deleted))
            records.Add(deleted ? null : [.. reader.Fields.Select(field => ReadValue(field.Value))]);

        // 锟斤拷 is what replacement characters become when read as GBK.
        var garbled = records.FindIndex(record =>
            record
                ?.OfType<string>()
                .Any(text => text.Contains('\uFFFD', StringComparison.Ordinal) || text.Contains("锟斤拷", StringComparison.Ordinal)) == true
        );
        if (garbled >= 0)
            findings.Warn(place with { Feature = garbled + 1 }, Say.Text("vector.garbled"));
        return new(fields, records, TextEncodings.Name(encoding));
    }

    private static int HeaderLength(byte[] dbf) => BinaryPrimitives.ReadUInt16LittleEndian(dbf.AsSpan(8));

    private static object? ReadValue(object? value) =>
        value switch
        {
            "" => null,
            int whole => (long)whole,
            decimal or float => Convert.ToDouble(value, CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => value,
        };

    /// <summary>
    /// The .cpg file, then the language byte, then the text itself. A claim of UTF-8 or of a Western code page is a common default,
    /// so the text overrules it.
    /// </summary>
    private static Encoding ChooseEncoding(byte[] dbf, byte[]? cpg, Place place, Findings findings)
    {
        TextEncodings.Register();
        using var byLanguageByte = new DbfReader(new MemoryStream(dbf));
        var stated = (cpg is null ? null : FromCpg(Encoding.UTF8.GetString(cpg))) ?? byLanguageByte.Encoding;
        if (stated is { CodePage: not (65001 or 1252 or 28591 or 20127 or 437) })
            return stated;

        var names = Enumerable.Range(1, HeaderLength(dbf) / 32 - 1).SelectMany(field => dbf[(32 * field)..(32 * field + 11)]);
        byte[] text = [.. names, .. dbf.AsSpan(HeaderLength(dbf))];

        // A field's width may cut a character of UTF-8 in two.
        var found = TextEncodings.IsMostlyUtf8(text) ? Encoding.UTF8 : TextEncodings.Detect(text);
        if (found.CodePage == 1252 && stated is { CodePage: 437 })
            return stated;
        if (found.CodePage != 65001 && found.CodePage != stated?.CodePage)
            findings.Note(place, Say.Text("input.encoding-guessed", TextEncodings.Name(found)));
        return found;
    }

    /// <summary>Esri writes "936", "ANSI 936" or "OEM 936"; others write a name.</summary>
    private static Encoding? FromCpg(string text)
    {
        var name = text.Trim('\uFEFF').Trim().Split(' ')[^1].ToUpperInvariant();
        if (name is "UTF-8" or "UTF8" or "65001")
            return Encoding.UTF8;
        return int.TryParse(name.TrimStart('C', 'P'), CultureInfo.InvariantCulture, out var page)
            ? page is > 0 and <= ushort.MaxValue
                ? CodePagesEncodingProvider.Instance.GetEncoding(page)
                : null
            : CodePagesEncodingProvider.Instance.GetEncoding(name);
    }
}
