using GeoCapacity.Core.Geodesy;
using GeoCapacity.IO.Reading;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Products;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Publishing.Reporting;

/// <summary>Draws a run's maps and charts into <c>figures</c>, and keeps them by name for the report.</summary>
/// <param name="study">Its name, which stands under each map's title.</param>
internal sealed class Figures(string folder, string study, Publication publication, Crs crs, Language language)
{
    private readonly Dictionary<string, Picture> drawn = [];

    public Picture this[string name] => drawn[name];

    public void Draw(string name, Chart chart) => drawn[name] = ChartFigure.Write(PathOf(name), chart, language);

    public void Draw(PublishedRaster raster)
    {
        var map = raster.Map;
        VectorOutput[] layers = [.. Layers(map.Overlays!).Where(layer => !(map.OnLand && layer.Look == VectorLook.Land))];
        Draw(map.Name, new MapSheet(map.Title, Text.Verbatim(study), crs, raster.Raster.Frame.Extent(), raster.Output, layers));
    }

    /// <summary>A map of where a layer's points are, with as many names as there is room for.</summary>
    /// <param name="under">Layers to draw beneath them.</param>
    /// <returns>False if the run has no such layer, or no grid to place it on.</returns>
    public bool Locate(string name, Text title, ResultLayer layer, ResultLayer[] under)
    {
        if (publication.Rasters is not [var first, ..] || publication.Find(layer)?.Output is not { } points)
            return false;
        var extent = new Envelope(first.Raster.Frame.Extent()).ExpandedBy(LayerProjection.ExtentOf(points.Layer));
        extent.ExpandBy(0.03 * extent.MaxExtent);
        // The style of sources has no labels, which would crowd the maps of concentrations.
        var named = points.Look == VectorLook.Sources ? points with { Look = VectorLook.Stations } : points;
        // A shoreline's polygons seldom reach far inland, where the rest would look like sea.
        var ground = Layers(under).Where(other => other.Look != VectorLook.Land || points.Look != VectorLook.ControlUnits);
        Draw(name, new MapSheet(title, Text.Verbatim(study), crs, extent, null, [.. ground, named], EveryLabel: true));
        return true;
    }

    private void Draw(string name, MapSheet sheet) => drawn[name] = MapFigure.Write(PathOf(name), sheet, language);

    private IEnumerable<VectorOutput> Layers(ResultLayer[] overlays) =>
        overlays
            .Prepend(WaterOutputs.ControlBoundary)
            .Prepend(publication.Find(WaterOutputs.Land) is null ? WaterOutputs.Domain : WaterOutputs.Land)
            .Select(layer => publication.Find(layer)?.Output)
            .OfType<VectorOutput>();

    private string PathOf(string name) => OutputPath.Prepared(folder, $"figures/{name}.png");
}
