namespace GeoCapacity.Core.Grids;

/// <summary>
/// Cuts an area along the lines of a grid, exactly. The frame is halved again and again, so each vertex is handled
/// log n times, and a block wholly inside the area needs no further cutting.
/// </summary>
internal static class SquareClipper
{
    /// <summary>Calls <paramref name="found"/> with each square that the area enters and its part there (null: the whole square).</summary>
    public static void Clip(Geometry area, GridFrame frame, Action<int, Geometry?> found, CancellationToken cancel)
    {
        Visit(area, 0, 0, frame.Columns, frame.Rows);

        void Visit(Geometry outer, int column, int row, int columns, int rows)
        {
            cancel.ThrowIfCancellationRequested();
            var box = frame.Box(column, row, columns, rows);
            if (!box.Intersects(outer.EnvelopeInternal)) return;
            var part = box.Covers(outer.EnvelopeInternal) ? outer : Shapes.Common(outer, Shapes.Box(box));
            if (part.IsEmpty) return;
            if (part.Area >= box.Area - 1e-9 * frame.CellArea)
            {
                for (var j = row; j < row + rows; j++)
                    for (var i = column; i < column + columns; i++) found(frame.Index(i, j), null);
            }
            else if (columns == 1 && rows == 1)
            {
                found(frame.Index(column, row), part);
            }
            else if (columns >= rows)
            {
                Visit(part, column, row, columns / 2, rows);
                Visit(part, column + columns / 2, row, columns - columns / 2, rows);
            }
            else
            {
                Visit(part, column, row, columns, rows / 2);
                Visit(part, column, row + rows / 2, columns, rows - rows / 2);
            }
        }
    }
}
