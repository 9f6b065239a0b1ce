namespace GeoCapacity.IO.Writing.Documents;

/// <summary>Estimates how wide a text is set, without needing the reader's fonts.</summary>
internal static class Typesetting
{
    /// <summary>In ems, erring on the wide side for Times New Roman.</summary>
    public static double Width(string text) => text.Sum(Width);

    /// <summary>The widest piece that a line cannot break in. Chinese breaks anywhere.</summary>
    public static double WidestWord(string text)
    {
        double widest = 0,
            word = 0;
        foreach (var letter in text)
            widest = Math.Max(widest, word = letter == ' ' || IsWide(letter) ? 0 : word + Width(letter));
        return widest;
    }

    /// <summary>A column's heading, and the unit in brackets at its end, if any, which is set on a line of its own.</summary>
    public static (string Name, string? Unit) Split(string heading) =>
        heading.LastIndexOfAny(['(', '（']) is > 0 and var start && heading[^1] is ')' or '）'
            ? (heading[..start].TrimEnd(), $"({heading[(start + 1)..^1]})")
            : (heading, null);

    public static bool IsWide(char letter) => letter >= '\u2E80';

    private static double Width(char letter) =>
        IsWide(letter) || letter is '%' or '—' or 'M' or 'W' ? 1
        : char.IsUpper(letter) || letter is 'm' or 'w' ? 0.76
        : letter is ' ' or '.' or ',' or 'i' or 'l' or 't' or 'f' or '/' or '(' or ')' ? 0.33
        : 0.52;
}
