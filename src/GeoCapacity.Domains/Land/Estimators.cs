using GeoCapacity.Core.Quantities;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.IO.Tables;
using GeoCapacity.Standards.Loads;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Land;

/// <summary>Tonnes a year, before and after treatment. What is generated is not always known.</summary>
internal sealed record Amounts(double? Generated, double Discharged);

/// <summary>A kind of source: its sheet and its formulas.</summary>
/// <param name="OnLand">Whether its loads come down a catchment, or enter the sea where it is.</param>
/// <param name="Water">Its waste water in m³ a year, where the sheet gives that.</param>
internal sealed record SourceKind(
    Form Form,
    string Formulas,
    bool OnLand,
    Func<Activity, Parameter, Amounts> Load,
    Func<Activity, double>? Water = null
)
{
    /// <summary>Whether its sheet has a column for each pollutant.</summary>
    public bool IsMeasured => Form.Units.ContainsKey("flow");
}

/// <summary>A row of the inventory.</summary>
internal sealed record Activity(FilledForm Sheet, TableRow Row, Coefficients Coefficients)
{
    public double this[string key] => Sheet.Number(Row, key);

    public double? Given(string key) => Sheet.Optional(Row, key);

    public double Coefficient(string key, Parameter? pollutant = null, double? printed = null) =>
        Coefficients.Require(key, pollutant, Sheet, Row, printed);

    /// <summary>A coefficient is not asked for where it would multiply nothing.</summary>
    public double CoefficientFor(double amount, string key, Parameter? pollutant = null) => amount > 0 ? Coefficient(key, pollutant) : 0;

    public double? Known(string key, Parameter? pollutant) =>
        Coefficients.Find(key, pollutant, Sheet.Text(Row, "name"), Sheet.Text(Row, "category"));

    /// <summary>The cell, or else the middle of the range that the guide gives.</summary>
    public double OrPrinted(string key, (double Least, double Most) range)
    {
        var (unit, middle) = (Sheet.Form.Units[key]!, (range.Least + range.Most) / 2);
        var scale = unit == "%" ? 100 : 1;
        return Given(key) ?? Coefficients.Printed(Form.Named(key), null, scale * middle, unit, "C.2.2.1") / scale;
    }
}

/// <summary>The sources of the guide's §10, each from its row by Appendix C.</summary>
internal static class Estimators
{
    private static readonly string[] Destinations =
    [
        "to_farmland",
        "to_water",
        "to_device",
        "to_village_plant",
        "to_sewer",
        "to_elsewhere",
    ];

    public static SourceKind Rivers { get; } = new(Sheet("rivers", "date flow:m³/s"), "C.1", false, Measured, Flow);

    public static SourceKind[] All { get; } =
    [
        Rivers,
        new(Sheet("inflows", "date flow:m³/s"), "C.1", true, Measured, Flow),
        new(Sheet("outfalls", "date flow:m³/d"), "10.2", false, Measured, Flow),
        new(
            Sheet("industry", "category product:t/a running_rate:% electricity:kWh/a power:kW hours:h/a reuse:%"),
            "C.2, C.3",
            true,
            Industry
        ),
        new(Sheet("urban", "category land_use residents:people water:m³/a users:people"), "C.4–C.9", true, Urban, row =>
            1e4 * UrbanSewage(row)
        ),
        new(
            Sheet(
                "rural",
                "category land_use residents:people "
                    + string.Join(
                        ' ',
                        (
                            (string[])
                                ["composted", "pumped", "flushed_to_water", "flushed_to_device", "septic", "other_toilets", .. Destinations]
                        ).Select(key => $"{key}:households")
                    )
            ),
            "C.10–C.15",
            true,
            Rural,
            row => Village(row, "flush_sewage", "flush_sewage", "dry_sewage", null)
        ),
        new(Sheet("farmland", "category land_use sown_area:mu"), "C.16", true, (row, pollutant) =>
            new(
                null,
                row.Coefficient("loss_rate", pollutant) is var rate && rate == 0
                    ? 0
                    : LoadFormulas.FarmlandLoss(row["sown_area"], row.Coefficient("fertiliser", pollutant), rate)
            )
        ),
        new(Sheet("livestock", "category land_use animals:head"), "C.17, C.18", true, (row, pollutant) =>
            Both(row, "livestock", pollutant, coefficient => LoadFormulas.Livestock(row["animals"], coefficient))
        ),
        new(Sheet("other_land", "land_use flow:m³/d"), "10.3", true, Measured, Flow),
        new(Sheet("mariculture", "category harvest:t/a stocking:t/a"), "C.22, C.23", false, Mariculture),
        new(
            Sheet(
                "ships",
                "category crew:people treated:% vessels:ships deadweight:t days:d/a bilge_water:t/d bilge_oil:mg/L cargo:t/a "
                    + "ballast_share:% "
                    + "ballast_oil:mg/L tanks_washed:t/a washing_share:% washing_oil:mg/L oil_recovered:%"
            ),
            "C.24, C.25",
            false,
            Ships
        ),
        new(Sheet("platforms", "date flow:m³/d"), "10.6", false, Measured, Flow),
        new(Sheet("dumping", "category dumped:t/a"), "10.7", false, (row, pollutant) =>
            new(null, row["dumped"] * row.Coefficient("dumping_release", pollutant))
        ),
        new(Sheet("sediment", "category bed_area:km²"), "10.8", false, (row, pollutant) =>
            new(null, row["bed_area"] * row.Coefficient("sediment_release", pollutant))
        ),
    ];

