using GeoCapacity.Domains.Inputs;
using GeoCapacity.Hydro.Networks;

namespace GeoCapacity.Domains.Networks;

/// <summary>
/// The shape of every link: the nearest surveyed section's over a bed that runs straight between them, or else the layer's trapezoid.
/// </summary>
internal static class Channels
{
    public static Form Form { get; } = new("sections", "name chainage:m offset:m level:m") { Signed = ["offset", "level"] };

    public static RiverLink[] Of(RiverLayer layer, IEnumerable<FilledForm> sheets, double manning)
    {
        var lines = layer.Reaches.Select(reach => reach.River).Distinct().ToLookup(river => river.Name);
        var surveyed = new List<(string River, Shape Shape)>();
        foreach (var sheet in sheets)
            foreach (var rows in sheet.Table.Rows.GroupBy(row => (River: sheet.RequiredText(row, "name"), At: sheet.Number(row, "chainage"))))
            {
                var points = rows.Select(row => (Offset: sheet.Number(row, "offset"), Level: sheet.Number(row, "level"))).ToList();
                var runs = points.Zip(points.Skip(1), (a, b) => b.Offset - a.Offset).ToList();
                if (lines[rows.Key.River].ToList() is not [var river])
                    sheet.Refuse(rows.First(), Say.Text("network.section_river", rows.Key.River, lines[rows.Key.River].Count()));
                else if (rows.Key.At > 1.1 * river.Line.Length)
                    sheet.Refuse(rows.First(), Say.Text("network.section_beyond", river.Name, Math.Round(river.Line.Length)));
                else if (points.Count < 3 || runs.Min() * runs.Max() < 0 || runs.Sum() == 0)
                    sheet.Refuse(rows.First(), Say.Text("network.section_points"));
                else if (points.TrueForAll(point => double.IsFinite(point.Offset + point.Level)))
                    surveyed.Add((river.Name, new(rows.Key.At, points.Min(point => point.Level), Channel.Surveyed(points))));
            }

        var byRiver = surveyed.OrderBy(item => item.Shape.At).ToLookup(item => item.River, item => item.Shape);
        return
        [
            .. layer.Reaches.SelectMany(
                (reach, number) =>
                {
                    Shape[] shapes = byRiver.Contains(reach.River.Name)
                        ? [.. byRiver[reach.River.Name]]
                        : Declared(layer.Sheet, reach.River);
                    var (length, roughness) = (
                        reach.Line.Length / reach.Links,
                        layer.Sheet.Optional(reach.River.Row, "manning") ?? manning
                    );
                    if (roughness is < 0.005 or > 0.3)
                        layer.Sheet.Refuse(reach.River.Row, Say.Text("form.out_of_range", Form.Named("manning"), roughness));
                    return Enumerable
                        .Range(0, reach.Links)
                        .Select(k =>
                        {
                            var start = reach.Start + k * length;
                            return new RiverLink(
                                reach.Nodes[k],
                                reach.Nodes[k + 1],
                                number,
                                length,
                                shapes.MinBy(shape => Math.Abs(shape.At - start - length / 2))!.Channel,
                                Bed(shapes, start),
                                Bed(shapes, start + length),
                                roughness
                            );
                        });
                }
            ),
        ];
    }

    private static Shape[] Declared(FilledForm sheet, River river)
    {
        var (width, sides) = (sheet.Number(river.Row, "width"), sheet.Optional(river.Row, "side_slope") ?? 0);
        if (width + sides == 0)
            sheet.Refuse(river.Row, Say.Text("form.out_of_range", Form.Named("width"), 0));
        var channel = Channel.Trapezoid(width, sides);
        return [new(0, sheet.Number(river.Row, "bed_start"), channel), new(river.Line.Length, sheet.Number(river.Row, "bed_end"), channel)];
    }

    /// <summary>It is level beyond the first and last sections.</summary>
    private static double Bed(Shape[] shapes, double at)
    {
        var (before, after) = (
            shapes.LastOrDefault(shape => shape.At <= at, shapes[0]),
            shapes.FirstOrDefault(shape => shape.At > at, shapes[^1])
        );
        return after.At > before.At ? double.Lerp(before.Bed, after.Bed, (at - before.At) / (after.At - before.At)) : before.Bed;
    }

    private sealed record Shape(double At, double Bed, Channel Channel);
}
