using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Loads;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Water;

/// <summary>Where a study wants finer cells: round a source, round a point, or over an area.</summary>
internal static class Nests
{
    public static List<Refinement> Read(StudyInputs inputs, Geometry water, Sources? sources) =>
        [.. inputs.Study.Nests.Select(nest => inputs.Findings.Attempt(() => Read(nest, inputs, water, sources))).OfType<Refinement>()];

    private static Refinement? Read(NestSection nest, StudyInputs inputs, Geometry water, Sources? sources)
    {
        var (size, ways) = (inputs.Study.Grid.CellSize, new[] { nest.Source is not null, nest.Area is not null, nest.Centre.Length > 0 });
        if (ways.Count(given => given) != 1 || nest.Centre.Length is not (0 or 2))
            throw new InputException(nest.Place, Say.Text("nest.where"));
        if (nest.CellSize >= size)
            throw new InputException(nest.PlaceOf(nameof(nest.CellSize)), Say.Text("nest.not_finer", size));
        var area = nest.Area is null ? null : inputs.Files.Area(nest.Area, inputs.Crs).EnvelopeInternal;
        if (area is null)
        {
            if (Centre(nest, inputs, sources) is not { } centre)
                return null;
            inputs.Record.Use(nest);
            area = new(centre.X - nest.Radius, centre.X + nest.Radius, centre.Y - nest.Radius, centre.Y + nest.Radius);
        }

        if (!water.Intersects(Shapes.Box(area)))
            throw new InputException(nest.Place, Say.Text("nest.dry"));
        var actual = Math.ScaleB(size, -Nesting.Halvings(size, nest.CellSize));
        if (actual != nest.CellSize)
            inputs.Findings.Note(nest.PlaceOf(nameof(nest.CellSize)), Say.Text("nest.halved", actual));
        return new(area, nest.CellSize);
    }

    private static Coordinate? Centre(NestSection nest, StudyInputs inputs, Sources? sources)
    {
        if (nest.Source is not { } name)
            return InputFiles.Typed([nest.Centre], nest.CentreCrs ?? CrsCatalogue.Wgs84, inputs.Crs, nest.Place!, inputs.Findings)[0];
        // Sources that were refused have been told of already.
        if (sources is null && inputs.Findings.HasErrors)
            return null;
        sources ??= new([], []);
        return sources.IndexOf(name, nest.PlaceOf(nameof(nest.Source)), inputs.Findings) is { } k ? sources.All[k].Position : null;
    }
}
