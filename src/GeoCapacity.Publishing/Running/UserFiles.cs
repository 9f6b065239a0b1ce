using System.Globalization;
using GeoCapacity.IO.Reading;

namespace GeoCapacity.Publishing.Running;

/// <summary>Keeps the user's files from harm: an input is never written over, and anything else is set aside first.</summary>
internal static class UserFiles
{
    private static StringComparer Names => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Where files that stood in a folder are kept, once others take their place.</summary>
    public static string Aside(string folder) =>
        Path.Combine(folder, "replaced", DateTime.Now.ToString("yyyyMMdd-HHmmss-fff", CultureInfo.InvariantCulture));

    public static void RequireApart(IEnumerable<string> written, IEnumerable<string> read)
    {
        var inputs = read.Select(Real).ToHashSet(Names);
        if (written.FirstOrDefault(path => inputs.Contains(Real(path))) is { } both)
            throw new InputException(new(both), Say.Text("results.over_input"));
    }

    /// <summary>Does work that writes single files. One that is there already, and that the work changes, is kept as it was.</summary>
    public static T Replacing<T>(IEnumerable<string> written, IEnumerable<string> read, Findings findings, Func<T> work)
    {
        var standing = written.Where(File.Exists).Select(Path.GetFullPath).ToList();
        RequireApart(standing, read.SelectMany(InputFile.Parts));
        var earlier = standing.ConvertAll(path => (Path: path, Bytes: File.ReadAllBytes(path)));
        try
        {
            return work();
        }
        finally
        {
            var changed = earlier.Where(file => !File.Exists(file.Path) || !File.ReadAllBytes(file.Path).SequenceEqual(file.Bytes));
            foreach (var files in changed.GroupBy(file => Path.GetDirectoryName(file.Path)!))
            {
                var aside = Directory.CreateDirectory(Aside(files.Key)).FullName;
                foreach (var (path, bytes) in files)
                    File.WriteAllBytes(Path.Combine(aside, Path.GetFileName(path)), bytes);
                findings.Warn(new(aside), Say.Text("results.kept", Text.List(files.Select(file => Path.GetFileName(file.Path)))));
            }
        }
    }

    /// <summary>The full path, with every link in it followed.</summary>
    public static string Real(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        var own = new FileInfo(Path.Combine(Real(parent), Path.GetFileName(full)));
        return own.LinkTarget is null ? own.FullName : Real(own.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
