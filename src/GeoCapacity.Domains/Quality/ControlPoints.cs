using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Water;

namespace GeoCapacity.Domains.Quality;

/// <summary>The control points (the guide, §9.1), and how the planner's own and the final set stand against each rule.</summary>
internal sealed record ControlPoints(List<ControlPoint> Points, RuleCheck[]? OfGiven, RuleCheck[] OfAll)
{
    public int RulesMet => OfAll.Count(check => check.Met >= check.Required);

    public static ControlPoints Choose(ControlledWater water, Placement placement, Survey? survey, StudyInputs inputs)
    {
        var section = inputs.Study.Control;
        inputs.Record.Use(section);
        var official =
            from station in survey?.Stations ?? []
            where station.Official && placement.Stations.ContainsKey(station.Name)
            let spot = placement.Stations[station.Name]
            select new Landmark(station.Name, spot.Position, spot.Cell);
        var rules = new ControlPointRules(
            water.Grid,
            water.Overlay,
            water.Zoning.Zones,
            water.Zoning.Final,
            [.. placement.Outfalls.Select(source => new Landmark(source.Source.Name, source.Spot.Position, source.Spot.Cell))],
            new(section.SourceClearance, section.SourceRadius),
            [.. official]
        );
        var place = section.PlaceOf(nameof(section.Points));
        foreach (var point in placement.ControlPoints.Where(point => !rules.Controls(point.Cell)))
            inputs.Findings.Warn(place, Say.Text("point.not_controlled", point.Name));
        List<ControlPoint> given =
        [
            .. placement.ControlPoints.Where(point => rules.Controls(point.Cell)).Select(point => rules.Place(point, PointOrigin.Given)),
        ];
        var ofGiven = section.Points is null && section.Propose ? null : rules.Check(given);
        foreach (var check in (ofGiven ?? []).Where(check => check.Met < check.Required))
            inputs.Findings.Warn(
                place,
                Say.Text("point.rule_unmet", check.Rule, Worded(check), check.Met, check.Required, Text.List(check.Missing.Take(5)))
            );
        var points = section.Propose ? rules.Complete(given) : given;
        return new(points, ofGiven, rules.Check(points));
    }

    public static Text Worded(RuleCheck check) => Say.Text($"point.rule_{check.Rule}");
}
