namespace GeoCapacity.Core.Allocation;

/// <summary>Finds whether any plan exists, and otherwise what stands in the way.</summary>
internal static class Feasibility
{
    private const int MostRounds = 60;

    /// <summary>Lets each group's bounds stretch at a cost. If any must, the bounds that then have a price are the conflict.</summary>
    public static Contradictory? Conflict(Limits limits)
    {
        int[] sources = [.. Enumerable.Range(0, limits.Count).Where(s => limits.Sources[s].Least > limits.Sources[s].Most)];
        using var program = new LinearProgram();
        foreach (var (source, s) in limits.Sources.Select((source, s) => (source, s)))
            program.Column(Math.Min(source.Least, source.Most), Math.Max(source.Least, source.Most), limits.Scales[s]);
        List<ElasticBound> bounds = [];
        foreach (var (g, group) in limits.Groups.Index())
        {
            foreach (var (sign, bound) in new[] { (-1.0, group.Least), (1.0, group.Most) }.Where(side => double.IsFinite(side.Item2)))
            {
                var size = bound > 0 ? bound : 1;
                var stretch = program.Column(0, double.PositiveInfinity, size);
                var row = program.Row([.. group.Members.Select(s => (s, sign)), (stretch, -1)], sign * bound, size);
                bounds.Add(new(g, row, stretch, size));
            }
        }

        var stretched =
            program.Maximise(bounds.Select(bound => (bound.Stretch, -1.0)))
            && bounds.Exists(bound => program[bound.Stretch] > 1e-10 * bound.Size);
        int[] groups = stretched ? [.. bounds.Where(bound => program.Price(bound.Row) > 0).Select(bound => bound.Group).Distinct()] : [];
        return sources.Length + groups.Length > 0 ? new(sources, groups) : null;
    }

    /// <summary>Low loads that meet every requirement, or failing that the loads with the least sum of shortfalls.</summary>
    public static double[] Nearest(Limits limits)
    {
        var floor = limits.PerSource(s => limits.Sources[s].Least);
        // The floor cannot be bettered unless more load would help a broken requirement.
        if (
            limits.HoldsGroups(floor, 1e-12)
            && limits.Passed(floor).All(each => Array.TrueForAll(limits.Requirements[each.Row].Responses, response => response >= 0))
        )
            return floor;
        using var program = new LoadProgram(limits);
        return program.TryMaximise(program.Total(-1)) ? program.Loads : LeastShortfall(limits);
    }

    /// <summary>
    /// The elastic program. Very many requirements may fail at once, so runs of them share one elastic column, which cutting planes
    /// hold above the run's summed shortfall. If the rounds run out, the best loads so far still give a reachable target.
    /// </summary>
    private static double[] LeastShortfall(Limits limits)
    {
        using var bounded = new LoadProgram(limits);
        var program = bounded.Program;
        var runs = limits.Rooms.Length <= Limits.Few ? Limits.Few : 32;
        var length = Math.Max(1, (limits.Rooms.Length + runs - 1) / runs);
        double[] sizes = [.. limits.Sizes.Chunk(length).Select(run => run.Sum())];
        int[] elastic = [.. sizes.Select(size => program.Column(0, double.PositiveInfinity, size))];
        var (best, least) = (Array.Empty<double>(), double.PositiveInfinity);
        for (var round = 0; round < MostRounds && program.Maximise(elastic.Select(column => (column, -1.0))); round++)
        {
            var loads = limits.PerSource(s => Math.Clamp(program[s], limits.Sources[s].Least, limits.Sources[s].Most));
            var (sum, cut) = (0.0, false);
            foreach (var run in limits.Passed(loads).GroupBy(each => each.Row / length))
            {
                var shortfall = run.Sum(each => each.Excess * limits.Sizes[each.Row]);
                sum += shortfall;
                if (shortfall <= program[elastic[run.Key]] + 1e-9 * sizes[run.Key])
                    continue;
                var responses = new double[limits.Count];
                foreach (var (row, _) in run)
                    for (var s = 0; s < responses.Length; s++)
                        responses[s] += limits.Requirements[row].Responses[s];
                program.Row([.. responses.Index(), (elastic[run.Key], -1)], run.Sum(each => limits.Rooms[each.Row]), sizes[run.Key]);
                cut = true;
            }

            if (sum < least)
                (best, least) = (loads, sum);
            if (!cut)
                break;
        }

        return double.IsFinite(least) ? best : throw new ArithmeticException("The allocation's elastic program found no solution.");
    }

    /// <summary>A bound of a group: its row of the program, the column by which it stretches, and its scale.</summary>
    private sealed record ElasticBound(int Group, int Row, int Stretch, double Size);
}
