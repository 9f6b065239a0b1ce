using GeoCapacity.Core.Targets;
using GeoCapacity.Standards.Inland;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Networks;

/// <summary>A limit of GB 3838 from a class as the user wrote it.</summary>
internal static class SurfaceTarget
{
    /// <summary>The parameter of a name. One who meant COD(Mn) by "COD" would get a limit three times too lax, and so is told.</summary>
    public static Parameter Named(string name, Place? place, Findings findings)
    {
        if (Parameter.IsBareCod(name))
            findings.Warn(place, Say.Text("network.which_cod", name));
        return Parameter.Inland(name);
    }

    public static Limit Of(SurfaceStandard standard, string grade, Parameter parameter, bool lake, Place? place) =>
        standard.Of(
            parameter,
            SurfaceStandard.Parse(grade) ?? throw new InputException(place, Say.Text("network.bad_class", grade)),
            lake
        ) ?? throw new InputException(place, Say.Text("network.no_limit", parameter.Id));
}
