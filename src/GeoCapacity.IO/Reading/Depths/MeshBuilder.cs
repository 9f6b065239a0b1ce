using GeoCapacity.Core.Bathymetry;

namespace GeoCapacity.IO.Reading.Depths;

/// <summary>Collects a mesh's nodes and elements, which may come in any order and be numbered with gaps.</summary>
internal sealed class MeshBuilder(TextLines lines)
{
    private readonly List<Sounding> nodes = [];
    private readonly Dictionary<int, int> indexOfNode = [];
    private readonly List<int[]> elements = [];

    /// <summary>Takes number, x, y and z from the current line, starting at field <paramref name="first"/>.</summary>
    public void AddNode(int first)
    {
        if (!indexOfNode.TryAdd(lines.Whole(first), nodes.Count)) throw lines.Refuse(Say.Text("depth.node-twice", lines.Whole(first)));
        nodes.Add(new(lines.Number(first + 1), lines.Number(first + 2), lines.Number(first + 3)));
    }

    /// <summary>Takes the numbers of three or four corners from the current line, <paramref name="stride"/> fields apart.</summary>
    public void AddElement(int first, int corners, int stride = 1) => elements.Add(corners is 3 or 4
        ? [.. Enumerable.Range(0, corners).Select(corner => lines.Whole(first + corner * stride))]
        : throw lines.Refuse(Say.Text("depth.element-shape", corners)));

    public PointDepths Finish(string format)
    {
        int Index(int node) => indexOfNode.TryGetValue(node, out var index)
            ? index
            : throw new InputException(new(lines.File.Path), Say.Text("depth.node-missing", node));
        var triangles = elements.SelectMany(element => Triangulate(Array.ConvertAll(element, Index)));
        return new(lines.File.Path, format, [.. nodes], [.. triangles]) { Encoding = lines.File.EncodingName };
    }

    /// <summary>A concave quadrilateral is cut along the diagonal that lies inside it.</summary>
    private int[] Triangulate(int[] corners) => corners is not [var a, var b, var c, var d] ? corners
        : Turn(nodes[a], nodes[b], nodes[c]) * Turn(nodes[a], nodes[c], nodes[d]) >= 0 ? [a, b, c, a, c, d]
        : [b, c, d, b, d, a];

    private static double Turn(Sounding a, Sounding b, Sounding c) => (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);
}
