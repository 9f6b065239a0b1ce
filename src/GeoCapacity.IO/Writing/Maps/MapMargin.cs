using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>What locates a map: its neat line with coordinates, its scale bar and its north arrow. None of it covers the map.</summary>
internal static class MapMargin
{
    private const float Tick = 9;

    public static void DrawNeatLine(SKCanvas canvas, MapFrame frame)
    {
        var (box, extent) = (frame.Box, frame.Extent);
        using var ink = Paints.Stroke(Lettering.Ink, 2);
        canvas.DrawRect(box, ink);
        var step = RoundNumbers.Above(130 / frame.PixelsPerMetre);
        foreach (var easting in Multiples(step, extent.MinX, extent.MaxX))
        {
            var x = frame.Place(easting, extent.MinY).X;
            canvas.DrawLine(x, box.Bottom, x, box.Bottom + Tick, ink);
            Lettering.Small.Draw(canvas, Kilometres(easting), x, box.Bottom + Tick + 18, SKTextAlign.Center);
        }

        foreach (var northing in Multiples(step, extent.MinY, extent.MaxY))
        {
            var y = frame.Place(extent.MinX, northing).Y;
            canvas.DrawLine(box.Left - Tick, y, box.Left, y, ink);
            using var restore = new SKAutoCanvasRestore(canvas);
            canvas.RotateDegrees(-90, box.Left - Tick - 18, y);
            Lettering.Small.Draw(canvas, Kilometres(northing), box.Left - Tick - 18, y, SKTextAlign.Center);
        }
    }

    /// <summary>Draws a bar of a round length that ends at the point, with its labels at its sides, and gives its left edge.</summary>
    public static float DrawScaleBar(SKCanvas canvas, MapFrame frame, SKPoint end)
    {
        var metres = RoundNumbers.Below(340 / frame.PixelsPerMetre);
        var label = metres >= 1000 ? $"{RoundNumbers.Format(metres / 1000)} km" : $"{RoundNumbers.Format(metres)} m";
        float length = (float)(metres * frame.PixelsPerMetre), left = end.X - Lettering.Small.Width(label) - 10 - length;
        var segments = label[0] == '2' ? 4 : 5;
        using SKPaint fill = Paints.Fill(Lettering.Ink), ink = Paints.Stroke(Lettering.Ink, 1.5f);
        for (var segment = 0; segment < segments; segment += 2)
            canvas.DrawRect(left + segment * length / segments, end.Y - 5, length / segments, 10, fill);
        canvas.DrawRect(left, end.Y - 5, length, 10, ink);
        Lettering.Small.Draw(canvas, "0", left - 10, end.Y, SKTextAlign.Right);
        Lettering.Small.Draw(canvas, label, end.X, end.Y, SKTextAlign.Right);
        return left - 10 - Lettering.Small.Width("0");
    }

    /// <summary>An arrow to grid north, beside the top right corner of the map.</summary>
    public static void DrawNorthArrow(SKCanvas canvas, MapFrame frame, Language language)
    {
        float x = frame.Box.Right + 38, top = frame.Box.Top + 34;
        Lettering.Body.Draw(canvas, Say.Text("map.north").In(language), x, top - 21, SKTextAlign.Center);
        using SKPath whole = new(), half = new();
        whole.AddPoly([new(x, top), new(x + 16, top + 60), new(x, top + 46), new(x - 16, top + 60)]);
        half.AddPoly([new(x, top), new(x, top + 46), new(x - 16, top + 60)]);
        using SKPaint fill = Paints.Fill(Lettering.Ink), ink = Paints.Stroke(Lettering.Ink, 1.5f);
        canvas.DrawPath(half, fill);
        canvas.DrawPath(whole, ink);
    }

    private static string Kilometres(double metres) => (metres / 1000).ToString("0.####", CultureInfo.InvariantCulture);

    private static IEnumerable<double> Multiples(double step, double low, double high)
    {
        for (var count = Math.Ceiling(low / step); count * step <= high; count++) yield return count * step + 0.0;
    }
}
