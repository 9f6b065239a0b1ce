using GeoCapacity.Core.Features;

namespace GeoCapacity.IO.Writing;

/// <summary>
/// How a layer is laid out in a GeoPackage. Users' fields keep their names, and the key and geometry columns make way for them.
/// SQLite ignores case, so a name that repeats an earlier one gets a number.
/// </summary>
/// <param name="GeometryType">Null for a table of attributes.</param>
internal sealed record GeoPackageTable(string Name, string Key, string Shape, string? GeometryType, IReadOnlyList<Field> Fields)
{
    /// <summary>The type of a layer that mixes points, lines or polygons.</summary>
    public const string AnyGeometry = "GEOMETRY";

    private static readonly string[] SingleTypes = ["POINT", "LINESTRING", "POLYGON"];

    public static GeoPackageTable Of(VectorOutput vector)
    {
        var own = vector.Layer.Fields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string Numbered(string name) =>
            Enumerable.Range(2, own.Count + vector.Layer.Fields.Count + 1).Select(number => $"{name}_{number}")
                .First(candidate => !own.Contains(candidate) && taken.Add(candidate));
        string Unique(string name) => taken.Add(name) ? name : Numbered(name);

        Field[] fields = [.. vector.Layer.Fields.Select(field =>
            field with { Name = string.IsNullOrWhiteSpace(field.Name) ? Numbered("field") : Unique(XmlFile.Legal(field.Name)) })];
        return new(vector.Layer.Name, Unique("fid"), Unique("geom"), TypeOf(vector), fields);
    }

    /// <summary>A name as an SQL identifier.</summary>
    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>A copy of the geometry that has the table's type, or null where there is nothing to store.</summary>
    public Geometry? Conform(Geometry? geometry, GeometryFactory factory)
    {
        if (geometry is null || geometry.IsEmpty) return null;
        Geometry[] parts = [.. Parts(geometry).Select(part =>
            part is LinearRing ring ? factory.CreateLineString(ring.Coordinates) : factory.CreateGeometry(part))];
        return GeometryType switch
        {
            "MULTIPOINT" => factory.CreateMultiPoint([.. parts.Cast<Point>()]),
            "MULTILINESTRING" => factory.CreateMultiLineString([.. parts.Cast<LineString>()]),
            "MULTIPOLYGON" => factory.CreateMultiPolygon([.. parts.Cast<Polygon>()]),
            _ => factory.BuildGeometry(parts),
        };
    }

    /// <summary>The points, lines and polygons in a geometry, however deeply they are collected.</summary>
    public static IEnumerable<Geometry> Parts(Geometry? geometry) => geometry switch
    {
        null or { IsEmpty: true } => [],
        GeometryCollection collection => collection.Geometries.SelectMany(Parts),
        _ => [geometry],
    };

    private static string? TypeOf(VectorOutput vector)
    {
        var geometries = vector.Layer.Features.Select(feature => feature.Geometry).OfType<Geometry>().ToList();
        if (vector.Layer.Crs is null && geometries.Count == 0) return null;
        if (VectorStyle.DimensionOf(vector) is not { } dimension || geometries.SelectMany(Parts).Any(part => part.Dimension != dimension))
            return AnyGeometry;
        return (geometries.Exists(geometry => geometry is GeometryCollection) ? "MULTI" : "") + SingleTypes[(int)dimension];
    }
}
