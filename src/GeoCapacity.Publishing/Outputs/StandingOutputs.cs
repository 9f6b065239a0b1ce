using GeoCapacity.Domains.Networks;
using GeoCapacity.Domains.Outfalls;
using GeoCapacity.Publishing.Products;

namespace GeoCapacity.Publishing.Outputs;

internal sealed record StandingRow(StandingStatus Status, Text? Reason);

/// <summary>Whether the models may be used to predict. <see cref="Publication"/> puts it beside each verdict that rests on them.</summary>
internal static class StandingOutputs
{
    public static readonly ResultLayer<StandingRow> Reasons = new("standing");

    /// <summary>After the verification, and before the first verdict.</summary>
    [Publishes(StudyStep.Transport, 9)]
    public static void Add(Publication to, ModelStanding? sea, OutfallResult? outfalls, NetworkResult? network)
    {
        var standing = sea ?? (outfalls is null ? network?.Standing : ModelStanding.WithoutModel);
        to.Summary["standing"] = to.Standing = standing ?? ModelStanding.WithoutModel;
        if (standing is null)
            return;
        to.Caution = standing.Caution;
        to.Add(Reasons, standing.Reasons.DefaultIfEmpty().Select(reason => new StandingRow(standing.Status, reason)));
        to.Headlines.Add(standing.Warning ?? Say.Text("headline.verified"));
        to.Headlines.AddRange(standing.Reasons.Select(reason => Say.Text("standing.reason", reason)));
    }

    /// <summary>Whether a headline is the warning or one of its reasons.</summary>
    public static bool IsCaution(Text headline) => IsDoubtful(headline) && headline.Key != "standing.beside";

    /// <summary>Whether a headline is part of the caution, or a verdict with the caveat beside it.</summary>
    public static bool IsDoubtful(Text headline) => headline.Key.StartsWith("standing.", StringComparison.Ordinal);
}
