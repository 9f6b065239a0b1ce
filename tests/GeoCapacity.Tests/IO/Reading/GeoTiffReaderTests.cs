using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.IO.Reading;
using GeoCapacity.IO.Reading.Depths;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.IO.Reading;

public sealed class GeoTiffReaderTests : IDisposable
{
    private const string Preamble = """
        import itertools, os, sys
        import numpy as np
        from osgeo import gdal, osr
        gdal.UseExceptions()
        os.chdir(sys.argv[1])
        def crs(text):
            system = osr.SpatialReference()
            system.SetFromUserInput(text)
            system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            return system
        def write(name, z, kind='Float32', options=(), at=(420000, 10, 0, 2200000, 0, -10), srs='EPSG:4546', bands=1, point=False):
            driver = gdal.GetDriverByName('GTiff')
            file = driver.Create(name + '.tif', z.shape[1], z.shape[0], bands, gdal.GetDataTypeByName(kind), list(options))
            if point: file.SetMetadataItem('AREA_OR_POINT', 'Point')
            file.SetGeoTransform(at)
            file.SetSpatialRef(crs(srs))
            file.GetRasterBand(1).SetNoDataValue(7)
            file.GetRasterBand(1).WriteArray(z)
            return file
        pattern = np.arange(37 * 21).reshape(21, 37) * 13 % 101

        """;

    private static readonly Crs Haikou = CrsCatalogue.FromEpsg(4546)!;

    private readonly Scratch scratch = new();
    private readonly Findings findings = [];

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void Every_layout_sample_type_and_compression_gives_the_same_pixels()
    {
        var files = Write("""
            layouts = [['BLOCKYSIZE=8'], ['TILED=YES', 'BLOCKXSIZE=16', 'BLOCKYSIZE=16', 'BIGTIFF=YES'], ['ENDIANNESS=BIG']]
            codecs = [('NONE', 1), ('PACKBITS', 1), ('LZW', 1), ('LZW', 2), ('DEFLATE', 2), ('DEFLATE', 3)]
            kinds = ['Byte', 'Int16', 'UInt16', 'Int32', 'UInt32', 'Float32', 'Float64']
            for n, (kind, layout, (codec, predictor)) in enumerate(itertools.product(kinds, layouts, codecs)):
                # GDAL 3.6 cannot read its own big-endian files with predictor 3.
                if predictor < 3 or (kind[0] == 'F' and 'ENDIANNESS=BIG' not in layout):
                    write(f'{n} {kind} {codec} {predictor}', pattern, kind, layout + [f'COMPRESS={codec}', f'PREDICTOR={predictor}'])
            write('zstd', pattern, options=['COMPRESS=ZSTD'])
            write('half', pattern, options=['NBITS=16'])
            write('pixel bands', pattern, bands=2)
            write('separate bands', pattern, options=['INTERLEAVE=BAND', 'BLOCKYSIZE=8'], bands=2)
            scaled = write('scaled', np.where(pattern == 7, 7, (pattern - 50) * 4), 'Int16')
            scaled.GetRasterBand(1).SetScale(0.25)
            scaled.GetRasterBand(1).SetOffset(50)
            del scaled
            """);
        var expected = Enumerable.Range(0, 37 * 21).Select(i => i * 13 % 101).Select(value => value == 7 ? float.NaN : value).ToList();
        Assert.Equal(114, files.Length);
        Assert.All(files, path => Assert.Equal(expected, Read(path).Values));
    }

