using GeoCapacity.Core.MixingZones;
using GeoCapacity.Core.Threads;
using GeoCapacity.Domains.Allocation;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>
/// The assessment's rules for the siting map. Trial outfalls, spread evenly over the controlled water, are run forward on the study's grid
/// and judged by <see cref="EffectWater"/>. A cell takes the loads that the mixing zone and the controlled water allow from the nearest
/// trials, corrected for its own background and its distance from the place that binds. A protected place is hit or missed within a few
/// hundred metres, so for those the trials' plumes are moved to the cell. There is no near field, and no plume narrower than a cell.
/// </summary>
internal sealed class TrialOutfalls
{
    /// <summary>Trials stand about so far apart (m), in batches that fill a vector, and a cell is told by the nearest few.</summary>
    private const double Spacing = 1000;
    private const int Batch = 16, Most = 48, Nearest = 4, PlacePoints = 100;

    /// <summary>Beyond this distance (m), a load's effect on a place is taken to fall as the inverse of the distance.</summary>
    private const double Core = 500;

    /// <summary>About how wide and how long (m) a plume is while its site, and not the bay, gives it its strength and shape.</summary>
    private const double Width = 200, Shaped = 2500;

    private readonly Surroundings around;
    private readonly Receptors cells;
    private readonly Indicator indicator;
    private readonly Effect effect;
    private readonly EffectWater[] trials;
    private readonly double[][] backgrounds;
    private readonly Ceiling[] limits;

    /// <summary>A cell in each square of the coarsest frame; −1 on land.</summary>
    private readonly int[] squares;

    private TrialOutfalls(
        Receptors cells, Indicator indicator, IEnumerable<(int Cell, float[][] Shares)> runs, CoarsePlume? neighbours, Workers workers
    )
    {
        (this.cells, this.indicator, around) = (cells, indicator, cells.Water.Around);
        effect = new(indicator.Parameter, 1, null, 0, 0);
        var ambient = cells.Water.Of(effect.Parameter);
        double[] At(int cell) =>
            [
                .. around.Seasons.Select((when, season) =>
                    ambient.IsMeasured && around.Backgrounds.At(around.Grid.Centre(cell), effect.Parameter, when.Samples) is { } known
                        ? known.Value
                        : ambient.Today(season, cell)
                ),
            ];
        backgrounds = new double[around.Grid.Cells.Length][];
        workers.For(backgrounds.Length, cell => backgrounds[cell] = At(cell));
        limits = [.. cells.Zonings.Select(zones => cells.Limit(zones, effect)).OfType<Ceiling>().Distinct()];
        var frame = around.Grid.Blocks[0];
        squares = [.. Enumerable.Range(0, frame.Count).Select(square => cells.Locator.Nearest(frame.Centre(square), 0)?.Cell ?? -1)];
        var none = new float[around.Grid.Cells.Length];
        trials =
        [
            .. from run in runs
            let fields = run.Shares.Select((shares, season) => new EffectField(shares, neighbours?.Envelopes[season] ?? none, []))
            select new EffectWater(cells, effect, around.Grid.Centre(run.Cell), run.Cell, [.. fields], backgrounds[run.Cell])
            {
                // A trial has no diffuser, and so has the least cap that GB 18486 gives.
                ZoneArea = ZoneCap.At(around.Grid.Centre(run.Cell), 0, around).Area,
            },
        ];
    }

    /// <summary>Checks what the map will need before any long work, and leaves the runs until the allocation asks for them.</summary>
    public static SiteRules Rules(AllocationRequest request, Surroundings around) =>
        new(
            (models, quality, context) => Run(new(around, request.Water, quality, models), models, context),
            tides =>
            {
                var (sources, _, inputs) = request.Discharges;
                var (section, pace) = (inputs.Study.Assessment, tides.Pace.Value);
                var decays = sources.Pollutants.DistinctBy(pollutant => inputs.SettingsOf(pollutant).Decay).Count();
                var sites = Sites(new(around, request.Water, null, []));
                var mixing = pace.Plan.Mixing with { Dispersion = pace.Dispersion };
                var groups = new NearMixing(section.Diffusivity, section.Radius).Apart(sites, around.Grid, mixing);
                var lanes = decays * sites.Count / Math.Max(groups.Count, 1);
                return pace.Searches(tides.Seasons.Length * groups.Count, lanes, TrialInput.Cycles);
            }
        );

