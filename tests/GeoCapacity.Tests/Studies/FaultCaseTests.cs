using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

/// <summary>Studies that must not be passed, with the figures that their own notes expect.</summary>
[Thorough]
public sealed class FaultCaseTests : IDisposable
{
    private const string EqualCuts = "plan = 'equal_cuts' and pollutant = 'inorganic_nitrogen'";
    private readonly Scratch results = new();

    [SkippableTheory]
    [InlineData("base", 585)]
    [InlineData("heavy-season", 199)]
    public void Equal_cuts_allow_what_the_worst_season_alone_does(string study, double allowed) =>
        Near.Relative(allowed, Run($"bay/{study}").Numbers($"select load_t_a from plans where {EqualCuts}")[0], 0.02);

    [SkippableFact]
    public void A_source_with_monthly_loads_has_one_yearly_load_and_todays_loads_fail()
    {
        var run = Run("bay/monthly-loads");
        Near.Relative(950, run.Numbers("select inorganic_nitrogen_t_a from sources where id = 'S5'")[0], 1e-9);
        Near.Relative(950, run.Numbers($"select present_t_a from plan_loads where id = 'S5' and {EqualCuts}")[0], 1e-9);
        Assert.Equal("fails", run.Query("select status from plans where plan = 'today'")[0][0]);
    }

    public void Dispose() => results.Dispose();

    private StudyResults Run(string study) => new(Repository.Shared($"faults/{study}.toml"), "allocation", results.Folder);
}
