namespace GeoCapacity.Tests.Support;

/// <summary>Asserts what the planner is told, by the phrase's key.</summary>
internal static class FindingChecks
{
    public static Finding Has(this IEnumerable<Finding> findings, Severity severity, string key) =>
        Assert.Single(findings, finding => finding.Severity == severity && finding.Text.Key == key);

    public static Finding Refused(string key, Func<object?> work) => Assert.Throws<InputException>(work).Findings.Has(Severity.Error, key);
}
