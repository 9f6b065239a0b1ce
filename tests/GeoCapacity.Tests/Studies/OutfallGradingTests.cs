using GeoCapacity.Standards.Outfalls;
using GeoCapacity.Tests.Support;
using static GeoCapacity.Tests.Support.OutfallBay;

namespace GeoCapacity.Tests.Studies;

/// <summary>Joint outfalls (§5.2.3), adjusted grades (§5.2.6), and the seasons of grade 1 (§7.2.2.2 c).</summary>
public class OutfallGradingTests
{
    private const string Analytic = "[assessment]\nmethod = \"analytic\"\nmouth_width = 9000\nshore_length = 10000\n",
        Sewage = "concentrations = { din = 5 }\nbackgrounds = { din = 0.1 }\n";

    [Fact]
    public void Flows_are_summed_within_a_class_of_sewage_and_not_across_them()
    {
        Discharge sewage = new([SewageClass.B], 600, null, Enclosure.Open), cooling = new([SewageClass.C], 20000, null, Enclosure.Open);
        // Table 2: away from sensitive areas, class III is of grade 3 and class IV, from 1,000 m³/h, of grade 2; beside one, of grade 1.
        Assert.Equal(3, WorkGrades.Of([sewage, cooling]).Overall);
        Assert.Equal(2, WorkGrades.Of([sewage, sewage]).Overall);
        Assert.Equal(1, WorkGrades.Of([sewage, sewage with { SensitiveDistance = 9000 }]).Overall);
    }

    [Fact]
    public void Joint_candidates_share_a_grade_and_add_to_each_other_but_not_to_an_alternative()
    {
        const string Keys = Sewage + "flow = 14400\n";
        using var bay = Tidal(
            Analytic
                + Site("A", 2450, 1530, Keys + "joint = \"port\"")
                + Site("B", 2650, 1530, Keys + "joint = \"port\"")
                + Site("C", 2550, 1530, Keys)
        );
        var results = bay.Assess();
        Assert.Contains("graded together with B", results.Said, StringComparison.Ordinal);
        Assert.Equal([2L, 2L, 3L], results.Query("select water_grade from outfall_grades").Select(row => row[0]));
        Assert.Equal([true, true, false], results.Numbers("select from_neighbours from outfall_quality").Select(added => added > 0));
    }

    [Fact]
    public void A_grade_moves_by_one_step_for_a_stated_reason()
    {
        using var bay = Tidal(Analytic + Site("A", 2450, 1530, Sewage + "flow = 14400\necology_grade = 2"));
        Assert.Contains("grade_reason", bay.Refusal(), StringComparison.Ordinal);
        bay.Edit("study.toml", "ecology_grade = 2", "ecology_grade = 1\ngrade_reason = \"coral\"");
        Assert.Contains("one step at most", bay.Refusal(), StringComparison.Ordinal);
        bay.Edit("study.toml", "ecology_grade = 1", "ecology_grade = 2");
        var results = bay.Assess();
        Assert.Contains("where the tables give 3. The reason given: coral", results.Said, StringComparison.Ordinal);
        Assert.Equal([3L, 3L, 2L], results.Query("select water_grade, sediment_grade, ecology_grade from outfall_grades").Single());
        // The extent follows the highest grade (table 4, note 3).
        Assert.Equal([6000], results.Numbers("select ecological_m from assessment_extents"));
    }

    [Fact]
    public void Grade_1_is_predicted_in_every_season_and_its_zone_holds_each_ones()
    {
        using var bay = Tidal(
            "[[seasons]]\nname = \"calm\"\n[[seasons]]\nname = \"windy\"\nwind_speed = 12\nwind_direction = 0\n"
                + "[assessment]\ncell_size = 50\nradius = 300\n"
                + Site("A", 2450, 1530, Sewage + "flow = 100000\nports = 6")
        );
        var results = bay.Assess();
        var (zones, both) = (
            results.Numbers("select mixing_zone_km2 from outfall_seasons"),
            results.Numbers("select area_km2 from mixing_zones").Single()
        );
        Assert.Equal(2, zones.Distinct().Count());
        Assert.InRange(both, zones.Max(), zones.Sum());
        bay.Edit("study.toml", "radius = 300", "radius = 300\nseasons = []");
        results = bay.Assess();
        Assert.Contains(results.Numbers("select area_km2 from mixing_zones").Single(), zones);
        bay.Edit("study.toml", "seasons = []", "seasons = [\"wet\"]");
        Assert.Contains("No season is named \"wet\"", bay.Refusal(), StringComparison.Ordinal);
    }
}
