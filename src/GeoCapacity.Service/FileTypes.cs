using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Service;

/// <summary>Media types, and the extensions by which our readers know them.</summary>
internal static class FileTypes
{
    private static readonly (string Extension, string MediaType)[] Known =
    [
        (".csv", "text/csv"),
        (".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
        (".geojson", "application/geo+json"),
        (".gpkg", "application/geopackage+sqlite3"),
        (".zip", "application/zip"),
        (".tif", "image/tiff; application=geotiff"),
        (".png", "image/png"),
        (".json", "application/json"),
        (".qgs", "application/x-qgis-project"),
        (".docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
        (".nc", "application/x-netcdf"),
    ];

    /// <summary>The extensions that a file of a kind usually has, the default first.</summary>
    public static string[] Extensions(FileKind kind) =>
        kind switch
        {
            FileKind.Table => [".csv", ".xlsx", ".geojson", ".gpkg"],
            FileKind.Layer => [".geojson", ".gpkg", ".zip"],
            FileKind.Depths => [".tif", ".csv", ".xlsx"],
            FileKind.Study or FileKind.Folder => [".zip"],
            FileKind.Raster => [".tif"],
            FileKind.Picture => [".png"],
            FileKind.Database => [".gpkg"],
            FileKind.Workbook => [".xlsx"],
            FileKind.Project => [".qgs"],
            _ => [".json"],
        };

    public static string NameFor(Setting written) =>
        written.Key + (written.Holds == FileKind.Folder ? "" : Extensions(written.Holds!.Value)[0]);

    public static string MediaType(string path) =>
        Array.Find(Known, type => path.EndsWith(type.Extension, StringComparison.OrdinalIgnoreCase)).MediaType
        ?? "application/octet-stream";

    public static string? Extension(string? mediaType) =>
        Array
            .Find(Known, type => type.MediaType.Split(';')[0].Equals(mediaType?.Split(';')[0].Trim(), StringComparison.OrdinalIgnoreCase))
            .Extension;
}
