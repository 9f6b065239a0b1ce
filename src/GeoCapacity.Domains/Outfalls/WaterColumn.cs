using GeoCapacity.Domains.Flows;
using GeoCapacity.Hydro.Plumes;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>The sea that a plume rises through: a measured profile, or else water of one temperature and salinity.</summary>
internal sealed record WaterColumn(WaterProfile Profile, bool Measured)
{
    public static WaterColumn Of(Screening site, Season? season, Surroundings around)
    {
        var inputs = around.Inputs;
        var section = site.Outfall.Section;
        var sea = inputs.Study.Assessment;
        if ((section.Profile is { } file ? WaterProfile.Read(inputs.Files.Table(file), inputs.Findings) : season?.Profile) is { } profile)
        {
            profile.RequireDepth(site.Depth - section.PortHeight);
            return new(profile, true);
        }

        double Value(double? given, string id, double usual, string unit)
        {
            var value = given ?? Math.Round(around.Backgrounds.At(site.Position, Parameter.Named(id))?.Value ?? usual, 1);
            if (given is null)
                inputs.Record.Assume($"assessment.sea_{id} ({section.Name})", value, unit);
            return value;
        }

        inputs.Findings.Note(section.Place, Say.Text("outfall.no_profile", section.Name));
        AmbientRow row = new(
            0,
            Value(sea.SeaTemperature, "temperature", SeaSection.UsualTemperature, "°C"),
            Value(sea.SeaSalinity, "salinity", SeaSection.UsualSalinity, "PSU")
        );
        return new(new(section.Place!, [row], site.Depth, HasCurrent: false), false);
    }

    public AmbientProfile At(TidalState state, double depth) => Profile.Under(depth, state.East, state.North);
}
