using System.Xml.Linq;

namespace GeoCapacity.IO.Writing;

/// <summary>A raster's QGIS style: its look's file, with the ramp stretched to its values.</summary>
internal static class QmlWriter
{
    /// <summary>QGIS loads the style by itself when it lies beside the raster, under the same name.</summary>
    public static void Write(string path, RasterOutput raster) => XmlFile.Write(path, Style(raster));

    public static XElement Style(RasterOutput raster)
    {
        var style = StyleFile.Load(raster.Look);
        var stops = RampStretch.Fit(raster).Stops;
        XElement renderer = style.Find("rasterrenderer"), shader = style.Find("colorrampshader");
        renderer.SetAttributeValue("classificationMin", stops[0].Value);
        renderer.SetAttributeValue("classificationMax", stops[^1].Value);
        shader.SetAttributeValue("minimumValue", stops[0].Value);
        shader.SetAttributeValue("maximumValue", stops[^1].Value);
        shader.Elements("item").Remove();
        shader.AddFirst(stops.Select(stop => new XElement(
            "item",
            new XAttribute("value", stop.Value),
            new XAttribute("label", stop.Label),
            new XAttribute("color", $"#{stop.Colour.Red:x2}{stop.Colour.Green:x2}{stop.Colour.Blue:x2}"),
            new XAttribute("alpha", stop.Colour.Alpha))));
        return style;
    }
}
