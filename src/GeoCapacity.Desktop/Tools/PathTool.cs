using Avalonia.Input;
using GeoCapacity.Core.Grids;
using GeoCapacity.Desktop.Map;
using GeoCapacity.Workflow.Results;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Desktop.Tools;

/// <summary>
/// Gathers vertices by clicks or typing. Backspace takes one back, Escape all, and Enter or a double or right click finishes.
/// </summary>
internal abstract class PathTool(Snapping snapping) : Tool
{
    private Coordinate? pointer,
        snapped;

    public List<Coordinate> Vertices { get; } = [];

    public override Doodle Doodle => new(Shape(SoFar)) { Handles = [.. Vertices], Snapped = snapped };

    /// <summary>With the pointer as the next vertex.</summary>
    protected Coordinate[] SoFar => [.. Vertices, .. pointer is null || Vertices.Count == 0 ? (Coordinate[])[] : [pointer]];

    protected virtual bool Closed => false;

    public override void Hover(Coordinate at) => pointer = (snapped = snapping.Snap(at, wait: false)) ?? at;

    public override void Click(Coordinate at, int clicks)
    {
        if (clicks == 2 && Vertices.Count > 1)
            Finish();
        else
            Take(snapping.Snap(at, wait: true) ?? at);
    }

    public override void RightClick(Coordinate at) => Finish();

    public override bool Take(Coordinate at)
    {
        if (Vertices is not [.., var last] || !last.Equals2D(at))
            Vertices.Add(at);
        pointer = null;
        Changed();
        return true;
    }

    public override bool Press(Key key)
    {
        if (Vertices.Count == 0 || key is not (Key.Enter or Key.Back or Key.Escape))
            return false;
        if (key == Key.Enter)
            Finish();
        else
            Cut(key == Key.Back ? 1 : Vertices.Count);
        return true;
    }

    public override void Leave() => Cut(Vertices.Count);

    protected Geometry? Shape(Coordinate[] vertices) =>
        vertices.Length < 2 ? null
        : Closed && vertices.Length > 2 ? Shapes.Factory.CreatePolygon([.. vertices, vertices[0]])
        : Shapes.Factory.CreateLineString(vertices);

    protected void Cut(int count)
    {
        Vertices.RemoveRange(Vertices.Count - count, count);
        Changed();
    }

    protected virtual void Changed() { }

    protected abstract void Finish();
}

/// <summary>The length of a path, and the area that it would close.</summary>
internal sealed class MeasureTool(Snapping snapping) : PathTool(snapping)
{
    private bool finished;

    public override Text Hint =>
        (finished ? [.. Vertices] : SoFar) is { Length: > 1 } path
            ? Say.Text(
                "hint.measured",
                Figure.Rounded(Shape(path)!.Length / 1000),
                Figure.Rounded(NetTopologySuite.Algorithm.Area.OfRing([.. path, path[0]]) / 1e6)
            )
            : Say.Text("hint.measure");

    public override Doodle Doodle => finished ? base.Doodle with { Shape = Shape([.. Vertices]) } : base.Doodle;

    public override bool Take(Coordinate at)
    {
        if (finished)
            Cut(Vertices.Count);
        finished = false;
        return base.Take(at);
    }

    protected override void Finish() => finished = true;
}
