using System.ComponentModel;
using System.Diagnostics;
using Avalonia.Controls;
using Avalonia.Input;
using GeoCapacity.Desktop.Forms;
using GeoCapacity.Desktop.Tools;
using GeoCapacity.Editing.Viewing;
using GeoCapacity.Publishing.Running;

namespace GeoCapacity.Desktop.Shell;

/// <summary>A study's commands, as buttons and as keys. Each is declared once, so its tip and the list of keys are always true.</summary>
internal sealed class Toolbar : Border
{
    private static readonly KeyModifiers Command = OperatingSystem.IsMacOS() ? KeyModifiers.Meta : KeyModifiers.Control;

    private readonly List<(Text Name, KeyGesture Keys, Action Act)> commands = [];
    private readonly StudyPage page;
    private readonly Button undo,
        redo,
        run,
        qgis;

    public Toolbar(StudyPage page)
    {
        var (window, study, map) = (page.Window, page.Study, page.Map);
        this.page = page;
        Button Add(Text name, KeyGesture keys, Action act, bool main = false)
        {
            commands.Add((name, keys, act));
            return Ui.Button(name, act, main, Text.Verbatim($"{keys}"));
        }

        static Control Gap() => new Border { Width = 1, Margin = new(3, 4) }.Inked(BackgroundProperty, Ink.Line);
        void Measure() => page.Use(map.Tool is MeasureTool ? null : () => new MeasureTool(page.Snapping));
        var measure = Ui.Toggle(Say.Text("bar.measure"), Measure, Text.Verbatim("M"));
        map.ToolChanged += () => measure.IsChecked = map.Tool is MeasureTool;
        var left = Ui.Flow(
            Add(Say.Text("bar.home"), new(Key.W, Command), window.GoHome),
            Add(Say.Text("bar.add"), new(Key.L, Command), () => PathBox.Pick(this, PathKind.Files, window.Bring)),
            Gap(),
            undo = Add(Say.Text("bar.undo"), new(Key.Z, Command), study.Undo),
            redo = Add(Say.Text("bar.redo"), new(Key.Y, Command), study.Redo),
            Gap(),
            measure,
            Add(Say.Text("bar.whole"), new(Key.Home), () => map.Show(page.Scene.Whole)),
            Gap(),
            run = Add(Say.Text("bar.run"), new(Key.F5), page.Run, main: true),
            Add(Say.Text("bar.export"), new(Key.E, Command), page.Export),
            qgis = Ui.Button(Say.Text("bar.qgis"), OpenInQgis)
        );
        Child = Ui.Row("*,Auto", left, Ui.Flow([Add(Say.Text("bar.keys"), new(Key.F1), ShowKeys), .. window.Switches()]));
        commands.AddRange([
            (Say.Text("bar.redo"), new(Key.Z, Command | KeyModifiers.Shift), study.Redo),
            (Say.Text("bar.save"), new(Key.S, Command), () => study.Tell(Say.Text("bar.saved"))),
            (Say.Text("bar.measure"), new(Key.M), Measure),
            (Say.Text("draw.vertices"), new(Key.V), () => page.Use(page.VertexTool)),
            (Say.Text("bar.put_down"), new(Key.Escape), () => page.Use(null)),
            (Say.Text("bar.zoom_in"), new(Key.PageUp), () => map.Zoom(2)),
            (Say.Text("bar.zoom_out"), new(Key.PageDown), () => map.Zoom(0.5)),
            (Say.Text("bar.pan"), new(Key.Left), () => map.Pan(-0.25, 0)),
            (Say.Text("bar.pan"), new(Key.Right), () => map.Pan(0.25, 0)),
            (Say.Text("bar.pan"), new(Key.Up), () => map.Pan(0, 0.25)),
            (Say.Text("bar.pan"), new(Key.Down), () => map.Pan(0, -0.25)),
            .. Enumerable
                .Range(0, page.Tabs.Length)
                .Select(k => (page.Tabs[k].Title, new KeyGesture(Key.D1 + k, Command), (Action)(() => page.Bring(page.Tabs[k])))),
        ]);
        (Padding, BorderThickness) = (new(8), new(0, 0, 0, 1));
        this.Inked(BackgroundProperty, Ink.Panel).Inked(BorderBrushProperty, Ink.Line);
    }

    private string Project => Path.Combine(page.Study.ResultsPath, ResultFiles.Project);

    public void Update()
    {
        var study = page.Study;
        (undo.IsEnabled, redo.IsEnabled) = (study.Editor.Edits.CanUndo, study.Editor.Edits.CanRedo);
        (run.IsEnabled, qgis.IsEnabled) = (study.Run is null, study.Run is null && File.Exists(Project));
    }

    /// <summary>Letters and arrows that are typed into a box or a table are not commands.</summary>
    public bool Press(KeyEventArgs key)
    {
        var typing =
            key.Source is TextBox or DataGrid or ComboBox or Slider
            && key.KeyModifiers == KeyModifiers.None
            && key.Key is not (Key.F1 or Key.F5);
        var act = typing ? null : commands.Find(command => command.Keys.Matches(key)).Act;
        act?.Invoke();
        return act is not null;
    }

    private void ShowKeys() =>
        page.Window.Dialogs.Ask(
            Say.Text("bar.keys"),
            Ui.Stack(
                5,
                [
                    .. commands
                        .GroupBy(command => command.Name)
                        .Select(same =>
                            Ui.Row(
                                "*,*",
                                Ui.Label(same.Key),
                                Ui.Label(
                                    string.Join(
                                        ",  ",
                                        same.Select(command => $"{command.Keys}".Replace("+D", "+", StringComparison.Ordinal))
                                    ),
                                    Ink.Faint
                                )
                            )
                        ),
                    Ui.Note(Say.Text("bar.keys_drawing")),
                ]
            )
        );

    /// <summary>QGIS on the path is tried first, since few Linux desktops know what a .qgs file is.</summary>
    private void OpenInQgis()
    {
        foreach (var start in (ProcessStartInfo[])[new("qgis", [Project]), new(Project) { UseShellExecute = true }])
        {
            try
            {
                Process.Start(start)?.Dispose();
                page.Study.Tell(
                    page.Study.View.Steps.Any(step => step.State == StepState.Stale)
                        ? Say.Text("bar.qgis_stale")
                        : Say.Text("bar.qgis_opening")
                );
                return;
            }
            catch (Win32Exception)
            {
                // The next way is tried.
            }
        }

        page.Study.Tell(Say.Text("bar.no_qgis", Project), bad: true);
    }
}
