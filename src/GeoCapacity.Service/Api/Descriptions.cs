using System.Text.Json;
using System.Text.Json.Nodes;
using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Service.Storage;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Service.Api;

/// <summary>
/// The catalogue as OGC process descriptions. The service chooses where files are written, so those inputs are not offered.
/// </summary>
internal static class Descriptions
{
    public static ProcessDescription Summary(ProcessEntry entry, Caller caller) =>
        new(
            entry.Id,
            Publication.Version,
            caller[entry.Title],
            caller[Say.Text("api.process", entry.Title, entry.Clause)],
            entry.Lengthy ? ["async-execute", "dismiss"] : ["sync-execute", "async-execute", "dismiss"],
            ["value", "reference"],
            [caller.Link("self", $"processes/{entry.Id}"), caller.Link(Link.Ogc + "execute", $"processes/{entry.Id}/execution")]
        );

    public static ProcessDescription Whole(ProcessEntry entry, Caller caller) =>
        Summary(entry, caller) with
        {
            Inputs = entry
                .Inputs.Where(input => !input.Written)
                .ToDictionary(
                    input => input.Key,
                    input => Describe(input, caller) with { MinOccurs = input.Demanded ? 1 : 0, MaxOccurs = 1 }
                ),
            Outputs = Outputs(entry, caller),
        };

    public static Dictionary<string, Parameter> Outputs(ProcessEntry entry, Caller caller)
    {
        var outputs = entry
            .Outputs.Concat(entry.Inputs.Where(input => input.Holds == FileKind.Folder))
            .ToDictionary(output => output.Key, output => Describe(output, caller));
        outputs[Outcome.Findings] = new(caller[Say.Text("api.findings")], Rows(Setting.Of(typeof(Remark))));
        return outputs;
    }

    private static Parameter Describe(Setting setting, Caller caller) =>
        new(caller[setting.Description], Schema(setting), Reference.Help(setting, caller.Language));

    private static JsonObject Schema(Setting setting)
    {
        if (setting.Holds is { } kind)
            return FileTypes.Extensions(kind) is [var only]
                ? Content(only)
                : new() { ["oneOf"] = new JsonArray([.. FileTypes.Extensions(kind).Select(Content)]) };
        if (setting.Columns is { } columns)
            return Rows(columns);
        var type = ProcessEntry.TypeOf(setting);
        var schema = new JsonObject { ["type"] = type is "number" or "integer" or "boolean" ? type : "string" };
        if (type == "instant")
            schema["format"] = "date-time";
        if (setting.Choices is [_, ..] choices)
            schema["enum"] = JsonSerializer.SerializeToNode(choices);
        if (setting.Measure?.Least is > double.NegativeInfinity and var least)
            schema["minimum"] = least == double.Epsilon ? 0 : least;
        if (setting.Measure?.Least == double.Epsilon)
            schema["exclusiveMinimum"] = true;
        if (setting.Measure?.Most is < double.PositiveInfinity and var most)
            schema["maximum"] = most;
        if (setting.Default is { } value && JsonNode.Parse(ResultJson.Of(value, default)) is { } initial)
            schema["default"] = initial;
        return schema;
    }

    private static JsonObject Rows(Setting[] columns)
    {
        var properties = new JsonObject(columns.Select(column => KeyValuePair.Create(column.Key, (JsonNode?)Schema(column))));
        foreach (var (_, column) in properties)
            column!["nullable"] = true;
        return new()
        {
            ["type"] = "array",
            ["items"] = new JsonObject { ["type"] = "object", ["properties"] = properties },
        };
    }

    private static JsonObject Content(string extension) =>
        extension switch
        {
            ".geojson" => new() { ["type"] = "object", ["format"] = "geojson-feature-collection" },
            ".csv" or ".json" or ".qgs" => new() { ["type"] = "string", ["contentMediaType"] = FileTypes.MediaType(extension) },
            _ => new()
            {
                ["type"] = "string",
                ["contentEncoding"] = "binary",
                ["contentMediaType"] = FileTypes.MediaType(extension),
            },
        };
}
