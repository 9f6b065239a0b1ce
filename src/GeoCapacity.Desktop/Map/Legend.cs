using Avalonia;
using Avalonia.Controls;
using Avalonia.Layout;
using Avalonia.Media;
using Avalonia.Media.Imaging;
using GeoCapacity.Desktop.Shell;
using GeoCapacity.IO.Writing;
using SkiaSharp;

namespace GeoCapacity.Desktop.Map;

/// <summary>The keys to layers: a colour bar for a raster, and a sample of the symbol for features.</summary>
internal static class Legend
{
    private const int Density = 3;

    private static readonly Dictionary<(VectorLook, NetTopologySuite.Geometries.Dimension?), Bitmap?> Samples = [];

    public static Control Bar(RasterOutput raster, ColourScale scale, Text? marked = null)
    {
        var ticks = scale.Stops.Where(stop => stop.IsTick).ToList();
        var labels = new Grid { ColumnDefinitions = new("*,*") };
        void Add(ColourStop stop, HorizontalAlignment side)
        {
            var label = Ui.Label(stop.Label).Sized(11);
            label.HorizontalAlignment = side;
            Grid.SetColumnSpan(label, 2);
            labels.Children.Add(label);
        }

        Add(ticks[0], ticks.Count > 1 ? HorizontalAlignment.Left : HorizontalAlignment.Center);
        if (ticks.Count > 1)
            Add(ticks[^1], HorizontalAlignment.Right);
        if (ticks.Count > 2 && ticks[1..^1].MinBy(tick => Math.Abs(tick.Position - 0.5)) is { Position: > 0.3 and < 0.7 } middle)
        {
            // Centred in a column that is twice as wide as the way to it.
            var (share, label) = (Math.Min(middle.Position, 1 - middle.Position), Ui.Label(middle.Label).Sized(11));
            (
                labels.ColumnDefinitions[middle.Position <= 0.5 ? 0 : 1].Width,
                labels.ColumnDefinitions[middle.Position <= 0.5 ? 1 : 0].Width
            ) = (new(2 * share, GridUnitType.Star), new(1 - 2 * share, GridUnitType.Star));
            label.HorizontalAlignment = HorizontalAlignment.Center;
            Grid.SetColumn(label, middle.Position <= 0.5 ? 0 : 1);
            labels.Children.Add(label);
        }

        return Ui.Stack(
            3,
            Ui.Label(raster.TitleWithUnit()).Sized(12),
            new Border { Height = 12, Background = Ramp(scale) },
            labels,
            marked is null
                ? null
                : Ui.Row(
                    "Auto,*",
                    new Border
                    {
                        Width = 18,
                        Height = 12,
                        Background = new SolidColorBrush(Colour(RasterPicture.Mark)),
                    },
                    Ui.Label(marked).Sized(12)
                )
        );
    }

    /// <summary>On the map's own ground, so that dark symbols show in the dark theme too.</summary>
    public static Control Symbol(VectorOutput vector)
    {
        var key = (vector.Look!.Value, VectorStyle.DimensionOf(vector));
        if (Samples.GetValueOrDefault(key) is not { } sample)
        {
            using var surface = SKSurface.Create(new SKImageInfo(24 * Density, 16 * Density));
            surface.Canvas.Clear(SKColors.White);
            surface.Canvas.Scale(Density * MapPainter.PrintToScreen);
            var overlay = MapOverlay.InView([vector], IO.Reading.LayerProjection.ExtentOf(vector.Layer)).FirstOrDefault();
            overlay?.DrawSample(surface.Canvas, SKRect.Create(4, 4, 24 / MapPainter.PrintToScreen - 8, 16 / MapPainter.PrintToScreen - 8));
            sample = Bitmap(surface);
            Samples[key] = overlay is null ? null : sample;
        }

        var image = new Image
        {
            Source = sample,
            Width = 24,
            Height = 16,
        };
        RenderOptions.SetBitmapInterpolationMode(image, BitmapInterpolationMode.HighQuality);
        return image;
    }

    /// <summary>A raster's colours, without its numbers.</summary>
    public static Control Swatch(RasterLook look) =>
        new Border
        {
            Width = 24,
            Height = 14,
            Background = Ramp(ColourScale.Read(StyleFile.Load(look))),
        };

    public static Bitmap Bitmap(SKSurface surface)
    {
        using var pixels = surface.PeekPixels();
        var format =
            pixels.ColorType == SKColorType.Bgra8888 ? Avalonia.Platform.PixelFormat.Bgra8888 : Avalonia.Platform.PixelFormat.Rgba8888;
        return new(
            format,
            Avalonia.Platform.AlphaFormat.Premul,
            pixels.GetPixels(),
            new(pixels.Width, pixels.Height),
            new(96, 96),
            pixels.RowBytes
        );
    }

    private static LinearGradientBrush Ramp(ColourScale scale) =>
        new()
        {
            StartPoint = new(0, 0.5, RelativeUnit.Relative),
            EndPoint = new(1, 0.5, RelativeUnit.Relative),
            GradientStops = [.. scale.Stops.Select(stop => new GradientStop(Colour(stop.Colour), stop.Position))],
        };

    private static Color Colour(SKColor colour) => new(colour.Alpha, colour.Red, colour.Green, colour.Blue);
}
