namespace GeoCapacity.Core.Grids;

/// <summary>An area that is to have cells of at most a given size (m).</summary>
internal sealed record Refinement(Envelope Area, double CellSize);

/// <summary>
/// Lays nests in a frame. Each halves the cells of the one around it, with a margin between their rims, so a wave or a plume meets
/// no abrupt change. Nests of one size that would touch become one.
/// </summary>
internal static class Nesting
{
    /// <summary>Cells of a nest that lie round a finer one.</summary>
    private const int Margin = 4;

    /// <summary>The frame, then its nests from coarse to fine.</summary>
    public static GridFrame[] Blocks(GridFrame frame, IReadOnlyList<Refinement> refinements)
    {
        List<GridFrame> nests = [];
        List<Envelope> finer = [];
        for (var level = refinements.Select(wanted => Halvings(frame.CellSize, wanted.CellSize)).DefaultIfEmpty().Max(); level > 0; level--)
        {
            var size = Math.ScaleB(frame.CellSize, -level);
            var boxes = Merged(
                [
                    .. refinements
                        .Where(wanted => Halvings(frame.CellSize, wanted.CellSize) == level)
                        .Select(wanted => wanted.Area)
                        .Concat(finer.Select(box => Grown(box, Margin * size)))
                        .Select(box => Snapped(box, frame, 2 * size))
                        .Where(box => box.Area > 0),
                ],
                2 * size
            );
            nests.InsertRange(
                0,
                boxes.Select(box => new GridFrame(
                    box.MinX,
                    box.MinY,
                    size,
                    (int)Math.Round(box.Width / size),
                    (int)Math.Round(box.Height / size)
                ))
            );
            finer = boxes;
        }

        return [frame, .. nests];
    }

    public static int Halvings(double size, double wanted) => (int)Math.Max(0, Math.Ceiling(Math.Log2(size / wanted) - 1e-9));

    private static Envelope Grown(Envelope box, double by) => new(box.MinX - by, box.MaxX + by, box.MinY - by, box.MaxY + by);

    /// <summary>Out to the lines of the grid around it, and no further than the frame.</summary>
    private static Envelope Snapped(Envelope box, GridFrame frame, double size)
    {
        double Down(double value, double origin) => origin + Math.Floor((value - origin) / size + 1e-9) * size;
        double Up(double value, double origin) => origin + Math.Ceiling((value - origin) / size - 1e-9) * size;
        return new Envelope(
            Down(box.MinX, frame.West),
            Up(box.MaxX, frame.West),
            Down(box.MinY, frame.South),
            Up(box.MaxY, frame.South)
        ).Intersection(frame.Extent());
    }

    private static List<Envelope> Merged(List<Envelope> boxes, double gap)
    {
        for (var a = 0; a < boxes.Count; a++)
        {
            var b = boxes.FindIndex(a + 1, other => other.Distance(boxes[a]) < 1.5 * gap);
            if (b < 0)
                continue;
            boxes[a] = boxes[a].ExpandedBy(boxes[b]);
            boxes.RemoveAt(b);
            a = -1;
        }

        return boxes;
    }
}
