namespace GeoCapacity.Hydro.Networks;

/// <summary>
/// The Saint-Venant equations on a looped network (HJ/T 2.3, eqs 51 and 52), with levels at nodes and speeds on links. The surface slope
/// and friction are implicit (Casulli 2009), so waves do not limit the step, and Newton's method on the nodes' volumes lets them dry.
/// Levels are equal at a junction. It is for flow that is slower than its waves.
/// </summary>
internal sealed class NetworkFlow
{
    private const double G = 9.81, Implicitness = 0.55, Dry = 1e-3, Settled = 1e-5;

    private readonly NetworkCase problem;
    private readonly RiverLink[] links;
    private readonly GraphMatrix matrix;
    private readonly double[] free, conductance, nextSpeeds, yielding, surfaces, held, change, beds, entering, flows;
    private readonly List<NodeForcing> draws;
    private double longestStep = 10;

    /// <summary>It starts at rest, at the mean of the levels that are given, or half a metre deep where the bed is higher.</summary>
    public NetworkFlow(NetworkCase problem, double start)
    {
        this.problem = problem;
        links = problem.Links;
        matrix = problem.Matrix();
        Time = start;
        double[] OfLinks() => new double[links.Length];
        double[] OfNodes() => new double[problem.Nodes];
        free = OfLinks();
        conductance = OfLinks();
        nextSpeeds = OfLinks();
        yielding = OfLinks();
        flows = OfLinks();
        Speeds = OfLinks();
        Areas = OfLinks();
        Flows = OfLinks();
        surfaces = OfNodes();
        held = OfNodes();
        change = OfNodes();
        beds = OfNodes();
        entering = new double[problem.Inflows.Length];
        (Inflows, Exchanges) = (new double[entering.Length], new double[problem.Levels.Length]);
        draws = [.. problem.Inflows.Select(inflow => new NodeForcing(inflow.Node, time => -inflow.At(time)))];
        foreach (var link in links)
            if (link.Structure is Pump pump)
                draws.AddRange(new(link.From, pump.Flow), new(link.To, time => -pump.Flow(time)));
        Array.Fill(beds, double.PositiveInfinity);
        foreach (var link in links)
            (beds[link.From], beds[link.To]) = (Math.Min(beds[link.From], link.BedFrom), Math.Min(beds[link.To], link.BedTo));
        var still = problem.Levels.Select(level => level.At(start)).DefaultIfEmpty(double.NegativeInfinity).Average();
        Levels = Array.ConvertAll(beds, bed => Math.Max(still, bed + 0.5));
        Measure();
        Volumes = [.. held];
    }

    public double Time { get; private set; }

    public double[] Levels { get; }

    /// <summary>Of the nodes (m³), as the flows have left them.</summary>
    public double[] Volumes { get; }

    public double[] Speeds { get; }

    public double[] Areas { get; }

    /// <summary>
    /// Each link's mean (m³/s) over the last advance. <see cref="Inflows"/> and <see cref="Exchanges"/> are such means too.
    /// </summary>
    public double[] Flows { get; }

    /// <summary>What entered for each of the case's inflows. An intake gets less than it asks of a node that is nearly dry.</summary>
    public double[] Inflows { get; }

    /// <summary>What entered at each level boundary.</summary>
    public double[] Exchanges { get; }

    /// <summary>
    /// The water (m³) that the levels hold, which equals the sum of <see cref="Volumes"/> as far as the solver has converged.
    /// </summary>
    public double Water()
    {
        Measure();
        return held.Sum();
    }

    /// <param name="mostStep">Steps are shorter where a flood wave would otherwise outrun them.</param>
    public void Advance(double seconds, double mostStep)
    {
        Array.Clear(Flows);
        Array.Clear(Inflows);
        Array.Clear(Exchanges);
        for (var left = seconds; left > 1e-6;)
        {
            var step =
                left / Math.Ceiling(left / Math.Clamp(Math.Min(longestStep, LongestDraw(Math.Min(left, mostStep))), 1, mostStep) - 1e-9);
            Step(step, step / seconds);
            left -= step;
        }
    }

    private static double Available(double depth) => Math.Clamp(depth / 0.3 - 0.2, 0, 1);

