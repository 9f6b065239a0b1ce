namespace GeoCapacity.Core.Geodesy;

internal enum ProjectionMethod
{
    TransverseMercator,
    Mercator,
    WebMercator,
    LambertConformalConic,
    Albers,
}

/// <summary>A map projection. Angles are degrees; the false origin is in the projection's own unit, as in WKT 1.</summary>
internal sealed record Projection(
    ProjectionMethod Method, double CentralMeridian = 0, double LatitudeOfOrigin = 0, double Scale = 1, double FalseEasting = 0,
    double FalseNorthing = 0, double FirstParallel = 0, double SecondParallel = 0, double MetresPerUnit = 1);

/// <summary>What a CRS means, free of any dialect's spelling. Without a projection, it is longitude and latitude in degrees.</summary>
internal sealed record CrsDefinition(string Name, Datum Datum, Projection? Projection = null, int? Epsg = null, bool NorthingFirst = false)
{
    public Crs ToCrs() => new(Name, Epsg, WktWriter.Write(this), Projection is null);
}
