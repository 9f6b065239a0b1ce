using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Outfalls;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Publishing.Reporting;
using GeoCapacity.Standards.Outfalls;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>
/// Chapters 1 to 4 of the outfall guideline's Appendix A: the task, the outfall, its surroundings and their present state.
/// </summary>
internal static class SettingChapters
{
    public static void General(Draft report, OutfallResult result)
    {
        report.Chapter(Say.Text("assessment.1"));
        report.Open("1.1");
        report.Section(Say.Text("assessment.1.2"));
        report.Paragraph(Say.Text("assessment.standards"));
        report.Gap(Say.Text("assessment.1.2.gap"));
        report.Section(Say.Text("assessment.1.3"));
        report.Paragraph(Say.Text("assessment.limits"));
        report.Table(
            FarFieldOutputs.Quality,
            "5.5",
            row => new { row.Outfall, row.Pollutant, row.Unit, row.SiteLimit },
            caption: Say.Text("assessment.limits_table")
        );
        report.Section(Say.Text("assessment.1.4"));
        report.Paragraph(Say.Text("assessment.targets"));
        var places = report.Rows(FarFieldOutputs.Receptors)
            .Select(row => new ProtectedPlaceRow(row.Outfall, row.Place, row.Kind, row.Away));
        report.Table("protected_places", "5.4", Say.Text("assessment.targets_table"), places.Distinct());
        ResultLayer[] under = [WaterOutputs.Zones, WaterOutputs.Sensitive, OutfallOutputs.Extents, OutfallOutputs.Intakes];
        report.Locations(OutfallOutputs.Outfalls, "5.3, 5.4", Say.Text("assessment.location_map"), under);
        report.Section(Say.Text("assessment.1.5"));
        foreach (var site in result.Assessments.Select(done => done.Site))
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

        report.Table(OutfallOutputs.Grades, "5.2", row =>
            new
            {
                row.Outfall,
                row.SewageClass,
                row.FlowClass,
                row.NearestSensitive,
                row.SensitiveDistance,
                row.Adjacent,
                row.Enclosure,
                row.WaterGrade,
                row.SedimentGrade,
                row.EcologyGrade,
            }
        );
        report.Gap(Say.Text("assessment.1.5.gap"));
        report.Section(Say.Text("assessment.1.6"));
        report.Paragraph(Say.Text("assessment.extent"));
        report.Table(OutfallOutputs.Extents, "5.3");
        report.Gap(Say.Text("assessment.1.6.gap"));
    }

    public static void Discharge(Draft report)
    {
        report.Chapter(Say.Text("assessment.2"));
        report.Section(Say.Text("assessment.2.1"));
        report.Paragraph(Say.Text("assessment.outfalls"));
        report.Table(OutfallOutputs.Outfalls, "8.2.2", row => new { row.Name, row.Standing, row.Geometry, row.Flow, row.Ports });
        report.Table(OutfallOutputs.Effluent, "8.2.3");
        report.Gap(Say.Text("assessment.2.1.gap"));
        report.Section(Say.Text("assessment.2.2"));
        report.Paragraph(report.Has(WaterOutputs.Sources) ? Say.Text("assessment.sources") : null);
        report.Table(WaterOutputs.Sources, "B.2", row => new { row.Id, row.Name, row.Geometry, row.Flow, row.Loads });
        report.Gap(Say.Text("assessment.2.2.gap"));
    }

    public static void Surroundings(Draft report)
    {
        report.Chapter(Say.Text("assessment.3"));
        report.Section(Say.Text("assessment.3.1"));
        report.Paragraph(Say.Text("assessment.depths"));
        report.Map(WaterOutputs.Depth, "6.1.3");
        report.Gap(Say.Text("assessment.3.1.gap"));
        report.Open("3.2");
        report.Open("3.3");
    }

