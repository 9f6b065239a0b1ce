using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoCapacity.Core.Geodesy;

/// <summary>One <c>KEYWORD[value, …, CHILD[…], …]</c> of any dialect of well-known text.</summary>
internal sealed partial record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    public string Name => Values.FirstOrDefault() ?? "";

    /// <summary>The first complete node. What follows it, such as Esri's vertical system, is ignored.</summary>
    public static WktNode Parse(string text)
    {
        var open = new Stack<WktNode>();
        foreach (Match token in Token().Matches(text))
        {
            if (token.Groups["keyword"].Success)
            {
                var node = new WktNode(token.Groups["keyword"].Value.ToUpperInvariant(), [], []);
                if (open.TryPeek(out var parent)) parent.Children.Add(node);
                open.Push(node);
            }
            else if (open.Count == 0) break;
            else if (token.Groups["value"].Success) open.Peek().Values.Add(token.Groups["value"].Value);
            else if (open.Pop() is var closed && open.Count == 0) return closed;
        }

        throw new InputException(null, Say.Text("crs.unreadable", text.Length > 60 ? text[..60] + "…" : text));
    }

    /// <summary>A name without the case, spaces and punctuation in which dialects differ.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public WktNode? Find(params string[] keywords) => Children.Find(child => keywords.Contains(child.Keyword));

    public WktNode Require(params string[] keywords) =>
        Find(keywords) ?? throw new InputException(null, Say.Text("crs.incomplete", keywords[0]));

    public double Number(int index) =>
        double.TryParse(Values.ElementAtOrDefault(index), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : throw new InputException(null, Say.Text("crs.incomplete", Keyword));

    [GeneratedRegex("""(?<keyword>\w+)\s*[\[(]|"(?<value>(?:[^"]|"")*)"|[\])]|(?<value>[^\s,\[\]()"]+)""")]
    private static partial Regex Token();
}
