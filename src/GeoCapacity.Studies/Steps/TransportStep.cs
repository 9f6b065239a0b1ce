using GeoCapacity.Core.Quantities;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.Caching;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;

namespace GeoCapacity.Studies.Steps;

/// <summary>Each pollutant carried from its sources to its periodic state (the guide, §11.2 and §9.4 a).</summary>
/// <param name="ClosingDepth">See <see cref="FlowCycle.ClosingDepth"/>.</param>
internal sealed record TransportStep(TracerResult[] Tracers, double ClosingDepth)
{
    public static TransportStep Run(PreparedStudy study, Cached<TideResult> tide, Workshop shop)
    {
        var (inputs, run) = (study.Inputs, study.Tide!.Run);
        var pollutants = inputs.Sources!.Pollutants;
        inputs.Record.Use(inputs.Study.Transport);
        Tracer[] tracers = [.. pollutants.Select(pollutant =>
        {
            var settings = inputs.SettingsOf(pollutant);
            inputs.Record.Use(settings);
            if (!settings.IsGiven(nameof(settings.OpenSea))) inputs.Findings.Note(null, Say.Text("transport.no_open_sea", pollutant.Name, pollutant.Id));
            return new Tracer(
                settings.Decay, new(settings.OpenSea * pollutant.OneUnit().MilligramsPerLitre),
                [.. study.Placement!.Sources.Select(source => new CellLoad(source.Spot.Cell, source.Source.Loads[pollutant.Id]))]);
        })];
        var problem = new TransportCase(run.Tide.Grid, [.. run.Tide.Inflows.Select(inflow => inflow.Cell)], inputs.Study.Transport.Dispersion, tracers);
        var result = shop.Do("transport", Say.Text("step.transport"), [tide.Key, inputs.Study.Transport, tracers], job =>
        {
            using var fluxes = File.OpenRead(tide.Attachment);
            var flows = new FlowCycle(problem.Grid, problem.InflowCells, fluxes, TideSchedule.Interval, tide.Value.StartVolumes);
            return new TransportStep(new PeriodicState(problem, flows, tide.Value.Days).Solve(shop.Processors, job.Report, shop.Cancel), flows.ClosingDepth);
        }).Value;
        foreach (var (pollutant, tracer) in pollutants.Zip(result.Tracers).Where(pair => pair.Second.Uncertainty > PeriodicState.Tolerance))
            inputs.Findings.Warn(null, Say.Text("transport.not_periodic", pollutant.Name, tracer.Cycles, 100 * tracer.Uncertainty));
        return result;
    }

    public static void PresentSources(PreparedStudy study, Results results)
    {
        if (study.Inputs.Sources is not { } sources) return;
        var spots = (study.Placement?.Sources ?? []).ToDictionary(source => source.Source.Id, source => source.Spot);
        results.AddLayer("sources", Say.Text("layer.sources"), VectorLook.Sources, sources.All.Select(source => new
        {
            Geometry = spots.GetValueOrDefault(source.Id)?.Position ?? source.Position,
            source.Id,
            source.Name,
            source.Sector,
            source.District,
            MovedM = spots.GetValueOrDefault(source.Id)?.Moved,
            Flow_m3_s = source.Flow.CubicMetresPerSecond,
            Loads = sources.Pollutants.Select(pollutant => KeyValuePair.Create(Attributes.ColumnName(pollutant.Id, "t/a"), (double?)source.Loads[pollutant.Id].TonnesPerYear)),
        }));
    }

    public void Present(PreparedStudy study, Results results)
    {
        var (grid, seconds) = (study.Grid!.Value.Grid, study.Tide!.Run.Schedule.CycleSeconds);
        Figure Yearly(double grams) => new(new Load(grams / seconds).TonnesPerYear, "t/a");
        results.Summarise("transport", new
        {
            ClosingDepth = new Figure(ClosingDepth, "m"),
            Pollutants = study.Inputs.Sources!.Pollutants.Zip(Tracers).ToDictionary(pair => pair.First.Id, pair =>
            {
                var (pollutant, (statistic, maximum, budget, cycles, uncertainty, _, _, _)) = pair;
                var (unit, mean) = (pollutant.OneUnit().MilligramsPerLitre, TideMaps.Mean(grid, cell => statistic[cell]));
                AddMap(pollutant, "modelled", Say.Text("layer.modelled", pollutant.Name), statistic, results);
                AddMap(pollutant, "modelled_max", Say.Text("layer.modelled_max", pollutant.Name), maximum, results);
                results.Headlines.Add(Say.Text("headline.transport", pollutant.Name, Figure.Rounded(Yearly(budget.Loaded).Value), Figure.Rounded(mean / unit), pollutant.Unit, cycles, budget.Error()));
                return new
                {
                    Load = Yearly(budget.Loaded),
                    NetExport = Yearly(budget.Exported - budget.Imported),
                    Decay = Yearly(budget.Decayed),
                    Mass = new Figure(budget.Start / 1e6, "t"),
                    MeanConcentration = new Figure(mean / unit, pollutant.Unit),
                    Cycles = cycles,
                    PeriodicUncertainty = new Figure(100 * uncertainty, "%"),
                    MassError = new Figure(budget.Error(), "1"),
                };
            }),
        });
    }

    private static void AddMap(Parameter pollutant, string name, Core.Wording.Text title, float[] values, Results results)
    {
        var unit = pollutant.OneUnit().MilligramsPerLitre;
        results.AddRaster(pollutant.Name, $"{pollutant.Id}_{name}", cell => values[cell] / unit, title, pollutant.Unit, RasterLook.Concentration, ["sources"]);
    }
}
