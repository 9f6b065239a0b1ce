using GeoCapacity.Core.Wording;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.Outputs;

namespace GeoCapacity.Studies.Verification;

/// <summary>Plots of the model beside the observations.</summary>
internal static class ComparisonCharts
{
    public static Chart Plot(Comparison comparison, DateTimeOffset start)
    {
        var (observation, days) = (comparison.Observation, Array.ConvertAll(comparison.Hours, hour => hour / 24));
        var predicted = comparison.Constants.Length > 0;
        ChartPanel Panel(Text label, Func<System.Numerics.Complex[], double[]> values, bool dots) =>
            new(
                label,
                [
                    new(
                        predicted ? Say.Text("chart.predicted") : Say.Text("chart.observed"),
                        days,
                        values(comparison.Observed),
                        dots || !predicted
                    ),
                    new(Say.Text("chart.modelled"), days, values(comparison.Modelled), dots),
                ]
            );
        List<ChartPanel> panels =
        [
            Panel(
                Say.Text("name_with_unit", Say.Text($"chart.{observation.Kind}"), VerificationStep.UnitOf(observation.Kind)),
                comparison.Along,
                false
            ),
        ];
        if (observation.Kind == Observed.Current)
            panels.Add(
                Panel(
                    Say.Text("chart.direction"),
                    currents => [.. currents.Select(current => Hydro.Harmonics.Angles.Bearing(current.Real, current.Imaginary))],
                    true
                )
            );
        return new(
            Say.Text("chart.station", observation.Name, Figure.Rounded(comparison.Rms), VerificationStep.UnitOf(observation.Kind)),
            Say.Text("chart.days", start.ToUniversalTime()),
            panels
        );
    }

    public static Chart Plot(Parameter pollutant, ConcentrationPair[] pairs)
    {
        double[] rank = [.. pairs.Select((_, k) => k + 1.0)];
        ChartLine Line(Text name, Func<ConcentrationPair, double> value, bool dots) => new(name, rank, [.. pairs.Select(value)], dots);
        return new(
            Say.Text("chart.concentrations", pollutant.Name),
            Say.Text("chart.by_station"),
            [
                new(
                    Say.Text("name_with_unit", pollutant.Name, pollutant.Unit),
                    [
                        Line(Say.Text("chart.observed"), pair => pair.Observed, true),
                        Line(Say.Text("chart.modelled"), pair => pair.Modelled, true),
                        Line(Text.Verbatim("+40 %"), pair => 1.4 * pair.Observed, false),
                        Line(Text.Verbatim("−40 %"), pair => 0.6 * pair.Observed, false),
                    ]
                ),
            ]
        );
    }
}
