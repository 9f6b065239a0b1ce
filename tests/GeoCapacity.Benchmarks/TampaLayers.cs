using GeoCapacity.Domains.Observations;
using GeoCapacity.Domains.Verification;
using GeoCapacity.Hydro.Layers;
using GeoCapacity.Hydro.Plumes;

namespace GeoCapacity.Benchmarks;

/// <summary>Tampa Bay's tide, depth-averaged and then in ten layers of one density, with nothing fitted anew.</summary>
internal static class TampaLayers
{
    public static void Run()
    {
        var step = Cases.Prepare("tampa-bay").Tide();
        double Seconds(LayerCase? layers)
        {
            var (result, seconds) = Cases.Timed(() =>
                (step.Run with { Tide = step.Run.Tide with { Layers = layers } }).Execute(Stream.Null, 2)
            );
            var stations = Comparison.All(step, result, []).ToLookup(station => station.Observation.Kind);
            var constants = stations[Observed.Level]
                .SelectMany(gauge => gauge.Constants)
                .Where(fit => fit.Constituent.Name is "M2" or "K1" or "O1")
                .ToList();
            Console.WriteLine(
                $"{layers?.Count ?? 1} layers: {seconds:0.0} s; {constants.Count(fit => fit.IsClose)} of {constants.Count} constants are close; "
                    + $"RMS error {100 * stations[Observed.Level].Average(gauge => gauge.Rms):0.00} cm in level "
                    + $"and {100 * stations[Observed.Current].Average(meter => meter.Rms):0.0} cm/s in current"
            );
            return seconds;
        }

        var flat = Seconds(null);
        Console.WriteLine(
            $"ten layers take {Seconds(new(10, new AmbientProfile([new(0, 20, 32)], 1)) { Rivers = (20, 32) }) / flat:0.0} times as long"
        );
    }
}
