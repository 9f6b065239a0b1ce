using System.Xml.Linq;

namespace GeoCapacity.IO.Writing;

/// <summary>
/// Writes a <c>.qgs</c> project for QGIS 3.22 or later, with every style inside it and relative paths, so that the results
/// folder can be moved. Empty groups are left out, and only what is visible starts expanded.
/// </summary>
internal static class QgisProjectWriter
{
    public static void Write(string path, QgisProject project, Language language)
    {
        XElement tree = new("layer-tree-group"), layers = new("projectlayers");
        var count = 0;
        foreach (var group in project.Groups.Where(group => group.Layers.Count > 0))
        {
            var expanded = group.Layers.Any(layer => layer.Visible);
            var branch = Node("layer-tree-group", group.Title.In(language), ticked: true, expanded);
            tree.Add(branch);
            foreach (var layer in group.Layers)
            {
                // QGIS replaces an id of ten characters or fewer.
                var id = $"geocapacity_{++count}";
                var name = (layer.Raster?.TitleWithUnit() ?? layer.Vector!.Title).In(language);
                var definition = layer.Raster is { } raster
                    ? RasterLayer(raster, project.Crs)
                    : VectorLayer(layer.Vector!, project.GeoPackage);
                definition.AddFirst(new XElement("id", id), new XElement("layername", XmlFile.Legal(name)));
                layers.Add(definition);
                var leaf = Node("layer-tree-layer", name, layer.Visible, layer.Visible);
                leaf.SetAttributeValue("id", id);
                branch.Add(leaf);
            }
        }

        var title = XmlFile.Legal(project.Title);
        XmlFile.Write(path, new XElement(
            "qgis",
            new XAttribute("version", "3.22.0"),
            new XAttribute("projectname", title),
            new XElement("title", title),
            new XElement("projectCrs", Reference(project.Crs)),
            tree,
            View(project),
            layers,
            new XElement(
                "properties",
                Property("Paths", "Absolute", "bool", false),
                Property("SpatialRefSys", "ProjectionsEnabled", "int", 1),
                Property("Measurement", "DistanceUnits", "QString", "meters"))));
    }

    private static XElement RasterLayer(RasterOutput raster, Crs crs) =>
        Layer("raster", "gdal", Relative(raster.File), crs, QmlWriter.Style(raster).Elements());

    private static XElement VectorLayer(VectorOutput vector, string geoPackage)
    {
        var type = GeoPackageTable.Of(vector).GeometryType;
        var dimension = type is null ? null : VectorStyle.DimensionOf(vector);
        var source = $"{Relative(geoPackage)}|layername={vector.Layer.Name}";
        var (label, filter) = dimension switch
        {
            Dimension.Point => ("Point", "Point"),
            Dimension.Curve => ("Line", "LineString"),
            Dimension.Surface => ("Polygon", "Polygon"),
            _ => ("No geometry", null),
        };
        // A QGIS layer has one kind of geometry.
        if (type == GeoPackageTable.AnyGeometry && filter is not null) source += $"|geometrytype={filter}";
        var style = type is not null && vector.Look is { } look ? VectorStyle.Fit(vector, look) : null;
        var layer = Layer("vector", "ogr", source, vector.Layer.Crs, style?.Elements());
        layer.Add(new XAttribute("geometry", label), style?.Attribute("labelsEnabled"));
        return layer;
    }

    private static XElement Layer(string type, string provider, string source, Crs? crs, IEnumerable<XElement>? style) => new(
        "maplayer",
        new XAttribute("type", type),
        new XElement("datasource", source),
        new XElement("provider", provider),
        crs is null ? null : new XElement("srs", Reference(crs)),
        style);

    /// <summary>The desktop opens at the canvas's extent; scripts and servers use the default view.</summary>
    private static XElement[] View(QgisProject project)
    {
        var extent = project.Extent;
        (string Name, double Value)[] edges = [("xmin", extent.MinX), ("ymin", extent.MinY), ("xmax", extent.MaxX), ("ymax", extent.MaxY)];
        return
        [
            new("mapcanvas",
                new XAttribute("name", "theMapCanvas"),
                new XElement("units", "meters"),
                new XElement("extent", edges.Select(edge => new XElement(edge.Name, edge.Value))),
                new XElement("destinationsrs", Reference(project.Crs))),
            new("ProjectViewSettings",
                new XElement("DefaultViewExtent", edges.Select(edge => new XAttribute(edge.Name, edge.Value)), Reference(project.Crs))),
        ];
    }

    /// <summary>QGIS looks up the code only where <c>srsid</c>, its own row number, is positive. Any such number serves.</summary>
    private static XElement Reference(Crs crs) => new(
        "spatialrefsys",
        new XElement("wkt", crs.Wkt),
        new XElement("srsid", crs.Epsg is null ? 0 : 1),
        new XElement("authid", crs.Epsg is { } code ? $"EPSG:{code}" : ""),
        new XElement("description", XmlFile.Legal(crs.Name)));

    private static XElement Node(string kind, string name, bool ticked, bool expanded) => new(
        kind,
        new XAttribute("name", XmlFile.Legal(name)),
        new XAttribute("checked", ticked ? "Qt::Checked" : "Qt::Unchecked"),
        new XAttribute("expanded", expanded ? 1 : 0));

    private static XElement Property(string scope, string key, string type, object value) =>
        new(scope, new XElement(key, new XAttribute("type", type), value));

    private static string Relative(string file) => "./" + file.Replace('\\', '/');
}
