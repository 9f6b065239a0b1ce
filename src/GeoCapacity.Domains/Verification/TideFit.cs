using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Observations;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Hydro.Tides;

namespace GeoCapacity.Domains.Verification;

/// <summary>Fits friction and the boundary to levels, currents and flows, on the tide as [tide] gives it.</summary>
internal static class TideFit
{
    /// <summary>A constituent is corrected by itself if it is at least this share of the largest.</summary>
    private const double Major = 0.3;

    /// <summary>A grid with fewer cells is quick as it is, and would lose its shape in coarser ones.</summary>
    private const int WorthCoarsening = 3000;

    public static TideCoefficients Run(TidePlans tides, Fitting fitting, Place? place, RunContext context)
    {
        var (setup, was) = (tides.Setup, tides.Seasons[0].Drivers.Coefficients);
        var start = setup.Plan(setup.Forcing.Usual, was);
        var stations = start.Watch.Stations.Select(station => station.Observation);
        if (!stations.Any(one => one.Role == Role.Calibration && one.IsUsable(start.Run, start.Start, setup.Inputs.Findings)))
            throw new InputException(place, Say.Text("calibration.no_stations"));
        if (fitting.IsAsked(Adjustable.Roughness) && was.Roughness.Length == 0)
            throw new InputException(place, Say.Text("calibration.no_roughness"));
        var waves = fitting.IsAsked(Adjustable.Gains) || fitting.IsAsked(Adjustable.TimeShifts) ? Corrected(start, place) : [];
        var kept = was.Corrections.Except(waves).ToList();
        Coefficient[] coefficients =
        [
            new(Adjustable.Manning, ["tide", "manning"], was.Manning, 0.008, 0.08, null),
            new(Adjustable.ManningExponent, ["tide", "manning_exponent"], was.ManningExponent, -0.5, 1, 0.04),
            new(Adjustable.Gain, ["tide", "gain"], was.Gain, 0.5, 2, 0.03),
            new(Adjustable.TimeShift, ["tide", "time_shift"], was.TimeShift, -180, 180, 6),
            .. waves.Select(one => new Coefficient(Adjustable.Gains, ["tide", "gains", one.Name], one.Gain, 0.5, 2, 0.03)),
            .. waves.Select(one => new Coefficient(Adjustable.TimeShifts, ["tide", "time_shifts", one.Name], one.TimeShift, -180, 180, 6)),
            .. was.Roughness.Select((n, k) => new Coefficient(Adjustable.Roughness, ["roughness", k, "manning"], n, 0.008, 0.2, null)),
        ];
        TideCoefficients With(double[] values) =>
            new(values[0], values[1], values[2], values[3], values[(4 + 2 * waves.Length)..])
            {
                Corrections =
                [
                    .. kept, .. waves.Select((one, k) => one with { Gain = values[4 + k], TimeShift = values[4 + waves.Length + k] }),
                ],
            };

        // The cycle is kept, so that the residuals are always of the same times.
        TidePlan Plan(TideSetup on, double[] values) => on.Plan(start.Season, With(values), start.Run.Schedule);
        List<Misfit> Trial(double[] values, StepJob job)
        {
            var plan = Plan(setup, values);
            var tried = Text.List(
                from pair in coefficients.Zip(values)
                where fitting.IsAsked(pair.First.Kind)
                select $"{pair.First.Key} = {Setting.Toml(pair.Second)}"
            );
            try
            {
                var result = plan.Run.Execute(Stream.Null, new(job.Threads), job.Report, job.Cancel);
                if (result.UnstableCell is { } cell && plan.Bay.Grid.Centre(cell) is var near)
                    job.Findings.Warn(place, Say.Text("calibration.restarted", tried, near.X, near.Y), (near.X, near.Y));
                return Misfits(plan, result, job.Findings);
            }
            // The study's own values must run, or there is nothing to improve on.
            catch (InputException refusal)
                when (refusal.Findings is [{ Text.Key: "tide.unstable", At: var (x, y) }]
                    && !values.SequenceEqual(coefficients.Select(one => one.Value)))
            {
                job.Findings.Warn(place, Say.Text("calibration.unstable", tried, x, y), (x, y));
                return [];
            }
        }

        // An area of roughness may be a channel that coarser cells do not show.
        var coarser = setup.Bay.Grid.Cells.Length < WorthCoarsening || fitting.IsAsked(Adjustable.Roughness)
            ? null
            : new Findings().Attempt(() => setup.Coarser(context));
        List<Misfit> Rough(double[] values, StepJob job) =>
            new Findings().Attempt(() =>
            {
                var plan = Plan(coarser, values);
                return Misfits(plan, plan.Run.Execute(Stream.Null, new(job.Threads), job.Report, job.Cancel), []);
            }) ?? [];

        var (fitted, before, after) = fitting.Adjust(
            coefficients, Say.Text("step.calibrating_tide"), Trial, misfits => misfits, coarser is null ? null : Rough
        );
        fitting.Compare(before, after);
        return With(fitted);
    }

    private static List<Misfit> Misfits(TidePlan plan, TideResult result, Findings findings) =>
        Comparison.All(plan, result, findings)
            .ConvertAll(one => Misfit.At(one, ControlledStations.Holds(plan.Bay.Waters, one.Observation.Position, null)));

    /// <summary>The major constituents, as the study corrects them now.</summary>
    private static ConstituentCorrection[] Corrected(TidePlan plan, Place? place)
    {
        var given = plan.Season.Tide.Candidates.Where(candidate => candidate.Reference is not null).ToList();
        if (plan.Season.Tide.Constituents.Count == 0)
            throw new InputException(place, Say.Text("calibration.no_constituents"));
        var largest = given.Max(candidate => candidate.Reference!.Value.Magnitude);
        return
        [
            .. from candidate in given
            where candidate.Reference!.Value.Magnitude >= Major * largest
            let name = candidate.Wave.Name
            select Array.Find(plan.Drivers.Coefficients.Corrections, one => one.Name == name) ?? new ConstituentCorrection(name, 1, 0),
        ];
    }
}
