using GeoCapacity.Core.Quantities;
using GeoCapacity.IO.Tables;
using GeoCapacity.IO.Writing;

namespace GeoCapacity.Domains.Inputs;

/// <summary>
/// A sheet of a workbook that planners fill in. Its template and its reader are both made from this. It is called by its id or by the
/// phrase <c>sheet.&lt;id&gt;</c>, and a column by its key or by <c>field.&lt;key&gt;</c>.
/// </summary>
/// <param name="Declared">Keys with spaces between, each of a number followed by a colon and its unit.</param>
internal sealed record Form(string Id, string Declared)
{
    public OrderedDictionary<string, string?> Units { get; } =
        new(
            Declared
                .Split(' ')
                .Select(field => field.Split(':'))
                .Select(field => KeyValuePair.Create(field[0], field.ElementAtOrDefault(1)))
        );

    /// <summary>The keys whose numbers may be negative.</summary>
    public string[] Signed { get; init; } = [];

    /// <summary>For a GIS layer, whose fields have no room for units: a number is then in the form's.</summary>
    public bool UnitsImplied { get; init; }

    public Text Title => Say.Text($"sheet.{Id}");

    public static Text Named(string key) => Say.Text($"field.{key}");

    /// <summary>The sheets of the files, each with its form. A file of one table is called by the file's name.</summary>
    public static List<FilledForm> Read(IEnumerable<DataFile> workbooks, Form[] forms, InputFiles files, Findings findings)
    {
        var filled = new List<FilledForm>();
        foreach (var file in workbooks)
        {
            var tables = findings.Attempt(() => files.Tables(file)) ?? [];
            foreach (var table in tables.Where(table => table.Rows.Count > 0))
            {
                string?[] names = [table.Sheet, tables.Count == 1 ? Path.GetFileNameWithoutExtension(table.Path) : null];
                var found = (
                    from name in names
                    from form in forms
                    where name is not null && Matches(name, form.Id, form.Title)
                    select (name, form)
                ).FirstOrDefault();
                if (found.form is null)
                    findings.Error(table.Place, Say.Text("form.unknown_sheet", GeoCapacity.Text.List(forms.Select(form => form.Title))));
                else
                    filled.Add(new(found.form, found.name, file, table, findings));
            }
        }

        return filled;
    }

    public static bool Matches(string text, string key, Text name) =>
        new[] { key, name.En, name.Zh }.Select(Column.Normalise).Contains(Column.Normalise(text));

    public PlainSheet Template(Language language, params Text[] more) =>
        new(
            Title.In(language),
            [
                .. Units.Select(field =>
                    Named(field.Key).In(language) + (field.Value is [_, ..] unit ? $" ({InLanguage(unit, language)})" : "")
                ),
                .. more.Select(header => header.In(language)),
            ],
            []
        )
        {
            Note = Say.Text($"sheet_note.{Id}").In(language),
        };

    public static string InLanguage(string unit, Language language) =>
        language == Language.English
            ? unit
            : unit.Replace("people", "人")
                .Replace("person", "人")
                .Replace("head", "头")
                .Replace("households", "户")
                .Replace("ships", "艘")
                .Replace("mu", "亩");
}

/// <summary>
/// A table read by its form. Each fault is recorded with its cell, and gives NaN or nothing, so that all are seen at once.
/// </summary>
/// <param name="Name">What the planner called it.</param>
internal sealed record FilledForm(Form Form, string Name, DataFile File, Table Table, Findings Findings)
{
    private readonly Dictionary<string, Column?> columns = [];

    public Column? ColumnOf(string key) =>
        columns.TryGetValue(key, out var known) ? known : columns[key] = Table.Find(key, Form.Named(key).En, Form.Named(key).Zh);

    /// <summary>Empty where the sheet has no such column.</summary>
    public string Text(TableRow row, string key) => ColumnOf(key) is { } column && !CellNumbers.IsBlank(row[column]) ? row[column] : "";

    public string RequiredText(TableRow row, string key)
    {
        if (Text(row, key).Length == 0)
            Missing(row, key);
        return Text(row, key);
    }

    /// <summary>In the form's unit; null for an empty cell.</summary>
    public double? Optional(TableRow row, string key) =>
        Text(row, key).Length == 0 ? null : Converted(row, ColumnOf(key)!, ColumnOf(key)!.Unit, Form.Units[key]!, Table.Place);

    public double Number(TableRow row, string key) => Optional(row, key) ?? Missing(row, key);

    /// <summary>A count needs no unit, but nothing else is guessed. A share (%) comes as a fraction.</summary>
    /// <param name="unitPlace">Where the unit is written.</param>
    public double Converted(TableRow row, Column column, string? stated, string wanted, Place unitPlace)
    {
        var unit = Unit.Parse(wanted is "%" or "" ? "1" : wanted)!.Value;
        var bare = Form.UnitsImplied || wanted.Length == 0 || unit == new Unit(1, Count: 1);
        if (
            (stated is null or "" ? (bare ? 1 : null) : Unit.Parse(stated)?.To(unit, wanted.EndsWith("/a", StringComparison.Ordinal)))
            is not { } factor
        )
        {
            Findings.Error(
                unitPlace,
                stated is null or ""
                    ? Say.Text("form.no_unit", column.Header, wanted)
                    : Say.Text("form.bad_unit", column.Header, stated, wanted)
            );
            return double.NaN;
        }

        var value = Table.Number(row, column with { Unit = stated }, Findings) * factor ?? double.NaN;
        if (CellNumbers.IsBlank(row[column]))
            Findings.Error(Table.PlaceOf(row), Say.Text("table.empty_cell", column.Header));
        else if ((value < 0 && !Form.Signed.Any(key => ColumnOf(key) == column)) || (wanted == "%" && value > 1 + 1e-9))
            return Refuse(row, Say.Text("form.out_of_range", column.Header, row[column]));
        return value;
    }

    public DateTime? Date(TableRow row, string key, bool required)
    {
        var text = required ? RequiredText(row, key) : Text(row, key);
        if (text.Length > 0 && CellDates.Parse(text) is null)
            Refuse(row, Say.Text("table.bad_date", ColumnOf(key)!.Header, text));
        return CellDates.Parse(text);
    }

    public double Refuse(TableRow row, Text why)
    {
        Findings.Error(Table.PlaceOf(row), why);
        return double.NaN;
    }

    /// <summary>A column that is not read may be a misspelt one that should be.</summary>
    public void NoteUnused(IEnumerable<Column> others)
    {
        var used = Form.Units.Keys.Select(ColumnOf).Concat(others).Concat(TablePositions.ColumnsOf(Table));
        if (Table.Columns.Except(used).Select(column => column!.Header).ToList() is [_, ..] unused)
            Findings.Warn(Table.Place, Say.Text("table.unused", GeoCapacity.Text.List(unused)));
    }

    private double Missing(TableRow row, string key)
    {
        if (ColumnOf(key) is { } column)
            return Refuse(row, Say.Text("table.empty_cell", column.Header));
        Findings.Error(Table.Place, Say.Text("table.no_column", Form.Named(key)));
        return double.NaN;
    }
}
