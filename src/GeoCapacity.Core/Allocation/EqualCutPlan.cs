namespace GeoCapacity.Core.Allocation;

/// <summary>
/// Every source keeps the same fraction f of its present load, within its bounds. The members of a group that would fall short of
/// its Least, or pass its Most, keep instead the common fraction that just meets that bound. If no f is feasible so, the plan has
/// the greatest f up to 1 that every source can keep at least, with the least load added to it.
/// </summary>
internal static class EqualCutPlan
{
    public static Outcome Solve(Limits limits)
    {
        var sources = WithinGroups(limits);
        var corners = Proportion.Corners(sources);
        double[] Loads(double f) => [.. sources.Select(source => Proportion.Load(source, f))];
        var fraction = corners[^1];
        var limiting = -1;
        var price = 0.0;
        // Responses may be negative, so bisection could miss the greatest f. Each broken requirement is followed down until it holds.
        while (limits.Passed(Loads(fraction)).DefaultIfEmpty((Row: -1, Excess: 0)).MaxBy(each => each.Excess).Row is var row and >= 0)
        {
            var corner = Array.FindLastIndex(corners, f =>
                f < fraction && limits.Use(row, Loads(f)) <= limits.Rooms[row] + 1e-12 * limits.Sizes[row]
            );
            if (corner < 0)
                return NearlyEqual(limits);
            var (low, use) = (corners[corner], limits.Use(row, Loads(corners[corner])));
            var high = Math.Min(fraction, corners[corner + 1]);
            price = (high - low) / (limits.Use(row, Loads(high)) - use);
            var next = low + Math.Max(0, limits.Rooms[row] - use) * price;
            (fraction, limiting) = (Math.Min(next, Math.BitDecrement(fraction)), row);
        }

        if (fraction >= Proportion.Endless)
            return new Unbounded([
                .. Enumerable.Range(0, limits.Count).Where(s => sources[s].Present > 0 && double.IsInfinity(sources[s].Most)),
            ]);
        // Where nothing had to give way, every f beyond the last corner is the same plan, and 1 says best that nothing was cut.
        if (limiting < 0 && sources.All(source => Proportion.Load(source, fraction) >= source.Present))
            fraction = Math.Max(fraction, 1);
        var loads = Loads(fraction);
        return limits.HoldsGroups(loads) ? limits.Confirm(loads, fraction, r => r == limiting ? price : 0) : NearlyEqual(limits);
    }

    /// <summary>Turns the groups' bounds into bounds on their members, the most pressing group first.</summary>
    private static Discharger[] WithinGroups(Limits limits)
    {
        var sources = (Discharger[])limits.Sources.Clone();
        Discharger[] Of(GroupBound group) => [.. group.Members.Select(s => sources[s])];
        var open = limits.Groups.Where(group => group.Least > 0).ToList();
        while (open.MaxBy(group => Proportion.Fraction(Of(group), group.Least)) is { } group)
        {
            foreach (var (s, load) in group.Members.Zip(Proportion.Share(Of(group), group.Least)))
                sources[s] = sources[s] with { Least = load };
            open.Remove(group);
        }

        open = [.. limits.Groups.Where(group => double.IsFinite(group.Most))];
        while (open.MinBy(group => Proportion.Fraction(Of(group), group.Most)) is { } group)
        {
            foreach (var (s, load) in group.Members.Zip(Proportion.Share(Of(group), group.Most)))
                sources[s] = sources[s] with { Most = load };
            open.Remove(group);
        }

        return sources;
    }

    private static Allocated NearlyEqual(Limits limits)
    {
        using var plan = new LoadProgram(limits);
        var fraction = plan.Program.Column(0, 1, 1);
        foreach (var (s, source) in limits.Sources.Index())
            plan.Program.Row([(fraction, Math.Min(source.Present, source.Most)), (s, -1)], 0, limits.Scales[s]);
        plan.Maximise([(fraction, 1)]);
        var (score, prices) = (plan.Program[fraction], plan.Prices());
        plan.Prefer(plan.Total(-1));
        return limits.Confirm(SharedOutfalls.Even(limits, plan.Loads, _ => 0), score, prices);
    }
}
