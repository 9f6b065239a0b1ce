using GeoCapacity.Core.Wording;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Verification;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.StudyFiles;

namespace GeoCapacity.Studies.Verification;

/// <summary>A monitoring station's mean beside the model's statistic there, in the pollutant's unit.</summary>
internal sealed record ConcentrationPair(Parameter Pollutant, string Station, Role Role, double Observed, double Modelled)
{
    /// <summary>Only a pollutant whose open-sea value is given is modelled whole, and so can be compared.</summary>
    public static List<ConcentrationPair> All(PreparedStudy study, TracerResult[] tracers) =>
    [
        .. from pollutant in study.Inputs.Sources!.Pollutants.Index()
           where study.Inputs.SettingsOf(pollutant.Item).IsGiven(nameof(PollutantSection.OpenSea))
           from station in study.Monitoring?.Stations ?? []
           where station.Statistics.ContainsKey(pollutant.Item.Id) && study.Placement!.Stations.ContainsKey(station.Name)
           let modelled = tracers[pollutant.Index].Statistic[study.Placement!.Stations[station.Name].Cell] / pollutant.Item.OneUnit().MilligramsPerLitre
           where !double.IsNaN(modelled)
           let role = study.Inputs.Study.Calibration.VerificationStations.Contains(station.Name) ? Role.Verification : Role.Calibration
           select new ConcentrationPair(pollutant.Item, station.Name, role, station.Statistics[pollutant.Item.Id].Mean, modelled),
    ];
}

/// <summary>The comparison plots and the table of tolerances (the guide, A.4; the outfall guideline, C.4).</summary>
internal static class VerificationStep
{
    public static void Present(PreparedStudy study, DateTimeOffset start, List<Comparison> comparisons, List<ConcentrationPair> concentrations, Results results)
    {
        // With nothing fitted, every station verifies.
        var fitted = study.Inputs.Study.Calibration.Parameters.ToLookup(knob => knob is Knob.Dispersion or Knob.Decay);
        string RoleOf(Role role, bool transport) => Setting.Snake((fitted[transport].Any() ? role : Role.Verification).ToString());
        var judged = comparisons.SelectMany(comparison => comparison.Judge().Select(tolerance => (
                Station: (string?)comparison.Observation.Name, Of: Setting.Snake(comparison.Observation.Kind.ToString()), Role: RoleOf(comparison.Observation.Role, false), Tolerance: tolerance)))
            .Concat(concentrations.GroupBy(pair => (pair.Pollutant.Id, Role: RoleOf(pair.Role, true))).SelectMany(pairs =>
                Tolerances.Concentrations([.. pairs.Select(pair => pair.Observed)], [.. pairs.Select(pair => pair.Modelled)])
                    .Select(tolerance => (Station: (string?)null, Of: pairs.Key.Id, pairs.Key.Role, Tolerance: tolerance)))).ToList();
        if (judged.Count == 0)
        {
            study.Inputs.Findings.Note(null, Say.Text("verification.none"));
            return;
        }

        results.AddTable("verification", Say.Text("layer.verification"), judged.Select(row => new
        {
            row.Station,
            row.Of,
            row.Role,
            row.Tolerance.Clause,
            row.Tolerance.Quantity,
            row.Tolerance.Unit,
            Tolerance = row.Tolerance.Limit,
            Count = row.Tolerance.Errors.Length,
            row.Tolerance.Mean,
            row.Tolerance.Worst,
            row.Tolerance.WithinPercent,
            Result = row.Tolerance.Passed switch { true => "pass", false => "fail", null => "judgement" },
        }));
        var constants = comparisons.SelectMany(comparison => comparison.Constants.Select(fit => (comparison.Observation, Fit: fit))).ToList();
        results.AddTable("verification_constants", Say.Text("layer.verification_constants"), constants.Select(row => new
        {
            Station = row.Observation.Name,
            Of = Setting.Snake(row.Observation.Kind.ToString()),
            Role = RoleOf(row.Observation.Role, false),
            Constituent = row.Fit.Constituent.Name,
            row.Fit.InferredFrom,
            ObservedAmplitude = row.Fit.Observed.Amplitude,
            ModelledAmplitude = row.Fit.Modelled.Amplitude,
            ObservedPhaseDeg = row.Fit.Observed.GreenwichLag,
            ModelledPhaseDeg = row.Fit.Modelled.GreenwichLag,
            AmplitudeErrorPercent = row.Fit.AmplitudePercent,
            TimeErrorMin = row.Fit.Minutes,
            Close = row.Fit.IsClose,
        }));
        results.AddTable("verification_concentrations", Say.Text("layer.verification_concentrations"), concentrations.Select(pair =>
            new { pair.Station, Of = pair.Pollutant.Id, Role = RoleOf(pair.Role, true), pair.Pollutant.Unit, pair.Observed, pair.Modelled }));
        results.AddLayer("gauges", Say.Text("layer.gauges"), VectorLook.Stations, comparisons.Where(comparison => comparison.Observation.Position is not null).Select(comparison =>
            new { Geometry = comparison.Observation.Position, comparison.Observation.Name, Of = Setting.Snake(comparison.Observation.Kind.ToString()), RmsError = comparison.Rms }), visible: false);

        var groups = judged.GroupBy(row => (row.Of, row.Role)).Select(rows => new
        {
            rows.Key.Of,
            rows.Key.Role,
            Passed = rows.Count(row => row.Tolerance.Passed == true),
            Failed = rows.Count(row => row.Tolerance.Passed == false),
            RmsError = comparisons.Where(comparison => (Setting.Snake(comparison.Observation.Kind.ToString()), RoleOf(comparison.Observation.Role, false)) == rows.Key).ToList() is [var any, ..] own
                ? new Figure(Math.Sqrt(own.Average(comparison => comparison.Rms * comparison.Rms)), UnitOf(any.Observation.Kind)) : null,
        }).ToList();
        results.Summarise("verification", groups);
        foreach (var group in groups)
            results.Headlines.Add(Say.Text(
                "headline.verification", Parameter.Find(group.Of)?.Name ?? (group.RmsError is null ? Text.Verbatim(group.Of) : Say.Text($"observed.{group.Of}")), Say.Text($"role.{group.Role}"),
                group.Passed, group.Passed + group.Failed, group.RmsError is { } rms ? Say.Text("headline.rms", Figure.Rounded(rms.Value), rms.Unit) : ""));
        foreach (var (number, comparison) in comparisons.Index()) results.Charts.Add(($"verification_{number + 1:00}", Plot(comparison, start)));
        foreach (var pairs in concentrations.GroupBy(pair => pair.Pollutant)) results.Charts.Add(($"verification_{pairs.Key.Id}", Plot(pairs.Key, [.. pairs.OrderBy(pair => pair.Observed)])));
    }

