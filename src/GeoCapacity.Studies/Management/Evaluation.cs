using GeoCapacity.Core.Capacity;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Core.Wording;
using GeoCapacity.IO.Writing;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Reporting;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Steps;

namespace GeoCapacity.Studies.Management;

/// <summary>One parameter in one zone. The zone is null for water outside all zones.</summary>
internal sealed record ZoneVerdict(
    string? Zone,
    string Parameter,
    double AreaKm2,
    double CompliantKm2,
    double ExceedingPercent,
    double Mean,
    string Unit,
    bool Passed
);

/// <summary>A period's monitoring, from the database, against a study's staged targets (the guide, §16.2.2).</summary>
/// <param name="Stage">Null for the final targets.</param>
/// <param name="Reach">See <see cref="StationTrends"/>.</param>
internal sealed record Evaluation(ManagementDatabase Database, DateTime From, DateTime To, string? Stage, string? Plan, double Reach)
{
    /// <summary>The loads of the period's last year that has any.</summary>
    public List<Row> Actual() =>
        [
            .. Database
                .Rows(Records.Sources)
                .Where(row => row.Number("year") >= From.Year && row.Number("year") <= To.Year)
                .GroupBy(row => row.Number("year"))
                .MaxBy(year => year.Key)
                ?.ToList()
                ?? [],
        ];

    public (StudyInputs Inputs, Results Results, List<ZoneVerdict> Verdicts) Run(StudyInputs baseline, Workshop shop)
    {
        var (findings, crs, place) = (baseline.Findings, baseline.Crs, baseline.Study.Place);
        findings.ThrowIfErrors();
        if (baseline is not { Waters: { } waters, Monitoring: { } before })
            throw new InputException(place, Say.Text("evaluation.needs"));
        var targets = Array.Find(baseline.Zoning.Targets, set => set.Stage == Stage)
            ?? throw new InputException(
                place,
                Say.Text("evaluation.no_stage", Stage, Text.List(baseline.Zoning.Targets.Skip(1).Select(set => set.Stage!)))
            );
        baseline.Record.Hash(new(Path.GetFileName(Database.File.Resolved), Database.File.Resolved));
        var transform = CrsTransform.Between(CrsCatalogue.Wgs84, crs, findings, null);
        var zones = (
            from row in Database.Rows(Records.MixingZones)
            where
                row.Feature.Geometry is not null
                && ManagementDatabase.Day(row, "registered") <= To
                && !(ManagementDatabase.Day(row, "expires") < From)
            select new { Geometry = transform.Apply(row.Feature.Geometry!), Name = $"{row["name"]}" }
        ).ToList();
        var (control, mixing) = (waters.Control ?? waters.Water, Shapes.Union(zones.Select(zone => zone.Geometry)));
        var inputs = baseline with
        {
            Monitoring = Database.Samples(crs, From, To, findings),
            Waters = waters with { Control = zones.Count == 0 ? waters.Control : Shapes.Without(control, mixing) },
        };
        var study = PreparedStudy.OfWater(inputs, shop);
        var results = StudyRunner.Execute(study, [Step.Grid], shop, new(crs, study.Grid!.Value.Grid, shop.Options.Language));
        study.Monitoring!.Present(inputs, study.Placement!.Stations, results, targets);
        results.AddLayer("mixing_zones", Say.Text("records.mixing_zones"), VectorLook.MixingZones, zones);
        var verdicts = Judge(study, targets, shop, results);
        var unmeasured = MonitoringStep
            .Of(baseline, before)
            .Parameters.Where(known => targets.Parameters.Contains(known.Id) && !verdicts.Exists(verdict => verdict.Parameter == known.Id));
        if (unmeasured.Select(parameter => parameter.Name).ToList() is [_, ..] missing)
            findings.Warn(new(Database.File.Resolved), Say.Text("evaluation.unmeasured", Text.List(missing)));
        if (DataChecks.LackingSeasons(inputs.Monitoring.Samples).Count() is > 0 and var thin)
            findings.Warn(new(Database.File.Resolved), Say.Text("evaluation.seasons", thin));

        var history = Database
            .Samples(crs, null, To, findings)
            .Samples.Where(sample => sample.Position is { } at && waters.Domain.EnvelopeInternal.Contains(at))
            .ToList();
        var trends = StationTrends.Of(history, study.Monitoring.Values, Reach, (a, b) => a.Position!.Distance(b.Position), findings);
        results.AddTable("trends", Say.Text("layer.trends"), trends.Where(trend => targets.Parameters.Contains(trend.Parameter)));
        CompareLoads(results, findings);
        var passed = verdicts.TrueForAll(verdict => verdict.Passed);
        results.Summarise(
            "evaluation",
            new
            {
                From = RecordReader.Stored(From),
                To = RecordReader.Stored(To),
                Stage,
                Passed = passed,
                MixingZones = new Figure(Shapes.Common(Shapes.Common(control, waters.Water), mixing).Area / 1e6, "km²"),
                Zones = verdicts,
            }
        );
        return (inputs, results, verdicts);
    }

