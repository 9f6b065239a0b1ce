using GeoCapacity.Domains.Loads;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Allocation;

/// <summary>The sources and pollutants that a bound or a cut names. A source must fit every list that is given.</summary>
internal sealed record Choice(int[] Sources, string[] Pollutants)
{
    public static Choice Of(SourceChoice section, Sources sources, Findings findings)
    {
        var errors = findings.Count(finding => finding.Severity == Severity.Error);
        var named = section.Sources.Select(name => sources.IndexOf(name, section.PlaceOf(nameof(section.Sources)), findings)).ToList();
        Predicate<Source> In(string[] names, string property, Func<Source, string> field)
        {
            var known = sources.All.Select(field).Where(name => name.Length > 0).Distinct().ToList();
            foreach (var name in names.Except(known))
                findings.Error(section.PlaceOf(property), Say.Text("choice.unknown", name, Setting.Snake(property), Text.Few(known)));
            return source => names.Length == 0 || names.Contains(field(source));
        }

        var inSector = In(section.Sectors, nameof(section.Sectors), source => source.Sector);
        var inDistrict = In(section.Districts, nameof(section.Districts), source => source.District);
        int[] chosen =
        [
            .. Enumerable
                .Range(0, sources.All.Count)
                .Where(s => (named.Count == 0 || named.Contains(s)) && inSector(sources.All[s]) && inDistrict(sources.All[s])),
        ];
        if (chosen.Length == 0 && errors == findings.Count(finding => finding.Severity == Severity.Error))
            findings.Error(section.Place, Say.Text("choice.empty", section.DottedName));
        return new(chosen, PollutantsOf(section.Pollutants, section.PlaceOf(nameof(section.Pollutants)), sources, findings));
    }

    /// <summary>The ids of the named pollutants, or of all if none is named.</summary>
    public static string[] PollutantsOf(string[] names, Place? place, Sources sources, Findings findings)
    {
        string[] known = [.. sources.Pollutants.Select(pollutant => pollutant.Id)];
        foreach (var name in names.Where(name => !known.Contains(Parameter.Named(name).Id)))
            findings.Error(place, Say.Text("choice.unknown", name, "pollutants", Text.Few(known)));
        return names.Length == 0 ? known : [.. known.Intersect(names.Select(name => Parameter.Named(name).Id))];
    }
}
