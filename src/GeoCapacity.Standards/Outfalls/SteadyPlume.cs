namespace GeoCapacity.Standards.Outfalls;

/// <summary>
/// The steady far field of a point source in a straight, uniform current, mixed over the depth (the outfall guideline, C.3). At the bank
/// it is C.14, and with a far bank C.15; off the bank it is C.16. Those two are restored from HJ/T 2.3-93, eqs 30 and 31, which keep one
/// reflection from each bank. All reflections are kept here, so that no mass is lost once the plume spans the channel.
/// </summary>
/// <param name="Load">What the outfall discharges.</param>
/// <param name="Depth">m.</param>
/// <param name="Speed">m/s, above 0.</param>
/// <param name="LateralMixing">D_y, in m²/s.</param>
/// <param name="Decay">1/s.</param>
/// <param name="BankDistance">m from the outfall to the near bank: 0 on it, and infinite in the open sea.</param>
/// <param name="Width">m from the near bank to the far one, or null for none.</param>
internal sealed record SteadyPlume(
    Load Load,
    double Depth,
    double Speed,
    double LateralMixing,
    double Decay = 0,
    double BankDistance = 0,
    double? Width = null
)
{
    /// <summary>The standard deviation (m) across the current, without banks, at a distance downstream.</summary>
    public double Spread(double x) => Math.Sqrt(2 * LateralMixing * x / Speed);

    /// <summary>Whether a distance across the current is between the banks.</summary>
    public bool IsInWater(double y) => y >= -BankDistance && !(y > Width - BankDistance);

    /// <summary>What it adds to the background. That is nothing upstream and on land.</summary>
    /// <param name="x">m downstream of the outfall.</param>
    /// <param name="y">m across the current from the outfall, positive away from the near bank.</param>
    public Concentration Increment(double x, double y) =>
        new(x > 0 && IsInWater(y) ? Load.GramsPerSecond / (Depth * Speed) * Math.Exp(-Decay * x / Speed) * Share(Spread(x), y) : 0);

    /// <summary>The share of the load that passes through a metre of width.</summary>
    private double Share(double spread, double y)
    {
        double Bell(double distance) => Math.Exp(-distance * distance / (2 * spread * spread)) / (spread * Math.Sqrt(2 * Math.PI));
        double WithNearBank(double shift) => Bell(y + shift) + Bell(y + 2 * BankDistance + shift);
        if (Width is not { } width)
            return WithNearBank(0);
        // At a spread of two widths it is even to 1 part in 10⁸, and until then eight reflections each way are as exact.
        return spread > 2 * width ? 1 / width : Enumerable.Range(-8, 17).Sum(k => WithNearBank(2 * k * width));
    }
}
