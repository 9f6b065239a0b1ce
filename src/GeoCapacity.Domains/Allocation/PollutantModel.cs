using GeoCapacity.Core.Targets;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Allocation;

/// <summary>One pollutant's quality at the places that are judged, in every season, for any loads and any goal.</summary>
/// <param name="places">The places whose limits a plan must keep.</param>
internal sealed class PollutantModel(Responses responses, Indicator[] indicators, IReadOnlyList<Checkpoint> places)
{
    private readonly Dictionary<TargetSet, Condition[]> byGoal = [];

    /// <summary>Under today's loads, by season and then by cell.</summary>
    private readonly Dictionary<Indicator, float[][]> today = indicators.ToDictionary(
        indicator => indicator, indicator => indicator.BySeason(responses.Of(responses.Present))
    );

    private Condition[]? unlimited;

    public Responses Responses => responses;
    public Parameter Pollutant => responses.Pollutant;
    public Indicator[] Indicators => indicators;

    public Condition[] Conditions(TargetSet goal) =>
        byGoal.TryGetValue(goal, out var known)
            ? known
            : byGoal[goal] = Array.ConvertAll(unlimited ??= [.. places.SelectMany(At)], condition => Limited(condition, goal));

    /// <summary>With its limit under a goal.</summary>
    public Condition Limited(Condition condition, TargetSet goal)
    {
        var (place, indicator) = condition.Subject;
        var present = today[indicator][condition.Season.Number];
        var limits = Array.ConvertAll(place.Parts, part => indicator.Limit(goal, part.Zones)?.Invoke(present[part.Cell]));

        // An area that only overlaps a limited zone's edge would get a set limit of about today's value, and so no room at all.
        var isSet = place.Parts.Zip(limits).Sum(pair => pair.Second is null ? 0 : pair.First.Weight) > 0.5;
        var limit = isSet
            ? place.Parts.Zip(limits).Sum(pair => pair.First.Weight * (pair.Second ?? present[pair.First.Cell]))
            : Math.Max(place.Mean(present), condition.Value(responses.Present));
        return condition with { Limit = limit, IsSet = isSet, IsTodays = !isSet || Math.Abs(limit - place.Mean(present)) <= 1e-6 * limit };
    }

    /// <summary>The set limits of the controlled water, by season and then by part; NaN where none is set.</summary>
    public float[][] Limits(Indicator indicator, TargetSet goal, ZoneOverlay overlay)
    {
        var limits = Array.ConvertAll(overlay.Regions, zones => indicator.Limit(goal, zones));
        return Array.ConvertAll(today[indicator], present =>
            Array.ConvertAll(overlay.Parts, part => (float)(limits[part.Region]?.Invoke(present[part.Cell]) ?? double.NaN))
        );
    }

    /// <summary>A place's conditions, without limits. A day on which it is dry has none.</summary>
    public IEnumerable<Condition> At(Checkpoint place) =>
        from day in Enumerable.Range(0, responses.Sea.Days.Length)
        where !double.IsNaN(place.Mean(responses.Sea[day]))
        let units = Array.ConvertAll(responses.Units, unit => (float)place.Mean(unit[day]))
        from indicator in indicators
        select new Condition(place, indicator, responses.Seasons[day / responses.DaysEach], day, units);

    /// <summary>What the model alone gives, with the open sea and no correction by the measurements.</summary>
    public double Uncorrected(Condition condition, double[] loads) =>
        condition.Place.Mean(responses.Sea[condition.Day]) + condition.Modelled(loads);
}
