using System.Runtime.CompilerServices;
using GeoCapacity.Core.Coasts;
using GeoCapacity.Core.Features;
using GeoCapacity.Desktop.Map;
using GeoCapacity.Desktop.Shell;
using GeoCapacity.Editing.Changing;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Desktop.Tools;

/// <summary>Draws the pointer to the shoreline and to the study's other outlines that are on the map.</summary>
internal sealed class Snapping(OpenStudy study, MapView map, MapScene scene)
{
    private readonly ConditionalWeakTable<FeatureLayer, Task<Snapper>> snappers = [];

    public bool On { get; set; } = true;

    /// <summary>Null if nothing is near. A layer's index is built in the background, and waited for only when a click needs it.</summary>
    /// <param name="except">The layer that is being changed, whose old outline would hold the pointer back.</param>
    public Coordinate? Snap(Coordinate at, bool wait, KeyPath? except = null) =>
        (
            from layer in study.Layers
            where
                On
                && layer.Input is { } input
                && input.Key != except
                && input.Role.Drawn != Dimension.Point
                && input.Editable
                && scene.IsVisible(layer)
            let snapper = snappers.GetValue(layer.Input!.Layer, own =>
                Task.Run(() => new Snapper(own.Features.Select(feature => feature.Geometry).OfType<Geometry>()))
            )
            where wait || snapper.IsCompleted
            select snapper.Result.Snap(at, map.Tolerance)
        )
            .OfType<Coordinate>()
            .MinBy(at.Distance);
}
