namespace GeoCapacity.Core.Geodesy;

/// <summary>
/// Finds the meaning of OGC and Esri WKT 1, and of WKT 2 by its EPSG code. What we cannot honour (another projection, prime
/// meridian or angular unit, or an unknown parameter) is refused, since ignoring it would misplace the data.
/// </summary>
internal static class WktInterpreter
{
    private static readonly string[] Horizontal = ["PROJCS", "GEOGCS", "PROJCRS", "GEOGCRS", "GEODCRS", "PROJECTEDCRS", "GEOGRAPHICCRS"];

    public static CrsDefinition Read(WktNode node)
    {
        if (!Horizontal.Contains(node.Keyword)) node = (node.Find("SOURCECRS") ?? node).Find(Horizontal) ?? throw Unsupported(node.Name);
        var authority = node.Find("AUTHORITY", "ID");
        int? epsg = authority is not null && WktNode.Key(authority.Name) == "epsg" ? (int)authority.Number(1) : null;
        return node.Keyword switch
        {
            "GEOGCS" => new(node.Name, ReadDatum(node), null, epsg),
            "PROJCS" => new(node.Name, ReadDatum(node.Require("GEOGCS")), ReadProjection(node, epsg), epsg),
            _ => EpsgRegister.Find(epsg) ?? throw new InputException(null, Say.Text("crs.wkt2", node.Name)),
        };
    }

    private static Datum ReadDatum(WktNode geographic)
    {
        if (geographic.Find("PRIMEM") is { } meridian && meridian.Number(1) != 0) throw Unsupported(meridian.Name);
        if (geographic.Find("UNIT") is { } unit && Math.Abs(unit.Number(1) - Math.PI / 180) > 1e-8) throw Unsupported(unit.Name);
        var datum = geographic.Require("DATUM");
        var spheroid = datum.Require("SPHEROID", "ELLIPSOID");
        var shift = datum.Find("TOWGS84");
        double Term(int index) => index < shift.Values.Count ? shift.Number(index) : 0;
        return Datum.Identify(
            datum.Name,
            new(spheroid.Name, spheroid.Number(1), spheroid.Number(2)),
            shift is null ? null : new(Term(0), Term(1), Term(2), Term(3), Term(4), Term(5), Term(6)));
    }

    private static Projection ReadProjection(WktNode node, int? epsg)
    {
        var name = node.Require("PROJECTION").Name;
        var method = WktNode.Key(name) switch
        {
            "transversemercator" or "gausskruger" => ProjectionMethod.TransverseMercator,
            "mercatorauxiliarysphere" or "popularvisualisationpseudomercator" => ProjectionMethod.WebMercator,
            "mercator" or "mercator1sp" or "mercator2sp" =>
                IsWebMercator(node, epsg) ? ProjectionMethod.WebMercator : ProjectionMethod.Mercator,
            "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" => ProjectionMethod.LambertConformalConic,
            "albers" or "albersconicequalarea" => ProjectionMethod.Albers,
            _ => throw Unsupported(name),
        };

        var given = new Dictionary<string, double>();
        foreach (var parameter in node.Children.Where(child => child.Keyword == "PARAMETER"))
            given[WktNode.Key(parameter.Name)] = parameter.Number(1);
        double? Take(string key) => given.Remove(key, out var value) ? value : null;

        var origin = Take("latitudeoforigin") ?? Take("latitudeofcenter") ?? 0;
        var isConic = method is ProjectionMethod.LambertConformalConic or ProjectionMethod.Albers;
        var first = Take("standardparallel1") ?? (isConic ? origin : 0);
        var projection = new Projection(
            method, Take("centralmeridian") ?? Take("longitudeofcenter") ?? 0, origin, Take("scalefactor") ?? 1, Take("falseeasting") ?? 0,
            Take("falsenorthing") ?? 0, first, Take("standardparallel2") ?? (isConic ? first : 0), node.Require("UNIT").Number(1));
        if (given.FirstOrDefault(parameter => parameter.Value != 0).Key is { } unknown) throw Unsupported(unknown);
        return projection is { Scale: > 0, MetresPerUnit: > 0 } ? projection : throw Unsupported(node.Name);
    }

    /// <summary>GDAL writes Web Mercator as a plain Mercator, and tells them apart only by name, code or an extension.</summary>
    private static bool IsWebMercator(WktNode node, int? epsg) =>
        epsg is 3857 or 900913
        || node.Find("EXTENSION")?.Values.Exists(value => value.Contains("+b=6378137 ", StringComparison.Ordinal)) == true
        || WktNode.Key(node.Name).Contains("pseudomercator", StringComparison.Ordinal)
        || WktNode.Key(node.Name).Contains("webmercator", StringComparison.Ordinal);

    private static InputException Unsupported(string what) => new(null, Say.Text("crs.unsupported", what));
}
