using System.Globalization;
using System.Text.Json.Serialization;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Observations;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Transport;
using GeoCapacity.Hydro.Calibration;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Verification;

/// <summary>A study's key, as it was and as it is fitted.</summary>
internal sealed record FittedValue(string Key, double Before, double After);

/// <summary>
/// The RMS error over the stations of one kind and role. For a pollutant it is that of the logarithm of model over observation.
/// </summary>
internal sealed record FitQuality(string Of, Role Role, int Stations, double Before, double After, string Unit);

/// <summary>
/// Fits the keys that [calibration] names to the calibration stations: first the tide's to levels, currents and flows, and then
/// transport's to the monitoring. Verification stations play no part, and are only reported.
/// </summary>
/// <param name="context">Its cache must be this calibration's own, since a trial is kept there under its values alone.</param>
internal sealed class Calibrator(StudyInputs inputs, RunContext context)
{
    private readonly Adjustable[] asked = inputs.Study.Calibration.Parameters;
    private readonly Place? place = inputs.Study.Calibration.PlaceOf(nameof(CalibrationSection.Parameters));

    public List<FittedValue> Values { get; } = [];

    public List<FitQuality> Fit { get; } = [];

    public void Run(TidePlans? tides, Discharges? discharges, Survey? survey)
    {
        if (asked.Length == 0 || tides is null)
            throw new InputException(place, Say.Text("calibration.nothing"));
        var plan = tides.Setup.Plan(tides.Setup.Forcing.Usual, tides.Seasons[0].Drivers.Coefficients);
        var transport = asked.Any(key => key is Adjustable.Dispersion or Adjustable.Decay);
        if (transport && discharges is null)
            throw new InputException(place, Say.Text("calibration.no_monitoring"));
        if (asked.Any(key => key is not (Adjustable.Dispersion or Adjustable.Decay)))
            plan = FitTide(tides.Setup, plan);
        if (transport)
            FitTransport(plan, discharges!, survey);
    }

    private static Misfit MisfitOf(Comparison comparison)
    {
        var observation = comparison.Observation;
        var weight = 1 / Math.Sqrt(comparison.Hours.Length);
        // 1 m/s of current counts as 1 m of level, as in a wave in 10 m of water. A flow counts by its share of its greatest value.
        var scale = observation.Kind == Observed.Flow ? 1 / comparison.Observed.Max(flow => flow.Magnitude) : 1;
        var errors = comparison.Modelled.Zip(comparison.Observed, (model, seen) => weight * (model - seen));
        double[] parts = [.. errors.SelectMany(error => new[] { error.Real, error.Imaginary })];
        return new(Setting.Snake(observation.Kind), observation.Unit, observation.Role, scale, parts);
    }

