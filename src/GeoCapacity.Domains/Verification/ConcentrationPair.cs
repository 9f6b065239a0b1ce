using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Observations;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Transport;
using GeoCapacity.Domains.Water;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Verification;

/// <summary>A monitoring station's mean beside the model's statistic there, over the depth and in the pollutant's unit.</summary>
internal sealed record ConcentrationPair(Parameter Pollutant, string Station, Role Role, double Observed, double Modelled)
{
    /// <summary>That of both values; null where the annual mean is compared.</summary>
    public string? Season { get; init; }

    /// <summary>
    /// Only a pollutant whose open-sea value is given is modelled whole, and so can be compared. Each season is compared with its own
    /// samples. Where none has any, the mean of the seasons is compared with the annual means.
    /// </summary>
    public static List<ConcentrationPair> All(
        IEnumerable<CarriedPollutant> carried, Survey? survey, Placement placement, StudyInputs inputs
    )
    {
        if (survey is null)
            return [];
        var sampled = survey.BySeason(placement.Stations.ContainsKey);
        IEnumerable<ConcentrationPair> Pairs(CarriedPollutant[] runs, IEnumerable<Station> stations, string? season) =>
            from station in stations
            let pollutant = runs[0].Pollutant
            where station.Statistics.ContainsKey(pollutant.Id) && placement.Stations.ContainsKey(station.Name)
            let modelled = runs.Average(run => run.InUnit(run.Field.DepthMean[placement.Stations[station.Name].Cell]))
            where !double.IsNaN(modelled)
            let role = inputs.Study.Calibration.VerificationStations.Contains(station.Name) ? Role.Verification : Role.Calibration
            select new ConcentrationPair(pollutant, station.Name, role, station.Statistics[pollutant.Id].Mean, modelled)
            {
                Season = season,
            };
        IEnumerable<ConcentrationPair> Own(CarriedPollutant run) =>
            run.Season.Plan.Quarter is { } quarter && sampled.TryGetValue(new(quarter, ""), out var stations)
                ? Pairs([run], stations.Values, run.Season.Name)
                : [];
        return
        [
            .. from runs in carried.GroupBy(run => run.Pollutant)
            where inputs.SettingsOf(runs.Key).IsGiven(nameof(PollutantSection.OpenSea))
            let own = runs.SelectMany(Own).ToList()
            from pair in own.Count > 0 ? own : Pairs([.. runs], survey.Stations, null)
            select pair,
        ];
    }
}
