using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Observations;
using GeoCapacity.Domains.Water;
using GeoCapacity.Hydro.Tides;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace GeoCapacity.Domains.Flows;

/// <summary>All from which a season's tide is set up (the guide, §11.1 and A.3).</summary>
internal sealed record TideSetup(StudyInputs Inputs, Bay Bay, Forcing Forcing, IReadOnlyList<PlacedSource> Sources, Watchpoints Watch)
{
    /// <summary>The depth (m) at which Manning's n is the one given, and the least that its law is followed to.</summary>
    private const double ReferenceDepth = 5, LeastDepth = 0.5;

    /// <summary>The water (m) that an intake needs at the lowest tide.</summary>
    private const double IntakeCover = 1;

    /// <param name="schedule">Null to choose it.</param>
    public TidePlan Plan(Season season, TideCoefficients coefficients, TideSchedule? schedule = null)
    {
        // Planning reads files and writes the study's record, and trials and outfalls that run side by side each plan a tide.
        lock (Inputs.Record)
            return Planned(season, coefficients, schedule);
    }

    /// <summary>The same in cells twice as wide. What it finds and assumes is kept out of the study's record.</summary>
    public TideSetup Coarser(RunContext context)
    {
        var (bay, apart) = (GridStep.Coarser(Bay, Inputs, context), Inputs with { Record = new([]) });
        var sources = Placement.PlaceSources(Sources.Select(placed => placed.Source), apart, new(bay.Grid));
        return new(apart, bay, Forcing, sources, Watchpoints.Of(bay.Grid, null, apart));
    }

