using System.Numerics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Wording;
using GeoCapacity.Hydro.Harmonics;
using GeoCapacity.IO.Writing;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Outputs;

/// <summary>
/// A raster, its group in the QGIS project (null to leave it out), and the layers to draw over its PNG map (null for no map).
/// </summary>
internal sealed record RasterResult(string Name, Text? Group, RasterOutput Output, string[]? Overlays);

/// <summary>All that a run will write, gathered by its steps.</summary>
/// <param name="grid">Null for a study without one, which has no rasters.</param>
internal sealed class Results(Crs crs, WaterGrid? grid, Language language)
{
    public List<RasterResult> Rasters { get; } = [];

    public List<(VectorOutput Output, bool Visible)> Vectors { get; } = [];

    public List<(string Name, Chart Chart)> Charts { get; } = [];

    public Animation? Animation { get; set; }

    /// <summary>For a front end that steps through the layers; null without them.</summary>
    public Playback? ByLayer { get; set; }

    /// <summary>For a front end that shows the rules of §9.1 as points are placed.</summary>
    public Steps.ControlPointStep? ControlPoints { get; set; }

    /// <summary>For a front end that tries other loads and sites.</summary>
    public Allocating.AllocationStep? Allocation { get; set; }

    public Outfalls.OutfallStep? Outfalls { get; set; }

    /// <summary>The sections of <c>summary.json</c>.</summary>
    public OrderedDictionary<string, object> Summary { get; } = [];

    /// <summary>What is printed when the run ends.</summary>
    public List<Text> Headlines { get; } = [];

    /// <summary>The raster that the QGIS project opens on; null for the first.</summary>
    public string? Shown { get; private set; }

    public void Show(string raster) => Shown = raster;

    public void Summarise(string section, object figures) => Summary[section] = figures;

    /// <summary>A value for each cell that does not grow with the cell, such as a depth. See <see cref="WaterGrid.ToRaster"/>.</summary>
    public void AddRaster(
        Text? group,
        string name,
        Func<int, double> value,
        Text title,
        string unit,
        RasterLook look,
        string[]? overlays = null,
        Func<int, double>? weight = null
    ) => Add(group, name, block => grid!.ToRaster(value, weight ?? Area, block), title, unit, look, overlays);

    /// <summary>A value for each layer and cell, as a raster of the whole frame for each layer.</summary>
    public Func<int, Raster> Layered(Func<int, int, double> value) => layer => grid!.ToRaster(cell => value(layer, cell), Area);

    /// <summary>An amount in each cell, such as tonnes.</summary>
    public void AddSums(
        Text group,
        string name,
        Func<int, double> value,
        Text title,
        string unit,
        RasterLook look,
        string[]? overlays = null
    ) => Add(group, name, block => grid!.ToRaster(value, null, block), title, unit, look, overlays);

    /// <summary>The angle of a phasor in each cell, in degrees, times a factor.</summary>
    public void AddAngles(Text group, string name, Func<int, Complex> phasor, Text title, string[]? overlays, double factor = 1) =>
        Add(
            group,
            name,
            block =>
            {
                Raster real = grid!.ToRaster(cell => phasor(cell).Real, Area, block),
                    imaginary = grid.ToRaster(cell => phasor(cell).Imaginary, Area, block);
                return real with
                {
                    Values =
                    [
                        .. real.Values.Zip(imaginary.Values, (x, y) =>
                            (float)(factor * HarmonicConstant.FromPhasor(new(x, y)).GreenwichLag)
                        ),
                    ],
                };
            },
            title,
            "°",
            RasterLook.Phase,
            overlays
        );

    /// <summary>A layer from rows, as <see cref="Attributes"/> reads them. With no rows there is no layer.</summary>
    public void AddLayer(string name, Text title, VectorLook? look, IEnumerable<object> rows, bool visible = true)
    {
        if (rows.ToList() is [_, ..] all)
            Vectors.Add((new(Attributes.Layer(name, look is null ? null : crs, all, language), title, look), visible));
    }

    public void AddShapes(string name, IEnumerable<Geometry> shapes, Text title, VectorLook look, bool visible = true) =>
        AddLayer(name, title, look, shapes.Select(shape => new { Geometry = shape, AreaKm2 = shape.Area / 1e6 }), visible);

    public void AddTable(string name, Text title, IEnumerable<object> rows) => AddLayer(name, title, null, rows, visible: false);

    private double Area(int cell) => grid!.Cells[cell].Bed.Size;

    /// <summary>
    /// Adds a raster of the whole frame, and one of each nest. Of those, only the finest get maps and stand in the QGIS project.
    /// </summary>
    private void Add(Text? group, string name, Func<int, Raster> raster, Text title, string unit, RasterLook look, string[]? overlays)
    {
        Rasters.Add(new(name, group, new($"rasters/{name}.tif", raster(0), title, unit, look), overlays));
        foreach (var (block, nest) in grid!.Blocks.Index().Skip(1))
        {
            var innermost = grid.IsInnermost(block);
            var output = new RasterOutput(
                $"rasters/nest{block}/{name}.tif",
                raster(block),
                Say.Text("layer.in_nest", title, block, nest.CellSize),
                unit,
                look
            );
            Rasters.Add(
                new(
                    $"nest{block}/{name}",
                    innermost && group is not null ? Say.Text("group.nest", block, nest.CellSize) : null,
                    output,
                    innermost ? overlays : null
                )
            );
        }
    }
}
