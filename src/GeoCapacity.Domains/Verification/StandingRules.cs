using GeoCapacity.Domains.Observations;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Verification;
using Doubt = (GeoCapacity.StandingStatus Status, GeoCapacity.Text Reason);

namespace GeoCapacity.Domains.Verification;

/// <summary>
/// A model's standing from its verification (the guide, §11.2 a, A.3.1 a and A.4). A failure counts against it at any station, but only
/// a station that calibration did not use counts for it.
/// </summary>
internal static class StandingRules
{
    /// <summary>Of tide gauges, and of current meters (A.3.1 a).</summary>
    private const int LeastGauges = 2, LeastMeters = 2;

    /// <summary>A.4.2 e asks that the trends agree, and gives no number. Fewer stations show no trend.</summary>
    private const int LeastStations = 3;

    private const double LeastCorrelation = 0.5;

    /// <summary>Observations that differ by less than this factor have no trend to follow.</summary>
    private const double Level = 1.2;

    /// <summary>The loosest reading of "generally" (%): in most cases.</summary>
    private const double Mostly = 50.001;

    /// <param name="result">Null if there was nothing to compare.</param>
    /// <param name="loaded">The pollutants of the study's sources.</param>
    /// <param name="assessed">Those of its candidate outfalls. With any, the outfall guideline's tolerances bind too.</param>
    /// <param name="estimated">The sources whose loads were estimated from the monitoring.</param>
    public static ModelStanding Judge(
        VerificationResult? result, IEnumerable<Parameter> loaded, Parameter[] assessed, IEnumerable<string>? estimated = null
    )
    {
        result ??= new([], []);
        Doubt[] doubts =
        [
            .. OfTide(result, assessed.Length > 0)
                .Concat(OfPollutants(result, [.. loaded.Concat(assessed).DistinctBy(pollutant => pollutant.Id)]))
                .Concat(OfSalinity(result))
                .Concat(OfEstimates([.. estimated ?? []]))
                .OrderByDescending(doubt => doubt.Status),
        ];
        var worst = result.Checks.Count == 0 ? StandingStatus.Unverified : doubts.FirstOrDefault().Status;
        return new(worst, [.. doubts.Select(doubt => doubt.Reason)]);
    }

    private static IEnumerable<Doubt> OfTide(VerificationResult result, bool outfalls)
    {
        var judged = result.Checks.FindAll(check => check is { Observation: not null, Tolerance.Passed: not null });
        foreach (var own in judged.GroupBy(check => check.Observation!.Kind))
        {
            if (own.Where(check => check.Tolerance.Passed == false).ToList() is not [_, ..] failed)
                continue;
            var binds = outfalls || failed.Exists(IsTheGuides);
            var status = binds ? StandingStatus.Unverified : StandingStatus.Provisional;
            yield return (
                status,
                Say.Text(
                    "standing.tide_fails",
                    Say.Text($"observed.{Setting.Snake(own.Key)}"),
                    failed.Count,
                    own.Count(),
                    Text.List(failed.Select(check => check.Tolerance.Clause).Distinct().Order()),
                    Text.Few(failed.Select(check => check.Observation!.Station).Distinct()),
                    Miss(status)
                )
            );
        }

        // By place, since one gauge may have both constants and readings, and one mooring has meters at several depths.
        int Count(Observed kind)
        {
            var places = result.Comparisons.Select(one => one.Observation).Where(seen => seen.Role == Role.Calibration).ToList();
            var fitted = places.Count;
            foreach (var seen in judged.Where(IsTheGuides).Select(check => check.Observation!))
                if (seen.Kind == kind && (kind == Observed.Level || SpansADay(seen)) && !places.Exists(seen.Repeats))
                    places.Add(seen);
            return places.Count - fitted;
        }

        if (Count(Observed.Level) is < LeastGauges and var gauges)
            yield return (StandingStatus.Provisional, Say.Text("standing.few_gauges", gauges, LeastGauges));
        if (Count(Observed.Current) is < LeastMeters and var meters)
            yield return (StandingStatus.Provisional, Say.Text("standing.few_meters", meters, LeastMeters));
    }

