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
    /// <summary>Only a pollutant whose open-sea value is given is modelled whole, and so can be compared.</summary>
    public static List<ConcentrationPair> All(
        IEnumerable<CarriedPollutant> carried, Survey? survey, Placement placement, StudyInputs inputs
    ) =>
        [
            .. from one in carried
            where inputs.SettingsOf(one.Pollutant).IsGiven(nameof(PollutantSection.OpenSea))
            from station in survey?.Stations ?? []
            where station.Statistics.ContainsKey(one.Pollutant.Id) && placement.Stations.ContainsKey(station.Name)
            let modelled = one.InUnit(one.Field.DepthMean[placement.Stations[station.Name].Cell])
            where !double.IsNaN(modelled)
            let role = inputs.Study.Calibration.VerificationStations.Contains(station.Name) ? Role.Verification : Role.Calibration
            select new ConcentrationPair(one.Pollutant, station.Name, role, station.Statistics[one.Pollutant.Id].Mean, modelled),
        ];
}
