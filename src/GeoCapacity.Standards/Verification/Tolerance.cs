namespace GeoCapacity.Standards.Verification;

/// <summary>
/// How a model stands against one tolerance, over every event that it applies to: it passes only if all are within it, unless it is
/// <see cref="General"/>. With no <paramref name="Limit"/> the standard asks for judgement, and the figure is evidence for it.
/// </summary>
/// <param name="Clause">A.4.2 is the guide's, and C.4.3 the outfall guideline's.</param>
internal sealed record Tolerance(string Clause, Text Quantity, string Unit, double? Limit, double[] Errors)
{
    /// <summary>The standard puts no number on "generally" (一般). We ask it of this share (%) of the events, and of their mean.</summary>
    public const double Generally = 80;

    /// <summary>Whether the standard asks only that errors be generally within the limit.</summary>
    public bool General { get; init; }

    public double? Mean => Errors.Length > 0 ? Errors.Average(Math.Abs) : null;

    public double? Worst => Limit is not null && Errors.Length > 0 ? Errors.MaxBy(Math.Abs) : null;

    public double? WithinPercent => Worst is null ? null : 100.0 * Errors.Count(error => Math.Abs(error) <= Limit) / Errors.Length;

    /// <summary>Null where it cannot be decided by a number.</summary>
    public bool? Passed => Worst is { } worst ? Math.Abs(worst) <= Limit || IsGenerallyMet(Generally) : null;

    /// <summary>Whether it would pass if "generally" meant this share (%).</summary>
    public bool IsGenerallyMet(double share) => General && WithinPercent >= share && Mean <= Limit;
}
