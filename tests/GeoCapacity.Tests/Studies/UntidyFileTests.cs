using System.Globalization;
using System.IO.Compression;
using System.Text;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Domains.StudyFiles;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

/// <summary>One survey and one study, as different people would have saved them.</summary>
public sealed class UntidyFileTests : IDisposable
{
    private const string Clean = "A 2023-05 表层 0.3 0.02; A 2023-05 底层 0.2 <0.003; A 2023-08 表层 0.4 0.01; B 2023-05 表层 0.1 0.04";

    private readonly Scratch files = new();

    [Theory]
    [InlineData(
        "站位,日期,层次,无机氮(mg/L),活性磷酸盐(mg/L)|A,2023-05-01,表层,0.3,0.02|A,2023-05-01,底层,0.2,<0.003|A,2023-08-01,表层,0.4,0.01|B,2023-05-01,表层,0.1,0.04"
    )]
    [InlineData(
        "站位,日期,层次,无机氮,活性磷酸盐|A,2023年5月,表层,0.3,0.02|,,底层,0.2,0.003L|,2023年8月,表层,0.4,0.01|B,45047,表层,0.1,0.04"
    )]
    [InlineData(
        "站位,日期,层次,无机氮（μg/L）,PO₄-P（ｍｇ／Ｌ）|A,2023/5/1,表层,３００,０．０２|A,2023/5/1,底层,200,＜0.003|A,1 Aug 2023,表层,400,0.01|B,20230501,表层,100,0.04"
    )]
    [InlineData(
        "序号,站位,日期,层次,监测项目,监测结果,单位|1,A,2023-05,表层,无机氮,300,µg/L|2,A,2023-05,底层,无机氮,200,µg/L|3,A,2023-08,表层,无机氮,400,µg/L|4,B,2023-05,表层,无机氮,100,µg/L|"
            + "5,A,2023-05,表层,活性磷酸盐,0.02,mg/L|6,A,2023-05,底层,活性磷酸盐,<0.003,mg/L|7,A,2023-08,表层,活性磷酸盐,0.01,mg/L|8,B,2023-05,表层,活性磷酸盐,0.04,mg/L|9,B,2023-05,表层,铜,/,mg/L"
    )]
    [InlineData(
        "station;date;layer;parameter;value (mg/L);flag|A;2023-05;表层;DIN;0,3;|;;;PO4-P;0,02;|;;底层;DIN;0,2;|;;;PO4-P;0,003;U|;2023-08;表层;DIN;0,4;|;;;PO4-P;0,01;|B;2023-05;表层;DIN;0,1;|;;;PO4-P;0,04;"
    )]
    [InlineData(
        "站位,日期,层次,无机氮,活性磷酸盐|,,,µg/L,mg/L|A,2023-05,表层,300,0.02|A,2023-05,底层,200,<0.003|A,2023-08,表层,400,0.01|A,小计,,900,|B,2023-05,表层,100,0.04"
    )]
    public void A_survey_gives_the_same_samples_in_any_layout(string table) =>
        Assert.Equal(Clean, Samples(files.Write("survey.csv", table.Replace('|', '\n'))));

    [Theory]
    [InlineData("站位,COD,DO,无机氮|,mg/L,mg/L,µM|A,1,7,20", "inorganic_nitrogen", 20 * 14.007e-3)]
    [InlineData("station,COD,din_ug_l|,mg/L,µg/L|A,1,20", "inorganic_nitrogen", 0.02)]
    [InlineData("站位,COD,Cr(VI)|,mg/L,µg/L|A,1,3", "chromium_vi", 0.003)]
    [InlineData("站位,监测项目,监测结果,单位|A,Cr(VI),3,µg/L|A,COD,1,mg/L", "chromium_vi", 0.003)]
    [InlineData("站位,COD,DO,无机氮|,mg/L,mg/L,µg N/L|A,1,7,20", "inorganic_nitrogen", null)]
    public void A_unit_apart_from_its_name_is_applied_or_refused(string table, string parameter, double? expected)
    {
        var (path, findings) = (files.Write("survey.csv", table.Replace('|', '\n')), new Findings());
        var survey = Monitoring.Read(new MonitoringSection { File = new(path, path) }, null, new(new(findings)), findings);
        if (expected is null)
            findings.Has(Severity.Error, "table.wrong_unit");
        else
            Near.Relative(expected.Value, survey.Samples[0].Results[parameter].Value, 1e-3);
    }

