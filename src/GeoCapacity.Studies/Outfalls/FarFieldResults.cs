using GeoCapacity.Core.Wording;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Outfalls;
using GeoCapacity.Standards.Seawater;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Outfalls;

/// <summary>
/// Each candidate's envelopes, the areas above thresholds, and the values at protected places (the outfall guideline, §7.2).
/// </summary>
internal static class FarFieldResults
{
    private static readonly string[] Nutrients = ["cod_mn", "inorganic_nitrogen", "reactive_phosphate"];

    /// <summary>The customary contours of heat (°C) and salt (PSU), and those of other increments as shares of the limit.</summary>
    private static readonly double[] Changes = [0.5, 1, 2, 3, 4], SharesOfLimit = [0.05, 0.1, 0.25, 0.5, 1];

    public static void Present(PreparedStudy study, Assessment[] assessments, Results results)
    {
        foreach (var done in assessments)
        {
            Maps(done, results);
            foreach (
                var (k, effect) in done
                    .Site.Outfall.Effects.Index()
                    .Where(item => item.Item.IsChange && done.Water.Field.ByLayer.Length > 0)
            )
                results.Headlines.Add(
                    Say.Text(
                        "headline.change_areas",
                        done.Name,
                        effect.Parameter.Name,
                        Text.List(
                            Changes[1..]
                                .Select(level =>
                                    Say.Text(
                                        "headline.over_in",
                                        level,
                                        effect.Parameter.Unit,
                                        Figure.Rounded(
                                            done.Water.AreaAbove(cell => effect.Strength * done.Water.Field.Shares[k][cell], level) / 1e6
                                        )
                                    )
                                )
                        )
                    )
                );
        }

        results.AddTable(
            "outfall_quality",
            Say.Text("layer.outfall_quality"),
            from done in assessments
            from item in done.Site.Exposures.Index()
            let effect = item.Item.Effect
            select new
            {
                Outfall = done.Name,
                Pollutant = effect.Id,
                effect.Parameter.Unit,
                SiteLimit = item.Item.Ceiling?.Value,
                Background = item.Item.Ceiling?.OnChange == true ? null : item.Item.Background?.Value,
                BackgroundFrom = item.Item.Ceiling?.OnChange == true ? null : item.Item.Background?.Origin,
                GreatestIncrement = effect.Strength * done.Water.Field.Shares[item.Index].Where(float.IsFinite).Max(),
                FromNeighbours = done.Water.Field.Entries.Max(cell => done.Water.Field.Neighbours[item.Index][cell]),
            }
        );
        results.AddTable("outfall_areas", Say.Text("layer.outfall_areas"), assessments.SelectMany(Areas));
        results.AddTable(
            "outfall_receptors",
            Say.Text("layer.outfall_receptors"),
            from done in assessments
            from reception in done.Receptions
            let effect = done.Site.Exposures[reception.Effect].Effect
            select new
            {
                Outfall = done.Name,
                Place = reception.Name,
                Kind = reception.IsIntake ? "intake" : "sensitive_area",
                AwayM = reception.Distance,
                Pollutant = effect.Id,
                effect.Parameter.Unit,
                Background = effect.IsChange || reception.Ceiling?.OnChange == true ? (double?)null : reception.Background,
                GreatestIncrement = effect.Strength * reception.Share,
                FromNeighbours = reception.Neighbours,
                Predicted = reception.Value(effect.Strength),
                SiteLimit = reception.Ceiling?.Value,
                Complies = reception.Ceiling is null ? (bool?)null : reception.Value(effect.Strength) <= reception.Ceiling.Value.Value,
            }
        );
        results.AddTable(
            "eutrophication",
            Say.Text("layer.eutrophication"),
            assessments.SelectMany(done => Enrichment(study, done, results))
        );
    }

    /// <summary>The finest nest about the site that holds a mixing zone with room around it.</summary>
    private static int Window(Assessment done, MixingZone? zone)
    {
        var box = new Envelope(done.Site.Position).ExpandedBy(zone?.Water.EnvelopeInternal ?? new());
        box.ExpandBy(0.15 * box.MaxExtent);
        var blocks = done.Water.Grid.Blocks;
        box = box.Intersection(blocks[0].Extent());
        return Enumerable
            .Range(0, blocks.Length)
            .Where(block => blocks[block].Extent().Contains(box))
            .MinBy(block => blocks[block].CellSize);
    }

