using GeoCapacity.Core.Coasts;
using GeoCapacity.Core.Grids;
using GeoCapacity.Desktop.Dialogs;
using GeoCapacity.Desktop.Shell;
using GeoCapacity.Domains.Water;
using GeoCapacity.Editing.Changing;
using GeoCapacity.Workflow.Results;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Desktop.Tools;

/// <summary>Draws a feature in a role. Each vertex is kept with the preferences as it is placed, so a crash loses none.</summary>
internal sealed class DrawTool(MainWindow window, LayerRole role, Snapping snapping) : PathTool(snapping)
{
    private readonly OpenStudy study = window.Study!;

    public LayerRole Role => role;

    public override Text Hint =>
        role.Drawn == Dimension.Point ? Say.Text("hint.point", role.Title)
        : Shape(SoFar) is Polygon area ? Say.Text("hint.area", Figure.Rounded(area.Area / 1e6))
        : Say.Text("hint.draw", role.Title);

    protected override bool Closed => role.Drawn == Dimension.Surface;

    protected override void Changed()
    {
        if (role.Drawn == Dimension.Point && Vertices.Count > 0)
        {
            Finish();
            return;
        }

        var sketch =
            Vertices.Count == 0
                ? null
                : new Sketch(study.Editor.Path, role.Id, study.View.Crs!.Label, [.. Vertices.Select(at => (double[])[at.X, at.Y])]);
        if (sketch is not null || window.Preferences.Sketch?.Study == study.Editor.Path)
            window.Preferences.Change(kept => kept.Sketch = sketch);
    }

    protected override void Finish()
    {
        var shape = role.Drawn == Dimension.Point ? Vertices.Select(Shapes.Factory.CreatePoint).FirstOrDefault() : Shape([.. Vertices]);
        if (shape?.Dimension != role.Drawn)
        {
            if (Vertices.Count > 0)
                study.Tell(Say.Text("draw.too_few", (int)role.Drawn + 1), bad: true);
        }
        else if (!shape.IsValid)
        {
            study.Tell(Say.Text("draw.crosses"), bad: true);
        }
        else
        {
            if (role.Drawn == Dimension.Point)
                Cut(Vertices.Count);
            FeatureDialog.Add(window, role, shape, () => Cut(Vertices.Count));
        }
    }
}

/// <summary>Two clicks on a bay's mouth make the water within them the control boundary (the guide, §6.1 a).</summary>
internal sealed class MouthTool(OpenStudy study, Snapping snapping, Action closed) : PathTool(snapping)
{
    public override Text Hint => Vertices.Count == 0 ? Say.Text("hint.mouth") : Say.Text("hint.mouth_second");

    protected override void Changed()
    {
        if (Vertices.Count == 2)
            Finish();
    }

    protected override async void Finish()
    {
        if (Vertices is not [var first, var second])
            return;
        Cut(2);
        var (known, crs) = (study.View.Find<Waters>(), study.View.Crs!);
        try
        {
            // It is tried first, so that a mouth which closes nothing does not replace a boundary that did.
            var bay = await Task.Run(() =>
                known is { Land: not null } waters ? BayMouth.Close(waters.Domain, waters.Water, first, second) : null
            );
            if (study.Edit(editor => editor.CloseMouth([first, second], crs)) && bay is not null)
                study.Tell(Say.Text("draw.bay_closed", Figure.Rounded(bay.Area.Area / 1e6), Figure.Rounded(bay.Mouth.Length / 1000)));
            closed();
        }
        catch (InputException refusal)
        {
            study.Tell(Faults.First(refusal), bad: true);
        }
    }
}
