using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>What the water holds before an outfall is built, and where that figure is from.</summary>
internal sealed record Background(double Value, Text Origin);

/// <summary>
/// Backgrounds by the outfall guideline's §7.2.3 b: the last year's mean at the nearest routine station, if one lies by the outfall, and
/// otherwise the mean of the survey's stations near it.
/// </summary>
internal sealed class Backgrounds(StudyInputs inputs, Survey? monitoring)
{
    /// <summary>Null if nothing tells it.</summary>
    public Background? At(Coordinate position, Parameter parameter)
    {
        var (section, id) = (inputs.Study.Assessment, parameter.Id);
        var stations = (monitoring?.Stations ?? [])
            .Where(station => station.Position is not null && station.Statistics.ContainsKey(id))
            .OrderBy(station => station.Position!.Distance(position))
            .ToList();
        if (stations.Find(station => station.Official && station.Position!.Distance(position) <= section.Radius) is { } routine)
        {
            var samples = monitoring!
                .Monitoring.Samples.Where(sample => sample.Station == routine.Name && monitoring.Values.Of(sample).ContainsKey(id))
                .ToList();
            var since = samples.Max(sample => sample.Date)?.AddYears(-1);
            var lastYear = Station.From(samples.Where(sample => since is null || sample.Date > since), monitoring.Values)[0];
            return new(lastYear.Statistics[id].Mean, Say.Text("background.routine", routine.Name));
        }

        if (stations is [var nearest, ..])
        {
            var near = stations.FindAll(station => station.Position!.Distance(position) <= section.BackgroundRadius);
            return near.Count > 0
                ? new(
                    near.Average(station => station.Statistics[id].Mean),
                    Say.Text("background.survey", Text.List(near.Select(station => station.Name)))
                )
                : new(nearest.Statistics[id].Mean, Say.Text("background.far", nearest.Name, nearest.Position!.Distance(position) / 1000));
        }

        var settings = inputs.SettingsOf(parameter);
        return settings.IsGiven(nameof(settings.OpenSea)) ? new(settings.OpenSea, Say.Text("background.open_sea")) : null;
    }
}
