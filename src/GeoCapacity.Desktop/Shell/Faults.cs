using GeoCapacity.Publishing.Products;

namespace GeoCapacity.Desktop.Shell;

/// <summary>Words for whatever went wrong, so that no failure closes the window.</summary>
internal static class Faults
{
    /// <summary>None for work that was cancelled.</summary>
    public static IReadOnlyList<Finding> Of(Exception exception) =>
        ((exception as AggregateException)?.Flatten().InnerException ?? exception) switch
        {
            InputException refusal => refusal.Findings,
            OperationCanceledException => [],
            (IOException or UnauthorizedAccessException) and var fault =>
            [
                new(Severity.Error, null, Say.Text("fault.disk", fault.Message)),
            ],
            var fault => [new(Severity.Error, null, Say.Text("fault.ours", Publication.Version, fault))],
        };

    /// <summary>A finding with only its file's name, since the folder is the study's.</summary>
    public static Text Short(Finding finding) =>
        (finding with { Place = finding.Place is { } place ? place with { File = Path.GetFileName(place.File) } : null }).Describe();

    public static Text First(Exception exception) =>
        Of(exception).OrderByDescending(finding => finding.Severity).Select(Short).FirstOrDefault() ?? Say.Text("run.cancelled");
}
