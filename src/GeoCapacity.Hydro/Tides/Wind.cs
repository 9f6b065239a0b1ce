namespace GeoCapacity.Hydro.Tides;

/// <summary>The wind 10 m above the sea, as the velocity (m/s) of the air.</summary>
internal readonly record struct Wind(double East, double North)
{
    private const double AirDensity = 1.2,
        WaterDensity = 1025;

    /// <param name="bearing">Where it blows from, in degrees clockwise from north.</param>
    public static Wind From(double bearing, double speed) =>
        new(-speed * double.SinPi(bearing / 180), -speed * double.CosPi(bearing / 180));

    public Wind Scaled(double factor) => new(factor * East, factor * North);

    /// <summary>
    /// Its stress on the water, over the water's density (m²/s²), with Wu's (1982) drag coefficient (0.8 + 0.065·U)·10⁻³.
    /// </summary>
    public (double East, double North) Stress()
    {
        var speed = double.Hypot(East, North);
        var factor = AirDensity / WaterDensity * (0.8 + 0.065 * speed) * 1e-3 * speed;
        return (factor * East, factor * North);
    }
}
