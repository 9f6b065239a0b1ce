using System.Text.RegularExpressions;

namespace GeoCapacity.Domains.StudyFiles;

/// <summary>
/// Mends what Windows and a Chinese keyboard put into a study file: backslashes in paths, and full-width quotation marks and punctuation
/// outside text. No line moves, and what was valid keeps its meaning.
/// </summary>
internal static partial class TypedToml
{
    /// <summary>Of lists and tables within each other. No study needs five, and the parser would run out of stack.</summary>
    public const int DeepestNesting = 32;

    /// <param name="findings">Told of each line that is mended; may be null.</param>
    public static string Mended(string text, string path, Findings? findings)
    {
        var depth = 0;
        return Token()
            .Replace(text, token =>
            {
                Place Here() => new(path, Line: 1 + text.AsSpan(0, token.Index).Count('\n'));
                var mended = token.Value switch
                {
                    ['"', '"', '"', ..] or ['\'', ..] or ['#', ..] => token.Value,
                    ['"' or '“' or '”', .. var inner, '"' or '“' or '”'] =>
                        $"\"{(WindowsPath().IsMatch(inner) ? inner.Replace('\\', '/') : inner)}\"",
                    ['‘' or '’', .. var inner, _] => $"'{inner}'",
                    "【" => "[",
                    "】" => "]",
                    "\u3000" or "\u00A0" => " ",
                    var other => IO.Tables.CellNumbers.Narrow(other),
                };
                if (
                    (
                        depth +=
                            mended is "[" or "{" ? 1
                            : mended is "]" or "}" && depth > 0 ? -1
                            : 0
                    ) > DeepestNesting
                )
                    throw new InputException(Here(), Say.Text("study.too_deep", DeepestNesting));
                if (mended != token.Value)
                    findings?.Note(Here(), Say.Text("study.mended", token.Value, mended));
                return mended;
            });
    }

    /// <summary>Text, a comment, a bracket, or a character that only text may hold. Valid text comes first, so it is never split.</summary>
    [GeneratedRegex(
        """"
            """(?:[^\\]|\\[\s\S])*?"{3,5} | '''[\s\S]*?'{3,5} | '[^'\n]*' | "(?:[^"\\\n]|\\.)*" | \#.*
            | ["“”][^"“”\n]*["“”] | [‘’][^‘’\n]*[‘’] | [\[\]{}【】＝，．－［］｛｝０-９\u3000\u00A0] | ＃.*
            """",
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    /// <summary>It ends in an extension, and has a backslash that escapes neither another nor a character's code.</summary>
    [GeneratedRegex(@"^(?=.*(?<!\\)\\(?![\\""]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})).*\.[A-Za-z0-9]{2,7}$")]
    private static partial Regex WindowsPath();
}
