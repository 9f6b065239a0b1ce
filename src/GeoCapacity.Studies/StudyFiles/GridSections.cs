using GeoCapacity.Studies.Settings;

namespace GeoCapacity.Studies.StudyFiles;

internal enum Ground
{
    Land,
    Water,
}

internal enum Direction
{
    Down,
    Up,
}

internal enum LengthUnit
{
    M,
    Ft,
}

internal sealed class GridSection : Section
{
    [Measure("m", 0.1, 20000), Example("250", Active = true)]
    public double CellSize { get; init; } = 250;

    [Example("\"model-domain.geojson\"", Active = true)]
    public DataFile? Domain { get; init; }

    [Example("\"shoreline.shp\"", Active = true)]
    public DataFile? Shoreline { get; init; }

    public Ground ShorelineEncloses { get; init; } = Ground.Land;

    [Measure("m", 0, 1000)]
    public double ShorelineGap { get; init; } = 25;

    [Measure("m", 0, 100)]
    public double LandHeight { get; init; } = 3;
}

internal sealed class DepthSection : DataFile
{
    [Example("\"depth\"")]
    public string? Column { get; init; }

    [Example("\"down\"")]
    public Direction? Positive { get; init; }

    public LengthUnit Unit { get; init; } = LengthUnit.M;

    [Measure("m", -100, 100)]
    public double MslAboveDatum { get; init; }
}
