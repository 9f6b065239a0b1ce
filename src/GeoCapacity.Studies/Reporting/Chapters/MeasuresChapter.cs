namespace GeoCapacity.Studies.Reporting.Chapters;

/// <summary>A place for the measures that cut loads (the guide, §15), in a study that goes as far as a plan.</summary>
internal static class MeasuresChapter
{
    public static void Write(Draft report)
    {
        if (report.Summary["capacity"] is null)
            return;
        report.Chapter(Say.Text("report.measures"));
        SitingSection.Write(report);
        report.Section(Say.Text("layer.plan_measures"));
        report.Table("plan_measures", "15.2, 15.3", "plan stage pollutant district sector cut_t_a cut_percent");
        report.List(
            report
                .Rows("plan_measures")
                .DistinctBy(row => row["sector"])
                .Select(row => Say.Text("calc.figure", row["sector"], row["measures"]))
        );
        report.Table("plan_versions", "12.2");
        report.Section(Say.Text("report.measures.land"));
        report.Gap(Say.Text("report.measures.land_gap"));
        report.Section(Say.Text("report.measures.sea"));
        report.Gap(Say.Text("report.measures.sea_gap"));
    }
}
