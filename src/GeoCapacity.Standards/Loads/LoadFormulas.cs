namespace GeoCapacity.Standards.Loads;

/// <summary>
/// The guide's Appendix C, in its own units. Shares are fractions. Its formulas are lost from our copy, and are restored from their lists
/// of symbols; <c>docs/land.md</c> says how surely.
/// </summary>
internal static class LoadFormulas
{
    /// <summary>Table C.2, in kg a person a year, by parameter.</summary>
    public static readonly IReadOnlyDictionary<string, double> CrewLoads = new Dictionary<string, double>
    {
        ["cod_cr"] = 5.84,
        ["bod5"] = 3.39,
        ["total_nitrogen"] = 0.584,
        ["total_phosphorus"] = 0.146,
    };

    /// <summary>The ranges of C.2.2.1, for use where nothing is measured: shares of the cargo, and oil in mg/L.</summary>
    public static readonly (double Least, double Most) BallastShare = (0.02, 0.05),
        BallastOil = (1000, 3000),
        WashingShare = (0.01, 0.03),
        WashingOil = (3000, 6000),
        BilgeOil = (2000, 20000);

    /// <summary>Table C.1: deadweight (t), and bilge water (t a day a ship).</summary>
    private static readonly (double Deadweight, double Water)[] Bilge =
    [
        (500, 0.14),
        (1000, 0.27),
        (3000, 0.81),
        (7000, 1.96),
        (15000, 4.20),
        (25000, 7.00),
    ];

    /// <summary>C.1: the mean of the samples times the mean flow.</summary>
    public static Load RiverFlux(IEnumerable<Concentration> samples, Flow mean) =>
        mean * new Concentration(samples.Average(sample => sample.MilligramsPerLitre));

    /// <summary>C.2, in kg, from a coefficient in kg/t and the product in t.</summary>
    public static double IndustryGenerated(double coefficient, double product) => coefficient * product;

    /// <summary>The running rate of C.3, from kWh a year, kW and hours a year.</summary>
    public static double RunningRate(double electricity, double power, double hours) => electricity / (power * hours);

    /// <summary>C.3.</summary>
    public static double IndustryDischarged(double generated, double removal, double running, double reuse) =>
        generated * (1 - removal * running) * (1 - reuse);

    /// <summary>C.4, in L a person a day, from 10⁴ m³ a year and 10⁴ people.</summary>
    public static double WaterUse(double volume, double users) => 1000 * volume / (365 * users);

    /// <summary>C.5.</summary>
    public static double SewageConcentration(double atPlants, double atOutfalls) => (atPlants + atOutfalls) / 2;

    /// <summary>C.6, in 10⁴ m³ a year, from L a person a day and 10⁴ people. By C.8 all of it is discharged.</summary>
    public static double UrbanSewage(double sewageShare, double waterUse, double residents) =>
        365 * sewageShare * waterUse * residents / 1000;

    /// <summary>C.7, in t a year, from 10⁴ m³ a year and mg/L.</summary>
    public static double UrbanGenerated(double sewage, double concentration) => sewage * concentration / 100;

    /// <summary>C.9.</summary>
    public static double UrbanDischarged(double generated, double removed) => generated - removed;

    /// <summary>
    /// C.10 in m³ a year from L a person a day, and C.11 in kg a year from g a person a day. Sewage has one flush coefficient.
    /// </summary>
    public static double RuralGenerated(double peopleInHousehold, Toilets households, double flush, double septic, double dry) =>
        0.365
        * peopleInHousehold
        * (
            (households.ToWater + households.ToOwnDevice) * flush
            + households.Septic * septic
            + (households.Composted + households.Pumped + households.Other) * dry
        );

    /// <summary>
    /// C.12 to C.15: what is generated is shared among destinations by households, and each removes its part. Sewage loses none.
    /// </summary>
    public static double RuralDischarged(
        double generated,
        double households,
        IEnumerable<(double Households, double Removal)> destinations
    ) => destinations.Sum(destination => generated * destination.Households / households * (1 - destination.Removal));

    /// <summary>One crop of C.16, in t a year, from 亩 and kg a 亩 a year.</summary>
    public static double FarmlandLoss(double area, double fertiliser, double lossRate) => 1e-3 * area * fertiliser * lossRate;

    /// <summary>One animal of C.17 or C.18, in t a year, from kg a head.</summary>
    public static double Livestock(double head, double coefficient) => 1e-3 * head * coefficient;

    /// <summary>C.20, in m a year, from the runoff in m³ a year and the areas of lakes and of the catchment in km².</summary>
    public static double HydraulicLoad(double runoff, double lakes, double catchment) =>
        runoff / (1e6 * (lakes + 0.001 * Math.Pow(catchment, 1.185)));

    /// <summary>C.19: what is retained, over what reaches the sea.</summary>
    public static double Retention(double a, double b, double hydraulicLoad) => a * Math.Pow(hydraulicLoad, b);

    /// <summary>C.21.</summary>
    public static double ReachingSea(double discharged, double retention) => discharged / (1 + retention);

    /// <summary>One species of C.22 or C.23, in t a year.</summary>
    public static double Mariculture(double harvest, double stocking, double coefficient) => (harvest - stocking) * coefficient;

    /// <summary>C.24, in t a year, from t of water a year and mg/L.</summary>
    public static double Oil(double water, double concentration) => 1e-6 * water * concentration;

    /// <summary>Table C.1, by straight lines within each of its rows. Null for a ship larger than it has.</summary>
    public static double? BilgeWater(double deadweight) =>
        deadweight > Bilge[^1].Deadweight
            ? null
            : MathNet
                .Numerics.Interpolate.Linear(Bilge.Select(row => row.Deadweight), Bilge.Select(row => row.Water))
                .Interpolate(Math.Max(deadweight, Bilge[0].Deadweight));

    /// <summary>C.25, in kg a year.</summary>
    public static double CrewSewage(double crew, double coefficient, double treated) => crew * coefficient * (1 - treated);
}

/// <summary>A village's households by what becomes of their night soil, in the order of C.10.</summary>
internal sealed record Toilets(double Composted, double Pumped, double ToWater, double ToOwnDevice, double Septic, double Other)
{
    public double All => Composted + Pumped + ToWater + ToOwnDevice + Septic + Other;
}
