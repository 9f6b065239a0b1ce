using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Terrain;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Water;
using GeoCapacity.IO.Reading;
using GeoCapacity.IO.Reading.Depths;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Land;

internal sealed record ControlUnit(string Name, Catchment Catchment);

/// <summary>The land of one unit, district and use. The unit is null for a district's land that drains elsewhere.</summary>
internal sealed record LandPart(string? Unit, string District, string LandUse, Geometry Area);

/// <summary>The land control boundary (the guide, §6.2): control units from the terrain, overlaid with districts and land use.</summary>
internal sealed record ControlUnits(ControlUnit[] Units, LandPart[] Parts, double CellSize)
{
    /// <summary>Peak memory for each cell of the terrain.</summary>
    private const double BytesPerCell = 40;

    public static ControlUnits? Build(Waters? waters, StudyInputs inputs, RunContext context)
    {
        var section = inputs.Study.Land;
        if (section.Dem is not null && waters is null && !inputs.Findings.HasErrors)
            throw new InputException(section.Place, Say.Text("land.no_water"));
        if (section.Dem is null || waters is null)
            return null;
        inputs.Record.Use(section);
        var rivers = Named(section.Rivers, null, inputs, "name", "名称", "河流名称");
        var districts = Named(section.Districts, section.DistrictField, inputs, "name", "名称", "district", "行政区", "xzqmc");
        var uses = Named(section.LandUse, section.LandUseField, inputs, "land_use", "class", "name", "地类", "地类名称", "dlmc", "名称");
        var coast = new Coast(waters.Domain, waters.Water, waters.Controlled, section.SeaLevel);
        var input = new TerrainInput(section.Dem, inputs.Record.Hash(section.Dem.File), inputs.Crs, coast, rivers, districts, uses)
        {
            CellSize = section.CellSize,
            Burn = section.Burn,
            LeastArea = 1e6 * section.LeastArea,
        };
        return context.Compute("land", Say.Text("step.land"), input).Value;
    }

    /// <summary>The DEM's own cells where it is in the study's CRS, and otherwise square cells of about their area.</summary>
    public static GridFrame FrameOf(RasterDepths dem, double? cellSize, Crs crs)
    {
        var outline = NetTopologySuite.Densify.Densifier.Densify(Shapes.Box(dem.Extent), dem.Extent.MaxExtent / 16);
        var repair = CoordinateRepair.Require(dem.Extent, dem.Crs!, crs, [], new(dem.Path));
        var transform = CrsTransform.Between(dem.Crs!, crs, [], null);
        var shape = CrsTransform.Map(outline, point => transform.Apply(repair.Apply(point)));
        var (box, size) = (shape.EnvelopeInternal, cellSize ?? Math.Round(Math.Sqrt(shape.Area / dem.Values.Length), 2));
        var (columns, rows) = (Math.Ceiling(box.Width / size - 1e-3) + 2, Math.Ceiling(box.Height / size - 1e-3) + 2);
        var most = Math.Min(0.7 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerCell, 1e9);
        return columns * rows <= most
            ? new(box.MinX - size, box.MinY - size, size, (int)columns, (int)rows)
            : throw new InputException(
                new(dem.Path),
                Say.Text("land.too_large", columns * rows, Math.Ceiling(size * Math.Sqrt(columns * rows / most)))
            );
    }

    private static List<NamedShape> Named(DataFile? file, string? field, StudyInputs inputs, params string[] usual)
    {
        if (file is null)
            return [];
        var layer = inputs.Files.Layer(file, inputs.Crs);
        var table = InputFiles.Attributes(layer, file);
        var names = field is null ? usual.Select(name => table.Find(name)).FirstOrDefault(found => found is not null) : table.Named(field);
        var isRiver = file == inputs.Study.Land.Rivers;
        if (names is null && !isRiver)
            throw new InputException(
                file.Place,
                Say.Text("zones.no_field", file.File.AsWritten, field ?? usual[0], Text.List(layer.Fields.Select(known => known.Name)))
            );
        return
        [
            .. from pair in layer.Features.Zip(table.Rows)
            where pair.First.Geometry is not null
            select new NamedShape(
                names is null ? "" : pair.Second[names], isRiver ? pair.First.Geometry! : InputFiles.AreaOf(pair.First.Geometry)
            ),
        ];
    }