    private static void Map(
        Assessment done,
        int block,
        string name,
        Func<int, double> value,
        Text title,
        string unit,
        string zones,
        Results results
    )
    {
        var (grid, file) = (done.Water.Grid, $"outfall{done.Number}/{name}");
        var output = new RasterOutput(
            $"rasters/{file}.tif",
            grid.ToRaster(value, cell => grid.Cells[cell].Bed.Size, block),
            Say.Text("layer.of_outfall", done.Name, title),
            unit,
            RasterLook.Concentration
        );
        results.Rasters.Add(
            new(file, Say.Text("group.outfall", done.Name), output, ["zones", "sensitive_areas", zones, "intakes", "outfalls"])
        );
    }

    private static void Maps(Assessment done, Results results)
    {
        var (water, near) = (done.Water, Window(done, done.Zone));
        foreach (var (k, exposure) in done.Site.Exposures.Index())
        {
            var (id, name, unit, strength) = (
                exposure.Effect.Id,
                exposure.Effect.Parameter.Name,
                exposure.Effect.Parameter.Unit,
                exposure.Effect.Strength
            );
            double Increment(int cell) => strength * water.Field.Shares[k][cell];
            Map(done, near, $"{id}_increment", Increment, Say.Text("layer.increment", name), unit, "mixing_zones", results);
            if (water.Field.ByLayer.ElementAtOrDefault(k) is [var surface, .., var bed] layers)
            {
                void MapLayer(string suffix, Text title, float[] shares) =>
                    Map(done, near, $"{id}_increment_{suffix}", cell => strength * shares[cell], title, unit, "mixing_zones", results);
                MapLayer("surface", Say.Text("layer.at_surface", Say.Text("layer.increment", name)), surface);
                MapLayer("bed", Say.Text("layer.at_bed", Say.Text("layer.increment", name)), bed);
                results.ByLayer!.Reels.Add(
                    new(
                        Say.Text("layer.of_outfall", done.Name, Say.Text("layer.increment", name)),
                        unit,
                        RasterLook.Concentration,
                        layer => water.Grid.ToRaster(cell => strength * layers[layer][cell], cell => water.Grid.Cells[cell].Bed.Size, near)
                    )
                );
                var (reach, axis, port) = (water.Grid.Blocks[near].Extent().Width / 2, water.Plumes.Stream.Axis, done.Site.Position);
                var line = new LineString([
                    new(port.X - reach * axis.East, port.Y - reach * axis.North),
                    new(port.X + reach * axis.East, port.Y + reach * axis.North),
                ]);
                results.Charts.Add(
                    (
                        $"outfall{done.Number}_section_{id}",
                        new(
                            Say.Text("layer.of_outfall", done.Name, Say.Text("chart.outfall_section", water.Plumes.Stream.Bearing, reach)),
                            Say.Text("chart.section_distance"),
                            [
                                new VerticalSection(water.Grid, line, layers.Length).Panel(
                                    Say.Text("layer.increment", name),
                                    unit,
                                    (layer, cell) => strength * layers[layer][cell]
                                ),
                            ]
                        )
                    )
                );
            }

            if (near > 0)
                Map(done, 0, $"{id}_increment_wide", Increment, Say.Text("layer.increment_wide", name), unit, "mixing_zones", results);
            if (exposure.Background is not null || water.Field.Neighbours[k].Any(value => value > 0))
                Map(
                    done,
                    near,
                    $"{id}_predicted",
                    cell => exposure.Present + water.Added(k, strength, cell),
                    Say.Text("layer.predicted", name),
                    unit,
                    "mixing_zones",
                    results
                );
            if (done.Allowances[k] is [{ Strength: > 0 and var most }, ..])
                Map(
                    done,
                    Window(done, done.Utmost),
                    $"{id}_allowable_increment",
                    cell => most * water.Field.Shares[k][cell],
                    Say.Text("layer.allowable_increment", name),
                    unit,
                    "allowable_mixing_zones",
                    results
                );
        }
    }

