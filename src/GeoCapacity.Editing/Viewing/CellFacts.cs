using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Water;
using GeoCapacity.Publishing.Products;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Editing.Viewing;

/// <summary>To whom a cell owes today's concentration of a pollutant, in mg/L, the greatest source first.</summary>
internal sealed record CellShares(Text Pollutant, double Background, (string Source, double Added)[] Sources)
{
    public double Total => Background + Sources.Sum(source => source.Added);
}

/// <summary>The further load (t/a) that a cell could take, and the place that would then reach its limit, if any would.</summary>
internal sealed record CellRoom(Text Pollutant, Text Basis, double Load, Bottleneck? Binding);

/// <summary>What a study's results say of the water at a point.</summary>
internal sealed class CellFacts(StudyView view)
{
    private readonly Lazy<CellLocator?> locator = new(() => view.Results.Find<Bay>() is { } bay ? new(bay.Grid) : null);
    private readonly AllocationResult? allocation = view.Results.Find<AllocationResult>();

    public Playback? OverTime => view.Publication?.OverTime;

    public Playback? OverDepth => view.Publication?.OverDepth;

    /// <summary>Null on land and outside the grid.</summary>
    public int? CellAt(Coordinate point) => locator.Value?.Nearest(point, 0)?.Cell;

    public IEnumerable<(Text Group, Text Title, double Value, string Unit)> Values(Coordinate point) =>
        from raster in view.Publication?.Rasters ?? []
        where raster.Map.Group is not null
        let value = raster.Raster.At(point)
        where float.IsFinite(value)
        select (raster.Map.Group, raster.Map.Title, (double)value, raster.Map.Unit);

    /// <summary>Over the tide, and then from the surface down.</summary>
    public IEnumerable<(Reel Reel, double[] Values, Text[] Frames)> Series(Coordinate point) =>
        from playback in new[] { OverTime, OverDepth }.OfType<Playback>()
        from reel in playback.Reels
        select (reel, playback.Frames.Select((_, frame) => (double)reel.Frame(frame).At(point)).ToArray(), playback.Frames);

    public IEnumerable<CellShares> Shares(int cell) =>
        from model in allocation?.Models ?? []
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
                .. allocation!.Sources.Select((source, s) => (source.Name, Added: worse.Scale(present) * worse.Responses[s] * present[s]))
                    .OrderByDescending(source => source.Added),
            ]
        );

    public IEnumerable<CellRoom> Room(int cell) =>
        from map in allocation?.Maps ?? []
        select new CellRoom(map.Basis.Model.Pollutant.Name, map.Basis.Proposal.Title, map.Cells[cell].Load, map.Cells[cell].Binding);
}
