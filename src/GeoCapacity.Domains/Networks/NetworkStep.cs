using System.Text.Json.Serialization;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Networks;

/// <summary>A pollutant's capacity (t/a) by both methods. Units are the reaches and then the lakes.</summary>
/// <param name="Number">Its place among the network's pollutants.</param>
/// <param name="BySections">Null without outfalls or control sections.</param>
internal sealed record NetworkCapacity(int Number, RiverPollutant Pollutant, PollutantYear Year, ControlSectionMethod? BySections)
{
    public Parameter Parameter => Pollutant.Parameter;

    public double ByOverall { get; } = Year.Units.Sum(unit => unit.With + unit.Against);

    /// <summary>The smaller of the two (the network standard, §8.1).</summary>
    public double Total => Math.Min(ByOverall, BySections?.Loads.Sum() ?? ByOverall);

    public double Overall(int unit) => Year.Units[unit].With + Year.Units[unit].Against;

    /// <summary>The total is shared among the units as the overall method shares its own.</summary>
    public double Approved(int unit) => ByOverall > 0 ? Overall(unit) * Total / ByOverall : 0;

    /// <summary>A control section's highest monthly mean (mg/L), under the merged outfalls' loads.</summary>
    public double Worst(int control, double[] loads) =>
        Year.Responses.Max(month => month[control][0] + loads.Select((load, s) => load * month[control][s + 1]).Sum());

    /// <summary>The control sections that today's loads take over their targets, however large the total capacity.</summary>
    public List<Site> Failing(RiverNetwork network)
    {
        var present = Array.ConvertAll(MergedOutfall.All(network, Number), outfall => outfall.Load);
        return [.. network.Controls.Where((_, c) => !(Worst(c, present) <= Pollutant.Controls[c]))];
    }

    /// <summary>What the control-section method cuts in a zone (t/a), or nothing if every section meets its target today.</summary>
    public double SectionCut(RiverNetwork network, string zone) =>
        BySections is null || Failing(network).Count == 0
            ? 0
            : MergedOutfall.All(network, Number).Zip(BySections.Loads)
                .Where(pair => network.Layer.Reaches[pair.First.Reach].River.Zone == zone)
                .Sum(pair => Math.Max(pair.First.Load - pair.Second, 0));
}

internal sealed record NetworkResult(RiverNetwork Network, NetworkYear Year, NetworkCapacity[] Capacities)
{
    /// <summary>A study can give the network no observations, so its model is never verified.</summary>
    public ModelStanding Standing =>
        new(
            StandingStatus.Unverified,
            Network.Section.Days < 365
                ? [Say.Text("network.unverified"), Say.Text("network.part_year", Network.Section.Days)]
                : [Say.Text("network.unverified")]
        );
}

/// <summary>Runs a river network's design year, and finds its capacity.</summary>
internal static class NetworkStep
{
    public static NetworkResult Run(RiverNetwork network, StudyInputs inputs, RunContext context)
    {
        var section = network.Section;
        var findings = inputs.Findings;
        string[] hashes = [.. section.Files.Prepend(section.Rivers!).SelectMany(file => inputs.Record.Hash(file.File))];
        var input = new YearInput(section, hashes, inputs.Crs, network.Pollutants, network);
        var year = context.Compute("network", Say.Text("step.network"), input).Value;
        var capacities = network.Pollutants.Zip(year.Pollutants).Select((pair, k) =>
            new NetworkCapacity(k, pair.First, pair.Second, ControlSectionMethod.Of(network, k, pair.Second, findings))
        ).ToArray();
        if (capacities.Any(capacity => capacity.BySections is null))
            findings.Warn(section.Place, Say.Text("network.one_method"));
        if (year.FastestFroude > 0.8)
            findings.Warn(section.Place, Say.Text("network.rapid"));
        foreach (var (r, reach) in network.Layer.Reaches.Index())
            if (year.Reaches[r].Volume < 0.01 * reach.Line.Length)
                findings.Warn(reach.River.Place, Say.Text("network.dry", reach.River.Name));
            else if (year.DaysAgainst[r] == section.Days && year.Reaches[r].Flow < -1e-3)
                findings.Note(reach.River.Place, Say.Text("network.drawn_against", reach.River.Name));
        return new(network, year, capacities);
    }

    /// <param name="Network">What the section's files, which have these hashes, were read into.</param>
    private sealed record YearInput(
        NetworkSection Section,
        string[] Hashes,
        Crs Crs,
        RiverPollutant[] Pollutants,
        [property: JsonIgnore] RiverNetwork Network
    ) : StepInput<NetworkYear>
    {
        public override NetworkYear Compute(StepJob job)
        {
            try
            {
                return NetworkYear.Of(Network, job.Report, job.Cancel);
            }
            catch (ArithmeticException)
            {
                throw new InputException(Section.Place, Say.Text("network.unstable"));
            }
        }
    }
}
