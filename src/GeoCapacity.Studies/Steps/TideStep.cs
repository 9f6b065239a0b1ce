using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Studies.Caching;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;

namespace GeoCapacity.Studies.Steps;

/// <summary>The tide (the guide, §11.1 and A.3), set up but not yet run.</summary>
/// <param name="Key">All that the run depends on. Loads are no part of it.</param>
internal sealed record TideStep(TideRun Run, DateTimeOffset Start, Place? Place, object?[] Key)
{
    /// <summary>The size of the stored fluxes.</summary>
    public long Bytes => (long)Run.Schedule.Cycle * (Run.Tide.Grid.Faces.Length + Run.Tide.Inflows.Count) * sizeof(float);

    public static TideStep Plan(StudyInputs inputs, BoundaryTide boundary, Cached<BuiltGrid> built, Placement placement)
    {
        var (section, grid) = (inputs.Study.Tide!, built.Value.Grid);
        inputs.Record.Use(section);
        var sea = boundary.Levels(grid).RampedOver(3600 * section.RampHours);
        var spinUp = TideSchedule.Intervals(section.SpinUpDays);
        var schedule = section.Days is { } days ? new TideSchedule(spinUp, TideSchedule.Intervals(days)) : TideSchedule.SpringNeap(sea, spinUp, boundary.Available);
        if (schedule.End > boundary.Available + 1 || schedule.Cycle < TideSchedule.Intervals(0.5))
            throw new InputException(section.PlaceOf(nameof(section.Levels)), Say.Text("tide.series_short", boundary.Available / 86400, section.SpinUpDays, section.Days ?? 0.5));
        if (section.Days is null) inputs.Record.Assume("tide.days", Math.Round(schedule.CycleSeconds / 86400, 3), "d");
        if (schedule.Cycle < TideSchedule.Intervals(TideSchedule.ShortestCycleDays))
            inputs.Findings.Warn(section.PlaceOf(nameof(section.Days)), Say.Text("tide.no_spring_neap", schedule.CycleSeconds / 86400));
        if (section.RampHours > 24 * section.SpinUpDays) inputs.Findings.Warn(section.PlaceOf(nameof(section.SpinUpDays)), Say.Text("tide.ramp_in_cycle"));
        var highest = TidalRange.AtBoundary(sea, schedule.End).High;
        if (highest > inputs.Study.Grid.LandHeight) inputs.Findings.Warn(inputs.Study.Grid.PlaceOf(nameof(inputs.Study.Grid.LandHeight)), Say.Text("tide.over_land", highest));

        var rivers = placement.Sources.Where(source => source.Source.Flow.CubicMetresPerSecond > 0)
            .Select(source => (source.Spot.Cell, Flow: source.Source.Flow.CubicMetresPerSecond, source.Source.Velocity)).OrderBy(river => (river.Cell, river.Flow)).ToList();
        var latitude = CrsTransform.Between(inputs.Crs, CrsCatalogue.Wgs84, [], null).Apply(grid.Blocks[0].Extent().Centre).Y;
        var tide = new TideCase(grid, sea)
        {
            Manning = _ => section.Manning,
            Viscosity = section.Viscosity,
            Coriolis = section.Coriolis ? TideCase.CoriolisAt(latitude) : 0,
            Advection = section.Advection,
            DryDepth = section.DryDepth,
            Courant = section.Courant,
            Inflows = rivers.ConvertAll(river => new Inflow(river.Cell, _ => river.Flow, river.Velocity)),
        };
        return new(new(tide, schedule, boundary.Candidates, []), boundary.Start, section.Place, [built.Key, section, inputs.Record.Hash((section.Constants ?? section.Levels)!.File), rivers]);
    }

    public Cached<TideResult> Execute(Workshop shop) => shop.Do("tide", Say.Text("step.tide"), Key, job =>
    {
        ResultsFolder.RequireRoom(job.Attachment, Bytes);
        using var fluxes = File.Create(job.Attachment);
        var result = Blame.On(Place, () => Run.Execute(fluxes, shop.Processors, job.Report, shop.Cancel));
        if (result.Restarts > 0) job.Findings.Note(null, Say.Text("tide.restarted", result.StepSeconds));
        return result;
    });
}
