namespace GeoCapacity.Core.Interpolation;

/// <summary>A measured value, and the detour to it from each cell (null to go by the straight line).</summary>
internal sealed record Reading(Coordinate Position, int Cell, double Value, float[]? Detours);

/// <summary>The readings that count at a point, by their places in the list, and whether it lies outside their hull.</summary>
internal readonly record struct Estimate(List<(int Reading, double Weight)> Weights, bool Extrapolated)
{
    /// <summary>Of the readings' own values.</summary>
    public double Value { get; init; }

    /// <summary>The same mean of other values that were measured at the same stations.</summary>
    public double Of(Func<int, double> value) => Weights.Sum(one => one.Weight * value(one.Reading)) / Weights.Sum(one => one.Weight);
}

/// <summary>How well each station is predicted from the others. Both are NaN with fewer than two stations.</summary>
internal sealed record LeaveOneOutError(double RootMeanSquare, double Bias);

/// <summary>
/// Inverse distance weighting, Z = Σ(Zᵢ/dᵢᵖ) / Σ(1/dᵢᵖ) (the guide, eq. 9-1). With <paramref name="ConvexHull"/>, stations are added
/// nearest first until their hull holds the point, three at least; outside the hull of them all, the nearest three serve. Without
/// it, every station counts. A station hidden behind land is passed over unless it is nearer than all that are not.
/// </summary>
internal sealed record InverseDistance(double Power, bool ConvexHull)
{
    /// <summary>A station is hidden when the way round to it adds this share to the straight line.</summary>
    public const double HidingDetour = 0.5;

    private const int Fewest = 3;

    public Estimate At(Coordinate point, int cell, IReadOnlyList<Reading> readings)
    {
        var near = new List<Near>(readings.Count);
        foreach (var reading in readings)
        {
            double x = reading.Position.X - point.X,
                y = reading.Position.Y - point.Y,
                straight = Math.Sqrt(x * x + y * y);
            var detour = reading.Detours?[cell] ?? 0;
            near.Add(new(straight + detour, x, y, near.Count, detour > HidingDetour * straight));
        }

        near.Sort((a, b) => a.Distance.CompareTo(b.Distance));
        Estimate Weighted(List<(int, double)> weights, bool outside) =>
            new(weights, outside) { Value = new Estimate(weights, outside).Of(k => readings[k].Value) };
        if (near[0].Distance < 1e-6)
            return Weighted([.. near.Where(station => station.Distance < 1e-6).Select(station => (station.Reading, 1.0))], false);
        var firstSeen = near.Find(station => !station.Hidden) is { Distance: > 0 } seen ? seen.Distance : double.PositiveInfinity;
        near.RemoveAll(station => station.Hidden && station.Distance > firstSeen);

        var enclosing = Enclosing(near);
        var count = ConvexHull ? Math.Min(near.Count, Math.Max(Fewest, enclosing)) : near.Count;
        // Stations as near as the last one chosen come too, so that the order of a table's rows never matters.
        while (count < near.Count && near[count].Distance - near[count - 1].Distance < 1e-9)
            count++;
        var weights = near[..count].ConvertAll(station => (station.Reading, Math.Pow(near[0].Distance / station.Distance, Power)));
        return Weighted(weights, enclosing == 0);
    }

    public LeaveOneOutError CrossValidate(IReadOnlyList<Reading> readings)
    {
        if (readings.Count < 2)
            return new(double.NaN, double.NaN);
        var errors = readings
            .Select((left, k) => At(left.Position, left.Cell, [.. readings.Where((_, other) => other != k)]).Value - left.Value)
            .ToList();
        return new(Math.Sqrt(errors.Average(error => error * error)), errors.Average());
    }

    /// <summary>How many of the first stations it takes for their hull to hold the point, or 0 if all of them do not.</summary>
    private static int Enclosing(List<Near> near)
    {
        // The point is outside the hull for as long as the stations fit in less than a half turn around it.
        double clockwise = 0,
            anticlockwise = 0;
        for (var k = 1; k < near.Count; k++)
        {
            var angle = Math.Atan2(near[0].X * near[k].Y - near[0].Y * near[k].X, near[0].X * near[k].X + near[0].Y * near[k].Y);
            (clockwise, anticlockwise) = (Math.Min(clockwise, angle), Math.Max(anticlockwise, angle));
            if (anticlockwise - clockwise >= Math.PI - 1e-12)
                return k + 1;
        }

        return 0;
    }

    private readonly record struct Near(double Distance, double X, double Y, int Reading, bool Hidden);
}
