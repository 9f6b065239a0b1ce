using System.Xml.Linq;
using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>A styled layer, with the points, lines or polygons of it that are in view, and the feature that each belongs to.</summary>
internal sealed record MapOverlay(VectorOutput Vector, XElement Style, IReadOnlyList<(int Feature, Geometry Shape)> Parts)
{
    /// <summary>The overlays that have a look and something to show within the extent.</summary>
    public static List<MapOverlay> InView(IEnumerable<VectorOutput> vectors, Envelope extent) =>
    [
        .. from vector in vectors
           where vector.Look is not null
           let dimension = VectorStyle.DimensionOf(vector)
           let parts = vector.Layer.Features
               .SelectMany((feature, index) => GeoPackageTable.Parts(feature.Geometry).Select(shape => (Feature: index, Shape: shape)))
               .Where(part => part.Shape.Dimension == dimension && extent.Intersects(part.Shape.EnvelopeInternal)).ToList()
           where parts.Count > 0
           select new MapOverlay(vector, VectorStyle.Fit(vector, vector.Look!.Value), parts),
    ];

    public bool IsPoints => Parts[0].Shape is Point;

    public void Draw(SKCanvas canvas, MapFrame frame)
    {
        if (VectorStyle.Arrows(Style) is { } arrows)
        {
            DrawArrows(canvas, frame, arrows);
            return;
        }

        foreach (var (_, shape) in Parts)
        {
            using var path = IsPoints ? null : frame.Trace(shape);
            DrawSymbol(canvas, path, frame.Place(shape.Coordinate));
        }
    }

    /// <summary>The symbol as a legend shows it.</summary>
    public void DrawSample(SKCanvas canvas, SKRect box)
    {
        SKPoint left = new(box.Left, box.MidY), right = new(box.Right, box.MidY);
        if (VectorStyle.Arrows(Style) is { } arrows)
        {
            QmlSymbol.DrawArrow(canvas, arrows, left, VectorStyle.FullSpeed(Vector, arrows), 90);
            return;
        }

        using var path = IsPoints ? null : new SKPath();
        if (Parts[0].Shape is Polygon) path!.AddRect(box);
        else path?.AddPoly([left, right], close: false);
        DrawSymbol(canvas, path, new(box.MidX, box.MidY));
    }

    private void DrawSymbol(SKCanvas canvas, SKPath? path, SKPoint point)
    {
        foreach (var layer in VectorStyle.SymbolLayers(Style))
        {
            if (path is null) QmlSymbol.DrawMarker(canvas, layer, point);
            else QmlSymbol.DrawShape(canvas, layer, path);
        }
    }

    /// <summary>Arrows too close together to be read are thinned to the one nearest the middle of each square of a lattice.</summary>
    private void DrawArrows(SKCanvas canvas, MapFrame frame, XElement arrows)
    {
        object?[] speeds = [.. Vector.Column(arrows.Option("x_attribute")!.Value)];
        object?[] bearings = [.. Vector.Column(arrows.Option("y_attribute")!.Value)];
        var side = 0.5 * VectorStyle.FullSpeed(Vector, arrows) * QmlSymbol.Length(arrows, "scale");
        var thinned = Parts.Select(part => (part.Feature, Tail: frame.Place(part.Shape.Coordinate)))
            .GroupBy(arrow => ((int)(arrow.Tail.X / side), (int)(arrow.Tail.Y / side)))
            .Select(square => square.MinBy(arrow => double.Hypot(arrow.Tail.X % side - side / 2, arrow.Tail.Y % side - side / 2)));
        foreach (var (feature, tail) in thinned)
        {
            if (speeds[feature] is double speed and > 0 && bearings[feature] is double bearing && double.IsFinite(speed + bearing))
                QmlSymbol.DrawArrow(canvas, arrows, tail, speed, bearing);
        }
    }
}
