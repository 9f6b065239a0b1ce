using GeoCapacity.Core.Allocation;
using GeoCapacity.Domains.Allocation;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>
/// The cuts at today's sources that would let a candidate add a pollutant to failing water (the outfall guideline, §4.3.5 and §8.1.6):
/// the least in total, within the allocation's bounds, that leave every failing cell better than today in every season, and push no
/// other receptor over its limit. The cuts outweigh the candidate's greatest increment, and its neighbours', by the allocation's margin.
/// </summary>
/// <param name="Effect">Its place in the outfall's list.</param>
/// <param name="Plan">The loads after the cuts; or where no cuts suffice, those that come nearest.</param>
/// <param name="Short">Where they then fall shortest; null if they suffice.</param>
internal sealed record Offset(int Effect, Plan Plan, Reception? Short)
{
    /// <summary>The name of its loads among the plans.</summary>
    public const string Name = "offset";

    /// <summary>The failing place that a forward run improves least, and its change there in the effect's unit.</summary>
    public (Reception At, double Change)? Forward { get; private init; }

    public bool Confirmed => Short is null && Forward?.Change < 0;

    /// <summary>Null if the candidate adds to no failing water, or the allocation does not know the pollutant.</summary>
    /// <param name="water">Under today's loads.</param>
    public static Offset? Of(Prediction water, int effect, AllocationResult allocation, CancellationToken cancel)
    {
        if (water.PlanOf(effect) is not { } today || water.Site.Outfall.Section.NoAddedLoad)
            return null;
        var (section, present) = (allocation.Request.Discharges.Inputs.Study.Allocation, today.Model.Responses.Present);
        var (ambient, strength) = (water.Effects[effect].Ambient, water.Site.Exposures[effect].Effect.Strength);
        double Wanting(Reception one) => (strength * one.Share + one.Neighbours) / (1 - section.Margin / 100) - one.Room;
        var rows = water.Receptions(effect).Where(one => one is { IsJudged: true, Ceiling.OnChange: false, Share: > 0 } && Wanting(one) > 0)
            .GroupBy(one => (one.Cell, one.Season, one.Condition, one.FailsToday), (_, alike) => alike.MaxBy(Wanting)!)
            .ToList();
        if (!rows.Exists(one => one.FailsToday))
            return null;
        Requirement Row(Reception one)
        {
            var relief = one.Condition is { } row
                ? Array.ConvertAll(row.Responses, response => (float)(response * row.Correction.Scale * Ambient.Slope(row, present)))
                : ambient.Relief(one.Season, one.Cell, one.Today);
            return new(relief, relief.Zip(present, (response, load) => response * load).Sum() - Wanting(one));
        }

        var stated = allocation.Request.Proposals.OfType<PlanRules>().FirstOrDefault()?.Bounds.Bounds ?? [];
        var bounds = new LoadBounds(section.MaxCut, 0, stated).For(today.Model.Pollutant.Id, present);
        var problem = bounds with
        {
            Sources = Array.ConvertAll(bounds.Sources, one => one with { Most = Math.Clamp(one.Present, one.Least, one.Most) }),
            Requirements = [.. rows.Select(Row)],
        };
        // Failing control points need only improve, so they are held to today's values.
        var eased = today with
        {
            Proposal = new Scenario(Name, today.Proposal.Goal, [today.Model.Pollutant.Id], []),
            Conditions = Array.ConvertAll(today.Conditions, row => row with { Limit = Math.Max(row.Limit, row.Value(present)) }),
        };
        return Allocator.Solve(problem, new GreatestTotal(), cancel: cancel) switch
        {
            Allocated done => new(effect, eased with { Loads = done.Loads }, null),
            Unreachable(var shortfalls, var nearest) =>
                new(effect, eased with { Loads = nearest }, rows[shortfalls.Index().MaxBy(one => one.Item).Index]),
            _ => new(effect, eased, rows.MaxBy(Wanting)),
        };
    }

    public Text Words(Screening site)
    {
        var (name, cut) = (site.Exposures[Effect].Effect.Parameter.Name, Figure.Rounded(Plan.Total.Cut));
        var sources = Plan.Loads.Where((_, source) => Plan.Change(source).Cut > 0).Count();
        return Short is { } at ? Say.Text("offset.short", name, at.Place.Name)
            : Confirmed ? Say.Text("offset.confirmed", name, cut, sources)
            : Say.Text("offset.refuted", name, cut, sources);
    }

    /// <summary>Judges it by forward runs of the limited scheme, which owe nothing to the responses that it was found with.</summary>
    /// <param name="before">The run of today's loads.</param>
    /// <param name="after">That of its own.</param>
    public Offset JudgedBy(DayMeans before, DayMeans after, Prediction water)
    {
        var (ambient, (own, neighbours)) = (water.Effects[Effect].Ambient, water.MeansOf(Effect)!);
        var (present, strength) = (Plan.Model.Responses.Present, water.Site.Exposures[Effect].Effect.Strength);
        var changes =
            from one in water.Receptions(Effect).Where(one => one.FailsToday).DistinctBy(one => (one.Cell, one.Season, one.Condition))
            let credit = one.Condition is null ? ambient.Credit(one.Season, one.Cell, one.Today) : 1
            from row in one.Condition is { } known ? [known] : ambient.Conditions(one.Season, one.Cell)
            let modelled = row.Place.Mean(before[row.Day]) - row.Place.Mean(after[row.Day])
            let cut = row.Correction.Scale * Ambient.Slope(row, present) * modelled
            let added = strength * row.Place.Mean(own[row.Day]) + (neighbours is null ? 0 : row.Place.Mean(neighbours[row.Day]))
            select (At: one, Change: added - credit * cut);
        return changes.ToList() is [_, ..] all ? this with { Forward = all.MaxBy(one => one.Change) } : this;
    }
}
