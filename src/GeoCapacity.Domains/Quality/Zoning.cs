using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.IO.Tables;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Seawater;

namespace GeoCapacity.Domains.Quality;

/// <summary>The zones of every zoning layer, their classes, and the targets: the final ones first, then each stage's.</summary>
internal sealed record Zoning(Zone[] Zones, SeawaterClass?[] Classes, TargetSet[] Targets)
{
    public TargetSet Final => Targets[0];

    public static Zoning Read(StudyInputs inputs)
    {
        var study = inputs.Study;
        var findings = inputs.Findings;
        var layers = study.Zones.Select(section => findings.Attempt(() => ReadLayer(section, inputs))).ToList();
        var all = layers.SelectMany(layer => layer ?? []).ToList();
        foreach (var survey in layers.Contains(null) ? [] : study.Ecosystems)
        {
            var (place, own) = (survey.PlaceOf(nameof(survey.Zone)), all.FindAll(zone => zone.Zone.Name == survey.Zone));
            if (own.Count == 0)
                findings.Error(
                    place,
                    Say.Text("zones.unknown", survey.Zone, Spelling.Nearest(survey.Zone, all.Select(zone => zone.Zone.Name)) ?? "—")
                );
            // What an ecosystem needs can only tighten its zone's limits (§8.2, §9.3).
            foreach (var (id, limit) in Limits([], null, survey.Limits, place, inputs))
                own.ForEach(zone => zone.Limits[id] = zone.Limits.TryGetValue(id, out var set) ? set.Stricter(limit) : limit);
        }

        var final = new TargetSet(null, [.. all.Select(zone => zone.Limits)], new Dictionary<string, Limit>());
        Zone[] zones = [.. all.Select(zone => zone.Zone)];
        foreach (var twins in study.Stages.GroupBy(stage => stage.Name).Where(group => group.Count() > 1))
            findings.Error(twins.Last().Place, Say.Text("zones.stage_twice", twins.Key));
        return new(
            zones,
            [.. all.Select(zone => zone.Class)],
            [final, .. layers.Contains(null) ? [] : study.Stages.Select(stage => Stage(stage, zones, final, inputs))]
        );
    }

    /// <summary>Whether a stage sets a parameter another limit than the final one anywhere.</summary>
    public bool Changes(TargetSet stage, string id) =>
        Zones.Select((_, zone) => new[] { zone }).Append([]).Any(zones => stage.Where(zones, id) != Final.Where(zones, id));

    /// <summary>False for a stage whose results for a parameter would only repeat the final ones.</summary>
    public bool IsDistinct(string? stage, Parameter parameter) =>
        stage is null || Changes(Targets.First(goal => goal.Stage == stage), parameter.Id);

    /// <summary>The names of some zones, as one text.</summary>
    public string Names(IEnumerable<int> zones) => string.Join("; ", zones.Select(zone => Zones[zone].Name));

    /// <summary>The strictest class of some zones; null if none has one.</summary>
    public SeawaterClass? ClassOf(int[] zones) => zones.Min(zone => Classes[zone]);

