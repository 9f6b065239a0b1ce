using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>Draws a chart as a PNG, as wide as the widest map and as tall as its content.</summary>
internal static class ChartFigure
{
    private const int Width = 1600,
        Margin = 50;

    public static Picture Write(string path, Chart chart, Language language) => Picture.Write(path, canvas =>
        {
            var title = (int)Lettering.Title.Paragraph(canvas, chart.Title.In(language), Margin, 30, Width - 2 * Margin);
            var room = SKRect.Create(Margin, title + 14, Width - 2 * Margin, 0);
            var bottom =
                chart.Bars is { } bars ? new BarFigure(bars, language).Draw(canvas, room, chart.Label)
                : chart.Diagram is { } diagram ? DiagramFigure.Draw(canvas, room, diagram, chart.Label, language)
                : CurveFigure.Draw(canvas, room, chart, language);
            return (Width, (int)bottom + 20, title);
        });
}
