namespace GeoCapacity.Standards.Verification;

/// <summary>A high (<paramref name="Sign"/> +1) or a low (−1).</summary>
internal readonly record struct Turn(double Hour, double Value, int Sign);

/// <summary>A tidal record, and the events in it that tolerances apply to.</summary>
internal sealed record Curve(double[] Hours, double[] Values)
{
    /// <summary>A rise or fall of less than this share of the whole range is a stand of a mixed tide, or noise, and no turn.</summary>
    private const double LeastSwing = 0.1;

    /// <summary>Events further apart than this (h) are not the same event, and readings further apart have a gap between them.</summary>
    private const double Window = 3;

    public double Range => Values.Max() - Values.Min();

    public List<Turn> Turns()
    {
        var (turns, least) = (new List<Turn>(), LeastSwing * Range);
        int high = 0,
            low = 0,
            seeking = 0;
        for (var k = 1; k < Values.Length; k++)
        {
            (high, low) = (Values[k] > Values[high] ? k : high, Values[k] < Values[low] ? k : low);
            var sign =
                seeking >= 0 && Values[high] - Values[k] > least ? 1
                : seeking <= 0 && Values[k] - Values[low] > least ? -1
                : 0;
            if (sign == 0)
                continue;
            // The first has no known swing before it.
            if (seeking != 0 && Refined(sign > 0 ? high : low, sign) is { } turn)
                turns.Add(turn);
            (seeking, high, low) = (-sign, k, k);
        }

        return turns;
    }

    /// <summary>This curve's highest or lowest point near another's turn.</summary>
    public Turn Near(Turn other)
    {
        var k = Enumerable.Range(0, Hours.Length).Where(k => Math.Abs(Hours[k] - other.Hour) <= Window).MaxBy(k => other.Sign * Values[k]);
        return Refined(k, other.Sign) ?? new(Hours[k], Values[k], other.Sign);
    }

    /// <summary>When it passes zero, and which way.</summary>
    public List<(double Hour, int Sign)> Crossings() =>
        [
            .. Enumerable
                .Range(1, Values.Length - 1)
                .Where(k => Values[k - 1] < 0 != Values[k] < 0 && Hours[k] - Hours[k - 1] <= Window)
                .Select(k => (double.Lerp(Hours[k - 1], Hours[k], Values[k - 1] / (Values[k - 1] - Values[k])), Values[k] < 0 ? -1 : 1)),
        ];

    public static double Correlation(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        double meanA = a.Average(),
            meanB = b.Average();
        return a.Zip(b, (x, y) => (x - meanA) * (y - meanB)).Sum()
            / Math.Sqrt(a.Sum(x => (x - meanA) * (x - meanA)) * b.Sum(y => (y - meanB) * (y - meanB)));
    }

    /// <summary>The top of the parabola through a reading and its neighbours. Null at an end or a gap, or if it is no turn.</summary>
    private Turn? Refined(int k, int sign)
    {
        if (k == 0 || k == Values.Length - 1 || Hours[k + 1] - Hours[k - 1] > 2 * Window)
            return null;
        double before = (Values[k] - Values[k - 1]) / (Hours[k] - Hours[k - 1]),
            after = (Values[k + 1] - Values[k]) / (Hours[k + 1] - Hours[k]);
        if (sign * before < 0 || sign * after > 0 || before == after)
            return null;
        var bend = (after - before) / (Hours[k + 1] - Hours[k - 1]);
        var slope = before + bend * (Hours[k] - Hours[k - 1]);
        return new(Hours[k] - slope / (2 * bend), Values[k] - slope * slope / (4 * bend), sign);
    }
}
