using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace GeoCapacity.IO.Writing;

/// <summary>XML as QGIS reads it, with the same bytes on every system.</summary>
internal static class XmlFile
{
    public static void Write(string path, XElement root) => File.WriteAllText(path, Format(root));

    public static string Format(XElement root)
    {
        var text = new StringBuilder("<!DOCTYPE qgis>\n");
        using (var writer = XmlWriter.Create(text, new() { Indent = true, NewLineChars = "\n", OmitXmlDeclaration = true }))
            root.Save(writer);
        return text.Append('\n').ToString();
    }

    /// <summary>Users' text with a space for each control character, which XML cannot hold even when escaped.</summary>
    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? new Rune(' ') : rune));
}
