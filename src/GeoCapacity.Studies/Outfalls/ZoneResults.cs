using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Wording;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Seawater;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;

namespace GeoCapacity.Studies.Outfalls;

/// <summary>
/// The mixing zones over the zoning, the greatest allowable loads, and the candidates side by side (the outfall guideline, §9).
/// </summary>
internal static class ZoneResults
{
    public static void Present(PreparedStudy study, OutfallStep step, Results results)
    {
        var assessments = step.Assessments;
        results.AddLayer(
            "mixing_zones",
            Say.Text("layer.mixing_zones"),
            VectorLook.MixingZones,
            assessments.SelectMany(done => Outline(done, done.Zone))
        );
        results.AddLayer(
            "allowable_mixing_zones",
            Say.Text("layer.allowable_mixing_zones"),
            VectorLook.MixingZones,
            assessments.SelectMany(done => Outline(done, done.Utmost)),
            visible: false
        );
        results.AddLayer(
            "outfall_exceedance",
            Say.Text("layer.outfall_exceedance"),
            VectorLook.Exceedance,
            from done in assessments
            from item in done.Site.Outfall.Effects.Index()
            let area = Shapes.Common(Shapes.Union(done.Water.Exceedance(item.Index, item.Item.Strength)), study.Inputs.Waters!.Water)
            where !area.IsEmpty
            select new
            {
                Geometry = area,
                Outfall = done.Name,
                Pollutant = item.Item.Id,
                AreaKm2 = area.Area / 1e6,
            },
            visible: false
        );
        results.AddLayer(
            "mixing_zone_overlay",
            Say.Text("layer.mixing_zone_overlay"),
            VectorLook.Zones,
            assessments.Where(done => done.Zone is not null).SelectMany(done => Overlay(done, study.Inputs.Zoning)),
            visible: false
        );
        results.AddTable(
            "outfall_seasons",
            Say.Text("layer.outfall_seasons"),
            from done in assessments
            from one in done.Seasons
            select new
            {
                Outfall = done.Name,
                one.Season,
                MeanSpeed_m_s = one.Plumes.Stream.MeanSpeed,
                one.Plumes.LeastDilution,
                MixingZoneKm2 = (one.Zone?.Water.Area ?? 0) / 1e6,
            }
        );
        Loads(assessments, results);
        Compare(step, results);
    }

    /// <summary>What is printed of a candidate when the run ends, and what its report concludes.</summary>
    public static Text Headline(Assessment done) =>
        Say.Text(
            "headline.outfall",
            done.Name,
            done.Site.Grades.Overall,
            done.Zone is { } zone
                ? Say.Text(
                    "headline.outfall_zone",
                    Figure.Rounded(zone.Water.Area / 1e6),
                    zone.Shape.Name,
                    zone.Shape.Length,
                    zone.Shape.Width
                )
                : Say.Text("headline.outfall_no_zone"),
            done.Rulings.Where(ruling => ruling.Verdict == Verdict.Fail).Select(ruling => $"§{ruling.Clause}").Distinct().ToList()
                is [_, ..] failed
                ? Say.Text("headline.outfall_fails", Text.List(failed))
                : Say.Text("headline.outfall_passes")
        );

    private static IEnumerable<object> Outline(Assessment done, MixingZone? zone) =>
        zone is null
            ? []
            :
            [
                new
                {
                    Geometry = zone.Water,
                    done.Name,
                    Shape = zone.Shape.Name,
                    AreaKm2 = zone.Water.Area / 1e6,
                    LengthM = zone.Shape.Length,
                    WidthM = zone.Shape.Width,
                    BearingDeg = zone.Shape.Bearing,
                    BreadthM = zone.Breadth,
                    CentreX = zone.Shape.Centre.X,
                    CentreY = zone.Shape.Centre.Y,
                },
            ];

    /// <summary>For each zoning layer, the zone's part in each of its zones, and the part that lies in none.</summary>
    private static IEnumerable<object> Overlay(Assessment done, Zoning zoning) =>
        from layer in zoning.Zones.Zip(zoning.Classes).GroupBy(item => item.First.Layer)
        let water = done.Zone!.Water
        let met = layer.Where(item => item.First.Area.Intersects(water)).ToList()
        from part in met.Select(item =>
                (Area: Shapes.Common(water, item.First.Area), Name: Text.Verbatim(item.First.Name), Class: item.Second)
            )
            .Append(
                (
                    Area: Shapes.Without(water, Shapes.Union(met.Select(item => item.First.Area))),
                    Name: Say.Text("overlay.outside"),
                    Class: null
                )
            )
        where part.Area.Area > 1e-6 * water.Area
        select new
        {
            Geometry = part.Area,
            Outfall = done.Name,
            ZoningLayer = layer.Key,
            part.Name,
            Class = part.Class is { } grade ? SeawaterStandard.Name(grade) : null,
            AreaKm2 = part.Area.Area / 1e6,
            OfZonePercent = 100 * part.Area.Area / water.Area,
        };

