using System.Text;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.StudyFiles;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

/// <summary>A damaged file is read or refused. Any other exception is a fault of ours.</summary>
public sealed class FuzzTests : IDisposable
{
    private static readonly string[] Pieces =
    [
        "\"",
        "\n",
        ",",
        ";",
        "\t",
        " ",
        "-",
        "1e999",
        "NaN",
        "-1",
        "0",
        "2147483648",
        "99999999",
        "[",
        "]",
        "{",
        "}",
        "(",
        "）",
        "\\",
        "#",
        "=",
        "<",
        "°",
        "null",
        "“",
        "\uD83D\uDE00",
        "\uFFFE",
        "\0",
    ];

    private readonly Scratch files = new();

    [Theory]
    [InlineData(
        "a.csv",
        "调查\n站位,经度,纬度,日期,项目,结果,单位\nA,110°20′33″,19.5,2023-05-01 08:30,无机氮,\"0.3\",mg/L\n,,,,铜,<3,µg/L\nB,110.4,19.6,45047,pH,8.1,\n合计,,,,,3,\n"
    )]
    [InlineData("a.tsv", "station\tlon\tlat\tDIN\tCOD(Mn)\n\t°\t°\tµmol/L\tmg/L\nA\t110,1\t19,2\t20\tND\nB\t110,2\t19,3\t0,003L\t1,5\n")]
    [InlineData("a.xyz", "500000 2200000 -3\n500100 2200000 -4\n500000 2200100 -5\n500100 2200100 -6\n")]
    [InlineData("a.asc", "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 2200000\ncellsize 10\nNODATA_value -9999\n1 2 3\n4 -9999 6\n")]
    [InlineData("fort.14", "bay\n2 4\n1 0 0 3\n2 9 0 4\n3 9 9 5\n4 0 9 6\n1 3 1 2 3\n2 3 1 3 4\n")]
    [InlineData("a.2dm", "MESH2D\nE3T 1 1 2 3 1\nE4Q 2 1 2 3 4 1\nND 1 0 0 3\nND 2 9 0 4\nND 3 9 9 5\nND 4 0 9 6\n")]
    [InlineData("a.mesh", "100079 1000 3 UTM-49\n1 0 0 -3 1\n2 9 0 -4 1\n3 9 9 -5 1\n1 3 21\n1 1 2 3\n")]
    [InlineData(
        "a.geojson",
        """{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:4490"}},"features":[{"type":"Feature","properties":{"a":1,"b":"x"},"geometry":{"type":"Polygon","coordinates":[[[110,19,1],[111,19,1],[111,20,1],[110,19,1]]]}}]}"""
    )]
    public void Text_formats(string name, string sample) => Shake(name, Encoding.UTF8.GetBytes(sample), Read);

    [Thorough]
    [Theory]
    [InlineData("dem.tif")]
    [InlineData("stakeholders.xlsx")]
    public void Binary_formats(string name) => Shake(name, File.ReadAllBytes(Example(name)), Read, 150);

    [SkippableTheory]
    [InlineData("a.shp")]
    [InlineData("a.dbf")]
    [InlineData("a.prj")]
    public void The_parts_of_a_shapefile(string name)
    {
        Judge.Run("ogr2ogr", "-t_srs", "EPSG:4545", "-lco", "ENCODING=GBK", files["a.shp"], Example("zones.geojson"));
        Shake(name, File.ReadAllBytes(files[name]), _ => Inspection.Of(files["a.shp"], []));
    }

    [Fact]
    public void The_study_file() => Shake("study.toml", File.ReadAllBytes(Example("study.toml")), path => StudyReader.Read(path, []));

    public void Dispose() => files.Dispose();

    private static string Example(string name) => Path.Combine(Repository.Root, "data", "beili-bay", name);

    private static void Read(string path)
    {
        Inspection.Of(path, []);
        if (Path.GetExtension(path) is ".csv" or ".tsv")
            Monitoring.Read(new() { File = new(path, path) }, GeoCapacity.Core.Geodesy.CrsCatalogue.FromEpsg(32649), new(new([])), []);
    }

    private void Shake(string name, byte[] sample, Action<string> read, int rounds = 600)
    {
        File.WriteAllBytes(files[name], sample);
        read(files[name]);
        var (random, faults) = (new Random(1), new Dictionary<string, string>());
        for (var round = 0; round < rounds; round++)
        {
            var bytes = sample.ToList();
            for (var changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
            {
                // A binary file's structure is mostly at its start.
                var at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 300));
                var length = Math.Min(random.Next(1, 12), bytes.Count - at);
                switch (random.Next(4))
                {
                    case 0:
                        bytes[at] = (byte)random.Next(256);
                        break;
                    case 1:
                        bytes.RemoveRange(at, random.Next(8) == 0 ? bytes.Count - at : length);
                        break;
                    case 2:
                        bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                        break;
                    default:
                        bytes.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));
                        break;
                }
            }

            File.WriteAllBytes(files[name], [.. bytes]);
            if (Record.Exception(() => read(files[name])) is { } fault and not InputException)
                faults.TryAdd(fault.StackTrace!, $"round {round}: {fault}");
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
    }
}