    /// <summary>Cells that are spread evenly over the controlled water, where it never dries.</summary>
    private static List<int> Sites(ReceivingWater water)
    {
        var grid = water.Around.Grid;
        var open = water.Controlled.Order()
            .Where(cell => grid.Cells[cell].Depth > water.Around.LowestTide)
            .DistinctBy(grid.Centre)
            .ToDictionary(grid.Centre);
        var area = open.Values.Sum(cell => grid.Cells[cell].WetArea);
        var count = Math.Clamp(Batch * (int)Math.Ceiling(area / (Batch * Spacing * Spacing)), Batch, Most);
        return EvenSpread.Choose([.. open.Keys], count, [], _ => 0).ConvertAll(site => open[site]);
    }

    private static SiteLimits[] Run(ReceivingWater water, PollutantModel[] models, RunContext context)
    {
        var (around, grid) = (water.Around, water.Around.Grid);
        var section = around.Inputs.Study.Assessment;
        var (near, record) = (new NearMixing(section.Diffusivity, section.Radius), around.Inputs.Record);
        record.Use(section, nameof(section.Diffusivity), nameof(section.Radius), nameof(section.BackgroundRadius));
        record.Use(section, nameof(section.Margin), nameof(section.Negligible), nameof(section.Shape));
        var sites = Sites(water);
        record.Assume("siting (trial outfalls)", sites.Count);

        var decays = models.Select(model => model.Responses.DecayPerDay).Distinct().ToList();
        var neighboured = (
            from model in models
            from indicator in model.Indicators
            let adding = Outfall.Adding(around.Neighbours, indicator.Parameter.Id).ToList()
            where adding.Count > 0
            select (Indicator: indicator, Tracer: CoarsePlume.Carrying(adding, model.Responses.DecayPerDay, around))
        ).ToList();
        var (title, seasons) = (Say.Text("step.siting_trials"), models[0].Responses.Seasons);
        var plumes = CoarsePlume.All("siting_neighbours", title, [.. neighboured.Select(one => one.Tracer)], seasons, context);
        var envelopes = context.Each("siting_trials", CoarsePlume.Flows(seasons), (tide, _, own) =>
        {
            var input = new TrialInput(tide, tide.Plan.Mixing, near, [.. sites], [.. decays]);
            return sites.Count == 0 ? [] : own.Compute($"siting_trials_{tide.Number}", tide.Plan.Title(title), input).Value;
        });
        var neighbours = neighboured.Zip(plumes).ToDictionary(pair => pair.First.Indicator, pair => pair.Second);
        var cells = new Receptors(grid, water);
        return Array.ConvertAll(models, model =>
        {
            var decay = decays.IndexOf(model.Responses.DecayPerDay);
            var own = sites.Select((cell, site) => (cell, Array.ConvertAll(envelopes, flows => flows[site][decay]))).ToList();
            var forms = Array.ConvertAll(model.Indicators, form =>
                new TrialOutfalls(cells, form, own, neighbours.GetValueOrDefault(form), context.Options.Workers)
            );
            return new SiteLimits(
                (loads, wanted) =>
                    forms.Select(form => form.Allowable(loads, wanted, context.Options.Workers))
                        .Aggregate((a, b) => [.. a.Zip(b, SpareLoad.Less)]),
                row => neighbours.GetValueOrDefault(row.Indicator) is { } plume
                    ? row.Place.Mean(plume.Means[row.Day]) / Ambient.Slope(row, model.Responses.Present)
                    : 0
            );
        });
    }

    private static double Squared(double value) => value * value;

    /// <summary>The geometric mean of some trials' loads, each weighted by its nearness.</summary>
    private static double Between(List<(Trial Trial, double Load)> loads, Coordinate site) =>
        Math.Exp(loads.Sum(one => one.Trial.Weight(site) * Math.Log(one.Load)) / loads.Sum(one => one.Trial.Weight(site)));