    [Thorough]
    [SkippableFact]
    public void And_as_an_xls_workbook()
    {
        var table = files.Write(
            "survey.csv",
            "站位,日期,层次,无机氮,活性磷酸盐\nA,2023-05-01,表层,0.3,0.02\n,,底层,0.2,<0.003\n,2023-08-01,表层,0.4,0.01\nB,2023-05-01,表层,0.1,0.04"
        );
        Judge.Run(
            "soffice",
            $"-env:UserInstallation={new Uri(files["office"]).AbsoluteUri}",
            "--headless",
            "--infilter=CSV:44,34,76",
            "--convert-to",
            "xls",
            "--outdir",
            files.Folder,
            table
        );
        Assert.Equal(Clean, Samples(files["survey.xls"]));
    }

    [Fact]
    public void Moles_are_weighed_as_nitrogen_and_phosphorus() =>
        Assert.Equal(
            "A 2023-05  0.28 0.031",
            Samples(files.Write("survey.csv", "站位,日期,无机氮(µmol/L),活性磷酸盐(μmol/L)\nA,2023-05,20,1"))
        );

    [Theory]
    [InlineData("站位,经度,纬度,层次,无机氮|A,110.1,19.1,表层,0.3|,110.2,19.1,底层,0.2", 3)]
    [InlineData("站位,层次,无机氮|A,表层,0.3|,,0.25", 3)]
    [InlineData("站位,项目,结果|A,无机氮,0.3|B,,0.25", 3)]
    [InlineData("站位,项目,结果,单位|A,无机氮,0.3,mg/L|B,无机氮,250,µg/L", null)]
    public void A_row_that_could_be_something_else_is_refused(string table, int? row) =>
        Assert.Equal(
            row,
            Assert
                .Throws<InputException>(() => Samples(files.Write("survey.csv", table.Replace('|', '\n'))))
                .Findings.First(finding => finding.Severity == Severity.Error)
                .Place!.Row
        );

    [Theory]
    [InlineData("name,flow (m³/s),inorganic nitrogen (t/a),pollutant,value", "river,2,100,DIN,7")]
    [InlineData("名称,废水量(万吨/年),无机氮(kg/d)", "river,6307.2,273.9726")]
    [InlineData("名称,流量(m³/d),污染物,排放量,单位", "river,172800,无机氮,100,t/a")]
    public void A_source_has_the_same_flow_and_load_in_any_unit_and_layout(string header, string row)
    {
        using var bay = new SmallBay(SmallBay.WithTide);
        bay.Table("sources.csv", "x,y," + header, (3950, 1550, row));
        var results = bay.Compute("grid");
        Assert.Equal(
            [2, 100],
            results.Query("select flow_m3_s, inorganic_nitrogen_t_a from sources").Single().Select(value => Math.Round((double)value, 3))
        );
    }

    [Theory]
    [InlineData(-0.3)]
    [InlineData(0.3)]
    public void A_sliver_between_zones_changes_the_capacity_by_no_more_than_its_area(double gap)
    {
        using var bay = new SmallBay();
        double Capacity(double apart)
        {
            bay.Layer(
                "zones.geojson",
                ("""{"name":"west","class":"II"}""", SmallBay.Ring(-100, -100, 1730, -100, 1730, 3100, -100, 3100)),
                ("""{"name":"east","class":"IV"}""", SmallBay.Ring(1730, -100, 5000, -100, 5000, 3100, 1730 + apart, 3100))
            );
            var results = bay.Compute("capacity");
            return (double)results.Summary["capacity"]!["final"]!["pollutants"]!["inorganic_nitrogen"]!["total"]!["capacity"]!["value"]!;
        }

        Near.Relative(Capacity(0), Capacity(gap), 2e-4);
    }

    [SkippableTheory]
    [InlineData("packed.tif", "-co", "COMPRESS=DEFLATE")]
    [InlineData("packed.tif", "-co", "COMPRESS=ZSTD")]
    [InlineData("packed.nc", "-of", "netCDF")]
    public void Depths_packed_with_a_scale_and_an_offset_are_unpacked(string name, params string[] options)
    {
        var grid = files.Write("raw.asc", "ncols 2\nnrows 2\nxllcorner 500000\nyllcorner 2200000\ncellsize 10\n100 200\n300 400\n");
        Judge.Run(
            "gdal_translate",
            ["-q", "-a_srs", "EPSG:32649", "-ot", "Int16", "-a_scale", "0.01", "-a_offset", "5", .. options, grid, files[name]]
        );
        Near.Relative(
            8,
            GeoCapacity
                .IO.Reading.DepthReader.Read(files[name], [])
                .ToSurface(GeoCapacity.Core.Geodesy.CrsCatalogue.FromEpsg(32649)!, [])
                .At(500005, 2200005),
            1e-6
        );
    }

