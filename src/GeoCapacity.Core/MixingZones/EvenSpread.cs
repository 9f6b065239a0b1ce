namespace GeoCapacity.Core.MixingZones;

/// <summary>
/// Chooses positions that each stand for a like share of the water: first those furthest apart, then by Lloyd's iteration each moved
/// to the candidate nearest the middle of its share. Ties go to the earlier candidate.
/// </summary>
internal static class EvenSpread
{
    private const int Rounds = 20;

    /// <summary>All the candidates, if they are too few.</summary>
    /// <param name="kept">Candidates that are chosen already, and stay.</param>
    /// <param name="penalty">What to add to a candidate's distance from the middle, m.</param>
    public static List<Coordinate> Choose(List<Coordinate> candidates, int count, List<Coordinate> kept, Func<Coordinate, double> penalty)
    {
        if (candidates.Count <= count)
            return candidates;
        var pool = Thinned(candidates, count, penalty).Union(kept).ToList();
        var chosen = kept.ToList();
        while (chosen.Count < count)
            chosen.Add(chosen.Count == 0 ? pool[0] : pool.MaxBy(point => chosen.Min(point.Distance))!);
        var penalties = pool.ToDictionary(point => point, penalty);
        for (var round = 0; round < Rounds; round++)
        {
            var shares = pool.ToLookup(point => chosen.MinBy(point.Distance)!);
            for (var k = kept.Count; k < count; k++)
            {
                var share = shares[chosen[k]];
                var middle = new Coordinate(share.Average(point => point.X), share.Average(point => point.Y));
                chosen[k] = share.MinBy(point => point.Distance(middle) + penalties[point])!;
            }
        }

        return chosen;
    }

    /// <summary>One in each square of a lattice, so that the small cells of a nest do not draw the stations to them.</summary>
    private static List<Coordinate> Thinned(List<Coordinate> candidates, int count, Func<Coordinate, double> penalty)
    {
        var box = new Envelope(candidates);
        for (var side = box.MaxExtent / 32; ; side /= 2)
        {
            var squares = candidates
                .GroupBy(point => (Math.Floor((point.X - box.MinX) / side), Math.Floor((point.Y - box.MinY) / side)))
                .ToList();
            if (squares.Count >= Math.Min(candidates.Count, 4 * count))
                return squares.ConvertAll(square => square.MinBy(penalty)!);
        }
    }
}
