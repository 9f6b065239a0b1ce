using System.Collections;
using System.Globalization;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Editing.Changing;
using GeoCapacity.IO.Reading;
using GeoCapacity.Publishing.Running;
using GeoCapacity.Workflow.Steps;

namespace GeoCapacity.Studies;

/// <summary>How to check or run a <see cref="Study"/>.</summary>
public sealed record StudyOptions
{
    /// <summary>For the results and the cache of steps. Null for <c>results</c> beside the study file.</summary>
    public string? Folder { get; init; }

    /// <summary>The last step to run; null for all.</summary>
    public StudyStep? Until { get; init; }

    /// <summary>The most to use. It is never more than there are processors.</summary>
    public int Threads { get; init; } = int.MaxValue;

    /// <summary>Of the maps, the QGIS project and the reports. It is Chinese if the current UI culture is, and otherwise English.</summary>
    public Language Language { get; init; } = Calculator.UserLanguage;

    /// <summary>False to keep the results in memory: nothing is drawn, and only the cache is written.</summary>
    public bool WriteFiles { get; init; } = true;

    /// <summary>Told the findings once the inputs have been checked, before any long work.</summary>
    public Action<IReadOnlyList<Finding>>? Checked { get; init; }

    /// <summary>Told each step as it begins.</summary>
    public Action<StudyStep>? Begun { get; init; }
}

/// <summary>
/// A study file, as it is on disk or with some keys changed. It is immutable, and never writes to that file. Input that cannot be used
/// is refused with an <see cref="InputException"/>, which holds every fault.
/// </summary>
public sealed class Study
{
    private readonly StudyText? changed;

    private Study(string path, StudyText? changed) => (Path, this.changed) = (path, changed);

    /// <summary>Of its file, from whose folder its relative paths start.</summary>
    public string Path { get; }

    /// <summary>Its text, as a study file holds it.</summary>
    public string Toml => Text.Text;

    private StudyText Text => changed ?? new(TextFile.Read(Path, []).Content.ReplaceLineEndings("\n"), Path);

    /// <summary>The study in a file, which is read when it is first needed.</summary>
    public static Study Load(string path) => new(path, null);

    /// <summary>An empty study, to be built with <see cref="With"/> and <see cref="Add"/>, whose files lie in a folder.</summary>
    public static Study Create(string folder)
    {
        var path = System.IO.Path.Combine(folder, StudyKeys.FileName);
        return new(path, new($"format = {StudyKeys.NewestFormat}", path));
    }

    /// <summary>The same study with one key set.</summary>
    /// <param name="key">As messages name it, such as <c>grid.cell_size</c> or <c>zones[2].class</c>. Lists count from 1.</param>
    /// <param name="value">A text, number, flag, date, list or dictionary. Null removes the key.</param>
    public Study With(string key, object? value)
    {
        var steps = key.Split(['.', '['])
            .Select(step => step.EndsWith(']') ? int.Parse(step[..^1], CultureInfo.InvariantCulture) - 1 : (object)step);
        return new(Path, Text.With(new([.. steps]), value is null ? null : Plain(value)));
    }

    /// <summary>The same study with one more table in a list, such as <c>zones</c> or <c>plans</c>.</summary>
    public Study Add(string list, IReadOnlyDictionary<string, object> keys) =>
        new(Path, Text.Adding(list, TomlValues.Table(keys.Select(pair => (pair.Key, (object?)Plain(pair.Value))))));

    /// <summary>Finds every problem in the inputs, and says how long a run will take. It writes nothing.</summary>
    public StudyRun Check(StudyOptions? options = null, Action<Progress>? progress = null, CancellationToken cancel = default) =>
        new(Runner(options ?? new(), progress, cancel).Check());

    /// <summary>Runs it on the calling thread, reusing the steps whose inputs have not changed.</summary>
    public StudyRun Run(StudyOptions? options = null, Action<Progress>? progress = null, CancellationToken cancel = default) =>
        new(Runner(options ?? new(), progress, cancel).Run());

    /// <summary>Runs it on a thread of its own.</summary>
    public Task<StudyRun> RunAsync(
        StudyOptions? options = null, IProgress<Progress>? progress = null, CancellationToken cancel = default
    ) =>
        Task.Factory.StartNew(
            () => Run(options, progress is null ? null : progress.Report, cancel),
            cancel,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private static object Plain(object value) =>
        value switch
        {
            string or bool or DateTime or DateTimeOffset => value,
            IDictionary table => TomlValues.Table(table.Keys.Cast<object>().Select(key => ($"{key}", (object?)Plain(table[key]!)))),
            IEnumerable list => TomlValues.List(list.Cast<object>().Select(Plain)),
            _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        };

    private StudyRunner Runner(StudyOptions options, Action<Progress>? progress, CancellationToken cancel)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        var run = new RunOptions
        {
            Folder = options.Folder,
            // More threads than processors would only wait for each other.
            Threads = Math.Min(options.Threads, Environment.ProcessorCount),
            Language = options.Language,
            Progress = now => progress?.Invoke(now),
            Begun = step => options.Begun?.Invoke((StudyStep)step),
            Checked = findings => options.Checked?.Invoke(findings),
            Cancel = cancel,
        };
        return new(Path, run) { Until = options.Until, Toml = changed?.Text, Writes = options.WriteFiles };
    }
}
