namespace GeoCapacity.IO.Writing.Documents;

/// <summary>A heading's or exhibit's number, and the bookmark that references to it use.</summary>
/// <param name="Word">What stands before the number, such as "Table ", with its space.</param>
internal sealed record Label(string Word, string Number, int Id, string Bookmark)
{
    public override string ToString() => Word + Number;
}

/// <summary>Numbers headings, figures and tables as Word will, so that every field is right before it is first updated.</summary>
internal static class Numbering
{
    public static Dictionary<Block, Label> Of(Report report)
    {
        var labels = new Dictionary<Block, Label>(ReferenceEqualityComparer.Instance);
        int chapters = 0, appendices = 0, sections = 0, figures = 0, tables = 0;
        var chapter = "";
        void Add(Block block, Text? word, object number)
        {
            var id = labels.Count + 1;
            labels[block] = new(
                word?.In(report.Language) ?? "",
                Convert.ToString(number, CultureInfo.InvariantCulture)!,
                id,
                $"{(block is Headline ? "_Toc" : "_Ref")}{100000 + id}"
            );
        }

        foreach (var block in report.Body)
        {
            switch (block)
            {
                case Headline { Level: 1 } heading:
                    (chapter, sections) = (heading.Appendix ? $"{(char)('A' + appendices++)}" : $"{++chapters}", 0);
                    Add(block, heading.Appendix ? Say.Text("document.appendix") : null, chapter);
                    break;
                case Headline:
                    Add(block, null, $"{chapter}.{++sections}");
                    break;
                case Illustration:
                    Add(block, Say.Text("document.figure"), ++figures);
                    break;
                case Tabulation:
                    Add(block, Say.Text("document.table"), ++tables);
                    break;
            }
        }

        return labels;
    }
}