    /// <summary>A pollutant's column holds concentrations or loads.</summary>
    public static Column? ColumnOf(Table table, Parameter pollutant) =>
        table.Find([.. table.Columns.Select(column => column.Name).Where(name => Parameter.Named(name).Id == pollutant.Id)]);

    public static bool HoldsConcentrations(Column column) => Unit.Parse(column.Unit ?? "") is { Length: -3 };

    private static Form Sheet(string id, string fields) => new(id, $"name district longitude latitude {fields} sector method use");

    private static double Flow(Activity row) =>
        (row.Given("flow") ?? 0) * Unit.Parse(row.Sheet.Form.Units["flow"]!)!.Value.To(Unit.Parse("m3/a")!.Value)!.Value;

    private static Amounts Measured(Activity row, Parameter pollutant)
    {
        var sheet = row.Sheet;
        if (ColumnOf(sheet.Table, pollutant) is not { } column)
        {
            sheet.Findings.Error(sheet.Table.Place, Say.Text("inventory.no_pollutant", pollutant.Name));
            return new(null, double.NaN);
        }

        var value = sheet.Converted(row.Row, column, column.Unit, HoldsConcentrations(column) ? "mg/L" : "t/a", sheet.Table.Place);
        return new(null, HoldsConcentrations(column) ? (double.IsNaN(row["flow"]) ? double.NaN : 1e-6 * value * Flow(row)) : value);
    }

    private static Amounts Both(Activity row, string kind, Parameter pollutant, Func<double, double> formula) =>
        new(
            row.Known($"{kind}_generation", pollutant) is { } generation ? formula(generation) : null,
            formula(row.Coefficient($"{kind}_discharge", pollutant))
        );

    private static Amounts Industry(Activity row, Parameter pollutant)
    {
        var generated = LoadFormulas.IndustryGenerated(row.Coefficient("industry_generation", pollutant), row["product"]) / 1000;
        var removal = row.CoefficientFor(generated, "industry_removal", pollutant);
        var running =
            removal == 0
                ? 0
                : row.Given("running_rate")
                    ?? (
                        row.Given("electricity") is { } used
                            ? LoadFormulas.RunningRate(used, row["power"], row["hours"])
                            : row["running_rate"]
                    );
        if (running > 1)
            running = row.Sheet.Refuse(row.Row, Say.Text("inventory.running_over", 100 * running));
        return new(generated, LoadFormulas.IndustryDischarged(generated, removal, running, row["reuse"]));
    }

    private static double UrbanSewage(Activity row) =>
        LoadFormulas.UrbanSewage(
            row.Coefficient("sewage_share"),
            row.Given("water") is { } water ? LoadFormulas.WaterUse(water / 1e4, row["users"] / 1e4) : row.Coefficient("water_use"),
            row["residents"] / 1e4
        );

