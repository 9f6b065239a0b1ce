using System.Globalization;

namespace GeoCapacity.Editing.Changing;

/// <summary>The way to a value in a study file: keys, and positions in lists, which count from 0.</summary>
internal sealed record KeyPath(params object[] Steps)
{
    public static KeyPath Root { get; } = new();

    public KeyPath Parent => new(Steps[..^1]);

    public static KeyPath operator /(KeyPath path, string key) => new([.. path.Steps, key]);

    public static KeyPath operator /(KeyPath path, int position) => new([.. path.Steps, position]);

    public bool StartsWith(KeyPath other) => Steps.Take(other.Steps.Length).SequenceEqual(other.Steps);

    /// <summary>
    /// The value there, or null. A value that stands alone is the first of a list, and a file's name is a table with a file.
    /// </summary>
    public object? In(NodeTable root) => Steps.Aggregate((object?)root, (value, step) => (value, step) switch
            {
                (NodeTable table, string key) => table.GetValueOrDefault(key)?.Value,
                (List<Node> list, int position) => list.ElementAtOrDefault(position)?.Value,
                (_, 0) or (string, "file") => value,
                _ => null,
            });

    /// <summary>How many items the list there has.</summary>
    public int CountIn(NodeTable root) => In(root) is { } value ? (value as List<Node>)?.Count ?? 1 : 0;

    public bool Equals(KeyPath? other) => other is not null && Steps.SequenceEqual(other.Steps);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => string.Join('.', Steps.Select(step => Convert.ToString(step, CultureInfo.InvariantCulture)));
}
