using System.Globalization;
using System.Text.Json.Serialization;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Observations;
using GeoCapacity.Hydro.Calibration;

namespace GeoCapacity.Domains.Verification;

/// <summary>A study's key, as it was and as it is fitted.</summary>
internal sealed record FittedValue(string Key, double Before, double After);

/// <summary>
/// The RMS error over the stations of one kind and role. For a pollutant it is that of the logarithm of model over observation.
/// </summary>
internal sealed record FitQuality(
    string Of,
    Role Role,
    int Stations,
    [property: UnitIn] double Before,
    [property: UnitIn] double After,
    string Unit
);

/// <summary>A key that calibration may fit.</summary>
/// <param name="Kind">Null if nothing that was observed could fit it.</param>
/// <param name="Path">Its tables and key in the study, with positions in lists from 0.</param>
/// <param name="Nudge">Null for a value that is fitted by its logarithm.</param>
/// <param name="IfZero">Where such a value starts from, if the study has zero.</param>
internal sealed record Coefficient(
    Adjustable? Kind, object[] Path, double Value, double Least, double Most, double? Nudge, double IfZero = 0
)
{
    /// <summary>As it is reported.</summary>
    public string Key { get; init; } = string.Concat(Path.Select(step => step is int position ? $"[{position + 1}]" : $".{step}"))[1..];

    public Unknown Unknown =>
        Nudge is { } nudge
            ? new(Value, nudge, Least, Most)
            : new(Math.Log(Math.Max(Value > 0 ? Value : IfZero, Least)), 0.12, Math.Log(Least), Math.Log(Most));

    public double Unscaled(double value) => Nudge is null ? Math.Exp(value) : value;
}

/// <summary>The search that fits coefficients to a model's misfits, and the record of what all such searches found.</summary>
/// <param name="context">Its cache must be this calibration's own, since a trial is kept there under its values alone.</param>
internal sealed class Fitting(StudyInputs inputs, RunContext context)
{
    public List<FittedValue> Values { get; } = [];

    public List<FitQuality> Fit { get; } = [];

    /// <summary>What is to be written into the study, each by its <see cref="Coefficient.Path"/>.</summary>
    public List<(object[] Path, double Value)> Changes { get; } = [];

    /// <summary>To the digits that a study file would hold, so that the fit that is reported is the one that it will get.</summary>
    public static double Rounded(double value) =>
        double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public bool IsAsked(Adjustable? kind) => kind is not null && inputs.Study.Calibration.Parameters.Contains(kind.Value);

    /// <summary>Fits the coefficients that are asked for, and records their values.</summary>
    /// <param name="model">Runs a trial.</param>
    /// <param name="misfits">Gives none for a trial that could not be run.</param>
    /// <param name="rough">Runs a trial cheaply, to show the search which way to go. No result comes from it.</param>
    /// <returns>The values of all, and the trials at the study's values and at these.</returns>
    public (double[] Values, T Before, T After) Adjust<T>(
        Coefficient[] coefficients,
        Text work,
        Func<double[], StepJob, T> model,
        Func<T, List<Misfit>> misfits,
        Func<double[], StepJob, T>? rough = null
    )
    {
        var free = Array.FindAll(coefficients, one => IsAsked(one.Kind));
        double[] given = [.. coefficients.Select(one => one.Value)];
        double[] All(double[] scaled) =>
            [.. coefficients.Select(one => Array.IndexOf(free, one) is >= 0 and var k ? Rounded(one.Unscaled(scaled[k])) : one.Value)];
        var (runs, round) = (new List<(double[] Values, T Trial)>(), 0);
        T[] AtEach(double[][] sets)
        {
            var fresh = sets.Where(set => !runs.Exists(run => run.Values.SequenceEqual(set)))
                .DistinctBy(set => string.Join(' ', set))
                .ToArray();
            // Most fits take some six runs, and one for each unknown whose slope they must find.
            var expected = Math.Max((rough is null ? free.Length : 0) + 6, runs.Count + fresh.Length + 1);
            runs.AddRange(fresh.Zip(Run($"{work.Key}{round++}", work, fresh, model, done => (runs.Count + done) / expected)));
            return Array.ConvertAll(sets, set => runs.Find(run => run.Values.SequenceEqual(set)).Trial);
        }

        T At(double[] values) => AtEach([values])[0];
        context.Options.Progress(new(work, 0));
        if (!misfits(At(given)).Exists(misfit => misfit.Role == Role.Calibration))
            throw new InputException(inputs.Study.Calibration.Place, Say.Text("calibration.no_stations"));
        double[][] Residuals(double[][] sets) =>
            Array.ConvertAll(AtEach(Array.ConvertAll(sets, All)), trial => Misfit.Residuals(misfits(trial)));
        double[][] Roughly(double[][] sets) =>
            Array.ConvertAll(
                Run($"{work.Key}_rough", work, Array.ConvertAll(sets, All), rough, _ => 1.0 / 6),
                trial => Misfit.Residuals(misfits(trial))
            );
        Unknown[] unknowns = [.. free.Select(one => one.Unknown)];
        var fitted = free.Length == 0 ? given : All(LeastSquares.Fit(unknowns, Residuals, rough is null ? null : Roughly));
        if (misfits(At(fitted)).Count == 0)
            fitted = given;
        context.Options.Progress(new(work, 1));

        foreach (var (one, value) in coefficients.Zip(fitted).Where(pair => free.Contains(pair.First)))
        {
            Values.Add(new(one.Key, one.Value, value));
            Changes.Add((one.Path, value));
            if (value == Rounded(one.Most) || (value == Rounded(one.Least) && one.Least != 0))
                inputs.Findings.Warn(null, Say.Text("calibration.at_bound", one.Key, value));
        }

        return (fitted, At(given), At(fitted));
    }

    /// <summary>Records the errors before and after, at the stations that were fitted and at those that were not.</summary>
    public void Compare(List<Misfit> before, List<Misfit> after)
    {
        static double Rms(IEnumerable<Misfit> stations) =>
            Math.Sqrt(stations.Average(station => station.Errors.Sum(error => error * error)));
        var earlier = before.ToLookup(misfit => (misfit.Of, misfit.Role));
        foreach (var own in after.GroupBy(misfit => (misfit.Of, misfit.Role)).OrderBy(own => own.Key.Role))
            Fit.Add(new(own.Key.Of, own.Key.Role, own.Count(), Rms(earlier[own.Key]), Rms(own), own.First().Unit));
        if (!after.Exists(misfit => misfit.Role == Role.Verification))
        {
            var kinds = Text.List(after.Select(misfit => misfit.Of).Distinct());
            inputs.Findings.Warn(inputs.Study.Calibration.Place, Say.Text("calibration.none_held", kinds));
        }
    }

    /// <param name="batch">A name that no other batch of this calibration has.</param>
    /// <param name="share">Of the whole search, when so many of these trials are done.</param>
    private T[] Run<T>(string batch, Text work, double[][] sets, Func<double[], StepJob, T> model, Func<double, double> share) =>
        context.Each(batch, sets, (values, k, own) =>
        {
            void Report(double done) => own.Options.Progress(new(work, share(k + done)));
            StepJob Begin(Findings findings, string attachment) => new(findings, attachment, Report, own.Options.Threads, own.Cancel);
            return own.Cache.Get($"trial{k}", new Trial<T>(batch, values, model), Begin).Value;
        });

    private sealed record Trial<T>(string Of, double[] Values, [property: JsonIgnore] Func<double[], StepJob, T> Model) : StepInput<T>
    {
        public override T Compute(StepJob job) => Model(Values, job);
    }
}
