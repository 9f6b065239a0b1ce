using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>Smooth fills and strokes, which the caller disposes of.</summary>
internal static class Paints
{
    /// <summary>Pixels in one millimetre of a QGIS symbol.</summary>
    public const float Millimetre = 7;

    public static SKPaint Fill(SKColor colour) => new() { Color = colour, IsAntialias = true };

    public static SKPaint Stroke(SKColor colour, float width) =>
        new() { Color = colour, IsAntialias = true, IsStroke = true, StrokeWidth = width, StrokeJoin = SKStrokeJoin.Round };
}
