using GeoCapacity.Hydro.Plumes;
using GeoCapacity.IO.Writing;

namespace GeoCapacity.Publishing.Products;

/// <summary>A plume seen from the side, between the surface and the bed, above its dilution.</summary>
internal static class PlumeChart
{
    public static Chart Of(Plume plume, double waterDepth)
    {
        var path = plume.Path;
        // Distance along the track, so that a plume that the current turns is unrolled.
        var x = new double[path.Count];
        for (var k = 1; k < x.Length; k++)
            x[k] = x[k - 1] + double.Hypot(path[k].East - path[k - 1].East, path[k].North - path[k - 1].North);
        (double X, double Y) Edge(int k, int side)
        {
            var (before, after) = (Math.Max(k - 1, 0), Math.Min(k + 1, x.Length - 1));
            var (sin, cos) = Math.SinCos(Math.Atan2(path[before].Depth - path[after].Depth, x[after] - x[before]));
            var reach = side * path[k].Diameter / 2;
            return (x[k] - reach * sin, Math.Clamp(reach * cos - path[k].Depth, -waterDepth, 0));
        }

        var steps = Enumerable.Range(0, x.Length);
        var outline = steps.Reverse().Select(k => Edge(k, 1)).Concat(steps.Select(k => Edge(k, -1))).ToList();
        double[] span = [outline.Min(point => point.X), outline.Max(point => point.X)];
        return new(
            Say.Text("plume_chart.title"),
            Say.Text("plume_chart.distance"),
            [
                new(
                    Say.Text("plume_chart.level"),
                    [
                        new(Say.Text("plume_chart.axis"), x, [.. path.Select(point => -point.Depth)], false),
                        new(
                            Say.Text("plume_chart.edge"),
                            [.. outline.Select(point => point.X)],
                            [.. outline.Select(point => point.Y)],
                            false
                        ),
                        new(Say.Text("plume_chart.bounds"), span, [0, 0], false),
                        new(null, span, [-waterDepth, -waterDepth], false),
                    ]
                ),
                new(
                    Say.Text("plume_chart.dilution"),
                    [
                        new(null, x, [.. path.Select(point => point.Dilution)], false),
                        new(Say.Text("plume_chart.end"), [x[^1]], [plume.End.Dilution], true),
                        // It also gives both panels the same horizontal axis.
                        new(null, span, [1, 1], false),
                    ]
                ),
            ]
        );
    }
}
