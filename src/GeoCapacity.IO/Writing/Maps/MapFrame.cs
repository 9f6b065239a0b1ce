using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>Where the map lies on the page, at one scale for both axes.</summary>
internal sealed record MapFrame(Envelope Extent, float Left, float Top, double PixelsPerMetre)
{
    public SKRect Box => SKRect.Create(Left, Top, (float)(Extent.Width * PixelsPerMetre), (float)(Extent.Height * PixelsPerMetre));

    public SKPoint Place(double x, double y) =>
        new(Left + (float)((x - Extent.MinX) * PixelsPerMetre), Top + (float)((Extent.MaxY - y) * PixelsPerMetre));

    public SKPoint Place(Coordinate point) => Place(point.X, point.Y);

    /// <summary>The outline of a line or polygon, less the vertices too close together to be seen.</summary>
    public SKPath Trace(Geometry part)
    {
        var path = new SKPath { FillType = SKPathFillType.EvenOdd };
        LineString[] lines = part is Polygon polygon ? [polygon.Shell, .. polygon.Holes] : [(LineString)part];
        foreach (var vertices in lines.Where(line => !line.IsEmpty).Select(line => line.Coordinates))
        {
            List<SKPoint> kept = [Place(vertices[0])];
            foreach (var point in vertices.Select(Place))
                if (SKPoint.DistanceSquared(point, kept[^1]) > 2) kept.Add(point);
            path.AddPoly([.. kept, Place(vertices[^1])], close: part is Polygon);
        }

        return path;
    }
}
