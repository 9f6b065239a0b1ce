using System.Collections.Concurrent;

namespace GeoCapacity.Workflow.Steps;

/// <summary>
/// Makes a <see cref="StepCache"/> one that only looks. It then writes nothing: a quick step that its folder lacks is worked out and
/// kept here, and a long one throws <see cref="NotRunException"/>.
/// </summary>
internal sealed class StepMemory
{
    private readonly ConcurrentDictionary<string, (string Key, object Entry)> latest = [];

    public T Get<T>(string step, string key, bool quick, Func<T> work)
        where T : class
    {
        if (!quick)
            throw new NotRunException();
        if (!latest.TryGetValue(step, out var known) || known.Key != key)
            latest[step] = known = (key, work());
        return (T)known.Entry;
    }
}

/// <summary>A long step has not been run for these inputs.</summary>
internal sealed class NotRunException : Exception;