    /// <summary>A river's unit takes the name of the mapped river that runs furthest in it. The others are numbered by size.</summary>
    private static ControlUnit[] Name(Catchment[] catchments, List<NamedShape> rivers, double cellSize)
    {
        var taken = new HashSet<string>();
        string? River(Catchment catchment) =>
            rivers
                .Where(river =>
                    catchment.IsRiver && river.Name.Length > 0 && river.Shape.IsWithinDistance(catchment.Entry, 1000 + 3 * cellSize)
                )
                .AggregateBy(river => river.Name, 0.0, (length, river) => length + river.Shape.Intersection(catchment.Area).Length)
                .Where(river => river.Value > 0)
                .OrderByDescending(river => river.Value)
                .Select(river => river.Key)
                .FirstOrDefault(taken.Add);
        return [.. catchments.Select((catchment, k) => new ControlUnit(River(catchment) ?? $"U{k + 1}", catchment))];
    }

    /// <summary>Where polygons of a layer overlap, the first has the land, so that none counts twice.</summary>
    private static IEnumerable<LandPart> Overlay(ControlUnit[] units, List<NamedShape> districts, List<NamedShape> uses, Geometry water)
    {
        static IEnumerable<(string Name, Geometry Area)> Divided(Geometry area, List<NamedShape> layer)
        {
            foreach (
                var same in layer.Where(item => item.Shape.EnvelopeInternal.Intersects(area.EnvelopeInternal)).ToLookup(item => item.Name)
            )
            {
                var shape = Shapes.Union(same.Select(item => item.Shape));
                yield return (same.Key, Shapes.Common(area, shape));
                area = Shapes.Without(area, shape);
            }

            yield return ("", area);
        }

        var drained = Shapes.Union([water, .. units.Select(unit => unit.Catchment.Area)]);
        var all = units.Select(unit => (Name: (string?)unit.Name, unit.Catchment.Area)).ToList();
        all.Add((null, Shapes.Without(Shapes.Union(districts.Select(district => district.Shape)), drained)));
        return from unit in all
               from district in Divided(unit.Area, districts)
               where district.Area.Area > 1
               from use in Divided(district.Area, uses)
               where use.Area.Area > 1
               select new LandPart(unit.Name, district.Name, use.Name, use.Area);
    }

    private sealed record NamedShape(string Name, Geometry Shape);

    private sealed record TerrainInput(
        DataFile Dem,
        string[] Hashes,
        Crs Crs,
        Coast Coast,
        List<NamedShape> Rivers,
        List<NamedShape> Districts,
        List<NamedShape> Uses
    ) : StepInput<ControlUnits>
    {
        public required double? CellSize { get; init; }

        public required double Burn { get; init; }

        /// <summary>m².</summary>
        public required double LeastArea { get; init; }

        public override bool IsQuick => true;

        public override ControlUnits Compute(StepJob job)
        {
            var place = InputFiles.PlaceOf(Dem);
            var dem = DepthReader.Read(Dem.File.Resolved, job.Findings, Dem.Crs);
            var terrain = dem.ToSurface(Crs, job.Findings);
            var frame = FrameOf(dem as RasterDepths ?? throw new InputException(place, Say.Text("land.not_raster")), CellSize, Crs);
            var lines = Shapes.Factory.CreateMultiLineString([.. Rivers.SelectMany(river => Shapes.Lines(river.Shape))]);
            var (found, voids) = Catchments.Of(terrain, frame, Coast, lines, Burn, LeastArea, job.Cancel);
            if (found.Length == 0)
                throw new InputException(place, Say.Text("land.no_catchment"));
            var units = Name(found, Rivers, frame.CellSize);
            if (voids > 0)
                job.Findings.Warn(place, Say.Text("land.voids", voids));
            if (units.Where(unit => unit.Catchment.IsCut).Select(unit => unit.Name).ToList() is [_, ..] cut)
                job.Findings.Warn(place, Say.Text("land.cut", Text.List(cut)));
            return new(units, [.. Overlay(units, Districts, Uses, Coast.Water)], frame.CellSize);
        }
    }
}
