using GeoCapacity.Core.Features;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.IO.Writing;

namespace GeoCapacity.Domains.Management;

/// <summary>The tables of the management database (the guide, §16.1).</summary>
internal enum Records
{
    Monitoring,
    Sources,
    Plans,
    Measures,
    MixingZones,
    Coordination,
    Facts,
}

// A row of each. Their properties' names are stored in users' files, so they may only be added to, with a new format.
internal sealed record ResultRecord(
    string Station,
    string Date,
    string Parameter,
    string Cruise,
    string Layer,
    double? Value,
    string Unit,
    bool BelowDetection,
    bool Official
);

internal sealed record LoadRecord(
    string Id,
    int? Year,
    string Pollutant,
    string Name,
    string Sector,
    string District,
    double? Load_t_a,
    double? Flow_m3_s
);

internal sealed record PlanRecord(
    string Plan,
    string Version,
    string Pollutant,
    string Id,
    string Stage,
    string Source,
    string Sector,
    string District,
    double? Present_t_a,
    double? Load_t_a
);

internal sealed record MeasureRecord(
    string Name,
    string District,
    string Sector,
    string Responsible,
    string Due,
    string Status,
    string Note
);

internal sealed record MixingZoneRecord(string Name, string Registered, string Expires, string Authority);

internal sealed record MeetingRecord(string Topic, string Date, string Plan, string Version, string Participants, string Outcome);

internal sealed record FactRecord(string Name, int? Year, string District, string Subject, double? Value, string Unit, string Reference);

/// <summary>One of the tables.</summary>
/// <param name="Row">The type of its rows, whose properties are its fields.</param>
/// <param name="Keys">How many of its first fields say which record a row is. Rows with one key, such as replicates, go together.</param>
internal sealed record RecordTable(Records Kind, Type Row, int Keys, VectorLook? Look = null)
{
    public static RecordTable[] All { get; } =
    [
        new(Records.Monitoring, typeof(ResultRecord), 5, VectorLook.Sources),
        new(Records.Sources, typeof(LoadRecord), 3, VectorLook.Sources),
        new(Records.Plans, typeof(PlanRecord), 4),
        new(Records.Measures, typeof(MeasureRecord), 2),
        new(Records.MixingZones, typeof(MixingZoneRecord), 2, VectorLook.MixingZones),
        new(Records.Coordination, typeof(MeetingRecord), 4),
        new(Records.Facts, typeof(FactRecord), 3),
    ];

    public FeatureLayer Layer { get; } =
        new(
            Setting.Snake(Kind),
            Look is null ? null : CrsCatalogue.Wgs84,
            [.. Setting.Of(Row).Select(one => new Field(one.Key, one.FieldType))],
            []
        );

    /// <summary>Its fields, as a sheet would give them.</summary>
    public Form Form =>
        new(Layer.Name, string.Join(' ', Layer.Fields.Select(one => one.Type == FieldType.Real ? $"{one.Name}:" : one.Name)));

    public VectorOutput Output => new(Layer, Say.Text($"records.{Layer.Name}"), Look);

    public static RecordTable Of(Records kind) => All[(int)kind];

    public string KeyOf(Feature row) => string.Join('\u001F', row.Values.Take(Keys));

    /// <summary>A stored row as its type. Users edit these files, so any cell may be empty.</summary>
    public object Typed(Feature row) =>
        Activator.CreateInstance(Row, [
            .. Layer.Fields.Zip(row.Values, (field, value) => field.Type switch
            {
                FieldType.Text => (object)$"{value}",
                FieldType.Boolean => value is true,
                FieldType.Integer => (int?)(value as long?),
                _ => value as double? ?? value as long?,
            }),
        ])!;
}
