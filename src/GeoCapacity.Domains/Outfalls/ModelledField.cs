using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Threads;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Water;
using GeoCapacity.Hydro.Layers;
using GeoCapacity.Hydro.Transport;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>
/// The far field by the model, over a season's spring–neap cycle (the outfall guideline, §7.2.2). A candidate is first brought to its
/// periodic state on the study's grid, so that what builds up in the bay over months is counted. It is then run on its own nests, with
/// its own water added.
/// </summary>
internal sealed class ModelledField(OutfallRequest request, SeasonTide season)
{
    public FarField Of(Candidate candidate, int number, TidalPlumes plumes, Bay nested, RunContext context)
    {
        var section = request.Around.Inputs.Study.Assessment;
        var outfall = candidate.Outfall;
        var grid = nested.Grid;
        var locator = new CellLocator(grid);
        var lanes = Lanes(candidate).Distinct().ToList();
        var layers = season.Plan.Mixing.Layers.Count;
        var entries = Entries(plumes, grid, locator, layers);
        var tracers = lanes.Select(lane =>
            request.Carrying(
                lane.Fate,
                season,
                lane.Effect is null ? Loads(entries, plumes, layers) : lane.Outfalls(request).Select(from => Steady(from, locator))
            )
        );
        var neighbours = lanes
            .Where(lane => lane.Effect is not null)
            .SelectMany(lane => lane.Outfalls(request), (_, one) => one.Outfall)
            .Distinct()
            .Select(other => new NearbyOutfall(Steady((other, 1), locator).Cell, other.Flow, layers > 1 ? other.Water : null));
        var layered = layers > 1 ? new LayeredEntry(outfall.Water, plumes.Diffuser.PortDepth, plumes.Shares(layers)) : null;
        var flows = new NestFlows(season, nested, entries, [.. neighbours], layered, request.Around.Tides!.Setup);

        var near = new NearMixing(section.Diffusivity, section.Radius);
        var title = season.Plan.Title(Say.Text("step.outfall", outfall.Name));
        double[] site = [outfall.Position.X, outfall.Position.Y];
        var coarse = lanes.Select(lane =>
            request.Carrying(lane.Fate, season, lane.Outfalls(request).Select(from => Steady(from, request.Around.Locator)))
        );
        var input = new EnvelopeInput(flows, season.Plan.Mixing, near, site, [.. tracers], [.. coarse]);
        var envelopes = context.Compute($"outfall{number}_{season.Number}", title, input).Value;
        if (envelopes.Max(envelope => envelope.Drift) is var drift and > PlumeEnvelope.Tolerance)
            context.Cache.Findings.Warn(null, Say.Text("allocation.not_periodic", title, 100 * drift));

        EffectField Field(Effect effect)
        {
            var own = envelopes[lanes.IndexOf(new(outfall, effect.Fate, null))];
            var others = lanes.IndexOf(new(outfall, effect.Fate, effect)) is >= 0 and var k
                ? envelopes[k].Maximum
                : new float[grid.Cells.Length];
            return new(own.Maximum, others, layers == 1 ? [] : own.ByLayer);
        }

        return new(Array.ConvertAll(outfall.Effects, Field), [.. entries.Select(entry => entry.Cell)]);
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
        from.Outfall.Steady(from.Strength, locator);

    /// <summary>The effluent's flow into each cell, over the water that the port reaches without crossing land or a flat.</summary>
    private static CellInflow[] Entries(TidalPlumes plumes, WaterGrid grid, CellLocator locator, int layers)
    {
        var (site, low) = (plumes.Site, plumes.Stream.States.Min(state => state.Level));
        (Coordinate Centre, double Diameter)[] discs = [.. plumes.Plumes.Select((_, interval) => plumes.Entry(interval, layers))];
        var port = (locator.Nearest(site.Position, 5000, cell => cell.Bed.Deep < low) ?? locator.Nearest(site.Position, 5000)!).Cell;
        var reach = discs.Max(disc => disc.Centre.Distance(site.Position) + disc.Diameter / 2);
        var facesOf = grid.FacesByCell();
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
                flows[k][interval] = (float)(site.Outfall.Flow.CubicMetresPerSecond * weight / sum);
        }

        return [.. cells.Zip(flows, (cell, flow) => new CellInflow(cell, flow)).Where(entry => entry.ByInterval.Max() > 0)];
    }

    private IEnumerable<Lane> Lanes(Candidate candidate) =>
        from effect in candidate.Outfall.Effects
        from lane in (Lane[])[new(candidate.Outfall, effect.Fate, null), new(candidate.Outfall, effect.Fate, effect)]
        where lane.Outfalls(request).Any()
        select lane;

    /// <summary>A tracer: a candidate's own effluent, or with an <paramref name="Effect"/>, what its neighbours add to that.</summary>
    private sealed record Lane(Outfall Candidate, Fate Fate, Effect? Effect)
    {
        public IEnumerable<(Outfall Outfall, double Strength)> Outfalls(OutfallRequest request) =>
            Effect is null ? [(Candidate, 1)] : request.Adding(Candidate, Effect);
    }

    /// <param name="Coarse">The same tracers on the study's grid.</param>
    private sealed record EnvelopeInput(NestFlows Flows, Mixing Mixing, NearMixing Near, double[] Site, Tracer[] Tracers, Tracer[] Coarse)
        : StepInput<TracerEnvelope[]>
    {
        /// <summary>About how much of the time the start takes.</summary>
        private const double StartShare = 0.2;

        public override TracerEnvelope[] Compute(StepJob job)
        {
            var later = job with { Report = done => job.Report(double.Lerp(StartShare, 1, done)) };
            using var fluxes = new FileStream(
                job.Attachment, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose
            );
            var (plan, grid) = (Flows.Season.Plan, Flows.Nested.Grid);
            var kin = GridKinship.Of(plan.Bay.Grid, grid);
            // In layers the flows take a tide, which has use for every thread. Otherwise neither has.
            var (settled, flows) = Flows.Layered is null
                ? SideBySide.Both(job.Threads, some => Starts(job with { Threads = some }), _ => Flows.Write(kin, fluxes, later))
                : (Starts(job), Flows.Write(kin, fluxes, later));
            var problem = Near.About([new(Site[0], Site[1])], grid, Mixing, kin.Parents).Carrying(flows, Tracers);
            var starts = Array.ConvertAll(settled, start => Array.ConvertAll(kin.Parents, parent => start[parent]));
            void Report(double done) => later.Report(double.Lerp(Flows.Share, 1, done));
            return new PlumeEnvelope(problem, flows).Solve(starts, new(job.Threads), Report, job.Cancel);
        }

        /// <summary>Each tracer's periodic state on the study's grid. A cell that is dry just then holds too little to matter.</summary>
        private float[][] Starts(StepJob job) =>
            Flows.Season.WithFlows(flows =>
            {
                var mean = Mixing with { Layers = new(Mixing.Layers.Count, LayerView.Mean) };
                var mixing = Near.About([new(Site[0], Site[1])], flows.Grid, mean);
                var search = new PeriodicState(mixing.Carrying(flows, Coarse), flows, Flows.Season.Tide.Days)
                {
                    Tolerance = PlumeEnvelope.Tolerance / 2,
                    Watch = new([], [], [PlumeEnvelope.Start(flows.Intervals)]),
                };
                return Array.ConvertAll(search.Solve(new(job.Threads), done => job.Report(StartShare * done), job.Cancel), result =>
                    Array.ConvertAll(result.Frames[0], value => float.MaxNumber(value, 0))
                );
            });
    }
}