    private static Amounts Urban(Activity row, Parameter pollutant)
    {
        var concentration = LoadFormulas.SewageConcentration(
            row.Coefficient("inlet_concentration", pollutant),
            row.Coefficient("outfall_concentration", pollutant)
        );
        var (generated, removed) = (
            LoadFormulas.UrbanGenerated(UrbanSewage(row), concentration),
            row.Coefficient("plant_removal", pollutant)
        );
        return new(
            generated,
            removed > generated
                ? row.Sheet.Refuse(row.Row, Say.Text("inventory.removal_over", pollutant.Name, removed, generated))
                : LoadFormulas.UrbanDischarged(generated, removed)
        );
    }

    private static Toilets ToiletsOf(Activity row) =>
        new(
            row.Given("composted") ?? 0,
            row.Given("pumped") ?? 0,
            row.Given("flushed_to_water") ?? 0,
            row.Given("flushed_to_device") ?? 0,
            row.Given("septic") ?? 0,
            row.Given("other_toilets") ?? 0
        );

    private static double Village(Activity row, string flush, string septic, string dry, Parameter? pollutant)
    {
        var homes = ToiletsOf(row);
        return LoadFormulas.RuralGenerated(
            row["residents"] / homes.All,
            homes,
            row.CoefficientFor(homes.ToWater + homes.ToOwnDevice, flush, pollutant),
            row.CoefficientFor(homes.Septic, septic, pollutant),
            row.CoefficientFor(homes.Composted + homes.Pumped + homes.Other, dry, pollutant)
        );
    }

    private static Amounts Rural(Activity row, Parameter pollutant)
    {
        var (homes, counts) = (ToiletsOf(row).All, Array.ConvertAll(Destinations, key => row.Given(key) ?? 0));
        if (homes == 0 || Math.Abs(counts.Sum() - homes) > 1e-6 * homes)
            return new(null, row.Sheet.Refuse(row.Row, Say.Text("inventory.households_differ", homes, counts.Sum())));
        string?[] removals = [null, null, "device_removal", "village_removal", "sewer_removal", null];
        var generated = Village(row, "flush_load", "septic_load", "dry_load", pollutant) / 1000;
        return new(
            generated,
            LoadFormulas.RuralDischarged(
                generated,
                homes,
                counts.Zip(removals, (count, key) => (count, key is null ? 0 : row.CoefficientFor(count, key, pollutant)))
            )
        );
    }

    private static Amounts Mariculture(Activity row, Parameter pollutant) =>
        row["stocking"] > row["harvest"]
            ? new(null, row.Sheet.Refuse(row.Row, Say.Text("inventory.stocking_over")))
            : Both(row, "mariculture", pollutant, coefficient => LoadFormulas.Mariculture(row["harvest"], row["stocking"], coefficient));

    private static Amounts Ships(Activity row, Parameter pollutant)
    {
        if (pollutant.Id != "petroleum")
        {
            if (row["crew"] is not (> 0 and var crew))
                return new(0, 0);
            var each = row.Coefficient(
                "crew_load",
                pollutant,
                LoadFormulas.CrewLoads.TryGetValue(pollutant.Id, out var printed) ? printed : null
            );
            return new(LoadFormulas.CrewSewage(crew, each, 0) / 1000, LoadFormulas.CrewSewage(crew, each, row["treated"]) / 1000);
        }

        var oil = 0.0;
        if (row.Given("cargo") is > 0 and var cargo)
            oil += LoadFormulas.Oil(
                cargo * row.OrPrinted("ballast_share", LoadFormulas.BallastShare),
                row.OrPrinted("ballast_oil", LoadFormulas.BallastOil)
            );
        if (row.Given("tanks_washed") is > 0 and var tanks)
            oil += LoadFormulas.Oil(
                tanks * row.OrPrinted("washing_share", LoadFormulas.WashingShare),
                row.OrPrinted("washing_oil", LoadFormulas.WashingOil)
            );
        if (row["vessels"] is > 0 and var ships)
            oil += LoadFormulas.Oil(
                ships * row["days"] * (row.Given("bilge_water") ?? LoadFormulas.BilgeWater(row["deadweight"]) ?? row["bilge_water"]),
                row.OrPrinted("bilge_oil", LoadFormulas.BilgeOil)
            );
        return new(oil, oil > 0 ? oil * (1 - row["oil_recovered"]) : oil);
    }
}
