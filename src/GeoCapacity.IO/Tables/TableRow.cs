namespace GeoCapacity.IO.Tables;

/// <summary>A row's cells as text. <paramref name="Number"/> is the row as an editor or a spreadsheet shows it.</summary>
internal sealed record TableRow(int Number, IReadOnlyList<string> Cells)
{
    /// <summary>The cell's trimmed text, or "" where there is none.</summary>
    public string this[Column column] => At(column.Index);

    /// <summary>How many cells are not empty.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>How many cells there are up to the last that is not empty.</summary>
    public int Span
    {
        get
        {
            var span = Cells.Count;
            while (span > 0 && Cells[span - 1].Length == 0) span--;
            return span;
        }
    }

    public string At(int index) => index < Cells.Count ? Cells[index].Trim() : "";
}