    /// <summary>For each of some cells, in t/a of the load's form.</summary>
    private SpareLoad[] Allowable(double[] loads, int[] wanted, Workers workers)
    {
        var (grid, ambient) = (around.Grid, cells.Water.Of(effect.Parameter));
        var open = trials.Select(trial => trial.Under(loads, trial.Backgrounds))
            .Where(trial => Barred(trial.Port, trial.Backgrounds) is null);
        var judged = workers.Select([.. open], Judge);
        var places = judged is [var any, ..] ? Places(any.Water) : [];
        var cap = trials.Select(trial => ZoneCap.At(trial.Site, 0, around)).FirstOrDefault(one => one.Constraint == Constraint.BayCap);
        var byZone = Named(cap?.Words ?? Say.Text("siting.mixing_zone"), PlaceKind.MixingZone);
        Estimate At(int cell)
        {
            double[] background = [.. backgrounds[cell].Select((today, season) => ambient.Under(loads, season, cell, today))];
            var (centre, limit) = (grid.Centre(cell), cells.Limit(cells.Zones[cell], effect));
            if (Barred(cell, background) is { } barred)
                return new(new(0, barred), background, []);
            var byDistance = judged.OrderBy(trial => trial.Water.Site.Distance(centre)).ToList();
            var near = byDistance.Take(Nearest).ToList();
            var zoned = byDistance.Where(trial => trial.Water.Ceiling?.Room(background.Max(), around.Margin) > 0).Take(Nearest).ToList();
            if (near.Count == 0 || (limit is not null && zoned.Count == 0))
                return new(new(0, Named(Say.Text("siting.no_trial"), PlaceKind.MixingZone)), background, []);
            var estimates = (
                from trial in near
                from bound in trial.Bounds
                let further = (Core + bound.At.Distance(centre)) / (Core + bound.At.Distance(trial.Water.Site))
                group (trial, bound.Load * further) by bound.Cause into all
                select new SpareLoad(Between([.. all], centre), all.Key)
            ).ToList();
            var volume = places.Count > 0 ? Volume(centre) : 0;
            var least = estimates
                .Concat(places.Select(place => Reaching(place, centre, volume, limit is null ? null : background.Max(), near)))
                .Aggregate(new SpareLoad(double.PositiveInfinity, null), SpareLoad.Less);
            return new(least, background, limit is not null && estimates.TrueForAll(one => one.Load > 0) ? zoned : []);
        }

        var found = new Estimate[wanted.Length];
        workers.For(wanted.Length, k => found[k] = At(wanted[k]));
        var asked = found.SelectMany(one => one.Zoned, (one, trial) => (trial.Water, one.Background));
        var zoneLoad = new TrialZones(around, limits, asked, workers);
        SpareLoad WithZone(int cell, Estimate one)
        {
            var zones = one.Zoned.ConvertAll(trial => (trial, zoneLoad.Load(trial.Water, one.Background)));
            var least = zones.Count == 0 ? one.Least : SpareLoad.Less(new(Between(zones, grid.Centre(cell)), byZone), one.Least);
            // The trials carry a unit of the indicator for each t/a. A curved conversion is taken at its steepest up to the limit.
            var (form, value) = (indicator.Conversion, cells.Limit(cells.Zones[cell], effect)?.Value ?? 1);
            return least with { Load = least.Load * form.FromTarget(value) / value / Math.Max(form.Exponent, 1) };
        }

        return [.. wanted.Zip(found, WithZone)];
    }

    /// <summary>Why no outfall could stand in a cell, whatever its load; null if one could.</summary>
    private Bottleneck? Barred(int cell, double[] background)
    {
        var limit = cells.Limit(cells.Zones[cell], effect);
        return around.Grid.Cells[cell].Depth <= around.LowestTide ? Named(Say.Text("siting.dries"), PlaceKind.MixingZone)
            : cells.Zones[cell].Select(zone => around.Zoning.Zones[zone]).FirstOrDefault(zone => zone.Important) is { } area
                ? Named(Text.Verbatim(area.Name), PlaceKind.SensitiveArea)
            : background.Any(value => limit?.Room(value, around.Margin) <= 0)
                ? Named(Say.Text("constraint.background"), PlaceKind.MixingZone)
            : null;
    }

    private Bottleneck Named(Text name, PlaceKind kind) => new(name, kind, effect.Parameter, null);

    /// <summary>Of a large place, an even sample of its cells stands for all, together with those that have least room.</summary>
    private List<Guarded> Places(EffectWater water)
    {
        var negligible = around.Inputs.Study.Assessment.Negligible / 100;
        Guarded Of(IGrouping<GuardedPlace, Reception> all)
        {
            var fails = all.Any(one => one.FailsAlready);
            var points = all
                .Select(one => one with { Share = 1, PlaceFails = fails })
                .Select(one => (At: one, Flows: around.Seasons[one.Season].Tide, Room: one.Allowed(negligible)))
                .GroupBy(point => (point.At.Cell, point.Flows), (_, seasons) => seasons.MinBy(point => point.Room))
                .ToList();
            var stride = 1 + points.Count / (PlacePoints * around.Flows);
            var important = around.Zoning.Zones.Any(zone => zone.Important && ReferenceEquals(zone.Area, all.Key.Shape));
            var sample = points.Where((_, k) => k % stride == 0).Union(points.OrderBy(point => point.Room).Take(Batch));
            return new(Named(all.Key.Name, all.Key.Kind), important, [.. sample]);
        }

        // No mixing zone may lie in water that still fails, so that is guarded as a protected place is.
        var guarded = water.Receptions()
            .Where(one => one.IsJudged && (one.Place.IsProtected || one.Ceiling!.Value.Room(one.Background) < 0));
        return [.. guarded.GroupBy(one => one.Place).Select(Of)];
    }

