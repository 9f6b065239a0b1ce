using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Wording;
using GeoCapacity.Studies.Allocating;
using GeoCapacity.Studies.Outputs;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Editing;

/// <summary>To whom a cell owes today's concentration of a pollutant, in mg/L, the greatest source first.</summary>
internal sealed record CellShares(Text Pollutant, double Background, (string Source, double Added)[] Sources)
{
    public double Total => Background + Sources.Sum(source => source.Added);
}

/// <summary>The further load (t/a) that a cell could take, and the place that would then reach its limit, if any would.</summary>
internal sealed record CellRoom(Text Pollutant, Text Basis, double Load, Checkpoint? Binding);

/// <summary>What a study's results say of the water at a point.</summary>
internal sealed class CellFacts(StudyView view)
{
    private readonly Lazy<CellLocator?> locator = new(() => view.Study?.Grid is { } grid ? new(grid.Value.Grid) : null);
    private readonly Lazy<(double Load, Condition? Binding)[][]> room = new(() =>
        Array.ConvertAll(view.Results?.Allocation?.Maps ?? [], map => map.Allowable(map.Basis.Loads))
    );

    public Playback? OverTime { get; } = view.Results?.Animation is { } animation ? Playback.OverTime(animation, view.Study!.Inputs) : null;

    public Playback? OverDepth => view.Results?.ByLayer;

    /// <summary>Null on land and outside the grid.</summary>
    public int? CellAt(Coordinate point) => locator.Value?.Nearest(point, 0)?.Cell;

    public IEnumerable<(Text Group, Text Title, double Value, string Unit)> Values(Coordinate point) =>
        from raster in view.Results?.Rasters ?? []
        where raster.Group is not null
        let value = raster.Output.Raster.At(point)
        where float.IsFinite(value)
        select (raster.Group, raster.Output.Title, (double)value, raster.Output.Unit);

    /// <summary>Over the tide, and then from the surface down.</summary>
    public IEnumerable<(Reel Reel, double[] Values, Text[] Frames)> Series(Coordinate point) =>
        from playback in new[] { OverTime, OverDepth }.OfType<Playback>()
        from reel in playback.Reels
        select (reel, playback.Frames.Select((_, frame) => (double)reel.Frame(frame).At(point)).ToArray(), playback.Frames);

    public IEnumerable<CellShares> Shares(int cell) =>
        from model in view.Results?.Allocation?.Models ?? []
        let present = model.Responses.Present
        let worse = model
            .At(new("", PlaceKind.Cell, new(), [(cell, 1, [])]))
            .Where(row => row.Indicator == model.Indicators[0])
            .MaxBy(row => row.Value(present))
        where worse is not null
        select new CellShares(
            model.Pollutant.Name,
            worse.Background,
            [
                .. view.Study!.Inputs.Sources!.All.Select((source, s) => (source.Name, Added: worse.Responses[s] * present[s]))
                    .OrderByDescending(source => source.Added),
            ]
        );

    public IEnumerable<CellRoom> Room(int cell) =>
        (view.Results?.Allocation?.Maps ?? []).Zip(room.Value, (map, cells) =>
            new CellRoom(
                map.Basis.Model.Pollutant.Name,
                PlanResults.Title(map.Basis.Proposal),
                cells[cell].Load,
                cells[cell].Binding?.Place
            )
        );
}
