using System.Text;
using System.Text.RegularExpressions;

namespace GeoCapacity.IO.Tables;

/// <summary>
/// A table's column. <paramref name="Name"/> is the header made fit for matching, and <paramref name="Unit"/> is the text
/// that stood in its last brackets or in a row of units.
/// </summary>
internal sealed partial record Column(int Index, string Header, string Name, string? Unit)
{
    public static Column FromHeader(int index, string header) => new(index, header, Normalise(header), Split(header).Unit);

    /// <summary>
    /// NFKC, lower case, without the bracketed unit, and with one underscore for each run of spaces, hyphens and underscores.
    /// Brackets that say what was measured, as in COD(Mn) or 氨氮(以N计), are no unit and stay in the name.
    /// </summary>
    public static string Normalise(string header)
    {
        var name = Split(header).Name.Normalize(NormalizationForm.FormKC).ToLowerInvariant();
        return Gaps().Replace(name, "_").Replace("_(", "(", StringComparison.Ordinal).Trim('_').TrimEnd('/', '_');
    }

    private static (string Name, string? Unit) Split(string header)
    {
        var brackets = Brackets().Matches(header).LastOrDefault(match => !Qualifier().IsMatch(CellNumbers.Narrow(match.Groups[1].Value)));
        var unit = brackets?.Groups[1].Value.Trim();
        return (brackets is null ? header : header.Remove(brackets.Index, brackets.Length), unit is "" ? null : unit);
    }

    [GeneratedRegex(@"[(（\[【]((?:[^()（）\[\]【】]|[(（][^()（）]*[)）])*)[)）\]】]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"^(mn|cr|以[^,，/]+计|as \w+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Qualifier();

    [GeneratedRegex(@"[\s_\p{Pd}\p{Cf}]+")]
    private static partial Regex Gaps();
}
