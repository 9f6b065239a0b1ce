using System.ComponentModel;
using System.Diagnostics;
using GeoCapacity.Core.Diagnostics;

namespace GeoCapacity.IO.Reading;

/// <summary>Has the GDAL programs on the PATH convert what we do not read ourselves. No shell is involved.</summary>
internal static class InstalledGdal
{
    /// <summary>Converts a vector file to a temporary GeoPackage, which lasts while <paramref name="read"/> runs.</summary>
    public static T AsGeoPackage<T>(string path, Func<string, T> read)
    {
        // CAD programs write UTF-8 under a header that names a legacy code page.
        string[] encoding = InputFile.Extension(path) == ".dxf" && System.Text.Unicode.Utf8.IsValid(InputFile.Bytes(path))
            ? ["--config", "DXF_ENCODING", "UTF-8"]
            : [];
        return Convert(path, "ogr2ogr", read, "converted.gpkg", copy =>
            [.. encoding, "-f", "GPKG", "-nlt", "CONVERT_TO_LINEAR", "-lco", "SPATIAL_INDEX=NO", copy, Path.GetFullPath(path)]);
    }

    /// <summary>Converts a raster to a temporary plain GeoTIFF, which lasts while <paramref name="read"/> runs.</summary>
    public static T AsGeoTiff<T>(string path, Func<string, T> read) => Convert(
        path, "gdal_translate", read, "converted.tif", copy => ["-q", "-of", "GTiff", "-ot", "Float32", Path.GetFullPath(path), copy]);

    /// <summary>The WKT 1 of an "EPSG:n" or of a file's full path. Null where GDAL is absent or does not know.</summary>
    public static string? WktOf(string source) => Run("gdalsrsinfo", ["-o", "wkt1", source]) is (0, var wkt, _) ? wkt : null;

    private static T Convert<T>(string path, string program, Func<string, T> read, string name, Func<string, string[]> arguments)
    {
        if (!Path.Exists(path)) throw new InputException(new(path), Say.Text("input.missing"));
        var folder = Directory.CreateTempSubdirectory("geocapacity-");
        try
        {
            var copy = Path.Combine(folder.FullName, name);
            var (exitCode, _, errors) = Run(program, arguments(copy))
                ?? throw new InputException(new(path), Say.Text("gdal.absent", program));

            // GDAL can report an error and still exit with 0, leaving part of the data out.
            var error = errors.Split('\n').FirstOrDefault(line => line.StartsWith("ERROR", StringComparison.Ordinal));
            return exitCode == 0 && error is null
                ? read(copy)
                : throw new InputException(
                    new(path), Say.Text("gdal.failed", (error ?? string.Join(' ', errors.Split('\n').Take(2))).Trim()));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (int ExitCode, string Output, string Errors)? Run(string program, string[] arguments)
    {
        var start =
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, CreateNoWindow = true };
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, errors.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
