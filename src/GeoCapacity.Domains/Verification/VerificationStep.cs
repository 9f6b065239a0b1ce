using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Observations;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Transport;
using GeoCapacity.Domains.Water;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Verification;

namespace GeoCapacity.Domains.Verification;

/// <summary>How the model stands with one tolerance: at a station, or for a pollutant over all the stations.</summary>
internal sealed record ToleranceCheck(Observation? Observation, Parameter? Pollutant, Role Role, Tolerance Tolerance)
{
    /// <summary>The pollutant, or else the kind of observation.</summary>
    public object Subject => Pollutant ?? (object)Observation!.Kind;
}

/// <summary>The checks of one subject and role.</summary>
/// <param name="RmsError">Null for a pollutant.</param>
internal sealed record VerifiedGroup(object Subject, Role Role, int Passed, int Failed, Figure? RmsError);

/// <param name="Start">Of the run, from which the comparisons' hours count.</param>
internal sealed record VerificationResult(DateTimeOffset Start, List<Comparison> Comparisons, List<ConcentrationPair> Concentrations)
{
    public List<ToleranceCheck> Checks { get; } =
    [
        .. from comparison in Comparisons
        from tolerance in comparison.Judge()
        select new ToleranceCheck(comparison.Observation, null, comparison.Observation.Role, tolerance),
        .. from pairs in Concentrations.GroupBy(pair => (pair.Pollutant, pair.Role))
        from tolerance in Tolerances.Concentrations([.. pairs.Select(pair => pair.Observed)], [.. pairs.Select(pair => pair.Modelled)])
        select new ToleranceCheck(null, pairs.Key.Pollutant, pairs.Key.Role, tolerance),
    ];

    public IEnumerable<VerifiedGroup> Groups =>
        from checks in Checks.GroupBy(check => (check.Subject, check.Role))
        let own = Comparisons.FindAll(one => checks.Key.Role == one.Observation.Role && checks.Key.Subject.Equals(one.Observation.Kind))
        select new VerifiedGroup(
            checks.Key.Subject,
            checks.Key.Role,
            checks.Count(check => check.Tolerance.Passed == true),
            checks.Count(check => check.Tolerance.Passed == false),
            own.Count == 0 ? null : new(Math.Sqrt(own.Average(one => one.Rms * one.Rms)), own[0].Observation.Unit)
        );
}

/// <summary>The model against the observations and the tolerances (the guide, A.4; the outfall guideline, C.4).</summary>
internal static class VerificationStep
{
    /// <summary>Null if there is nothing to compare it with.</summary>
    public static VerificationResult? Run(
        SeasonTides tides, TransportResult? transport, Survey? survey, Placement placement, StudyInputs inputs
    )
    {
        var season = tides.Slowest;
        // With nothing fitted, every station verifies.
        var fitted = inputs.Study.Calibration.Parameters.ToLookup(key => key is Adjustable.Dispersion or Adjustable.Decay);
        var comparisons = Comparison.All(season.Plan, season.Tide, inputs.Findings);
        if (!fitted[false].Any())
            comparisons = comparisons.ConvertAll(one => one with { Observation = one.Observation with { Role = Role.Verification } });
        var pairs = ConcentrationPair.All(transport?.All ?? [], survey, placement, inputs);
        if (!fitted[true].Any())
            pairs = pairs.ConvertAll(pair => pair with { Role = Role.Verification });
        var result = new VerificationResult(season.Plan.Start, comparisons, pairs);
        if (result.Checks.Count > 0)
            return result;
        inputs.Findings.Note(null, Say.Text("verification.none"));
        return null;
    }
}
