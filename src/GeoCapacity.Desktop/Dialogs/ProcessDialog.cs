using Avalonia.Controls;
using Avalonia.Threading;
using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Desktop.Forms;
using GeoCapacity.Desktop.Panels;
using GeoCapacity.Desktop.Shell;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Desktop.Dialogs;

/// <summary>
/// The form of any process of the catalogue, made from its declaration. It runs in the background, and shows what it gives.
/// </summary>
internal sealed class ProcessDialog
{
    private readonly Dictionary<string, string> given = [];
    private readonly ContentControl answer = new();
    private readonly ProcessEntry entry;
    private readonly string folder;
    private Action? stop;

    private ProcessDialog(ProcessEntry entry, OpenStudy study) => (this.entry, folder) = (entry, study.Editor.Folder);

    public static void Show(MainWindow window, ProcessEntry entry)
    {
        var dialog = new ProcessDialog(entry, window.Study!);
        if (entry.Inputs.Any(input => input.Key == "study"))
            dialog.given["study"] = window.Study!.Editor.Path;
        var fields = entry.Inputs.Select(input =>
            SettingField.For(input, dialog.given.GetValueOrDefault(input.Key, ""), text => dialog.given[input.Key] = text)
        );
        window.Dialogs.Ask(
            entry.Title,
            Ui.Stack(10, [Ui.Note(entry.Clause), .. fields, dialog.answer]),
            Say.Text("process.run"),
            () =>
            {
                dialog.Run();
                return false;
            },
            680,
            () => dialog.stop?.Invoke()
        );
    }

    private static Control Output(Setting output, object value)
    {
        if (value is not Array rows)
            return Ui.Row(
                "*,*",
                Ui.Label(output.Description),
                new SelectableTextBlock
                {
                    Text = $"{DataTable.Cell(value)} {output.Measure?.Unit}",
                    TextWrapping = Avalonia.Media.TextWrapping.Wrap,
                    FontWeight = Avalonia.Media.FontWeight.Bold,
                }
            );
        var columns = output.Columns!;
        var table = DataTable.Of(
            [.. columns.Select(column => column.Key)],
            rows.Cast<object>().Select(row => columns.Select(column => column.Property.GetValue(row)))
        );
        table.MaxHeight = 260;
        return Ui.Field(output.Description, table);
    }

    private async void Run()
    {
        if (stop is not null)
            return;
        // A file is looked for from the study's folder.
        var inputs = entry
            .Inputs.Where(input => given.GetValueOrDefault(input.Key, "").Trim().Length > 0)
            .ToDictionary(
                input => input.Key,
                input => input.Holds is not null ? Path.Combine(folder, given[input.Key].Trim()) : given[input.Key].Trim()
            );
        List<(Setting Output, object Value)> outputs = [];
        using var running = new Job(options =>
        {
            var findings = new Findings();
            outputs = entry.Run(inputs, findings, options);
            return [.. findings];
        });
        (stop, answer.Content) = (running.Cancel, new JobProgress(running));
        var told = (await running.Ended).Findings;
        stop = null;
        answer.Content = Ui.Card(
            Ui.Stack(
                8,
                [
                    .. outputs.Select(item => Output(item.Output, item.Value)),
                    .. told.OrderByDescending(finding => finding.Severity)
                        .Where((finding, k) => k < 8 || finding.Text.Key == "calc.defaults")
                        .Select(finding => Ui.Label(Faults.Short(finding), RunPanel.InkOf(finding.Severity))),
                    outputs.Count + told.Count == 0 ? Ui.Label(Say.Text("run.cancelled")) : null,
                ]
            )
        );
        Dispatcher.UIThread.Post(answer.BringIntoView, DispatcherPriority.Loaded);
    }
}