    private static IEnumerable<Doubt> OfSalinity(VerificationResult result) =>
        from skill in Skill.All(result.Salinity.Where(pair => pair.Mean is { Controlled: true, Level: null }))
        where skill.Rms > Skill.SalinityTolerance
        let when = skill.Season is null ? Say.Text("season.whole_year") : Text.Verbatim(skill.Season)
        let role = Say.Text($"role.{Setting.Snake(skill.Role)}")
        select (StandingStatus.Provisional, Say.Text("standing.salinity", when, role, skill.Rms, skill.Bias, Skill.SalinityTolerance));

    private static Doubt[] OfEstimates(string[] sources) =>
        sources.Length == 0 ? [] : [(StandingStatus.Provisional, Say.Text("standing.estimated", Text.Few(sources)))];

    private static Text FewStations(Parameter pollutant, int stations, VerificationResult result)
    {
        var outside = result.Outside.Where(pair => pair.Pollutant.Id == pollutant.Id && pair.Role == Role.Verification);
        var few = Say.Text("standing.few_stations", pollutant.Name, stations, LeastStations);
        return outside.Any() ? Say.Text("standing.others_outside", few, Text.Few(outside.Select(pair => pair.Station).Distinct())) : few;
    }

    private static bool IsTheGuides(ToleranceCheck check) => check.Tolerance.Clause.StartsWith('A');

    private static Text Miss(StandingStatus status) => Say.Text($"standing.miss_{Setting.Snake(status)}");

    /// <summary>Constants come from a longer record.</summary>
    private static bool SpansADay(Observation seen) =>
        seen.Readings is not [var first, .., var last] || last.Seconds - first.Seconds >= 86400;

    private static IEnumerable<Doubt> OfPollutants(VerificationResult result, Parameter[] predicted)
    {
        var judged = result.Checks.Where(check => check is { Pollutant: not null, Tolerance.Passed: not null })
            .ToLookup(check => check.Pollutant!.Id);
        if (predicted.Where(pollutant => !judged.Contains(pollutant.Id)).Select(pollutant => pollutant.Name).ToList() is [_, ..] unseen)
            yield return (
                judged.Count == 0 ? StandingStatus.Unverified : StandingStatus.Provisional,
                Say.Text("standing.not_compared", Text.List(unseen))
            );
        foreach (var own in judged)
        {
            var name = own.First().Pollutant!.Name;
            foreach (var (_, _, role, tolerance) in own.Where(check => check.Tolerance.Passed == false))
            {
                var status = tolerance.IsGenerallyMet(Mostly) ? StandingStatus.Provisional : StandingStatus.Unverified;
                yield return (
                    status,
                    Say.Text(
                        "standing.pollutant_fails",
                        name,
                        Say.Text($"role.{Setting.Snake(role)}"),
                        tolerance.WithinPercent,
                        tolerance.Limit,
                        tolerance.Mean,
                        Tolerance.Generally,
                        Miss(status)
                    )
                );
            }

            var held = result.Concentrations.FindAll(pair =>
                pair.Pollutant.Id == own.Key && pair is { Role: Role.Verification, Observed: > 0 }
            );
            var (seen, model) = (held.ConvertAll(pair => pair.Observed), held.ConvertAll(pair => pair.Modelled));
            if (held.DistinctBy(pair => pair.Station).Count() is < LeastStations and var stations)
                yield return (StandingStatus.Provisional, FewStations(own.First().Pollutant!, stations, result));
            else if (seen.Max() > Level * seen.Min() && Curve.Correlation(seen, model) is not >= LeastCorrelation and var correlation)
                yield return (StandingStatus.Provisional, Say.Text("standing.pattern", name, double.IsNaN(correlation) ? 0 : correlation));
        }
    }
}
