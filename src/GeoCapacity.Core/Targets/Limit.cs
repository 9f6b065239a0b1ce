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
}
