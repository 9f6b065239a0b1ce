using GeoCapacity.IO.Reading.Depths;
using GeoCapacity.IO.Tables;

namespace GeoCapacity.IO.Reading;

/// <summary>Reads depths from a raster, a mesh or a list of soundings.</summary>
internal static class DepthReader
{
    /// <summary><paramref name="column"/> names the values' column in a table of soundings, where its header is not a usual one.</summary>
    /// <param name="rename">Gives such a table other headers.</param>
    public static DepthFile Read(
        string path,
        Findings findings,
        Crs? declared = null,
        string? column = null,
        Func<IReadOnlyList<Table>, IReadOnlyList<Table>>? rename = null,
        string? sheet = null
    )
    {
        var format = FormatOf(path) ?? "table";
        if (column is not null && format != "table")
            findings.Warn(new(path), Say.Text("depth.column-ignored", column));
        Crs? Resolve(Func<Crs?> stated) => StatedCrs.Resolve(() => stated() ?? StatedCrs.Beside(path), declared, new(path), findings);
        TextLines Lines() => new(TextFile.Read(path, findings));
        return InputFile.Decode<DepthFile>(path, format, () => format switch
            {
                "GeoTIFF" => GeoTiffFile.Read(path, path, Resolve, findings),
                "Esri ASCII grid" => AsciiGridFile.Read(Lines()) with { Crs = Resolve(() => null) },
                "ADCIRC fort.14" => MeshFiles.ReadAdcirc(Lines()) with { Crs = Resolve(() => null) },
                "SMS 2dm" => MeshFiles.ReadSms(Lines()) with { Crs = Resolve(() => null) },
                "MIKE mesh" => MeshFiles.ReadMike(Lines(), Resolve),
                "XYZ" => SoundingLists.ReadPlain(Lines(), findings) with { Crs = Resolve(() => null) },
                "table" => SoundingLists.ReadTables(
                    path,
                    (rename ?? (tables => tables))(TableReader.Read(path, findings, sheet)),
                    declared ?? Resolve(() => null),
                    column,
                    findings
                ),
                _ => InstalledGdal.AsGeoTiff(path, copy => GeoTiffFile.Read(copy, path, Resolve, findings)) with { Format = format },
            });
    }

    /// <summary>The format's name, from the file's first bytes or its extension. Null for a table with a header.</summary>
    public static string? FormatOf(string path)
    {
        var start = InputFile.Bytes(path, 4096);
        if (start is [0x49, 0x49, 42 or 43, 0, ..] or [0x4D, 0x4D, 0, 42 or 43, ..])
            return "GeoTIFF";
        if (start is [(byte)'C', (byte)'D', (byte)'F', < 9, ..] or [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
            return "NetCDF or HDF";
        if (Workbook.FormatOf(path) is not null)
            return null;

        // Only the ASCII matters here, and dropping the zero bytes of UTF-16 leaves it readable.
        var text = System
            .Text.Encoding.UTF8.GetString(start)
            .Replace("\0", "", StringComparison.Ordinal)
            .TrimStart('\uFEFF', '\uFFFD')
            .TrimStart();
        bool Starts(params string[] words) => words.Any(word => text.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        return InputFile.Extension(path) switch
        {
            _ when Starts("ncols", "nrows") => "Esri ASCII grid",
            ".tif" or ".tiff" => "GeoTIFF",
            ".grd" when Starts("DSAA", "DSBB", "DSRB") => "Surfer grid",
            ".14" or ".grd" or ".gr3" => "ADCIRC fort.14",
            ".2dm" => "SMS 2dm",
            ".mesh" => "MIKE mesh",
            ".img" => "Erdas Imagine",
            ".adf" or ".bil" or ".flt" => "Esri binary grid",
            _ => SoundingLists.StartsWithNumbers(text) ? "XYZ" : null,
        };
    }
}
