using System.Reflection;
using System.Text.RegularExpressions;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Outfalls;
using GeoCapacity.IO.Writing;
using GeoCapacity.IO.Writing.Documents;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Publishing.Reporting;

/// <summary>
/// Turns rows into headings, words and rounded numbers, as their <see cref="TableColumn"/>s declare. A value is replaced by the phrase
/// <c>code.&lt;field&gt;.&lt;value&gt;</c> if there is one, and a missing one by <c>blank.&lt;field&gt;</c>. A column with no values is
/// left out.
/// </summary>
internal sealed partial class TableWording(Crs crs, Language language)
{
    /// <summary>A percentage as tables show it.</summary>
    public static string Percent(double value) => value is > 0 and < 0.001 ? "<0.001" : Rounded(value, 1).ToString();

    /// <summary>Without the study's keys, which a message has in brackets for those who edit it.</summary>
    public string Words(Text text) => text.Key.Length == 0 && text.En == text.Zh ? text.En : Keys().Replace(text.In(language), "");

    /// <param name="picked">An object whose properties are named after the columns that are wanted; null for all.</param>
    public (List<string> Headings, List<object?[]> Cells) Of(string layer, List<object> rows, object? picked)
    {
        var all = TableColumn.All(rows[0]);
        Worded Word(TableColumn column) =>
            new(
                column.Heading(layer),
                rows.ConvertAll(row => Cell(column, column.Value(row))),
                Say.Has($"blank.{column.Field.Name}") ? Say.Text($"blank.{column.Field.Name}").In(language) : null
            );
        IEnumerable<Worded> Named(PropertyInfo wanted) =>
            wanted.Name == nameof(Geometry) ? Positions(rows) : all.Where(column => column.Property.Name == wanted.Name).Select(Word);
        var chosen = (picked is null ? all.Select(Word) : picked.GetType().GetProperties().SelectMany(Named))
            .Where(column => column.Cells.Exists(cell => cell is not null))
            .ToList();
        return (
            chosen.ConvertAll(column => Capital(column.Heading)),
            [.. rows.Select((_, k) => chosen.Select(column => column.Cells[k] ?? column.Blank).ToArray())]
        );
    }

    /// <summary>A number that is not zero never shows as zero.</summary>
    private static Numeral Rounded(double value, int? decimals)
    {
        if (value == 0)
            return WithDecimals(0, decimals ?? 0);
        var first = RoundNumbers.FirstFigure(value);
        return first > 5 ? new(value, Numeral.Scientific) : WithDecimals(value, decimals is { } set ? Math.Max(set, first) : first + 2);
    }

    private static Numeral WithDecimals(double value, int decimals) =>
        new(value, decimals > 0 ? "#,##0." + new string('0', decimals) : "#,##0");

    /// <summary>One with more digits than anyone types was worked out after all, and is rounded.</summary>
    private static Numeral AsGiven(double value) =>
        Enumerable.Range(0, 13).FirstOrDefault(decimals => Math.Abs(Math.Round(value, decimals) - value) <= 1e-9 * Math.Abs(value), -1)
            is >= 0 and var exact && (exact == 0 || Math.Abs(value) * Math.Pow(10, exact) < 1e7)
            ? WithDecimals(value, exact)
            : Rounded(value, null);

    [GeneratedRegex(@" ?[(（]`[^`]+`(?:(?:, |、)`[^`]+`)*[)）]")]
    private static partial Regex Keys();

    /// <summary>"pH" stays as it is.</summary>
    public string Capital(Text text) =>
        text.In(language) is [var first, var second, ..] all && !char.IsUpper(second)
            ? char.ToUpperInvariant(first) + all[1..]
            : text.In(language);

    public object? Cell(TableColumn column, object? value)
    {
        string Coded(object code) => Say.Text($"code.{column.Field.Name}.{code}").In(language);
        return (value is Text words ? Words(words) : TableColumn.Stored(value, language)) switch
        {
            null or "" => null,
            Failure failure => failure,
            double number when !double.IsFinite(number) => null,
            double number when column.Is<AsGivenAttribute>() => AsGiven(number),
            double number => Rounded(column.Is<UnsignedAttribute>() ? Math.Abs(number) : number, column.Decimals),
            long whole when column.Is<AsGivenAttribute>() => new Numeral(whole, "0"),
            long whole => WithDecimals(whole, 0),
            false when column.Is<JudgedAttribute>() => new Failure(Say.Text("code.no").In(language)),
            string code when value is Verdict.Fail or PlanStatus.Fails or PlanStatus.Staged => new Failure(Coded(code)),
            bool flag => (flag ? Say.Text("code.yes") : Say.Text("code.no")).In(language),
            _ when value is Parameter parameter => Capital(parameter.Name),
            string id when column.Is<NamesParameterAttribute>() => Capital(Parameter.Named(id).Name),
            string code when Say.Has($"code.{column.Field.Name}.{code}") => Coded(code),
            var text => text.ToString(),
        };
    }

    private Worded[] Positions(List<object> rows)
    {
        var transform = CrsTransform.Between(crs, CrsCatalogue.Wgs84, [], null);
        var places = rows.ConvertAll(row =>
            TableColumn.ShapeOf(row) is { IsEmpty: false } shape ? transform.Apply(shape.InteriorPoint.Coordinate) : null
        );
        static object? Degrees(double? angle) => angle is { } known && double.IsFinite(known) ? WithDecimals(known, 5) : null;
        return
        [
            new(Say.Text("column.longitude"), places.ConvertAll(place => Degrees(place?.X)), null),
            new(Say.Text("column.latitude"), places.ConvertAll(place => Degrees(place?.Y)), null),
        ];
    }

    private sealed record Worded(Text Heading, List<object?> Cells, string? Blank);
}
