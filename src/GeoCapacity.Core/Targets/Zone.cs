namespace GeoCapacity.Core.Targets;

/// <summary>An area with requirements of its own: a function zone, or a sensitive area laid over them.</summary>
internal sealed record Zone(string Name, Geometry Area, bool Sensitive)
{
    /// <summary>The name of the zoning layer that it belongs to.</summary>
    public string Layer { get; init; } = "";

    /// <summary>A sensitive area in which no mixing zone may lie (the outfall guideline, §3.5).</summary>
    public bool Important { get; init; }
}

/// <summary>The limits of the final goal, or of a stage on the way to it (the guide, §9.3), by parameter.</summary>
/// <param name="Stage">Null for the final goal.</param>
/// <param name="ByZone">In the order of the zones.</param>
/// <param name="Elsewhere">What holds where no zone sets a limit. With none there either, the water must be no worse than today.</param>
internal sealed record TargetSet(
    string? Stage,
    IReadOnlyList<IReadOnlyDictionary<string, Limit>> ByZone,
    IReadOnlyDictionary<string, Limit> Elsewhere
)
{
    /// <summary>For a stage, the goal that it leads to, which it can only relax.</summary>
    public TargetSet? Final { get; init; }

    public IEnumerable<string> Parameters => Final?.Parameters ?? ByZone.Append(Elsewhere).SelectMany(limits => limits.Keys).Distinct();

    /// <summary>The loosest that the limit can be where these zones overlap. Null where today's quality is the target.</summary>
    public Limit? Where(int[] zones, string parameter) => Staged(zones, parameter)?.Loosest;

    /// <summary>The same, with the final limit that holds wherever the water keeps it today.</summary>
    public StagedLimit? Staged(int[] zones, string parameter) =>
        (Final ?? this).Written(zones, parameter) is { } final ? new(final, final.Loosened(Written(zones, parameter) ?? final)) : null;

    /// <summary>The strictest of the zones' own.</summary>
    public Limit? Written(int[] zones, string parameter)
    {
        var limits = zones.Where(zone => ByZone[zone].ContainsKey(parameter)).Select(zone => ByZone[zone][parameter]).ToList();
        return limits.Count > 0 ? limits.Aggregate((a, b) => a.Stricter(b))
            : Elsewhere.TryGetValue(parameter, out var limit) ? limit
            : null;
    }
}
