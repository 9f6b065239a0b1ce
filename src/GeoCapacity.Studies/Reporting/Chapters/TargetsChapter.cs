using System.Text.Json.Nodes;
using GeoCapacity.Core.Wording;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.StudyFiles;

namespace GeoCapacity.Studies.Reporting.Chapters;

/// <summary>Control points, measured fields, targets and control indicators (the guide, §9).</summary>
internal static class TargetsChapter
{
    public static void Write(Draft report)
    {
        report.Chapter(Say.Text("report.targets"));
        if (report.Summary["control_points"] is { } points)
            ControlPoints(report, (int)points["count"]!);
        if (report.Summary["quality"] is JsonObject fields)
            Fields(report, fields);
        Targets(report);
        if (report.Summary["capacity"]?["final"] is { } final)
            Indicators(report, final);
    }

    private static void ControlPoints(Draft report, int count)
    {
        var rules = report.Rows("control_point_rules");
        report.Section(Say.Text("report.targets.points"));
        report.Paragraph(Say.Text("report.targets.point_count", count, rules.Count(rule => rule["passed"] is true), rules.Count));
        report.Table("control_points", "9.1", "name position origin zones class");
        report.Table("control_point_rules", "9.1");
        report.Locations("control_points", "9.1", Say.Text("report.targets.map"), "zones", "sensitive_areas", "sources");
    }

    private static void Fields(Draft report, JsonObject fields)
    {
        var method = report.Inputs.Study.Interpolation;
        report.Section(Say.Text("report.targets.fields"));
        report.Paragraph(
            Say.Text("report.targets.idw", method.Power),
            method.Method == Selection.ConvexHull ? Say.Text("report.targets.hull") : null,
            method.Distance == Route.Water ? Say.Text("report.targets.through_water") : null,
            Say.Text("report.targets.errors")
        );
        report.Table(
            "interpolation",
            "9.2",
            Say.Text("report.targets.error_table"),
            fields.Select(field => new
            {
                Parameter = field.Key,
                Unit = (string?)field.Value!["leave_one_out_rms"]!["unit"],
                Stations = (int)field.Value["stations"]!,
                LooError = Draft.Value(field.Value["leave_one_out_rms"]),
                LooBias = Draft.Value(field.Value["leave_one_out_bias"]),
                PlainError = Draft.Value(field.Value["plain_leave_one_out_rms"]),
                ExtrapolatedPercent = Draft.Value(field.Value["extrapolated_area"]),
            })
        );
        foreach (var field in fields)
            report.Map($"{field.Key}_concentration", "9.2");
    }

    private static void Targets(Draft report)
    {
        var (zoning, quality) = (report.Inputs.Zoning, report.Rows("control_point_quality"));
        // A class limits some thirty parameters, of which only those that the study measures or discharges matter here.
        var studied = report
            .Rows("station_statistics")
            .Select(row => (string)row["parameter"]!)
            .Union((report.Inputs.Sources?.Pollutants ?? []).Select(pollutant => pollutant.Id));
        var limits = (
            from targets in zoning.Targets
            from id in studied
            from zone in zoning
                .Zones.Select((zone, z) => (Name: Text.Verbatim(zone.Name), Indices: new[] { z }))
                .Append((Name: Say.Text("report.targets.elsewhere"), Indices: []))
            let limit = targets.Where(zone.Indices, id)
            where limit is not null && (targets.Stage is null || limit != zoning.Targets[0].Where(zone.Indices, id))
            group zone.Name by (targets.Stage, Id: id, Limit: limit!.Value) into zones
            select new
            {
                zones.Key.Stage,
                Parameter = zones.Key.Id,
                Parameter.Named(zones.Key.Id).Unit,
                LowerLimit = zones.Key.Limit.Lower,
                UpperLimit = zones.Key.Limit.Upper,
                Zones = Text.List(zones.Distinct()),
            }
        ).ToList();
        if (limits.Count == 0 && quality.Count == 0)
            return;
        report.Section(Say.Text("report.targets.limits"));
        report.Paragraph(Say.Text("report.targets.overlay"), zoning.Targets.Length > 1 ? Say.Text("report.targets.staged") : null);
        report.Table("zone_targets", "9.3", Say.Text("report.targets.limit_table"), limits, whole: true);
        foreach (var id in Leading(report))
            report.Map($"{id}_target", "9.3");
        if (quality.Count == 0)
            return;
        static bool Fails(Row row) => row["stage"] is null && row["complies"] is false;
        // The rows of one point stand together, and two points may share a name.
        var count = report.Rows("control_points").Count;
        var failing = quality.Chunk(quality.Count / count).Count(point => point.Any(Fails));
        report.Paragraph(report.Conclude(Say.Text("report.targets.at_points", failing, count)));
        report.Table(
            "control_point_quality",
            "9.1, 9.3",
            "point parameter unit present lower_limit upper_limit",
            Fails,
            Say.Text("report.targets.failing_points")
        );
    }

    /// <summary>False for a stage's row that would only repeat the final one, as the stage leaves that parameter's limits alone.</summary>
    public static bool IsDistinct(Draft report, Row row)
    {
        var (zoning, id) = (report.Inputs.Zoning, (string)row["parameter"]!);
        return row["stage"] is not string stage
            || zoning.Changes(zoning.Targets.First(targets => targets.Stage == stage), id);
    }

    /// <summary>The control indicators; where there are none, every parameter that was assessed.</summary>
    public static List<string> Leading(Draft report) =>
        report.Summary["capacity"]?["final"] is not { } final ? []
        : final["control_indicators"] is JsonArray { Count: > 0 } ranked ? [.. ranked.GetValues<string>()]
        : [.. final["pollutants"]!.AsObject().Select(pollutant => pollutant.Key)];

    private static void Indicators(Draft report, JsonNode final)
    {
        var ranked = final["control_indicators"]!
            .AsArray()
            .GetValues<string>()
            .Select(id =>
                Say.Text(
                    "report.targets.share",
                    report.NameOf(id),
                    TableWording.Percent(Draft.Value(final["pollutants"]![id]!["total"]!["exceedance"]))
                )
            )
            .ToList();
        report.Section(Say.Text("report.targets.indicators"));
        report.Paragraph(
            report.Conclude(
                ranked.Count > 0 ? Say.Text("report.targets.ranked", Text.List(ranked)) : Say.Text("report.targets.no_indicator")
            )
        );
        report.Table(
            "zone_capacity",
            "9.4",
            "stage parameter unit mean area_km2 compliant_km2 exceeding_percent",
            row => row["kind"] is "total" && IsDistinct(report, row),
            Say.Text("report.targets.compliance")
        );
        report.Gap(Say.Text("report.targets.gap"));
    }
}
