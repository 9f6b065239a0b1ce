namespace GeoCapacity.Hydro.Networks;

/// <summary>The shape of a cross-section, as bands in each of which its width grows evenly with depth.</summary>
internal sealed record Channel(Channel.Band[] Bands)
{
    /// <param name="sideSlope">Across, for each unit up.</param>
    public static Channel Trapezoid(double bottom, double sideSlope) =>
        new([new(0, 0, bottom, 2 * sideSlope, bottom, 2 * double.Hypot(1, sideSlope))]);

    /// <summary>From points across the river in their order. Walls rise from its two ends.</summary>
    public static Channel Surveyed(IReadOnlyList<(double Offset, double Level)> points)
    {
        var bed = points.Min(point => point.Level);
        var bands = new List<Band>();
        var area = 0.0;
        foreach (var level in points.Select(point => point.Level).Distinct().Order())
        {
            double width = 0, widening = 0, perimeter = Math.Max(level - points[0].Level, 0) + Math.Max(level - points[^1].Level, 0);
            double lengthening = (level >= points[0].Level ? 1 : 0) + (level >= points[^1].Level ? 1 : 0);
            foreach (var (a, b) in points.Zip(points.Skip(1)))
            {
                var low = Math.Min(a.Level, b.Level);
                var rise = Math.Abs(a.Level - b.Level);
                var run = Math.Abs(a.Offset - b.Offset);
                var wet =
                    level < low ? 0
                    : level >= Math.Max(a.Level, b.Level) ? 1
                    : (level - low) / rise;
                (width, perimeter) = (width + wet * run, perimeter + wet * double.Hypot(run, rise));
                if (level >= low && wet < 1)
                    (widening, lengthening) = (widening + run / rise, lengthening + double.Hypot(run, rise) / rise);
            }

            if (bands.Count > 0)
                area = new Channel([.. bands]).At(level - bed).Area;
            bands.Add(new(level - bed, area, width, widening, perimeter, lengthening));
        }

        return new([.. bands]);
    }

    public (double Area, double Width, double Perimeter) At(double depth)
    {
        if (depth <= 0)
            return default;
        var k = Bands.Length - 1;
        while (Bands[k].Depth > depth)
            k--;
        ref var band = ref Bands[k];
        var rise = depth - band.Depth;
        return (
            band.Area + rise * (band.Width + rise * band.Widening / 2),
            band.Width + rise * band.Widening,
            band.Perimeter + rise * band.Lengthening
        );
    }

    /// <summary>What holds at a band's floor, and how width and wetted perimeter grow above it.</summary>
    internal readonly record struct Band(double Depth, double Area, double Width, double Widening, double Perimeter, double Lengthening);
}
