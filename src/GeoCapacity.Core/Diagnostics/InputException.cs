namespace GeoCapacity;

/// <summary>The user's input cannot be used (exit code 2). Any other exception is our fault.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<Finding> findings)
        : base(string.Join('\n', findings)) => Findings = findings;

    internal InputException(Place? place, Text text)
        : this([new Finding(Severity.Error, place, text)])
    {
    }

    /// <summary>All that was found, the notes and warnings too.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Does work that knows no files, and gives its refusals the place in the user's files that led to them.</summary>
    internal static T At<T>(Place? place, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException refusal)
        {
            throw new InputException([.. refusal.Findings.Select(finding => finding with { Place = finding.Place ?? place })]);
        }
    }
}
