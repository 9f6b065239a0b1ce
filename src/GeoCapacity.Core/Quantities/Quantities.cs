namespace GeoCapacity;

/// <summary>Mass in a volume of water. One mg/L is one g/m³.</summary>
public readonly record struct Concentration(double MilligramsPerLitre)
{
    public static Concentration operator -(Concentration a, Concentration b) => new(a.MilligramsPerLitre - b.MilligramsPerLitre);

    public static Mass operator *(Concentration concentration, Volume volume) =>
        new(concentration.MilligramsPerLitre * volume.CubicMetres / 1e6);
}

/// <summary>Of water.</summary>
public readonly record struct Volume(double CubicMetres);

/// <summary>An amount held in the water, such as a static capacity. It is not a <see cref="Load"/>.</summary>
public readonly record struct Mass(double Tonnes);

/// <summary>Water passing in a unit of time.</summary>
public readonly record struct Flow(double CubicMetresPerSecond)
{
    public static Load operator *(Flow flow, Concentration concentration) =>
        new(flow.CubicMetresPerSecond * concentration.MilligramsPerLitre);
}

/// <summary>Mass discharged in a unit of time. A year has 365 days, as in the guide's C.1.</summary>
public readonly record struct Load(double GramsPerSecond)
{
    private const double TonnesPerYearInGramPerSecond = 31.536;

    public double TonnesPerYear => GramsPerSecond * TonnesPerYearInGramPerSecond;

    public static Load FromTonnesPerYear(double tonnes) => new(tonnes / TonnesPerYearInGramPerSecond);
}
