using GeoCapacity.Core.Diagnostics;

namespace GeoCapacity.Core.Geodesy;

/// <summary>
/// Mends the usual slips in coordinates: swapped axes, and a Gauss–Krüger zone number added to or missing from the easting.
/// A repair is made only where the coordinates are impossible as given and exactly one repair makes them possible.
/// </summary>
internal sealed record CoordinateRepair(bool Swaps, double EastingShift)
{
    /// <summary>Degrees from its central meridian beyond which a transverse Mercator projection is of no use.</summary>
    private const double Reach = 30;

    /// <summary>Metres from the central meridian beyond which nobody maps in a zone.</summary>
    private const double ZoneHalfWidth = 1e6;

    public static CoordinateRepair None { get; } = new(false, 0);

    /// <summary>The longitudes and latitudes that a CRS can hold.</summary>
    public static Envelope ReachOf(Crs crs) => crs.Definition().Projection is { Method: ProjectionMethod.TransverseMercator } zone
        ? new(zone.CentralMeridian - Reach, zone.CentralMeridian + Reach, -90, 90)
        : new(-360, 360, -90, 90);

    /// <summary>The repair, perhaps <see cref="None"/>, for data of that extent. Null where they cannot be used.</summary>
    public static CoordinateRepair? Find(Envelope extent, Crs crs, Crs target)
    {
        if (extent.IsNull) return None;
        var projection = crs.Definition().Projection;
        if (projection is not null && LooksLikeDegrees(extent)) return null;
        bool Fits(CoordinateRepair repair)
        {
            var box = new Envelope(repair.Apply(new(extent.MinX, extent.MinY)), repair.Apply(new(extent.MaxX, extent.MaxY)));
            return projection is null ? FitsDegrees(box, target) : FitsZone(box, projection, repair.EastingShift != 0);
        }

        if (Fits(None)) return None;
        var repairs = PrefixShifts(projection).SelectMany(shift => new CoordinateRepair[] { new(false, shift), new(true, shift) });
        return repairs.Where(Fits).ToList() is [var only] ? only : null;
    }

    /// <summary>As <see cref="Find"/> for a whole file: a repair is reported, and unusable coordinates are refused.</summary>
    public static CoordinateRepair Require(Envelope extent, Crs crs, Crs target, Findings findings, Place place)
    {
        var repair = Find(extent, crs, target) ?? throw new InputException(place, Refusal(extent, crs, target));
        if (repair != None) findings.Warn(place, repair.Describe(crs));
        return repair;
    }

    /// <summary>Why <see cref="Find"/> gave null.</summary>
    public static Text Refusal(Envelope extent, Crs crs, Crs target)
    {
        var where = extent.Diameter == 0
            ? Say.Text("coordinates.point", extent.MinX, extent.MinY)
            : Say.Text("coordinates.range", extent.MinX, extent.MinY, extent.MaxX, extent.MaxY);
        if (crs.IsGeographic)
            return IsOnGlobe(extent)
                ? Say.Text("coordinates.far", where, target.Name)
                : Say.Text("coordinates.not-degrees", where, crs.Name);
        return LooksLikeDegrees(extent)
            ? Say.Text("coordinates.degrees", where, crs.Name)
            : Say.Text("coordinates.off-zone", where, crs.Name);
    }

    public Coordinate Apply(Coordinate point) => Swaps ? new(point.Y + EastingShift, point.X) : new(point.X + EastingShift, point.Y);

    public Coordinate Undo(Coordinate point) => Swaps ? new(point.Y, point.X - EastingShift) : new(point.X - EastingShift, point.Y);

    public Text Describe(Crs crs)
    {
        if (crs.IsGeographic) return Say.Text("coordinates.swapped-degrees");
        if (EastingShift == 0) return Say.Text("coordinates.swapped-grid");
        var prefix = EastingShift < 0
            ? Say.Text("coordinates.prefix-removed", -EastingShift / 1e6, crs.Name)
            : Say.Text("coordinates.prefix-added", EastingShift / 1e6, crs.Name);
        return Swaps ? Say.Text("coordinates.both", Say.Text("coordinates.swapped-grid"), prefix) : prefix;
    }

    private static bool LooksLikeDegrees(Envelope box) => new Envelope(-180, 360, -180, 180).Contains(box);

    // The margin admits global rasters whose outer cells are centred on the poles or the date line.
    private static bool IsOnGlobe(Envelope box) => new Envelope(-181, 361, -90.5, 90.5).Contains(box);

    private static bool FitsDegrees(Envelope box, Crs target) => IsOnGlobe(box)
        && Enumerable.Range(-1, 3)
            .Any(turn => ReachOf(target).Intersects(new Envelope(box.MinX + 360 * turn, box.MaxX + 360 * turn, 0, 0)));

    private static bool FitsZone(Envelope box, Projection projection, bool shifted)
    {
        // More than 500 km out, an easting bears another zone's number.
        var halfWidth = shifted || PrefixShifts(projection).Any(shift => shift > 0)
            ? 5e5
            : (projection.Method == ProjectionMethod.TransverseMercator ? ZoneHalfWidth : 2.1e7) / projection.MetresPerUnit;
        var halfHeight = 2.1e7 / projection.MetresPerUnit;
        var (x, y) = (projection.FalseEasting, projection.FalseNorthing);
        return new Envelope(x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight).Intersects(box);
    }

    private static IEnumerable<double> PrefixShifts(Projection? projection)
    {
        yield return 0;
        if (projection is not { Method: ProjectionMethod.TransverseMercator, Scale: 1, MetresPerUnit: 1 }) yield break;
        if (projection.FalseEasting % 1e6 != 500_000) yield break;
        if (projection.FalseEasting > 1e6)
        {
            yield return projection.FalseEasting - 500_000;
            yield break;
        }

        foreach (var zone in new[] { projection.CentralMeridian / 3, (projection.CentralMeridian + 3) / 6 }.Where(double.IsInteger))
            yield return -zone * 1e6;
    }
}
