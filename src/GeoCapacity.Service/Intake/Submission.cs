using System.Text.Json;
using System.Text.Json.Nodes;
using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Service.Api;
using GeoCapacity.Service.Storage;
using GeoCapacity.Service.Working;
using Microsoft.Extensions.Logging;

namespace GeoCapacity.Service.Intake;

/// <summary>Checks a request to execute, and stores it as a job with its files before anyone is told of it.</summary>
internal sealed class Submission(
    ServiceSettings settings,
    JobStore store,
    DataFolder folder,
    FileInputs files,
    Announcer announcer,
    ILogger<Submission> log
)
{
    /// <summary>Room for a CRS's WKT.</summary>
    private const int LongestText = 8000;

    public async Task<Job> Accept(ProcessEntry entry, Execute asked, Caller caller)
    {
        var full = new ProblemException(429, Say.Text("problem.queue_full", settings.MaxQueue));
        if (await store.CountWaiting() >= settings.MaxQueue)
            throw full;
        var taken = entry.Inputs.Where(input => !input.Written).ToDictionary(input => input.Key);
        RequireKnown(asked.Inputs?.Keys, taken.Keys);
        RequireKnown(asked.Outputs?.Keys, Descriptions.Outputs(entry, caller).Keys);
        RequireKnown(asked.Response is null ? [] : [asked.Response], ["raw", "document"]);
        var job = new Job
        {
            Owner = caller.Owner,
            Process = entry.Id,
            Queue = entry.Lengthy ? Queues.Lengthy : Queues.Quick,
        };
        try
        {
            var (home, inputs) = (Directory.CreateDirectory(folder.Inputs(job)).FullName, new Dictionary<string, string>());
            foreach (var (key, given) in asked.Inputs ?? [])
            {
                if ((given is JsonArray { Count: 1 } one ? one[0] : given) is not { } value)
                    continue;
                (inputs[key], var name) = taken[key].Holds is null
                    ? (Plain(key, value), null)
                    : await files.Stage(taken[key], value, home, caller);
                job = job with { Title = job.Title ?? name };
            }

            entry.Bind(
                inputs.Concat(entry.Inputs.Where(input => input.Written).Select(input => KeyValuePair.Create(input.Key, input.Key))),
                []
            );
            var request = new Request(
                inputs,
                [.. asked.Outputs?.Keys.ToArray() ?? []],
                asked.Response != "document",
                caller.Language,
                settings.MaxCells,
                settings.MaxTime
            );
            if (!await store.Add(job = job with { Request = JsonSerializer.Serialize(request) }, settings.MaxQueue))
                throw full;
        }
        catch (Exception failure) when (failure is not System.Data.Common.DbException)
        {
            DataFolder.Discard(folder.Of(job.Id));
            throw;
        }

        try
        {
            await announcer.Announce(job);
        }
        catch (Exception failure)
        {
            // The job is stored, so it will be announced later, and its caller must get its id.
            log.Fault(failure);
        }

        return (await store.Find(job.Id))!;
    }

    private static void RequireKnown(IEnumerable<string>? given, ICollection<string> known)
    {
        if (given?.Except(known).FirstOrDefault() is { } stray)
            throw new ProblemException(400, Say.Text("problem.unknown_name", stray[..Math.Min(stray.Length, 100)], Text.List(known)));
    }

    private static string Plain(string key, JsonNode value) =>
        ((value as JsonObject)?["value"] ?? value) is JsonValue plain && plain.ToString() is { Length: <= LongestText } text
            ? text
            : throw new ProblemException(400, Say.Text("problem.not_a_value", key, LongestText));
}
