namespace GeoCapacity;

/// <summary>How far a piece of work has got, from 0 to 1.</summary>
/// <param name="Reused">Whether its result was in the cache.</param>
public sealed record Progress(Text Work, double Share, bool Reused = false);
