using GeoCapacity.Core.Grids;
using GeoCapacity.Hydro.Layers;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Studies.Caching;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Steps;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Outfalls;

/// <summary>
/// The far field by the model, over a season's spring–neap cycle (the outfall guideline, §7.2.2). All candidates are first
/// brought to their periodic state on the study's grid, so that what builds up in the bay over months is counted. Each is then run on
/// its own nests, with its own water added.
/// </summary>
internal sealed class ModelledField
{
    private readonly PreparedStudy study;
    private readonly SeasonStep season;
    private readonly Workshop shop;
    private readonly Dictionary<Lane, float[]> starts;

    public ModelledField(PreparedStudy study, SeasonStep season, IEnumerable<Candidate> candidates, Workshop shop)
    {
        (this.study, this.season, this.shop) = (study, season, shop);
        var (brief, transport) = (study.Outfalls!, study.Inputs.Study.Transport);
        study.Inputs.Record.Use(transport, nameof(transport.Dispersion), nameof(transport.ReturnFraction));
        var lanes = candidates.SelectMany(Lanes).Distinct().ToList();
        Tracer[] tracers =
        [
            .. lanes.Select(lane => lane.Carrying(lane.Outfalls(brief).Select(from => Steady(from, brief.Around.Locator)))),
        ];
        var settled = shop.Do(
            $"outfall_start{season.Number}",
            season.Step.Title(Say.Text("step.outfall_start")),
            [season.Tide.Key, transport.Dispersion, transport.ReturnFraction, tracers],
            job =>
                season.WithFlows(flows =>
                {
                    var results = new PeriodicState(
                        season.Step.Carrying(transport, tracers) with
                        {
                            Layers = new(season.Step.Layers.Count, LayerView.Mean),
                        },
                        flows,
                        season.Tide.Value.Days
                    )
                    {
                        Watch = new([], [], [PlumeEnvelope.Start(flows.Intervals)]),
                    }.Solve(shop.Processors, job.Report, shop.Cancel);
                    // A cell that is dry just then holds too little to matter.
                    return Array.ConvertAll(results, result => Array.ConvertAll(result.Frames[0], value => float.IsNaN(value) ? 0 : value));
                })
        );
        starts = lanes.Zip(settled.Value).ToDictionary();
    }

    public FarField Of(Candidate candidate, int number, TidalPlumes plumes, Cached<BuiltGrid> built)
    {
        var (brief, section, grid, outfall) = (study.Outfalls!, study.Inputs.Study.Assessment, built.Value.Grid, candidate.Outfall);
        var (locator, lanes) = (new CellLocator(grid), Lanes(candidate).Distinct().ToList());
        var layers = season.Step.Layers.Count;
        var entries = Entries(plumes, grid, locator, layers);
        Tracer[] tracers =
        [
            .. lanes.Select(lane =>
                lane.Carrying(
                    lane.Effect is null ? Loads(entries, plumes, layers) : lane.Outfalls(brief).Select(from => Steady(from, locator))
                )
            ),
        ];
        (int Cell, Outfall Outfall)[] neighbours =
        [
            .. lanes
                .Where(lane => lane.Effect is not null)
                .SelectMany(lane => lane.Outfalls(brief), (_, one) => one.Outfall)
                .Distinct()
                .Select(other => (Steady((other, 1), locator).Cell, other)),
        ];
        var transport = study.Inputs.Study.Transport;
        var dispersion = Math.Max(transport.Dispersion, section.Diffusivity);
        float Share(int cell) =>
            (float)
                Math.Min(
                    section.Diffusivity
                        / dispersion
                        * Math.Max(Math.Pow(grid.Centre(cell).Distance(outfall.Position) / section.Radius, 2), 1),
                    1
                );
        float[] shares = [.. Enumerable.Range(0, grid.Cells.Length).Select(Share)];
        var title = season.Step.Title(Say.Text("step.outfall", outfall.Name));
        var envelopes = shop.Do(
            $"outfall{number}_{season.Number}",
            title,
            [
                season.Tide.Key,
                built.Key,
                transport.Dispersion,
                transport.ReturnFraction,
                season.Step.Layers,
                shares,
                tracers,
                entries,
                neighbours.Select(other => (other.Cell, other.Outfall.Flow)),
                // Only in layers does the effluent's density move the water.
                neighbours
                    .Select(other => other.Outfall)
                    .Append(outfall)
                    .Where(_ => layers > 1)
                    .Select(one => (one.Section.TemperatureRise, one.Section.Salinity, one.Section.SalinityRise)),
            ],
            job =>
            {
                using var fluxes = new FileStream(
                    job.Attachment,
                    FileMode.Create,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    1,
                    FileOptions.DeleteOnClose
                );
                var (kin, nest) = (GridKinship.Of(season.Step.Run.Tide.Grid, grid), new NestFlows(study, season, built, shop, job));
                var (flows, begun) =
                    layers > 1
                        ? (nest.Layered(plumes, entries, neighbours, fluxes), NestFlows.LayeredShare)
                        : (nest.Refined(kin, entries, neighbours, fluxes), 0);
                var problem = season.Step.Carrying(transport, tracers) with
                {
                    Grid = grid,
                    InflowCells = flows.InflowCells,
                    Dispersion = dispersion,
                    DispersionShares = shares,
                };
                var found = new PlumeEnvelope(problem, flows).Solve(
                    [.. lanes.Select(lane => Array.ConvertAll(kin.Parents, parent => starts[lane][parent]))],
                    shop.Processors,
                    done => job.Report(double.Lerp(begun, 1, done)),
                    shop.Cancel
                );
                if (found.Max(envelope => envelope.Drift) is var drift and > PlumeEnvelope.Tolerance)
                    job.Findings.Warn(null, Say.Text("allocation.not_periodic", title, 100 * drift));
                return found;
            }
        ).Value;
        float[] Field(Lane lane) => lanes.IndexOf(lane) is >= 0 and var k ? envelopes[k].Maximum : new float[grid.Cells.Length];
        return new(
            Array.ConvertAll(outfall.Effects, effect => Field(new(outfall, effect.Fate, null))),
            Array.ConvertAll(outfall.Effects, effect => Field(new(outfall, effect.Fate, effect))),
            [.. entries.Select(entry => entry.Cell)]
        )
        {
            ByLayer =
                layers == 1
                    ? []
                    : Array.ConvertAll(outfall.Effects, effect => envelopes[lanes.IndexOf(new(outfall, effect.Fate, null))].ByLayer),
        };
    }

