using System.Xml.Linq;
using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>
/// Places labels greedily, areas first and then from the top layer down. Each takes the first of a few positions that is inside
/// the frame and clear of markers and other labels; a label with no such position is left out.
/// </summary>
internal static class MapLabels
{
    private const float MillimetresPerPoint = 25.4f / 72,
        MarkerRadius = 11;

    private static readonly (int X, int Y)[] Around = [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)];

    public static void Draw(SKCanvas canvas, MapFrame frame, IReadOnlyList<MapOverlay> overlays, bool every)
    {
        var taken = overlays
            .Where(overlay => overlay.IsPoints && VectorStyle.Arrows(overlay.Style) is null)
            .SelectMany(overlay => overlay.Parts)
            .Select(part => Centred(frame.Place(part.Shape.Coordinate), new(2 * MarkerRadius, 2 * MarkerRadius)))
            .ToList();
        // A station that is also a control point is named once.
        HashSet<(string, int, int)> named = [];
        foreach (var overlay in overlays.Reverse().OrderBy(overlay => overlay.IsPoints))
            if (overlay.Style.Element("labeling") is { } labels)
                DrawLayer(canvas, frame, overlay, labels, taken, named, every);
    }

    private static void DrawLayer(
        SKCanvas canvas,
        MapFrame frame,
        MapOverlay overlay,
        XElement labels,
        List<SKRect> taken,
        HashSet<(string, int, int)> named,
        bool every
    )
    {
        var features = overlay.Parts.GroupBy(part => part.Feature, part => part.Shape).ToList();
        if (!(every && overlay.IsPoints) && features.Count > (int)labels.Find("rendering").Attribute("maxNumLabels")!)
            return;

        XElement text = labels.Find("text-style"),
            buffer = labels.Find("text-buffer");
        var lettering = new Lettering(
            (float)text.Attribute("fontSize")! * MillimetresPerPoint * Paints.Millimetre,
            text.Attribute("textColor").Colour()
        );
        using var halo = Paints.Stroke(
            buffer.Attribute("bufferColor").Colour().WithAlpha((byte)(255 * (float)buffer.Attribute("bufferOpacity")!)),
            (float)buffer.Attribute("bufferSize")! * Paints.Millimetre
        );
        object?[] names = [.. overlay.Vector.Column(VectorStyle.LabelField(labels))];
        foreach (var feature in features)
        {
            var name = XmlFile.Legal(Convert.ToString(names[feature.Key], CultureInfo.InvariantCulture) ?? "").Trim();
            if (!named.Add((name, (int)feature.First().Coordinate.X, (int)feature.First().Coordinate.Y)))
                continue;
            var size = new SKSize(lettering.Width(name) + 6, lettering.Size + 4);
            var box = Positions(frame, feature.MaxBy(shape => shape.Area)!, size)
                .Select(centre => Centred(centre, size))
                .FirstOrDefault(box => frame.Box.Contains(box) && !taken.Exists(box.IntersectsWith));
            if (name.Length == 0 || box.IsEmpty)
                continue;
            taken.Add(box);
            lettering.Draw(canvas, name, box.MidX, box.MidY, SKTextAlign.Center, halo);
        }
    }

    /// <summary>Centres for a label, best first: beside a point, or as near the middle of an area's visible part as may be.</summary>
    private static IEnumerable<SKPoint> Positions(MapFrame frame, Geometry shape, SKSize size)
    {
        if (shape is not Polygon)
        {
            var point = frame.Place(shape.InteriorPoint.Coordinate);
            float across = size.Width / 2 + MarkerRadius + 1,
                up = size.Height / 2 + MarkerRadius + 1;
            return Around.Select(side => point + new SKPoint(side.X * across, side.Y * up));
        }

        const int lattice = 15;
        using var outline = frame.Trace(shape);
        var bounds = SKRect.Intersect(outline.Bounds, frame.Box);
        var inside = Enumerable
            .Range(0, lattice * lattice)
            .Select(index => new SKPoint(
                bounds.Left + bounds.Width * (index % lattice + 0.5f) / lattice,
                bounds.Top + bounds.Height * (index / lattice + 0.5f) / lattice
            ))
            .Where(point => outline.Contains(point.X, point.Y))
            .ToList();
        if (inside.Count == 0)
            return [];
        var middle = new SKPoint(inside.Average(point => point.X), inside.Average(point => point.Y));
        return inside.OrderBy(point => SKPoint.DistanceSquared(point, middle));
    }

    private static SKRect Centred(SKPoint centre, SKSize size) =>
        SKRect.Create(centre.X - size.Width / 2, centre.Y - size.Height / 2, size.Width, size.Height);
}
