using GeoCapacity.Core.MixingZones;

namespace GeoCapacity.Standards.Outfalls;

/// <summary>What has been surveyed. Null stands for not known, which is neither met nor missed.</summary>
internal sealed record SurveyCounts
{
    public StationCounts? Water { get; init; }

    /// <summary>Seasons in which the water was surveyed.</summary>
    public int? Seasons { get; init; }

    public StationCounts? Sediment { get; init; }

    /// <summary>Plankton and benthos, with fish eggs and larvae (生物生态).</summary>
    public StationCounts? Ecology { get; init; }

    /// <summary>Swimming animals (游泳生物).</summary>
    public StationCounts? Nekton { get; init; }

    public int? EcologySeasons { get; init; }

    /// <summary>How many kinds of <see cref="Community"/> were surveyed.</summary>
    public int? Communities { get; init; }

    public int? OrganismSamples { get; init; }

    /// <summary>Of shellfish, fish, crustaceans and large algae, how many were sampled.</summary>
    public int? OrganismGroups { get; init; }
}

internal sealed record SurveyCheck(Text Clause, Text Requirement, int Needed, int? Found)
{
    public bool? Met => Found is null ? null : Found >= Needed;
}

/// <summary>The surveys that each grade needs (the outfall guideline, table 5, §6.4.2.2, §6.5.1.2 c and §6.5.2.2).</summary>
internal static class SurveyRules
{
    /// <summary>
    /// The fewest water stations that meet table 5, shared out for <see cref="SurveyLayout.Propose"/>. Sensitive water gets what note 3's
    /// half still lacks, and at least one (§6.3.2.2 b).
    /// </summary>
    public static StationCounts WaterStations(int grade)
    {
        var (_, total, inZone, nearEdge) = Table5(grade);
        var sensitive = Math.Max(1, Share(total, 50) - inZone - nearEdge);
        return new(inZone, nearEdge, sensitive, total - inZone - nearEdge - sensitive - 1, Reference: 1);
    }

    /// <summary>The requirements, with nothing found.</summary>
    public static SurveyCheck[] Needs(WorkGrades grades) => Check(grades, new());

    /// <summary>A share of the water stations is taken of those that were surveyed, or of table 5's number if that is more.</summary>
    public static SurveyCheck[] Check(WorkGrades grades, SurveyCounts found)
    {
        var (seasons, total, inZone, nearEdge) = Table5(grades.Water);
        var water = Math.Max(total, found.Water?.Total ?? 0);
        var (table, note) = (Say.Text("survey.table"), Say.Text("survey.note"));
        List<SurveyCheck> rows =
        [
            new(table, Say.Text("survey.seasons"), seasons, found.Seasons),
            new(table, Say.Text("survey.water"), total, found.Water?.Total),
            new(table, Say.Text("survey.water_in_zone"), inZone, found.Water?.InZone),
            new(table, Say.Text("survey.water_near_edge"), nearEdge, found.Water?.NearEdge),
            new(
                note,
                Say.Text("survey.water_half"),
                Share(water, 50),
                found.Water?.InZone + found.Water?.NearEdge + found.Water?.Sensitive
            ),
            new(note, Say.Text("survey.water_reference"), 1, found.Water?.Reference),
        ];
        if (grades.Sediment is not null)
        {
            var clause = Say.Text("survey.clause", "6.4.2.2");
            rows.Add(new(clause, Say.Text("survey.sediment"), Share(water, 50), found.Sediment?.Total));
            rows.Add(new(clause, Say.Text("survey.sediment_in_zone"), 1, found.Sediment?.InZone));
            rows.Add(new(clause, Say.Text("survey.sediment_near_edge"), 1, found.Sediment?.NearEdge));
        }

        // Grade 3 may rest on earlier surveys of ecology and organisms.
        if (grades.Ecology < 3)
        {
            var (ecology, organisms) = (Say.Text("survey.clause", "6.5.1.2 c"), Say.Text("survey.clause", "6.5.2.2"));
            var basis = Math.Max(water, Table5(grades.Ecology).Total);
            var (times, kinds) = (Say.Text("survey.clause", "6.5.1.2 b"), Say.Text("survey.clause", "6.5.1.3 b"));
            rows.Add(new(times, Say.Text("survey.ecology_seasons"), Table5(grades.Ecology).Seasons, found.EcologySeasons));
            rows.Add(new(kinds, Say.Text("survey.communities"), Enum.GetValues<Community>().Length, found.Communities));
            rows.Add(new(ecology, Say.Text("survey.ecology"), Share(basis, 60), found.Ecology?.Total));
            rows.Add(new(ecology, Say.Text("survey.ecology_in_zone"), 1, found.Ecology?.InZone));
            rows.Add(new(ecology, Say.Text("survey.ecology_near_edge"), 1, found.Ecology?.NearEdge));
            rows.Add(new(ecology, Say.Text("survey.nekton"), Share(basis, 40), found.Nekton?.Total));
            rows.Add(new(ecology, Say.Text("survey.nekton_in_zone"), 1, found.Nekton?.InZone));
            rows.Add(new(organisms, Say.Text("survey.organism_samples"), grades.Ecology == 1 ? 5 : 3, found.OrganismSamples));
            rows.Add(new(organisms, Say.Text("survey.organism_groups"), grades.Ecology == 1 ? 3 : 2, found.OrganismGroups));
        }

        return [.. rows];
    }

    private static (int Seasons, int Total, int InZone, int NearEdge) Table5(int grade) =>
        grade switch
        {
            1 => (2, 16, 1, 3),
            2 => (1, 10, 1, 3),
            3 => (1, 5, 1, 2),
            _ => throw new ArgumentOutOfRangeException(nameof(grade)),
        };

    /// <summary>Rounded up.</summary>
    private static int Share(int stations, int percent) => (stations * percent + 99) / 100;
}