    /// <summary>The bed is a plane, so its mean over the square is its depth at the centre.</summary>
    [SkippableFact]
    public void Row_order_degrees_rotation_and_pixel_is_point_give_the_same_depths_and_volume()
    {
        var files = Write("""
            def plane(name, at, srs='EPSG:4546', point=False):
                row, column = np.mgrid[:80, :80] + 0.5
                points = np.c_[(at[0] + at[1] * column + at[2] * row).flat, (at[3] + at[4] * column + at[5] * row).flat]
                x, y, _ = np.array(osr.CoordinateTransformation(crs(srs), crs('EPSG:4546')).TransformPoints(points)).T
                write(name, (100 + (x - 420000) / 100 + (y - 2200000) / 50).reshape(80, 80), at=at, srs=srs, point=point)
            plane('north up', (418000, 50, 0, 2202000, 0, -50))
            plane('south up', (418000, 50, 0, 2198000, 0, 50))
            plane('point', (418000, 50, 0, 2202000, 0, -50), point=True)
            plane('rotated', (417200, 40, 30, 2200400, 30, -40), point=True)
            plane('degrees', (110.21, 0.0006, 0, 19.91, 0, -0.0006), 'EPSG:4326')
            plane('utm', (418000, 50, 0, 2201000, 0, -50), 'EPSG:32649')
            plane('own meridian', (470000, 60, 0, 2202000, 0, -60), '+proj=tmerc +lon_0=110.5 +x_0=500000 +datum=WGS84')
            """);
        Assert.Equal(7, files.Length);
        Assert.All(files, path =>
        {
            var surface = Read(path).ToSurface(Haikou, findings);
            Assert.Equal(100 + 1.23 - 0.9, surface.At(420_123, 2_199_955), 0.001);
            var volume = Enumerable.Range(0, 400).Sum(i => 2500 * surface.At(419_525 + 50 * (i % 20), 2_199_525 + 50 * (i / 20)));
            Assert.Equal(1, volume / 100e6, 1e-5);
        });
        Assert.Empty(findings);
    }

    [SkippableFact]
    public void A_western_bay_is_found_in_a_grid_that_counts_longitude_to_360()
    {
        var path = Write("write('global', np.tile(np.arange(360) + 100.5, (180, 1)), at=(0, 1, 0, 90, 0, -1), srs='EPSG:4326')")[0];
        Assert.Equal(100 + 360 - 81, Read(path).ToSurface(CrsCatalogue.FromEpsg(32617)!, findings).At(500_000, 3_000_000), 1e-4);
    }

    [SkippableFact]
    public void A_code_that_is_not_built_in_comes_from_gdal()
    {
        var crs = Read(Write("write('feet', pattern, srs='EPSG:2237')")[0]).Crs!;
        Assert.Equal((2237, false), (crs.Epsg, crs.IsMetric));
    }

    [SkippableFact]
    public void Blocks_that_a_sparse_file_leaves_out_are_no_data() =>
        Assert.All(
            Read(Write("write('sparse', pattern * 0 + 7, options=['SPARSE_OK=YES'])")[0]).Values, value => Assert.Equal(float.NaN, value));

    [SkippableFact]
    public void A_failed_decode_never_gives_zeros()
    {
        var files = Write("""
            for codec, tiled in itertools.product(['NONE', 'LZW', 'DEFLATE', 'PACKBITS'], ['YES', 'NO']):
                gdal.Translate('whole', write('whole', pattern), format='GTiff', creationOptions=['COMPRESS=' + codec, 'TILED=' + tiled])
                data = open('whole', 'rb').read()
                open(f'cut {codec} {tiled}.tif', 'wb').write(data[:-300])
                if codec in ('LZW', 'DEFLATE'): open(f'spoilt {codec} {tiled}.tif', 'wb').write(data[:-600] + b'\xff' * 200 + data[-400:])
            os.remove('whole.tif')
            """);
        Assert.Equal(12, files.Length);
        Assert.All(files, path => FindingChecks.Refused("input.damaged", () => Read(path)));
    }

    private RasterDepths Read(string path) => (RasterDepths)DepthReader.Read(path, findings);

    private string[] Write(string script)
    {
        Judge.Ask("osgeo", "-c", Preamble + script, scratch.Folder);
        return Directory.GetFiles(scratch.Folder, "*.tif");
    }
}
