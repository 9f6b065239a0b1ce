namespace GeoCapacity.Publishing.Products;

internal static class OutputPath
{
    /// <summary>A file's path in a folder, with the folders that lead to it made.</summary>
    public static string Prepared(string folder, string file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, file))!);
        return Path.Combine(folder, file);
    }
}