    [Fact]
    public void Without_GDAL_a_format_that_needs_it_is_refused_by_name()
    {
        var start = new System.Diagnostics.ProcessStartInfo(
            Environment.ProcessPath!,
            [
                Daemon.Program.Replace(".exe", "", StringComparison.Ordinal) + ".dll",
                "inspect",
                files.Write("a.kml", "<kml/>"),
                "--lang",
                "en",
            ]
        )
        {
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = files.Folder;
        using var run = System.Diagnostics.Process.Start(start)!;
        Assert.Matches("a.kml.*GDAL", run.StandardError.ReadToEnd());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("gb18030")]
    public void A_study_typed_in_Notepad_on_a_Chinese_keyboard_is_the_same_study(string encoding)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        const string Typed = """
            name ＝ “示例，湾”　＃ 注释
            【grid】
            domain = "数据\new\table.shp" # “as it is”
            shoreline = ‘数据\岸线.shp’
            cell_size = ２５０
            [control]
            mouth = [[108.6，19.2]，[108.7，19.1]]
            [[stages]]
            name = "“十五五”［末］\t"
            """;
        File.WriteAllText(files["study.toml"], Typed.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
        var findings = new Findings();
        var study = StudyReader.Read(files["study.toml"], findings);
        Assert.False(findings.HasErrors);
        Assert.Equal(("示例，湾", 250, "“十五五”［末］\t"), (study.Name, study.Grid.CellSize, study.Stages[0].Name));
        Assert.Equal(
            [files["数据/new/table.shp"], files["数据/岸线.shp"]],
            [study.Grid.Domain!.File.Resolved, study.Grid.Shoreline!.File.Resolved]
        );
        Assert.Equal([108.7, 19.1], study.Control.Mouth[1]);
    }

    [Theory]
    [InlineData("a = \"x\\\\y.csv\" # \"z\\w.csv\"")]
    [InlineData("a = 'x\\y.csv'\nb = \"\\u6d77.csv\"\nc = \"say \\\"，\\\"\"")]
    [InlineData("a = \"\"\"\n“x”，[[[\n\"\"\"")]
    public void Valid_TOML_is_left_alone(string text) => Assert.Equal(text, TypedToml.Mended(text, "study.toml", null));

    [Thorough]
    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_systems_locale_changes_no_result(string locale)
    {
        using var bay = new SmallBay();
        string Run(string name)
        {
            Judge.Run(
                Daemon.Program,
                ["run", bay.Files["study.toml"], "--until", "capacity", "--lang", "en", "--out", bay.Files[name]],
                new() { ["LC_ALL"] = name.Replace('-', '_') + ".UTF-8" }
            );
            return File.ReadAllText(bay.Files[$"{name}/summary.json"]) + File.ReadAllText(bay.Files[$"{name}/rasters/depth.qml"]);
        }

        Assert.Equal(Run("en-US"), Run(locale));
    }

    [Fact]
    public void What_is_too_large_or_too_deep_is_refused_before_it_is_read()
    {
        using (var sparse = File.Create(files["huge.csv"]))
            sparse.SetLength(3_000_000_000);
        Assert.Contains("3 GB", SmallBay.Command("inspect", files["huge.csv"]).Errors);
        using (var archive = ZipFile.Open(files["packed.zip"], ZipArchiveMode.Create))
            archive.CreateEntry("a.shp");
        var bytes = File.ReadAllBytes(files["packed.zip"]);
        // The size when unpacked, in the central directory.
        BitConverter.GetBytes(2_000_000_000).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        foreach (var name in new[] { "packed.zip", "packed.xlsx" })
        {
            File.WriteAllBytes(files[name], bytes);
            Assert.Contains("2 GB", SmallBay.Command("inspect", files[name]).Errors);
        }

        Assert.Contains("32 deep", SmallBay.Command("check", files.Write("deep.toml", "a = " + new string('[', 100000))).Errors);
        Assert.Equal(
            2,
            SmallBay.Command("check", files.Write("dotted.toml", string.Concat(Enumerable.Repeat("a.", 100000)) + "a = 1")).Code
        );
        Assert.Equal(2, SmallBay.Command("inspect", files.Write("deep.geojson", "{\"coordinates\":" + new string('[', 100000))).Code);
    }

    public void Dispose() => files.Dispose();

    private static string Samples(string path)
    {
        var findings = new Findings();
        var samples = Monitoring.Read(new() { File = new(path, path) }, null, new(new(findings)), findings).Samples;
        findings.ThrowIfErrors();
        return string.Join(
            "; ",
            samples.Select(sample =>
                $"{sample.Station} {sample.Cruise} {sample.Layer} "
                + string.Join(
                    ' ',
                    sample
                        .Results.OrderBy(result => result.Key, StringComparer.Ordinal)
                        .Select(result =>
                            (result.Value.BelowDetection ? "<" : "") + result.Value.Value.ToString("0.###", CultureInfo.InvariantCulture)
                        )
                )
            )
        );
    }
}
