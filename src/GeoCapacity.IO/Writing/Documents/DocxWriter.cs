using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using static GeoCapacity.IO.Writing.Documents.WordRuns;

namespace GeoCapacity.IO.Writing.Documents;

/// <summary>
/// Writes a report as a Word document that is meant to be edited: numbers, references and the contents are fields, each with its
/// result in place, except for page numbers.
/// </summary>
internal sealed class DocxWriter(Report report, MainDocumentPart part, string workbook)
{
    private readonly Dictionary<Block, Label> labels = Numbering.Of(report);
    private readonly Body body = new();
    private bool landscape,
        firstSection = true;

    /// <param name="workbook">The name of the file that holds abridged tables whole.</param>
    public static void Write(string path, Report report, string workbook)
    {
        using var file = WordprocessingDocument.Create(path, WordprocessingDocumentType.Document);
        var (part, properties) = (file.AddMainDocumentPart(), file.PackageProperties);
        (properties.Title, properties.Subject) = (XmlFile.Legal(report.Title), XmlFile.Legal(report.Subject));
        properties.Creator = "GeoCapacity";
        properties.Language = WordStyles.Tag(report.Language);
        properties.Created = properties.Modified = DateTime.UtcNow;
        WordStyles.AddTo(part, report.Language);
        part.AddNewPart<HeaderPart>(Page.Header).Header = new(Styled("Header", Plain($"{report.Subject} · {report.Title}")));
        part.AddNewPart<FooterPart>(Page.Footer).Footer = new(Styled("Footer", Field("PAGE", "")));
        part.Document = new(new DocxWriter(report, part, workbook).Compose());
    }

    private Body Compose()
    {
        body.Append(Styled("Title", Plain(report.Title)), Styled("Subtitle", Plain(report.Subject)));
        body.Append(report.Cover.SelectMany(one => one is Prose line ? [Styled("CoverText", Plain(line.Text))] : Paragraphs(one, [])));
        AddContents();
        foreach (var (index, block) in report.Body.Index())
        {
            if (block is Tabulation table)
            {
                AddTable(table);
                continue;
            }

            Turn(toLandscape: false);
            var following = report.Body.Skip(index + 1).TakeWhile(next => next is Exhibit).ToList();
            body.Append(Paragraphs(block, following));
            if (block is not (Prose or Exhibit) && following.Count > 0)
                body.Append(Styled("BodyText", References(following)));
        }

        body.Append(Page.Section(landscape, firstSection));
        return body;
    }

    private IEnumerable<Paragraph> Paragraphs(Block block, List<Block> following) =>
        block switch
        {
            Headline heading => [Heading(heading)],
            Prose prose when following.Count > 0 =>
            [
                Styled("BodyText", [Plain(prose.Text + Phrase(Say.Text("document.between_sentences"))), .. References(following)]),
            ],
            Prose prose => [Styled("BodyText", Plain(prose.Text))],
            Caution caution => [Styled("Caution", Plain(caution.Text))],
            Bullets list => list.Items.Select(item => Styled("ListBullet", Plain(item))),
            Illustration figure => [Styled("Figure", WordPicture.Of(part, figure, labels[figure])), Caption(figure)],
            _ => [Marked((Gap)block)],
        };

    private string Phrase(GeoCapacity.Text text) => text.In(report.Language);

    private Paragraph Marked(Gap gap) => Styled("ToComplete", Plain(Phrase(Say.Text("document.gap", gap.Prompt))));

    private void AddContents() =>
        body.Append(
            Styled("TOCHeading", Plain(Phrase(Say.Text("document.contents")))),
            WordContents.Of(report.Body.OfType<Headline>().Select(heading => (heading, labels[heading]))),
            Marked(new(Phrase(Say.Text("document.update_contents"))))
        );

    private Paragraph Heading(Headline heading)
    {
        var paragraph = Styled($"Heading{heading.Level}", Bookmarked(labels[heading], Plain(heading.Text)));
        if (labels[heading].Number is "1" or "A")
            paragraph.ParagraphProperties!.PageBreakBefore = new();
        if (heading.Appendix)
            paragraph.ParagraphProperties!.NumberingProperties = new(
                new NumberingLevelReference { Val = heading.Level - 1 },
                new NumberingId { Val = WordStyles.AppendixNumbers }
            );
        return paragraph;
    }

    private Paragraph Caption(Exhibit exhibit)
    {
        var label = labels[exhibit];
        return Styled(
            "Caption",
            [
                .. Bookmarked(label, [Plain(label.Word), .. Field($@"SEQ {label.Word.Trim()} \* ARABIC", label.Number)]),
                Plain("\u00A0 " + exhibit.Cited(report.Language)),
            ]
        );
    }

    /// <summary>"See Table 2 and Figure 3 to Figure 6."</summary>
    private OpenXmlElement[] References(List<Block> exhibits)
    {
        List<OpenXmlElement[]> items = [];
        foreach (var kind in exhibits.Select(exhibit => labels[exhibit]).GroupBy(label => label.Word))
        {
            if (kind.Count() > 2)
                items.Add([.. Reference(kind.First()), Plain(Phrase(Say.Text("document.to"))), .. Reference(kind.Last())]);
            else
                items.AddRange(kind.Select(Reference));
        }

        GeoCapacity.Text Before(int item) =>
            item == 0 ? Say.Text("document.see")
            : item == items.Count - 1 ? Say.Text("document.and")
            : Say.Text("document.comma");
        return [.. items.SelectMany((item, k) => item.Prepend(Plain(Phrase(Before(k))))), Plain(Phrase(Say.Text("document.stop")))];
    }

    private void AddTable(Tabulation table)
    {
        var layout = TableLayout.Of(table);
        Turn(layout.Landscape);
        foreach (var (index, band) in layout.Bands.Index())
        {
            var caption =
                index == 0
                    ? Caption(table)
                    : Styled("Caption", [.. Reference(labels[table]), Plain(Phrase(Say.Text("document.continued")))]);
            caption.ParagraphProperties!.KeepNext = new();
            body.Append(caption, WordTable.Of(table, band, layout.Small));
        }

        if (table.Printed < table.Rows.Count)
            body.Append(
                Styled(
                    "TableNote",
                    Plain(Phrase(Say.Text("document.abridged", table.Printed, table.Rows.Count, workbook, labels[table].ToString())))
                )
            );
    }

    /// <summary>Ends the section if what comes next needs the page the other way round.</summary>
    private void Turn(bool toLandscape)
    {
        if (toLandscape == landscape)
            return;
        // The break has a paragraph of its own: in a caption, it would make LibreOffice lose the number from references to it.
        body.AppendChild(Styled("TableNote")).ParagraphProperties!.SectionProperties = Page.Section(landscape, firstSection);
        (landscape, firstSection) = (toLandscape, false);
    }
}
