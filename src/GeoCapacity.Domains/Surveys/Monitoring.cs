using System.Globalization;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.IO.Tables;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Surveys;

/// <summary>The samples of a monitoring table, a row each, from every sheet that has results.</summary>
internal sealed record Monitoring(IReadOnlyList<Sample> Samples, IReadOnlyList<Parameter> Parameters)
{
    /// <param name="crs">Null to read no positions.</param>
    public static Monitoring Read(MonitoringSection section, Crs? crs, InputFiles files, Findings findings)
    {
        var (samples, parameters) = (new List<Sample>(), new List<Parameter>());
        foreach (var table in files.Samples(section))
        {
            var columns = ResultColumns(table, findings);
            if (columns.Count == 0)
                findings.Warn(table.Place, Say.Text("monitoring.no_results"));
            else
                samples.AddRange(findings.Attempt(() => ReadSheet(section, table, columns, crs, files, findings)) ?? []);
            parameters.AddRange(columns.Select(column => column.Parameter));
        }

        var place = InputFiles.PlaceOf(section);
        foreach (var name in section.OfficialStations.Except(samples.Select(sample => sample.Station)))
            findings.Error(section.PlaceOf(nameof(section.OfficialStations)), Say.Text("monitoring.unknown_station", name));
        var outside = samples.RemoveAll(sample => sample.Date < section.From || sample.Date?.Date > section.To);
        if (outside > 0)
            findings.Note(place, Say.Text("monitoring.outside_period", outside));
        if (samples.Count == 0 && !findings.Any(finding => finding.Severity == Severity.Error && finding.Place?.File == place.File))
            findings.Error(place, Say.Text("monitoring.no_samples"));
        return new(samples, [.. parameters.DistinctBy(parameter => parameter.Id)]);
    }

    private static List<ResultColumn> ResultColumns(Table table, Findings findings)
    {
        var found = new List<ResultColumn>();
        foreach (var heading in table.Columns.Select(Heading.Of))
        {
            if (Parameter.Find(heading.Name) is null && heading.Quantity != Quantity.Concentration)
                continue;
            var parameter = Parameter.Named(heading.Name);
            var factor = heading.FactorTo(parameter);
            if (factor is null)
                findings.Error(table.Place, Say.Text("table.wrong_unit", heading.Column.Header, parameter.Unit));
            else if (found.Find(other => other.Parameter.Id == parameter.Id) is { } twin)
                findings.Error(table.Place, Say.Text("table.same_parameter", twin.Heading.Column.Header, heading.Column.Header));
            else
                found.Add(new(heading, parameter, factor.Value, table.Find($"{heading.Name}_flag")));
        }

        var unstated = found
            .Where(column => column.Heading.Quantity == Quantity.Unstated && column.Parameter.OneUnit().MilligramsPerLitre > 0)
            .ToList();
        if (unstated.Count > 0)
            findings.Note(
                new(table.Path),
                Say.Text(
                    "monitoring.units_taken",
                    Text.List(unstated.Select(column => Say.Text("name_with_unit", column.Parameter.Name, column.Parameter.Unit)))
                )
            );
        return found;
    }

    private static List<Sample> ReadSheet(
        MonitoringSection section,
        Table table,
        List<ResultColumn> columns,
        Crs? crs,
        InputFiles files,
        Findings findings
    )
    {
        var station = UsualColumns.Station(table);
        var date = UsualColumns.Date(table);
        var cruise = table.Find("cruise", "survey", "航次") ?? (date is null ? table.Find("season", "季节") : null);
        var (layer, kind) = (
            table.Find("layer", "层次", "采样层次", "水层"),
            table.Find("station_type", "站位类型", "点位类型", "点位属性", "级别")
        );
        if (date is null && (section.From ?? section.To) is not null)
            throw new InputException(table.Place, Say.Text("table.no_column", Text.List(["date", "采样日期"])));
        if (station is null && crs is not null && !InputFiles.HasPositions(section, table))
            throw new InputException(table.Place, Say.Text("table.no_column", Text.List(["station", "站位"])));
        var positions = crs is not null && InputFiles.HasPositions(section, table) ? files.Positions(section, table, crs, findings) : null;
        ResultColumn.NoteUnused(columns, [station, date, cruise, layer, kind], table, findings);

        var samples = new List<Sample>();
        foreach (var (index, row) in table.Rows.Index())
        {
            string Cell(Column? column) => column is null ? "" : row[column];
            var results = ResultColumn.Read(columns, table, row, findings);
            if (results.Count == 0)
                continue;
            var (day, position) = (CellDates.Parse(Cell(date)), positions?[index]);
            if (day is null && date is not null && (cruise is null || (section.From ?? section.To) is not null))
                findings.Error(table.PlaceOf(row), Say.Text("table.bad_date", date.Header, Cell(date)));
            var name =
                station is not null ? Cell(station)
                : position is null ? $"{row.Number}"
                : FormattableString.Invariant($"{position.X:0} {position.Y:0}");
            if (name.Length == 0)
                findings.Error(table.PlaceOf(row), Say.Text("table.empty_cell", station!.Header));
            var official =
                section.OfficialStations.Contains(name)
                || ((string[])["国控", "省控", "national", "provincial"]).Any(word =>
                    Cell(kind).Contains(word, StringComparison.OrdinalIgnoreCase)
                );
            var trip = cruise is not null
                ? $"{day?.Year} {Cell(cruise)}".Trim()
                : day?.ToString("yyyy-MM", CultureInfo.InvariantCulture) ?? table.Sheet ?? "";
            samples.Add(new(table.PlaceOf(row), name, position, day, trip, Cell(layer), official, results));
        }

        return samples;
    }
}
