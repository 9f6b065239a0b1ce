using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using GeoCapacity.IO.Reading;

namespace GeoCapacity.IO.Tables;

/// <summary>
/// Finds the cells of an xlsx sheet that hold an error, or a formula that was never calculated. ExcelDataReader gives both as
/// empty, which would pass for "not measured".
/// </summary>
internal static class FailedCells
{
    /// <summary>Row and column count from 0. The text is the error, such as #DIV/0!, or the formula.</summary>
    public static IEnumerable<(int Row, int Column, string Text)> In(string path, string sheet)
    {
        using var archive = new ZipArchive(InputFile.Open(path));
        string? Lookup(string part, string key, string? value, string wanted) => Elements(archive, part, null)
            .SelectMany(root => root.Descendants()).FirstOrDefault(element => Attribute(element, key) == value) is { } found
            ? Attribute(found, wanted)
            : null;
        var target = Lookup("xl/_rels/workbook.xml.rels", "Id", Lookup("xl/workbook.xml", "name", sheet, "id"), "Target") ?? "";
        foreach (var cell in Elements(archive, target.StartsWith('/') ? target[1..] : $"xl/{target}", "c"))
        {
            var (value, formula) = (cell.Element(cell.Name.Namespace + "v")?.Value, cell.Element(cell.Name.Namespace + "f")?.Value);
            var text = Attribute(cell, "t") switch
            {
                "e" => value,
                null or "n" when formula is not null && string.IsNullOrEmpty(value) => $"={formula}",
                _ => null,
            };
            if (text is null || Attribute(cell, "r") is not { } reference) continue;
            var column = reference.Where(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1);
            yield return (reference.Where(char.IsAsciiDigit).Aggregate(0, (sum, digit) => 10 * sum + digit - '0') - 1, column - 1, text);
        }
    }

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    /// <summary>A part's elements of that name one at a time, or its root.</summary>
    private static IEnumerable<XElement> Elements(ZipArchive archive, string part, string? name)
    {
        if (archive.GetEntry(part) is not { } entry) yield break;
        using var reader = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        while (!reader.EOF)
        {
            if (reader.NodeType == XmlNodeType.Element && (name is null || reader.LocalName == name))
                yield return (XElement)XNode.ReadFrom(reader);
            else reader.Read();
        }
    }
}
