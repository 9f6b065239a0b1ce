using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>The colour bar and the key of symbols. Each is drawn from the top of the room given, and gives the y beneath it.</summary>
internal static class MapLegend
{
    private const float BarHeight = 28,
        SampleWidth = 50,
        SampleHeight = 26,
        Gap = 12;

    public static float DrawColourBar(SKCanvas canvas, SKRect room, RasterOutput raster, ColourScale scale, Language language)
    {
        var top = Lettering.Body.Paragraph(canvas, raster.TitleWithUnit().In(language), room.Left, room.Top, room.Width) + 6;
        if (!Array.Exists(raster.Raster.Values, float.IsFinite))
            return Lettering.Small.Paragraph(canvas, Say.Text("map.no_values").In(language), room.Left, top, room.Width);

        // Stops that share a position make a jump, and are already in the order of its two sides.
        var stops = scale.Stops.OrderBy(stop => stop.Position).ToList();
        var bar = SKRect.Create(room.Left, top, stops.Count == 1 ? 3 * SampleWidth : room.Width, BarHeight);
        using var gradient = SKShader.CreateLinearGradient(
            new(bar.Left, 0),
            new(bar.Right, 0),
            [.. stops.Select(stop => stop.Colour)],
            [.. stops.Select(stop => (float)stop.Position)],
            SKShaderTileMode.Clamp
        );
        using var fill = new SKPaint { Shader = gradient };
        using var ink = Paints.Stroke(Lettering.Ink, 1.5f);
        canvas.DrawRect(bar, fill);
        canvas.DrawRect(bar, ink);

        var free = float.NegativeInfinity;
        foreach (var stop in stops.Where(stop => stop.IsTick))
        {
            float x = bar.Left + (float)stop.Position * bar.Width,
                half = Lettering.Small.Width(stop.Label) / 2;
            canvas.DrawLine(x, bar.Bottom, x, bar.Bottom + 8, ink);
            x = Math.Clamp(x, room.Left - 30 + half, room.Right + 30 - half);
            if (x - half < free)
                continue;
            Lettering.Small.Draw(canvas, stop.Label, x, bar.Bottom + 26, SKTextAlign.Center);
            free = x + half + Gap;
        }

        return bar.Bottom + 44;
    }

    /// <summary>Entries flow like words, top layer first. A flag has an entry here instead of a colour bar.</summary>
    public static float DrawKey(SKCanvas canvas, SKRect room, IEnumerable<MapOverlay> overlays, RasterOutput? flag, Language language)
    {
        var entries = overlays
            .Reverse()
            .Select(overlay => (Title: TitleOf(overlay), Draw: (Action<SKCanvas, SKRect>)overlay.DrawSample))
            .ToList();
        if (flag is not null)
            entries.Add((flag.Title, DrawFlag));
        return DrawKey(canvas, room, entries, language);
    }

    public static float DrawKey(
        SKCanvas canvas,
        SKRect room,
        IEnumerable<(Text Title, Action<SKCanvas, SKRect> Draw)> entries,
        Language language
    )
    {
        float left = room.Left,
            top = room.Top,
            bottom = room.Top;
        foreach (var (title, draw) in entries)
        {
            var width = SampleWidth + Gap + Lettering.Body.Width(title.In(language));
            if (left > room.Left && left + width > room.Right)
                (left, top) = (room.Left, bottom + 6);
            draw(canvas, SKRect.Create(left, top + (Lettering.Body.LineHeight - SampleHeight) / 2, SampleWidth, SampleHeight));
            var start = left + SampleWidth + Gap;
            bottom = Lettering.Body.Paragraph(canvas, title.In(language), start, top, room.Right - start + 1);
            left += width + 3 * Gap;
        }

        return bottom;
    }

    private static Text TitleOf(MapOverlay overlay) =>
        VectorStyle.Arrows(overlay.Style) is { } arrows
            ? Say.Text("map.with_unit", overlay.Vector.Title, $"{RoundNumbers.Format(VectorStyle.FullSpeed(overlay.Vector, arrows))} m/s")
            : overlay.Vector.Title;

    private static void DrawFlag(SKCanvas canvas, SKRect box)
    {
        using var paint = Paints.Fill(ColourScale.Read(StyleFile.Load(RasterLook.Flag)).At(1));
        canvas.DrawRect(box, paint);
    }
}
