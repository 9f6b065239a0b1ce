namespace GeoCapacity.Workflow.Settings;

internal static class Spelling
{
    /// <summary>The known word that takes the fewest edits, counting one that holds the word, or is held by it, as very near.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) => known.MinBy(candidate => Distance(word, candidate));

    public static double Distance(string word, string candidate)
    {
        string a = word.ToLowerInvariant(),
            b = candidate.ToLowerInvariant();
        var edits = Fastenshtein.Levenshtein.Distance(a, b);
        var within =
            Math.Min(a.Length, b.Length) > 2 && (a.Contains(b, StringComparison.Ordinal) || b.Contains(a, StringComparison.Ordinal));
        return within ? Math.Min(edits, 1.5 + edits / 100.0) : edits;
    }
}
