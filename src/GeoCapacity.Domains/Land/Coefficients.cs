using GeoCapacity.Domains.Inputs;
using GeoCapacity.IO.Tables;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Land;

/// <summary>A coefficient that a load rests on, as it was given.</summary>
internal sealed record UsedCoefficient(
    Text Coefficient,
    string Item,
    Parameter? Pollutant,
    [property: AsGiven] double Value,
    string Unit,
    Text Reference
);

/// <summary>The planner's coefficients, each with its source. None is ever supplied for them, but those that the guide prints.</summary>
internal sealed class Coefficients
{
    /// <summary>An item that stands for every row without one of its own.</summary>
    private const string Any = "*";

    private readonly Dictionary<(string Key, string Item, string? Pollutant), (UsedCoefficient Given, double Value)> table = [];

    public Coefficients(IEnumerable<FilledForm> sheets)
    {
        foreach (var (sheet, row) in sheets.SelectMany(sheet => sheet.Table.Rows, (sheet, row) => (sheet, row)))
        {
            var name = sheet.RequiredText(row, "coefficient");
            if (Units.Keys.FirstOrDefault(key => Form.Matches(name, key, Named(key))) is not { } key)
            {
                var known = Units.Keys.Select(Named).SelectMany(text => new[] { text.En, text.Zh });
                sheet.Refuse(row, Say.Text("inventory.unknown_coefficient", name, Spelling.Nearest(name, known)));
                continue;
            }

            var (item, unit, reference) = (sheet.RequiredText(row, "item"), sheet.Text(row, "unit"), sheet.RequiredText(row, "reference"));
            var pollutant = sheet.Text(row, "pollutant") is [_, ..] named ? Parameter.Named(named) : null;
            if (sheet.RequiredText(row, "value").Length == 0)
                continue;
            var value = sheet.Converted(row, sheet.ColumnOf("value")!, unit, Units[key], sheet.Table.PlaceOf(row));
            var written = sheet.Table.TryParseNumber(sheet.Text(row, "value").TrimEnd('%'), out var number) ? number : double.NaN;
            if (
                !table.TryAdd(
                    (key, item, pollutant?.Id), (new(Named(key), item, pollutant, written, unit, Text.Verbatim(reference)), value)
                )
            )
                sheet.Refuse(row, Say.Text("inventory.coefficient_twice", name, item));
        }
    }

    public static Form Form { get; } = new("coefficients", "coefficient item pollutant value unit reference");

    /// <summary>The unit in which the formulas take each.</summary>
    public static OrderedDictionary<string, string> Units { get; } =
        new Form(
            "",
            "industry_generation:kg/t industry_removal:% water_use:L/person/d sewage_share:% inlet_concentration:mg/L "
                + "outfall_concentration:mg/L "
                + "plant_removal:t/a flush_sewage:L/person/d dry_sewage:L/person/d flush_load:g/person/d septic_load:g/person/d "
                + "dry_load:g/person/d "
                + "device_removal:% village_removal:% sewer_removal:% fertiliser:kg/mu/a loss_rate:% livestock_generation:kg/head/a "
                + "livestock_discharge:kg/head/a mariculture_generation:t/t mariculture_discharge:t/t crew_load:kg/person/a "
                + "dumping_release:t/t "
                + "sediment_release:t/km²/a retained:%"
        ).Units!;

    public HashSet<UsedCoefficient> Used { get; } = [];

    public static Text Named(string key) => Say.Text($"coefficient.{key}");

    /// <summary>That of the first item that has one. A percentage that names no pollutant holds for all.</summary>
    public double? Find(string key, Parameter? pollutant, params string[] items)
    {
        foreach (var item in items.Append(Any))
            if (
                table.TryGetValue((key, item, pollutant?.Id), out var found)
                || (Units[key] == "%" && table.TryGetValue((key, item, null), out found))
            )
            {
                Used.Add(found.Given);
                return found.Value;
            }

        return null;
    }

    /// <summary>For a row, by its name or else its category.</summary>
    public double Require(string key, Parameter? pollutant, FilledForm sheet, TableRow row, double? printed = null)
    {
        var (name, category) = (sheet.Text(row, "name"), sheet.Text(row, "category"));
        if (Find(key, pollutant, name, category) is { } value)
            return value;
        if (printed is { } known)
            return Printed(Named(key), pollutant, known, Units[key], "C.2");
        var cell = sheet.ColumnOf(category.Length > 0 ? "category" : "name");
        var wanted = pollutant is null ? Named(key) : Say.Text("name_with_unit", Named(key), pollutant.Name);
        return sheet.Refuse(row, Say.Text("inventory.no_coefficient", cell?.Header, cell is null ? "" : row[cell], wanted, Units[key]));
    }

    /// <summary>Records a value of the guide's own.</summary>
    public double Printed(Text name, Parameter? pollutant, double value, string unit, string clause)
    {
        Used.Add(new(name, Any, pollutant, value, unit, Say.Text("report.lettered_clause", clause)));
        return value;
    }
}