    private static void Loads(Assessment[] assessments, Results results)
    {
        var rows = (
            from done in assessments
            from item in done.Site.Outfall.Effects.Zip(done.Allowances)
            select (Done: done, Effect: item.First, Allowances: item.Second)
        ).ToList();
        results.AddTable(
            "allowable_loads",
            Say.Text("layer.allowable_loads"),
            from row in rows
            let least = row.Allowances.FirstOrDefault()
            select new
            {
                Outfall = row.Done.Name,
                Pollutant = row.Effect.Id,
                row.Effect.Parameter.Unit,
                Effluent = row.Effect.Strength,
                AllowableEffluent = least?.Strength,
                Load_t_a = row.Done.Site.Outfall.LoadOf(row.Effect, row.Effect.Strength),
                Allowable_t_a = least is null ? null : row.Done.Site.Outfall.LoadOf(row.Effect, least.Strength),
                Constraint = least is null ? null : Setting.Snake(least.Constraint.ToString()),
                LimitedBy = least is null ? Say.Text("constraint.none") : least.Cause,
                Complies = least is null ? (bool?)null : row.Effect.Strength <= least.Strength,
            }
        );
        results.AddTable(
            "load_constraints",
            Say.Text("layer.load_constraints"),
            from row in rows
            from allowance in row.Allowances
            select new
            {
                Outfall = row.Done.Name,
                Pollutant = row.Effect.Id,
                LimitedBy = allowance.Cause,
                row.Effect.Parameter.Unit,
                AllowableEffluent = allowance.Strength,
                Allowable_t_a = row.Done.Site.Outfall.LoadOf(row.Effect, allowance.Strength),
            }
        );
    }

    private static void Compare(OutfallStep step, Results results)
    {
        var ranked = step.Ranked;
        int Count(Assessment done, Verdict verdict) => done.Rulings.Count(ruling => ruling.Verdict == verdict);
        results.AddTable(
            "outfall_comparison",
            Say.Text("layer.outfall_comparison"),
            ranked.Select(
                (done, k) =>
                    new
                    {
                        Rank = k + 1,
                        Outfall = done.Name,
                        Grade = done.Site.Grades.Overall,
                        DepthM = done.Site.Depth,
                        OffshoreM = done.Site.Offshore,
                        MeanSpeed_m_s = done.Water.Plumes.Stream.MeanSpeed,
                        done.Water.Plumes.LeastDilution,
                        MixingZoneKm2 = (done.Zone?.Water.Area ?? 0) / 1e6,
                        Headroom = double.IsFinite(done.Headroom) ? done.Headroom : (double?)null,
                        RulesFailed = Count(done, Verdict.Fail),
                        RulesToJudge = Count(done, Verdict.Judgement),
                    }
            )
        );
        results.Summarise(
            "outfalls",
            step.Assessments.Select(done => new
            {
                done.Name,
                done.Number,
                Rank = ranked.IndexOf(done) + 1,
                Grade = done.Site.Grades.Overall,
                Method = done.Candidate.Modelled ? "model" : "analytic",
                CellSize = new Figure(done.Water.Grid.Blocks.Min(frame => frame.CellSize), "m"),
                LeastDilution = new Figure(done.Water.Plumes.LeastDilution, "1"),
                MixingZone = new Figure((done.Zone?.Water.Area ?? 0) / 1e6, "km²"),
                FailedClauses = done.Rulings.Where(ruling => ruling.Verdict == Verdict.Fail).Select(ruling => ruling.Clause).Distinct(),
                Allowable = done
                    .Site.Outfall.Effects.Zip(done.Allowances)
                    .Where(pair => pair.Second.Length > 0)
                    .ToDictionary(
                        pair => pair.First.Id,
                        pair => new
                        {
                            Effluent = new Figure(pair.Second[0].Strength, pair.First.Parameter.Unit),
                            Load = done.Site.Outfall.LoadOf(pair.First, pair.Second[0].Strength) is { } load
                                ? new Figure(load, "t/a")
                                : null,
                            pair.Second[0].Constraint,
                            pair.Second[0].Place,
                        }
                    ),
            })
        );
        results.Headlines.AddRange(step.Assessments.Select(Headline));
    }
}
