namespace GeoCapacity.Standards.Verification;

/// <summary>
/// How a model stands against one tolerance, over every event that it applies to: it passes only if all are within it. With no
/// <paramref name="Limit"/> the standard asks for judgement, and the figure is evidence for it.
/// </summary>
/// <param name="Clause">A.4.2 is the guide's, and C.4.3 the outfall guideline's.</param>
internal sealed record Tolerance(string Clause, Text Quantity, string Unit, double? Limit, double[] Errors)
{
    public double? Mean => Errors.Length > 0 ? Errors.Average(Math.Abs) : null;

    public double? Worst => Limit is not null && Errors.Length > 0 ? Errors.MaxBy(Math.Abs) : null;

    public double? WithinPercent => Worst is null ? null : 100.0 * Errors.Count(error => Math.Abs(error) <= Limit) / Errors.Length;

    /// <summary>Null where it cannot be decided by a number.</summary>
    public bool? Passed => Worst is { } worst ? Math.Abs(worst) <= Limit : null;
}
