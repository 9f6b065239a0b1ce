using System.Collections.Concurrent;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.IO.Writing;
using NetTopologySuite.Geometries;
using SkiaSharp;

namespace GeoCapacity.Desktop.Map;

/// <summary>
/// Tiles under the study. Mapsui does not reproject them, so each is stretched here between its corners in the study's CRS. Over a
/// tile of a bay's size that is right to well under a pixel.
/// </summary>
/// <param name="failed">Told why, once, on any thread.</param>
internal sealed class BaseMap(TileSource source, Crs crs, Action arrived, Action<string> failed)
{
    private const int Side = 256,
        Deepest = 18,
        MostKept = 400,
        MostAtOnce = 6,
        MostInView = 150;

    private const double Equator = 40075016.686;

    private readonly CrsTransform toDegrees = CrsTransform.Between(crs, CrsCatalogue.Wgs84, [], null),
        fromDegrees = CrsTransform.Between(CrsCatalogue.Wgs84, crs, [], null);
    private readonly ConcurrentDictionary<(int Zoom, int Column, int Row), Task<SKImage?>> tiles = [];
    private int faults;

    public void Draw(SKCanvas canvas, MapFrame frame)
    {
        var box = frame.Extent;
        Coordinate[] corners = [new(box.MinX, box.MinY), new(box.MinX, box.MaxY), new(box.MaxX, box.MinY), new(box.MaxX, box.MaxY)];
        corners = Array.ConvertAll(corners, toDegrees.Apply);
        if (!Array.TrueForAll(corners, corner => corner.IsValid && Math.Abs(corner.Y) < 85))
            return;
        var zoom = (int)
            Math.Clamp(Math.Round(Math.Log2(Equator * double.CosPi(corners[0].Y / 180) * frame.PixelsPerMetre / Side)), 1, Deepest);
        int[] columns = [.. corners.Select(corner => (int)((corner.X / 360 + 0.5) * (1 << zoom)))],
            rows = [.. corners.Select(corner => (int)((0.5 - Math.Asinh(double.TanPi(corner.Y / 180)) / Math.Tau) * (1 << zoom)))];
        if ((columns.Max() - columns.Min() + 1L) * (rows.Max() - rows.Min() + 1) > MostInView)
            return;
        for (var column = columns.Min(); column <= columns.Max(); column++)
            for (var row = rows.Min(); row <= rows.Max(); row++)
                DrawTile(canvas, frame, zoom, column, row);
    }

    /// <summary>Until a tile has come, or where there is none, its part of a coarser one stands in.</summary>
    private void DrawTile(SKCanvas canvas, MapFrame frame, int zoom, int column, int row)
    {
        SKPoint Corner(int east, int south) =>
            frame.Place(
                fromDegrees.Apply(
                    new Coordinate(
                        360.0 * (column + east) / (1 << zoom) - 180,
                        180 * double.AtanPi(Math.Sinh(Math.PI * (1 - 2.0 * (row + south) / (1 << zoom))))
                    )
                )
            );
        for (var (up, ask) = (0, true); up <= Math.Min(zoom, 8); up++)
        {
            var tile = Tile((zoom - up, column >> up, row >> up), ask);
            ask &= tile is { IsCompleted: true } && faults == 0;
            if (tile is not { IsCompleted: true, Result: { } image })
                continue;
            var part = (float)image.Width / (1 << up);
            var from = SKRect.Create((column & ((1 << up) - 1)) * part, (row & ((1 << up) - 1)) * part, part, part);
            using var shader = image.ToShader(SKShaderTileMode.Clamp, SKShaderTileMode.Clamp, new SKSamplingOptions(SKFilterMode.Linear));
            using var paint = new SKPaint { Shader = shader };
            using var quad = SKVertices.CreateCopy(
                SKVertexMode.TriangleStrip,
                [Corner(0, 0), Corner(1, 0), Corner(0, 1), Corner(1, 1)],
                [new(from.Left, from.Top), new(from.Right, from.Top), new(from.Left, from.Bottom), new(from.Right, from.Bottom)],
                null
            );
            canvas.DrawVertices(quad, SKBlendMode.Modulate, paint);
            return;
        }
    }

    private Task<SKImage?>? Tile((int Zoom, int Column, int Row) key, bool ask)
    {
        if (tiles.TryGetValue(key, out var known) || !ask || tiles.Values.Count(tile => !tile.IsCompleted) >= MostAtOnce)
            return known;
        if (tiles.Count > MostKept)
            tiles.Clear();
        var fetching = tiles[key] = Task.Run(() => Fetch(key.Zoom, key.Column, key.Row));
        fetching.ContinueWith(_ => arrived(), TaskScheduler.Default);
        return fetching;
    }

    private async Task<SKImage?> Fetch(int zoom, int column, int row)
    {
        try
        {
            if (await source.Fetch(zoom, column, row).ConfigureAwait(false) is not { } bytes)
                return null;
            using var encoded = SKImage.FromEncodedData(bytes)
                ?? throw new InvalidDataException(Say.Text("base.not_image").In(Shell.Ui.Language));
            return encoded.ToRasterImage(ensurePixelData: true);
        }
        catch (Exception fault)
        {
            // The study is no less usable without its base map, whatever the cause.
            if (Interlocked.Increment(ref faults) == 1)
                failed(fault.Message);
            return null;
        }
    }
}
