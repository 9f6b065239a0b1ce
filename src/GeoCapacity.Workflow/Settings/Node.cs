namespace GeoCapacity.Workflow.Settings;

/// <summary>
/// A value as it was written, and where: a string, double, bool, <see cref="DateTime"/> (no zone), <see cref="DateTimeOffset"/>,
/// a <c>List&lt;Node&gt;</c> or a <see cref="NodeTable"/>.
/// </summary>
internal sealed record Node(object Value, Place Place);

internal sealed class NodeTable : OrderedDictionary<string, Node>;
