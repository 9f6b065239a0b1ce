using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace GeoCapacity.Domains.Surveys;

/// <summary>The samples of the monitoring, a row each, from every file and sheet that has results.</summary>
internal sealed record Monitoring(IReadOnlyList<Sample> Samples, IReadOnlyList<Parameter> Parameters)
{
    /// <summary>Two listings of a station that are nearer than this (m) differ only by their rounding.</summary>
    private const double SamePlace = 100;

    /// <param name="crs">Null to read no positions.</param>
    public static Monitoring Read(MonitoringSection section, Crs? crs, InputFiles files, Findings findings)
    {
        var sheets = section.AllFiles()
            .SelectMany(file => files.Samples(file), (file, table) => (file, table))
            .DistinctBy(item => (Path.GetFullPath(item.table.Path), item.table.Sheet, item.file.Layer))
            .Select(item => new MonitoringSheet(section, item.file, item.table, findings))
            .ToList();
        var rows = sheets.SelectMany(sheet => findings.Attempt(() => sheet.Visits(crs, files)) ?? []).ToLookup(row => row.HasResults);
        var listed = rows[false].Where(row => row.Sheet.Columns.Count == 0).ToLookup(row => row.Station);
        var visits = rows[true].ToList();
        foreach (var name in section.OfficialStations.Except(visits.Select(visit => visit.Station)))
            findings.Error(section.PlaceOf(nameof(section.OfficialStations)), Say.Text("monitoring.unknown_station", name));

        var place = sheets.DistinctBy(sheet => sheet.Table.Path).Count() > 1 ? section.Place : InputFiles.PlaceOf(section);
        if (visits.RemoveAll(visit => visit.Date < section.From || visit.Date?.Date > section.To) is > 0 and var untimely)
            findings.Note(place, Say.Text("monitoring.outside_period", untimely));
        visits = Placed(visits, listed, rows.SelectMany(row => row), findings);
        if (crs is not null && section.Area is { } area && Outside(visits, files.Area(area, crs)) is { Count: > 0 } outside)
        {
            visits.RemoveAll(visit => outside.Contains(visit.Station));
            findings.Note(place, Say.Text("monitoring.outside_area", outside.Count, Text.Few([.. outside])));
        }

        var official = listed.Where(own => own.Any(row => row.Sheet.IsOfficial(row.Row))).Select(own => own.Key)
            .Concat(section.OfficialStations).ToHashSet();
        var samples = visits.Select(visit => visit.Sheet.Read(visit, official.Contains(visit.Station))).OfType<Sample>().ToList();
        var paths = sheets.Select(sheet => sheet.Table.Path).ToHashSet();
        if (samples.Count == 0 && !findings.Any(finding => finding.Severity == Severity.Error && paths.Contains(finding.Place?.File ?? "")))
            findings.Error(place, Say.Text("monitoring.no_samples"));
        Parameter[] parameters = [.. sheets.SelectMany(sheet => sheet.Columns, (_, column) => column.Parameter).DistinctBy(one => one.Id)];
        ResultColumn.TellDoubts(samples, parameters, findings);
        return new(samples, parameters);
    }

    /// <summary>A station none of whose samples has a position takes it from a table of stations, or else from any other row.</summary>
    private static List<Visit> Placed(List<Visit> visits, ILookup<string, Visit> listed, IEnumerable<Visit> all, Findings findings)
    {
        var others = all.Where(row => row.Position is not null).ToLookup(row => row.Station);
        var found = new Dictionary<string, Coordinate?>();
        foreach (var own in visits.GroupBy(visit => visit.Station).Where(own => own.All(visit => visit.Position is null)))
        {
            var listings = listed[own.Key].Where(row => row.Position is not null).ToList();
            found[own.Key] = listings.Concat(others[own.Key]).FirstOrDefault()?.Position;
            foreach (var twin in listings.Skip(1))
                if (twin.Position!.Distance(listings[0].Position) is > SamePlace and var apart && listings[0].Place is var first)
                    findings.Error(
                        twin.Place,
                        Say.Text("monitoring.two_positions", own.Key, Math.Round(apart), first.Row, Path.GetFileName(first.File))
                    );
        }

        return visits.ConvertAll(visit => found.TryGetValue(visit.Station, out var position) ? visit with { Position = position } : visit);
    }

    /// <summary>The stations that have positions, and none of them in the area.</summary>
    private static HashSet<string> Outside(List<Visit> visits, Geometry area)
    {
        var prepared = PreparedGeometryFactory.Prepare(area);
        return
        [
            .. from visit in visits
            where visit.Position is not null
            group visit.Position by visit.Station into own
            where !own.Distinct().Any(position => prepared.Intersects(Shapes.Factory.CreatePoint(position)))
            select own.Key,
        ];
    }
}