    private TidePlan FitTide(TideSetup setup, TidePlan start)
    {
        var stations = start.Watch.Stations.Select(station => station.Observation);
        if (!stations.Any(station => station.Role == Role.Calibration && station.IsUsable(start.Run, start.Start, inputs.Findings)))
            throw new InputException(place, Say.Text("calibration.no_stations"));
        var was = start.Drivers.Coefficients;
        if (asked.Contains(Adjustable.Roughness) && was.Roughness.Length == 0)
            throw new InputException(place, Say.Text("calibration.no_roughness"));
        Coefficient[] coefficients =
        [
            new(Adjustable.Manning, "tide.manning", was.Manning, 0.008, 0.08, null),
            new(Adjustable.ManningExponent, "tide.manning_exponent", was.ManningExponent, -0.5, 1, 0.04),
            new(Adjustable.Gain, "tide.gain", was.Gain, 0.5, 2, 0.03),
            new(Adjustable.TimeShift, "tide.time_shift", was.TimeShift, -180, 180, 6),
            .. was.Roughness.Select((n, zone) =>
                new Coefficient(Adjustable.Roughness, $"roughness[{zone + 1}].manning", n, 0.008, 0.2, null)
            ),
        ];
        // The cycle is kept, so that the residuals are always of the same times.
        TidePlan With(double[] values) =>
            setup.Plan(start.Season, new(values[0], values[1], values[2], values[3], values[4..]), start.Run.Schedule);
        var fitted = Adjust(coefficients, Say.Text("step.calibrating_tide"), (values, job) =>
        {
            var plan = With(values);
            var tried = Text.List(
                from pair in coefficients.Zip(values)
                where asked.Contains(pair.First.Kind!.Value)
                select $"{pair.First.Key} = {Setting.Toml(pair.Second)}"
            );
            try
            {
                var result = plan.Run.Execute(Stream.Null, new(job.Threads), job.Report, job.Cancel);
                if (result.UnstableCell is { } cell && plan.Bay.Grid.Centre(cell) is var near)
                    job.Findings.Warn(place, Say.Text("calibration.restarted", tried, near.X, near.Y), (near.X, near.Y));
                return Comparison.All(plan, result, job.Findings).ConvertAll(MisfitOf);
            }
            // The study's own values must run, or there is nothing to improve on.
            catch (InputException refusal)
                when (refusal.Findings is [{ Text.Key: "tide.unstable", At: var (x, y) }]
                    && !values.SequenceEqual(coefficients.Select(one => one.Value)))
            {
                job.Findings.Warn(place, Say.Text("calibration.unstable", tried, x, y), (x, y));
                return [];
            }
        });
        return With(fitted);
    }

    private void FitTransport(TidePlan plan, Discharges discharges, Survey? survey)
    {
        var pollutants = discharges.Sources.Pollutants;
        bool IsCompared(Parameter pollutant) =>
            inputs.SettingsOf(pollutant).IsGiven(nameof(PollutantSection.OpenSea))
            && survey?.Parameters.Any(measured => measured.Id == pollutant.Id) == true;
        if (!pollutants.Any(IsCompared))
            throw new InputException(place, Say.Text("calibration.no_monitoring"));
        var tracers = discharges.Tracers(plan);
        var season = plan.Execute(0, context);
        Coefficient Decay(Parameter pollutant, Tracer tracer) =>
            new(
                IsCompared(pollutant) ? Adjustable.Decay : null, $"pollutants.{pollutant.Id}.decay", tracer.DecayPerDay, 1e-4, 5, null, 0.01
            );
        Coefficient[] coefficients =
        [
            new(Adjustable.Dispersion, "transport.dispersion", plan.Mixing.Dispersion, 0.5, 500, null),
            .. pollutants.Zip(tracers, Decay),
        ];
        Adjust(coefficients, Say.Text("step.calibrating_transport"), (values, job) =>
        {
            Tracer[] tried = [.. tracers.Select((tracer, k) => tracer with { DecayPerDay = values[k + 1] })];
            var fields = new PeriodicInput(season, plan.Mixing with { Dispersion = values[0] }, tried).Compute(job).Tracers;
            var carried = pollutants.Zip(fields, (pollutant, field) => new CarriedPollutant(pollutant, field, season));
            return ConcentrationPair
                .All(carried, survey, discharges.Placement, inputs)
                .FindAll(pair => pair.Observed > 0)
                .ConvertAll(pair => new Misfit(pair.Pollutant.Id, "ln", pair.Role, 1, [Math.Log(pair.Modelled / pair.Observed + 1e-3)]));
        });
    }

