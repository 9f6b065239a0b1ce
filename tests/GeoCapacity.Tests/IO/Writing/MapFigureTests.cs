using GeoCapacity.IO.Writing;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;
using SkiaSharp;

namespace GeoCapacity.Tests.IO.Writing;

public sealed class MapFigureTests : IDisposable
{
    private static readonly MapSheet Blank = new(new("Title", "标题"), null, Samples.Zone, Samples.Extent, null, []);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1000, 1000)]
    [InlineData(30_000, 1000)]
    [InlineData(1000, 30_000)]
    public void Nothing_reaches_the_edge_of_the_page(double width, double height)
    {
        var wordy = new Text(string.Concat(Enumerable.Repeat("A long title ", 15)), new string('湾', 90));
        var raster = Samples.RasterOf(RasterLook.Capacity, index => (index - 30) * 1e-5) with { Title = wordy };
        VectorOutput[] overlays = [.. Samples.EveryVector(), Samples.VectorOf(VectorLook.Land, Samples.Square) with { Title = wordy }];
        foreach (var language in Enum.GetValues<Language>())
        {
            using var page = Draw(new(wordy, wordy, Samples.Zone, new Envelope(0, width, 0, height), raster, overlays), language);

            Assert.InRange(page.Width, 1100, 1600);
            var inner = new SKRectI(15, 15, page.Width - 15, page.Height - 15);
            Assert.DoesNotContain(Where(page, colour => colour != SKColors.White), point => !inner.Contains(point));
        }
    }

    [Fact]
    public void A_square_cell_is_drawn_square_with_north_up_and_east_right()
    {
        // The flag's half-transparent grey on white, and the styles' colour of land.
        SKColor veil = new(150, 150, 150),
            land = new(224, 222, 217);
        var northEast = Samples.RasterOf(RasterLook.Flag, index => index == 88 ? 1 : 0);
        using var page = Draw(Blank with { Raster = northEast, Overlays = [Samples.VectorOf(VectorLook.Land, Samples.Square)] });

        // Medians ignore the legend's small samples of the same colours.
        (int X, int Y) Middle(SKColor wanted)
        {
            var points = Where(page, colour => Math.Abs(colour.Red - wanted.Red) <= 1 && Math.Abs(colour.Blue - wanted.Blue) <= 1);
            return (points.Select(point => point.X).Order().ElementAt(points.Count / 2), points[points.Count / 2].Y);
        }

        // The centres are 600 m apart each way, on a map of 1,000 m that is 1,300 pixels high.
        var (cell, square) = (Middle(veil), Middle(land));
        Assert.InRange(cell.X - square.X, 770, 790);
        Assert.InRange(square.Y - cell.Y, 770, 790);
    }

    [Fact]
    public void Every_look_is_drawn_the_same_twice_even_when_empty_or_constant()
    {
        foreach (var look in Enum.GetValues<RasterLook>())
        {
            var value = (int)look % 2 == 0 ? 2 : double.NaN;
            var sheet = Blank with { Raster = Samples.RasterOf(look, _ => value), Overlays = [Samples.VectorOf(VectorLook.Currents)] };
            MapFigure.Write(scratch["a.png"], sheet, Language.English);
            MapFigure.Write(scratch["b.png"], sheet, Language.English);
            Assert.Equal(File.ReadAllBytes(scratch["a.png"]), File.ReadAllBytes(scratch["b.png"]));
        }
    }

    [SkippableFact]
    public void Different_chinese_titles_are_not_the_same_boxes()
    {
        Skip.IfNot(MapFigure.HasChineseFont, "Needs a Chinese font.");
        using SKBitmap depth = Draw(Blank with { Title = Text.Verbatim("水深") }),
            speed = Draw(Blank with { Title = Text.Verbatim("流速") });

        Assert.False(depth.GetPixelSpan().SequenceEqual(speed.GetPixelSpan()));
    }

    private static List<SKPointI> Where(SKBitmap page, Func<SKColor, bool> matches)
    {
        var (pixels, width) = (page.Pixels, page.Width);
        return [.. Enumerable.Range(0, pixels.Length).Where(at => matches(pixels[at])).Select(at => new SKPointI(at % width, at / width))];
    }

    private SKBitmap Draw(MapSheet sheet, Language language = Language.English)
    {
        MapFigure.Write(scratch["map.png"], sheet, language);
        return SKBitmap.Decode(File.ReadAllBytes(scratch["map.png"]));
    }
}
