using System.Collections;
using System.Globalization;
using Avalonia.Controls;
using Avalonia.Data;
using GeoCapacity.Desktop.Shell;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Desktop.Panels;

/// <summary>Rows of values as a grid that sorts by any column and copies to a spreadsheet. Each row is a list of its cells' text.</summary>
internal static class DataTable
{
    public static DataGrid Of(string[] headers, IEnumerable<IEnumerable<object?>> rows, int digits = 6)
    {
        var grid = new DataGrid
        {
            ItemsSource = rows.Select(row => row.Select(value => Cell(value, digits)).ToList()).ToList(),
            IsReadOnly = true,
            CanUserResizeColumns = true,
            GridLinesVisibility = DataGridGridLinesVisibility.All,
            ClipboardCopyMode = DataGridClipboardCopyMode.IncludeHeader,
            RowHeight = 26,
            FontSize = 12,
            MaxColumnWidth = 380,
        };
        foreach (var (k, header) in headers.Index())
            grid.Columns.Add(
                new DataGridTextColumn
                {
                    Header = header,
                    Binding = new ReflectionBinding($"[{k}]") { Mode = BindingMode.TwoWay },
                    IsReadOnly = false,
                    CanUserSort = true,
                    FontSize = 12,
                    CustomSortComparer = new ByCell(k),
                    Tag = k,
                }
            );
        return grid;
    }

    public static string Cell(object? value, int digits = 6) =>
        value switch
        {
            null => "",
            Text text => text.Shown(),
            string text => text,
            double number when Math.Abs(number) >= Math.Pow(10, digits) && Math.Abs(number) < 1e15 => number.ToString(
                "0",
                CultureInfo.InvariantCulture
            ),
            double number => double.IsNaN(number) ? "" : number.ToString($"G{digits}", CultureInfo.InvariantCulture),
            _ => Setting.Toml(value).Trim('"'),
        };

    /// <summary>Numbers by their size, and before any text.</summary>
    private sealed class ByCell(int column) : IComparer
    {
        public int Compare(object? x, object? y)
        {
            var (a, b) = (((List<string>)x!)[column], ((List<string>)y!)[column]);
            static double Number(string text) =>
                double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.PositiveInfinity;
            return Number(a).CompareTo(Number(b)) is not 0 and var order ? order : string.CompareOrdinal(a, b);
        }
    }
}
