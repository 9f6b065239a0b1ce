using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>A named dot. Its place and its weight are from 0 to 1.</summary>
internal sealed record DiagramNode(string Name, double X, double Y, double Weight);

/// <summary>Dots with lines between them, or in a matrix of four quarters.</summary>
internal sealed record Diagram(IReadOnlyList<DiagramNode> Nodes, IReadOnlyList<(int A, int B)> Lines)
{
    /// <summary>For a matrix: its upright axis, the end of both scales, and its quarters' names in reading order.</summary>
    public (Text Upright, double Most, Text[] Quarters)? Matrix { get; init; }
}

/// <summary>Draws a diagram. Its dots are numbered and a key names them, since names would hide each other.</summary>
internal static class DiagramFigure
{
    private const float Side = 900,
        Inset = 70;

    public static float Draw(SKCanvas canvas, SKRect room, Diagram diagram, Text label, Language language)
    {
        var text = Lettering.Body;
        var frame = SKRect.Create(room.Left + Inset, room.Top + Inset, Side, Side);
        SKPoint At(DiagramNode node) => new(frame.Left + (float)node.X * Side, frame.Bottom - (float)node.Y * Side);
        using SKPaint line = Paints.Stroke(new(0x99, 0x99, 0x99), 2),
            dot = Paints.Fill(new(0x9E, 0xCA, 0xE1)),
            rim = Paints.Stroke(Lettering.Ink, 2);
        if (diagram.Matrix is var (upright, most, quarters))
        {
            text.Draw(canvas, upright.In(language), room.Left, room.Top + 20);
            foreach (var (k, quarter) in quarters.Index())
            {
                var box = SKRect.Create(frame.Left + k % 2 * Side / 2, frame.Top + k / 2 * Side / 2, Side / 2, Side / 2);
                canvas.DrawRect(box, line);
                text.Draw(canvas, quarter.In(language), box.MidX, box.Top + 28, SKTextAlign.Center);
            }

            foreach (var share in (float[])[0, 0.5f, 1])
            {
                var number = (share * most).ToString("0.#", CultureInfo.InvariantCulture);
                text.Draw(canvas, number, frame.Left - 14, frame.Bottom - share * Side, SKTextAlign.Right);
                text.Draw(canvas, number, frame.Left + share * Side, frame.Bottom + 28, SKTextAlign.Center);
            }
        }

        foreach (var (a, b) in diagram.Lines)
            canvas.DrawLine(At(diagram.Nodes[a]), At(diagram.Nodes[b]), line);
        foreach (var same in diagram.Nodes.Index().GroupBy(node => At(node.Item)))
        {
            var numbers = string.Join(',', same.Select(node => node.Index + 1));
            var radius = Math.Max(22 + 26 * (float)same.Max(node => node.Item.Weight), text.Width(numbers) / 2 + 6);
            canvas.DrawCircle(same.Key, radius, dot);
            canvas.DrawCircle(same.Key, radius, rim);
            text.Draw(canvas, numbers, same.Key.X, same.Key.Y, SKTextAlign.Center);
        }

        var (left, key) = (frame.Right + Inset, frame.Top);
        foreach (var (k, node) in diagram.Nodes.Index())
            key = text.Paragraph(canvas, $"{k + 1}  {node.Name}", left, key, room.Right - left);
        return Math.Max(key, text.Centred(canvas, label.In(language), frame.Left, frame.Bottom + 56, Side));
    }
}
