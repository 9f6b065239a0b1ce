using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Domains.Outfalls;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Settings;
using static GeoCapacity.Tests.Support.OutfallBay;

namespace GeoCapacity.Tests.Studies;

/// <summary>The tables are illustrative, and their indices are worked out by arithmetic.</summary>
public sealed class EcologySurveyTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Findings findings = [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_haul_has_the_indices_of_Shannon_Pielou_and_Margalef()
    {
        var (stations, dominant) = Read(
            "大型底栖生物.csv",
            "站位,类群,种名,栖息密度(ind/m²),生物量(g/m²)\nS1,多毛类,甲,32,1\n,软体动物,乙,16,2\n,,丙,8,3\n,,丁,8,4\n,,合计,64,10\n"
                + "S2,多毛类,甲,36,/\nS2,,乙,0,0\nS3,,,,\nS4,,,0,\n"
        );
        Assert.False(findings.HasErrors);
        // Shares of 1/2, 1/4, 1/8 and 1/8 hold 1.75 bits of a possible 2, and log₂64 is 6.
        var haul = stations[0];
        Assert.Equal(
            ("benthos", 4, 64, "ind/m²", 10),
            (haul.Community.En, haul.SpeciesCount, haul.Abundance, haul.AbundanceUnit, haul.Biomass)
        );
        Assert.Equal((1.75, 0.875, 0.5), (haul.Shannon, haul.Evenness, haul.Richness));
        Assert.Equal((1, 0, null, null), (stations[1].SpeciesCount, stations[1].Shannon, stations[1].Evenness, stations[1].Biomass));
        Assert.Equal((0, null), (stations[2].SpeciesCount, stations[2].Shannon));
        // Of 100 individuals at four stations.
        Assert.Equal(
            [("甲", 0.34), ("乙", 0.04), ("丙", 0.02), ("丁", 0.02)],
            dominant.Select(one => (one.Species, Math.Round(one.Dominance, 9)))
        );
    }

    [Fact]
    public void Seasons_are_kept_apart_and_a_winter_runs_over_the_new_year()
    {
        var (stations, _) = Read(
            "survey.csv",
            "station,date,community,species,count\nS1,2023-12-30,nekton,a,1\nS1,2024-01-02,nekton,b,1\nS1,2024-04-02,nekton,a,5\n"
        );
        Assert.Equal([("winter 2024", 2), ("spring 2024", 1)], stations.Select(haul => (haul.Survey.En, haul.SpeciesCount)));
    }

    [Theory]
    [InlineData("station,species,count\nS1,a,1", "ecology.which_community")]
    [InlineData("station,community,species,count\nS1,plankton,a,1", "ecology.which_community")]
    [InlineData("station,community,species,count\nS1,benthos,a,1\nS1,benthos,a,2", "ecology.twice")]
    [InlineData("station,community,species,count,unit\nS1,benthos,a,1,ind\nS2,benthos,a,2,ind/m2", "ecology.two_units")]
    [InlineData("station,community,species,count\nS1,benthos,,1", "ecology.no_species")]
    [InlineData("station,community,species,count\nS1,benthos,a,-1", "form.out_of_range")]
    public void An_ambiguous_table_is_refused(string table, string key)
    {
        Read("survey.csv", table);
        findings.Has(Severity.Error, key);
    }

    [Fact]
    public void The_layout_is_checked_with_stations_placed_by_the_water_survey()
    {
        using var bay = Tidal(
            "[assessment]\nmethod = \"analytic\"\necology = \"ecology.csv\"\n"
                + Site("A", 3650, 450, "flow = 120000\nconcentrations = { din = 1 }\nbackgrounds = { din = 0.1 }")
        );
        bay.Files.Write(
            "ecology.csv",
            "station,date,community,species,count\nA,2024-04-01,benthos,a,2\nA,2024-04-01,zooplankton,b,2\nB,2024-04-01,benthos,a,2\n"
                + "B,2024-04-01,zooplankton,b,2\nC,2024-10-01,benthos,a,2\nB,2024-04-01,nekton,c,1\nX,2024-04-01,nekton,c,1\n"
        );
        var results = bay.Compute();
        Assert.Contains("leaves them out: X", results.Said, StringComparison.Ordinal);
        // Grade 1 needs two seasons, and 60 % and 40 % of 16 stations. C has no zooplankton.
        (long, long) Row(string start) =>
            results.Query($"select needed, found from survey_check where requirement like '{start}%'")
                .Select(row => ((long)row[0], (long)row[1]))
                .Single();
        Assert.Equal(
            [(2, 2), (6, 3), (10, 2), (7, 1)],
            [Row("Seasons of eco"), Row("Communities"), Row("Ecology stations,"), Row("Nekton stations (")]
        );
        Assert.Equal(7, results.Query("select * from community_statistics").Count);
    }

    private CommunityStatistics Read(string name, string table)
    {
        var path = scratch.Write(name, table);
        return CommunityStatistics.Of(EcologySurvey.Read(new DataFile { File = new(path, path) }, null, new(new(findings)), findings));
    }
}
