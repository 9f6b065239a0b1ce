using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Quality;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Allocation;

internal enum PlaceKind
{
    ControlPoint,
    SensitiveArea,
    Zone,
    Cell,
    Intake,
    MixingZone,
}

/// <summary>A place at which the water is judged: one cell, or the mean over an area.</summary>
/// <param name="Parts">Their weights add up to 1.</param>
internal sealed record Checkpoint(string Name, PlaceKind Kind, Coordinate Position, (int Cell, double Weight, int[] Zones)[] Parts)
{
    public static Checkpoint At(ControlPoint point) =>
        new(point.Name, PlaceKind.ControlPoint, point.Position, [(point.Cell, 1, point.Zones)]);

    /// <summary>Each zone and sensitive area, as far as it is controlled and wet.</summary>
    public static IEnumerable<Checkpoint> Areas(ControlledWater water, Predicate<int> wet)
    {
        var overlay = water.Overlay;
        var byZone = overlay
            .Parts.Where(part => wet(part.Cell))
            .SelectMany(part => overlay.Regions[part.Region], (part, zone) => (Part: part, Zone: zone))
            .ToLookup(item => item.Zone, item => item.Part);
        foreach (var (index, zone) in water.Zoning.Zones.Index().Where(zone => byZone.Contains(zone.Index)))
        {
            var (area, centre) = (byZone[index].Sum(part => part.Area), zone.Area.InteriorPoint.Coordinate);
            yield return new(
                zone.Name,
                zone.Sensitive ? PlaceKind.SensitiveArea : PlaceKind.Zone,
                byZone[index].MinBy(part => part.Inside().Distance(centre)).Inside(),
                [.. byZone[index].Select(part => (part.Cell, part.Area / area, overlay.Regions[part.Region]))]
            );
        }
    }

    /// <summary>Every controlled cell outside these outfalls' mixing zones, named after its zones, of which the strictest holds.</summary>
    public static IEnumerable<Checkpoint> Cells(ControlledWater water, List<Spot> outfalls, double clearance)
    {
        var overlay = water.Overlay;
        return from part in overlay.Parts
               group part by part.Cell into cell
               let position = cell.MaxBy(part => part.Area).Inside()
               where !outfalls.Exists(spot => spot.Cell == cell.Key || spot.Position.Distance(position) < clearance)
               let zones = cell.SelectMany(part => overlay.Regions[part.Region]).Distinct().Order().ToArray()
               let name = zones.Length == 0 ? "—" : water.Zoning.Names(zones)
               select new Checkpoint(name, PlaceKind.Cell, position, [(cell.Key, 1, zones)]);
    }

    public double Mean(float[] field)
    {
        var sum = 0.0;
        foreach (var (cell, weight, _) in Parts)
            sum += weight * field[cell];
        return sum;
    }
}