    /// <summary>
    /// An intake or a pump takes at most half of its node's water in a step, so the step must be short enough for its flow.
    /// </summary>
    private double LongestDraw(double ahead)
    {
        var longest = double.PositiveInfinity;
        foreach (var (node, drawn) in draws)
            if (Math.Max(drawn(Time), drawn(Time + ahead)) * Available(Levels[node] - beds[node]) is > 0 and var flow)
                longest = Math.Min(longest, Math.Max(0.45 * Volumes[node] / flow, 10));
        return longest;
    }

    private void Step(double dt, double weight)
    {
        longestStep = 2 * dt;
        for (var l = 0; l < links.Length; l++)
            if (links[l].Structure is null)
                Momentum(l, dt);
            else
                Pass(l, dt);
        for (var k = 0; k < entering.Length; k++)
        {
            var node = problem.Inflows[k].Node;
            var asked = problem.Inflows[k].At(Time + dt / 2);
            entering[k] = asked >= 0 ? asked : Math.Max(asked * Available(Levels[node] - beds[node]), -Volumes[node] / (2 * dt));
        }

        Time += dt;
        foreach (var (node, level) in problem.Levels)
            Levels[node] = level(Time);
        Settle(dt);
        Carry(dt);
        for (var l = 0; l < links.Length; l++)
        {
            Speeds[l] = nextSpeeds[l] - yielding[l] * (Levels[links[l].To] - Levels[links[l].From]);
            Flows[l] += weight * flows[l];
        }

        for (var k = 0; k < entering.Length; k++)
            Inflows[k] += weight * entering[k];
        for (var k = 0; k < Exchanges.Length; k++)
        {
            var node = problem.Levels[k].Node;
            Exchanges[k] += weight * (held[node] - change[node]) / dt;
            change[node] = held[node];
        }

        change.CopyTo(Volumes, 0);
    }

    /// <summary>Makes the link's flow a linear function of its new surface slope.</summary>
    private void Momentum(int l, double dt)
    {
        var (link, u) = (links[l], Speeds[l]);
        var from = Math.Max(Levels[link.From] - link.BedFrom, 0);
        var to = Math.Max(Levels[link.To] - link.BedTo, 0);
        var rise = Levels[link.To] - Levels[link.From];
        var depth = Math.Min((from + to) / 2, 2 * (u > 0 || (u == 0 && rise < 0) ? from : to));
        var (area, width, perimeter) = depth > Dry ? link.Channel.At(depth) : default;
        Areas[l] = area;
        if (area == 0)
        {
            free[l] = conductance[l] = nextSpeeds[l] = yielding[l] = 0;
            return;
        }

        var (radius, behind) = (area / perimeter, l + (u > 0 ? -1 : 1));
        var drag = G * link.Manning * link.Manning / (radius * Math.Cbrt(radius));
        var carried =
            (uint)behind < links.Length && links[behind].Reach == link.Reach && links[behind].Structure is null ? Speeds[behind] : u;
        var advection = Math.Max(Math.Sign(u) * (u + carried), 0) / (2 * link.Length);
        // Friction is taken along its tangent, since a lagged coefficient would make a long step swing.
        var friction = drag * Math.Abs(u);
        // The lagged areas and advection feed waves in proportion to the Courant number, and the scheme must damp them as fast.
        var theta = depth < 0.2 ? 1 : Math.Min(Implicitness + 0.5 * Math.Abs(u) * dt / link.Length, 1);
        var inverse = 1 / (1 + dt * (2 * friction + advection));
        nextSpeeds[l] = (u + dt * (friction * u + advection * carried - (1 - theta) * G * rise / link.Length)) * inverse;
        yielding[l] = dt * theta * G / link.Length * inverse;
        free[l] = area * (theta * nextSpeeds[l] + (1 - theta) * u);
        conductance[l] = area * theta * yielding[l];
        // The areas lag, so a kinematic wave must either stay within a link or be diffused away.
        var wave = 1.7 * Math.Abs(u);
        if (wave * longestStep > 0.7 * link.Length)
            longestStep = Math.Min(longestStep, Math.Max(0.7 * link.Length / wave, 0.5 * G * area / width / (friction * wave * wave)));
    }

