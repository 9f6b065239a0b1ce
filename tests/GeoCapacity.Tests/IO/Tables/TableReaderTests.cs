using System.Text;
using ClosedXML.Excel;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.IO.Reading;
using GeoCapacity.IO.Tables;
using GeoCapacity.Tests.Support;
using static GeoCapacity.Tests.Support.FindingChecks;

namespace GeoCapacity.Tests.IO.Tables;

public sealed class TableReaderTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Findings findings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(65001, false, "无机氮", false)]
    [InlineData(65001, true, "无机氮", false)]
    [InlineData(1200, true, "无机氮", false)]
    [InlineData(1201, false, "无机氮", true)]
    [InlineData(936, false, "无机氮", true)]
    [InlineData(1252, false, "Température", true)]
    public void Text_is_read_in_its_encoding_and_a_guess_is_noted(int codePage, bool marked, string header, bool guessed)
    {
        TextEncodings.Register();
        var encoding = Encoding.GetEncoding(codePage);
        File.WriteAllBytes(scratch["t.csv"], [.. marked ? encoding.Preamble : [], .. encoding.GetBytes($"id,{header}\r\nA,0.21\r\n")]);
        Assert.Equal(header, TableReader.Read(scratch["t.csv"], findings)[0].Columns[1].Header);
        Assert.Equal(guessed, findings.Any(finding => finding.Text.Key == "input.encoding-guessed"));
    }

    [Theory]
    [InlineData("site,lon,COD (mg/L)\nA,110,1.25\n", 2)]
    [InlineData("site;lon;COD (mg/L)\rA;110,5;1,25\r", 2)]
    [InlineData("site\tlon\tCOD [mg/L]\nA\t110\t１．２５", 2)]
    [InlineData("site  lon  COD(mg/L)\nA  110 \t1.25", 2)]
    [InlineData("sep=;\nsite;lon;COD/(mg/L)\nA;110;1.25\n", 3)]
    [InlineData("Spring survey,,\nYear:,2024,\n,,\n\nsite,lon,COD（mg/L）\n# checked\nA,110,1.25\n,,\nNote: illustrative,,\n", 7)]
    [InlineData("# one, two, three\nsite,lon,COD\n,°,mg/L\nA,110,1.25\n", 4)]
    [InlineData("site,lon,\"COD\n(mg/L)\"\n\"A, \"\"inner\"\"\",110°20'15\",1.25\n", 3)]
    [InlineData("site,lon,浓度(mg/L),\n,,COD,DIN\nA,110,1.25,0.2\n", 3)]
    public void One_row_reads_alike_in_every_layout(string text, int rowNumber)
    {
        var table = Read(text);
        var (row, column) = (Assert.Single(table.Rows), table.Find("cod")!);
        Assert.Equal((rowNumber, "mg/L", 1.25), (row.Number, column.Unit, table.Number(row, column, findings)));
        Assert.All(findings, finding => Assert.Equal(Severity.Note, finding.Severity));
    }

    [Theory]
    [InlineData(" Chemical  Oxygen-Demand (mg/L) ", "chemical_oxygen_demand", "mg/L")]
    [InlineData("ＣＯＤ（Ｍｎ）", "cod(mn)", null)]
    [InlineData("COD (Cr) (mg/L)", "cod(cr)", "mg/L")]
    [InlineData("流量\n【m³/s】", "流量", "m³/s")]
    [InlineData("rate (mg/(L·d))", "rate", "mg/(L·d)")]
    public void A_header_splits_into_name_and_unit(string header, string name, string? unit) =>
        Assert.Equal(new(0, header, name, unit), Column.FromHeader(0, header));

    [Theory]
    [InlineData("0.2l", "0.21")]
    [InlineData("0,21", "0.21")]
    [InlineData("1,234", "1234")]
    [InlineData("0.003L", null)]
    [InlineData("NaN", null)]
    [InlineData("1e999", null)]
    [InlineData("10³", null)]
    public void What_is_not_plainly_a_number_is_an_error_at_its_row(string cell, string? meant)
    {
        var table = Read($"site,cod\nA,\"{cell}\"\n");
        Assert.Null(table.Number(table.Rows[0], table.Columns[1], findings));
        var error = findings.Has(Severity.Error, meant is null ? "table.not-number" : "table.did-you-mean");
        Assert.Equal(2, error.Place!.Row);
        Assert.Contains(meant ?? cell, error.Text.En, StringComparison.Ordinal);
    }

    [Fact]
    public void Dashes_and_empty_cells_are_no_value_and_not_zero()
    {
        var table = Read("site,cod\nA,\nB,/\nC,—\nD,-\nE,--\nF,0\n");
        Assert.Equal([null, null, null, null, null, 0], table.Rows.Select(row => table.Number(row, table.Columns[1], findings)));
        Assert.Empty(findings);
    }

    [Fact]
    public void Beside_decimal_commas_a_point_before_three_digits_is_ambiguous()
    {
        var table = Read("site;load\nA;0,5\nB;1.234,5\nC;1.234\n");
        Assert.Equal([0.5, 1234.5, null], table.Rows.Select(row => table.Number(row, table.Columns[1], findings)));
        Assert.Equal(4, Assert.Single(findings).Place!.Row);
    }

    [Fact]
    public void Ragged_rows_are_reported_and_a_station_named_with_a_hash_is_kept()
    {
        Assert.Equal(4, Read("site,lon,cod\nA,110,0,5\nB,110\n#3,110,1\nD,110,1\n").Rows.Count);
        Assert.Equal(2, findings.Has(Severity.Error, "table.long-row").Place!.Row);
        Assert.Equal(3, findings.Has(Severity.Warning, "table.short-row").Place!.Row);
        Assert.Equal(4, findings.Has(Severity.Warning, "table.hash-row").Place!.Row);
    }

    [Fact]
    public void A_total_is_not_a_source_and_a_spreadsheet_error_is_not_a_comment()
    {
        Assert.Equal([3, 4], Read("site,load\n,-\nA,5\n#REF!,\n合 计,5\n").Rows.Select(row => row.Number));
        Assert.Equal(5, findings.Has(Severity.Warning, "table.total").Place!.Row);
    }

    [Fact]
    public void A_unit_stated_only_in_a_title_is_not_passed_over()
    {
        Read("单位：μg/L\n站位,铜,铅\nA,1,2\n");
        findings.Has(Severity.Warning, "table.title-unit");
    }

    [Theory]
    [InlineData("", "table.empty")]
    [InlineData("# nothing\n", "table.empty")]
    [InlineData("A,110.3,20.1\nB,110.4,20.2\n", "table.no-header")]
    [InlineData("lon,LON\n1,2\n", "table.two-columns")]
    [InlineData("<html><table>", "table.markup")]
    [InlineData("PK\u0003\u0004 cut short", "input.damaged")]
    public void An_unusable_table_is_refused(string text, string key) => Refused(key, () => Read(text).Find("lon"));

    [Theory]
    [InlineData("id;count\nA;20.498\nB;35", true)]
    [InlineData("id;count\nA;20.498\nB;3.5", false)]
    [InlineData("id,count\nA,20.498\nB,35", false)]
    public void Among_semicolons_a_point_that_could_mark_thousands_is_warned_of(string text, bool warned)
    {
        TableReader.Read(scratch.Write("t.csv", text), findings);
        Assert.Equal(warned, findings.Any(finding => finding.Text.Key == "table.doubtful-point"));
    }

    [Fact]
    public void A_cell_shown_as_a_percentage_is_one_and_a_merged_load_is_warned_of()
    {
        using (var book = new XLWorkbook())
        {
            var sheet = book.AddWorksheet("sources");
            sheet
                .Cell("A1")
                .InsertData(new object[][] { ["name", "treated (%)", "share", "COD (t/a)"], ["A", 0.85, 0.85, 120], ["B", 85, 0.85] });
            sheet.Range("B2:C2").Style.NumberFormat.Format = "0%";
            sheet.Cell("B3").Style.NumberFormat.Format = "0\"%\"";
            sheet.Range("D2:D3").Merge();
            book.SaveAs(scratch["t.xlsx"]);
        }

        var table = TableReader.Read(scratch["t.xlsx"], findings).Single();
        Assert.All(table.Rows, row =>
            Assert.Equal((85, 0.85), (table.Number(row, table.Columns[1], findings), table.Number(row, table.Columns[2], findings)))
        );
        Assert.Equal(2, findings.Has(Severity.Warning, "table.merged-load").Place!.Row);
    }

    [Fact]
    public void A_workbook_gives_its_numbers_dates_and_merged_cells_while_it_is_held_open()
    {
        using (var book = new XLWorkbook())
        {
            book.AddWorksheet("empty");
            var sheet = book.AddWorksheet("春季");
            sheet.Cell("A1").Value = "示例数据";
            sheet
                .Cell("A3")
                .InsertData(
                    new object[][] { ["站位", "日期", "COD"], ["A", new DateTime(2023, 5, 1), 1 / 8.0], ["", "", XLError.DivisionByZero] }
                );
            sheet.Range("A4:A5").Merge();
            book.SaveAs(scratch["t.xlsx"]);
        }

        using var held = new FileStream(scratch["t.xlsx"], FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        var table = Assert.Single(TableReader.Read(scratch["t.xlsx"], findings));
        Assert.Equal(new Place(scratch["t.xlsx"], "春季", 4), table.PlaceOf(table.Rows[0]));
        Assert.Equal(["A", "2023-05-01", "0.125", "A", "", "#DIV/0!"], table.Rows.SelectMany(row => row.Cells));
        Assert.Contains(
            "春季",
            Refused("table.no-sheet", () => TableReader.Read(scratch["t.xlsx"], findings, "夏季")).Text.Zh,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("2023-05-01", "2023-05-01T00:00:00")]
    [InlineData("2023/5/1 8:30", "2023-05-01T08:30:00")]
    [InlineData("2023-05-01T08:30:00+08:00", "2023-05-01T00:30:00")]
    [InlineData("2023-05", "2023-05-01T00:00:00")]
    [InlineData("2023年5月", "2023-05-01T00:00:00")]
    [InlineData("2023年5月2日", "2023-05-02T00:00:00")]
    [InlineData("20230502", "2023-05-02T00:00:00")]
    [InlineData("45393.5", "2024-04-11T12:00:00")]
    [InlineData("13/02/2024", "2024-02-13T00:00:00")]
    [InlineData("01/02/2024", null)]
    [InlineData("2023-02-30", null)]
    [InlineData("2月15日", null)]
    [InlineData("2023", null)]
    public void A_date_is_read_only_where_it_can_be_but_one(string text, string? expected) =>
        Assert.Equal(expected, CellDates.Parse(text)?.ToString("s"));

    private Table Read(string text) => TableReader.Read(scratch.Write("t.txt", text), findings)[0];
}
