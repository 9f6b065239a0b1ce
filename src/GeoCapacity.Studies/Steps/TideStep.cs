using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Hydro.Layers;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Studies.Caching;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.StudyFiles;
using GeoCapacity.Studies.Verification;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace GeoCapacity.Studies.Steps;

/// <summary>The tide's settings that calibration can turn.</summary>
/// <param name="TimeShift">Minutes.</param>
internal sealed record TideKnobs(double Manning, double ManningExponent, double Gain, double TimeShift, double[] Roughness)
{
    public static TideKnobs Of(Study study) =>
        new(
            study.Tide!.Manning,
            study.Tide.ManningExponent,
            study.Tide.Gain,
            study.Tide.TimeShift,
            [.. study.Roughness.Select(zone => zone.Manning)]
        );
}

/// <summary>One season's tide (the guide, §11.1 and A.3), set up but not yet run.</summary>
/// <param name="Key">All that the run depends on. Loads are no part of it.</param>
internal sealed record TideStep(TideRun Run, Season Season, TideKnobs Knobs, Watchpoints Watch, Place? Place, object?[] Key)
{
    /// <summary>The depth (m) at which Manning's n is the one given, and the least that its law is followed to.</summary>
    private const double ReferenceDepth = 5, LeastDepth = 0.5;

    public DateTimeOffset Start => Season.Tide.Start;

    /// <summary>The size of the stored fluxes.</summary>
    public long Bytes =>
        (long)Run.Schedule.Cycle * new LayerRecord(Run.Tide.Grid, Run.Tide.Inflows.Count, Run.Tide.LayerCount).Length * sizeof(float);

    public required Layering Layers { get; init; }

    /// <param name="schedule">Null to choose it.</param>
    public static TideStep Plan(PreparedStudy study, Season season, TideKnobs knobs, TideSchedule? schedule = null)
    {
        var (inputs, grid, watch, boundary) = (study.Inputs, study.Grid!.Value.Grid, study.Watch!, season.Tide);
        var (section, ramp) = (inputs.Study.Tide!, 3600 * inputs.Study.Tide!.RampHours);
        inputs.Record.Use(section);
        if (season.Section is not null)
            inputs.Record.Use(season.Section);
        var flowFaces = FlowFaces(inputs, grid);
        var sea = boundary
            .Levels(grid)
            .Except(flowFaces.SelectMany(faces => faces))
            .Adjusted(knobs.Gain, 60 * knobs.TimeShift)
            .RampedOver(ramp);
        schedule ??= Schedule(inputs, season, sea);

        // Whatever varies is sampled at the middle of each tick, which is how the solver takes it, and all that the cache needs to know.
        double[] Sampled(Func<double, double> value) =>
            [.. Enumerable.Range(0, (int)(schedule.End / TideSchedule.Tick)).Select(tick => value((tick + 0.5) * TideSchedule.Tick))];
        Func<double, double> During(Series series, bool hold) => series.During(boundary.Start, schedule.End, hold);
        var share = season.Section?.FlowFactor ?? 1;
        var rivers = study
            .Placement!.Sources.Select(source => new Inflow(
                source.Spot.Cell,
                source.Source.FlowSeries is { } series && During(series, hold: true) is var flow
                    ? time => share * flow(time)
                    : _ => share * source.Source.Flow.CubicMetresPerSecond,
                source.Source.Velocity
            ))
            .Where(river => Sampled(river.CubicMetresPerSecondAt).Any(flow => flow > 0))
            .OrderBy(river => river.Cell)
            .ToList();
        var flows = inputs.Forcing!.Flows.Select(series => During(series, hold: false)).ToList();
        Func<double, Wind> wind = _ => default;
        if (season.Section?.WindSpeed is { } speed)
            wind = _ => Wind.From(season.Section.WindDirection ?? 0, speed);
        else if (
            inputs.Forcing.Wind is var (eastward, northward)
            && (During(eastward, false), During(northward, false)) is var (east, north)
        )
            wind = time => new(east(time), north(time));

        var manning = Manning(grid, inputs.Forcing.Roughness, knobs);
        var latitude = CrsTransform.Between(inputs.Crs, CrsCatalogue.Wgs84, [], null).Apply(grid.Blocks[0].Extent().Centre).Y;
        var tide = new TideCase(grid, sea)
        {
            Manning = face => manning[face],
            Viscosity = section.Viscosity,
            Coriolis = section.Coriolis ? TideCase.CoriolisAt(latitude) : 0,
            Advection = section.Advection,
            Radiating = section.Radiating,
            DryDepth = section.DryDepth,
            Courant = section.Courant,
            Inflows = rivers,
            Layers = LayerSetting.Of(inputs, season),
            Discharges = BoundaryValues.FromFlows(grid, flowFaces, flows).RampedOver(ramp),
            WindAt = time => wind(time).Scaled(time < ramp ? time / ramp : 1),
        };
        var run = new TideRun(tide, schedule, boundary.Candidates, watch.Cells)
        {
            Sections = [.. watch.Sections.Select(line => line.Faces)],
            Frames = watch.FrameIntervals(schedule),
            FrameLayer = LayerSetting.Shown(inputs.Study),
        };
        object?[] key =
        [
            study.Grid.Key,
            section,
            boundary.Start,
            inputs.Record.Hash((section.Constants ?? section.Levels)!.File),
            manning,
            knobs,
            flowFaces,
            flows.Select(Sampled),
            rivers.Select(river => (river.Cell, river.Velocity, Sampled(river.CubicMetresPerSecondAt))),
            Sampled(time => wind(time).East),
            Sampled(time => wind(time).North),
            run.Probes,
            run.Sections,
            run.Frames,
            run.Frames.Length > 0 ? run.FrameLayer : null,
            tide.Layers,
        ];
        var step = new TideStep(run, season, knobs, watch, section.Place, key)
        {
            Layers = LayerSetting.Judged(inputs.Study),
        };
        foreach (var (observation, _) in watch.Stations)
            Comparison.IsUsable(observation, step, inputs.Findings);
        return step;
    }

