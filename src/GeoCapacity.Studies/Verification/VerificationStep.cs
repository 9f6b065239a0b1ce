using GeoCapacity.Core.Wording;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Verification;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.StudyFiles;

namespace GeoCapacity.Studies.Verification;

/// <summary>The comparison plots and the table of tolerances (the guide, A.4; the outfall guideline, C.4).</summary>
internal static class VerificationStep
{
    public static void Present(
        PreparedStudy study,
        DateTimeOffset start,
        List<Comparison> comparisons,
        List<ConcentrationPair> concentrations,
        Results results
    )
    {
        // With nothing fitted, every station verifies.
        var fitted = study.Inputs.Study.Calibration.Parameters.ToLookup(knob => knob is Knob.Dispersion or Knob.Decay);
        string RoleOf(Role role, bool transport) => Setting.Snake((fitted[transport].Any() ? role : Role.Verification).ToString());
        var judged = comparisons
            .SelectMany(comparison =>
                comparison
                    .Judge()
                    .Select(tolerance =>
                        (
                            Station: (string?)comparison.Observation.Name,
                            Of: Setting.Snake(comparison.Observation.Kind.ToString()),
                            Role: RoleOf(comparison.Observation.Role, false),
                            Tolerance: tolerance
                        )
                    )
            )
            .Concat(
                concentrations
                    .GroupBy(pair => (pair.Pollutant.Id, Role: RoleOf(pair.Role, true)))
                    .SelectMany(pairs =>
                        Tolerances
                            .Concentrations([.. pairs.Select(pair => pair.Observed)], [.. pairs.Select(pair => pair.Modelled)])
                            .Select(tolerance => (Station: (string?)null, Of: pairs.Key.Id, pairs.Key.Role, Tolerance: tolerance))
                    )
            )
            .ToList();
        if (judged.Count == 0)
        {
            study.Inputs.Findings.Note(null, Say.Text("verification.none"));
            return;
        }

        results.AddTable(
            "verification",
            Say.Text("layer.verification"),
            judged.Select(row => new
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
                Result = row.Tolerance.Passed switch
                {
                    true => "pass",
                    false => "fail",
                    null => "judgement",
                },
            })
        );
        var constants = comparisons
            .SelectMany(comparison => comparison.Constants.Select(fit => (comparison.Observation, Fit: fit)))
            .ToList();
        results.AddTable(
            "verification_constants",
            Say.Text("layer.verification_constants"),
            constants.Select(row => new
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
            })
        );
        results.AddTable(
            "verification_concentrations",
            Say.Text("layer.verification_concentrations"),
            concentrations.Select(pair => new
            {
                pair.Station,
                Of = pair.Pollutant.Id,
                Role = RoleOf(pair.Role, true),
                pair.Pollutant.Unit,
                pair.Observed,
                pair.Modelled,
            })
        );
        results.AddLayer(
            "gauges",
            Say.Text("layer.gauges"),
            VectorLook.Stations,
            comparisons
                .Where(comparison => comparison.Observation.Position is not null)
                .Select(comparison => new
                {
                    Geometry = comparison.Observation.Position,
                    comparison.Observation.Name,
                    Of = Setting.Snake(comparison.Observation.Kind.ToString()),
                    RmsError = comparison.Rms,
                }),
            visible: false
        );

        var groups = judged
            .GroupBy(row => (row.Of, row.Role))
            .Select(rows => new
            {
                rows.Key.Of,
                rows.Key.Role,
                Passed = rows.Count(row => row.Tolerance.Passed == true),
                Failed = rows.Count(row => row.Tolerance.Passed == false),
                RmsError = comparisons
                    .Where(comparison =>
                        (Setting.Snake(comparison.Observation.Kind.ToString()), RoleOf(comparison.Observation.Role, false)) == rows.Key
                    )
                    .ToList()
                    is [var any, ..] own
                    ? new Figure(Math.Sqrt(own.Average(comparison => comparison.Rms * comparison.Rms)), UnitOf(any.Observation.Kind))
                    : null,
            })
            .ToList();
        results.Summarise("verification", groups);
        foreach (var group in groups)
            results.Headlines.Add(
                Say.Text(
                    "headline.verification",
                    Parameter.Find(group.Of)?.Name ?? (group.RmsError is null ? Text.Verbatim(group.Of) : Say.Text($"observed.{group.Of}")),
                    Say.Text($"role.{group.Role}"),
                    group.Passed,
                    group.Passed + group.Failed,
                    group.RmsError is { } rms ? Say.Text("headline.rms", Figure.Rounded(rms.Value), rms.Unit) : ""
                )
            );
        foreach (var (number, comparison) in comparisons.Index())
            results.Charts.Add(($"verification_{number + 1:00}", ComparisonCharts.Plot(comparison, start)));
        foreach (var pairs in concentrations.GroupBy(pair => pair.Pollutant))
            results.Charts.Add(
                ($"verification_{pairs.Key.Id}", ComparisonCharts.Plot(pairs.Key, [.. pairs.OrderBy(pair => pair.Observed)]))
            );
    }

    public static string UnitOf(Observed kind) =>
        kind switch
        {
            Observed.Level => "m",
            Observed.Current => "m/s",
            _ => "m³/s",
        };
}
