using GeoCapacity.Core.Capacity;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Water;
using GeoCapacity.IO.Tables;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Management;

/// <summary>One parameter in one zone. The zone is null for water outside all zones.</summary>
internal sealed record ZoneVerdict(
    string? Zone,
    [property: NamesParameter] string Parameter,
    [property: SquareKilometres] double AreaKm2,
    [property: SquareKilometres] double CompliantKm2,
    [property: Percent] double ExceedingPercent,
    double Mean,
    string Unit,
    [property: Judged] bool Passed
);

internal enum LoadGrouping
{
    District,
    Sector,
    Source,
}

/// <param name="Actual">Null, as is the verdict, where a source's load was not reported.</param>
internal sealed record ActualLoad(
    LoadGrouping Kind,
    string Name,
    Parameter Pollutant,
    [property: TonnesPerYear] double Allocated,
    [property: TonnesPerYear] double? Actual,
    [property: Judged] bool? Complies
);

/// <summary>A year's loads against a version of a plan.</summary>
internal sealed record LoadComparison(string Plan, string Version, int? Year, List<ActualLoad> Loads);

internal sealed record RegisteredZone(Geometry Geometry, string Name);

/// <param name="MixingArea">The controlled water (m²) that registered mixing zones take out of the evaluation.</param>
/// <param name="Loads">Null unless the database has a plan and the period's loads.</param>
internal sealed record EvaluationResult(
    Evaluation Period,
    List<RegisteredZone> MixingZones,
    double MixingArea,
    List<(Parameter Parameter, StaticCapacity Capacity)> Compliance,
    List<ZoneVerdict> Verdicts,
    List<StationTrend> Trends,
    LoadComparison? Loads
)
{
    public bool Passed => Verdicts.TrueForAll(verdict => verdict.Passed);
}

/// <summary>A period's monitoring, from the database, against a study's staged targets (the guide, §16.2.2).</summary>
/// <param name="Stage">Null for the final targets.</param>
/// <param name="Reach">See <see cref="StationTrends"/>.</param>
internal sealed record Evaluation(ManagementDatabase Database, DateTime From, DateTime To, string? Stage, string? Plan, double Reach)
{
    /// <summary>Where, among its results, the next cycle's study is written.</summary>
    public const string NextStudyFolder = "next-study";

    private Place Place => new(Database.File.Resolved);

    /// <summary>The loads of the period's last year that has any.</summary>
    public List<(LoadRecord Record, Geometry? Shape)> Actual() =>
        Database
            .Read<LoadRecord>()
            .Where(row => row.Record.Year >= From.Year && row.Record.Year <= To.Year)
            .GroupBy(row => row.Record.Year)
            .MaxBy(year => year.Key)
            ?.ToList()
        ?? [];

    /// <summary>A study's steps as far as its measured fields, on the period's samples, and then the verdict.</summary>
    /// <param name="baseline">The study, once it has been read.</param>
    public StepResults Run(StepResults baseline, RunContext context)
    {
        var inputs = baseline.Get<StudyInputs>();
        var findings = inputs.Findings;
        findings.ThrowIfErrors();
        if (baseline.Find<Waters>() is not { } waters || baseline.Find<Monitoring>() is not { } before)
            throw new InputException(inputs.Study.Place, Say.Text("evaluation.needs"));
        var zoning = baseline.Get<Zoning>();
        var stages = Text.List(zoning.Targets.Skip(1).Select(set => set.Stage!));
        var targets = Array.Find(zoning.Targets, set => set.Stage == Stage)
            ?? throw new InputException(inputs.Study.Place, Say.Text("evaluation.no_stage", Stage, stages));
        inputs.Record.Hash(new(Path.GetFileName(Database.File.Resolved), Database.File.Resolved));
        var transform = CrsTransform.Between(CrsCatalogue.Wgs84, inputs.Crs, findings, null);
        var zones = (
            from row in Database.Read<MixingZoneRecord>()
            where row.Shape is not null && CellDates.Parse(row.Record.Registered) <= To && !(CellDates.Parse(row.Record.Expires) < From)
            select new RegisteredZone(transform.Apply(row.Shape!), row.Record.Name)
        ).ToList();
        var mixing = Shapes.Union(zones.Select(zone => zone.Geometry));

        var sources = baseline.Find<ListedSources>()?.Sources;
        var survey = Survey.Of(Database.Samples(inputs.Crs, From, To, findings), inputs);
        var judged = zones.Count == 0 ? waters : waters with { Control = Shapes.Without(waters.Controlled, mixing) };
        var bay = GridStep.Build(judged, sources, inputs, context);
        var placement = Placement.Of(bay, survey, sources, inputs);
        var water = ControlledWater.Of(bay, zoning, survey, inputs, context).Result!;
        findings.ThrowIfErrors();
        var quality = QualityStep.Run(survey, bay, placement, zoning, sources, inputs, context);
        quality = quality with { Fields = Array.FindAll(quality.Fields, field => targets.Parameters.Contains(field.Parameter.Id)) };
        if (quality.Fields.Length == 0)
            throw new InputException(inputs.Study.Place, Say.Text("evaluation.no_targets"));
        var compliance = quality.Fields.Select(field =>
            (
                field.Parameter,
                Capacity: StaticCapacity.Of(bay.Grid, water.Overlay, targets, field.Parameter.Id, [field.Values], field.Parameter.OneUnit())
            )
        ).ToList();

        var unmeasured = Survey.Of(before, inputs).Parameters.Where(known => targets.Parameters.Contains(known.Id));
        var verdicts = compliance.SelectMany(one => Verdicts(one.Parameter, one.Capacity, targets, water)).ToList();
        if (unmeasured.ExceptBy(verdicts.Select(verdict => verdict.Parameter), known => known.Id).ToList() is [_, ..] missing)
            findings.Warn(Place, Say.Text("evaluation.unmeasured", Text.List(missing.Select(parameter => parameter.Name))));
        if (DataChecks.LackingSeasons(survey.Monitoring.Samples).Count() is > 0 and var thin)
            findings.Warn(Place, Say.Text("evaluation.seasons", thin));
        var history = Database
            .Samples(inputs.Crs, null, To, findings)
            .Samples.Where(sample => sample.Position is { } at && waters.Domain.EnvelopeInternal.Contains(at));
        var trends = StationTrends
            .Of([.. history], survey.Values, Reach, (a, b) => a.Position!.Distance(b.Position), findings)
            .FindAll(trend => targets.Parameters.Contains(trend.Parameter));
        var mixingArea = Shapes.Common(Shapes.Common(waters.Controlled, waters.Water), mixing).Area;
        var result = new EvaluationResult(this, zones, mixingArea, compliance, verdicts, trends, CompareLoads(findings));
        var graded = SurveyStep.Against(targets, survey, zoning, placement, inputs.Editions.Seawater);
        return new(inputs, zoning, sources, bay, placement, GridStep.Run(bay), graded, quality, result);
    }