    private TidePlan Planned(Season season, TideCoefficients coefficients, TideSchedule? schedule)
    {
        var grid = Bay.Grid;
        var boundary = coefficients.Correct(season.Tide);
        var section = Inputs.Study.Tide!;
        var ramp = 3600 * section.RampHours;
        Inputs.Record.Use(section);
        if (season.Section is not null)
            Inputs.Record.Use(season.Section);
        var flowFaces = FlowFaces(grid);
        var sea = boundary
            .Levels(grid)
            .Except(flowFaces.SelectMany(faces => faces))
            .Adjusted(coefficients.Gain, 60 * coefficients.TimeShift);
        // A radiating boundary is given the incoming wave, which is half of a level that stands still.
        if (season.Sea?.Has(OpenSea.MeanLevel) == true)
            sea = sea.Raised(face => season.Sea.Outside(OpenSea.MeanLevel, grid.Faces[face])(0) / (section.Radiating ? 2 : 1));
        sea = sea.RampedOver(ramp);
        schedule ??= Schedule(season, sea);

        // Whatever varies is sampled at the middle of each tick, which is how the solver takes it, and all that the cache needs to know.
        double[] Sampled(Func<double, double> value) =>
            [.. Enumerable.Range(0, (int)(schedule.End / TideSchedule.Tick)).Select(tick => value((tick + 0.5) * TideSchedule.Tick))];
        Func<double, double> During(Series series, bool hold) => series.During(boundary.Start, schedule.End, hold);
        var share = season.Section?.FlowFactor ?? 1;
        var rivers = Sources
            .Select(source => new Inflow(
                source.Spot.Cell,
                source.Source.FlowSeries is { } series && During(series, hold: true) is var flow
                    ? time => share * flow(time)
                    : _ => share * source.Source.Flow.CubicMetresPerSecond,
                source.Source.Velocity
            )
            {
                SharesAt = LayerSetting.Shares(source.Source.OutletDepth, grid.Cells[source.Spot.Cell], Inputs.Study.Layers),
            })
            .Where(river => Sampled(river.CubicMetresPerSecondAt).Any(flow => flow > 0))
            .OrderBy(river => river.Cell)
            .Concat(Inputs.Study.Intakes.Select(intake => Drawing(intake, TidalRange.AtBoundary(sea, schedule.End).Low)))
            .ToList();
        var flows = Forcing.Flows.Select(series => During(series, hold: false)).ToList();
        Func<double, Wind> wind = _ => default;
        if (season.Section?.WindSpeed is { } speed)
            wind = _ => Wind.From(season.Section.WindDirection ?? 0, speed);
        else if (
            Forcing.Wind is var (eastward, northward)
            && (During(eastward, false), During(northward, false)) is var (east, north)
        )
            wind = time => new(east(time), north(time));

        var manning = Manning(grid, Forcing.Roughness, coefficients);
        var latitude = CrsTransform.Between(Inputs.Crs, CrsCatalogue.Wgs84, [], null).Apply(grid.Blocks[0].Extent().Centre).Y;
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
            Layers = LayerSetting.Of(Inputs, season, grid),
            Discharges = BoundaryValues.FromFlows(grid, flowFaces, flows).RampedOver(ramp),
            WindAt = time => wind(time).Scaled(time < ramp ? time / ramp : 1),
        };
        var run = new TideRun(tide, schedule, boundary.Candidates, Watch.Cells)
        {
            Sections = [.. Watch.Sections.Select(line => line.Faces)],
            Frames = Watch.FrameIntervals(schedule),
            FrameLayer = LayerSetting.Shown(Inputs.Study),
        };
        double[][] series = [.. flows.Select(Sampled), Sampled(time => wind(time).East), Sampled(time => wind(time).North)];
        var drivers = new TideDrivers(
            section, boundary.Start, Inputs.Record.Hash((section.Constants ?? section.Levels)!.File), coefficients
        )
        {
            Manning = manning,
            FlowFaces = flowFaces,
            Shares = [.. boundary.Points.Select(point => point.Share)],
            Series = series,
            MeanLevels = season.Sea?.AtFaces(OpenSea.MeanLevel, grid, 1),
            Rivers = rivers.ConvertAll(river =>
                (river.Cell, river.Velocity, river.SharesAt?.Invoke(0), Sampled(river.CubicMetresPerSecondAt))
            ),
        };
        var transport = Inputs.Study.Transport;
        var mixing = new Mixing(transport.Dispersion, transport.ReturnFraction, LayerSetting.Judged(Inputs.Study));
        return new(Bay, run, drivers, season, Watch, mixing) { Salt = VaryingDispersion.Salt(Inputs, season, grid) };
    }

    /// <param name="low">The lowest level at the boundary.</param>
    private Inflow Drawing(IntakeSection intake, double low)
    {
        var site = new TypedSite(intake.Name, intake.PlaceOf(nameof(intake.Position))!);
        site.RequirePair(intake.Position);
        var spot = site.InWater(site.Projected(intake.Position, intake.PositionCrs, Inputs), new(Bay.Grid), Inputs.Findings);
        var cell = Bay.Grid.Cells[spot.Cell];
        if (cell.Bed.Mean > low - IntakeCover)
            throw new InputException(site.Place, Say.Text("intake.dries", intake.Name, -cell.Bed.Mean, IntakeCover - low));
        return new(spot.Cell, _ => -intake.Flow / 86400) { SharesAt = LayerSetting.Shares(intake.Depth, cell, Inputs.Study.Layers) };
    }

    private TideSchedule Schedule(Season season, BoundaryValues sea)
    {
        var section = Inputs.Study.Tide!;
        var available = season.Tide.Available;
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
            Inputs.Record.Assume(
                season.Section is null ? "tide.days" : $"tide.days ({season.Section.Name})",
                Math.Round(schedule.CycleSeconds / 86400, 3),
                "d"
            );
        if (schedule.Cycle < TideSchedule.Intervals(TideSchedule.ShortestCycleDays))
            Inputs.Findings.Warn(section.PlaceOf(nameof(section.Days)), Say.Text("tide.no_spring_neap", schedule.CycleSeconds / 86400));
        if (section.RampHours > 24 * section.SpinUpDays)
            Inputs.Findings.Warn(section.PlaceOf(nameof(section.SpinUpDays)), Say.Text("tide.ramp_in_cycle"));
        var highest = TidalRange.AtBoundary(sea, schedule.End).High;
        if (highest > Inputs.Study.Grid.LandHeight)
            Inputs.Findings.Warn(Inputs.Study.Grid.PlaceOf(nameof(Inputs.Study.Grid.LandHeight)), Say.Text("tide.over_land", highest));
        return schedule;
    }

    /// <summary>The open faces of each flow boundary: those nearer to its line than to any other.</summary>
    private int[][] FlowFaces(WaterGrid grid)
    {
        var lines = Inputs
            .Study.FlowBoundaries.Prepend(Inputs.Study.Tide!.OpenBoundary)
            .Select(file => new IndexedFacetDistance(Inputs.Files.Lines(file, Inputs.Crs)))
            .ToList();
        var nearest = Enumerable
            .Range(0, grid.Faces.Length)
            .Where(f => grid.Faces[f].Kind == FaceKind.Open)
            .ToLookup(f => lines.IndexOf(lines.MinBy(line => line.Distance(new Point(grid.Faces[f].X, grid.Faces[f].Y)))!));
        if (!nearest.Contains(0))
            throw new InputException(Inputs.Study.Tide!.Place, Say.Text("tide.boundary_off_edge"));
        return
        [
            .. Inputs.Study.FlowBoundaries.Select(
                (boundary, k) =>
                    nearest[k + 1].Any(f => grid.Faces[f].Bed.Deep < 0)
                        ? nearest[k + 1].ToArray()
                        : throw new InputException(boundary.Place, Say.Text("tide.boundary_off_edge"))
            ),
        ];
    }

    private static double[] Manning(WaterGrid grid, Geometry[] zones, TideCoefficients coefficients)
    {
        var locators = Array.ConvertAll(zones, zone => new IndexedPointInAreaLocator(zone));
        return Array.ConvertAll(grid.Faces, face =>
            Array.FindIndex(locators, zone => zone.Locate(new(face.X, face.Y)) != Location.Exterior) is >= 0 and var found
                ? coefficients.Roughness[found]
                : coefficients.Manning * Math.Pow(Math.Max(-face.Bed.Mean, LeastDepth) / ReferenceDepth, -coefficients.ManningExponent)
        );
    }
}