    /// <param name="number">Which of the study's seasons it is.</param>
    public Cached<TideResult> Execute(Workshop shop, int number) => shop.Do($"tide{number}", Title(Say.Text("step.tide")), Key, job =>
        {
            ResultsFolder.RequireRoom(job.Attachment, Bytes);
            using var fluxes = File.Create(job.Attachment);
            var result = Blame.On(Place, () => Run.Execute(fluxes, shop.Processors, job.Report, shop.Cancel));
            if (result.Restarts > 0)
                job.Findings.Note(null, Say.Text("tide.restarted", result.StepSeconds));
            return result;
        });

    /// <summary>What it wrote, for transport.</summary>
    public FlowCycle Flows(Stream fluxes, TideResult result) =>
        new(
            Run.Tide.Grid,
            [.. Run.Tide.Inflows.Select(inflow => inflow.Cell)],
            fluxes,
            TideSchedule.Interval,
            result.StartVolumes,
            Layers.Count
        );

    /// <summary>Transport on its flows, with the study's settings.</summary>
    public TransportCase Carrying(TransportSection section, IReadOnlyList<Tracer> tracers) =>
        new(Run.Tide.Grid, [.. Run.Tide.Inflows.Select(inflow => inflow.Cell)], section.Dispersion, tracers)
        {
            ReturnFraction = section.ReturnFraction,
            Layers = Layers,
        };

    /// <summary>A title with the season's name, if there is one.</summary>
    public Core.Wording.Text Title(Core.Wording.Text title) =>
        Season.Section is null ? title : Say.Text("name_with_unit", title, Season.Section.Name);

    private static TideSchedule Schedule(StudyInputs inputs, Season season, BoundaryValues sea)
    {
        var (section, available) = (inputs.Study.Tide!, season.Tide.Available);
        var spinUp = TideSchedule.Intervals(section.SpinUpDays);
        var schedule = section.Days is { } days
            ? new TideSchedule(spinUp, TideSchedule.Intervals(days))
            : TideSchedule.SpringNeap(sea, spinUp, available);
        if (schedule.End > available + 1 || schedule.Cycle < TideSchedule.Intervals(0.5))
            throw new InputException(
                section.PlaceOf(nameof(section.Levels)),
                Say.Text("tide.series_short", available / 86400, section.SpinUpDays, section.Days ?? 0.5)
            );
        if (section.Days is null)
            inputs.Record.Assume(
                season.Section is null ? "tide.days" : $"tide.days ({season.Section.Name})",
                Math.Round(schedule.CycleSeconds / 86400, 3),
                "d"
            );
        if (schedule.Cycle < TideSchedule.Intervals(TideSchedule.ShortestCycleDays))
            inputs.Findings.Warn(section.PlaceOf(nameof(section.Days)), Say.Text("tide.no_spring_neap", schedule.CycleSeconds / 86400));
        if (section.RampHours > 24 * section.SpinUpDays)
            inputs.Findings.Warn(section.PlaceOf(nameof(section.SpinUpDays)), Say.Text("tide.ramp_in_cycle"));
        var highest = TidalRange.AtBoundary(sea, schedule.End).High;
        if (highest > inputs.Study.Grid.LandHeight)
            inputs.Findings.Warn(inputs.Study.Grid.PlaceOf(nameof(inputs.Study.Grid.LandHeight)), Say.Text("tide.over_land", highest));
        return schedule;
    }

    /// <summary>The open faces of each flow boundary: those nearer to its line than to any other.</summary>
    private static int[][] FlowFaces(StudyInputs inputs, WaterGrid grid)
    {
        var lines = inputs
            .Study.FlowBoundaries.Prepend(inputs.Study.Tide!.OpenBoundary)
            .Select(file => new IndexedFacetDistance(inputs.Files.Lines(file, inputs.Crs)))
            .ToList();
        var nearest = Enumerable
            .Range(0, grid.Faces.Length)
            .Where(f => grid.Faces[f].Kind == FaceKind.Open)
            .ToLookup(f => lines.IndexOf(lines.MinBy(line => line.Distance(new Point(grid.Faces[f].X, grid.Faces[f].Y)))!));
        if (!nearest.Contains(0))
            throw new InputException(inputs.Study.Tide.Place, Say.Text("tide.boundary_off_edge"));
        return
        [
            .. inputs.Study.FlowBoundaries.Select(
                (boundary, k) =>
                    nearest[k + 1].Any(f => grid.Faces[f].Bed.Deep < 0)
                        ? nearest[k + 1].ToArray()
                        : throw new InputException(boundary.Place, Say.Text("tide.boundary_off_edge"))
            ),
        ];
    }

    private static double[] Manning(WaterGrid grid, Geometry[] zones, TideKnobs knobs)
    {
        var locators = Array.ConvertAll(zones, zone => new IndexedPointInAreaLocator(zone));
        return Array.ConvertAll(grid.Faces, face =>
            Array.FindIndex(locators, zone => zone.Locate(new(face.X, face.Y)) != Location.Exterior) is >= 0 and var found
                ? knobs.Roughness[found]
                : knobs.Manning * Math.Pow(Math.Max(-face.Bed.Mean, LeastDepth) / ReferenceDepth, -knobs.ManningExponent)
        );
    }
}
