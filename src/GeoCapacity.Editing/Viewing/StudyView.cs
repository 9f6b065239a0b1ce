using System.Text.Json;
using System.Text.Json.Nodes;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.StudyFiles;
using GeoCapacity.Editing.Changing;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Publishing.Running;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Editing.Viewing;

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

internal sealed record StepStatus(StudyStep Step, StepState State, Text? Lack = null)
{
    public Text Title => Say.Text($"step_title.{Step}");
}

/// <summary>
/// A study as a front end shows it, with nothing written and nothing long run: its files, its faults, the quick steps' results, and
/// those of the long steps as far as the cache holds them for these very inputs. So a result that is shown is never out of date.
/// </summary>
/// <param name="Crs">Null until a file or the study says where it is.</param>
/// <param name="Run">Null if the study file itself cannot be read.</param>
internal sealed record StudyView(StepRun? Run, Crs? Crs, IReadOnlyList<InputLayer> Layers, IReadOnlyList<Finding> Findings)
{
    public static StudyView Nothing { get; } = new(null, null, [], []);

    public StudyInputs? Inputs => Find<StudyInputs>();

    public StudyFile? Keys => Find<StudyFile>();

    /// <summary>Null until the study has been checked and found sound.</summary>
    public Publication? Publication { get; private init; }

    /// <summary>Its steps' results, once it has been found sound.</summary>
    public StepResults Results { get; private init; } = new();

    public IReadOnlyList<StepStatus> Steps { get; private init; } =
    [.. Enum.GetValues<StudyStep>().Select(step => new StepStatus(step, StepState.Unknown))];

    /// <summary>The files, and their faults. Call <see cref="Completed"/> once for the rest.</summary>
    public static StudyView Read(string path, RunOptions options)
    {
        var record = new StudyRecord([]);
        if (record.Findings.Attempt(() => StudyOpening.Read(path, record, options)) is not { } run)
            return Nothing with { Findings = [.. record.Findings] };
        var inputs = run.Results.Get<StudyInputs>();
        var crs = inputs.Crs.IsMetric ? inputs.Crs : null;
        var quiet = new Findings();
        var layers =
            from role in LayerRole.All
            where role.Look is not null && crs is not null
            from found in role.In(run.Results.Get<StudyFile>())
            select quiet.Attempt(() => InputLayer.Read(role, found.Key, found.File, inputs.Files, inputs.Crs));
        return new(run, crs, [.. layers.OfType<InputLayer>()], [.. record.Findings]);
    }

    /// <param name="memory">Keeps the quick steps' results from one view of a study to the next.</param>
    public StudyView Completed(string folder, StepMemory memory, RunOptions options)
    {
        if (Run is not { } run)
            return this;
        var findings = Inputs!.Findings;
        var context = new RunContext(options, new(ResultsFolder.CacheOf(folder), findings) { Memory = memory });
        if (!findings.Succeeds(() => run.Check(context)))
            return this with { Findings = [.. findings] };
        try
        {
            findings.Succeeds(() => run.Run(StudySteps.Graph.Stages.FindAll(stage => run.Lack(stage) is null)));
        }
        catch (NotRunException)
        {
            // The results so far are all that the cache has.
        }

        var (written, same) = Written(folder);
        StepState State(StudyStep step) =>
            run.Lack(step) is not null ? StepState.Missing
            : !written.Contains(Setting.Snake(step)) ? (run.Begun.SkipLast(1).Contains(step) ? StepState.Computed : StepState.Ready)
            : run.IsReused(step) || (same && run.Has(step)) ? StepState.Done
            : StepState.Stale;
        return this with
        {
            Results = run.Results,
            Publication = Publication.Of(run.Results, options.Language),
            Findings = [.. findings],
            Steps = [.. Enum.GetValues<StudyStep>().Select(step => new StepStatus(step, State(step), run.Lack(step)))],
        };
    }

    /// <summary>A result of reading the study, or of any later step that it has got to.</summary>
    public T? Find<T>()
        where T : class => Run?.Results.Find<T>();

    /// <summary>The steps while a run is at one of them.</summary>
    public IEnumerable<StepStatus> StepsDuring(StudyStep running) =>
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
            .Concat((Find<Sources>() ?? Find<ListedSources>()?.Sources)?.Pollutants.Select(pollutant => pollutant.Id) ?? [])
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
