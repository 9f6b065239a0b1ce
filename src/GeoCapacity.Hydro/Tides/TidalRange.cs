namespace GeoCapacity.Hydro.Tides;

/// <summary>The levels that a solver is prepared for: beds below <paramref name="Low"/> are taken never to dry.</summary>
internal readonly record struct TidalRange(double Low, double High)
{
    /// <summary>The boundary's range with room for the bay to amplify it.</summary>
    public static TidalRange Expected(BoundaryValues sea, double duration)
    {
        var (low, high) = AtBoundary(sea, duration);
        return new(1.5 * low - 0.3, 1.5 * high + 0.3);
    }

    public static TidalRange AtBoundary(BoundaryValues sea, double duration)
    {
        double low = 0, high = 0;
        for (var time = 0.0; time <= duration; time += Math.Min(1800, duration / 50))
        {
            var (lowest, _, highest) = sea.At(time);
            (low, high) = (Math.Min(low, lowest), Math.Max(high, highest));
        }

        return new(low, high);
    }

    public TidalRange Widened() => new(2 * Low - 0.5, 2 * High + 0.5);
}
