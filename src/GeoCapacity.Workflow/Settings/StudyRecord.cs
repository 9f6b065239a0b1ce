using System.Security.Cryptography;

namespace GeoCapacity.Workflow.Settings;

/// <summary>A value that shaped the results though the planner did not choose it.</summary>
internal sealed record Assumption(string Key, object Value, string Unit);

/// <summary>
/// What a study's reading and running leave on record: findings, the defaults that were used, and the files that were read.
/// </summary>
internal sealed class StudyRecord(Findings findings)
{
    /// <summary>A tide atlas is gigabytes, and is asked for by every season and every trial of a calibration.</summary>
    private readonly Dictionary<(string Path, long Length, DateTime Written), string> hashed = [];

    public Findings Findings { get; } = findings;

    public OrderedDictionary<string, Assumption> Assumptions { get; } = [];

    /// <summary>The SHA-256 of each input, by its name in the study.</summary>
    public OrderedDictionary<string, string> Hashes { get; } = [];

    /// <summary>Where those inputs are.</summary>
    public HashSet<string> Paths { get; } = [];

    public void Assume(string key, object value, string unit = "") => Assumptions[key] = new(key, value, unit);

    /// <summary>Records the defaults of a section that is in use: those of the named properties, or of all.</summary>
    public void Use(Section section, params string[] properties)
    {
        foreach (
            var setting in Setting
                .Of(section.GetType())
                .Where(setting => properties.Length == 0 || properties.Contains(setting.Property.Name))
        )
            if (!section.IsGiven(setting.Property.Name) && setting.Default is { } value)
                Assume($"{section.DottedName}.{setting.Key}", value, setting.Measure?.Unit ?? "");
    }

    /// <summary>Records a file and its companions, and returns their hashes. Parts that run side by side may each do so.</summary>
    public string[] Hash(FilePath file)
    {
        lock (hashed)
            return Recorded(file);
    }

    public static string HashOf(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    private string[] Recorded(FilePath file)
    {
        var parts = IO.Reading.InputFile.Parts(file.Resolved).ToList();
        Paths.UnionWith(parts);
        static string Stem(string path) => Path.GetFileNameWithoutExtension(path);
        return
        [
            .. from path in parts
            let name = path == file.Resolved ? file.AsWritten
                : Directory.Exists(file.Resolved) ? $"{file.AsWritten}/{Path.GetFileName(path)}"
                : Stem(path).Equals(Stem(file.Resolved), StringComparison.OrdinalIgnoreCase)
                    ? Path.ChangeExtension(file.AsWritten, Path.GetExtension(path).ToLowerInvariant())
                : file.AsWritten[..^Path.GetFileName(file.Resolved).Length] + Path.GetFileName(path)
            let stamp = (path, new FileInfo(path).Length, File.GetLastWriteTimeUtc(path))
            select Hashes[name] = hashed.TryGetValue(stamp, out var known) ? known : hashed[stamp] = HashOf(path),
        ];
    }
}
