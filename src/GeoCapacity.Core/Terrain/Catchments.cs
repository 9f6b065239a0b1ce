using GeoCapacity.Core.Bathymetry;
using GeoCapacity.Core.Grids;

namespace GeoCapacity.Core.Terrain;

/// <summary>Land that drains to the controlled sea, and where its water enters.</summary>
/// <param name="IsRiver">Whether it is one river's catchment, and not a stretch of coast.</param>
/// <param name="IsCut">Whether it reaches the edge of the terrain, so that part of it may be missing.</param>
internal sealed record Catchment(Geometry Area, Point Entry, bool IsRiver, bool IsCut);

/// <summary>The sea as the terrain meets it.</summary>
/// <param name="Mapped">
/// Where the outline of the water is known. Beyond it, ground at or under <paramref name="Level"/> that joins the open sea is sea.
/// </param>
internal sealed record Coast(Geometry Mapped, Geometry Water, Geometry Controlled, double Level);

/// <summary>
/// The control units of the guide's §6.2 a: each large catchment, and the small ones between them merged along the coast.
/// </summary>
/// <param name="Voids">Cells inland that had no height, and were filled as depressions are.</param>
internal sealed record Catchments(Catchment[] Units, int Voids)
{
    private const float VoidHeight = -1000;

    private enum Ground : byte
    {
        Land,
        MappedLand,
        Beyond,
        Sea,
        ControlledSea,
    }

    /// <param name="frame">With a margin of one cell round the terrain.</param>
    /// <param name="burn">How far (m) the cells along <paramref name="rivers"/> are lowered.</param>
    /// <param name="leastArea">Of a river's own unit, in m².</param>
    public static Catchments Of(
        ISurface terrain,
        GridFrame frame,
        Coast coast,
        Geometry? rivers,
        double burn,
        double leastArea,
        CancellationToken cancel
    )
    {
        var (z, steps) = (new float[frame.Count], Drainage.Steps(frame));
        Parallel.For(0, frame.Rows, new() { CancellationToken = cancel }, row =>
        {
            for (var column = 0; column < frame.Columns; column++)
                z[frame.Index(column, row)] =
                    row == 0 || column == 0 || row == frame.Rows - 1 || column == frame.Columns - 1
                        ? float.NaN
                        : (float)terrain.At(frame.West + (column + 0.5) * frame.CellSize, frame.South + (row + 0.5) * frame.CellSize);
        });
        var ground = Classify(z, frame, coast);
        var voids = 0;
        for (var cell = 0; cell < z.Length; cell++)
        {
            if (ground[cell] >= Ground.Beyond)
                z[cell] = float.NaN;
            else if (float.IsNaN(z[cell]))
                (z[cell], voids) = (VoidHeight, voids + (ground[cell] == Ground.Land ? 1 : 0));
        }

        foreach (var cell in rivers is null ? [] : Scanlines.Along(rivers, frame).Distinct())
            z[cell] -= (float)burn;
        var drainage = Drainage.Of(new(frame, z), cell => ground[cell] >= Ground.Sea, cancel);
        var labels = drainage.Outlets();
        int[] outlets = [.. drainage.Order.Where(cell => ground[drainage.Receivers[cell]] == Ground.ControlledSea)];
        var numbers = outlets.Index().ToDictionary(outlet => outlet.Item, outlet => outlet.Index);
        var (sizes, cut) = (new int[outlets.Length], new bool[outlets.Length]);
        foreach (var cell in drainage.Order)
        {
            if ((labels[cell] = numbers.GetValueOrDefault(labels[cell], -1)) < 0)
                continue;
            sizes[labels[cell]]++;
            foreach (var step in steps)
                cut[labels[cell]] |= ground[cell + step] == Ground.Beyond;
        }

        var least = leastArea / frame.CellArea;
        var groups = Merged(labels, sizes, [.. outlets.Select(frame.Centre)], frame, least);
        var unitOf = groups.SelectMany((group, unit) => group.Select(outlet => (outlet, unit))).OrderBy(pair => pair.outlet).ToArray();
        foreach (var cell in drainage.Order.Where(cell => labels[cell] >= 0))
            labels[cell] = unitOf[labels[cell]].unit;
        return new(
            [
                .. from unit in Scanlines.Outlines(labels, groups.Count, frame).Zip(groups)
                let main = unit.Second.MaxBy(outlet => sizes[outlet])
                let entry = Shapes.Factory.CreatePoint(frame.Centre(drainage.Receivers[outlets[main]]))
                select new Catchment(unit.First, entry, sizes[main] >= least, unit.Second.Any(outlet => cut[outlet])),
            ],
            voids
        );
    }

