namespace GeoCapacity.Core.MixingZones;

/// <summary>The part that a station plays in an outfall's survey. Each plays one.</summary>
internal enum StationRole
{
    InZone,
    NearEdge,
    Sensitive,

    /// <summary>Anywhere else in the extent.</summary>
    Elsewhere,
    Reference,

    /// <summary>Beyond the extent, so that it is not counted.</summary>
    Outside,
}

internal sealed record SurveyStation(NetTopologySuite.Geometries.Coordinate Position, StationRole Role)
{
    public Text RoleName => Say.Text($"station_role.{(int)Role}");
}

/// <summary>How many stations play each <see cref="StationRole"/>.</summary>
internal sealed record StationCounts(int InZone, int NearEdge, int Sensitive, int Elsewhere, int Reference)
{
    public int Total => InZone + NearEdge + Sensitive + Elsewhere + Reference;
}
