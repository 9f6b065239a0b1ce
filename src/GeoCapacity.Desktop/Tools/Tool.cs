using Avalonia.Input;
using GeoCapacity.Desktop.Map;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Desktop.Tools;

/// <summary>What the pointer does on the map. Positions are in the study's CRS.</summary>
internal abstract class Tool
{
    /// <summary>What to do next, or what has been found so far.</summary>
    public abstract Text Hint { get; }

    public virtual Doodle Doodle => Doodle.Nothing;

    /// <summary>Says whether a press takes hold of something. If not, dragging pans the map.</summary>
    public virtual bool Grab(Coordinate at) => false;

    public virtual void Drag(Coordinate to) { }

    public virtual void Drop() { }

    public virtual void Hover(Coordinate at) { }

    /// <param name="clicks">2 for the second of a double click.</param>
    public virtual void Click(Coordinate at, int clicks) { }

    public virtual void RightClick(Coordinate at) { }

    /// <summary>A position that was typed. Says whether it has a use for it.</summary>
    public virtual bool Take(Coordinate at) => false;

    /// <summary>Says whether it has a use for the key.</summary>
    public virtual bool Press(Key key) => false;

    /// <summary>Another tool is taking over.</summary>
    public virtual void Leave() { }
}

/// <summary>A click asks about the water there.</summary>
internal sealed class InspectTool(Action<Coordinate> asked) : Tool
{
    public override Text Hint => Say.Text("hint.inspect");

    public Geometry? Marked { get; set; }

    public override Doodle Doodle => new(Marked);

    public override void Click(Coordinate at, int clicks)
    {
        Marked = Doodle.At(at).Shape;
        asked(at);
    }
}

/// <summary>A proposed outfall, which follows the pointer while it is held.</summary>
internal sealed class SiteTool(MapView map, Coordinate start, Action<Coordinate> moved) : Tool
{
    public Coordinate Position { get; private set; } = start;

    /// <summary>The place that limits it, to which a line is drawn.</summary>
    public Coordinate? Binding { get; set; }

    public override Text Hint => Say.Text("hint.site");

    public override Doodle Doodle =>
        new(
            Core.Grids.Shapes.Factory.CreateGeometryCollection([
                Doodle.At(Position).Shape,
                .. Binding is null ? (Geometry[])[] : [Core.Grids.Shapes.Factory.CreateLineString([Position, Binding])],
            ])
        )
        {
            Handles = [Position],
            Snapped = Binding,
        };

    public override bool Grab(Coordinate at) => at.Distance(Position) <= 2 * map.Tolerance;

    public override void Drag(Coordinate to) => moved(Position = to);

    public override void Click(Coordinate at, int clicks) => Drag(at);

    public override bool Take(Coordinate at)
    {
        Drag(at);
        return true;
    }
}
