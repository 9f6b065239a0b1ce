using GeoCapacity.Core.Allocation;

namespace GeoCapacity.Domains.Networks;

/// <summary>
/// The greatest total load at which every control section meets its target in every month (the network standard, §6.2.1.1).
/// </summary>
/// <param name="Loads">By merged outfall (t/a).</param>
internal sealed record ControlSectionMethod(double[] Loads)
{
    /// <summary>Null without outfalls or control sections.</summary>
    public static ControlSectionMethod? Of(RiverNetwork network, int number, PollutantYear year, Findings findings)
    {
        var (outfalls, pollutant) = (MergedOutfall.All(network, number), network.Pollutants[number]);
        if (outfalls.Length == 0 || network.Controls.Length == 0)
            return null;
        var sources = Array.ConvertAll(outfalls, outfall => new Discharger(outfall.Load, 0, network.Section.MostMultiple * outfall.Load));
        var requirements = new List<Requirement>();
        foreach (var (c, site) in network.Controls.Index())
        {
            var target = pollutant.Controls[c];
            if (year.Responses.Any(month => month[c][0] > target * 1.001))
                findings.Warn(site.Place, Say.Text("network.no_room", site.Name, pollutant.Parameter.Name));
            // Where there is no room, the faintest trace of dispersion would otherwise shut an outfall far downstream.
            requirements.AddRange(
                year.Responses.Select(month => new Requirement(
                    [.. sources.Select((source, s) => month[c][s + 1] * source.Most < 1e-5 * target ? 0 : (float)month[c][s + 1])],
                    Math.Max(target - month[c][0], 0)
                ))
            );
        }

        var loads = ((Allocated)Allocator.Solve(new(sources, [.. requirements], []), new GreatestTotal())).Loads;
        if (sources.Where((source, s) => loads[s] >= source.Most * (1 - 1e-6)).Count() is > 0 and var capped)
            findings.Note(
                network.Section.Place,
                Say.Text("network.capped", capped, pollutant.Parameter.Name, network.Section.MostMultiple)
            );
        return new(loads);
    }
}
