using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Observations;
using GeoCapacity.Hydro.Layers;
using GeoCapacity.Hydro.Plumes;

namespace GeoCapacity.Domains.Flows;

/// <summary>What a study says of the water's layers, as the solver takes it.</summary>
internal static class LayerSetting
{
    public static Layering Judged(StudyKeys study)
    {
        var section = study.WaterColumn;
        if (section.JudgedBy == LayerView.Layer != section.JudgedLayer is not null)
            throw new InputException(section.PlaceOf(nameof(section.JudgedBy)), Say.Text("layers.which"));
        var chosen = Index(study, section.JudgedLayer, section.PlaceOf(nameof(section.JudgedLayer)));
        return new(study.Layers, study.Layers == 1 ? default : section.JudgedBy, chosen ?? 0);
    }

    /// <summary>The layer of the series and the animation, from 0; null for the mean current and the judged concentration.</summary>
    public static int? Shown(StudyKeys study) => Index(study, study.Output.Layer, study.Output.PlaceOf(nameof(OutputSection.Layer)));

    /// <summary>Null for a depth-averaged study.</summary>
    public static LayerCase? Of(StudyInputs inputs, Season season)
    {
        var (study, _, _, record, _) = inputs;
        var section = study.WaterColumn;
        var sea = study.Get<SeaSection>();
        if (study.Layers == 1)
            return null;
        if (study.Layers == 2)
            throw new InputException(study.PlaceOf(nameof(study.Layers)), Say.Text("layers.two"));
        if (
            section.Closure == Closure.Constant
            && !(section.IsGiven(nameof(section.Viscosity)) && section.IsGiven(nameof(section.Diffusivity)))
        )
            throw new InputException(section.PlaceOf(nameof(section.Closure)), Say.Text("layers.constant"));
        record.Use(section);
        record.Use(sea, nameof(sea.HeatExchange));
        double Chosen(double? given, string key, double usual, string unit)
        {
            if (given is null)
                record.Assume(season.Section?.Profile is null ? key : $"{key} ({season.Section.Name})", usual, unit);
            return given ?? usual;
        }

        if (season.Profile is null)
            inputs.Findings.Note(study.PlaceOf(nameof(study.Layers)), Say.Text("layers.no_profile"));
        var rows = season.Profile?.Rows
            ??
            [
                new(
                    0,
                    Chosen(sea.SeaTemperature, "assessment.sea_temperature", SeaSection.UsualTemperature, "°C"),
                    Chosen(sea.SeaSalinity, "assessment.sea_salinity", SeaSection.UsualSalinity, "PSU")
                ),
            ];
        if (rows.Any(row => row.Temperature < 0))
            throw new InputException(season.Profile?.Place ?? sea.Place, Say.Text("layers.freezing"));
        return new(study.Layers, new AmbientProfile(rows, rows[^1].Depth))
        {
            Closure = section.Closure,
            Viscosity = section.Viscosity,
            Diffusivity = section.Diffusivity,
            Surface = (
                sea.SurfaceLoss,
                Chosen(section.EquilibriumTemperature, "water_column.equilibrium_temperature", rows[0].Temperature, "°C")
            ),
            Rivers = (
                Chosen(section.SourceTemperature, "water_column.source_temperature", rows[0].Temperature, "°C"),
                section.SourceSalinity
            ),
        };
    }

    private static int? Index(StudyKeys study, int? number, Place? place) =>
        number > study.Layers ? throw new InputException(place, Say.Text("layers.beyond", number, study.Layers))
        : study.Layers == 1 ? null
        : number - 1;
}
