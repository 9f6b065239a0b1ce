using System.Text.Json.Serialization;
using Microsoft.AspNetCore.WebUtilities;

namespace GeoCapacity.Service;

/// <summary>A finding as the service gives it.</summary>
internal sealed record Remark(string Severity, string Code, string Message)
{
    public static Remark Of(Finding finding, Language language) =>
        new(finding.Severity.ToString().ToLowerInvariant(), finding.Text.Key, finding.Describe().In(language));
}

/// <summary>Why a request or a job failed (RFC 7807).</summary>
internal sealed record Problem(string Type, string Title, int Status, string Detail)
{
    public const string MediaType = "application/problem+json";

    private static readonly string[] OfTheStandard = ["no-such-process", "no-such-job", "result-not-ready"];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Remark[]? Findings { get; init; }

    /// <summary>Its type is named after its phrase.</summary>
    public static Problem Of(int status, Text detail, Language language)
    {
        var name = detail.Key[(detail.Key.IndexOf('.', StringComparison.Ordinal) + 1)..].Replace('_', '-');
        return new(
            (OfTheStandard.Contains(name) ? "http://www.opengis.net/def/exceptions/ogcapi-processes-1/1.0/" : "urn:geocapacity:problem:")
                + name,
            ReasonPhrases.GetReasonPhrase(status),
            status,
            detail.In(language)
        );
    }

    public static Problem Of(int status, InputException refusal, Language language)
    {
        var first = refusal.Findings.First(finding => finding.Severity == Severity.Error);
        return Of(status, Say.Text("problem.bad_input", first.Describe()), language) with
        {
            Findings = [.. refusal.Findings.Take(200).Select(finding => Remark.Of(finding, language))],
        };
    }

    public IResult Answer() => Results.Json(this, contentType: MediaType, statusCode: Status);
}

/// <summary>Ends a request with a <see cref="Problem"/>.</summary>
internal sealed class ProblemException(int status, Text detail) : Exception(detail.En)
{
    public Problem In(Language language) => Problem.Of(status, detail, language);
}
