using GeoCapacity.Domains.Flows;
using GeoCapacity.Hydro.Layers;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Reporting;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>What both reports say of the layered model (the guide, Appendix B) and of particles.</summary>
internal static class LayersSection
{
    public static void Layers(Draft report, SeasonTide season, WaterColumnSection section, string clause)
    {
        if (season.Tide.Layers is not { } means)
            return;
        report.Paragraph(
            Say.Text("report.layers.method", season.Plan.Mixing.Layers.Count, means.StepSeconds),
            section.Closure switch
            {
                Closure.KEpsilon => Say.Text("report.layers.closure", "k-ε"),
                Closure.Rng => Say.Text("report.layers.closure", "RNG k-ε"),
                _ => Say.Text("report.layers.constant", section.Viscosity, section.Diffusivity),
            },
            Say.Text("report.layers.stratification", season.Plan.Bay.Mean(season.Stratification), means.SaltDrift),
            report.Conclude(Say.Text("report.layers.judged", Judged(section)))
        );
        report.Map(LayerOutputs.Stratification, clause);
        report.Map(LayerOutputs.Salinity(means).Surface, clause);
        report.Map(LayerOutputs.AtSurface.Speed, clause);
        report.Map(LayerOutputs.AtBed.Speed, clause);
        report.Charts(LayerOutputs.Sections, clause);
    }

    public static void Particles(Draft report, string clause)
    {
        if (!report.Has(TransportOutputs.Times))
            return;
        report.Paragraph(Say.Text("report.particles"));
        report.Table(TransportOutputs.Times, clause);
        report.Locations(TransportOutputs.Tracks, clause, TransportOutputs.Tracks.Title, WaterOutputs.Sensitive);
        report.Charts(TransportOutputs.Remaining, clause);
    }

    private static Text Judged(WaterColumnSection section) =>
        section.JudgedBy switch
        {
            LayerView.Worst => Say.Text("judged.worst"),
            LayerView.Mean => Say.Text("judged.mean"),
            LayerView.Surface => Say.Text("judged.surface"),
            LayerView.Layer => Say.Text("judged.layer", section.JudgedLayer),
            _ => Say.Text("judged.bed"),
        };
}
