using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Core.Allocation;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.StudyFiles;
using GeoCapacity.Domains.Transport;
using GeoCapacity.Domains.Water;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Standards;
using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Catalogue.Inland;

/// <summary>
/// What the outfalls of a large river or a lake may discharge on the 2D solver, if the water is to meet its target at the control points
/// and everywhere outside their pollution belts. Each season of the study is a class of wind.
/// </summary>
[Clause("the network standard, §8.2, §8.3", "河网规范 8.2、8.3"), Lengthy]
internal sealed class BeltCapacity : Process<BeltCapacity.Belted>
{
    [Holds(FileKind.Study)]
    public required FilePath Study { get; init; }

    public required string Parameter { get; init; }

    [Measure("mg/L", double.Epsilon)]
    public required double Target { get; init; }

    [Measure("mg/L", 0)]
    public required double Background { get; init; }

    [Measure("%", 0, 100)]
    public double[] Frequencies { get; init; } = [];

    [Measure("m", 1, 1e5)]
    public double BeltLength { get; init; } = 1000;

    protected override Belted Run(Findings findings, RunOptions options) => RunContext.InScratch(options, findings, context =>
        {
            var run = StudyOpening.Read(StudyReader.Read(Study.Resolved, findings), new(findings), Editions.InForce);
            run.Check(context);
            if (run.Lack(StudyStep.Transport) is { } lack)
                throw new InputException(Place, Say.Text("step.skipped", "transport", lack));
            var discharges = run.Results.Get<Discharges>();
            var seasons = run.Results.Get<TidePlans>().Seasons;
            var pollutant = Standards.Monitoring.Parameter.Named(Parameter);
            double[] shares = Frequencies.Length == 0 && seasons.Length == 1 ? [100] : Frequencies;
            if (!discharges.Sources.Pollutants.Any(known => known.Id == pollutant.Id))
                throw new InputException(Place, Say.Text("belt_capacity.no_loads", Parameter));
            if (Target <= Background)
                throw new InputException(Place, Say.Text("formula.no_room"));
            if (shares.Length != seasons.Length || Math.Abs(shares.Sum() - 100) > 1)
                throw new InputException(Place, Say.Text("belt_capacity.frequencies", seasons.Length));

            var bay = run.Results.Get<Bay>();
            var area = Allowances.BeltArea(GridStep.Run(bay).WetArea / 1e6).Value;
            var decay = discharges.Inputs.SettingsOf(pollutant).Decay;
            var rows = new List<Belt>();
            foreach (var (number, plan) in seasons.Index())
            {
                Tracer[] units =
                [
                    .. discharges.Emissions(pollutant, plan).Select(source => new Tracer(decay, new(0), [.. source.Discharging(1)]))
                ];
                var fields = new Simulator(plan.Execute(number, context), context)
                    .Forward("belts", plan.Title(Say.Text("step.responses")), units, linear: true);
                var belts = Shared(bay.Grid, discharges.Placement, fields, 1e6 * area, findings);
                rows.AddRange(
                    belts.Select(row => row with { Season = plan.Season.Section?.Name, Frequency = 100 * shares[number] / shares.Sum() })
                );
            }

            return new Belted(rows.Sum(row => row.Allowed * row.Frequency / 100), area, [.. rows]);
        });

    /// <param name="fields">By source, for 1 t/a.</param>
    private IEnumerable<Belt> Shared(WaterGrid grid, Placement placement, DayMeans[] fields, double mostArea, Findings findings)
    {
        var cells = grid.Cells;
        var sources = placement.Sources;
        var worst = Array.ConvertAll(fields, field => field.Greatest());
        double Span(List<int> belt, int cell) =>
            belt.Select(other => grid.Centre(other).Distance(grid.Centre(cell))).DefaultIfEmpty().Max() + Math.Sqrt(cells[cell].WetArea);
        var belts = Array.ConvertAll(worst, field =>
        {
            var belt = new List<int>();
            foreach (var cell in Enumerable.Range(0, cells.Length).OrderByDescending(cell => field[cell]))
            {
                if (Span(belt, cell) > BeltLength * 1.001 || belt.Append(cell).Sum(own => cells[own].WetArea) > mostArea)
                    break;
                belt.Add(cell);
            }

            return belt;
        });
        if (belts.Any(belt => belt.Count < 9))
            findings.Warn(Place, Say.Text("belt_capacity.coarse"));
        var judged = Enumerable
            .Range(0, cells.Length)
            .Except(belts.SelectMany(belt => belt))
            .Union(placement.ControlPoints.Select(point => point.Cell))
            .Where(cell => !float.IsNaN(worst[0][cell]));
        var problem = new AllocationProblem(
            [.. sources.Select(_ => new Discharger(0, 0, double.PositiveInfinity))],
            [.. judged.Select(cell => new Requirement([.. worst.Select(field => field[cell])], Target - Background))],
            []
        );
        if (Allocator.Solve(problem, new GreatestTotal()) is not Allocated plan)
            throw new InputException(Place, Say.Text("belt_capacity.unbounded"));
        return belts.Select((belt, s) =>
        {
            var over = belt.FindAll(cell => worst.Select((field, k) => field[cell] * plan.Loads[k]).Sum() > (Target - Background) * 1.0001);
            var length = over.Select(cell => Span(over, cell)).DefaultIfEmpty().Max();
            return new Belt(null, 0, sources[s].Source.Id, plan.Loads[s], length, over.Sum(cell => cells[cell].WetArea) / 1e6);
        });
    }

    internal sealed record Belted([property: Measure("t/a")] double Capacity, [property: Measure("km²")] double MostArea, Belt[] Belts);

    internal sealed record Belt(
        string? Season,
        [property: Measure("%")] double Frequency,
        string Source,
        [property: Measure("t/a")] double Allowed,
        [property: Measure("m")] double Length,
        [property: Measure("km²")] double Area
    );
}
