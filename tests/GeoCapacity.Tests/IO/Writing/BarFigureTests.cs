using GeoCapacity.IO.Writing;
using GeoCapacity.Tests.Support;
using SkiaSharp;

namespace GeoCapacity.Tests.IO.Writing;

public sealed class BarFigureTests : IDisposable
{
    private static readonly Text Name = new("Load", "负荷");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Grouped_bars_start_at_zero_and_are_as_long_as_their_values()
    {
        using var page = Draw(Chart.GroupedBars(Name, Name, [Name], new(Name, [40]), new(Name, [10]), new(Name, [-20])));
        var (first, second, third) = (Bar(page, 0), Bar(page, 1), Bar(page, 2));
        Assert.Equal(first.Left, second.Left);
        Assert.Equal(first.Left, third.Right, 2.0);
        Assert.Equal(first.Width / 4.0, second.Width, 2.0);
        Assert.Equal(first.Width / 2.0, third.Width, 2.0);
        Assert.True(first.Top < second.Top && second.Top < third.Top);
    }

    [Fact]
    public void Stacked_bars_lie_end_to_end_past_a_missing_value()
    {
        using var page = Draw(Chart.StackedBars(Name, Name, [Name], new(Name, [3]), new(Name, [double.NaN]), new(Name, [1])));
        var (first, third) = (Bar(page, 0), Bar(page, 2));
        Assert.Equal(first.Top, third.Top);
        Assert.Equal(first.Right, third.Left, 2.0);
        Assert.Equal(first.Width / 3.0, third.Width, 2.0);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 0)]
    [InlineData(3, 1e-9)]
    [InlineData(50, 12345)]
    public void Fifty_long_names_fit_a_page_and_nothing_reaches_its_edge(int count, double scale)
    {
        Text[] names =
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => new Text(
                    $"Outfall {k} of the northern industrial park's treatment works",
                    $"东方市八所镇北部工业园区污水处理厂第{k}号入海排污口"
                )),
        ];
        BarSeries Series(int shift) => new(Name, [.. names.Select((_, k) => scale * (k + shift))]);
        foreach (var language in Enum.GetValues<Language>())
        {
            using var page = Draw(Chart.GroupedBars(Name, Name, names, Series(5), Series(-5)), language);
            // The text of an A4 page is 160 mm by 247 mm, and the caption needs some of that.
            Assert.InRange(page.Height, 100, page.Width * 220 / 160);
            var inner = new SKRectI(15, 15, page.Width - 15, page.Height - 15);
            Assert.DoesNotContain(page.Pixels.Index(), pixel =>
                pixel.Item != SKColors.White && !inner.Contains(pixel.Index % page.Width, pixel.Index / page.Width)
            );
        }
    }

    /// <summary>The lowest line of pixels in a series' colour, since its key is above the bars.</summary>
    private static SKRectI Bar(SKBitmap page, int series)
    {
        var (pixels, ink) = (page.Pixels, BarFigure.Colour(series));
        var y = Array.LastIndexOf(pixels, ink) / page.Width;
        var line = pixels.AsSpan(y * page.Width, page.Width);
        return new(line.IndexOf(ink), y, line.LastIndexOf(ink) + 1, y + 1);
    }

    private SKBitmap Draw(Chart chart, Language language = Language.English)
    {
        ChartFigure.Write(scratch["chart.png"], chart, language);
        return SKBitmap.Decode(scratch["chart.png"]);
    }
}
