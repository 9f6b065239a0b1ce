namespace GeoCapacity.Publishing.Reporting;

/// <summary>Cuts a chart's series down to as many as can be told apart.</summary>
internal static class Ranking
{
    public const int MostSectors = 7;

    /// <summary>Largest first, with those after the first <paramref name="most"/> added together.</summary>
    public static List<(Text Name, double[] Values)> Largest(IEnumerable<(string Name, double[] Values)> all, int most)
    {
        var ranked = all.OrderByDescending(item => item.Values.Sum())
            .Select(item => (item.Name.Length > 0 ? Text.Verbatim(item.Name) : Say.Text("blank.sector"), item.Values))
            .ToList();
        if (ranked.Count <= most + 1)
            return ranked;
        var rest = ranked[most..].Select(item => item.Values).Aggregate((sum, next) => [.. sum.Zip(next, (a, b) => a + b)]);
        return [.. ranked[..most], (Say.Text("report.sources.others", ranked.Count - most), rest)];
    }
}
