using ClosedXML.Excel;
using GeoCapacity.IO.Writing.Documents;

namespace GeoCapacity.IO.Writing;

/// <summary>A table as a sheet. Its cells are numbers, text or null.</summary>
internal sealed record PlainSheet(string Name, IReadOnlyList<string> Headers, IEnumerable<IReadOnlyList<object?>> Rows)
{
    /// <summary>A line above the header, which our reader passes over.</summary>
    public string? Note { get; init; }
}

/// <summary>Templates and exports as xlsx. Text is stored as text, so none is ever taken for a formula.</summary>
internal static class PlainWorkbook
{
    public const int MostRows = 1_048_000;

    public static byte[] Of(IEnumerable<PlainSheet> sheets)
    {
        using var book = new XLWorkbook { Properties = { Author = "GeoCapacity" } };
        foreach (var table in sheets)
        {
            var sheet = book.AddWorksheet(table.Name);
            var top = table.Note is null ? 1 : 2;
            if (table.Note is { } note)
                sheet.Cell(1, 1).SetValue($"# {note}").Style.Font.FontColor = XLColor.Gray;
            foreach (var (column, header) in table.Headers.Index())
            {
                sheet.Cell(top, column + 1).SetValue(XlsxWriter.Stored(header)).Style.Font.Bold = true;
                sheet.Column(column + 1).Width = Math.Max(2.4 * Typesetting.Width(header) + 2, 12);
            }

            foreach (var (number, row) in table.Rows.Index())
                foreach (var (column, cell) in row.Index().Where(cell => cell.Item is not null))
                    sheet.Cell(top + 1 + number, column + 1).Value = cell is string text
                        ? XlsxWriter.Stored(text)
                        : XLCellValue.FromObject(cell, CultureInfo.InvariantCulture);
            sheet.SheetView.FreezeRows(top);
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