    private static List<CellLoad> Loads(CellInflow[] entries, TidalPlumes plumes, int layers)
    {
        var shares = plumes.Shares(layers);
        return
        [
            .. from entry in entries
            from layer in Enumerable.Range(0, layers)
            let flows = entry.ByInterval.Zip(shares, (flow, own) => flow * own[layer]).ToArray()
            where flows.Max() > 0
            select new CellLoad(entry.Cell, default, flows) { Layer = layer },
        ];
    }

    private static CellLoad Steady((Outfall Outfall, double Strength) from, CellLocator locator) =>
        new(locator.Nearest(from.Outfall.Position, 5000)!.Cell, new(from.Outfall.Flow * from.Strength));

    /// <summary>The effluent's flow into each cell, over the water that the port reaches without crossing land or a flat.</summary>
    private static CellInflow[] Entries(TidalPlumes plumes, WaterGrid grid, CellLocator locator, int layers)
    {
        var (site, low) = (plumes.Site, plumes.Stream.States.Min(state => state.Level));
        (Coordinate Centre, double Diameter)[] discs = [.. plumes.Plumes.Select((_, interval) => plumes.Entry(interval, layers))];
        var port = (locator.Nearest(site.Position, 5000, cell => cell.Bed.Deep < low) ?? locator.Nearest(site.Position, 5000)!).Cell;
        var (reach, facesOf) = (discs.Max(disc => disc.Centre.Distance(site.Position) + disc.Diameter / 2), grid.FacesByCell());
        var (cells, seen) = (new List<int> { port }, new HashSet<int> { port });
        for (var k = 0; k < cells.Count; k++)
        {
            cells.AddRange(
                from face in facesOf[cells[k]]
                let other = grid.Across(face, cells[k])
                where
                    other >= 0
                    && grid.Faces[face].Bed.Deep < low
                    && grid.Centre(other).Distance(site.Position) < reach + grid.CellSize(other)
                where seen.Add(other)
                select other
            );
        }

        var (flows, centres) = (cells.ConvertAll(_ => new float[discs.Length]), cells.ConvertAll(grid.Centre));
        foreach (var (interval, (centre, diameter)) in discs.Index())
        {
            // A cell that the disc's edge crosses takes a part share, so that the result moves smoothly with the disc.
            double Weight(int cell, int k)
            {
                var size = grid.CellSize(cell);
                return Math.Clamp((Math.Max(diameter, size) / 2 - centres[k].Distance(centre)) / size + 0.5, 0, 1)
                    * grid.Cells[cell].Bed.Content(low);
            }

            double[] weights = [.. cells.Select(Weight)];
            // The near field knows no shore, and may have ended on it.
            if (weights.Sum() <= 0)
                weights[centres.IndexOf(centres.MinBy(centre.Distance)!)] = 1;
            var sum = weights.Sum();
            foreach (var (k, weight) in weights.Index())
                flows[k][interval] = (float)(site.Outfall.Flow * weight / sum);
        }

        return [.. cells.Zip(flows, (cell, flow) => new CellInflow(cell, flow)).Where(entry => entry.ByInterval.Max() > 0)];
    }

    private IEnumerable<Lane> Lanes(Candidate candidate) =>
        from effect in candidate.Outfall.Effects
        from lane in (Lane[])[new(candidate.Outfall, effect.Fate, null), new(candidate.Outfall, effect.Fate, effect)]
        where lane.Outfalls(study.Outfalls!).Any()
        select lane;

    /// <summary>A tracer: a candidate's own effluent, or with an <paramref name="Effect"/>, what its neighbours add to that.</summary>
    private sealed record Lane(Outfall Candidate, (double DecayPerDay, double SurfaceLoss) Fate, Effect? Effect)
    {
        public IEnumerable<(Outfall Outfall, double Strength)> Outfalls(OutfallBrief brief) =>
            Effect is null ? [(Candidate, 1)] : brief.Adding(Candidate, Effect);

        public Tracer Carrying(IEnumerable<CellLoad> loads) => new(Fate.DecayPerDay, new(0), [.. loads]) { SurfaceLoss = Fate.SurfaceLoss };
    }
}
