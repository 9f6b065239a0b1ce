namespace GeoCapacity.IO.Tables;

/// <summary>The rows that are not empty, before any is known to be the header. A workbook's sheet has no delimiter.</summary>
internal sealed record RawSheet(string Path, string? Name, string Encoding, char? Delimiter, List<TableRow> Rows)
{
    /// <summary>A cell without the spaces and invisible marks that pasting leaves round it.</summary>
    public static string Clean(string cell) => cell.Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F').Trim();
}
