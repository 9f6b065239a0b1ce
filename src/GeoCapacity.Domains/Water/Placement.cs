using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Core.Threads;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Loads;

namespace GeoCapacity.Domains.Water;

internal sealed record PlacedSource(Source Source, Spot Spot);

/// <summary>
/// Puts sources and control points in the grid's water, beside the stations. One that lies on land is moved to the nearest water, and the
/// move is told. If that is too far it is refused: a load is never lost.
/// </summary>
/// <param name="Spreads">For each source with an area, by its id, each cell's share of the water in that area.</param>
internal sealed record Placement(
    IReadOnlyDictionary<string, Spot> Stations,
    IReadOnlyList<PlacedSource> Sources,
    IReadOnlyList<Landmark> ControlPoints,
    IReadOnlyDictionary<string, (int Cell, double Share)[]> Spreads
)
{
    /// <summary>Outlines and positions agree no better than this (m), so a shorter move is not worth a word.</summary>
    public const double Trifle = 1;

    /// <summary>The sources that enter at one point.</summary>
    public IEnumerable<PlacedSource> Outfalls => Sources.Where(source => !Spreads.ContainsKey(source.Source.Id));

    public static Placement Of(Bay bay, PlacedStations stations, Sources? sources, StudyInputs inputs, RunContext context)
    {
        var locator = stations.Locator;
        return new(
            stations.Stations,
            PlaceSources(sources?.All ?? [], inputs, locator),
            inputs.Findings.Attempt(() => PlacePoints(inputs.Study.Control.Points, inputs, locator)) ?? [],
            Spread([.. (sources?.All ?? []).Where(source => source.Area is not null)], bay.Grid, inputs.Findings, context.Options.Workers)
        );
    }

    private static Dictionary<string, (int, double)[]> Spread(List<Source> sources, WaterGrid grid, Findings findings, Workers workers)
    {
        var spreads = new Dictionary<string, (int, double)[]>();
        foreach (var (source, covered) in sources.Zip(ZoneOverlay.Covered(grid, sources.ConvertAll(source => source.Area!), workers)))
        {
            var total = covered.Values.Sum();
            // Such as ponds behind a dyke, which drain to the nearest water.
            if (total == 0)
                findings.Warn(source.Place, Say.Text("areas.dry", source.Name));
            else
                spreads[source.Id] = [.. covered.Select(own => (own.Key, own.Value / total))];
        }

        return spreads;
    }

    public static List<PlacedSource> PlaceSources(IEnumerable<Source> sources, StudyInputs inputs, CellLocator locator)
    {
        var placed = new List<PlacedSource>();
        if (inputs.Study.Sources is { } section)
            inputs.Record.Use(section, section.Series is null ? [nameof(section.MaxMove)] : []);
        var reach = inputs.Study.Sources?.MaxMove ?? SourceSection.UsualMove;
        foreach (var source in sources)
        {
            if (locator.Nearest(source.Position, reach) is not { } spot)
            {
                inputs.Findings.Error(source.Place, Say.Text("source.outside", source.Name, reach));
                continue;
            }

            if (spot.Moved > Trifle)
                inputs.Findings.Warn(source.Place, Say.Text("source.moved", source.Name, spot.Moved));
            placed.Add(new(source, spot));
        }

        return placed;
    }

    public static List<Landmark> PlacePoints(DataFile? file, StudyInputs inputs, CellLocator locator)
    {
        const double Reach = 500;
        var placed = new List<Landmark>();
        if (file is null)
            return placed;
        var table = inputs.Files.Table(file);
        var names = table.Find("name", "place", "名称", "控制点") ?? table.Find("id", "station", "编号", "站位");
        foreach (var (row, position) in table.Rows.Zip(inputs.Files.Positions(file, table, inputs.Crs, inputs.Findings)))
        {
            var name = names is not null && row[names].Length > 0 ? row[names] : $"{row.Number}";
            if (position is null || locator.Nearest(position, Reach) is not { } spot)
            {
                inputs.Findings.Error(table.PlaceOf(row), Say.Text("point.outside", name, Reach));
                continue;
            }

            if (spot.Moved > Trifle)
                inputs.Findings.Warn(table.PlaceOf(row), Say.Text("point.moved", name, spot.Moved));
            placed.Add(new(name, spot.Position, spot.Cell));
        }

        return placed;
    }
}
