namespace GeoCapacity.Core.Allocation;

/// <summary>
/// The least Gini coefficient at no less total than equal cuts give, then the greatest total at that coefficient. Gini × total is a
/// sum over all pairs of parties, too many for the simplex method, but it is linear once their order by load per weight is known.
/// So an interior-point search over all pairs finds the order, and linear programs within it find the plan (Dinkelbach's iteration).
/// </summary>
internal static class FairPlan
{
    // Tilts the search among equally fair plans towards the greatest total.
    private const double Tilt = 1e-5;

    public static Outcome Solve(Limits limits, Fairness fairness)
    {
        var cuts = EqualCutPlan.Solve(limits);
        if (cuts is not Allocated equal)
            return cuts;
        limits.Admit(equal.Loads);
        var least = equal.Loads.Sum();
        if (least <= 0)
        {
            // Discharging nothing is perfectly even, and of no use.
            var greatest = PowerPlan.GreatestTotal(limits);
            if (greatest is not Allocated most)
                return greatest;
            if (most.Score <= 0)
                return limits.Confirm(most.Loads, 0, _ => 0);
            least = 0.01 * most.Score;
        }

        var weight = fairness.Weights.Sum();
        var due = fairness with { Weights = [.. fairness.Weights.Select(each => each * least / weight)] };
        var guide = Search(limits, due, least);
        using var plan = new LoadProgram(limits);
        var floor = plan.Program.Row(plan.Total(-1), -least * (1 - 1e-12), least);
        var inequality = Ordered(plan.Program, due, guide);
        var gini = Of(due, guide);
        for (var round = 0; round < 20; round++)
        {
            plan.Maximise(inequality.Concat(plan.Total(gini)));
            (var last, gini) = (gini, Of(due, plan.Loads));
            if (Math.Abs(gini - last) < 1e-13)
                break;
        }

        var prices = plan.Prices();
        var total = plan.Loads.Sum();
        var pressed = plan.Program.Price(floor) > 0;
        plan.Prefer(plan.Total(1));
        var loads = SharedOutfalls.Even(limits, plan.Settle(), s => fairness.Party[s]);
        // More room where equal cuts bind also raises the total to be reached, and may as well worsen the coefficient.
        return (Outcome?)limits.Unlimited(loads)
            ?? limits.Confirm(loads, Of(due, loads), r => pressed && equal.ShadowPrices[r] > 0 ? double.NaN : prices(r) / total);
    }

    private static double Of(Fairness fairness, double[] loads) => Gini.Of(ByParty(fairness, loads), fairness.Weights);

    private static double[] ByParty(Fairness fairness, double[] loads)
    {
        var sums = new double[fairness.Weights.Length];
        foreach (var (s, party) in fairness.Party.Index())
            sums[party] += loads[s];
        return sums;
    }

    /// <summary>
    /// Each party's share of the weight before it in an order, less the share after it: its load's factor in Gini × total.
    /// </summary>
    private static double[] Ranks(double[] weights, IEnumerable<int> order)
    {
        var ranks = new double[weights.Length];
        var total = weights.Sum();
        var before = 0.0;
        foreach (var party in order)
        {
            ranks[party] = (2 * before + weights[party] - total) / total;
            before += weights[party];
        }

        return ranks;
    }

    private static double[] Search(Limits limits, Fairness due, double least)
    {
        var parts = limits.PerSource(s => new LoadPart(s, limits.Sources[s].Least, limits.Caps[s]));
        GroupBound[] groups = [.. limits.Groups, new(limits.PerSource(s => s), least, double.PositiveInfinity)];
        // |d| = 2·max(d, 0) − d. The penalties are the first term, and the second sums to the ranks in the parties' own order.
        var ranks = Ranks(due.Weights, Enumerable.Range(0, due.Weights.Length));
        void Derivatives(double[] loads, double[] slopes, double[] _)
        {
            var gini = Of(due, loads);
            for (var s = 0; s < loads.Length; s++)
                slopes[s] = ranks[due.Party[s]] + gini + Tilt;
        }

        return InteriorPoint.Solve(() => new(limits, parts, groups, due), Derivatives, least).Loads;
    }

    /// <summary>Holds the parties to the guide's order, and gives the terms of −Gini × total within it.</summary>
    private static List<(int Column, double Factor)> Ordered(LinearProgram program, Fairness due, double[] guide)
    {
        var (sums, weights) = (ByParty(due, guide), due.Weights);
        int[] order = [.. Enumerable.Range(0, weights.Length).OrderBy(party => sums[party] / weights[party])];
        var members = Enumerable.Range(0, guide.Length).ToLookup(s => due.Party[s]);
        var ranks = Ranks(weights, order);
        var terms = due.Party.Select((party, s) => (s, -ranks[party])).ToList();
        var total = weights.Sum();
        foreach (var (low, high) in order.Zip(order.Skip(1)))
        {
            // The guide is inexact, so its order may be just out of reach. It can be broken, at more than that could ever gain.
            var breach = program.Column(0, double.PositiveInfinity, 1);
            program.Row(
                [.. members[low].Select(s => (s, 1 / weights[low])), .. members[high].Select(s => (s, -1 / weights[high])), (breach, -1)],
                0,
                1
            );
            terms.Add((breach, -2 * total));
        }

        return terms;
    }
}
