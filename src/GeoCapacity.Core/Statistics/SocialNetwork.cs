namespace GeoCapacity.Core.Statistics;

/// <summary>People or bodies, and which of them deal with each other. Ties have no direction. Each measure is from 0 to 1.</summary>
internal sealed class SocialNetwork
{
    private readonly int[][] neighbours;

    public SocialNetwork(int count, IEnumerable<(int A, int B)> ties)
    {
        Ties = [.. ties.Where(tie => tie.A != tie.B).Select(tie => (Math.Min(tie.A, tie.B), Math.Max(tie.A, tie.B))).Distinct()];
        var ends = Ties.Concat(Ties.Select(tie => (A: tie.B, B: tie.A))).ToLookup(tie => tie.A, tie => tie.B);
        neighbours = [.. Enumerable.Range(0, count).Select(member => ends[member].ToArray())];
        (Betweenness, Closeness) = (new double[count], new double[count]);
        for (var member = 0; member < count; member++)
            SearchFrom(member);
    }

    public (int A, int B)[] Ties { get; }

    /// <summary>The share of the possible ties that exist.</summary>
    public double Density => 2.0 * Ties.Length / neighbours.Length / Others;

    /// <summary>The share of the shortest paths between others that pass through each member.</summary>
    public double[] Betweenness { get; }

    /// <summary>
    /// The inverse of the mean distance to those whom a member can reach, times the share that they are (Wasserman and Faust).
    /// </summary>
    public double[] Closeness { get; }

    private int Others => Math.Max(neighbours.Length - 1, 1);

    public double Degree(int member) => (double)neighbours[member].Length / Others;

    /// <summary>Brandes's (2001) accumulation.</summary>
    private void SearchFrom(int start)
    {
        var steps = Array.ConvertAll(neighbours, _ => -1);
        var paths = new double[neighbours.Length];
        var owed = new double[neighbours.Length];
        var order = new List<int> { start };
        (steps[start], paths[start]) = (0, 1);
        for (var k = 0; k < order.Count; k++)
        {
            foreach (var next in neighbours[order[k]])
            {
                if (steps[next] < 0)
                {
                    steps[next] = steps[order[k]] + 1;
                    order.Add(next);
                }

                if (steps[next] == steps[order[k]] + 1)
                    paths[next] += paths[order[k]];
            }
        }

        foreach (var member in order.Skip(1).Reverse())
        {
            foreach (var before in neighbours[member].Where(other => steps[other] == steps[member] - 1))
                owed[before] += paths[before] / paths[member] * (1 + owed[member]);
            Betweenness[member] += owed[member] / Others / Math.Max(Others - 1, 1);
        }

        Closeness[start] = Math.Pow(order.Count - 1, 2) / Math.Max(order.Sum(member => steps[member]), 1) / Others;
    }
}
