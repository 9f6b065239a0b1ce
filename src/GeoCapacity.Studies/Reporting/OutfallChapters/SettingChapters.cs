using GeoCapacity.Core.Wording;
using GeoCapacity.Standards.Outfalls;

namespace GeoCapacity.Studies.Reporting.OutfallChapters;

/// <summary>
/// Chapters 1 to 4 of the outfall guideline's Appendix A: the task, the outfall, its surroundings and their present state.
/// </summary>
internal static class SettingChapters
{
    public static void General(Draft report)
    {
        report.Chapter(Say.Text("assessment.1"));
        report.Open("1.1");
        report.Section(Say.Text("assessment.1.2"));
        report.Paragraph(Say.Text("assessment.standards"));
        report.Gap(Say.Text("assessment.1.2.gap"));
        report.Section(Say.Text("assessment.1.3"));
        report.Paragraph(Say.Text("assessment.limits"));
        report.Table("outfall_quality", "5.5", "outfall pollutant unit site_limit", caption: Say.Text("assessment.limits_table"));
        report.Section(Say.Text("assessment.1.4"));
        report.Paragraph(Say.Text("assessment.targets"));
        report.Table(
            "protected_places",
            "5.4",
            Say.Text("assessment.targets_table"),
            report
                .Rows("outfall_receptors")
                .Select(row => new
                {
                    Outfall = row["outfall"],
                    Place = row["place"],
                    Kind = row["kind"],
                    AwayM = row.Number("away_m"),
                })
                .Distinct()
        );
        report.Locations(
            "outfalls",
            "5.3, 5.4",
            Say.Text("assessment.location_map"),
            "zones",
            "sensitive_areas",
            "assessment_extents",
            "intakes"
        );
        report.Section(Say.Text("assessment.1.5"));
        foreach (var site in report.Assessments.Select(done => done.Site))
        {
            report.Paragraph([
                Say.Text(
                    "assessment.grade",
                    site.Outfall.Name,
                    string.Join(", ", site.Classes),
                    site.Grades.FlowClass.ToString(),
                    site.Grades.Overall
                ),
                Say.Text("assessment.enclosure", Enclosures.Name(site.Enclosure.Kind), site.Enclosure.Evidence),
                .. site.Grades.Notes,
            ]);
        }

        report.Table(
            "outfall_grades",
            "5.2",
            "outfall sewage_class flow_class nearest_sensitive sensitive_distance_m adjacent enclosure water_grade sediment_grade ecology_grade"
        );
        report.Gap(Say.Text("assessment.1.5.gap"));
        report.Section(Say.Text("assessment.1.6"));
        report.Paragraph(Say.Text("assessment.extent"));
        report.Table("assessment_extents", "5.3");
        report.Gap(Say.Text("assessment.1.6.gap"));
    }

    public static void Discharge(Draft report)
    {
        report.Chapter(Say.Text("assessment.2"));
        report.Section(Say.Text("assessment.2.1"));
        report.Paragraph(Say.Text("assessment.outfalls"));
        report.Table("outfalls", "8.2.2", "name standing position flow_m3_d ports");
        report.Table("outfall_effluent", "8.2.3");
        report.Gap(Say.Text("assessment.2.1.gap"));
        report.Section(Say.Text("assessment.2.2"));
        report.Paragraph(report.Rows("sources").Count > 0 ? Say.Text("assessment.sources") : null);
        report.Table("sources", "B.2", "id name position flow_m3_s *");
        report.Gap(Say.Text("assessment.2.2.gap"));
    }

    public static void Surroundings(Draft report)
    {
        report.Chapter(Say.Text("assessment.3"));
        report.Section(Say.Text("assessment.3.1"));
        report.Paragraph(Say.Text("assessment.depths"));
        report.Map("depth", "6.1.3");
        report.Gap(Say.Text("assessment.3.1.gap"));
        report.Open("3.2");
        report.Open("3.3");
    }

    public static void PresentState(Draft report)
    {
        report.Chapter(Say.Text("assessment.4"));
        report.Section(Say.Text("assessment.4.1"));
        Hydrography(report);
        report.Section(Say.Text("assessment.4.2"));
        var checks = report.Rows("survey_check");
        report.Paragraph(
            report.Conclude(
                Say.Text(
                    "assessment.survey",
                    checks.Count(row => row["passed"] is true),
                    checks.Count,
                    checks.Count(row => row["passed"] is null)
                )
            )
        );
        report.Table("survey_check", "6.3.2.2, 6.4.2, 6.5");
        report.Paragraph(Say.Text("assessment.layout"));
        report.Locations(
            "survey_stations",
            "6.3.2.2",
            Say.Text("layer.survey_stations"),
            "sensitive_areas",
            "assessment_extents",
            "mixing_zones"
        );
        Statistics(report, "water_statistics", "6.3.2.3", Say.Text("assessment.4.2.gap"));
        report.Section(Say.Text("assessment.4.3"));
        Statistics(report, "sediment_statistics", "6.4.3", Say.Text("assessment.4.3.gap"));
        report.Section(Say.Text("assessment.4.4"));
        report.Paragraph(report.Rows("community_statistics").Count > 0 ? Say.Text("assessment.communities") : null);
        report.Table("community_statistics", "6.5.1.3");
        report.Table("dominant_species", "6.5.1.3");
        Statistics(report, "organism_statistics", "6.5.2.3", Say.Text("assessment.4.4.gap"));
    }

    /// <summary>A section that is wholly the expert's to write.</summary>
    public static void Open(this Draft report, string number)
    {
        report.Section(Say.Text($"assessment.{number}"));
        report.Gap(Say.Text($"assessment.{number}.gap"));
    }

    private static void Hydrography(Draft report)
    {
        if (report.Summary["tide"] is not { } tide)
        {
            report.Paragraph(Say.Text("assessment.no_tide"));
            report.Gap(Say.Text("assessment.4.1.gap"));
            return;
        }

        report.Paragraph(Say.Text("assessment.tide", Draft.Value(tide["cycle_length"]), (DateTimeOffset)tide["cycle_start"]!));
        report.Map("current_flood_speed", "7.2.2");
        report.Map("current_ebb_speed", "7.2.2");
        Chapters.LayersSection.Layers(report, "C.2");
        Chapters.LayersSection.Particles(report, "7.2.2");
        static bool Ours(Row row) => row["clause"] is string clause && clause.StartsWith("C.4", StringComparison.Ordinal);
        var judged = report.Rows("verification").FindAll(row => Ours(row) && row["result"] is "pass" or "fail");
        report.Paragraph(
            report.Conclude(
                judged.Count > 0
                    ? Say.Text("report.models.verified", judged.Count(row => row["result"] is "pass"), judged.Count)
                    : Say.Text("assessment.unverified")
            )
        );
        report.Table("verification", "C.4.3", where: Ours, whole: true);
        report.Gap(Say.Text("assessment.4.1.gap"));
    }

    private static void Statistics(Draft report, string table, string clause, Text gap)
    {
        var rows = report.Rows(table);
        if (rows.Count > 0)
            report.Paragraph(
                Say.Text(
                    "assessment.statistics",
                    rows.DistinctBy(row => row["station"]).Count(),
                    rows.Count(row => row.Number("exceeding_percent") > 0),
                    rows.Count
                )
            );
        report.Table(table, clause);
        report.Gap(gap);
    }
}
