using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Wording;
using GeoCapacity.Hydro.Harmonics;
using GeoCapacity.Studies.StudyFiles;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Inputs;

/// <summary>A place's harmonic constants. The position is null in a table for one place alone.</summary>
internal sealed record ConstantsAt(Place Place, Coordinate? Position, OrderedDictionary<Constituent, HarmonicConstant> Constants);

/// <summary>Reads harmonic constants, a row for each place and constituent.</summary>
internal static class TideConstants
{
    public static List<ConstantsAt> Read(DataFile file, TimeSpan zone, Crs crs, InputFiles files, Findings findings)
    {
        var table = files.Table(file);
        var name = Heading.Require(table, "constituent", "分潮");
        var amplitude = Heading.Require(table, "amplitude", "振幅").In(Quantity.Length, "m", table, findings);
        var phase = Heading.Require(table, "phase", "phase_lag", "迟角", "相位").In(Quantity.AsGiven, "°", table, findings);
        var positions = InputFiles.HasPositions(file, table) ? files.Positions(file, table, crs, findings) : null;
        var places = new OrderedDictionary<(double?, double?), ConstantsAt>();
        foreach (var (index, row) in table.Rows.Index())
        {
            var (place, position) = (table.PlaceOf(row), positions?[index]);
            var constituent = Constituent.Find(row[name.Column]);
            if (constituent is null) findings.Error(place, Say.Text("tide.unknown_constituent", row[name.Column], Text.List(Constituent.All.Select(known => known.Name))));
            if (positions is not null && position is null) findings.Error(place, Say.Text("table.no_position"));
            if ((amplitude.Required(table, row, findings), phase.Required(table, row, findings)) is not ({ } height, { } lag) || constituent is null) continue;
            if (height is < 0 or > 8) findings.Error(place, Say.Text("tide.bad_amplitude", constituent.Name, height));
            places.TryAdd((position?.X, position?.Y), new(place, position, []));
            var constant = HarmonicConstant.InZone(constituent, height, lag, zone);
            var known = places[(position?.X, position?.Y)].Constants;
            if (!known.TryAdd(constituent, constant) && known[constituent] != constant) findings.Error(place, Say.Text("tide.constituent_twice", constituent.Name));
        }

        return table.Rows.Count > 0 ? [.. places.Values] : throw new InputException(table.Place, Say.Text("table.no_rows"));
    }
}
