using GeoCapacity.Core.Coasts;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Inputs;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Water;

/// <summary>A study's outlines, in its CRS.</summary>
/// <param name="Water">The domain less the land.</param>
/// <param name="Land">Null without a shoreline.</param>
/// <param name="Control">Null where all the water is controlled.</param>
internal sealed record Waters(Geometry Domain, Geometry Water, Geometry? Land, Geometry? Control, Geometry? OpenBoundary)
{
    public Geometry Controlled => Control ?? Water;

    /// <summary>The outlines have them already, and the depths are yet to.</summary>
    public required Earthworks Earthworks { get; init; }

    /// <summary>Whether nothing bounds it but the extent of the depths.</summary>
    public bool Unbounded { get; init; }

    /// <param name="openings">The lines along which the grid is open, since a level or a flow is given there.</param>
    public static OrLack<Waters> Read(StudyInputs inputs, DataFile[] openings)
    {
        var (study, crs, files, record, _) = inputs;
        var findings = record.Findings;
        var grid = study.Grid;
        var sound = true;
        T? From<T>(DataFile? file, Func<DataFile, T> read)
            where T : class
        {
            var found = file is null ? null : findings.Attempt(() => read(file));
            sound &= file is null || found is not null;
            return found;
        }

        var domain = From(grid.Domain, file => files.Area(file, crs));
        var control = From(study.Control.Boundary, file => files.Area(file, crs));
        var shore = From(grid.Shoreline, file => Collect(files, file, crs));

        var lines = openings.Select(file => From(file, _ => files.Lines(file, crs))).OfType<Geometry>().ToList();
        var open = lines.Count == 0 ? null : Shapes.Factory.CreateMultiLineString([.. lines.SelectMany(Shapes.Lines)]);
        if (!sound)
            return default;
        if (domain is null && (domain = FallbackDomain(study, crs, files, record, control, shore)) is null)
            return Say.Text("lacks.outline");

        var (water, land) = shore is null ? (domain, null) : Divide(domain, shore, open, study, crs, files, record);
        var earthworks = Earthworks.Read(inputs, domain, water);
        (water, land) = earthworks.Applied(domain, water, land);
        if (water.IsEmpty)
            throw new InputException(grid.PlaceOf(nameof(grid.Shoreline)), Say.Text("waters.no_water"));
        if (study.Control.IsGiven(nameof(study.Control.Mouth)))
        {
            control = BehindMouth(study, crs, domain, water, findings);
            if (grid.Domain is null && open is null)
            {
                (domain, water) = (control, control);
                record.Assume("grid.domain", "control.mouth");
            }
        }

        if (control is null)
            record.Assume("control.boundary", "grid.domain");
        else if (grid.Domain is not null && control.Area - CommonArea.Of(control, domain) is var outside && outside > 0.01 * control.Area)
            findings.Add(
                new(
                    outside > 0.99 * control.Area ? Severity.Error : Severity.Warning,
                    study.Control.PlaceOf(nameof(study.Control.Boundary)),
                    Say.Text("waters.control_outside", outside / 1e6)
                )
            );
        // Without a metric CRS, which has been told, no area can be measured.
        var unbounded = record.Assumptions.GetValueOrDefault("grid.domain")?.Value is "depths";
        return crs.IsMetric ? new Waters(domain, water, land, control, open) { Earthworks = earthworks, Unbounded = unbounded } : null;
    }

    private static GeometryCollection Collect(InputFiles files, DataFile file, Crs crs) =>
        Shapes.Factory.CreateGeometryCollection([
            .. files.Layer(file, crs).Features.Select(feature => feature.Geometry).OfType<Geometry>(),
        ]);

    private static Geometry? FallbackDomain(
        StudyKeys study,
        Crs crs,
        InputFiles files,
        StudyRecord record,
        Geometry? control,
        Geometry? shore
    )
    {
        if (control is not null)
        {
            record.Assume("grid.domain", "control.boundary");
            return control;
        }

        if (study.Depths.Length == 0 && (shore is null || !study.Control.IsGiven(nameof(study.Control.Mouth))))
            return null;
        record.Assume("grid.domain", study.Depths.Length > 0 ? "depths" : "grid.shoreline");
        if (study.Depths.Length == 0)
            return shore!.Envelope;
        return Shapes.Union(study.Depths.Select(file => Depths.Outline(file, files, crs, record.Findings)));
    }

