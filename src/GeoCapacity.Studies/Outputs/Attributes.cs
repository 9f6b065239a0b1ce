using System.Reflection;
using GeoCapacity.Core.Features;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Wording;
using GeoCapacity.Studies.Settings;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Outputs;

/// <summary>
/// Makes a layer from rows of one type. Each property is a field, named in snake case. <c>Geometry</c> is the shape or position,
/// and a list of named numbers spreads into a field for each.
/// </summary>
internal static class Attributes
{
    /// <summary>A name with its unit as a suffix, such as <c>total_nitrogen_mg_l</c>.</summary>
    public static string ColumnName(string name, string unit) =>
        string.Join('_', [name, .. unit.ToLowerInvariant().Replace('µ', 'u').Split(['/', '°'], StringSplitOptions.RemoveEmptyEntries)]);

    public static FeatureLayer Layer(string name, Crs? crs, IReadOnlyList<object> rows, Language language)
    {
        var properties = rows[0].GetType().GetProperties();
        var shape = Array.Find(properties, property => property.Name == nameof(Geometry));
        IEnumerable<(Field Field, object? Value)> Cells(object row) =>
            properties
                .Where(property => property != shape)
                .SelectMany(property =>
                    property.GetValue(row) is IEnumerable<KeyValuePair<string, double?>> numbers
                        ? numbers.Select(number => (new Field(number.Key, FieldType.Real), (object?)number.Value))
                        : [(FieldOf(property), Plain(property.GetValue(row), language))]
                );
        return new(
            name,
            crs,
            [.. Cells(rows[0]).Select(cell => cell.Field)],
            [
                .. rows.Select(row => new Feature(
                    shape?.GetValue(row) is Coordinate position ? Shapes.Factory.CreatePoint(position) : shape?.GetValue(row) as Geometry,
                    [.. Cells(row).Select(cell => cell.Value)]
                )),
            ]
        );
    }

    private static Field FieldOf(PropertyInfo property) =>
        new(
            Setting.Snake(property.Name),
            Type.GetTypeCode(new Setting(property).Type) switch
            {
                TypeCode.Double or TypeCode.Single => FieldType.Real,
                TypeCode.Int32 => FieldType.Integer,
                TypeCode.Boolean => FieldType.Boolean,
                _ => FieldType.Text,
            }
        );

    private static object? Plain(object? value, Language language) =>
        value switch
        {
            Text text => text.In(language),
            int whole => (long)whole,
            float number => (double)number,
            DateTime day => IO.Tables.CellDates.Written(day),
            DateTimeOffset instant => Setting.Toml(instant),
            _ => value,
        };
}