    public static void PresentState(Draft report, SeasonTides? tides, StudyInputs inputs)
    {
        report.Chapter(Say.Text("assessment.4"));
        report.Section(Say.Text("assessment.4.1"));
        Hydrography(report, tides?.Slowest, inputs);
        report.Section(Say.Text("assessment.4.2"));
        var checks = report.Rows(OutfallSurveyOutputs.Needs);
        var (passed, open) = (checks.Count(row => row.Passed == true), checks.Count(row => row.Passed is null));
        report.Paragraph(report.Conclude(Say.Text("assessment.survey", passed, checks.Count, open)));
        report.Table(OutfallSurveyOutputs.Needs, "6.3.2.2, 6.4.2, 6.5");
        report.Paragraph(Say.Text("assessment.layout"));
        ResultLayer[] under = [WaterOutputs.Sensitive, OutfallOutputs.Extents, MixingZoneOutputs.Zones];
        report.Locations(OutfallSurveyOutputs.Stations, "6.3.2.2", OutfallSurveyOutputs.Stations.Title, under);
        Statistics(report, OutfallSurveyOutputs.Water, "6.3.2.3", Say.Text("assessment.4.2.gap"));
        report.Section(Say.Text("assessment.4.3"));
        Statistics(report, OutfallSurveyOutputs.Sediment, "6.4.3", Say.Text("assessment.4.3.gap"));
        report.Section(Say.Text("assessment.4.4"));
        report.Paragraph(report.Has(OutfallSurveyOutputs.Communities) ? Say.Text("assessment.communities") : null);
        report.Table(OutfallSurveyOutputs.Communities, "6.5.1.3");
        report.Table(OutfallSurveyOutputs.Dominant, "6.5.1.3");
        Statistics(report, OutfallSurveyOutputs.Organisms, "6.5.2.3", Say.Text("assessment.4.4.gap"));
    }

    /// <summary>A section that is wholly the expert's to write.</summary>
    public static void Open(this Draft report, string number)
    {
        report.Section(Say.Text($"assessment.{number}"));
        report.Gap(Say.Text($"assessment.{number}.gap"));
    }

    private static void Hydrography(Draft report, SeasonTide? season, StudyInputs inputs)
    {
        if (season is null)
        {
            report.Paragraph(Say.Text("assessment.no_tide"));
            report.Gap(Say.Text("assessment.4.1.gap"));
            return;
        }

        report.Paragraph(Say.Text("assessment.tide", season.Tide.Schedule.CycleSeconds / 86400, season.TimeOf(0)));
        report.Map(TideOutputs.Flood.Speed, "7.2.2");
        report.Map(TideOutputs.Ebb.Speed, "7.2.2");
        LayersSection.Layers(report, season, inputs.Study.WaterColumn, "C.2");
        LayersSection.Particles(report, "7.2.2");
        static bool Ours(ToleranceRow row) => row.Clause.StartsWith("C.4", StringComparison.Ordinal);
        var judged = report.Rows(VerificationOutputs.Tolerances).FindAll(row => Ours(row) && row.Result != Verdict.Judgement);
        report.Paragraph(
            report.Conclude(
                judged.Count > 0
                    ? Say.Text("report.models.verified", judged.Count(row => row.Result == Verdict.Pass), judged.Count)
                    : Say.Text("assessment.unverified")
            )
        );
        report.Table(VerificationOutputs.Tolerances, "C.4.3", where: Ours, whole: true);
        report.Gap(Say.Text("assessment.4.1.gap"));
    }

    private static void Statistics(Draft report, ResultLayer<SubstanceRow> table, string clause, Text gap)
    {
        var rows = report.Rows(table);
        var stations = rows.DistinctBy(row => row.Station).Count();
        report.Paragraph(
            rows.Count > 0 ? Say.Text("assessment.statistics", stations, rows.Count(row => row.Exceeding > 0), rows.Count) : null
        );
        report.Table(table, clause);
        report.Gap(gap);
    }
}
