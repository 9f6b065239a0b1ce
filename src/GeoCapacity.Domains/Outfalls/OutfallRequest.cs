using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Loads;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Water;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>A site to assess.</summary>
/// <param name="Columns">The water column at it in each season.</param>
/// <param name="Modelled">Whether its far field is found by the model, and not by C.3's solution.</param>
internal sealed record Candidate(Screening Site, WaterColumn[] Columns, bool Modelled)
{
    public Outfall Outfall => Site.Outfall;

    /// <summary>Whether it is predicted in a season that is not the worst (§7.2.2.2 c).</summary>
    public bool AlsoIn(Season season, AssessmentSection section) =>
        section.IsGiven(nameof(section.Seasons)) ? section.Seasons.Contains(season.Section?.Name) : Site.Grades.Water == 1;
}

/// <summary>What the outfall step is to do, checked before any long work.</summary>
/// <param name="Neighbours">The outfalls that are no candidates, each in the nearest water.</param>
internal sealed record OutfallRequest(
    Surroundings Around,
    Candidate[] Candidates,
    Outfall[] Neighbours,
    List<Landmark> Intakes,
    OutfallSurveys Surveys
)
{
    public double Margin => Around.Inputs.Study.Assessment.Margin / 100;

    public IEnumerable<Outfall> All => Candidates.Select(candidate => candidate.Outfall).Concat(Neighbours);

    public static OrLack<OutfallRequest> Of(Bay? bay, Zoning zoning, Survey? survey, Sources? sources, TidePlans? tides, StudyInputs inputs)
    {
        if (!inputs.Study.Outfalls.Any(outfall => outfall.Status == OutfallStatus.Candidate))
            return Say.Text("lacks.outfalls");
        if (bay is not { HasDepths: true })
            return Say.Text("lacks.depths");
        var findings = inputs.Findings;
        var section = inputs.Study.Assessment;
        var around = Surroundings.Of(bay, zoning, survey, sources, tides, inputs);
        foreach (var twins in inputs.Study.Outfalls.GroupBy(outfall => outfall.Name).Where(group => group.Count() > 1))
            findings.Error(twins.Last().Place, Say.Text("outfall.twice", twins.Key));
        var outfalls = inputs
            .Study.Outfalls.Select(given => findings.AllOrNothing(() => Outfall.Read(given, inputs)))
            .OfType<Outfall>()
            .ToLookup(outfall => outfall.Section.Status == OutfallStatus.Candidate);
        var all = outfalls.SelectMany(kind => kind).ToList();
        var joint = inputs.Study.Outfalls.Where(outfall => outfall.Joint is not null).GroupBy(outfall => outfall.Joint);
        foreach (var alone in joint.Where(group => group.Count() == 1).Select(group => group.Single()))
            findings.Warn(alone.PlaceOf(nameof(alone.Joint)), Say.Text("outfall.joint_alone", alone.Name, alone.Joint));
        string[] seasons = [.. inputs.Study.Seasons.Select(season => season.Name)];
        foreach (var name in section.Seasons.Except(seasons))
            findings.Error(section.PlaceOf(nameof(section.Seasons)), Say.Text("outfall.no_such_season", name, Text.List(seasons)));
        var effects = outfalls[true].SelectMany(outfall => outfall.Effects).ToList();
        inputs.Record.Use(section, nameof(section.Method), nameof(section.CellSize), nameof(section.Radius), nameof(section.Diffusivity));
        inputs.Record.Use(
            section, nameof(section.Margin), nameof(section.Negligible), nameof(section.Shape), nameof(section.BackgroundRadius)
        );
        if (effects.Exists(effect => effect.SurfaceLoss > 0))
            inputs.Record.Use(section, nameof(section.HeatExchange));
        foreach (var effect in effects.Where(effect => !effect.IsChange))
            inputs.Record.Use(inputs.SettingsOf(effect.Parameter), nameof(PollutantSection.Decay));
        foreach (var layer in inputs.Study.Zones.Where(layer => layer.Sensitive))
            inputs.Record.Use(layer, nameof(layer.Important));
        if (section.LowestTide is null)
            inputs.Record.Assume("assessment.lowest_tide", Math.Round(around.LowestTide, 2), "m");
        if (!zoning.Zones.Any(zone => zone.Sensitive))
            findings.Warn(null, Say.Text("outfall.no_sensitive_areas"));
        return new OutfallRequest(
            around,
            [.. outfalls[true].Select(outfall => findings.Attempt(() => Check(outfall, all, around))).OfType<Candidate>()],
            [.. outfalls[false].Select(outfall => findings.Attempt(() => Place(outfall, around.Locator, findings))).OfType<Outfall>()],
            findings.Attempt(() => Placement.PlacePoints(section.Intakes, inputs, around.Locator)) ?? [],
            OutfallSurveys.Read(survey, inputs)
        );
    }

    /// <summary>
    /// The approved, planned and joint outfalls that add to an effect of a candidate (§7.2.3 c), each with its strength. Existing ones
    /// are in the measured background already. Warm and cold water are not set against each other.
    /// </summary>
    public IEnumerable<(Outfall Outfall, double Strength)> Adding(Outfall candidate, Effect effect) =>
        from other in candidate.Beside(All)
        where other.Section.Status != OutfallStatus.Existing
        where effect.Parameter != Effect.Heat || other.Section.TemperatureRise * candidate.Section.TemperatureRise > 0
        from own in other.Effects
        where own.Id == effect.Id
        select (other, own.Strength);

    private static Candidate Check(Outfall outfall, List<Outfall> all, Surroundings around)
    {
        var inputs = around.Inputs;
        var section = outfall.Section;
        var site = Screening.Of(outfall, all, around, inputs.Findings);
        site.Advise(inputs.Study.Assessment.Margin / 100, inputs.Findings);
        if (section.PeakFlow is null)
            inputs.Record.Assume($"{section.DottedName}.peak_flow", Math.Round(section.Flow / 24, 2), "m³/h");
        if (section.Depth is null)
            inputs.Record.Assume($"{section.DottedName}.depth", Math.Round(site.Depth, 2), "m");
        var method = inputs.Study.Assessment.Method;
        var modelled = method == FarFieldMethod.Model || (method == FarFieldMethod.ByGrade && site.Grades.Water < 3);
        if (modelled && inputs.Study.Tide is null)
            throw new InputException(section.Place, Say.Text("outfall.needs_tide", outfall.Name, site.Grades.Water));
        if ((section.Current is null) != (section.CurrentBearing is null) || (section.Current is null && inputs.Study.Tide is null))
            throw new InputException(section.Place, Say.Text("outfall.needs_current", outfall.Name));
        if (modelled && section.Current is not null)
            inputs.Findings.Warn(section.PlaceOf(nameof(section.Current)), Say.Text("outfall.current_unused", outfall.Name));
        if (!modelled && site.Grades.Water < 3)
            inputs.Findings.Warn(section.Place, Say.Text("outfall.analytic_not_allowed", outfall.Name, site.Grades.Water));
        if (modelled && site.Grades.Water == 1 && around.Tides?.Seasons.Length == 1)
            inputs.Findings.Warn(section.Place, Say.Text("outfall.one_season", outfall.Name));
        var seasons = (around.Tides?.Seasons ?? []).Select(tide => tide.Season).DefaultIfEmpty();
        return new(site, [.. seasons.Select(season => WaterColumn.Of(site, season, around))], modelled);
    }

    private static Outfall Place(Outfall outfall, CellLocator locator, Findings findings)
    {
        var site = new TypedSite(outfall.Name, outfall.Section.PlaceOf(nameof(OutfallSection.Position))!);
        return outfall with { Position = site.InWater(outfall.Position, locator, findings).Position };
    }
}
