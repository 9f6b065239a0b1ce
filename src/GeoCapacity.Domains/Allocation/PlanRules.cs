using GeoCapacity.Core.Allocation;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Land;
using GeoCapacity.Domains.Loads;

namespace GeoCapacity.Domains.Allocation;

/// <summary>What a plan is to achieve, and within what bounds (the guide, §14.2.1).</summary>
/// <param name="Objective">A party of <see cref="Fairness"/> may weigh nothing here; <see cref="Planner"/> then leaves it out.</param>
/// <param name="Margin">The share of the room under each limit that is held back (§14.3 a).</param>
internal sealed record PlanRules(
    string Name,
    TargetSet Goal,
    string[] Pollutants,
    Aim Aim,
    Objective Objective,
    Method Method,
    double Margin,
    LoadBounds Bounds
) : Proposal(Name, Goal, Pollutants)
{
    /// <summary>The chance of compliance that it is to reach, from 0 to 1, by a wider margin if need be.</summary>
    public double? Chance { get; init; }

    public static PlanRules Of(PlanSection section, TargetSet goal, LoadBounds bounds, Sources sources, StudyInputs inputs)
    {
        var aim = section.Objective;
        string[] used = aim switch
        {
            Aim.Fairness => [nameof(section.Column), nameof(section.Values), nameof(section.Among)],
            Aim.LeastCost or Aim.GreatestValue =>
                [nameof(section.Column), nameof(section.Values), nameof(section.Exponent), nameof(section.Method)],
            _ => [],
        };
        if (section.Place is not null)
            inputs.Record.Use(section, [nameof(section.Objective), .. used]);
        string[] optional =
        [
            nameof(section.Column),
            nameof(section.Values),
            nameof(section.Among),
            nameof(section.Exponent),
            nameof(section.Method),
        ];
        foreach (var idle in optional.Except(used).Where(section.IsGiven))
            inputs.Findings.Error(section.PlaceOf(idle), Say.Text("plan.idle_key", Setting.Snake(idle), Setting.Snake(aim)));
        if (used.Length > 0 && section.IsGiven(nameof(section.Column)) == section.IsGiven(nameof(section.Values)))
            throw new InputException(section.Place, Say.Text("plan.column_or_values", section.Name));
        return new(
            section.Name,
            goal,
            Choice.PollutantsOf(section.Pollutants, section.PlaceOf(nameof(section.Pollutants)), sources, inputs.Findings),
            aim,
            aim switch
            {
                Aim.EqualCuts => new EqualCuts(),
                Aim.GreatestTotal => new GreatestTotal(),
                Aim.Fairness => Weights(section, sources.All, inputs),
                Aim.LeastCost => new LeastCost(Rates(section, sources.All, inputs), section.Exponent),
                _ => new GreatestValue(Rates(section, sources.All, inputs), section.Exponent),
            },
            section.Method,
            (section.Margin ?? inputs.Study.Allocation.Margin) / 100,
            bounds with
            {
                MaxCut = section.MaxCut ?? bounds.MaxCut,
                MaxGrowth = section.MaxGrowth ?? bounds.MaxGrowth,
            }
        )
        {
            Chance = section.Chance / 100,
        };
    }

    /// <summary>A party weighs what the plan's values say, or else the sum of a column over its sources.</summary>
    private static Fairness Weights(PlanSection section, IReadOnlyList<Source> all, StudyInputs inputs)
    {
        string Party(Source source) =>
            section.Among switch
            {
                Parties.Districts => source.District,
                Parties.Sectors => source.Sector,
                _ => source.Id,
            };
        if (all.FirstOrDefault(source => Party(source).Length == 0) is { } stray)
            throw new InputException(
                stray.Place,
                Say.Text("plan.no_party", section.Name, stray.Name, Setting.Snake(section.Among))
            );
        var parties = all.Select(Party).Distinct().ToList();
        int[] partyOf = [.. all.Select(source => parties.IndexOf(Party(source)))];
        var figures = Figures(section, all, inputs, source =>
            section.Among == Parties.Sources ? [source.Id, source.Name] : [Party(source)]
        );
        double[] weights =
        [
            .. partyOf
                .Zip(figures)
                .GroupBy(pair => pair.First, pair => pair.Second)
                .Select(own => section.Column is null ? own.First() : own.Sum()),
        ];
        if (weights.Count(weight => weight > 0) < 2)
            throw new InputException(section.Place, Say.Text("plan.few_parties", section.Name));
        if (parties.Where((_, party) => weights[party] == 0).ToList() is [_, ..] weightless)
            inputs.Findings.Note(section.Place, Say.Text("plan.weightless", section.Name, Text.Few(weightless)));
        return new(partyOf, weights);
    }

    private static double[] Rates(PlanSection section, IReadOnlyList<Source> all, StudyInputs inputs) =>
        Figures(section, all, inputs, source => [source.Id, source.Name, source.Sector, source.District]);

    /// <summary>Each source's figure: from the column, or from the values under the first of its names that has one.</summary>
    private static double[] Figures(PlanSection section, IReadOnlyList<Source> all, StudyInputs inputs, Func<Source, string[]> names)
    {
        if (section.Column is not null)
            return FromColumn(section, all, inputs);
        var place = section.PlaceOf(nameof(section.Values));
        var known = all.SelectMany(names).Where(name => name.Length > 0).Distinct().ToList();
        if (section.Values.Keys.Except(known).FirstOrDefault() is { } unknown)
            throw new InputException(place, Say.Text("plan.unknown_value", unknown, Spelling.Nearest(unknown, known)));
        if (all.Where(source => !names(source).Any(section.Values.ContainsKey)).ToList() is [_, ..] lacking)
            throw new InputException(
                place,
                Say.Text("plan.no_value", section.Name, Text.Few(lacking.Select(source => names(source)[0]).Distinct()))
            );
        return [.. all.Select(source => section.Values[names(source).First(section.Values.ContainsKey)])];
    }

    private static double[] FromColumn(PlanSection section, IReadOnlyList<Source> all, StudyInputs inputs)
    {
        if (inputs.Study.Inventory.Files.Length > 0)
            throw new InputException(section.PlaceOf(nameof(section.Column)), Say.Text("inventory.no_columns"));
        var file = inputs.Study.Sources!;
        var table = inputs.Files.Table(file);
        var column = table.Named(section.Column!)
            ?? throw new InputException(
                section.PlaceOf(nameof(section.Column)),
                Say.Text("zones.no_field", file.File.AsWritten, section.Column, Text.Few(table.Columns.Select(known => known.Header)))
            );
        var rows = table.Rows.ToDictionary(table.PlaceOf);
        double Figure(Source source)
        {
            var figure = Heading.Of(column).Required(table, rows[source.Place], inputs.Findings) is null
                ? 1
                : table.Number(rows[source.Place], column, inputs.Findings)!.Value;
            if (figure < 0)
                inputs.Findings.Error(source.Place, Say.Text("sources.negative", column.Header));
            return Math.Abs(figure);
        }

        return [.. all.Select(Figure)];
    }
}
