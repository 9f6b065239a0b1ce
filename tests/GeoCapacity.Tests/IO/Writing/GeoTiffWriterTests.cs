using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using GeoCapacity.Core.Grids;
using GeoCapacity.IO.Writing;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.IO.Writing;

public sealed class GeoTiffWriterTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Tiff => scratch["水深.tif"];

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void Gdal_reads_every_cell_of_several_tiles_north_row_first()
    {
        var random = new Random(1);
        var frame = new GridFrame(560_000, 2_110_000, 12.5, 300, 270);
        float[] values = [.. Enumerable.Range(0, frame.Count).Select(index => index % 7 == 0 ? float.NaN : random.NextSingle() - 0.5f)];
        GeoTiffWriter.Write(Tiff, new(frame, values), Samples.Zone, "depth", "m");

        Judge.Run("gdalwarp", "-of", "ENVI", "-dstnodata", "nan", Tiff, scratch["cells.bin"]);
        Assert.Equal(
            values.Chunk(frame.Columns).Reverse().SelectMany(row => row),
            MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(scratch["cells.bin"])).ToArray());
        var info = Info();
        Assert.Equal([560_000, 12.5, 0, 2_113_375, 0, -12.5], info["geoTransform"]!.AsArray().Select(number => (double)number!));
        Assert.Equal("DEFLATE", (string?)info["metadata"]!["IMAGE_STRUCTURE"]!["COMPRESSION"]);
        Assert.Equal("EPSG:4545", Judge.Run("gdalsrsinfo", "-o", "epsg", Tiff).Trim());
    }

    [SkippableFact]
    public void Gdal_reads_the_description_unit_and_statistics()
    {
        const string description = "无机氮 <\"N\"> &amp; P";
        GeoTiffWriter.Write(Tiff, new(new(0, 0, 1, 3, 1), [1, float.NaN, 5]), Samples.Zone, description, "μg/m³");

        var band = Info()["bands"]![0]!;
        Assert.Equal((description, "μg/m³"), ((string)band["description"]!, (string)band["unit"]!));
        Assert.Equal([1, 5, 3, 2], new[] { "minimum", "maximum", "mean", "stdDev" }.Select(name => (double)band[name]!));
    }

    [SkippableFact]
    public void A_crs_without_a_code_survives_on_a_raster_without_values()
    {
        GeoTiffWriter.Write(Tiff, new(new(0, 0, 1, 1, 1), [float.NaN]), Samples.Custom, "", "");

        var proj = Judge.Run("gdalsrsinfo", "-o", "proj4", Tiff);
        Assert.Contains("+proj=tmerc +lat_0=0 +lon_0=108.75 +k=1 +x_0=500000 +y_0=0 +ellps=GRS80", proj);
    }

    private JsonNode Info() => JsonNode.Parse(Judge.Run("gdalinfo", "-json", Tiff))!;
}
