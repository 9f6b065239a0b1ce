using GeoCapacity.Core.Geodesy;
using GeoCapacity.IO.Reading;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.Editing;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.StudyFiles;

namespace GeoCapacity.Studies.Management;

/// <summary>
/// The next cycle's study (the guide, §16.3): a copy of this one and its files, with the evaluated period as its baseline.
/// </summary>
internal static class NextStudy
{
    public const string Folder = "next-study";

    public static void Write(string folder, StudyInputs inputs, Evaluation evaluation, Core.Wording.Language language)
    {
        var (study, path) = (inputs.Study, inputs.Study.Place!.File);
        var text = new StudyText(TextFile.Read(path, []).Content.ReplaceLineEndings("\n"), path);
        Directory.CreateDirectory(folder);
        var copies = new Dictionary<string, string>();
        foreach (var (key, file) in Files(study, text.Values, KeyPath.Root).Where(item => item.Key.Steps[0] is not "monitoring").ToList())
        {
            if (
                copies.TryAdd(
                    file.AsWritten,
                    $"inputs/{copies.Count + 1}/{Path.GetFileName(Path.TrimEndingDirectorySeparator(file.Resolved))}"
                )
            )
                Copy(file.Resolved, Path.Combine(folder, copies[file.AsWritten]));
            text = text.With(key, copies[file.AsWritten]);
        }

        foreach (var (k, set) in study.Datasets.Index())
            text = text.With(
                KeyPath.Root / "datasets" / k / "files",
                TomlValues.List(set.Files.Where(copies.ContainsKey).Select(name => copies[name]))
            );
        var monitoring = KeyPath.Root / "monitoring";
        text =
            monitoring.In(text.Values) is string
                ? text.With(monitoring, "monitoring.xlsx")
                : text.With(monitoring / "file", "monitoring.xlsx");
        foreach (var key in (string[])["crs", "layer", "sheet", "columns", "from", "to", "official_stations"])
            text = Without(text, monitoring / key);
        text = Without(text, KeyPath.Root / "year");
        File.WriteAllBytes(Path.Combine(folder, "monitoring.xlsx"), PlainWorkbook.Of([Samples(inputs)]));
        if (evaluation.Actual() is [_, ..] actual)
            File.WriteAllBytes(Path.Combine(folder, "latest-loads.xlsx"), PlainWorkbook.Of([Loads(actual)]));
        var heading = Say.Text("evaluation.next_heading", evaluation.From, evaluation.To)
            .In(language)
            .Replace("\n", "\n# ", StringComparison.Ordinal);
        File.WriteAllText(Path.Combine(folder, NewStudy.FileName), $"# {heading}\n{text.Text}");
    }

    private static StudyText Without(StudyText text, KeyPath key) =>
        key.Parent.In(text.Values) is NodeTable table && table.ContainsKey((string)key.Steps[^1]) ? text.With(key, null) : text;

    /// <summary>Each file with the key that holds its text, which for a file alone is the section's.</summary>
    private static IEnumerable<(KeyPath Key, FilePath File)> Files(object? value, object? written, KeyPath key) =>
        (value, written) switch
        {
            (FilePath file, string) => [(key, file)],
            (DataFile file, string) => [(key, file.File)],
            (Section section, NodeTable table) => Setting
                .Of(section.GetType())
                .SelectMany(setting =>
                    Files(setting.Property.GetValue(section), table.GetValueOrDefault(setting.Key)?.Value, key / setting.Key)
                ),
            (Section[] sections, List<Node> items) => sections.SelectMany((section, k) => Files(section, items[k].Value, key / k)),
            (Section[] and [var only], _) => Files(only, written, key),
            _ => [],
        };

    /// <summary>With the files of the same name that belong with it.</summary>
    private static void Copy(string from, string to)
    {
        var home = Directory.CreateDirectory(Directory.Exists(from) ? to : Path.GetDirectoryName(to)!).FullName;
        foreach (var part in InputFile.Parts(from))
            File.Copy(part, Path.Combine(home, Path.GetFileName(part)), overwrite: true);
    }

    private static PlainSheet Samples(StudyInputs inputs)
    {
        var (parameters, degrees) = (inputs.Monitoring!.Parameters, CrsTransform.Between(inputs.Crs, CrsCatalogue.Wgs84, [], null));
        static object? Cell(Result? result) =>
            result is not { BelowDetection: true } ? result?.Value
            : double.IsNaN(result.Value.Value) ? "ND"
            : FormattableString.Invariant($"<{result.Value.Value}");
        return new(
            "monitoring",
            [
                "station",
                "longitude",
                "latitude",
                "date",
                "cruise",
                "layer",
                "station_type",
                .. parameters.Select(parameter => parameter.Unit is [not '/', ..] ? $"{parameter.Id} ({parameter.Unit})" : parameter.Id),
            ],
            from sample in inputs.Monitoring.Samples
            let at = sample.Position is null ? null : degrees.Apply(sample.Position)
            select (object?[])
                [
                    sample.Station,
                    at?.X,
                    at?.Y,
                    RecordReader.Stored(sample.Date),
                    sample.Cruise,
                    sample.Layer,
                    sample.Official ? "national or provincial" : null,
                    .. parameters.Select(parameter => Cell(sample.Results.TryGetValue(parameter.Id, out var result) ? result : null)),
                ]
        );
    }

    private static PlainSheet Loads(List<Reporting.Row> rows)
    {
        var pollutants = rows.Select(row => row["pollutant"]).Distinct().ToList();
        return new(
            "sources",
            [
                "id",
                "name",
                "longitude",
                "latitude",
                "sector",
                "district",
                "flow (m3/s)",
                .. pollutants.Select(pollutant => $"{pollutant} (t/a)"),
            ],
            from source in rows.GroupBy(row => row["id"])
            let first = source.First()
            let at = first.Feature.Geometry?.Coordinate
            select (object?[])
                [
                    source.Key,
                    first["name"],
                    at?.X,
                    at?.Y,
                    first["sector"],
                    first["district"],
                    first["flow_m3_s"],
                    .. pollutants.Select(pollutant => source.FirstOrDefault(row => Equals(row["pollutant"], pollutant))?["load_t_a"]),
                ]
        );
    }
}
