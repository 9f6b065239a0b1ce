using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using GeoCapacity.Core.Features;
using NetTopologySuite.IO.Converters;

namespace GeoCapacity.IO.Writing;

/// <summary>Layers as files that a planner can open in any program: GeoJSON for shapes, and CSV for tables.</summary>
internal static class PlainLayers
{
    private static readonly JsonSerializerOptions Json = new()
    {
        Converters = { new GeoJsonConverterFactory(GeometryFactory.Default) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>
    /// A feature a line. A CRS with an EPSG code is named in the older "crs" member, which GDAL reads; any other becomes WGS 84.
    /// </summary>
    public static byte[] GeoJson(FeatureLayer layer)
    {
        var transform = layer.Crs!.Epsg is null ? CrsTransform.Between(layer.Crs, CrsCatalogue.Wgs84, [], null) : null;
        var crs = layer.Crs.Epsg is { } code and not 4326
            ? $"\"crs\":{{\"type\":\"name\",\"properties\":{{\"name\":\"urn:ogc:def:crs:EPSG::{code}\"}}}},"
            : "";
        var features = layer.Features.Select(feature =>
            JsonSerializer.Serialize(
                new
                {
                    type = "Feature",
                    properties = new OrderedDictionary<string, object?>(
                        layer.Fields.Zip(feature.Values, (field, value) =>
                            KeyValuePair.Create(
                                field.Name,
                                value is double and (double.NaN or double.PositiveInfinity or double.NegativeInfinity) ? null : value
                            )
                        )
                    ),
                    geometry = feature.Geometry is { } shape ? transform?.Apply(shape) ?? shape : null,
                },
                Json
            )
        );
        return Encoding.UTF8.GetBytes($"{{\"type\":\"FeatureCollection\",{crs}\"features\":[\n{string.Join(",\n", features)}\n]}}\n");
    }

    /// <summary>The values alone. Excel takes a CSV for UTF-8 only if it begins with the mark.</summary>
    public static byte[] Csv(FeatureLayer layer)
    {
        static string Cell(object? value) =>
            Convert.ToString(value, CultureInfo.InvariantCulture) is var text && text.AsSpan().ContainsAny(",\"\r\n")
                ? $"\"{text!.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : text ?? "";
        var rows = layer.Features.Select(feature => feature.Values).Prepend([.. layer.Fields.Select(field => field.Name)]);
        return
        [
            .. Encoding.UTF8.Preamble,
            .. Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => string.Join(',', row.Select(Cell)) + "\r\n"))),
        ];
    }
}
