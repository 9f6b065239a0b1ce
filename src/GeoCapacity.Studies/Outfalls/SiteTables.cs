using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Outfalls;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;

namespace GeoCapacity.Studies.Outfalls;

/// <summary>The outfalls, and each candidate's grades, extent and standing with the siting rules.</summary>
internal static class SiteTables
{
    /// <summary>What needs no run.</summary>
    public static void PresentOutfalls(PreparedStudy study, Results results)
    {
        if (study.Outfalls is not { } brief)
            return;
        var outfalls = brief.All.ToList();
        results.AddLayer(
            "outfalls",
            Say.Text("layer.outfalls"),
            VectorLook.Sites,
            outfalls.Select(outfall => new
            {
                Geometry = outfall.Position,
                outfall.Name,
                Standing = Setting.Snake(outfall.Section.Status.ToString()),
                Flow_m3_d = outfall.Section.Flow,
                outfall.Section.Ports,
            })
        );
        results.AddTable(
            "outfall_effluent",
            Say.Text("layer.outfall_effluent"),
            from outfall in outfalls
            from effect in outfall.Effects
            select new
            {
                Outfall = outfall.Name,
                Pollutant = effect.Id,
                effect.Parameter.Unit,
                Effluent = effect.Parameter == Effect.Heat ? outfall.Section.TemperatureRise : effect.Strength,
                effect.EffluentLimit,
                Load_t_a = outfall.LoadOf(effect, effect.Strength),
            }
        );
        results.AddLayer(
            "intakes",
            Say.Text("layer.intakes"),
            VectorLook.Stations,
            brief.Intakes.Select(intake => new { Geometry = intake.Position, intake.Name })
        );
        results.AddTable(
            "outfall_grades",
            Say.Text("layer.outfall_grades"),
            from candidate in brief.Candidates
            let site = candidate.Site
            select new
            {
                Outfall = site.Outfall.Name,
                SewageClass = string.Join(", ", site.Classes),
                FlowClass = site.Grades.FlowClass.ToString(),
                DepthM = site.Depth,
                OffshoreM = site.Offshore,
                NearestSensitive = site.Sensitive.Select(area => area.Zone.Name).FirstOrDefault(),
                SensitiveDistanceM = site.Sensitive.Min(area => (double?)area.Distance),
                site.Grades.Adjacent,
                Enclosure = Enclosures.Name(site.Enclosure.Kind),
                WaterGrade = site.Grades.Water,
                SedimentGrade = site.Grades.Sediment,
                EcologyGrade = site.Grades.Ecology,
            }
        );
    }

    public static void Present(Assessment[] assessments, Results results)
    {
        results.AddLayer(
            "assessment_extents",
            Say.Text("layer.assessment_extents"),
            VectorLook.Domain,
            from done in assessments
            let excursion = done.Water.Excursion
            select new
            {
                Geometry = done.Extent,
                Outfall = done.Name,
                CurrentBearingDeg = done.Water.Plumes.Stream.Bearing,
                ExcursionM = excursion.Along,
                CrossExcursionM = excursion.Across,
                LeastMultiple = done.Reach.Multiple.Least,
                MostMultiple = done.Reach.Multiple.Most,
                AlongM = done.Reach.Along.Most,
                AcrossM = done.Reach.Across.Most,
                EcologicalM = done.Reach.Ecological,
                AreaKm2 = done.Extent.Area / 1e6,
            },
            visible: false
        );
        results.AddTable(
            "outfall_rules",
            Say.Text("layer.outfall_rules"),
            from done in assessments
            from ruling in done.Rulings
            select new
            {
                Outfall = done.Name,
                ruling.Clause,
                ruling.Rule,
                Result = Setting.Snake(ruling.Verdict.ToString()),
                ruling.Evidence,
            }
        );
    }
}