    /// <summary>The load at which the trials' plumes, moved to a site, use up a place's room or bring a mixing zone into it.</summary>
    /// <param name="volume">The site's <see cref="Volume"/>. With less water than its trial had, a plume is stronger nearby.</param>
    /// <param name="background">The site's worst; null if it has no limit, and so no mixing zone.</param>
    private SpareLoad Reaching(Guarded place, Coordinate site, double volume, double? background, List<Trial> near)
    {
        var (frame, least) = (around.Grid.Blocks[0], double.PositiveInfinity);
        // Failing water that is further off is told well enough by the trials' own loads.
        foreach (var (at, flows, own) in place.Points.Where(point => point.At.Place.IsProtected || point.At.At.Distance(site) < Spacing))
        {
            // Close by, a plume has its trial's shape. Further off it has the bay's, and so is moved less and less.
            var close = 1 / (1 + Squared(at.At.Distance(site) / Shaped));
            var half = close * 0.51 * around.Grid.CellSize(at.Cell);
            double Facing(double offset) => offset - Math.Clamp(offset, -half, half);
            var (east, north) = (site.X + Facing(at.At.X - site.X), site.Y + Facing(at.At.Y - site.Y));
            var (sum, weights, unmoved) = (0.0, 0.0, 0.0);
            foreach (var trial in near)
            {
                var (from, shares) = (trial.Water.Site, trial.Water.Fields[flows].Shares);
                var moved = new Coordinate(east + close * (from.X - site.X), north + close * (from.Y - site.Y));
                unmoved = double.MaxNumber(unmoved, shares[at.Cell]);
                if (frame.IndexAt(moved) is { } square && squares[square] >= 0 && shares[squares[square]] is >= 0 and var share)
                {
                    sum += trial.Weight(site) * Math.Sqrt(share * double.Lerp(1, trial.Volume / volume, close));
                    weights += trial.Weight(site);
                }
            }

            // The roots are averaged, so that one trial whose plume chances to hit does not decide alone.
            var edge = place.IsImportant && background is { } known ? at.Ceiling!.Value.Room(known, around.Margin) : 0;
            var room = edge > 0 ? Math.Min(own, Math.Max(edge - at.Neighbours, 0)) : own;
            least = Math.Min(least, room > 0 ? room / (weights > 0 ? Squared(sum / weights) : unmoved) : 0);
        }

        return new(least, place.Cause);
    }

    /// <summary>In proportion to the water about a site, which a shore or a shoal lessens.</summary>
    private double Volume(Coordinate site)
    {
        var (frame, sum) = (around.Grid.Blocks[0], 0.0);
        for (var east = -2; east <= 2; east++)
            for (var north = -2; north <= 2; north++)
                if (frame.IndexAt(new(site.X + east * Width, site.Y + north * Width)) is { } square && squares[square] >= 0)
                    sum += Math.Max(around.Grid.Cells[squares[square]].Depth, 0) * Math.Exp(-(east * east + north * north) / 2.0);
        return Math.Max(sum, 1);
    }

    private Trial Judge(EffectWater water)
    {
        var negligible = around.Inputs.Study.Assessment.Negligible / 100;
        var bounds =
            from one in EffectWater.Worst(water.Receptions(), negligible)
            where one is { IsJudged: true, Place.IsProtected: false }
            select new Bound(Named(one.Place.Name, one.Place.Kind), Math.Min(one.Allowed(negligible), TrialZones.Endless), one.At);
        return new(water, Volume(water.Site), [.. bounds]);
    }

    /// <summary>What all but its mixing zone allows a cell, and the trials that tell what that allows on its backgrounds.</summary>
    private sealed record Estimate(SpareLoad Least, double[] Background, List<Trial> Zoned);

    /// <summary>The load that one zone of the controlled water allows a trial, and where it binds.</summary>
    private sealed record Bound(Bottleneck Cause, double Load, Coordinate At);

    private sealed record Trial(EffectWater Water, double Volume, List<Bound> Bounds)
    {
        public double Weight(Coordinate cell) => 1 / (1 + Squared(Water.Site.Distance(cell)));
    }

    /// <summary>A protected place or failing water, as some of its cells on each season's flows with what may be added to them.</summary>
    /// <param name="IsImportant">Whether no mixing zone may enter it.</param>
    private sealed record Guarded(Bottleneck Cause, bool IsImportant, (Reception At, int Flows, double Room)[] Points);
}
