namespace GeoCapacity.Hydro.Layers;

/// <summary>The part of the water column that must meet a limit.</summary>
internal enum LayerView
{
    Worst,
    Mean,
    Surface,
    Bed,
    Layer,
}

/// <summary>How many equal layers the water is in, counted from the surface, and by which it is judged.</summary>
/// <param name="Chosen">For <see cref="LayerView.Layer"/>, from 0.</param>
internal sealed record Layering(int Count, LayerView Judged, int Chosen = 0)
{
    /// <summary>The one layer that is judged; null if all count.</summary>
    public int? Only { get; } =
        Judged switch
        {
            LayerView.Surface => 0,
            LayerView.Bed => Count - 1,
            LayerView.Layer => Chosen,
            _ => Count == 1 ? 0 : null,
        };

    /// <summary>The sets of layers whose means must each meet a limit.</summary>
    public int[][] Views() =>
        Only is { } only ? [[only]]
        : Judged == LayerView.Mean ? [[.. Enumerable.Range(0, Count)]]
        : [.. Enumerable.Range(0, Count).Select(layer => (int[])[layer])];

    /// <summary>Values by cell, once for each layer.</summary>
    public T[] Repeated<T>(T[] values) => [.. Enumerable.Repeat(values, Count).SelectMany(own => own)];
}
