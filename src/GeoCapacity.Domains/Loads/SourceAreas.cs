using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Inputs;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Loads;

/// <summary>Gives sources such as fish farms, sediment and rain the areas over which their loads are spread.</summary>
internal static class SourceAreas
{
    public static Sources AddTo(Sources sources, SourceAreaSection section, Crs crs, InputFiles files, Findings findings)
    {
        var layer = files.Layer(section, crs);
        var table = InputFiles.Attributes(layer, section);
        var names = (section.NameField is { } field ? table.Named(field) : table.Find("id", "编号") ?? table.Find("name", "名称"))
            ?? throw new InputException(
                section.PlaceOf(nameof(section.NameField)),
                Say.Text(
                    "zones.no_field",
                    section.File.AsWritten,
                    section.NameField ?? "name",
                    Text.List(layer.Fields.Select(known => known.Name))
                )
            );
        var shapes = layer.Features.Zip(table.Rows).ToLookup(pair => pair.Second[names], pair => InputFiles.AreaOf(pair.First.Geometry));
        var place = section.PlaceOf(nameof(section.Sources));
        var areas = new Dictionary<string, Geometry>();
        foreach (
            var (name, feature) in section.Sources.Count > 0 ? section.Sources : shapes.ToDictionary(same => same.Key, same => same.Key)
        )
        {
            var area = Shapes.Union(shapes[feature]);
            if (area.IsEmpty)
                findings.Error(
                    place,
                    Say.Text(
                        "areas.no_polygon",
                        section.File.AsWritten,
                        feature,
                        Spelling.Nearest(feature, shapes.Select(same => same.Key)) ?? "—"
                    )
                );
            else if (sources.IndexOf(name, place, findings) is { } index)
                areas[sources.All[index].Id] = area;
        }

        return sources with
        {
            All = [.. sources.All.Select(source => source with { Area = areas.GetValueOrDefault(source.Id) ?? source.Area })],
        };
    }
}
