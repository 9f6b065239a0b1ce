using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Loads;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Land;

/// <summary>A row's loads, in the order of the inventory's pollutants. The samples of one river or outfall make one.</summary>
/// <param name="Counts">False for a method that is only shown beside another.</param>
/// <param name="Water">In m³ a year.</param>
internal sealed record Estimate(
    Place Place,
    SourceKind Kind,
    string Name,
    string Sector,
    string District,
    string Method,
    bool Counts,
    double Water,
    Amounts[] Loads
)
{
    public Coordinate? Position { get; init; }

    public Geometry? Area { get; init; }

    public string LandUse { get; init; } = "";
}

/// <summary>What the planner says of a control unit: runoff in mm a year, and lakes in km².</summary>
internal sealed record UnitFacts(Place Place, string Name, double? Runoff, double Lakes);

/// <summary>The workbooks of sources (the guide, §10), as loads where they arise.</summary>
internal sealed record Inventory(Parameter[] Pollutants, List<Estimate> Estimates, List<UnitFacts> Units, Coefficients Coefficients)
{
    /// <summary>Samples of one outfall or river lie no further apart (m).</summary>
    private const double SamePlace = 1000;

    private static readonly Form UnitForm = new("units", "name runoff:mm/a lakes:km²"),
        GuideForm = new("coefficient_list", "coefficient unit");

    public static Inventory Read(InventorySection section, Crs crs, InputFiles files, Findings findings)
    {
        Parameter[] pollutants = [.. section.Pollutants.Select(Parameter.Named).DistinctBy(pollutant => pollutant.Id)];
        if (pollutants.Length == 0 || pollutants.Any(pollutant => pollutant.OneUnit().MilligramsPerLitre == 0))
            throw new InputException(section.PlaceOf(nameof(section.Pollutants)), Say.Text("inventory.which_pollutants"));
        var sheets = Form.Read(
                section.Files,
                [.. Estimators.All.Select(kind => kind.Form), Coefficients.Form, UnitForm, GuideForm],
                files,
                findings
            )
            .ToLookup(sheet => sheet.Form.Id);
        foreach (var sheet in sheets[UnitForm.Id].Concat(sheets[Coefficients.Form.Id]))
            sheet.NoteUnused([]);
        var coefficients = new Coefficients(sheets[Coefficients.Form.Id]);
        var estimates = (
            from kind in Estimators.All
            from sheet in sheets[kind.Form.Id]
            from one in findings.Attempt(() => Rows(kind, sheet, pollutants, coefficients, crs, files)) ?? []
            select one
        ).ToList();
        foreach (var same in estimates.GroupBy(one => (one.Name, one.Sector, one.District)))
        {
            var counted = same.Where(one => one.Counts).DistinctBy(one => one.Method).ToList();
            if (counted.Count > 1)
                findings.Error(
                    counted[^1].Place,
                    Say.Text("inventory.two_methods", same.Key.Name, Text.List(counted.Select(one => one.Method)))
                );
            else if (counted.Count == 0)
                findings.Warn(same.First().Place, Say.Text("inventory.not_counted", same.Key.Name));
        }

        var units =
            from sheet in sheets[UnitForm.Id]
            from row in sheet.Table.Rows
            select new UnitFacts(
                sheet.Table.PlaceOf(row),
                sheet.RequiredText(row, "name"),
                sheet.Optional(row, "runoff"),
                sheet.Optional(row, "lakes") ?? 0
            );
        return new(pollutants, estimates, [.. units], coefficients);
    }

    public static byte[] Template(Language language)
    {
        Text[] usual =
        [
            .. ((string[])["total_nitrogen", "total_phosphorus"]).Select(id =>
                Say.Text("name_with_unit", Parameter.Named(id).Name, "mg/L")
            ),
        ];
        var listed = Coefficients.Units.Select(known =>
            (object?[])[Coefficients.Named(known.Key).In(language), Form.InLanguage(known.Value, language)]
        );
        return PlainWorkbook.Of([
            .. Estimators.All.Select(kind => kind.Form.Template(language, kind.IsMeasured ? usual : [])),
            UnitForm.Template(language),
            Coefficients.Form.Template(language),
            GuideForm.Template(language) with
            {
                Rows = listed,
            },
        ]);
    }

