using GeoCapacity.Core.Quantities;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;

namespace GeoCapacity.Studies.Steps;

/// <summary>Each pollutant carried from its sources to its periodic state (the guide, §11.2 and §9.4 a).</summary>
/// <param name="ClosingDepth">See <see cref="FlowCycle.ClosingDepth"/>.</param>
internal sealed record TransportStep(TracerResult[] Tracers, double ClosingDepth)
{
    public static TransportCase Problem(PreparedStudy study, TideStep step)
    {
        var inputs = study.Inputs;
        Tracer[] tracers =
        [
            .. inputs.Sources!.Pollutants.Select(pollutant => new Tracer(
                inputs.SettingsOf(pollutant).Decay,
                new(inputs.SettingsOf(pollutant).OpenSea * pollutant.OneUnit().MilligramsPerLitre),
                [.. Emission.All(study, step, pollutant).SelectMany(emission => emission.Of(emission.Present))]
            )),
        ];
        return step.Carrying(inputs.Study.Transport, tracers);
    }

    public static TransportStep Run(PreparedStudy study, SeasonStep season, Workshop shop)
    {
        var (inputs, section, step) = (study.Inputs, study.Inputs.Study.Transport, season.Step);
        var pollutants = inputs.Sources!.Pollutants;
        inputs.Record.Use(section, nameof(section.Dispersion), nameof(section.ReturnFraction));
        foreach (var (pollutant, settings) in pollutants.Zip(pollutants.Select(inputs.SettingsOf)))
        {
            inputs.Record.Use(settings, nameof(settings.Decay), nameof(settings.OpenSea));
            if (!settings.IsGiven(nameof(settings.OpenSea)))
                inputs.Findings.Note(null, Say.Text("transport.no_open_sea", pollutant.Name, pollutant.Id));
        }

        var (problem, watch) = (
            Problem(study, step),
            new TransportWatch([.. step.Watch.Points.Select(point => point.Cell)], step.Run.Sections, step.Run.Frames)
            {
                Layer = step.Run.FrameLayer,
            }
        );
        var result = shop.Do(
            "transport",
            Say.Text("step.transport"),
            [season.Tide.Key, section.Dispersion, section.ReturnFraction, problem.Layers, problem.Tracers, watch],
            job =>
                season.WithFlows(flows => new TransportStep(
                    new PeriodicState(problem, flows, season.Tide.Value.Days) { Watch = watch }.Solve(
                        shop.Processors,
                        job.Report,
                        shop.Cancel
                    ),
                    flows.ClosingDepth
                ))
        ).Value;
        foreach (
            var (pollutant, tracer) in pollutants.Zip(result.Tracers).Where(pair => pair.Second.Uncertainty > PeriodicState.UsualTolerance)
        )
            inputs.Findings.Warn(null, Say.Text("transport.not_periodic", pollutant.Name, tracer.Cycles, 100 * tracer.Uncertainty));
        return result;
    }

    public static void PresentSources(PreparedStudy study, Results results)
    {
        if (study.Inputs.Sources is not { } sources)
            return;
        var spots = (study.Placement?.Sources ?? []).ToDictionary(source => source.Source.Id, source => source.Spot);
        results.AddLayer(
            "sources",
            Say.Text("layer.sources"),
            VectorLook.Sources,
            sources.All.Select(source => new
            {
                Geometry = spots.GetValueOrDefault(source.Id)?.Position ?? source.Position,
                source.Id,
                source.Name,
                source.Sector,
                source.District,
                MovedM = spots.GetValueOrDefault(source.Id)?.Moved,
                Flow_m3_s = source.Flow.CubicMetresPerSecond,
                Loads = sources.Pollutants.Select(pollutant =>
                    KeyValuePair.Create(Attributes.ColumnName(pollutant.Id, "t/a"), (double?)source.Loads[pollutant.Id].TonnesPerYear)
                ),
            })
        );
    }

    public void Present(PreparedStudy study, TideSchedule schedule, Results results)
    {
        var (grid, seconds) = (study.Grid!.Value.Grid, schedule.CycleSeconds);
        Figure Yearly(double grams) => new(new Load(grams / seconds).TonnesPerYear, "t/a");
        results.Summarise(
            "transport",
            new
            {
                ClosingDepth = new Figure(ClosingDepth, "m"),
                Pollutants = study
                    .Inputs.Sources!.Pollutants.Zip(Tracers)
                    .ToDictionary(
                        pair => pair.First.Id,
                        pair =>
                        {
                            var (pollutant, (_, maximum, budget, cycles, uncertainty, _, _, _)) = pair;
                            var statistic = pair.Second.Statistic;
                            var (unit, mean) = (pollutant.OneUnit().MilligramsPerLitre, TideMaps.Mean(grid, cell => statistic[cell]));
                            AddMap(pollutant, "modelled", Say.Text("layer.modelled", pollutant.Name), statistic, results);
                            AddMap(pollutant, "modelled_max", Say.Text("layer.modelled_max", pollutant.Name), maximum, results);
                            results.Headlines.Add(
                                Say.Text(
                                    "headline.transport",
                                    pollutant.Name,
                                    Figure.Rounded(Yearly(budget.Loaded).Value),
                                    Figure.Rounded(mean / unit),
                                    pollutant.Unit,
                                    cycles,
                                    budget.Error()
                                )
                            );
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
                        }
                    ),
            }
        );
    }

    private static void AddMap(Parameter pollutant, string name, Core.Wording.Text title, float[] values, Results results)
    {
        var unit = pollutant.OneUnit().MilligramsPerLitre;
        results.AddRaster(
            pollutant.Name,
            $"{pollutant.Id}_{name}",
            cell => values[cell] / unit,
            title,
            pollutant.Unit,
            RasterLook.Concentration,
            ["sources"]
        );
    }
}
