using GeoCapacity.Core.Capacity;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Quality;

/// <summary>One parameter against one set of targets.</summary>
/// <param name="Limited">Whether any zone limits the parameter. If none does, today's water is the target everywhere.</param>
/// <param name="HasTonnes">Whether the parameter is a mass and the depths are known.</param>
/// <param name="AsFinal">Whether this is a stage that leaves the parameter's final targets as they are.</param>
/// <param name="Capacity">With all water in its own worst season (§9.4 a), which is what decides.</param>
internal sealed record ParameterCapacity(Parameter Parameter, bool Limited, bool HasTonnes, bool AsFinal, StaticCapacity Capacity)
{
    /// <summary>From the annual means.</summary>
    public required StaticCapacity Annual { get; init; }

    /// <summary>Empty unless several seasons were sampled.</summary>
    public required (SampledSeason Season, StaticCapacity Capacity)[] Seasons { get; init; }

    /// <summary>That in which the most water fails; of equals, that with the least capacity.</summary>
    public SampledSeason? WorstSeason =>
        Seasons.OrderByDescending(one => one.Capacity.Total.ExceedingArea).ThenBy(one => one.Capacity.Total.Net()).FirstOrDefault().Season;

    public CapacityTotal Total => Capacity.Total;

    public bool Exceeds => Total.ExceedingArea > 0;
}

/// <summary>Every parameter against the final targets, or against a stage's.</summary>
/// <param name="Number">Of its stage, from 1; zero for the final targets.</param>
internal sealed record GoalCapacity(TargetSet Goal, int Number, ParameterCapacity[] Parameters)
{
    /// <summary>The three that exceed their targets over the most water (§9.4 c). One that exceeds nowhere needs no control.</summary>
    public List<ParameterCapacity> ControlIndicators =>
        [.. Parameters.Where(one => one.Exceeds).OrderByDescending(one => one.Total.ExceedingArea).Take(3)];

    /// <summary>The control indicators; where there are none, every parameter.</summary>
    public List<ParameterCapacity> Leading => ControlIndicators is [_, ..] ranked ? ranked : [.. Parameters];
}

/// <param name="AreaByCell">The controlled area (m²) of each cell that has any.</param>
/// <param name="Goals">The final one first.</param>
internal sealed record CapacityResult(ControlledWater Water, Dictionary<int, double> AreaByCell, GoalCapacity[] Goals)
{
    public GoalCapacity Final => Goals[0];

    /// <summary>m².</summary>
    public double ControlledArea => AreaByCell.Values.Sum();
}

/// <summary>Compliance, the control indicators and static capacity (the guide, §9.3, §9.4 and §13).</summary>
internal static class CapacityStep
{
    /// <summary>Null if nothing was measured.</summary>
    public static CapacityResult? Run(ControlledWater water, QualityResult quality, StudyInputs inputs)
    {
        if (quality.Fields.Length == 0)
            return null;
        var (bay, zoning, overlay) = water;
        ParameterCapacity Judged(MeasuredField field, TargetSet goal)
        {
            var id = field.Parameter.Id;
            var unit = field.Parameter.OneUnit();
            var seasons = field.Seasons.Length > 1 ? field.Seasons : [];
            StaticCapacity Of(params double[][] values) => StaticCapacity.Of(bay.Grid, overlay, goal, id, values, unit);
            return new(
                field.Parameter,
                Limited: goal.Parameters.Contains(id),
                HasTonnes: bay.HasDepths && unit.MilligramsPerLitre > 0,
                AsFinal: goal.Stage is not null && overlay.Regions.All(zones => goal.Where(zones, id) == zoning.Final.Where(zones, id)),
                Of([field.Values, .. seasons.Select(season => season.Values)])
            )
            {
                Annual = Of(field.Values),
                Seasons = Array.ConvertAll(seasons, season => (season.Season, Of(season.Values))),
            };
        }

        var result = new CapacityResult(
            water,
            overlay.Parts.AggregateBy(part => part.Cell, 0.0, (area, part) => area + part.Area).ToDictionary(),
            [
                .. zoning.Targets.Select((goal, k) =>
                    new GoalCapacity(goal, k, Array.ConvertAll(quality.Fields, field => Judged(field, goal)))
                ),
            ]
        );
        if (result.Final.Parameters.Where(one => !one.Limited).Select(one => one.Parameter.Name).ToList() is [_, ..] unlimited)
            inputs.Findings.Note(null, Say.Text("capacity.anti_degradation", Text.List(unlimited)));
        return result;
    }
}
