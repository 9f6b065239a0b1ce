using System.Text.RegularExpressions;

namespace GeoCapacity.IO.Tables;

/// <summary>Reads a longitude or latitude written in degrees, minutes and seconds, or with its hemisphere.</summary>
internal static partial class CellAngles
{
    /// <summary>Degrees, negative to the west and south. Null where the text is no angle, or has 60 or more minutes or seconds.</summary>
    public static double? Parse(string text)
    {
        var match = Angle().Match(CellNumbers.Narrow(text));
        var parts = match.Groups["part"].Captures.Select(part => double.Parse(part.Value, CultureInfo.InvariantCulture)).ToList();
        if (!match.Success || parts.Skip(1).Any(part => part >= 60) || !parts.SkipLast(1).All(double.IsInteger)) return null;
        var negative = match.Groups["minus"].Success || match.Groups["side"].Value.AsSpan().ContainsAny("WS西南");
        return (negative ? -1 : 1) * parts.Select((part, place) => part / Math.Pow(60, place)).Sum();
    }

    [GeneratedRegex("""
        ^(?<side>[NSEW]|[东西]经|[南北]纬)?\s*(?<minus>-)?
        (?<part>[0-9]+(\.[0-9]+)?)
        (\s*[°º˚度:\s]\s*
          ((?<part>[0-9]+(\.[0-9]+)?)
            (\s*['′’‘ʹ´分:\s]\s*
              ((?<part>[0-9]+(\.[0-9]+)?)\s*(["″”“〃秒]|['′’]{2})?)?
            )?
          )?
        )?
        \s*(?<side>[NSEW])?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Angle();
}
