using GeoCapacity.Core.Wording;
using GeoCapacity.IO.Writing;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Reporting;
using GeoCapacity.Studies.Running;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Outputs;

/// <summary>
/// Writes a run's results into a folder: rasters and their styles, maps, the GeoPackage, the QGIS project, the report and the summary.
/// </summary>
internal static class ResultFiles
{
    public const string Summary = "summary.json", GeoPackage = "results.gpkg", Project = "study.qgs";

    /// <summary>The version of the summary's layout. Keys may be added without changing it.</summary>
    private const int SummaryFormat = 1;

    public static string Version { get; } = typeof(ResultFiles).Assembly.GetName().Version!.ToString(3);

    public static void Write(
        string folder,
        Results results,
        StudyInputs inputs,
        IEnumerable<Step> steps,
        Outline[] reports,
        RunOptions options
    )
    {
        var (language, crs, work) = (options.Language, inputs.Crs, Say.Text("step.writing"));
        var name = inputs.Study.Name ?? Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(inputs.Study.Place!.File)))!;
        var layers = results.Vectors.ConvertAll(vector => vector.Output);
        var extent = results.Rasters.FirstOrDefault()?.Output.Raster.Frame.Extent()
            ?? layers.Aggregate(new Envelope(), (all, layer) => all.ExpandedBy(IO.Reading.LayerProjection.ExtentOf(layer.Layer)));
        CheckFonts(inputs, language);

        var figures = new Figures(folder, name, results, inputs, language);
        List<Action> jobs = [() => GeoPackageWriter.Write(Path.Combine(folder, GeoPackage), layers, language)];
        jobs.Add(() =>
            QgisProjectWriter.Write(Path.Combine(folder, Project), new(name, crs, extent, GeoPackage, Groups(results)), language)
        );
        foreach (var map in results.Rasters)
        {
            var (file, _, raster, overlays) = map;
            var path = Prepared(folder, $"rasters/{file}");
            jobs.Add(() => GeoTiffWriter.Write(path + ".tif", raster.Raster, crs, raster.Title.In(language), raster.Unit));
            jobs.Add(() => QmlWriter.Write(path + ".qml", raster));
            if (overlays is not null)
                jobs.Add(() => figures.Draw(map));
        }

        foreach (var (file, chart) in results.Charts)
            jobs.Add(() => figures.Draw(file, chart));
        if (results.Animation is { } animation)
            jobs.Add(() => NetCdfWriter.Write(Path.Combine(folder, "fields.nc"), animation, crs, name));
        foreach (var outline in reports)
            jobs.Add(() => ReportFiles.Write(folder, outline, name, results, inputs, figures, options));
        foreach (var (index, job) in jobs.Index())
        {
            options.Cancel.ThrowIfCancellationRequested();
            options.Progress(new(work, (double)index / jobs.Count));
            job();
        }

        var summary = new OrderedDictionary<string, object>
        {
            ["format"] = SummaryFormat,
            ["version"] = Version,
            ["study"] = name,
            ["crs"] = crs.Label,
            ["steps"] = steps,
        };
        foreach (var (section, content) in results.Summary)
            summary[section] = content;
        summary["defaults"] = inputs.Record.Assumptions.Values.ToDictionary(used => used.Key, used => new { used.Value, used.Unit });
        summary["inputs"] = inputs.Record.Hashes.ToDictionary(input => input.Key, input => new { Sha256 = input.Value });
        summary["findings"] = inputs.Findings.Select(ResultJson.Describe);
        File.WriteAllText(Path.Combine(folder, Summary), ResultJson.Of(summary, language) + "\n");
        options.Progress(new(work, 1));
    }

    public static string Prepared(string folder, string file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, file))!);
        return Path.Combine(folder, file);
    }

    /// <summary>This loads the drawing library too, so a run calls it first, and a system that lacks one is told before the work.</summary>
    public static void CheckFonts(StudyInputs inputs, Language language)
    {
        string?[] names =
        [
            inputs.Study.Name,
            .. inputs.Zoning.Zones.Select(zone => zone.Name),
            .. (inputs.Sources?.All ?? []).Select(source => source.Name),
        ];
        if (
            !MapFigure.HasChineseFont
            && (language == Language.Chinese || string.Concat(names).AsSpan().ContainsAnyInRange('\u4e00', '\u9fff'))
        )
            inputs.Findings.Warn(null, Say.Text("results.no_font"));
    }

    /// <summary>Points over lines over areas, with the land under them and over the rasters. One raster shows.</summary>
    public static List<LayerGroup> Groups(Results results)
    {
        var shown = results.Shown ?? results.Rasters.FirstOrDefault()?.Name;
        var vectors = results
            .Vectors.OrderBy(vector => vector.Output.Look == VectorLook.Land)
            .ThenBy(vector => vector.Output.Layer.Features[0].Geometry?.Dimension)
            .ThenBy(vector => vector.Output.Look != VectorLook.Sites)
            .ToLookup(vector => vector.Output.Look is null, vector => new ProjectLayer(null, vector.Output, vector.Visible));
        List<LayerGroup> groups =
        [
            new(
                Say.Text("group.land"),
                [
                    .. results
                        .Rasters.Where(raster => raster.Output.OnLand)
                        .Select(raster => new ProjectLayer(raster.Output, null, raster.Name == results.Shown)),
                ]
            ),
            new(Say.Text("group.features"), [.. vectors[false]]),
            .. results
                .Rasters.Where(raster => raster is { Group: not null, Output.OnLand: false })
                .GroupBy(raster => raster.Group!)
                .OrderBy(group => !group.Any(raster => raster.Name == shown))
                .Select(group => new LayerGroup(
                    group.Key,
                    [.. group.Select(raster => new ProjectLayer(raster.Output, null, raster.Name == shown))]
                )),
            new(Say.Text("group.tables"), [.. vectors[true]]),
        ];
        // Rasters on land lie over the land's polygon, but one that shows from the start must not hide the features.
        if (groups[0].Layers.Any(layer => layer.Visible))
            (groups[0], groups[1]) = (groups[1], groups[0]);
        return groups.FindAll(group => group.Layers.Count > 0);
    }
}
