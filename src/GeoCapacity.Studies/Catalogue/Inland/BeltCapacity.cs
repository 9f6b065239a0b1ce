using GeoCapacity.Core.Allocation;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Standards.Inland;
using GeoCapacity.Studies.Allocating;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.Steps;

namespace GeoCapacity.Studies.Catalogue.Inland;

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

    protected override Belted Run(Findings findings, RunOptions options) => Workshop.InScratch(options, findings, shop =>
        {
            var study = PreparedStudy.Of(StudyInputs.Read(StudyFiles.StudyReader.Read(Study.Resolved, findings), new(findings)), shop);
            if (study.Lacks(Step.Transport) is { } lack)
                throw new InputException(Place, Say.Text("step.skipped", "transport", lack));
            var pollutant = Standards.Monitoring.Parameter.Named(Parameter);
            var lane = study.Inputs.Sources!.Pollutants.ToList().FindIndex(known => known.Id == pollutant.Id);
            double[] shares = Frequencies.Length == 0 && study.Tides.Count == 1 ? [100] : Frequencies;
            if (
                (
                    lane < 0 ? Say.Text("belt_capacity.no_loads", Parameter)
                    : Target <= Background ? Say.Text("formula.no_room")
                    : shares.Length != study.Tides.Count || Math.Abs(shares.Sum() - 100) > 1
                        ? Say.Text("belt_capacity.frequencies", study.Tides.Count)
                    : null
                ) is
                { } fault
            )
                throw new InputException(Place, fault);
            var area = Allowances.BeltArea(study.Grid!.Value.Grid.Cells.Sum(cell => cell.WetArea) / 1e6).Value;
            var rows = study
                .Tides.SelectMany(
                    (tide, number) =>
                    {
                        var decay = TransportStep.Problem(study, tide).Tracers[lane].DecayPerDay;
                        var fields = new Simulator(study, new(tide, tide.Execute(shop, number), null), shop).Forward(
                            $"belts{number}",
                            tide.Title(Say.Text("step.responses")),
                            [
                                .. Emission
                                    .All(study, tide, pollutant)
                                    .Select(source => new Hydro.Transport.Tracer(decay, new(0), [.. source.Of(1)])),
                            ],
                            linear: true
                        );
                        return Shared(study, fields, 1e6 * area, findings)
                            .Select(row =>
                                row with
                                {
                                    Season = tide.Season.Section?.Name,
                                    Frequency = 100 * shares[number] / shares.Sum(),
                                }
                            );
                    }
                )
                .ToArray();
            return new Belted(rows.Sum(row => row.Allowed * row.Frequency / 100), area, rows);
        });

    /// <param name="fields">By source, day and cell, for 1 t/a.</param>
    private IEnumerable<Belt> Shared(PreparedStudy study, float[][][] fields, double mostArea, Findings findings)
    {
        var (grid, cells, sources) = (study.Grid!.Value.Grid, study.Grid.Value.Grid.Cells, study.Placement!.Sources);
        var worst = Array.ConvertAll(fields, Hydro.Transport.TracerResult.Greatest);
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
            .Union(study.Placement.ControlPoints.Select(point => point.Cell))
            .Where(cell => !float.IsNaN(worst[0][cell]));
        var problem = new AllocationProblem(
            [.. sources.Select(_ => new Discharger(0, 0, double.PositiveInfinity))],
            [.. judged.Select(cell => new Requirement([.. worst.Select(field => field[cell])], Target - Background))],
            []
        );
        if (Allocator.Solve(problem, new GreatestTotal()) is not Allocated plan)
            throw new InputException(Place, Say.Text("belt_capacity.unbounded"));
        return belts.Select(
            (belt, s) =>
            {
                var over = belt.FindAll(cell =>
                    worst.Select((field, k) => field[cell] * plan.Loads[k]).Sum() > (Target - Background) * 1.0001
                );
                return new Belt(
                    null,
                    0,
                    sources[s].Source.Id,
                    plan.Loads[s],
                    over.Select(cell => Span(over, cell)).DefaultIfEmpty().Max(),
                    over.Sum(cell => cells[cell].WetArea) / 1e6
                );
            }
        );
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