    private static Ground[] Classify(float[] z, GridFrame frame, Coast coast)
    {
        var ground = new Ground[z.Length];
        foreach (var cell in Scanlines.Inside(coast.Mapped, frame))
            ground[cell] = Ground.MappedLand;
        List<int> water = [.. Scanlines.Inside(coast.Water, frame)];
        water.ForEach(cell => ground[cell] = Ground.Sea);
        foreach (var cell in Scanlines.Inside(coast.Controlled, frame).Where(cell => ground[cell] == Ground.Sea))
            ground[cell] = Ground.ControlledSea;
        void Spread(IEnumerable<int> seeds, Ground kind, Func<int, bool> joins)
        {
            for (var front = new Stack<int>(seeds); front.TryPop(out var cell);)
                foreach (var step in (ReadOnlySpan<int>)[1, -1, frame.Columns, -frame.Columns])
                    if ((uint)(cell + step) < z.Length && joins(cell + step))
                    {
                        ground[cell + step] = kind;
                        front.Push(cell + step);
                    }
        }

        var rim = Enumerable.Range(0, frame.Columns).SelectMany(column => new[] { column, z.Length - 1 - column });
        List<int> edge =
        [
            .. rim,
            .. Enumerable.Range(0, frame.Rows).SelectMany(row => new[] { frame.Index(0, row), frame.Index(frame.Columns - 1, row) }),
        ];
        edge.ForEach(cell => ground[cell] = ground[cell] < Ground.Beyond ? Ground.Beyond : ground[cell]);
        // A terrain's own coast seldom is the shoreline, so on mapped land the gap between them is a void and not its edge.
        Spread(edge, Ground.Beyond, cell => ground[cell] == Ground.Land && float.IsNaN(z[cell]));
        // Low ground that joins only the controlled water, as a tidal river does, is land that drains to it.
        var outside = Enumerable.Range(0, z.Length).Where(cell => ground[cell] is Ground.Beyond or Ground.Sea);
        Spread(outside, Ground.Sea, cell => ground[cell] == Ground.Land && z[cell] <= coast.Level);
        return ground;
    }

    /// <summary>
    /// The smallest stretch of coast joins its smallest neighbouring stretch, until each is large enough. One with no such neighbour that
    /// is under a fifth of that, such as an islet, joins the unit with the nearest outlet. The largest unit comes first.
    /// </summary>
    private static List<int[]> Merged(int[] labels, int[] sizes, Coordinate[] places, GridFrame frame, double least)
    {
        var neighbours = Array.ConvertAll(sizes, _ => new HashSet<int>());
        for (var cell = frame.Columns; cell < labels.Length; cell++)
            foreach (var other in (ReadOnlySpan<int>)[labels[cell - 1], labels[cell - frame.Columns]])
                if (labels[cell] is >= 0 and var own && other >= 0 && own != other && sizes[own] < least && sizes[other] < least)
                {
                    neighbours[own].Add(other);
                    neighbours[other].Add(own);
                }

        var sets = new DisjointSets(sizes.Length);
        var total = (int[])[.. sizes];
        var lone = new List<int>();
        var smallest = new PriorityQueue<int, (int Size, int Number)>(sizes.Select((size, k) => (k, (size, k))));
        while (smallest.TryDequeue(out var own, out var was) && was.Size < least)
        {
            if (sets.Find(own) != own || total[own] != was.Size)
                continue;
            if (
                neighbours[own].Select(sets.Find).Where(other => other != own).OrderBy(other => (total[other], other)).FirstOrDefault(-1)
                is not (>= 0 and var joined)
            )
            {
                lone.Add(own);
                continue;
            }

            sets.Join(own, joined);
            var root = sets.Find(own);
            total[root] = total[own] + total[joined];
            neighbours[root] = [.. neighbours[own].Concat(neighbours[joined]).Select(sets.Find)];
            smallest.Enqueue(root, (total[root], root));
        }

        var all = Enumerable.Range(0, sizes.Length).ToList();
        var hosts = all.FindAll(outlet => total[sets.Find(outlet)] >= least / 5);
        foreach (var islet in lone.FindAll(own => total[own] < least / 5))
            sets.Join(islet, hosts.Count == 0 ? 0 : hosts.MinBy(host => places[host].Distance(places[islet])));
        return [.. all.GroupBy(sets.Find).Select(group => group.ToArray()).OrderByDescending(group => group.Sum(outlet => sizes[outlet]))];
    }
}
