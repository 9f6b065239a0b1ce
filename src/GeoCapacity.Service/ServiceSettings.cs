using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Service;

/// <summary>The options of <c>worker</c>, which <c>serve</c> has too.</summary>
internal class WorkerSettings : Section
{
    public const string DatabaseVariable = "GEOCAPACITY_DATABASE";

    public FilePath? Data { get; init; }

    public string? Database { get; init; }

    [Measure("", 1, 256)]
    public int Jobs { get; init; } = 1;

    [Measure("MB", 64)]
    public double? MaxMemory { get; init; }

    [Measure("s", 2, 3600)]
    public double Lease { get; init; } = 20;

    public string Folder =>
        Path.GetFullPath(
            Data?.Resolved
                ?? Path.Combine(
                    Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
                    "GeoCapacity",
                    "service"
                )
        );

    /// <summary>PostgreSQL's connection string, or null for SQLite.</summary>
    public string? Postgres => (Database ?? Environment.GetEnvironmentVariable(DatabaseVariable)) is [_, ..] given ? given : null;

    public long MemoryBytes => (long)(1e6 * MaxMemory ?? 0.8 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Jobs);
}

/// <summary>The options of <c>serve</c>.</summary>
internal sealed class ServiceSettings : WorkerSettings
{
    public string Urls { get; init; } = "http://127.0.0.1:5000";

    public string? PublicUrl { get; init; }

    public FilePath? Keys { get; init; }

    public string? AllowHosts { get; init; }

    [Measure("MB", 0.001)]
    public double MaxUpload { get; init; } = 256;

    [Measure("MB", 0.001)]
    public double MaxUnpacked { get; init; } = 2000;

    [Measure("", 1)]
    public int MaxCells { get; init; } = 2_000_000;

    [Measure("", 1)]
    public int MaxQueue { get; init; } = 500;

    [Measure("min", 0.001, 30000)]
    public double MaxTime { get; init; } = 240;

    [Measure("d", 0.00001, 36500)]
    public double Keep { get; init; } = 7;
}
