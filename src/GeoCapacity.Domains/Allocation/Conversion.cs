using System.Numerics.Tensors;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Land;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Allocation;

/// <summary>
/// From the form in which a load is counted to a form that has limits: target = ratio · concentration^exponent (the guide, §10.9).
/// It rises steadily, so a limit on the target is a limit on the concentration, and the allocation stays linear in the loads.
/// </summary>
/// <param name="Ratio">In the target's unit, for a concentration in mg/L.</param>
internal sealed record Conversion(Parameter Target, double Ratio, double Exponent)
{
    /// <summary>The forms to which a limit usually applies when loads are counted as totals.</summary>
    private static readonly Dictionary<string, string> Usual = new()
    {
        ["total_nitrogen"] = "inorganic_nitrogen",
        ["total_phosphorus"] = "reactive_phosphate",
        ["cod_cr"] = "cod_mn",
    };

    /// <summary>
    /// The forms by which a pollutant is judged: its target form if it names one, and its own unless that has no limit then.
    /// </summary>
    public static Conversion[] All(Parameter pollutant, Sources sources, Zoning zoning, Survey? survey, StudyInputs inputs)
    {
        var settings = inputs.SettingsOf(pollutant);
        bool Limited(string id) => zoning.Targets.Any(targets => targets.Parameters.Contains(id));
        bool Loaded(string id) => sources.Pollutants.Any(other => other.Id == id);
        var own = new Conversion(pollutant, 1 / pollutant.OneUnit().MilligramsPerLitre, 1);
        if (settings.Target is null)
        {
            if (settings.IsGiven(nameof(settings.Ratio)) || settings.IsGiven(nameof(settings.Exponent)))
                inputs.Findings.Error(settings.Place, Say.Text("conversion.no_target", settings.DottedName));
            else if (!Limited(pollutant.Id) && Usual.GetValueOrDefault(pollutant.Id) is { } usual && Limited(usual) && !Loaded(usual))
                inputs.Findings.Warn(
                    inputs.Study.Sources?.Place ?? inputs.Study.Inventory.Place,
                    Say.Text("conversion.suggested", pollutant.Name, Parameter.Named(usual).Name, pollutant.Id, usual)
                );
            return [own];
        }

        var (target, place) = (Parameter.Named(settings.Target), settings.PlaceOf(nameof(settings.Target)));
        var rivals = inputs.Pollutants.Values.Count(other => other.Target is { } name && Parameter.Named(name).Id == target.Id);
        if (Loaded(target.Id) || rivals > 1)
            throw new InputException(place, Say.Text("conversion.twice", target.Name));
        if (target.LimitKind != LimitKind.AtMost || !Limited(target.Id))
            throw new InputException(place, Say.Text("conversion.no_limit", settings.Target));
        inputs.Record.Assume($"{settings.DottedName}.exponent", settings.Exponent);
        var converted = new Conversion(
            target, settings.Ratio ?? Surveyed(survey, own, target, settings.Exponent, place), settings.Exponent
        );
        if (settings.Ratio is null)
            inputs.Record.Assume($"{settings.DottedName}.ratio", Math.Round(converted.Ratio, 4));
        return Limited(pollutant.Id) ? [own, converted] : [converted];
    }

    /// <summary>A concentration (mg/L) of the load's form as a value of the target, in the target's unit.</summary>
    public double ToTarget(double concentration) => Ratio * Math.Pow(Math.Max(concentration, 0), Exponent);

    /// <summary>The same for a whole field, in place.</summary>
    public void ToTarget(float[] field)
    {
        TensorPrimitives.Max<float>(field, 0, field);
        if (Exponent != 1)
            TensorPrimitives.Pow<float>(field, (float)Exponent, field);
        TensorPrimitives.Multiply<float>(field, (float)Ratio, field);
    }

    public double FromTarget(double value) => Math.Pow(Math.Max(value, 0) / Ratio, 1 / Exponent);

    /// <summary>The ratio of the sums over the stations that have both forms (§10.9 b).</summary>
    private static double Surveyed(Survey? survey, Conversion own, Parameter target, double exponent, Place? place)
    {
        var both = (survey?.Stations ?? [])
            .Where(station => station.Statistics.ContainsKey(own.Target.Id) && station.Statistics.ContainsKey(target.Id))
            .ToList();
        var ratio =
            both.Sum(station => station.Statistics[target.Id].Mean)
            / both.Sum(station => Math.Pow(own.FromTarget(station.Statistics[own.Target.Id].Mean), exponent));
        return double.IsFinite(ratio) && ratio > 0
            ? ratio
            : throw new InputException(place, Say.Text("conversion.no_ratio", own.Target.Name, target.Name));
    }
}