    private static List<ZoneVerdict> Judge(PreparedStudy study, TargetSet targets, Workshop shop, Results results)
    {
        var (grid, overlay, verdicts) = (study.Grid!.Value.Grid, study.Overlay!, new List<ZoneVerdict>());
        var fields = QualityStep.Run(study, study.Monitoring!, shop).FindAll(item => targets.Parameters.Contains(item.Parameter.Id));
        if (fields.Count == 0)
            throw new InputException(study.Inputs.Study.Place, Say.Text("evaluation.no_targets"));
        QualityStep.Present(grid, fields, results);
        foreach (var (parameter, field) in fields)
        {
            var capacity = StaticCapacity.Of(grid, overlay, targets, parameter.Id, field.Values, parameter.OneUnit());
            bool Limited(Func<int[], bool> within) =>
                overlay.Regions.Any(zones => within(zones) && targets.Where(zones, parameter.Id) is not null);
            verdicts.AddRange(
                study
                    .Inputs.Zoning.Zones.Select(
                        (zone, z) => (Name: (string?)zone.Name, Total: capacity.ByZone[z], Limited: Limited(zones => zones.Contains(z)))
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
                    ))
            );
            results.AddRaster(
                parameter.Name,
                $"{parameter.Id}_exceedance",
                cell => capacity.ExceedingShare[cell],
                Say.Text("layer.exceedance", parameter.Name),
                "",
                RasterLook.Flag,
                capacity.Total.ExceedingArea > 0 ? ["zones", "mixing_zones", "stations"] : null
            );
        }

        results.AddTable("evaluation", Say.Text("layer.evaluation"), verdicts);
        results.Show($"{fields[0].Parameter.Id}_concentration");
        return verdicts;
    }

    /// <summary>Against the version of the plan that was imported last.</summary>
    private void CompareLoads(Results results, Findings findings)
    {
        var (plans, actual, place) = (Database.Rows(Records.Plans), Actual(), new Place(Database.File.Resolved));
        var names = plans.Select(row => $"{row["plan"]}").Distinct().ToList();
        var name = Plan ?? (names is [var only] ? only : null);
        if (name is null ? names.Count > 1 : !names.Contains(name))
            throw new InputException(place, Say.Text("evaluation.which_plan", Text.List(names)));
        if (name is null || actual.Count == 0)
        {
            findings.Note(place, Say.Text("evaluation.no_loads"));
            return;
        }

        var version = plans.FindLast(row => Equals(row["plan"], name))!["version"];
        var allowed = plans.FindAll(row => Equals(row["plan"], name) && Equals(row["version"], version));
        // The usual plans have one name for every stage, and a stage that changes no limit has none of its own.
        if (allowed.ToLookup(row => $"{row["stage"]}") is { Count: > 1 } stages)
            allowed = [.. stages[stages.Contains(Stage ?? "") ? Stage ?? "" : ""]];
        var both = allowed
            .Select(row => (Row: row, Planned: true))
            .Concat(
                actual
                    .Where(row => allowed.Exists(plan => Equals(plan["pollutant"], row["pollutant"])))
                    .Select(row => (Row: row, Planned: false))
            )
            .ToList();
        results.AddTable(
            "actual_loads",
            Say.Text("layer.actual_loads", name, version, actual[0]["year"]),
            from kind in (string[])["district", "sector", "source"]
            from same in both.GroupBy(item => (Name: $"{item.Row[kind == "source" ? "id" : kind]}", Pollutant: $"{item.Row["pollutant"]}"))
            let limit = same.Where(item => item.Planned).Sum(item => item.Row.Number("load_t_a"))
            // A source that the year's table lacks may have closed, or may only not have been reported.
            let complete = same.All(item =>
                actual.Exists(row => Equals(row["id"], item.Row["id"]) && Equals(row["pollutant"], item.Row["pollutant"]))
            )
            let load = same.Where(item => !item.Planned).Sum(item => item.Row.Number("load_t_a"))
            select new
            {
                Kind = kind,
                same.Key.Name,
                same.Key.Pollutant,
                Allocated_t_a = limit,
                Actual_t_a = complete || load > 0 ? load : (double?)null,
                Complies = load > limit * (1 + 1e-6) ? false
                : complete ? true
                : (bool?)null,
            }
        );
    }
}