    private void Pass(int l, double dt)
    {
        var link = links[l];
        var fall = Levels[link.From] - Levels[link.To];
        (free[l], conductance[l], Areas[l]) = (0, 0, 0);
        if (link.Structure is Pump pump && pump.Flow(Time + dt / 2) is var asked && (asked > 0 ? link.From : link.To) is var sump)
            free[l] = Math.Sign(asked) * Math.Min(Math.Abs(asked) * Available(Levels[sump] - beds[sump]), Volumes[sump] / (2 * dt));
        if (link.Structure is not Gate gate || gate.Passes * fall < 0)
            return;
        var head = Math.Max(Levels[link.From], Levels[link.To]) - Math.Max(gate.Sill, beds[fall > 0 ? link.From : link.To]);
        if (head < Dry)
            return;
        // Over a free weir the depth is two thirds of the head.
        var drop = Math.Max(Math.Min(Math.Abs(fall), head / 3), 1e-4);
        var opening = gate.Opening(Time + dt / 2);
        drop = Math.Max(drop, Math.Min(Math.Abs(fall), head - opening));
        var flow = gate.Coefficient * gate.Width * Math.Min(opening, head - drop) * Math.Sqrt(2 * G * drop);
        conductance[l] = Math.Max(1.5 * flow / head, flow / Math.Max(Math.Abs(fall), 1e-4));
        free[l] = flow * Math.Clamp(fall / 1e-4, -1, 1) - conductance[l] * fall;
    }

    /// <summary>Leaves in <see cref="change"/> the volumes that the flows at the present levels would give.</summary>
    private void Carry(double dt)
    {
        Volumes.CopyTo(change, 0);
        for (var k = 0; k < entering.Length; k++)
            change[problem.Inflows[k].Node] += dt * entering[k];
        for (var l = 0; l < links.Length; l++)
        {
            var (from, to) = (links[l].From, links[l].To);
            flows[l] = free[l] - conductance[l] * (Levels[to] - Levels[from]);
            change[from] -= dt * flows[l];
            change[to] += dt * flows[l];
        }
    }

    private void Measure()
    {
        Array.Clear(held);
        Array.Clear(surfaces);
        void Add(int node, double length, (double Area, double Width, double) section)
        {
            held[node] += length * section.Area;
            surfaces[node] += length * section.Width;
        }

        foreach (var link in links)
        {
            Add(link.From, link.Length / 2, link.Channel.At(Levels[link.From] - link.BedFrom));
            Add(link.To, link.Length / 2, link.Channel.At(Levels[link.To] - link.BedTo));
        }

        foreach (var (node, area, bed) in problem.Ponds)
            if (Levels[node] > bed)
                Add(node, area, (Levels[node] - bed, 1, 0));
    }

    /// <summary>Newton's method, which keeps its matrix for as long as each round gains a digit.</summary>
    private void Settle(double dt)
    {
        var (before, slow) = (double.PositiveInfinity, true);
        for (var round = 0; round < 50; round++)
        {
            var moved = Improve(dt, factorise: slow);
            if (moved < (slow ? Settled : 100 * Settled))
                return;
            (before, slow) = (moved, round > 0 && (slow || moved > before / 10));
        }
    }

    /// <returns>The greatest change of a level.</returns>
    private double Improve(double dt, bool factorise)
    {
        Measure();
        Carry(dt);
        if (factorise)
        {
            matrix.Clear();
            var diagonal = matrix.Diagonal;
            // A dry node is given a square metre, so that it can begin to fill.
            for (var node = 0; node < diagonal.Length; node++)
                diagonal[node] = Math.Max(surfaces[node], 1);
            for (var l = 0; l < links.Length; l++)
            {
                diagonal[links[l].From] += dt * conductance[l];
                diagonal[links[l].To] += dt * conductance[l];
                matrix.Add(l, -dt * conductance[l], -dt * conductance[l]);
            }

            foreach (var level in problem.Levels)
                diagonal[level.Node] = 1e40;
            matrix.Factorise();
        }

        var greatest = 0.0;
        for (var node = 0; node < change.Length; node++)
            change[node] -= held[node];
        matrix.Solve(change);
        for (var node = 0; node < change.Length; node++)
            (Levels[node], greatest) = (Levels[node] + change[node], Math.Max(greatest, Math.Abs(change[node])));
        return greatest < 1e9 ? greatest : throw new ArithmeticException("The network's levels are not finite.");
    }
}
