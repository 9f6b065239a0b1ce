namespace GeoCapacity.Hydro.Tides;

/// <summary>A run's length in half-hour intervals: a spin-up, then the cycle that is recorded and that transport repeats.</summary>
internal sealed record TideSchedule(int SpinUp, int Cycle)
{
    /// <summary>Seconds over which a flux is summed for transport, and between samples of the fields.</summary>
    public const int Interval = 1800;

    /// <summary>Seconds between samples at points.</summary>
    public const int Tick = 600;

    /// <summary>Intervals in a tidal day, the 25 hours over which a spring or neap mean is taken.</summary>
    public const int TidalDay = 50;

    /// <summary>Springs come every 13.7 days where the tide is diurnal, and every 14.8 where it is semidiurnal.</summary>
    public const double ShortestCycleDays = 13.6,
        LongestCycleDays = 15.6;

    public double CycleStart => (double)SpinUp * Interval;

    public double CycleSeconds => (double)Cycle * Interval;

    public double End => CycleStart + CycleSeconds;

    public static int Intervals(double days) => (int)Math.Round(days * 86400 / Interval);

    /// <summary>
    /// The spring–neap cycle whose last six hours at the boundary are most like the six before its start, so that it joins up
    /// when it is repeated. A record too short for one is used whole.
    /// </summary>
    /// <param name="available">How long the boundary's levels are known for (s).</param>
    public static TideSchedule SpringNeap(BoundaryValues sea, int spinUp, double available)
    {
        int shortest = Intervals(ShortestCycleDays),
            longest = (int)Math.Min(Intervals(LongestCycleDays), available / Interval - spinUp);
        if (longest <= shortest)
            return new(spinUp, longest);
        var levels = Enumerable.Range(0, spinUp + longest + 1).Select(k => sea.At((double)k * Interval).Mean).ToArray();
        double Mismatch(int cycle) =>
            Enumerable.Range(0, Math.Min(12, spinUp + 1)).Sum(back => Math.Pow(levels[spinUp + cycle - back] - levels[spinUp - back], 2));
        return new(spinUp, Enumerable.Range(shortest, longest - shortest + 1).MinBy(Mismatch));
    }
}