    private static (Geometry Water, Geometry? Land) Divide(
        Geometry domain,
        Geometry shore,
        Geometry? open,
        StudyKeys study,
        Crs crs,
        InputFiles files,
        StudyRecord record
    )
    {
        var (grid, place) = (study.Grid, InputFiles.PlaceOf(study.Grid.Shoreline!));
        if (shore.Dimension < Dimension.Curve)
            throw new InputException(place, Say.Text("layer.no_polygons"));
        if (!shore.EnvelopeInternal.Intersects(domain.EnvelopeInternal))
            throw new InputException(place, Say.Text("waters.shoreline_elsewhere"));
        var water = domain;
        var polygons = Shapes.Polygons(shore);
        if (polygons.Length > 0)
        {
            record.Use(grid, nameof(grid.ShorelineEncloses));
            var enclosed = Shapes.Union(polygons.Where(polygon => polygon.EnvelopeInternal.Intersects(domain.EnvelopeInternal)));
            water = grid.ShorelineEncloses == Ground.Land ? Shapes.Without(domain, enclosed) : Shapes.Common(domain, enclosed);
        }

        var lines = NetTopologySuite
            .Geometries.Utilities.LineStringExtracter.GetLines(shore)
            .Cast<LineString>()
            .Where(line => line.Length > 0)
            .ToList();
        if (lines.Count > 0 && !water.IsEmpty)
        {
            record.Use(grid, nameof(grid.ShorelineGap));
            var sea = ShorelineLines.Enclose(water, lines, grid.ShorelineGap, SeaSigns.Score(water, open, study, crs, files));
            record.Findings.Note(
                place,
                Say.Text("waters.sea_side", sea.Water.Area / 1e6, sea.Water.InteriorPoint.X, sea.Water.InteriorPoint.Y)
            );
            if (sea.ClosedGaps.MaxBy(gap => gap.Length) is { } widest)
                record.Findings.Warn(
                    place,
                    Say.Text("waters.gaps_closed", sea.ClosedGaps.Length, widest.Length, widest.P0.X, widest.P0.Y),
                    (widest.P0.X, widest.P0.Y)
                );
            if (sea.Walls.MaxBy(wall => wall.Length) is { } longest)
            {
                var leaks =
                    sea.Walls.Sum(wall => wall.Length) > 0.5 * lines.Sum(line => line.Intersection(domain.Envelope).Length)
                    && polygons.Length == 0;
                var end = new[] { longest.StartPoint, longest.EndPoint }.MaxBy(point => point.Distance(domain.Boundary))!;
                record.Findings.Add(
                    leaks
                        ? new(Severity.Error, place, Say.Text("waters.shoreline_open", end.X, end.Y, grid.ShorelineGap))
                        {
                            At = (end.X, end.Y),
                        }
                        : new(Severity.Warning, place, Say.Text("waters.walls", sea.Walls.Length, longest.Length, end.X, end.Y))
                        {
                            At = (end.X, end.Y),
                        }
                );
            }

            water = sea.Water;
        }

        var asDrawn = lines.Count == 0 && grid.ShorelineEncloses == Ground.Land;
        return (water, asDrawn ? Shapes.Factory.CreateMultiPolygon(polygons) : Shapes.Without(domain, water));
    }

    private static Geometry BehindMouth(StudyKeys study, Crs crs, Geometry domain, Geometry water, Findings findings)
    {
        var (control, place) = (study.Control, study.Control.PlaceOf(nameof(study.Control.Mouth))!);
        if (control.Boundary is not null)
            throw new InputException(place, Say.Text("waters.mouth_and_boundary"));
        if (study.Grid.Shoreline is null)
            throw new InputException(place, Say.Text("waters.mouth_needs_shoreline"));
        if (control.Mouth is not [[_, _], [_, _]])
            throw new InputException(place, Say.Text("waters.mouth_form"));
        var ends = InputFiles.Typed(control.Mouth, control.MouthCrs ?? CrsCatalogue.Wgs84, crs, place, findings);
        var bay = InputException.At(place, () => BayMouth.Close(domain, water, ends[0], ends[1]));
        findings.Note(
            place,
            Say.Text(
                "waters.bay_closed",
                bay.Mouth.Length / 1000,
                bay.Area.Area / 1e6,
                Math.Max(bay.Mouth.P0.Distance(ends[0]), bay.Mouth.P1.Distance(ends[1]))
            )
        );
        return bay.Area;
    }
}
