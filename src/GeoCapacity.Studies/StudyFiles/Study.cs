using GeoCapacity.Core.Geodesy;
using GeoCapacity.Studies.Settings;

namespace GeoCapacity.Studies.StudyFiles;

/// <summary>A study file. Its keys are promised to users: add to them, but never rename or remove one.</summary>
internal sealed class Study : Section
{
    public const int NewestFormat = 1;

    [Measure("", 1), Example("1", Active = true)]
    public int Format { get; init; } = 1;

    [Example("\"…\"")]
    public string? Name { get; init; }

    [Example("\"EPSG:4546\"")]
    public Crs? Crs { get; init; }

    public GridSection Grid { get; init; } = new();

    public DepthSection[] Depths { get; init; } = [];

    public ControlSection Control { get; init; } = new();

    public ZoneSection[] Zones { get; init; } = [];

    public StageSection[] Stages { get; init; } = [];

    public MonitoringSection? Monitoring { get; init; }

    public InterpolationSection Interpolation { get; init; } = new();

    public SourceSection? Sources { get; init; }

    public Dictionary<string, PollutantSection> Pollutants { get; init; } = [];

    public TideSection? Tide { get; init; }

    public TransportSection Transport { get; init; } = new();
}

/// <summary>A file of the user's, with what it takes to read it.</summary>
internal class DataFile : Section
{
    public required FilePath File { get; init; }

    [Example("\"EPSG:4490\"")]
    public Crs? Crs { get; init; }

    public string? Layer { get; init; }

    public string? Sheet { get; init; }
}
