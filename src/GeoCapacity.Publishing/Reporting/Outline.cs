namespace GeoCapacity.Publishing.Reporting;

/// <summary>A kind of report. Its summary comes first, and is made of what its chapters conclude.</summary>
/// <param name="File">The name of its files, without their extensions.</param>
/// <param name="Basis">The summary's first paragraph, which names the standard that it follows.</param>
/// <param name="Cite">Words for one of that standard's clauses.</param>
/// <param name="Chapters">
/// Functions of a <see cref="Draft"/> and of the results that they need. One whose results are missing is left out.
/// </param>
internal sealed record Outline(string File, Text Title, Text Basis, Func<string, Text> Cite, Delegate[] Chapters);
