namespace GeoCapacity.Core.Targets;

/// <summary>What a parameter must keep to: a ceiling for a pollutant, a floor for oxygen, both for pH.</summary>
/// <param name="StrictlyAbove">The floor itself fails, as GB 3097 has it for oxygen.</param>
internal readonly record struct Limit(double? Lower, double? Upper, bool StrictlyAbove = false)
{
    public static Limit AtMost(double value) => new(null, value);

    public static Limit AtLeast(double value) => new(value, null);

    /// <summary>Sums and means of values that lie on a limit may pass it by rounding, which is forgiven.</summary>
    public bool IsMetBy(double value) =>
        !(value > Upper * (1 + 1e-9)) && !(StrictlyAbove ? value <= Lower * (1 + 1e-9) : value < Lower * (1 - 1e-9));

    /// <summary>How far a value is inside the limit; negative outside it.</summary>
    public double Margin(double value) => Math.Min((Upper - value) ?? double.PositiveInfinity, (value - Lower) ?? double.PositiveInfinity);

    /// <summary>The stricter of two, end by end (就高不就低, the guide's §9.3).</summary>
    public Limit Stricter(Limit other)
    {
        var floor = Lower is null || other.Lower > Lower || (other.Lower == Lower && other.StrictlyAbove) ? other : this;
        return new(floor.Lower, Upper is null || other.Upper < Upper ? other.Upper : Upper, floor.StrictlyAbove);
    }

    /// <summary>This one, with each end moved to the other's where that is looser.</summary>
    public Limit Loosened(Limit other) =>
        new(
            other.Lower < Lower ? other.Lower : Lower,
            other.Upper > Upper ? other.Upper : Upper,
            other.Lower < Lower ? other.StrictlyAbove : StrictlyAbove
        );
}

/// <summary>A final limit, and how far a stage may relax it (the guide, §9.3). For the final goal the two are the same.</summary>
internal readonly record struct StagedLimit(Limit Final, Limit Loosest)
{
    /// <summary>A stage relaxes only water that fails, and never beyond today's value.</summary>
    public Limit For(double today) =>
        Final.IsMetBy(today) ? Final
        : Loosest.IsMetBy(today) ? Final.Loosened(new(today, today))
        : Loosest;
}
