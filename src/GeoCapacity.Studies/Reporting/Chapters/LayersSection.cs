using GeoCapacity.Core.Wording;
using GeoCapacity.Hydro.Layers;

namespace GeoCapacity.Studies.Reporting.Chapters;

/// <summary>What both reports say of the layered model (the guide, Appendix B) and of particles.</summary>
internal static class LayersSection
{
    public static bool Applies(Draft report) => report.Summary["layers"] is not null;

    public static void Layers(Draft report, string clause)
    {
        if (report.Summary["layers"] is not { } figures)
            return;
        var section = report.Inputs.Study.WaterColumn;
        report.Paragraph(
            Say.Text("report.layers.method", (int)figures["count"]!, Draft.Value(figures["time_step"])),
            section.Closure switch
            {
                Closure.KEpsilon => Say.Text("report.layers.closure", "k-ε"),
                Closure.Rng => Say.Text("report.layers.closure", "RNG k-ε"),
                _ => Say.Text("report.layers.constant", section.Viscosity, section.Diffusivity),
            },
            Say.Text("report.layers.stratification", Draft.Value(figures["stratification"]), Draft.Value(figures["salinity_drift"])),
            report.Conclude(Say.Text("report.layers.judged", Judged(section)))
        );
        foreach (
            var map in (string[])["stratification", "salinity_surface", "current_residual_surface_speed", "current_residual_bed_speed"]
        )
            report.Map(map, clause);
        report.Chart("vertical_section", clause);
    }

    public static void Particles(Draft report, string clause)
    {
        if (report.Rows("particle_times").Count == 0)
            return;
        report.Paragraph(Say.Text("report.particles"));
        report.Table("particle_times", clause);
        report.Locations("particle_tracks", clause, Say.Text("layer.particle_tracks"), "sensitive_areas");
        report.Chart("release", clause);
    }

    private static Text Judged(StudyFiles.WaterColumnSection section) =>
        section.JudgedBy switch
        {
            LayerView.Worst => Say.Text("judged.worst"),
            LayerView.Mean => Say.Text("judged.mean"),
            LayerView.Surface => Say.Text("judged.surface"),
            LayerView.Layer => Say.Text("judged.layer", section.JudgedLayer),
            _ => Say.Text("judged.bed"),
        };
}
