using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Hydro.Harmonics;
using GeoCapacity.IO.Tables;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Observations;

/// <summary>A place's harmonic constants. The position is null in a table for one place alone.</summary>
internal sealed record ConstantsAt(Place Place, Coordinate? Position, OrderedDictionary<Constituent, HarmonicConstant> Constants);

/// <summary>Reads harmonic constants, a row for each place and constituent.</summary>
internal static class TideConstants
{
    public static List<ConstantsAt> Read(DataFile file, TimeSpan zone, Crs crs, InputFiles files, Findings findings)
    {
        var table = files.Table(file);
        var columns = Columns.Of(table, Quantity.Length, findings);
        if (table.Rows.Count == 0)
            throw new InputException(table.Place, Say.Text("table.no_rows"));
        if (!InputFiles.HasPositions(file, table))
            return [new(table.Place, null, columns.Read(table.Rows, zone, findings))];
        return
        [
            .. table
                .Rows.Zip(files.Positions(file, table, crs, findings))
                .GroupBy(row => row.Second, row => row.First)
                .Select(rows => new ConstantsAt(
                    table.PlaceOf(rows.First()),
                    rows.Key ?? throw new InputException(table.PlaceOf(rows.First()), Say.Text("table.no_position")),
                    columns.Read(rows, zone, findings)
                )),
        ];
    }

    internal sealed record Columns(Table Table, Heading Name, Heading Amplitude, Heading Phase)
    {
        /// <param name="kind">Whether the amplitudes are lengths or speeds.</param>
        public static Columns Of(Table table, Quantity kind, Findings findings) =>
            new(
                table,
                Heading.Require(table, "constituent", "分潮"),
                Heading.Require(table, "amplitude", "振幅").In(kind, kind == Quantity.Speed ? "m/s" : "m", table, findings),
                Heading.Require(table, "phase", "phase_lag", "迟角", "相位").In(Quantity.AsGiven, "°", table, findings)
            );

        /// <summary>The constants of one place.</summary>
        public OrderedDictionary<Constituent, HarmonicConstant> Read(IEnumerable<TableRow> rows, TimeSpan zone, Findings findings)
        {
            var known = new OrderedDictionary<Constituent, HarmonicConstant>();
            foreach (var row in rows)
            {
                var (place, constituent) = (Table.PlaceOf(row), Constituent.Find(row[Name.Column]));
                if (constituent is null)
                    findings.Error(
                        place,
                        Say.Text("tide.unknown_constituent", row[Name.Column], Text.List(Constituent.All.Select(other => other.Name)))
                    );
                if (
                    (Amplitude.Required(Table, row, findings), Phase.Required(Table, row, findings)) is not ({ } height, { } lag)
                    || constituent is null
                )
                    continue;
                if (height is < 0 or > 8)
                    findings.Error(place, Say.Text("tide.bad_amplitude", constituent.Name, height));
                var constant = HarmonicConstant.InZone(constituent, height, lag, zone);
                if (!known.TryAdd(constituent, constant) && known[constituent] != constant)
                    findings.Error(place, Say.Text("tide.constituent_twice", constituent.Name));
            }

            return known;
        }
    }
}
