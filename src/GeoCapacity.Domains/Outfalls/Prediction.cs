using GeoCapacity.Core.Grids;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>
/// The water about a candidate for any strength of each effect, against its limits. Effects go by their place in the outfall's list.
/// The flows stay the same, so fields are in proportion to the strength.
/// </summary>
internal sealed class Prediction
{
    private readonly Ceiling?[][] ceilings;
    private readonly double[][] rooms;
    private readonly TidalPlumes[] seasons;
    private readonly int port;

    /// <param name="seasons">The near field in each.</param>
    /// <param name="field">The greatest over them.</param>
    public Prediction(TidalPlumes[] seasons, WaterGrid grid, FarField field, OutfallRequest request)
    {
        (this.seasons, Grid, Field) = (seasons, grid, field);
        Plumes = seasons.MinBy(plumes => plumes.LeastDilution)!;
        Contour = new(grid);
        Locator = new(grid);
        var excursions = Array.ConvertAll(seasons, plumes => plumes.Stream.Excursion());
        Excursion = (excursions.Max(one => one.Along), excursions.Max(one => one.Across));
        Zones = [.. Enumerable.Range(0, grid.Cells.Length).Select(cell => request.Around.Limits.ZonesAt(grid.Centre(cell)))];
        port = Locator.Nearest(Site.Position, 5000)!.Cell;
        Zones[port] = request.Around.Limits.ZonesAt(Site.Position);
        ceilings = Array.ConvertAll(Site.Exposures, exposure =>
            Array.ConvertAll(Zones, zones => request.Around.Limits.Of(zones, exposure.Effect))
        );
        rooms =
        [
            .. Site.Exposures.Select(
                (exposure, effect) =>
                    Array.ConvertAll(ceilings[effect], ceiling =>
                        ceiling?.Room(exposure.Present, request.Margin) is > 0 and var room ? room : double.NaN
                    )
            ),
        ];
    }

    /// <summary>Of the season that dilutes least.</summary>
    public TidalPlumes Plumes { get; }

    /// <summary>The greatest of any season (m).</summary>
    public (double Along, double Across) Excursion { get; }

    public Screening Site => Plumes.Site;

    public WaterGrid Grid { get; }

    public CellLocator Locator { get; }

    public FarField Field { get; }

    public CellContour Contour { get; }

    /// <summary>Those that each cell lies in.</summary>
    public int[][] Zones { get; }

    /// <summary>Whether the water at the port has a limit, and room under it once the margin is held back.</summary>
    public bool HasRoom(int effect) => rooms[effect][port] > 0;

    /// <summary>By the candidate and its neighbours.</summary>
    public double Added(int effect, double strength, int cell) => strength * Field[effect].Shares[cell] + Field[effect].Neighbours[cell];

    /// <summary>
    /// The pieces of the water that is within the margin of its limit, or over it. That is all that joins the discharge, and any other
    /// patch that the candidate would cause without its neighbours; so a neighbour's own mixing zone counts only where the two meet.
    /// Water whose background leaves no room is left out, since no load could mend it.
    /// </summary>
    public List<Geometry> Exceedance(int effect, double strength)
    {
        if (!HasRoom(effect))
            return [];
        var room = rooms[effect];
        double Excess(int cell) => Added(effect, strength, cell) / room[cell] - 1;
        var front = new Queue<int>(
            Enumerable
                .Range(0, room.Length)
                .Where(cell => strength * Field[effect].Shares[cell] > room[cell])
                .Union(Field.Entries.Where(cell => Excess(cell) > 0))
        );
        var cells = front.ToHashSet();
        while (front.TryDequeue(out var cell))
        {
            foreach (var other in Contour.Neighbours(cell).Where(other => Excess(other) > 0 && cells.Add(other)))
                front.Enqueue(other);
        }

        var left = room[port] - Field[effect].Neighbours[port];
        var dilution = left > 0 ? strength / left : double.PositiveInfinity;
        return [.. Contour.Pieces(Excess, cells), .. seasons.Select(plumes => plumes.Reach(dilution))];
    }

    /// <summary>The area (m²) in which a field is over a level.</summary>
    public double AreaAbove(Func<int, double> field, double level) =>
        Contour
            .Pieces(cell => field(cell) - level, Enumerable.Range(0, Grid.Cells.Length).Where(cell => field(cell) > level).ToHashSet())
            .Sum(piece => piece.Area);
}