    private static List<Estimate> Rows(
        SourceKind kind,
        FilledForm sheet,
        Parameter[] pollutants,
        Coefficients coefficients,
        Crs crs,
        InputFiles files
    )
    {
        var table = sheet.Table;
        var positions = InputFiles.HasPositions(sheet.File, table)
            ? files.Positions(sheet.File, table, crs, sheet.Findings)
            : new Coordinate?[table.Rows.Count];
        sheet.NoteUnused(
            kind.IsMeasured
                ? table.Columns.Where(column => Parameter.Find(column.Name) is not null || Estimators.HoldsConcentrations(column))
                : []
        );
        var rows = table
            .Rows.Zip(positions, files.Areas(sheet.File, table, crs))
            .Select(item =>
            {
                var (row, position, area) = item;
                var (activity, use) = (new Activity(sheet, row, coefficients), sheet.Text(row, "use").ToLowerInvariant());
                if (use is not ("" or "yes" or "是" or "true" or "no" or "否" or "false"))
                    sheet.Refuse(row, Say.Text("inventory.yes_or_no", sheet.ColumnOf("use")!.Header));
                string Or(string key, string usual) => sheet.Text(row, key) is [_, ..] given ? given : usual;
                Amounts[] loads = [.. pollutants.Select(pollutant => kind.Load(activity, pollutant))];
                if (loads.Any(load => double.IsInfinity(load.Discharged)))
                    sheet.Refuse(row, Say.Text("inventory.divides_by_zero"));
                return new Estimate(
                    table.PlaceOf(row),
                    kind,
                    sheet.RequiredText(row, "name"),
                    Or("sector", sheet.Name),
                    sheet.Text(row, "district"),
                    Or("method", kind.Formulas),
                    use is not ("no" or "否" or "false"),
                    kind.Water?.Invoke(activity) ?? 0,
                    loads
                )
                {
                    Position = position,
                    Area = area,
                    LandUse = sheet.Text(row, "land_use"),
                };
            });
        if (!kind.Form.Units.ContainsKey("date"))
            return [.. rows];
        var sampled = Array.ConvertAll(pollutants, pollutant =>
            Estimators.ColumnOf(table, pollutant) is { } column && Estimators.HoldsConcentrations(column)
        );
        var outfalls = rows.GroupBy(one => (one.Name, one.District, one.Method, one.Counts)).ToList();
        foreach (var samples in outfalls.Where(samples => samples.Key.Name.Length > 0))
        {
            var (sector, position) = (
                samples.Select(one => one.Sector).FirstOrDefault(own => own != sheet.Name),
                samples.Select(one => one.Position).FirstOrDefault(at => at is not null)
            );
            if (
                samples.FirstOrDefault(one =>
                    (one.Sector != sheet.Name && one.Sector != sector) || one.Position?.Distance(position!) > SamePlace
                ) is
                { } other
            )
                sheet.Findings.Error(other.Place, Say.Text("inventory.namesakes", other.Name));
        }

        return outfalls.ConvertAll(samples => Averaged([.. samples], sampled));
    }

    /// <summary>C.1, which does not weigh the samples by their flows. A sample of no flow has no concentration.</summary>
    private static Estimate Averaged(Estimate[] samples, bool[] sampled)
    {
        var (water, flowing) = (samples.Average(sample => sample.Water), Array.FindAll(samples, sample => sample.Water > 0));
        double Mean(int k) =>
            sampled[k] && flowing.Length > 0
                ? LoadFormulas
                    .RiverFlux(
                        flowing.Select(one => new Concentration(1e6 * one.Loads[k].Discharged / one.Water)),
                        new(water / (365 * 86400))
                    )
                    .TonnesPerYear
                : samples.Average(sample => sample.Loads[k].Discharged);
        return samples[0] with
        {
            Water = water,
            Loads = [.. sampled.Select((_, k) => new Amounts(null, Mean(k)))],
            Position = samples.Select(sample => sample.Position).FirstOrDefault(position => position is not null),
        };
    }
}
