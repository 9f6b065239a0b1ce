using GeoCapacity.Core.Features;

namespace GeoCapacity.IO.Reading.Vectors;

/// <summary>Gathers a shapefile's parts from a folder or a zip archive, and pairs its shapes with its records.</summary>
internal static class ShapefileSet
{
    public static List<StoredLayer> Open(string path, Findings findings)
    {
        InputFile.Open(path).Dispose();
        if (InputFile.Extension(path) != ".zip")
        {
            byte[]? Beside(string extension) => InputFile.Beside(path, extension) is { } part ? InputFile.Bytes(part) : null;
            return [Layer(path, Path.GetFileNameWithoutExtension(path), InputFile.Beside(path, ".shp") is not null, Beside, findings)];
        }

        using var archive = ZipNames.Open(path);
        var shapes = archive
            .Entries.Select(entry => entry.FullName)
            .Where(name => InputFile.Extension(name) == ".shp" && !name.StartsWith("__MACOSX", StringComparison.Ordinal))
            .ToList();
        var inOneFolder = shapes.DistinctBy(Path.GetDirectoryName).Count() == 1;
        return shapes.ConvertAll(entry =>
            Layer(
                path,
                ZipNames.Readable(inOneFolder ? Path.GetFileName(entry) : entry)[..^4],
                true,
                extension => Unzip(path, entry[..^4] + extension),
                findings
            )
        );
    }

    private static StoredLayer Layer(string path, string name, bool hasShapes, Func<string, byte[]?> part, Findings findings) =>
        new(name, hasShapes, () => StatedCrs.FromPrj(part(".prj")), () => Load(path, name, part, findings));

    private static (FeatureLayer, string) Load(string path, string name, Func<string, byte[]?> part, Findings findings)
    {
        var shapes = part(".shp") is { } shp ? ShapeRecords.Read(shp) : null;
        if (part(".dbf") is not { } dbf)
        {
            findings.Warn(new(path), Say.Text("vector.no-dbf"));
            return (StoredLayer.Assemble(name, [], [.. shapes!.Select(shape => (shape, Array.Empty<object?>()))]), "UTF-8");
        }

        var table = DbaseTable.Read(dbf, part(".cpg"), new(path), findings);
        if (shapes is not null && shapes.Count != table.Records.Count)
            throw new InputException(new(path), Say.Text("vector.unpaired", shapes.Count, table.Records.Count));
        var rows = table.Records.Index().Where(record => record.Item is not null).Select(record => (shapes?[record.Index], record.Item!));
        return (StoredLayer.Assemble(name, table.Fields, [.. rows]), table.EncodingName);
    }

    private static byte[]? Unzip(string path, string name)
    {
        using var archive = ZipNames.Open(path);
        using var stream = archive.Entries.FirstOrDefault(entry => entry.FullName.Equals(name, StringComparison.OrdinalIgnoreCase))?.Open();
        using var bytes = new MemoryStream();
        stream?.CopyTo(bytes);
        return stream is null ? null : bytes.ToArray();
    }
}
