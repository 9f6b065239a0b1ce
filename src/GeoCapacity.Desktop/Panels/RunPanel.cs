using Avalonia.Controls;
using GeoCapacity.Desktop.Shell;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Editing.Viewing;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Desktop.Panels;

/// <summary>
/// The steps and how each stands, what the results say, and the problems in the inputs, each of which leads to its place.
/// </summary>
internal sealed class RunPanel(StudyPage page) : SidePanel(page)
{
    /// <summary>A fault in every row must not hide the others.</summary>
    private const int MostOfAKind = 6;

    private bool notes;

    public override Text Title => Say.Text("tab.run");

    public static Ink InkOf(Severity severity) =>
        severity switch
        {
            Severity.Error => Ink.Bad,
            Severity.Warning => Ink.Caution,
            _ => Ink.Faint,
        };

    public override void Update()
    {
        var view = Study.View;
        var findings = Study
            .RunFindings.Concat(view.Findings)
            .Distinct()
            .OrderByDescending(finding => finding.Severity)
            .ToLookup(finding => finding.Severity == Severity.Note);
        var empty = view.Findings.Any(finding => finding.Text.Key == "study.empty");
        var defaults = view
            .Results.Find<StudyInputs>()?.Record.Assumptions.Values.Select(used =>
                $"{used.Key} = {Setting.Toml(used.Value)} {used.Unit}".TrimEnd()
            )
            .ToList();
        Show(
            Ui.Stack(
                10,
                [
                    Study.Run is { } run ? Ui.Card(new JobProgress(run)) : null,
                    empty ? Ui.Card(Ui.Label(Say.Text("run.empty"))) : null,
                    Ui.Heading(Say.Text("run.steps")),
                    Ui.Stack(4, (Study.Run?.Step is { } step ? view.StepsDuring(step) : view.Steps).Select(Line)),
                    findings[false].Any() && !empty ? Ui.Heading(Say.Text("run.problems", findings[false].Count())) : null,
                    Ui.Stack(4, empty ? [] : Links(findings[false])),
                    view.Publication is { Headlines: [_, ..] } ? Ui.Heading(Say.Text("run.results")) : null,
                    Ui.Stack(5, (view.Publication?.Headlines ?? []).Select(Headline)),
                    empty ? null : Ui.Check(Say.Text("run.notes"), notes, on =>
                        {
                            notes = on;
                            Update();
                        }),
                    notes ? Ui.Stack(4, Links(findings[true])) : null,
                    notes && defaults is [_, ..] ? Ui.Note(Say.Text("run.defaults", Text.List(defaults))) : null,
                ]
            )
        );
    }

    /// <summary>The command line indents what belongs to the line above.</summary>
    private static Control Headline(Text text)
    {
        var label = Ui.Label(text.Shown().Trim(), StandingOutputs.IsDoubtful(text) ? Ink.Caution : null);
        label.Margin = new(text.Shown().StartsWith(' ') ? 12 : 0, 0, 0, 0);
        return label;
    }

    private Control Line(StepStatus status)
    {
        var (name, ink) = (
            status.Title,
            status.State switch
            {
                StepState.Done or StepState.Computed or StepState.Running => Ink.Good,
                StepState.Stale => Ink.Caution,
                _ => Ink.Faint,
            }
        );
        var run = Ui.Button(Say.Text("run.until"), () => Study.Start(status.Step))
            .Named(Say.Text("run.until_tip", name), Say.Text("run.until_tip", name));
        (run.Padding, run.IsEnabled) = (new(8, 2), Study.Run is null && status.State is not (StepState.Missing or StepState.Unknown));
        var mark = new Avalonia.Controls.Shapes.Ellipse
        {
            Width = 10,
            Height = 10,
            StrokeThickness = 1.5,
        }.Inked(Avalonia.Controls.Shapes.Shape.StrokeProperty, ink);
        if (status.State is StepState.Done or StepState.Stale)
            mark.Inked(Avalonia.Controls.Shapes.Shape.FillProperty, ink);
        return Ui.Stack(
            0,
            Ui.Row("Auto,*,Auto,Auto", mark, Ui.Label(name), Ui.Label(Say.Text($"state.{status.State}"), ink), run),
            status.Lack is null ? null : new Border { Padding = new(18, 0, 0, 0), Child = Ui.Note(Say.Text("run.lacks", status.Lack)) }
        );
    }

    private IEnumerable<Control> Links(IEnumerable<Finding> findings)
    {
        foreach (var kind in findings.GroupBy(finding => (finding.Place?.File, finding.Text.Key)))
        {
            foreach (var finding in kind.Take(MostOfAKind))
            {
                var (words, follow) = (Ui.Label(Faults.Short(finding).Shown(), InkOf(finding.Severity)).Sized(12), Follow(finding));
                var link = follow is var (name, go) ? Ui.Button(name, go) : null;
                link?.Padding = new(8, 2);
                yield return Ui.Card(Ui.Stack(4, words, link), padding: 7);
            }

            if (kind.Count() > MostOfAKind)
                yield return Ui.Note(Say.Text("run.more_alike", kind.Count() - MostOfAKind));
        }
    }

    private (Text Name, Action Go)? Follow(Finding finding)
    {
        if (Study.View.Locate(finding) is { } shape)
            return (Say.Text("run.on_map"), () => Page.Point(shape));
        if (finding.Place is { Line: { } line } place && place.File == Study.Editor.Path)
            return (Say.Text("run.in_settings"), () => Page.Configure(Study.Editor.Text.At(line)));
        var layer = Study.Layers.FirstOrDefault(layer => layer.Input?.File?.File.Resolved is { } file && file == finding.Place?.File);
        return layer is null
            ? null
            : (Say.Text("run.in_table"), () => Page.Table.Open(layer, layer.Input!.Places.ToList().IndexOf(finding.Place!)));
    }
}
