using GeoCapacity.Core.Features;

namespace GeoCapacity.IO.Reading.Vectors;

/// <summary>A layer of a file, read only when asked for, so that a large or faulty one does not hinder its neighbours.</summary>
internal sealed record StoredLayer(string Name, bool HasGeometry, Func<Crs?> ReadCrs, Func<(FeatureLayer Layer, string Encoding)> Load)
{
    /// <summary>
    /// A layer, without CRS, from values that are long, double, bool, string or null. A field takes the narrowest type that holds
    /// all its values, or its declared type where it has none. An empty geometry becomes null.
    /// </summary>
    public static FeatureLayer Assemble(
        string name, IReadOnlyList<Field> declared, IReadOnlyList<(Geometry? Geometry, object?[] Values)> rows)
    {
        var fields = declared
            .Select((field, index) =>
                field with { Type = TypeOf(rows.Select(row => row.Values[index]).OfType<object>().ToList()) ?? field.Type })
            .ToList();
        object? Widen(object? value, Field field) => (value, field.Type) switch
        {
            (long whole, FieldType.Real) => (double)whole,
            (not null, FieldType.Text) => Convert.ToString(value, CultureInfo.InvariantCulture),
            _ => value,
        };
        return new(name, null, fields,
            [.. rows.Select(
                row => new Feature(row.Geometry is { IsEmpty: false } ? row.Geometry : null, [.. row.Values.Zip(fields, Widen)]))]);
    }

    /// <summary>The same layer, no longer needing its file.</summary>
    public StoredLayer Loaded()
    {
        var content = Load();
        return this with { Load = () => content };
    }

    private static FieldType? TypeOf(List<object> values) =>
        values.Count == 0 ? null
        : values.TrueForAll(value => value is bool) ? FieldType.Boolean
        : values.TrueForAll(value => value is long) ? FieldType.Integer
        : values.TrueForAll(value => value is long or double) ? FieldType.Real
        : FieldType.Text;
}
