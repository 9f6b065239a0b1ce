using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>The embedded QML files of <c>styles/</c>, and QML's ways of writing options and colours.</summary>
internal static class StyleFile
{
    /// <summary>A fresh copy of the look's file, free to be changed.</summary>
    public static XElement Load(Enum look)
    {
        var name = $"Styles/{JsonNamingPolicy.KebabCaseLower.ConvertName(look.ToString())}.qml";
        using var stream = typeof(StyleFile).Assembly.GetManifestResourceStream(name)!;
        using var reader = XmlReader.Create(stream, new() { DtdProcessing = DtdProcessing.Ignore, IgnoreWhitespace = true });
        return XDocument.Load(reader).Root!;
    }

    /// <summary>The first element of that name, at any depth.</summary>
    public static XElement Find(this XElement parent, string name) => parent.Descendants(name).First();

    /// <summary>The value of a symbol layer's own option, or null where it has no such option.</summary>
    public static XAttribute? Option(this XElement layer, string name) =>
        layer.Element("Option")!.Elements().FirstOrDefault(option => (string?)option.Attribute("name") == name)?.Attribute("value");

    /// <summary>A colour written as "red,green,blue,alpha".</summary>
    public static SKColor Colour(this XAttribute? attribute)
    {
        var parts = attribute!.Value.Split(',').Take(4).Select(part => byte.Parse(part, CultureInfo.InvariantCulture)).ToArray();
        return new(parts[0], parts[1], parts[2], parts[3]);
    }
}
