using GeoCapacity.Core.Diagnostics;

namespace GeoCapacity.Studies.Settings;

/// <summary>The core knows no files, so its refusals are given the place in the study that led to them.</summary>
internal static class Blame
{
    public static T On<T>(Place? place, Func<T> work)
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
