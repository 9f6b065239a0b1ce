using GeoCapacity.Core.Allocation;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Allocation;

/// <summary>How far a plan may move each source, and each group's total. A later bound on a source replaces an earlier one.</summary>
/// <param name="MaxCut">In per cent, as is the growth, for a source that no bound names.</param>
internal sealed record LoadBounds(double MaxCut, double MaxGrowth, (Choice Choice, BoundSection Bound)[] Bounds)
{
    public static (Choice, BoundSection) Read(BoundSection bound, Sources sources, StudyRecord record)
    {
        var choice = Choice.Of(bound, sources, record.Findings);
        if (choice.Sources.Length > 1)
            record.Use(bound, nameof(bound.On));
        if (bound is { MinCut: null, MaxCut: null, MaxGrowth: null, MinLoad: null, MaxLoad: null })
            record.Findings.Error(bound.Place, Say.Text("bounds.empty", bound.DottedName));
        if ((bound.MinLoad ?? bound.MaxLoad) is not null && choice.Pollutants.Length > 1)
            record.Findings.Error(bound.Place, Say.Text("bounds.which_pollutant", bound.DottedName));
        return (choice, bound);
    }

    /// <summary>A problem with these bounds and no requirements yet.</summary>
    public AllocationProblem For(string pollutant, double[] present)
    {
        Discharger[] sources = [.. present.Select(load => new Discharger(load, load * (1 - MaxCut / 100), Grown(load, MaxGrowth)))];
        foreach (var (choice, bound) in On(BoundScope.Each, pollutant))
            foreach (var source in choice.Sources)
                sources[source] = Apply(bound, sources[source]);
        GroupBound[] groups =
        [
            .. from item in On(BoundScope.Total, pollutant)
            let total = Apply(item.Bound, new(item.Choice.Sources.Sum(source => present[source]), 0, double.PositiveInfinity))
            select new GroupBound(item.Choice.Sources, total.Least, total.Most),
        ];
        return new(sources, [], groups);
    }

    /// <summary>The refusal of bounds that no loads can keep.</summary>
    public InputException Refusal(Contradictory conflict, string plan, Parameter pollutant, Sources sources)
    {
        var totals = On(BoundScope.Total, pollutant.Id).ToList();
        var involved = conflict.Sources.Concat(conflict.Groups.SelectMany(group => totals[group].Choice.Sources)).Distinct().ToList();
        var blamed = conflict
            .Groups.Select(group => totals[group])
            .Concat(On(BoundScope.Each, pollutant.Id).Where(item => item.Choice.Sources.Intersect(involved).Any()))
            .Select(item => item.Bound)
            .ToList();
        return new(
            blamed.FirstOrDefault()?.Place,
            Say.Text(
                "bounds.contradictory",
                plan,
                pollutant.Name,
                Text.Few(blamed.Select(bound => bound.DottedName)),
                Text.Few(involved.Select(source => sources.All[source].Name)),
                MaxCut,
                Setting.Toml(MaxGrowth)
            )
        );
    }

    private static double Grown(double load, double percent) => double.IsInfinity(percent) ? percent : load * (1 + percent / 100);

    /// <summary>An end that the bound does not set stays as it was, but gives way to the other end.</summary>
    private static Discharger Apply(BoundSection bound, Discharger before)
    {
        var least = ((double?[])[before.Present * (1 - bound.MaxCut / 100), bound.MinLoad]).Max();
        var most = (
            (double?[])
                [
                    before.Present * (1 - bound.MinCut / 100),
                    bound.MaxGrowth is { } growth ? Grown(before.Present, growth) : null,
                    bound.MaxLoad,
                ]
        ).Min();
        return before with
        {
            Least = least ?? Math.Min(before.Least, most ?? double.PositiveInfinity),
            Most = most ?? Math.Max(before.Most, least ?? 0),
        };
    }

    private IEnumerable<(Choice Choice, BoundSection Bound)> On(BoundScope scope, string pollutant) =>
        Bounds.Where(item => item.Bound.On == scope && item.Choice.Pollutants.Contains(pollutant));
}
