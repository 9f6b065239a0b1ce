using Avalonia.Controls;
using Avalonia.Threading;
using GeoCapacity.Core.Features;
using GeoCapacity.Desktop.Shell;
using GeoCapacity.Editing.Changing;
using GeoCapacity.Editing.Viewing;

namespace GeoCapacity.Desktop.Panels;

/// <summary>A layer's attributes, under the map. Those of the study's own layers can be changed, and a row leads to its feature.</summary>
internal sealed class AttributeTable : Border
{
    private readonly StudyPage page;
    private ViewLayer? layer;
    private DataGrid? grid;
    private List<List<string>> rows = [];

    public AttributeTable(StudyPage page)
    {
        (this.page, IsVisible, Height, BorderThickness) = (page, false, 250, new(0, 1, 0, 0));
        this.Inked(BorderBrushProperty, Ink.Line);
    }

    private int Selected => rows.FindIndex(row => ReferenceEquals(row, grid!.SelectedItem));

    public void Open(ViewLayer shown, int row = -1)
    {
        (layer, IsVisible) = (shown, true);
        var (features, editable) = (Features(shown), shown.Input is { Editable: true });
        grid = DataTable.Of(
            [.. features.Fields.Select(field => field.Name)],
            features.Features.Select(feature => feature.Values),
            Digits(shown)
        );
        (rows, grid.IsReadOnly) = ((List<List<string>>)grid.ItemsSource, !editable);
        var zoom = Ui.Button(Say.Text("table.zoom"), () => page.Point(Features(layer).Features[Selected].Geometry!)).Enabled(false);
        var remove = Ui.Button(Say.Text("table.remove"), () =>
                Save(input => input.With(input.Layer.Features.Where((_, k) => k != Selected)))
            )
            .Enabled(false);
        grid.SelectionChanged += (_, _) =>
        {
            var shape = Features(layer).Features.ElementAtOrDefault(Selected)?.Geometry;
            (zoom.IsEnabled, remove.IsEnabled) = (shape is not null, Selected >= 0);
            page.Mark(shape);
        };
        grid.CellEditEnded += (_, edit) =>
        {
            var (index, field) = (rows.FindIndex(one => ReferenceEquals(one, edit.Row.DataContext)), (int)edit.Column.Tag);
            if (
                edit.EditAction == DataGridEditAction.Commit
                && rows[index][field] != DataTable.Cell(Features(layer).Features[index].Values[field], Digits(layer))
            )
                Dispatcher.UIThread.Post(() => Save(input => input.WithValue(index, field, rows[index][field] ?? "")));
        };
        var bar = Ui.Row(
            "*,Auto",
            Ui.Heading(Say.Text("table.title", shown.Title, rows.Count)),
            Ui.Flow(
                shown.Vector!.Look is null ? null : zoom,
                editable ? remove : null,
                editable ? Ui.Button(Say.Text("table.add_column"), AddColumn) : null,
                Ui.Button(Say.Text("dialog.close"), () => (IsVisible, layer, Child) = (false, null, null))
            )
        );
        bar.Margin = new(10, 5);
        Child = new DockPanel { Children = { bar.Docked(Dock.Top), grid } };
        if (row >= 0 && row < rows.Count)
            Dispatcher.UIThread.Post(() => grid.ScrollIntoView(grid.SelectedItem = rows[row], null), DispatcherPriority.Loaded);
    }

    /// <summary>The grid is made again only if its cells differ, so that typing from cell to cell is not interrupted.</summary>
    public void Update()
    {
        if (layer is null)
            return;
        if (page.Study.Layers.FirstOrDefault(other => other.Id == layer.Id) is not { } now)
        {
            (IsVisible, layer, Child) = (false, null, null);
            return;
        }

        var (old, fresh) = (Features(layer), Features(now));
        layer = now;
        if (
            !ReferenceEquals(old, fresh)
            && (
                !fresh.Fields.Select(field => field.Name).SequenceEqual(old.Fields.Select(field => field.Name))
                || !fresh
                    .Features.SelectMany(feature => feature.Values)
                    .Select(value => DataTable.Cell(value, Digits(now)))
                    .SequenceEqual(rows.SelectMany(row => row))
            )
        )
            Open(now, Selected);
    }

    private static FeatureLayer Features(ViewLayer shown) => shown.Input?.Layer ?? shown.Vector!.Layer;

    /// <summary>What can be edited is shown whole.</summary>
    private static int Digits(ViewLayer shown) => shown.Input is null ? 5 : 15;

    private void Save(Func<InputLayer, InputLayer> change)
    {
        if (layer is { Input: { } input } shown && page.Study.Save(change(input)) is null)
            Open(shown);
    }

    private void AddColumn()
    {
        var header = Ui.Entry(Say.Text("table.header"), "", hint: Say.Text("table.header_example").Shown());
        page.Window.Dialogs.Ask(Say.Text("table.add_column"), Ui.Field(Say.Text("table.header"), header), Say.Text("draw.add"), () =>
        {
            if (header.Text?.Trim() is not [_, ..] name || Features(layer!).Fields.Any(field => field.Name == name))
                throw new InputException(null, Say.Text("table.header_taken"));
            Save(input => input.WithField(name));
            return true;
        });
    }
}
