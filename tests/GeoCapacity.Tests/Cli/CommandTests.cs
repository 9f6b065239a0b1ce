using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Domains.StudyFiles;
using GeoCapacity.Tests.Support;
using static GeoCapacity.Tests.Support.SmallBay;

namespace GeoCapacity.Tests.Cli;

public class CommandTests
{
    [Theory]
    [InlineData("en")]
    [InlineData("zh")]
    public void The_template_is_a_valid_study_with_every_key_switched_on_and_its_tables_are_understood(string language)
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Command("init", scratch.Folder, "--lang", language).Code);
        var findings = new Findings();
        StudyReader.Read(scratch["study.toml"], findings);
        StudyReader.Read(
            scratch.Write(
                "all.toml",
                Regex.Replace(File.ReadAllText(scratch["study.toml"]), @"(?m)^# (\[\[?[a-z_.]+\]\]?$|[a-z_]+ = )", "$1")
            ),
            findings
        );
        Assert.Empty(findings);
        var columns = JsonNode.Parse(Command("inspect", scratch["monitoring.csv"], "--json").Output)!["columns"]!.AsArray();
        Assert.Equal(10, columns.Count(column => column!["parameter"] is not null));
    }

    [Fact]
    public void Init_writes_over_nothing()
    {
        using var scratch = new Scratch();
        scratch.Write("sources.csv", "mine");
        Assert.Equal(2, Command("init", scratch.Folder).Code);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void Check_says_how_long_a_run_will_take()
    {
        using var bay = new SmallBay(WithTide);
        Assert.Matches(@"should take about \d+ s", Command("check", bay.Files["study.toml"]).Output);
    }

    [Fact]
    public void Inspect_shows_a_GBK_tables_encoding_columns_units_and_rows()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(
            scratch["t.csv"],
            System
                .Text.CodePagesEncodingProvider.Instance.GetEncoding(936)!
                .GetBytes("站位,无机氮(mg/L),total_phosphorus_ug_l\n海口湾,0.2,30\n三亚湾,0.1,20\n")
        );
        var file = JsonNode.Parse(Command("inspect", scratch["t.csv"], "--json").Output)!;
        Assert.StartsWith("GB", (string?)file["encoding"], StringComparison.Ordinal);
        Assert.Equal(2, (int)file["rows"]!);
        Assert.Equal([null, "mg/L", "ug/l"], file["columns"]!.AsArray().Select(column => (string?)column!["unit"]));
        Assert.Contains("无机氮(mg/L) → inorganic_nitrogen [mg/L]", Command("inspect", scratch["t.csv"]).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Calc_runs_a_process_and_gives_its_unit()
    {
        var result = JsonNode.Parse(
            Command("calc", "box-capacity", "--target", "0.3", "--present", "0.35", "--area", "10", "--depth", "4", "--json").Output
        )!["capacity"]!;
        Assert.Equal(-2, (double)result["value"]!, 1e-9);
        Assert.Equal("t", (string?)result["unit"]);
        Assert.Contains(
            "标准指数：1.5",
            Command("calc", "standard-index", "--parameter", "无机氮", "--value", "0.45", "--class", "二类", "--lang", "zh").Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Calc_interpolates_and_classifies_from_files()
    {
        using var scratch = new Scratch();
        var table = scratch.Write("m.csv", "station,lon,lat,DIN\nA,110.01,20.01,0.25\nB,110.03,20.02,0.25\n");
        var boundary = scratch.Write(
            "b.geojson",
            """{"type":"Polygon","coordinates":[[[110,20],[110.04,20],[110.04,20.03],[110,20.03],[110,20]]]}"""
        );
        var outcome = Command(
            "calc",
            "idw",
            "--monitoring",
            table,
            "--parameter",
            "DIN",
            "--boundary",
            boundary,
            "--out",
            scratch["n.tif"]
        );
        Assert.Contains("EPSG:4546", outcome.Output, StringComparison.Ordinal);
        var range = JsonNode.Parse(Command("inspect", scratch["n.tif"], "--json").Output)!["values"]!;
        Assert.Equal((0.25, 0.25), ((double)range["minimum"]!, (double)range["maximum"]!));
        Assert.Contains(
            "\t3\tB\tII\tinorganic nitrogen",
            Command("calc", "seawater-classes", "--table", table).Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Every_process_is_described_in_both_languages_with_its_clause()
    {
        var processes = JsonNode.Parse(Command("calc", "--json").Output)!.AsArray();
        Assert.NotEmpty(processes);
        Assert.All(
            processes,
            process =>
                Assert.All(
                    [process!["title"], process["clause"], .. process["inputs"]!.AsArray().Select(input => input!["title"])],
                    (JsonNode? text) => Assert.NotEqual((string?)text!["en"], (string?)text["zh"])
                )
        );
    }

    [Theory]
    [InlineData("Did you mean run?", "rnu")]
    [InlineData("Did you mean --threads?", "run", "study.toml", "--thread", "2")]
    [InlineData("--until", "run", "study.toml", "--until", "noon")]
    [InlineData("0 mg/L or more", "calc", "box-capacity", "--target", "-1", "--present", "0", "--area", "1", "--depth", "1")]
    [InlineData("--depth", "calc", "box-capacity", "--target", "1", "--present", "0", "--area", "1")]
    public void Bad_arguments_exit_with_2_and_say_why(string message, params string[] arguments)
    {
        var outcome = Command(arguments);
        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.Contains(message, outcome.Errors, StringComparison.Ordinal);
    }
}
