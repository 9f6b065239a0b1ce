using GeoCapacity.Domains.StudyFiles;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace GeoCapacity.Editing.Changing;

/// <summary>
/// A study file's text, changed one value at a time. Only the characters of that value, or its line, are touched, so comments, order
/// and spelling stay as the planner wrote them. Only a list or an inline table that is itself changed is written anew, on one line.
/// </summary>
internal sealed class StudyText
{
    /// <summary>A table of one of these may stand for a list of one.</summary>
    private static readonly HashSet<string> Lists =
    [
        .. Setting.Of(typeof(StudyFile)).Where(key => key.Type.IsArray).Select(key => key.Key)
    ];

    private readonly string file;
    private readonly List<Block> blocks = [];

    /// <param name="text">With "\n" at the ends of its lines. Text that is not TOML is refused.</param>
    public StudyText(string text, string file)
    {
        text = TypedToml.Mended(text, file, null);
        (Text, this.file) = (text.Length == 0 || text.EndsWith('\n') ? text : text + "\n", file);
        Values = StudyReader.Parse(Text, file);
        var document = SyntaxParser.Parse(Text, file, true);
        blocks.Add(new(KeyPath.Root, null, [.. document.KeyValues]));
        var counts = new Dictionary<KeyPath, int>();
        foreach (var table in document.Tables)
        {
            var (path, names) = (KeyPath.Root, StudyReader.Names(table.Name!));
            foreach (var (index, name) in names.Index())
            {
                path /= name;
                if (table is TableArraySyntax && index == names.Length - 1)
                    counts[path] = counts.GetValueOrDefault(path) + 1;
                if (counts.ContainsKey(path) || (index == 0 && Lists.Contains(name)))
                    path /= counts.GetValueOrDefault(path, 1) - 1;
            }

            blocks.Add(new(path, table, [.. table.Items]));
        }
    }

    public string Text { get; }

    public NodeTable Values { get; }

    private IEnumerable<(KeyPath Path, KeyValueSyntax Pair)> Pairs =>
        blocks.SelectMany(
            block => block.Pairs,
            (block, pair) => (new KeyPath([.. block.Path.Steps, .. StudyReader.Names(pair.Key!)]), pair)
        );

    /// <summary>The key or the section that a line (from 1) belongs to.</summary>
    public KeyPath At(int line) =>
        Pairs.FirstOrDefault(item => item.Pair.Key!.Span.Start.Line + 1 == line).Path
        ?? blocks.FindLast(block => !(block.Header?.Name!.Span.Start.Line + 1 > line))!.Path;

    /// <param name="value">As a <see cref="Node"/> holds it; null removes the key, the section or the item.</param>
    public StudyText With(KeyPath path, object? value)
    {
        if (Pairs.FirstOrDefault(item => path.StartsWith(item.Path)) is ({ } holder, var pair))
        {
            var changed = Changed(holder.In(Values), path.Steps.AsSpan(holder.Steps.Length), value);
            var (start, end) = (pair.Value!.Span.Start.Offset, pair.Value.Span.End.Offset + 1);
            return changed is null
                ? Spliced(LineStart(pair.Key!.Span.Start.Offset), LineEnd(end - 1), "")
                : Spliced(start, end, TomlValues.Write(changed));
        }

        if (blocks.FindLast(block => block.Header is not null && block.Path.StartsWith(path)) is { } section)
        {
            // Taking out the last part first leaves the positions of the others as they were.
            var cut = Spliced(LineStart(section.Header!.Name!.Span.Start.Offset), End(section), "");
            return section.Path == path && path.Steps[^1] is int ? cut : cut.With(path, value);
        }

        if (Pairs.FirstOrDefault(item => item.Path.StartsWith(path)).Path is { } dotted)
            return With(dotted, null).With(path, value);
        return value is null ? this : Inserted(path, value);
    }

