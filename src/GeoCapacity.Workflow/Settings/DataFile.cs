using GeoCapacity.Core.Geodesy;

namespace GeoCapacity.Workflow.Settings;

/// <summary>A file of the user's, with what it takes to read it.</summary>
internal class DataFile : Section
{
    [Example("\"…\"")]
    public required FilePath File { get; init; }

    [Example("\"EPSG:4490\"")]
    public Crs? Crs { get; init; }

    public string? Layer { get; init; }

    public string? Sheet { get; init; }

    public Dictionary<string, string> Columns { get; init; } = [];
}
