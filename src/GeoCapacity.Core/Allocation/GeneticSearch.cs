using System.Numerics.Tensors;

namespace GeoCapacity.Core.Allocation;

/// <summary>
/// A genetic algorithm (the guide's E.1.2) with tournament selection, in which a child replaces the worst plan. A gene is a load, and
/// it changes only as far as the bounds, groups and requirements allow, so every individual is feasible. Of very many requirements
/// only the watched ones count here, and the linear program that follows enforces the rest.
/// </summary>
internal sealed class GeneticSearch
{
    private const int Population = 40,
        Births = 2500;

    private readonly Limits limits;
    private readonly PowerLaw law;
    private readonly Random random;
    private readonly double[][] columns;
    private readonly double[] rooms,
        tops;

    public GeneticSearch(Limits limits, PowerLaw law, Random random)
    {
        this.limits = limits;
        this.law = law;
        this.random = random;
        var rows = limits.Rooms.Length <= Limits.Few ? Enumerable.Range(0, limits.Rooms.Length) : limits.Watched;
        var groups = limits.Groups;
        rooms = [.. rows.Select(r => limits.Rooms[r]), .. groups.Select(group => group.Most), .. groups.Select(group => -group.Least)];
        columns = limits.PerSource<double[]>(s =>
            [
                .. rows.Select(r => (double)limits.Requirements[r].Responses[s]),
                .. groups.Select(group => group.Members.Contains(s) ? 1.0 : 0),
                .. groups.Select(group => group.Members.Contains(s) ? -1.0 : 0),
            ]
        );
        tops = limits.PerSource(s =>
            law.OfCuts ? Proportion.Load(limits.Sources[s], 1)
            : law.Rates[s] > 0 ? limits.Caps[s]
            : limits.Sources[s].Least
        );
    }

    /// <summary>The fittest descendant of some feasible plans.</summary>
    public double[] Evolve(IEnumerable<double[]> founders)
    {
        var population = founders.Select(Found).ToList();
        Individual Select() =>
            new[] { population[random.Next(population.Count)], population[random.Next(population.Count)] }.MaxBy(each => each.Gain)!;
        for (var birth = 0; birth < Births; birth++)
        {
            limits.Cancel.ThrowIfCancellationRequested();
            var child = Breed(Select(), Select());
            // Copies would crowd out the variety that crossover lives on.
            if (population.Find(each => Alike(each, child)) is { } rival)
            {
                if (rival.Gain >= child.Gain)
                    continue;
                population.Remove(rival);
            }

            population.Add(child);
            if (population.Count > Population)
                population.Remove(population.MinBy(each => each.Gain)!);
        }

        return population.MaxBy(each => each.Gain)!.Loads;
    }

    /// <summary>Where the best plan is a vertex, plans that shut and spare the same sources are copies, whatever lies between.</summary>
    private bool Alike(Individual one, Individual other)
    {
        if (law.IsConvex)
            return Math.Abs(one.Gain - other.Gain) <= 1e-9 * Math.Abs(other.Gain);
        for (var s = 0; s < tops.Length; s++)
            if (Side(one, s) != Side(other, s))
                return false;
        return true;
    }

    private int Side(Individual plan, int s) =>
        plan.Loads[s] >= tops[s] ? 1
        : plan.Loads[s] <= limits.Sources[s].Least ? -1
        : 0;

    private Individual Found(double[] loads)
    {
        var slack = (double[])rooms.Clone();
        for (var s = 0; s < loads.Length; s++)
            TensorPrimitives.MultiplyAdd<double>(columns[s], -loads[s], slack, slack);
        return new(loads, slack, law.Gain(loads));
    }

    private Individual Breed(Individual mother, Individual father)
    {
        // A blend of two feasible plans is feasible, and is the only move left within a group whose sum is fixed.
        var blend = random.Next(4) == 0 ? random.NextDouble() : 0;
        double[] loads = [.. mother.Loads.Zip(father.Loads, Mix)],
            slack = [.. mother.Slack.Zip(father.Slack, Mix)];
        double Mix(double hers, double his) => hers == his ? hers : hers + blend * (his - hers);
        var genes = limits.PerSource(s => s);
        random.Shuffle(genes);
        var crossed = genes[..random.Next(genes.Length / 2 + 1)];
        foreach (var s in crossed.OrderBy(s => father.Loads[s] > loads[s]))
            Move(loads, slack, s, father.Loads[s]);
        foreach (var s in genes.TakeLast(random.Next(1, 4)))
            Move(
                loads,
                slack,
                s,
                loads[s] - (loads[s] - limits.Sources[s].Least) * (random.Next(2) == 0 ? 1 : Math.Pow(random.NextDouble(), 3))
            );
        // The room set free goes first to the sources that were not just cut.
        foreach (var s in genes.Where(s => loads[s] < tops[s]))
            Move(loads, slack, s, tops[s]);
        return new(loads, slack, law.Gain(loads));
    }

    private void Move(double[] loads, double[] slack, int s, double goal)
    {
        var (change, column) = (goal - loads[s], columns[s]);
        for (var r = 0; r < column.Length && change != 0; r++)
            if (change * column[r] > Math.Max(slack[r], 0))
                change = Math.Max(slack[r], 0) / column[r];
        if (change == 0)
            return;
        loads[s] = change == goal - loads[s] ? goal : loads[s] + change;
        TensorPrimitives.MultiplyAdd<double>(column, -change, slack, slack);
    }

    private sealed record Individual(double[] Loads, double[] Slack, double Gain);
}