    /// <summary>Adds a section to the end of one of the study's lists.</summary>
    public StudyText Adding(string list, NodeTable keys)
    {
        var path = new KeyPath(list);
        if (Pairs.Any(item => item.Path == path))
            return With(path / path.CountIn(Values), keys);
        var last = blocks.FindLast(block => block.Path.StartsWith(path));
        if (blocks.Find(block => block.Path == path / 0)?.Header is TableSyntax { Name.Span: var name })
            return Spliced(Text.LastIndexOf('[', name.Start.Offset), Text.IndexOf(']', name.Start.Offset) + 1, $"[[{list}]]")
                .Adding(list, keys);
        var at = last is null ? Text.Length : End(last);
        return Spliced(at, at, $"\n[[{list}]]\n" + string.Concat(keys.Select(pair => Line([pair.Key], pair.Value.Value))));
    }

    private static object? Changed(object? old, ReadOnlySpan<object> steps, object? value)
    {
        if (steps.IsEmpty)
            return value;
        if (steps[0] is int position)
        {
            List<Node> list = old is null ? [] : [.. old as List<Node> ?? [TomlValues.Node(old)]];
            var item = Changed(list.ElementAtOrDefault(position)?.Value, steps[1..], value);
            if (position < list.Count)
                list.RemoveAt(position);
            if (item is not null)
                list.Insert(position, TomlValues.Node(item));
            return list.Count == 0 ? null
                : list is [var only] && old is not List<Node> ? only.Value
                : list;
        }

        var key = (string)steps[0];
        var table = old is NodeTable given
            ? TomlValues.Table(given.Select(pair => (pair.Key, (object?)pair.Value.Value)))
            : TomlValues.Table(("file", old));
        if (Changed(table.GetValueOrDefault(key)?.Value, steps[1..], value) is { } inner)
            table[key] = TomlValues.Node(inner);
        else
            table.Remove(key);
        return table.Count == 0 ? null
            : table.Count == 1 && old is string or null && table.TryGetValue("file", out var name) ? name.Value
            : table;
    }

    private static string Line(IEnumerable<object> keys, object value) =>
        $"{string.Join('.', keys.Select(key => TomlValues.Key((string)key)))} = {TomlValues.Write(value)}\n";

    private StudyText Inserted(KeyPath path, object value)
    {
        var block = blocks.Where(candidate => path.StartsWith(candidate.Path)).MaxBy(candidate => candidate.Path.Steps.Length)!;
        var rest = path.Steps[block.Path.Steps.Length..];
        if (rest is [string list, int, ..] && block.Header is null)
            return Adding(list, (NodeTable)Changed(new NodeTable(), rest.AsSpan(2), value)!);
        var dotted = block.Pairs.Any(pair => StudyReader.Names(pair.Key!)[0].Equals(rest[0]));
        // A section is one key deep, and a pollutant's two.
        var depth = path.Steps is ["pollutants", _, ..] ? 2 : 1;
        if (!dotted && block.Path.Steps.Length < depth && (path.Steps.Length > depth || value is NodeTable))
        {
            var keys = (NodeTable)Changed(new NodeTable(), path.Steps.AsSpan(depth), value)!;
            var header = string.Join('.', path.Steps[..depth].Select(key => TomlValues.Key((string)key)));
            return Spliced(
                Text.Length,
                Text.Length,
                $"\n[{header}]\n" + string.Concat(keys.Select(pair => Line([pair.Key], pair.Value.Value)))
            );
        }

        var keep = dotted ? rest.TakeWhile(step => step is string).Count() : 1;
        return Spliced(End(block), End(block), Line(rest[..keep], Changed(null, rest.AsSpan(keep), value)!));
    }

    /// <summary>After the line of its last key. Comments below that belong to what follows.</summary>
    private int End(Block block) =>
        block.Pairs is [.., var last] ? LineEnd(last.Value!.Span.End.Offset)
        : block.Header is { } header ? LineEnd(header.Name!.Span.End.Offset)
        : 0;

    private int LineStart(int offset) => Text.LastIndexOf('\n', offset) + 1;

    private int LineEnd(int offset) => Text.IndexOf('\n', offset) + 1;

    private StudyText Spliced(int start, int end, string text) => new(Text[..start] + text + Text[end..], file);

    /// <summary>A header, which the top of the file lacks, and the keys under it.</summary>
    private sealed record Block(KeyPath Path, TableSyntaxBase? Header, KeyValueSyntax[] Pairs);
}
