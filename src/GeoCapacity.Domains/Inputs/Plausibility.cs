using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Inputs;

/// <summary>
/// What nature and industry can give. The bounds are ours and no standard's. They lie far past anything usual, so that what passes them is
/// most likely a wrong unit or a code for "no data". That is warned of; what cannot be at all is refused.
/// </summary>
internal static class Plausibility
{
    /// <summary>Few straits have a faster tidal current (m/s).</summary>
    public const double FastCurrent = 3;

    /// <summary>More than the Amazon in flood (m³/s), and several times any river's silt (t/a).</summary>
    private const double ImpossibleFlow = 5e5, ImpossibleLoad = 1e10;

    /// <summary>Only the greatest rivers carry as much of anything but silt (t/a).</summary>
    private const double HugeLoad = 1e6;

    /// <summary>The strongest effluent, as a multiple of the foulest open water.</summary>
    private const double Undiluted = 100;

    /// <summary>The most that open water holds, in each parameter's own unit.</summary>
    private static readonly Dictionary<string, double> InOpenWater = new (string Ids, double Most)[]
    {
        ("inorganic_nitrogen total_nitrogen ammonia nitrate nitrite nitrate_nitrite petroleum salinity", 50),
        ("reactive_phosphate total_phosphorus", 10),
        ("cod_mn bod5", 200),
        ("cod_cr chlorophyll_a", 1000),
        ("dissolved_oxygen", 30),
        ("temperature", 45),
        ("copper zinc lead nickel total_chromium chromium_vi arsenic", 2),
        ("mercury cadmium", 0.1),
    }.SelectMany(row => row.Ids.Split(' ').Select(id => (id, row.Most))).ToDictionary();

    /// <summary>A value in the sea, a river or a lake. Sediments and organisms, which have units of their own, are not judged.</summary>
    public static void CheckWater(Parameter parameter, double value, Place? place, Findings findings)
    {
        if (InOpenWater.TryGetValue(parameter.Id, out var most) && value > most && parameter.Unit == Parameter.Named(parameter.Id).Unit)
            findings.Warn(place, Say.Text("implausible.concentration", parameter.Name, value, parameter.Unit, most));
    }

    public static void CheckCurrent(double speed, Place? place, Findings findings)
    {
        if (speed > FastCurrent)
            findings.Warn(place, Say.Text("implausible.current", speed));
    }

    public static void CheckFlow(string source, Flow flow, Place? place, Findings findings)
    {
        if (flow.CubicMetresPerSecond > ImpossibleFlow)
            findings.Error(place, Say.Text("impossible.flow", source, flow.CubicMetresPerSecond));
    }

    /// <param name="flow">That carries it; zero if none is given.</param>
    public static void CheckLoad(string source, Parameter pollutant, Load load, Flow flow, Place? place, Findings findings)
    {
        var strength = flow.CubicMetresPerSecond > 0 ? load.GramsPerSecond / flow.CubicMetresPerSecond : 0;
        if (load.TonnesPerYear > ImpossibleLoad)
            findings.Error(place, Say.Text("impossible.load", source, pollutant.Name, load.TonnesPerYear));
        else if (strength > Undiluted * InOpenWater.GetValueOrDefault(pollutant.Id, 1e4) * pollutant.OneUnit().MilligramsPerLitre)
            findings.Warn(place, Say.Text("implausible.strength", source, pollutant.Name, load.TonnesPerYear, strength));
        else if (load.TonnesPerYear > HugeLoad && pollutant.Id != "suspended_solids")
            findings.Warn(place, Say.Text("implausible.load", source, pollutant.Name, load.TonnesPerYear));
    }
}