    public static string UnitOf(Observed kind) => kind switch { Observed.Level => "m", Observed.Current => "m/s", _ => "m³/s" };

    private static Chart Plot(Comparison comparison, DateTimeOffset start)
    {
        var (observation, days) = (comparison.Observation, Array.ConvertAll(comparison.Hours, hour => hour / 24));
        var predicted = comparison.Constants.Length > 0;
        ChartPanel Panel(Text label, Func<System.Numerics.Complex[], double[]> values, bool dots) => new(label,
        [
            new(predicted ? Say.Text("chart.predicted") : Say.Text("chart.observed"), days, values(comparison.Observed), dots || !predicted),
            new(Say.Text("chart.modelled"), days, values(comparison.Modelled), dots),
        ]);
        List<ChartPanel> panels = [Panel(Say.Text("name_with_unit", Say.Text($"chart.{observation.Kind}"), UnitOf(observation.Kind)), comparison.Along, false)];
        if (observation.Kind == Observed.Current)
            panels.Add(Panel(Say.Text("chart.direction"), currents => [.. currents.Select(current => Hydro.Harmonics.Angles.Bearing(current.Real, current.Imaginary))], true));
        return new(Say.Text("chart.station", observation.Name, Figure.Rounded(comparison.Rms), UnitOf(observation.Kind)), Say.Text("chart.days", start.ToUniversalTime()), panels);
    }

    private static Chart Plot(Parameter pollutant, ConcentrationPair[] pairs)
    {
        double[] rank = [.. pairs.Select((_, k) => k + 1.0)];
        ChartLine Line(Text name, Func<ConcentrationPair, double> value, bool dots) => new(name, rank, [.. pairs.Select(value)], dots);
        return new(Say.Text("chart.concentrations", pollutant.Name), Say.Text("chart.by_station"), [new(
            Say.Text("name_with_unit", pollutant.Name, pollutant.Unit),
            [
                Line(Say.Text("chart.observed"), pair => pair.Observed, true), Line(Say.Text("chart.modelled"), pair => pair.Modelled, true),
                Line(Text.Verbatim("+40 %"), pair => 1.4 * pair.Observed, false), Line(Text.Verbatim("−40 %"), pair => 0.6 * pair.Observed, false),
            ])]);
    }
}
