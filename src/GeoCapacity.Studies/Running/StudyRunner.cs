using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Wording;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.Allocating;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Outfalls;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Reporting;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.Steps;
using GeoCapacity.Studies.StudyFiles;
using GeoCapacity.Studies.Verification;

namespace GeoCapacity.Studies.Running;

/// <summary>What a check or a run has to say.</summary>
internal sealed record StudyReport(IReadOnlyList<Finding> Findings, IReadOnlyList<Assumption> Defaults, IReadOnlyList<Text> Headlines);

/// <summary>Checks or runs a study file. Bad input is refused with an <see cref="InputException"/> that holds every finding.</summary>
internal static class StudyRunner
{
    /// <summary>Does all the quick work, writes nothing, and says how long the rest will take.</summary>
    public static StudyReport Check(string path, RunOptions options) =>
        WithRecord(record =>
        {
            var study = PreparedStudy.Of(Read(path, record, options), new(options, new(null, record.Findings)));
            var steps = Steps(study, options);
            return
            [
                Say.Text("headline.sound", Text.List(steps.Select(Name))),
                .. LayerAdvice.Of(study),
                .. RunTime.Expected(study, steps, options.Threads),
            ];
        });

    public static StudyReport Run(string path, RunOptions options) =>
        WithRecord(record =>
        {
            var inputs = Read(path, record, options);
            // A study that is already known to be faulty is checked to the end, but its results folder is not touched.
            using var folder = record.Findings.HasErrors ? null : new ResultsFolder(options.Folder ?? ResultsFolder.Beside(path));
            var shop = new Workshop(
                options,
                new(options.Team?.Cache ?? folder?.Cache, record.Findings) { Shared = options.Team is not null }
            );
            var study = PreparedStudy.Of(inputs, shop);
            var steps = Steps(study, options);
            ResultFiles.CheckFonts(inputs, options.Language);
            options.Checked([.. record.Findings]);
            var results = Execute(study, steps, shop, new(inputs.Crs, study.Grid?.Value.Grid, options.Language));
            Outline[] reports = !steps.Contains(Step.Report)
                ? []
                :
                [
                    .. new[]
                    {
                        study is { Grid: null, Monitoring: null } ? null : Outline.TotalLoad,
                        results.Outfalls is null ? null : Outline.Outfall,
                        inputs.Network is null ? null : Outline.Network,
                    }.OfType<Outline>(),
                ];
            folder!.Publish(
                staging => ResultFiles.Write(staging, results, study.Inputs, steps, reports, options),
                record.Findings,
                options.Cancel
            );
            return [.. results.Headlines, Say.Text("headline.written", Path.Combine(folder.Root, ResultFiles.Project))];
        });

    private static StudyReport WithRecord(Func<StudyRecord, List<Text>> work)
    {
        var record = new StudyRecord([]);
        var headlines = record.Findings.Attempt(() => work(record));
        record.Findings.ThrowIfErrors();
        return new([.. record.Findings], [.. record.Assumptions.Values], headlines!);
    }

    public static StudyInputs Read(string path, StudyRecord record, RunOptions options)
    {
        var work = Say.Text("step.reading");
        options.Progress(new(work, 0));
        if (Directory.Exists(path))
            throw new InputException(new(path), Say.Text("study.is_folder", Path.Combine(path, NewStudy.FileName)));
        var study = StudyReader.Read(path, record.Findings);
        record.Hash(new(Path.GetFileName(path), path));
        var inputs = StudyInputs.Read(study, record);
        options.Progress(new(work, 1));
        return inputs;
    }

    private static string Name(Step step) => Setting.Snake(step.ToString());

    private static List<Step> Steps(PreparedStudy study, RunOptions options)
    {
        var wanted = Enum.GetValues<Step>().Where(step => !(step > options.Until)).ToList();
        // A bay's study and a river network's need not be told that they are not each other.
        var inland = study is { Grid: null, Monitoring: null };
        foreach (var step in wanted.Where(step => step != Step.Network && !inland))
            if (study.Lacks(step) is { } lack)
                study.Inputs.Findings.Note(null, Say.Text("step.skipped", Name(step), lack));
        if (study is { Monitoring: not null, Grid: not null, Inputs.Study.Depths: [] })
            study.Inputs.Findings.Note(null, Say.Text("capacity.needs_depths"));
        return wanted.FindAll(step => study.Lacks(step) is null);
    }

    /// <summary>Adds each step's results in turn, so that those of the earlier steps stand if a later one throws.</summary>
    public static Results Execute(PreparedStudy study, List<Step> steps, Workshop shop, Results results)
    {
        var (inputs, grid) = (study.Inputs, study.Grid?.Value.Grid);
        bool Begins(Step step)
        {
            if (steps.Contains(step))
                shop.Options.Begun(step);
            return steps.Contains(step);
        }

        if (Begins(Step.Grid))
            GridStep.Present(inputs, inputs.Waters!, study.Grid!.Value, results);
        CapacityStep.PresentZones(study, results);
        TransportStep.PresentSources(study, results);
        List<(Parameter, MeasuredField)> fields = [];
        if (Begins(Step.Quality))
        {
            study.Monitoring!.Present(inputs, study.Placement?.Stations, results, inputs.Zoning.Targets[0]);
            Management.DataChecks.Present(inputs, inputs.Monitoring!, results);
            if (grid is not null)
                QualityStep.Present(grid, fields = QualityStep.Run(study, study.Monitoring, shop), results);
        }

        var points = Begins(Step.Capacity) ? ControlPointStep.Run(study, study.Overlay!) : null;
        if (points is not null)
        {
            points.Present(study, fields, results);
            if (fields.Count > 0)
                CapacityStep.Present(study, study.Overlay!, fields, results);
        }

        if (Begins(Step.Land))
            Land.LandResults.Present(study, results);
        SiteTables.PresentOutfalls(study, results);
        var season = Begins(Step.Tide) ? SeasonStep.Worst(study, shop, results) : null;
        if (season is not null)
        {
            TideMaps.Present(season.Step, season.Tide.Value, results);
            Model(study, season, Begins(Step.Transport), shop, results);
        }

        if (Begins(Step.Allocation))
            AllocationStep.Run(study, season!, points!.Points, fields, shop).Present(study, results);
        if (Begins(Step.Outfall))
            OutfallStep.Run(study, season, shop).Present(study, results);
        if (Begins(Step.Network))
            Networks.NetworkResults.Present(inputs, shop, results);
        if (Begins(Step.Report))
            inputs.Stakeholders?.Present(inputs, results);
        return results;
    }

    private static void Model(PreparedStudy study, SeasonStep season, bool withTransport, Workshop shop, Results results)
    {
        var (step, tide) = (season.Step, season.Tide.Value);
        var transport = withTransport ? TransportStep.Run(study, season, shop) : null;
        transport?.Present(study, tide.Schedule, results);
        (Parameter, Hydro.Transport.TracerResult)[] carried = transport is null
            ? []
            : [.. study.Inputs.Sources!.Pollutants.Zip(transport.Tracers)];
        new SeriesStep(step, tide, [.. carried]).Present(results);
        LayerMaps.Present(step, tide, carried, study.Inputs.Findings, results);
        Release.Present(study, season, shop, results);
        VerificationStep.Present(
            study,
            step.Start,
            Comparison.All(step, tide, study.Inputs.Findings),
            transport is null ? [] : ConcentrationPair.All(study, transport.Tracers),
            results
        );
    }
}
