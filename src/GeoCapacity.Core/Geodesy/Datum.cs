namespace GeoCapacity.Core.Geodesy;

internal sealed record Ellipsoid(string Name, double SemiMajorAxis, double InverseFlattening)
{
    public static Ellipsoid Wgs84 { get; } = new("WGS 84", 6378137, 298.257223563);

    public static Ellipsoid Grs80 { get; } = new("GRS 1980", 6378137, 298.257222101);

    public double EccentricitySquared => InverseFlattening == 0 ? 0 : (2 - 1 / InverseFlattening) / InverseFlattening;

    /// <summary>Equal to within centimetres, as WGS 84 and GRS 1980 are.</summary>
    public bool Matches(Ellipsoid other) =>
        Math.Abs(SemiMajorAxis - other.SemiMajorAxis) < 0.01 && Math.Abs(InverseFlattening - other.InverseFlattening) < 1e-4;
}

/// <summary>
/// A geodetic datum. <paramref name="Title"/> and <paramref name="GeographicEpsg"/> are those of its longitude–latitude CRS.
/// <paramref name="ToWgs84"/> is null where the shift is unknown.
/// </summary>
internal sealed record Datum(string Name, string Title, Ellipsoid Ellipsoid, int? GeographicEpsg = null, DatumShift? ToWgs84 = null)
{
    public static Datum Wgs84 { get; } = new("WGS_1984", "WGS 84", Ellipsoid.Wgs84, 4326, DatumShift.None);

    public static Datum Cgcs2000 { get; } =
        new("China_2000", "China Geodetic Coordinate System 2000", Ellipsoid.Grs80 with { Name = "CGCS2000" }, 4490, DatumShift.None);

    public static Datum Nad83 { get; } = new("North_American_Datum_1983", "NAD83", Ellipsoid.Grs80, 4269, DatumShift.None);

    public static Datum Etrs89 { get; } =
        new("European_Terrestrial_Reference_System_1989", "ETRS89", Ellipsoid.Grs80, 4258, DatumShift.None);

    public static Datum Xian80 { get; } = new("Xian_1980", "Xian 1980", new("IAG 1975", 6378140, 298.257), 4610);

    public static Datum Beijing54 { get; } = new("Beijing_1954", "Beijing 1954", new("Krassowsky 1940", 6378245, 298.3), 4214);

    public static Datum Nad27 { get; } = new("North_American_Datum_1927", "NAD27", new("Clarke 1866", 6378206.4, 294.978698213898), 4267);

    /// <summary>The datums that we know, each with the other names that programs give it.</summary>
    public static IReadOnlyList<(Datum Datum, string[] Aliases)> Known { get; } =
    [
        (Wgs84, ["World Geodetic System 1984"]),
        (Cgcs2000, ["CGCS2000"]),
        (Nad83, ["North American 1983"]),
        (Etrs89, ["ETRS 1989"]),
        (Xian80, ["Xian 80"]),
        (Beijing54, ["Beijing 54"]),
        (Nad27, ["North American 1927"]),
    ];

    /// <summary>The known datum of that name and ellipsoid, or else a new one. A stated shift is kept.</summary>
    public static Datum Identify(string name, Ellipsoid ellipsoid, DatumShift? toWgs84)
    {
        var key = WktNode.Key(name.StartsWith("D_", StringComparison.Ordinal) ? name[2..] : name);
        var datum = Known.FirstOrDefault(known => known.Datum.Ellipsoid.Matches(ellipsoid)
            && known.Aliases.Append(known.Datum.Name).Append(known.Datum.Title).Any(alias => WktNode.Key(alias) == key)).Datum
            ?? new(name, name, ellipsoid);

        // Programs write seven zeros for "unknown" too, and no datum on an old ellipsoid coincides with WGS 84.
        var placeholder = toWgs84 == DatumShift.None && !ellipsoid.Matches(Ellipsoid.Wgs84);
        return toWgs84 is null || placeholder ? datum : datum with { ToWgs84 = toWgs84 };
    }

    /// <summary>Whether no shift is needed: one datum, or two that both agree with WGS 84 to about 2 m.</summary>
    public bool CoincidesWith(Datum other) =>
        Ellipsoid.Matches(other.Ellipsoid) && (Name == other.Name || (ToWgs84 is not null && ToWgs84 == other.ToWgs84));
}
