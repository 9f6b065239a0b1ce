using System.Xml.Linq;
using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>
/// A value and its colour. <paramref name="Position"/> runs from 0 to 1 along a colour bar. A stop that only makes the colour
/// jump is not a tick of the bar.
/// </summary>
internal sealed record ColourStop(double Value, SKColor Colour, string Label, double Position, bool IsTick = true);

/// <summary>Stops in rising order of value. As in QGIS, colours are linear between them and constant beyond them.</summary>
internal sealed record ColourScale(IReadOnlyList<ColourStop> Stops)
{
    /// <summary>The ramp of a raster style, as its file has it.</summary>
    public static ColourScale Read(XElement style)
    {
        var items = style.Descendants("item").ToList();
        return new([.. items.Select((item, index) => new ColourStop(
            (double)item.Attribute("value")!,
            SKColor.Parse((string)item.Attribute("color")!).WithAlpha((byte)(int)item.Attribute("alpha")!),
            (string)item.Attribute("label")!,
            index / (items.Count - 1.0)))]);
    }

    public SKColor At(double value)
    {
        if (value <= Stops[0].Value) return Stops[0].Colour;
        for (var index = 1; index < Stops.Count; index++)
        {
            ColourStop below = Stops[index - 1], above = Stops[index];
            if (value > above.Value) continue;
            var share = (value - below.Value) / (above.Value - below.Value);
            byte Mix(byte from, byte to) => (byte)Math.Round(from + share * (to - from));
            SKColor a = below.Colour, b = above.Colour;
            return new(Mix(a.Red, b.Red), Mix(a.Green, b.Green), Mix(a.Blue, b.Blue), Mix(a.Alpha, b.Alpha));
        }

        return Stops[^1].Colour;
    }

    /// <summary>The colour at a share of the way from the first stop's value to the last's.</summary>
    public SKColor Along(double share) => At(double.Lerp(Stops[0].Value, Stops[^1].Value, share));
}