    private static IEnumerable<ZoneVerdict> Verdicts(Parameter parameter, StaticCapacity capacity, TargetSet targets, ControlledWater water)
    {
        bool Limited(Func<int[], bool> within) =>
            water.Overlay.Regions.Any(zones => within(zones) && targets.Where(zones, parameter.Id) is not null);
        return water
            .Zoning.Zones.Select((zone, z) =>
                (Name: (string?)zone.Name, Total: capacity.ByZone[z], Limited: Limited(zones => zones.Contains(z)))
            )
            .Append((Name: null, Total: capacity.Unzoned, Limited: Limited(zones => zones.Length == 0)))
            .Where(area => area.Limited && area.Total.Area > 0)
            .Select(area => new ZoneVerdict(
                area.Name,
                parameter.Id,
                area.Total.Area / 1e6,
                (area.Total.Area - area.Total.ExceedingArea) / 1e6,
                area.Total.ExceedingPercent(),
                area.Total.Mean,
                parameter.Unit,
                area.Total.ExceedingArea == 0
            ));
    }

    /// <summary>Against the version of the plan that was imported last.</summary>
    private LoadComparison? CompareLoads(Findings findings)
    {
        var plans = Database.Read<PlanRecord>().ConvertAll(row => row.Record);
        var actual = Actual().ConvertAll(row => row.Record);
        var names = plans.Select(row => row.Plan).Distinct().ToList();
        var name = Plan ?? (names is [var only] ? only : null);
        if (name is null ? names.Count > 1 : !names.Contains(name))
            throw new InputException(Place, Say.Text("evaluation.which_plan", Text.List(names)));
        if (name is null || actual.Count == 0)
        {
            findings.Note(Place, Say.Text("evaluation.no_loads"));
            return null;
        }

        var version = plans.FindLast(row => row.Plan == name)!.Version;
        var allowed = plans.FindAll(row => row.Plan == name && row.Version == version);
        // The usual plans have one name for every stage, and a stage that changes no limit has none of its own.
        if (allowed.ToLookup(row => row.Stage) is { Count: > 1 } stages)
            allowed = [.. stages[stages.Contains(Stage ?? "") ? Stage ?? "" : ""]];
        var both = allowed
            .Select(row => new { row.Id, row.Sector, row.District, row.Pollutant, Load = row.Load_t_a ?? double.NaN, Planned = true })
            .Concat(
                from row in actual
                where allowed.Exists(plan => plan.Pollutant == row.Pollutant)
                select new { row.Id, row.Sector, row.District, row.Pollutant, Load = row.Load_t_a ?? double.NaN, Planned = false }
            );
        var loads =
            from kind in Enum.GetValues<LoadGrouping>()
            from row in both
            let member = kind switch { LoadGrouping.District => row.District, LoadGrouping.Sector => row.Sector, _ => row.Id }
            group row by (Kind: kind, Name: member, row.Pollutant) into same
            let limit = same.Where(row => row.Planned).Sum(row => row.Load)
            let load = same.Where(row => !row.Planned).Sum(row => row.Load)
            // A source that the year's table lacks may have closed, or may only not have been reported.
            let complete = same.All(row => actual.Exists(other => other.Id == row.Id && other.Pollutant == row.Pollutant))
            let complies = load > limit * (1 + 1e-6) ? false : complete ? true : (bool?)null
            select new ActualLoad(
                same.Key.Kind, same.Key.Name, Parameter.Named(same.Key.Pollutant), limit, complete || load > 0 ? load : null, complies
            );
        return new(name, version, actual[0].Year, [.. loads]);
    }
}