    private static IEnumerable<object> Areas(Assessment done)
    {
        foreach (var (k, exposure) in done.Site.Exposures.Index())
        {
            var (effect, water) = (exposure.Effect, done.Water);
            double[] increments =
                effect.IsChange ? Changes
                : exposure.Ceiling is { } ceiling ? Array.ConvertAll(SharesOfLimit, share => share * ceiling.Value)
                : [effect.Strength / 1000, effect.Strength / 100];
            object Row(Text of, double threshold, double area) =>
                new
                {
                    Outfall = done.Name,
                    Pollutant = effect.Id,
                    effect.Parameter.Unit,
                    ThresholdOf = of,
                    Threshold = threshold,
                    AreaKm2 = area / 1e6,
                };
            foreach (var threshold in increments)
                yield return Row(
                    Say.Text("threshold.increment"),
                    threshold,
                    water.AreaAbove(cell => effect.Strength * water.Field.Shares[k][cell], threshold)
                );
            if (water.Field.ByLayer.ElementAtOrDefault(k) is [var surface, .., var bed])
                foreach (
                    var (of, field) in (IEnumerable<(Text, float[])>)
                        [(Say.Text("threshold.surface"), surface), (Say.Text("threshold.bed"), bed)]
                )
                    foreach (var threshold in increments)
                        yield return Row(of, threshold, water.AreaAbove(cell => effect.Strength * field[cell], threshold));
            // A class that the background breaks already would give the whole sea.
            for (var grade = SeawaterClass.I; grade <= SeawaterClass.IV && exposure.Background is not null; grade++)
            {
                if (SeawaterStandard.Limits(grade).GetValueOrDefault(effect.Id).Upper is { } limit && limit > exposure.Present)
                    yield return Row(
                        Say.Text("threshold.class", SeawaterStandard.Name(grade)),
                        limit,
                        water.AreaAbove(cell => exposure.Present + water.Added(k, effect.Strength, cell), limit)
                    );
            }
        }
    }

    /// <summary>Nothing, unless the outfall discharges one of the index's three parts and all have a background.</summary>
    private static IEnumerable<object> Enrichment(PreparedStudy study, Assessment done, Results results)
    {
        var parts = Array.ConvertAll(Nutrients, id =>
        {
            var k = Array.FindIndex(done.Site.Exposures, exposure => exposure.Effect.Id == id);
            return (
                Effect: k,
                Background: k < 0
                    ? study.Outfalls!.Around.Backgrounds.At(done.Site.Position, Parameter.Named(id))
                    : done.Site.Exposures[k].Background
            );
        });
        if (parts.All(part => part.Effect < 0) || parts.Any(part => part.Background is null))
            return [];
        double Index(Func<int, double> added)
        {
            var values = Array.ConvertAll(parts, part => part.Background!.Value + (part.Effect < 0 ? 0 : added(part.Effect)));
            return Eutrophication.Index(values[0], values[1], values[2]);
        }

        double After(int cell) => Index(effect => done.Water.Added(effect, done.Site.Exposures[effect].Effect.Strength, cell));
        Map(done, Window(done, done.Zone), "eutrophication_index", After, Say.Text("layer.eutrophication"), "", "mixing_zones", results);
        var zone = done.Zone is null ? null : new NetTopologySuite.Algorithm.Locate.IndexedPointInAreaLocator(done.Zone.Shape.Polygon);
        var (grid, before) = (done.Water.Grid, Index(_ => 0));
        var outside = Enumerable
            .Range(0, grid.Cells.Length)
            .Where(cell => zone is null || zone.Locate(grid.Centre(cell)) == Location.Exterior)
            .Where(cell => grid.Centre(cell).Distance(done.Site.Position) <= done.Reach.Ecological)
            .Select(After)
            .Where(double.IsFinite)
            .DefaultIfEmpty(double.NaN)
            .Max();
        static Text Grade(double index) => Eutrophication.Name(Eutrophication.Grade(index, EutrophicationScale.Bulletin));
        return
        [
            new
            {
                Outfall = done.Name,
                IndexBefore = before,
                GradeBefore = Grade(before),
                IndexOutside = outside,
                GradeOutside = double.IsNaN(outside) ? null : Grade(outside),
                NewlyEutrophicKm2 = before >= 1 ? 0 : done.Water.AreaAbove(After, 1) / 1e6,
            },
        ];
    }
}
