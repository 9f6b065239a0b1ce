using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Allocation;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Publishing.Outputs;

/// <summary>The cells in which one place is the first to reach its limit.</summary>
internal sealed class SitingAreaRow(SitingMap map, Bottleneck binding, int[] cells, WaterGrid grid, Geometry outline)
{
    public Geometry Geometry => outline;
    public Parameter Pollutant => map.Basis.Model.Pollutant;
    public Parameter Parameter => binding.Parameter;
    public Text Name => binding.Name;
    public PlaceKind Kind => binding.Kind;
    [SquareKilometres] public double Area => cells.Sum(cell => grid.Cells[cell].WetArea) / 1e6;
    [TonnesPerYear] public double Least => cells.Min(cell => map.Cells[cell].Load);
    [TonnesPerYear] public double Most => cells.Max(cell => map.Cells[cell].Load);
}

/// <param name="trials">One for each pollutant.</param>
internal sealed class RelocationSiteRow(SiteTrial[] trials)
{
    public Coordinate Geometry => Scarcest.Site.Position;
    public string Name => $"{Relocation} {Rank}";
    public string Relocation => Scarcest.Relocation.Section.Name;
    public int Rank => Scarcest.Rank;
    [Metres] public double Depth => Scarcest.Site.Depth;
    [Metres] public double Offshore => Scarcest.Site.Offshore;
    [Metres] public double Distance => Scarcest.Site.Distance;
    public Parameter Pollutant => Scarcest.Basis.Model.Pollutant;
    public double? Multiple => Publication.Finite(Scarcest.Multiple);
    [Judged] public bool TakesLoad => Scarcest.Multiple >= 1;
    [Judged] public bool Confirmed => trials.All(trial => trial.Confirmed);
    [Judged] public bool CompliesAround => trials.All(trial => trial.Around is not var (condition, value) || condition.IsMetBy(value));

    internal SiteTrial Scarcest => trials.MinBy(trial => trial.Multiple)!;
}

internal sealed class RelocationLoadRow(SiteTrial trial)
{
    public string Relocation => trial.Relocation.Section.Name;
    public int Rank => trial.Rank;
    public Parameter Pollutant => trial.Basis.Model.Pollutant;
    [TonnesPerYear] public double Load => trial.Moved;
    [TonnesPerYear] public double? Allowable => Publication.Finite(trial.Allowable.Load);
    public Text? Binding => trial.Allowable.Binding?.Name;
    [Judged] public bool Confirmed => trial.Confirmed;
    public Parameter? Parameter => trial.Around?.Condition.Indicator.Parameter;
    public string? Unit => Parameter?.Unit;
    public double? Around => trial.Around is var (condition, value) ? condition.Shown(value) : null;
    [AsGiven] public double? Target => trial.Around is var (condition, _) ? condition.Shown(condition.Limit) : null;
}

/// <summary>The siting maps, the areas in which each place binds, and the best sites for outfalls that move.</summary>
internal static class SitingOutputs
{
    public static readonly ResultLayer<SitingAreaRow> Binding = new("siting_binding", VectorLook.Zones, Visible: false);
    public static readonly ResultLayer<RelocationSiteRow> Sites = new("relocation_sites", VectorLook.Sites);
    public static readonly ResultLayer<RelocationLoadRow> Loads = new("relocation_loads");

    public static ResultMap Allowable(Parameter of) =>
        new(
            $"{of.Id}_allowable_load",
            Say.Text("layer.allowable_load", of.Name),
            "t/a",
            RasterLook.Sequential,
            Say.Text("group.siting"),
            [WaterOutputs.Sensitive, ControlPointOutputs.Points, Sites]
        )
        {
            OfBay = true,
            Marks = [0],
        };

    public static Text Headline(SitingMap map) =>
        Say.Text(
            "headline.siting",
            map.Basis.Model.Pollutant.Name,
            map.Basis.Proposal.Title,
            Figure.Rounded(map.Median),
            Figure.Rounded(map.Controlled[0])
        );

    [Publishes(StudyStep.Allocation, 3)]
    public static void Add(Publication to, AllocationResult allocation, RunContext context)
    {
        if (allocation.Maps.Length == 0)
            return;
        var grid = allocation.Request.Water.Grid;
        bool Counts(SitingMap map, int cell) => grid.Cells[cell].WetArea > 0 && double.IsFinite(map.Cells[cell].Load);
        foreach (var map in allocation.Maps)
        {
            var plain = Allowable(map.Basis.Model.Pollutant);
            var title = map.Basis.IsToday ? plain.Title : Say.Text("layer.after_plan", plain.Title, map.Basis.Proposal.Title);
            to.Add(plain with { Title = title }, cell => Counts(map, cell) ? map.Cells[cell].Load : double.NaN);
        }

        foreach (var map in allocation.Maps.Where(map => map.FullPlaces.Count == 0))
            to.AddDetail(Headline(map));
        to.Summary["siting"] = allocation.Maps.ToDictionary(map => map.Basis.Model.Pollutant.Id, map => new
        {
            Plan = map.Basis.Proposal.Name,
            map.Basis.Proposal.Goal.Stage,
            Median = new Figure(map.Median, "t/a"),
            Least = new Figure(map.Controlled[0], "t/a"),
            Ceiling = new Figure(map.Ceiling, "t/a"),
        });
        var outline = new CellOutline(grid);
        var areas =
            from map in allocation.Maps
            let bound = Enumerable.Range(0, grid.Cells.Length).Where(cell => Counts(map, cell) && map.Cells[cell].Binding is not null)
            from cells in bound.GroupBy(cell => map.Cells[cell].Binding!)
            select (Map: map, Binding: cells.Key, Cells: cells.ToArray());
        to.Add(Binding, context.Options.Workers.Select([.. areas], area =>
            new SitingAreaRow(area.Map, area.Binding, area.Cells, grid, outline.Of(area.Cells))
        ));

        var sites = allocation.Trials.GroupBy(trial => (trial.Relocation, trial.Rank)).Select(site => new RelocationSiteRow([.. site]))
            .ToList();
        to.Add(Sites, sites);
        to.Add(Loads, allocation.Trials.Select(trial => new RelocationLoadRow(trial)));
        foreach (var best in sites.Where(site => site.Rank == 1))
            to.AddHeadline(Headline(best), isDetail: best is { TakesLoad: true, Confirmed: true, CompliesAround: true });
    }

    public static Text Headline(RelocationSiteRow best)
    {
        var (allowable, moved) = (Figure.Rounded(best.Scarcest.Allowable.Load), Figure.Rounded(best.Scarcest.Moved));
        var verdict = !best.TakesLoad ? Say.Text("relocation.too_much", best.Scarcest.Allowable.Binding?.Name ?? Text.Verbatim("—"))
            : best.Confirmed && best.CompliesAround ? Say.Text("relocation.confirmed")
            : Say.Text("relocation.refuted");
        return Say.Text("headline.relocation", best.Relocation, best.Pollutant.Name, allowable, moved, verdict);
    }
}
