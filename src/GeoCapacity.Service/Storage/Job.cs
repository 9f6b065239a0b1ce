using System.Text.Json;

namespace GeoCapacity.Service.Storage;

/// <summary>The statuses of OGC API – Processes.</summary>
internal static class Statuses
{
    public const string Accepted = "accepted",
        Running = "running",
        Successful = "successful",
        Failed = "failed",
        Dismissed = "dismissed";

    public static readonly string[] All = [Accepted, Running, Successful, Failed, Dismissed];
}

/// <summary>Quick processes have their own queue, so that none waits for a study.</summary>
internal static class Queues
{
    public const string Quick = "quick",
        Lengthy = "lengthy";
}

/// <summary>What a caller asked for, under the limits of that time.</summary>
/// <param name="Inputs">As text, by key. A file is a path within the job's inputs.</param>
/// <param name="Outputs">Empty for all.</param>
/// <param name="Raw">Whether a single output is given bare, and not in a document.</param>
internal sealed record Request(
    Dictionary<string, string> Inputs,
    string[] Outputs,
    bool Raw,
    Language Language,
    int MostCells,
    double MostMinutes
);

/// <summary>A row of the table <c>jobs</c>. Times are seconds since 1970 by the database's clock, which all machines share.</summary>
internal sealed record Job
{
    public string Id { get; init; } = NewId();

    /// <summary>The name of the key that made it, or nothing.</summary>
    public string Owner { get; init; } = "";

    public string Process { get; init; } = "";

    /// <summary>What the caller's first file was called.</summary>
    public string? Title { get; init; }

    public string Queue { get; init; } = Queues.Lengthy;

    /// <summary>A <see cref="Storage.Request"/> as JSON.</summary>
    public string Request { get; init; } = "";

    /// <summary>The secret in its files' URLs, which are read without a key.</summary>
    public string Token { get; init; } = NewId();

    public string Status { get; init; } = Statuses.Accepted;

    /// <summary>How often it has been claimed. Only the latest claimant can change it.</summary>
    public long Attempt { get; init; }

    public double Created { get; init; }

    public double? Started { get; init; }

    public double? Finished { get; init; }

    public double Updated { get; init; }

    public long Progress { get; init; }

    public string? Message { get; init; }

    /// <summary>A <see cref="Service.Problem"/> as JSON.</summary>
    public string? Problem { get; init; }

    /// <summary>For a part of another job, that job's id. Callers see no parts.</summary>
    public string? Parent { get; init; }

    public string? PartGroup { get; init; }

    public long Part { get; init; }

    public static string NewId() => System.Security.Cryptography.RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Whether a caller's text could be one of our ids, and so is safe in a path.</summary>
    public static bool IsId(string text) => text.Length == 32 && text.All(char.IsAsciiHexDigitLower);

    public Request Asked() => JsonSerializer.Deserialize<Request>(Request)!;
}
