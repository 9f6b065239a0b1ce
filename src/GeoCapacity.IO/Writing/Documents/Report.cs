namespace GeoCapacity.IO.Writing.Documents;

/// <summary>A document, with all its text already in <paramref name="Language"/>.</summary>
/// <param name="Subject">What it is about: the study's name.</param>
/// <param name="Cover">What stands under the title.</param>
internal sealed record Report(string Title, string Subject, Language Language, IReadOnlyList<Block> Cover, IReadOnlyList<Block> Body);

internal abstract record Block;

/// <summary>A chapter's heading (level 1) or a section's (level 2). Appendices are lettered, and all else is numbered.</summary>
internal sealed record Headline(int Level, string Text, bool Appendix = false) : Block;

/// <summary>A paragraph. It ends with a cross-reference to the figures and tables that follow it directly.</summary>
internal sealed record Prose(string Text) : Block;

internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

/// <summary>A warning that no reader may miss.</summary>
internal sealed record Caution(string Text) : Block;

/// <summary>A marked place for what only the author can write, with a word on what belongs there.</summary>
internal sealed record Gap(string Prompt) : Block;

/// <summary>A numbered figure or table, and the clause that asks for it, if any.</summary>
internal abstract record Exhibit(string Caption, string? Clause) : Block
{
    public string Cited(Language language) => Clause is null ? Caption : Say.Text("map.with_unit", Caption, Clause).In(language);
}

internal sealed record Illustration(string Caption, string? Clause, Picture Picture) : Exhibit(Caption, Clause);

/// <param name="Rows">Each cell is a string, a <see cref="Numeral"/>, a <see cref="Failure"/> or null.</param>
/// <param name="Printed">How many of the rows the document shows. The workbook has them all.</param>
internal sealed record Tabulation(
    string Caption,
    string? Clause,
    IReadOnlyList<string> Headings,
    IReadOnlyList<object?[]> Rows,
    int Printed
) : Exhibit(Caption, Clause)
{
    public bool IsNumeric(int column) => Rows.All(row => row[column] is Numeral or null);
}

/// <summary>A word that says that a requirement is not met, which is set so as to be seen.</summary>
internal sealed record Failure(string Word)
{
    public const string Colour = "B00020";

    public override string ToString() => Word;
}

/// <summary>A finite number, and how it is shown. The format must mean the same to .NET and to Excel, as <c>#,##0.00</c> does.</summary>
internal sealed record Numeral(double Value, string Format)
{
    public override string ToString() => Value.ToString(Format, CultureInfo.InvariantCulture).Replace('-', '−');
}
