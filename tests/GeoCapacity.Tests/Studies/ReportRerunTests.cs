using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

/// <summary>A planner's work on the report outlives the next run.</summary>
public sealed class ReportRerunTests : IClassFixture<ReportRerunTests.FirstRun>, IDisposable
{
    private const string Study = "[monitoring]\nfile = 'monitoring.csv'\ncrs = 'EPSG:32649'\n";

    private readonly SmallBay bay = new(Study);

    public ReportRerunTests(FirstRun first) => bay.CopyResults(first.Bay);

    private string Report => bay.Result("report.docx");

    public void Dispose() => bay.Dispose();

    [Fact]
    public void A_report_that_was_not_touched_is_replaced_without_a_copy()
    {
        bay.Run("--lang", "zh");
        Assert.False(Directory.Exists(bay.Result("replaced")));
        Assert.Empty(Office.Faults(Report));
    }

    [Theory]
    [InlineData("report")]
    [InlineData("quality")]
    public void Each_edited_report_is_kept_even_with_the_cache_gone_or_by_a_run_that_writes_none(string until)
    {
        var first = Edit("first");
        Assert.Contains("kept here: report.docx", bay.Run().Errors, StringComparison.Ordinal);
        var second = Edit("second");
        if (until == "report")
            Directory.Delete(bay.Result(".cache"), recursive: true);
        bay.Run("--until", until);
        Assert.Equal(
            [first, second],
            Directory.GetFiles(bay.Result("replaced"), "report.docx", SearchOption.AllDirectories).Order().Select(File.ReadAllBytes)
        );
    }

    [Theory]
    [InlineData("~$report.docx")]
    [InlineData("~$report.xlsx")]
    [InlineData(".~lock.report.docx#")]
    public void A_report_that_an_office_program_has_open_stops_the_run_with_nothing_changed(string mark)
    {
        var (edited, summary) = (Edit("mine"), File.ReadAllText(bay.Result("summary.json")));
        File.WriteAllText(bay.Result(mark), "");
        bay.Edit("monitoring.csv", "A,0.35", "A,0.5");
        Assert.Contains(mark, bay.Refusal(), StringComparison.Ordinal);
        Assert.Equal(edited, File.ReadAllBytes(Report));
        Assert.Equal(summary, File.ReadAllText(bay.Result("summary.json")));
    }

    [Fact]
    public void So_does_one_that_is_locked()
    {
        var edited = Edit("mine");
        using (File.Open(Report, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
            Assert.Contains("has this file open", bay.Refusal(), StringComparison.Ordinal);
        Assert.Equal(edited, File.ReadAllBytes(Report));
    }

    private byte[] Edit(string words)
    {
        using (var file = WordprocessingDocument.Open(Report, true))
            file.MainDocumentPart!.Document!.Body!.PrependChild(
                new Paragraph(new Run(new DocumentFormat.OpenXml.Wordprocessing.Text(words)))
            );
        return File.ReadAllBytes(Report);
    }

    /// <summary>The run whose report each test edits a copy of.</summary>
    public sealed class FirstRun : IDisposable
    {
        public FirstRun() => Bay.Run();

        internal SmallBay Bay { get; } = new(Study);

        public void Dispose() => Bay.Dispose();
    }
}
