using GeoCapacity.Studies.Outfalls;

namespace GeoCapacity.Studies.Reporting.OutfallChapters;

/// <summary>Chapters 5 and 6 of the outfall guideline's Appendix A: the predictions, the mixing zone and the allowable loads.</summary>
internal static class ImpactChapters
{
    public static void Predictions(Draft report)
    {
        var (section, assessments) = (report.Inputs.Study.Assessment, report.Assessments);
        report.Chapter(Say.Text("assessment.5"));
        report.Section(Say.Text("assessment.5.1"));
        report.Paragraph(
            Say.Text("assessment.near_method"),
            assessments.All(done => done.Candidate.Columns.All(column => column.Measured)) ? null : Say.Text("assessment.unstratified")
        );
        report.Table("near_field", "9.2.2.3, E.2");
        foreach (var done in assessments)
        {
            report.Chart($"outfall{done.Number}_plume", "E.2");
            report.Chart($"outfall{done.Number}_dilution", "E.2");
        }

        var modelled = Array.Find(assessments, done => done.Candidate.Modelled);
        report.Paragraph(
            modelled is null ? null
                : Chapters.LayersSection.Applies(report)
                    ? Say.Text(
                        "assessment.layered_method",
                        modelled.Water.Grid.Blocks.Min(frame => frame.CellSize),
                        section.Diffusivity,
                        section.Radius
                    )
                : Say.Text(
                    "assessment.model_method",
                    modelled.Water.Grid.Blocks.Min(frame => frame.CellSize),
                    section.Diffusivity,
                    section.Radius
                ),
            assessments.All(done => done.Candidate.Modelled) ? null : Say.Text("assessment.analytic_method", section.Diffusivity),
            Say.Text("assessment.envelopes")
        );
        report.Table("outfall_quality", "7.2.3");
        report.Paragraph(report.Rows("outfall_seasons").Count > 0 ? Say.Text("assessment.seasons") : null);
        report.Table("outfall_seasons", "7.2.2.2 c");
        foreach (var done in assessments)
        {
            foreach (var effect in done.Site.Outfall.Effects)
                foreach (var view in (string[])["", "_surface", "_bed"])
                    report.Map($"outfall{done.Number}/{effect.Id}_increment{view}", "7.2.3 b");
            report.Chart($"outfall{done.Number}_section", "9.2.2.4");
        }

        report.Paragraph(Say.Text("assessment.areas"));
        report.Table("outfall_areas", "7.2.4 a");
        report.Paragraph(
            report.Rows("outfall_receptors").Count > 0
                ? Say.Text("assessment.receptors", section.Negligible)
                : Say.Text("assessment.no_receptors")
        );
        report.Table(
            "outfall_receptors",
            "7.2.4 b",
            "outfall place pollutant unit background greatest_increment from_neighbours predicted site_limit complies"
        );
        report.Paragraph(report.Rows("eutrophication").Count > 0 ? Say.Text("assessment.eutrophication") : null);
        report.Table("eutrophication", "7.2.4 c");
        report.Gap(Say.Text("assessment.5.1.gap"));
        report.Open("5.2");
        report.Open("5.3");
    }

    public static void MixingZones(Draft report)
    {
        report.Chapter(Say.Text("assessment.6"));
        report.Section(Say.Text("assessment.6.1"));
        report.Paragraph(Say.Text("assessment.zone_method", report.Inputs.Study.Assessment.Margin));
        report.List(report.Assessments.Select(done => report.Conclude(ZoneResults.Headline(done))));
        report.Table("mixing_zones", "9.2.3", "name shape position area_km2 length_m width_m bearing_deg breadth_m");
        foreach (var done in report.Assessments)
        {
            if (done.Leading is { } effect)
                report.Map($"outfall{done.Number}/{effect.Id}_predicted", "9.2.3");
        }

        report.Paragraph(report.Rows("mixing_zone_overlay").Count > 0 ? Say.Text("assessment.overlay") : null);
        report.Table("mixing_zone_overlay", "9.1.1");
        report.Paragraph(Say.Text("assessment.radii"));
        report.Table("mixing_radii", "9.2.2.2, D");
        report.Section(Say.Text("assessment.6.2"));
        report.Paragraph(Say.Text("assessment.load_method"));
        report.Table(
            "allowable_loads",
            "9.3.3 a",
            "outfall pollutant unit effluent allowable_effluent load_t_a allowable_t_a limited_by complies"
        );
        report.Table("load_constraints", "9.3.2.1");
        report.Table("allowable_mixing_zones", "9.3.3 b", "name shape area_km2 length_m width_m bearing_deg breadth_m");
        foreach (var done in report.Assessments)
        {
            foreach (var effect in done.Site.Outfall.Effects)
                report.Map($"outfall{done.Number}/{effect.Id}_allowable_increment", "9.3.3 b");
        }

        report.Section(Say.Text("assessment.6.3"));
        report.List(report.Assessments.SelectMany(Totals));
        report.Gap(Say.Text("assessment.6.3.gap"));
    }

    /// <summary>§9.4.2: where the allowable load is the less, it is the one to apply for.</summary>
    public static IEnumerable<Core.Wording.Text> Totals(Assessment done) =>
        from pair in done.Site.Outfall.Effects.Zip(done.Allowances)
        where pair.Second.Length > 0
        let effect = pair.First
        let least = pair.Second[0]
        let most = done.Site.Outfall.Amount(effect, least.Strength)
        let design = done.Site.Outfall.Amount(effect, effect.Strength)
        select least.Strength < effect.Strength
            ? Say.Text("assessment.must_cut", done.Name, effect.Parameter.Name, most, design, least.Cause)
            : Say.Text("assessment.within", done.Name, effect.Parameter.Name, most, design, least.Cause);
}
