using GeoCapacity.Core.Targets;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Allocation;

/// <summary>One pollutant's quality at the places that are judged, for any loads and any goal.</summary>
/// <param name="places">The places whose limits a plan must keep.</param>
internal sealed class PollutantModel(Responses responses, Indicator[] indicators, IReadOnlyList<Checkpoint> places)
{
    private readonly Dictionary<TargetSet, Condition[]> byGoal = [];
    private Condition[]? unlimited;

    public Responses Responses => responses;

    public Parameter Pollutant => responses.Pollutant;

    public Indicator[] Indicators => indicators;

    public Condition[] Conditions(TargetSet goal)
    {
        if (byGoal.TryGetValue(goal, out var known))
            return known;
        var today = responses.Of(responses.Present);
        var present = indicators.ToDictionary(indicator => indicator, indicator => indicator.Statistic(today));
        Condition Limited(Condition condition)
        {
            var (place, indicator) = condition.Subject;
            var limits = Array.ConvertAll(place.Parts, part => indicator.Limit(goal, part.Zones));
            // An area that only overlaps a limited zone's edge would get a set limit of about today's value, and so no room at all.
            var isSet = place.Parts.Zip(limits).Sum(pair => pair.Second is null ? 0 : pair.First.Weight) > 0.5;
            return condition with
            {
                Limit = place
                    .Parts.Zip(limits)
                    .Sum(pair => pair.First.Weight * ((isSet ? pair.Second : null) ?? present[indicator][pair.First.Cell])),
                IsSet = isSet,
            };
        }

        return byGoal[goal] = Array.ConvertAll(unlimited ??= [.. places.SelectMany(At)], Limited);
    }

    /// <summary>A place's conditions, without limits. A day on which it is dry has none.</summary>
    public IEnumerable<Condition> At(Checkpoint place) =>
        from day in Enumerable.Range(0, responses.Sea.Days.Length)
        where !double.IsNaN(place.Mean(responses.Sea[day]))
        let units = Array.ConvertAll(responses.Units, unit => (float)place.Mean(unit[day]))
        from indicator in indicators
        select new Condition(place, indicator, day, units, place.Mean(indicator.Background[day]));
}
