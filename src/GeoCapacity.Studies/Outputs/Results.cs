using System.Numerics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Wording;
using GeoCapacity.Hydro.Harmonics;
using GeoCapacity.IO.Writing;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Outputs;

/// <summary>A raster, its group in the QGIS project, and the layers to draw over its PNG map (null for no map).</summary>
internal sealed record RasterResult(string Name, Text Group, RasterOutput Output, string[]? Overlays);

/// <summary>All that a run will write, gathered by its steps.</summary>
/// <param name="grid">Null for a study without one, which has no rasters.</param>
internal sealed class Results(Crs crs, WaterGrid? grid, Language language)
{
    public List<RasterResult> Rasters { get; } = [];

    public List<(VectorOutput Output, bool Visible)> Vectors { get; } = [];

    /// <summary>The sections of <c>summary.json</c>.</summary>
    public OrderedDictionary<string, object> Summary { get; } = [];

    /// <summary>What is printed when the run ends.</summary>
    public List<Text> Headlines { get; } = [];

    /// <summary>The raster that the QGIS project opens on; null for the first.</summary>
    public string? Shown { get; private set; }

    public void Show(string raster) => Shown = raster;

    public void Summarise(string section, object figures) => Summary[section] = figures;

    /// <summary>A value for each cell that does not grow with the cell, such as a depth. See <see cref="WaterGrid.ToRaster"/>.</summary>
    public void AddRaster(Text group, string name, Func<int, double> value, Text title, string unit, RasterLook look, string[]? overlays = null, Func<int, double>? weight = null) =>
        Add(group, name, grid!.ToRaster(value, weight ?? Area), title, unit, look, overlays);

    /// <summary>An amount in each cell, such as tonnes.</summary>
    public void AddSums(Text group, string name, Func<int, double> value, Text title, string unit, RasterLook look, string[]? overlays = null) =>
        Add(group, name, grid!.ToRaster(value, null), title, unit, look, overlays);

    /// <summary>The angle of a phasor in each cell, in degrees.</summary>
    public void AddAngles(Text group, string name, Func<int, Complex> phasor, Text title, string[]? overlays)
    {
        Raster real = grid!.ToRaster(cell => phasor(cell).Real, Area), imaginary = grid.ToRaster(cell => phasor(cell).Imaginary, Area);
        float[] angles = [.. real.Values.Zip(imaginary.Values, (x, y) => (float)HarmonicConstant.FromPhasor(new(x, y)).GreenwichLag)];
        Add(group, name, real with { Values = angles }, title, "°", RasterLook.Phase, overlays);
    }

    /// <summary>A layer from rows, as <see cref="Attributes"/> reads them. With no rows there is no layer.</summary>
    public void AddLayer(string name, Text title, VectorLook? look, IEnumerable<object> rows, bool visible = true)
    {
        if (rows.ToList() is [_, ..] all) Vectors.Add((new(Attributes.Layer(name, look is null ? null : crs, all, language), title, look), visible));
    }

    public void AddShapes(string name, IEnumerable<Geometry> shapes, Text title, VectorLook look, bool visible = true) =>
        AddLayer(name, title, look, shapes.Select(shape => new { Geometry = shape, AreaKm2 = shape.Area / 1e6 }), visible);

    public void AddTable(string name, Text title, IEnumerable<object> rows) => AddLayer(name, title, null, rows, visible: false);

    private double Area(int cell) => grid!.Cells[cell].Bed.Size;

    private void Add(Text group, string name, Raster raster, Text title, string unit, RasterLook look, string[]? overlays) =>
        Rasters.Add(new(name, group, new($"rasters/{name}.tif", raster, title, unit, look), overlays));
}
