using System.Security.Cryptography;
using System.Text;
using GeoCapacity.Domains.Loads;

namespace GeoCapacity.Domains.Allocation;

/// <summary>A short name for a plan's loads, by which a record of coordination says what was discussed.</summary>
internal static class PlanVersion
{
    /// <summary>By the plans' names. Loads count to three digits, so that a solver's rounding seldom makes a new version.</summary>
    public static Dictionary<string, string> All(IReadOnlyList<Source> sources, Plan[] plans) =>
        plans
            .Where(plan => !plan.IsToday)
            .GroupBy(plan => plan.Proposal.Name)
            .ToDictionary(
                same => same.Key,
                same =>
                {
                    var lines = same.SelectMany(plan =>
                        sources.Zip(plan.Loads, (source, load) =>
                            FormattableString.Invariant($"{plan.Model.Pollutant.Id} {source.Id} {Math.Abs(Math.Round(load, 6)):E2}")
                        )
                    );
                    // The letter keeps a spreadsheet from taking it for a number.
                    return "v"
                        + Convert.ToHexStringLower(
                            SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines.Order(StringComparer.Ordinal))))
                        )[..6];
                }
            );
}