    private static List<(Zone Zone, SeawaterClass? Class, Dictionary<string, Limit> Limits)> ReadLayer(
        ZoneSection section, StudyInputs inputs
    )
    {
        var findings = inputs.Findings;
        var layer = inputs.Files.Layer(section, inputs.Crs);
        var table = InputFiles.Attributes(layer, section);
        Column Field(string field, string property) =>
            table.Named(field)
            ?? throw new InputException(
                section.PlaceOf(property),
                Say.Text("zones.no_field", section.File.AsWritten, field, Text.List(layer.Fields.Select(known => known.Name)))
            );
        var names = section.NameField is { } nameField
            ? Field(nameField, nameof(section.NameField))
            : table.Find("name", "名称") ?? table.Find("zone", "功能区名称", "功能区");
        var classes =
            section.ClassField is { } classField ? Field(classField, nameof(section.ClassField))
            : section.Class is null ? table.Find("class", "water_class", "水质类别", "水质目标", "水质要求", "水质标准")
            : null;
        var fields = section
            .Limits.Where(limit => limit.Value.Field is not null)
            .ToDictionary(limit => limit.Key, limit => Heading.Of(Field(limit.Value.Field!, nameof(section.Limits))));
        var common = ParseClass(section.Class, section.PlaceOf(nameof(section.Class)), findings);
        if (section.ClassField is null && classes is not null)
            findings.Note(table.Place, Say.Text("zones.class_field", classes.Header));
        if (classes is null && section.Class is null && section.Limits.Count == 0 && !section.Sensitive)
            findings.Warn(table.Place, Say.Text("zones.no_requirement"));

        var zones = new List<(Zone, SeawaterClass?, Dictionary<string, Limit>)>();
        foreach (var (feature, row) in layer.Features.Zip(table.Rows))
        {
            var place = table.Place with { Feature = row.Number };
            var area = InputFiles.AreaOf(feature.Geometry);
            var grade = ParseClass(classes is null ? null : row[classes], place, findings) ?? common;
            if (classes is not null && CellNumbers.IsBlank(row[classes]) && common is null)
                findings.Warn(place, Say.Text("zones.no_class", classes.Header));
            var own = new Dictionary<string, double>();
            foreach (var (name, limit) in section.Limits)
            {
                var (parameter, field) = (Parameter.Named(name), fields.GetValueOrDefault(name));
                if (field?.Column.Unit is not null && field.FactorTo(parameter) is null)
                    findings.Warn(table.Place, Say.Text("zones.unit_unknown", field.Column.Header, parameter.Unit));
                var value = limit.Number ?? table.Number(row, field!.Column, findings) * (field.FactorTo(parameter) ?? 1);
                if (value > 0)
                    own[name] = value.Value;
                else if (value is null)
                    findings.Note(place, Say.Text("zones.no_limit", field!.Column.Header));
                else
                    findings.Error(place, Say.Text("zones.limit_not_positive", field!.Column.Header, value));
            }

            var title = names is not null && row[names].Length > 0 ? row[names] : $"{layer.Name} {row.Number}";
            if (area.IsEmpty)
                findings.Warn(place, Say.Text("zones.not_polygon", title));
            else
                zones.Add(
                    (
                        new(title, area, section.Sensitive) { Layer = layer.Name, Important = section.Sensitive && section.Important },
                        grade,
                        Limits([], grade, own, section.PlaceOf(nameof(section.Limits)), inputs)
                    )
                );
        }

        return zones;
    }

    /// <summary>A stage's limits relax the final ones in its zones, or everywhere if it names none.</summary>
    private static TargetSet Stage(StageSection stage, Zone[] zones, TargetSet final, StudyInputs inputs)
    {
        var findings = inputs.Findings;
        foreach (var name in stage.Zones.Except(zones.Select(zone => zone.Name)))
            findings.Error(
                stage.PlaceOf(nameof(stage.Zones)),
                Say.Text("zones.unknown", name, Spelling.Nearest(name, zones.Select(zone => zone.Name)) ?? "—")
            );
        if (stage.Class is null && stage.Limits.Count == 0)
            findings.Error(stage.Place, Say.Text("zones.stage_empty", stage.Name));
        var grade = ParseClass(stage.Class, stage.PlaceOf(nameof(stage.Class)), findings);
        IReadOnlyDictionary<string, Limit> Staged(IReadOnlyDictionary<string, Limit> limits, string? zone) =>
            stage.Zones.Length == 0 || stage.Zones.Contains(zone)
                ? Limits(limits, grade, stage.Limits, stage.PlaceOf(nameof(stage.Limits)), inputs)
                : limits;
        var targets = new TargetSet(
            stage.Name, [.. zones.Select((zone, index) => Staged(final.ByZone[index], zone.Name))], Staged(final.Elsewhere, null)
        );
        var staged = targets with { Final = final };
        var tighter =
            from zone in zones.Index()
            where targets.Parameters.Any(id => targets.Written([zone.Index], id) != staged.Where([zone.Index], id))
            select zone.Item.Name;
        if (tighter.Distinct().ToList() is [_, ..] names)
            findings.Note(stage.Place, Say.Text("zones.stage_tighter", stage.Name, Text.Few(names)));
        return staged;
    }

    private static Dictionary<string, Limit> Limits(
        IEnumerable<KeyValuePair<string, Limit>> earlier,
        SeawaterClass? grade,
        Dictionary<string, double> own,
        Place? place,
        StudyInputs inputs
    )
    {
        var limits = new Dictionary<string, Limit>(earlier);
        foreach (var (parameter, limit) in grade is null ? [] : inputs.Editions.Seawater.Limits(grade.Value).AsEnumerable())
            limits[parameter] = limit;
        foreach (var (name, value) in own)
        {
            var parameter = Parameter.Named(name);
            if (parameter.LimitOf(value) is { } limit)
                limits[parameter.Id] = limit;
            else
                inputs.Findings.Error(place, Say.Text("zones.ph_by_class"));
        }

        return limits;
    }

    public static SeawaterClass? ParseClass(string? text, Place? place, Findings findings)
    {
        if (text is null || CellNumbers.IsBlank(text))
            return null;
        if (SeawaterStandard.Parse(text) is { } grade and not SeawaterClass.WorseThanIV)
            return grade;
        findings.Error(place, Say.Text("zones.bad_class", text));
        return null;
    }
}