    /// <summary>Fits the coefficients that are asked for, records the outcome, and returns the values of all.</summary>
    /// <param name="model">Gives no misfits at values with which it cannot run.</param>
    private double[] Adjust(Coefficient[] coefficients, Text work, Func<double[], StepJob, List<Misfit>> model)
    {
        var free = Array.FindAll(coefficients, one => one.Kind is { } kind && asked.Contains(kind));
        double[] All(double[] scaled) =>
            [.. coefficients.Select(one => Array.IndexOf(free, one) is >= 0 and var k ? Rounded(one.Unscaled(scaled[k])) : one.Value)];
        var runs = new List<(double[] Values, List<Misfit> Misfits)>();
        List<Misfit> At(double[] values)
        {
            if (!runs.Exists(run => run.Values.SequenceEqual(values)))
            {
                // Most fits take some six runs more than they have unknowns.
                var expected = Math.Max(free.Length + 6, runs.Count + 2);
                void Report(double share) => context.Options.Progress(new(work, (runs.Count + share) / expected));
                StepJob Begin(Findings findings, string attachment) =>
                    new(findings, attachment, Report, context.Options.Threads, context.Cancel);
                runs.Add((values, context.Cache.Get("trial", new Trial(work.Key, values, model), Begin).Value));
            }

            return runs.Find(run => run.Values.SequenceEqual(values)).Misfits;
        }

        context.Options.Progress(new(work, 0));
        var before = At([.. coefficients.Select(one => one.Value)]);
        if (!before.Exists(misfit => misfit.Role == Role.Calibration))
            throw new InputException(inputs.Study.Calibration.Place, Say.Text("calibration.no_stations"));
        double[] Residuals(double[] scaled) =>
            [
                .. At(All(scaled))
                    .Where(misfit => misfit.Role == Role.Calibration)
                    .SelectMany(misfit => misfit.Errors.Select(error => error * misfit.Weight)),
            ];
        var round = 0;
        var fitted = All(
            LeastSquares.Fit([.. free.Select(one => one.Unknown)], sets =>
                context.Each($"{work.Key}{round++}", sets, (scaled, _) => Residuals(scaled))
            )
        );
        if (At(fitted).Count == 0)
            fitted = [.. coefficients.Select(one => one.Value)];
        context.Options.Progress(new(work, 1));
        foreach (var (one, value) in coefficients.Zip(fitted).Where(pair => free.Contains(pair.First)))
        {
            Values.Add(new(one.Key, one.Value, value));
            if (value == Rounded(one.Least) || value == Rounded(one.Most))
                inputs.Findings.Warn(null, Say.Text("calibration.at_bound", one.Key, value));
        }

        static double Rms(IEnumerable<Misfit> stations) =>
            Math.Sqrt(stations.Average(station => station.Errors.Sum(error => error * error)));
        Fit.AddRange(
            before
                .Zip(At(fitted))
                .GroupBy(pair => (pair.First.Of, pair.First.Role, pair.First.Unit))
                .OrderBy(pairs => pairs.Key.Role)
                .Select(pairs => new FitQuality(
                    pairs.Key.Of,
                    pairs.Key.Role,
                    pairs.Count(),
                    Rms(pairs.Select(pair => pair.First)),
                    Rms(pairs.Select(pair => pair.Second)),
                    pairs.Key.Unit
                ))
        );
        return fitted;
    }

    /// <summary>To the digits that a study file would hold, so that the fit that is reported is the one that it will get.</summary>
    private static double Rounded(double value) =>
        double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private sealed record Misfit(string Of, string Unit, Role Role, double Weight, double[] Errors);

    private sealed record Trial(string Of, double[] Values, [property: JsonIgnore] Func<double[], StepJob, List<Misfit>> Model)
        : StepInput<List<Misfit>>
    {
        public override List<Misfit> Compute(StepJob job) => Model(Values, job);
    }

    /// <param name="Nudge">Null for a value that is fitted by its logarithm.</param>
    /// <param name="IfZero">Where such a value starts from, if the study has zero.</param>
    private sealed record Coefficient(
        Adjustable? Kind,
        string Key,
        double Value,
        double Least,
        double Most,
        double? Nudge,
        double IfZero = 0
    )
    {
        public Unknown Unknown =>
            Nudge is { } nudge
                ? new(Value, nudge, Least, Most)
                : new(Math.Log(Math.Max(Value > 0 ? Value : IfZero, Least)), 0.12, Math.Log(Least), Math.Log(Most));

        public double Unscaled(double value) => Nudge is null ? Math.Exp(value) : value;
    }
}
