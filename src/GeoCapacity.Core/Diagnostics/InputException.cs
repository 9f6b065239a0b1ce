using GeoCapacity.Core.Wording;

namespace GeoCapacity.Core.Diagnostics;

/// <summary>The user's input cannot be used (exit code 2). Any other exception is our fault.</summary>
internal sealed class InputException(IReadOnlyList<Finding> findings) : Exception(string.Join('\n', findings))
{
    public InputException(Place? place, Text text)
        : this([new Finding(Severity.Error, place, text)])
    {
    }

    public IReadOnlyList<Finding> Findings { get; } = findings;
}
