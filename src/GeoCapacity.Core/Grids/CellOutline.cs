namespace GeoCapacity.Core.Grids;

/// <summary>
/// The water of some cells as one area. Whole squares are joined along their rows first, which leaves the union little to do.
/// </summary>
internal sealed class CellOutline(WaterGrid grid)
{
    private readonly ILookup<int, Patch> patches = grid.Patches.ToLookup(patch => patch.Cell);

    public Geometry Of(IEnumerable<int> cells)
    {
        var (shapes, strips) = (new List<Geometry>(), new List<Envelope>());
        Patch? last = null;
        foreach (var patch in cells.SelectMany(cell => patches[cell]).OrderBy(patch => (patch.Block, patch.Index)))
        {
            if (patch.Shape is not null)
            {
                shapes.Add(patch.Shape);
                continue;
            }

            var frame = grid.Blocks[patch.Block];
            var (column, row) = (frame.Column(patch.Index), frame.Row(patch.Index));
            if (column > 0 && last?.Block == patch.Block && last.Index == frame.Index(column - 1, row))
                strips[^1].ExpandToInclude(frame.Box(column, row));
            else
                strips.Add(frame.Box(column, row));
            last = patch;
        }

        return Shapes.Union([.. shapes, .. strips.Select(Shapes.Box)]);
    }
}
