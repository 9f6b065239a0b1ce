namespace GeoCapacity.IO.Tables;

/// <summary>The rows that are not empty, before any is known to be the header. A workbook's sheet has no delimiter.</summary>
internal sealed record RawSheet(string Path, string? Name, string Encoding, char? Delimiter, List<TableRow> Rows)
{
    /// <summary>Whether a row's first cell starts with #, other than as a spreadsheet's error such as #DIV/0! or #N/A.</summary>
    public static bool StartsComment(string cell) => cell is ['#', ..] and not ("#N/A" or ['#', >= 'A' and <= 'Z', .., '!' or '?']);

    /// <summary>A cell without the spaces and invisible marks that pasting leaves round it.</summary>
    public static string Clean(string cell) => cell.Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F').Trim();
}
