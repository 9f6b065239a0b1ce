using GeoCapacity.Core.Features;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.IO.Tables;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Management;

/// <summary>The management database of the guide's §16.1.</summary>
internal sealed class ManagementDatabase(FilePath file)
{
    public FilePath File => file;

    /// <summary>
    /// A record that is there already is passed over. One that is there with other values is refused, unless it is to be replaced.
    /// </summary>
    /// <returns>Counts of records.</returns>
    public (int Added, int Replaced, int Unchanged) Import(
        RecordTable table,
        List<(Place Place, Feature Row)> rows,
        FilePath from,
        bool replace,
        Language language
    )
    {
        if (!Path.Exists(file.Resolved))
            Ledger.Create(file.Resolved, [.. RecordTable.All.Select(known => known.Output)], language);
        using var ledger = new Ledger(file.Resolved, writing: true);
        var stored = ledger.Read(table.Layer).ToLookup(row => table.KeyOf(row.Feature));
        var findings = new Findings();
        var records = rows.ToLookup(row => table.KeyOf(row.Row));
        var fresh = records
            .Where(record =>
                stored[record.Key].Count() != record.Count()
                || !stored[record.Key].Zip(record, (old, given) => Same(old.Feature, given.Row)).All(same => same)
            )
            .ToList();
        var clashes = fresh.FindAll(record => stored.Contains(record.Key));
        foreach (var clash in replace ? [] : clashes)
            findings.Error(clash.First().Place, Say.Text("records.differs", clash.Key.Replace('\u001F', ' ').Trim()));
        findings.ThrowIfErrors();
        if (fresh.Count > 0)
        {
            ledger.Change(
                table.Layer with
                {
                    Features = [.. fresh.SelectMany(record => record).Select(row => row.Row)],
                },
                clashes.SelectMany(record => stored[record.Key]).Select(row => row.Id),
                Path.GetFileName(from.Resolved),
                StudyRecord.HashOf(from.Resolved)
            );
            ledger.Commit();
        }

        return (fresh.Count - clashes.Count, clashes.Count, records.Count - fresh.Count);
    }

    public List<Feature> Rows(FeatureLayer layer)
    {
        using var ledger = new Ledger(file.Resolved, writing: false);
        return IO.Reading.InputFile.Decode(file.Resolved, "GeoPackage", () => ledger.Read(layer)).ConvertAll(row => row.Feature);
    }

    /// <summary>The rows of the table of that type, with their shapes in degrees.</summary>
    public List<(T Record, Geometry? Shape)> Read<T>()
    {
        var table = Array.Find(RecordTable.All, known => known.Row == typeof(T))!;
        return Rows(table.Layer).ConvertAll(row => ((T)table.Typed(row), row.Geometry));
    }

    /// <summary>Those from one day to another, both included.</summary>
    public Monitoring Samples(Crs crs, DateTime? from, DateTime? to, Findings findings)
    {
        var place = new Place(file.Resolved, "monitoring");
        var samples = new List<Sample>();
        var parameters = new Dictionary<string, Parameter>();
        var transform = CrsTransform.Between(CrsCatalogue.Wgs84, crs, findings, place);
        string IdOf(ResultRecord row) =>
            (parameters.GetValueOrDefault(row.Parameter) ?? (parameters[row.Parameter] = Parameter.Named(row.Parameter))).Id;
        foreach (
            var visit in Read<ResultRecord>().GroupBy(row => (row.Record.Station, row.Record.Date, row.Record.Cruise, row.Record.Layer))
        )
        {
            var (station, date, cruise, layer) = visit.Key;
            var day = CellDates.Parse(date) ?? throw new InputException(place, Say.Text("table.bad_date", "date", date));
            if (day < from || day.Date > to)
                continue;
            // A parameter's second result is a replicate's.
            var replicates = visit
                .Where(row => row.Record.Value is not null || row.Record.BelowDetection)
                .GroupBy(row => IdOf(row.Record))
                .SelectMany(same => same.Index())
                .GroupBy(row => row.Index, row => row.Item);
            foreach (var replicate in replicates)
            {
                var (first, shape) = replicate.First();
                var position = shape is { IsEmpty: false } ? transform.Apply(shape.Coordinate) : null;
                var results = replicate.Select(row => row.Record)
                    .ToDictionary(IdOf, row => new Result(row.Value ?? double.NaN, row.BelowDetection));
                samples.Add(
                    new(
                        place,
                        station,
                        position,
                        day,
                        cruise.Length > 0 ? cruise : $"{day.Year}-{day.Month:00}",
                        layer,
                        first.Official,
                        results
                    )
                );
            }
        }

        return samples.Count > 0
            ? new(samples, [.. parameters.Values.DistinctBy(parameter => parameter.Id)])
            : throw new InputException(place, Say.Text("records.no_samples"));
    }

    /// <summary>Numbers may differ by the rounding of a change of unit, and positions by a centimetre.</summary>
    private static bool Same(Feature a, Feature b) =>
        (a.Geometry is null || b.Geometry is null ? a.Geometry is null && b.Geometry is null : a.Geometry.EqualsExact(b.Geometry, 1e-7))
        && a.Values.Zip(b.Values)
            .All(pair =>
                pair is (double x, double y) ? Math.Abs(x - y) <= 1e-9 * Math.Abs(x) : Equals(pair.First ?? "", pair.Second ?? "")
            );
}
