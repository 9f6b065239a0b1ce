namespace GeoCapacity.Core.Allocation;

/// <summary>
/// The water cannot tell apart sources with the same responses, and a linear program would shut one and spare another. Where the
/// objective cannot tell them apart either, they share their sum in proportion, as far as group bounds allow.
/// </summary>
internal static class SharedOutfalls
{
    /// <param name="kind">Equal for sources between which load can move without changing the score.</param>
    public static double[] Even<T>(Limits limits, double[] plan, Func<int, T> kind)
    {
        var loads = (double[])plan.Clone();
        var alike = Split(Enumerable.Range(0, limits.Count), kind);
        foreach (var responses in limits.Requirements.Select(requirement => requirement.Responses))
            if (alike.Exists(set => Differ(set, responses)))
                alike = [.. alike.SelectMany(set => Split(set, s => responses[s]))];
        foreach (var set in alike)
        {
            Share(limits, loads, set);
            // A group's bound may have stopped that, but it cannot object to a trade among its own members.
            foreach (var fellows in Split(set, s => string.Concat(limits.Groups.Select(group => group.Members.Contains(s) ? '1' : '0'))))
                Share(limits, loads, fellows);
        }

        return loads;
    }

    private static List<int[]> Split<T>(IEnumerable<int> sources, Func<int, T> key) =>
        [.. sources.GroupBy(key).Select(set => set.ToArray()).Where(set => set.Length > 1)];

    private static bool Differ(int[] set, float[] responses)
    {
        foreach (var s in set)
            if (responses[s] != responses[set[0]])
                return true;
        return false;
    }

    private static void Share(Limits limits, double[] loads, int[] set)
    {
        var shares = Proportion.Share([.. set.Select(s => limits.Sources[s])], set.Sum(s => loads[s]));
        var moves = set.Index().ToDictionary(each => each.Item, each => shares[each.Index] - loads[each.Item]);
        var step = 1.0;
        foreach (var (members, least, most) in limits.Groups)
        {
            var sum = members.Sum(s => loads[s]);
            var change = members.Sum(moves.GetValueOrDefault);
            if (Math.Abs(change) > 1e-12 * sum)
                step = Math.Min(step, Math.Max(0, ((change > 0 ? most : least) - sum) / change));
        }

        foreach (var (i, s) in set.Index())
            loads[s] = step == 1 ? shares[i] : loads[s] + step * moves[s];
    }
}
