using System.Text.Json;
using System.Text.Json.Nodes;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Wording;
using GeoCapacity.Studies.Caching;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Editing;

internal enum StepState
{
    /// <summary>The study has faults, or has not been checked yet.</summary>
    Unknown,

    /// <summary>The study lacks what it needs.</summary>
    Missing,
    Ready,

    /// <summary>Its results are at hand, but no run has written them yet.</summary>
    Computed,
    Running,

    /// <summary>It has been run, and its inputs have changed since.</summary>
    Stale,
    Done,
}

internal sealed record StepStatus(Step Step, StepState State, Text? Lack = null);

/// <summary>
/// A study as a front end shows it, with nothing written and nothing long run: its files, its faults, the quick steps' results, and
/// those of the long steps as far as the cache holds them for these very inputs. So a result that is shown is never out of date.
/// </summary>
/// <param name="Crs">Null until a file or the study says where it is.</param>
internal sealed record StudyView(StudyInputs? Inputs, Crs? Crs, IReadOnlyList<InputLayer> Layers, IReadOnlyList<Finding> Findings)
{
    public static StudyView Nothing { get; } = new(null, null, [], []);

    public PreparedStudy? Study { get; private init; }

    public Results? Results { get; private init; }

    public IReadOnlyList<StepStatus> Steps { get; private init; } =
    [.. Enum.GetValues<Step>().Select(step => new StepStatus(step, StepState.Unknown))];

    /// <summary>The files, and their faults. Call <see cref="Completed"/> once for the rest.</summary>
    public static StudyView Read(string path, RunOptions options)
    {
        var record = new StudyRecord([]);
        if (record.Findings.Attempt(() => StudyRunner.Read(path, record, options)) is not { } inputs)
            return Nothing with { Findings = [.. record.Findings] };
        var (crs, quiet) = (inputs.Crs.IsMetric ? inputs.Crs : null, new Findings());
        var layers =
            from role in LayerRole.All
            where role.Look is not null && crs is not null
            from found in role.In(inputs.Study)
            select quiet.Attempt(() => InputLayer.Read(role, found.Key, found.File, inputs.Files, inputs.Crs));
        return new(inputs, crs, [.. layers.OfType<InputLayer>()], [.. record.Findings]);
    }

    /// <param name="memory">Keeps the quick steps' results from one view of a study to the next.</param>
    public StudyView Completed(string folder, StepMemory memory, RunOptions options)
    {
        if (Inputs is null)
            return this;
        var findings = Inputs.Findings;
        var reached = Step.Grid;
        var shop = new Workshop(
            options with
            {
                Begun = step => reached = step,
            },
            new(ResultsFolder.CacheOf(folder), findings) { Memory = memory }
        );
        if (findings.Attempt(() => PreparedStudy.Of(Inputs, shop)) is not { } study)
            return this with { Findings = [.. findings] };
        var results = new Results(Inputs.Crs, study.Grid?.Value.Grid, options.Language);
        try
        {
            findings.Attempt(() =>
                StudyRunner.Execute(study, [.. Enum.GetValues<Step>().Where(step => study.Lacks(step) is null)], shop, results)
            );
        }
        catch (NotRunException)
        {
            // The results so far are all that the cache has.
        }

        var (written, same) = Written(folder);
        StepState State(Step step) =>
            study.Lacks(step) is not null ? StepState.Missing
            : !written.Contains(Setting.Snake(step.ToString())) ? (step < reached ? StepState.Computed : StepState.Ready)
            : step switch
            {
                Step.Grid => same || study.Grid!.Reused,
                Step.Tide => results.Summary.ContainsKey("tide"),
                Step.Transport => results.Summary.ContainsKey("transport"),
                Step.Allocation => same && results.Allocation is not null,
                Step.Outfall => same && results.Outfalls is not null,
                Step.Network => results.Summary.ContainsKey("network"),
                _ => same,
            }
                ? StepState.Done
            : StepState.Stale;
        return this with
        {
            Inputs = study.Inputs,
            Study = study,
            Results = results,
            Findings = [.. findings],
            Steps = [.. Enum.GetValues<Step>().Select(step => new StepStatus(step, State(step), study.Lacks(step)))],
        };
    }

    /// <summary>The steps while a run is at one of them.</summary>
    public IEnumerable<StepStatus> StepsDuring(Step running) =>
        Steps.Select(status =>
            status.Step == running ? status with { State = StepState.Running }
            : status.Step < running && status.State is StepState.Ready or StepState.Stale ? status with { State = StepState.Computed }
            : status
        );

    /// <summary>Where on the map a finding is, if it is anywhere: at its own point, or at the feature or the layer that it names.</summary>
    public Geometry? Locate(Finding finding)
    {
        if (finding.At is var (x, y))
            return Core.Grids.Shapes.Factory.CreatePoint(new Coordinate(x, y));
        var shapes =
            from layer in Layers
            from item in layer.Places.Zip(layer.Layer.Features)
            where item.First == finding.Place
            select item.Second.Geometry;
        return shapes.FirstOrDefault();
    }

    /// <summary>The keys under [pollutants]: those that it has, as they are written, and then those of the other loads.</summary>
    public IEnumerable<(string Key, Text Name)> PollutantKeys(NodeTable? given) =>
        (given?.Keys.ToList() ?? [])
            .Concat(Inputs?.Sources?.Pollutants.Select(pollutant => pollutant.Id) ?? [])
            .Select(key => (Key: key, Parameter: Standards.Monitoring.Parameter.Named(key)))
            .DistinctBy(item => item.Parameter.Id)
            .Select(item => (item.Key, item.Parameter.Name));

    /// <summary>The steps whose results are in the folder, and whether they came from the files as they are now.</summary>
    private (string?[] Steps, bool Same) Written(string folder)
    {
        try
        {
            var summary = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, ResultFiles.Summary)))!;
            return (
                [.. summary["steps"]!.AsArray().Select(step => (string?)step)],
                Inputs!.Record.Hashes.All(input => (string?)summary["inputs"]?[input.Key]?["sha256"] == input.Value)
            );
        }
        catch (Exception fault) when (fault is IOException or JsonException or InvalidOperationException or NullReferenceException)
        {
            return ([], false);
        }
    }
}
