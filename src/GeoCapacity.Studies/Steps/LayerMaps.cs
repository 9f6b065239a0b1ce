using GeoCapacity.Core.Wording;
using GeoCapacity.Hydro.Plumes;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.Outputs;

namespace GeoCapacity.Studies.Steps;

/// <summary>What a run in layers adds to the results: the surface, the bed, every layer, and vertical sections.</summary>
internal static class LayerMaps
{
    /// <summary>A mean salinity that moves more than this over the cycle has not settled.</summary>
    private const double Unsettled = 0.3;

    public static void Present(
        TideStep step,
        TideResult tide,
        (Parameter Pollutant, TracerResult Field)[] carried,
        Core.Diagnostics.Findings findings,
        Results results
    )
    {
        if (tide.Layers is not { } means)
            return;
        var (grid, group, layers) = (step.Run.Tide.Grid, Say.Text("group.layers"), step.Layers.Count);
        List<Field> fields =
        [
            new("temperature", Say.Text("layer.mean_temperature"), "°C", RasterLook.Sequential, means.Temperature),
            new("salinity", Say.Text("layer.mean_salinity"), "PSU", RasterLook.Sequential, means.Salinity),
            .. carried.Select(one => new Field(
                $"{one.Pollutant.Id}_modelled",
                Say.Text("layer.modelled", one.Pollutant.Name),
                one.Pollutant.Unit,
                RasterLook.Concentration,
                one.Field.ByLayer,
                one.Field.DepthMean,
                one.Pollutant.OneUnit().MilligramsPerLitre
            )),
        ];
        results.ByLayer = Playback.OverDepth(
            layers,
            results.Layered((layer, cell) => means.East[layer][cell]),
            results.Layered((layer, cell) => means.North[layer][cell])
        );
        foreach (var field in fields)
        {
            results.ByLayer.Reels.Add(new(field.Title, field.Unit, field.Look, results.Layered(field.At)));
            void Map(Text? within, string name, Text title, Func<int, double> value, string[]? overlays) =>
                results.AddRaster(within, name, value, title, field.Unit, field.Look, overlays);
            Map(group, $"{field.Name}_surface", Say.Text("layer.at_surface", field.Title), cell => field.At(0, cell), []);
            Map(group, $"{field.Name}_bed", Say.Text("layer.at_bed", field.Title), cell => field.At(layers - 1, cell), []);
            Map(group, $"{field.Name}_depth_mean", Say.Text("layer.depth_mean", field.Title), field.Mean, null);
            foreach (var layer in Enumerable.Range(0, layers))
                Map(
                    null,
                    $"layers/{field.Name}_layer{layer + 1}",
                    Say.Text("layer.in_layer", field.Title, layer + 1),
                    cell => field.At(layer, cell),
                    null
                );
        }

        double Contrast(int cell) =>
            SeawaterDensity.At(means.Temperature[^1][cell], means.Salinity[^1][cell])
            - SeawaterDensity.At(means.Temperature[0][cell], means.Salinity[0][cell]);
        results.AddRaster(group, "stratification", Contrast, Say.Text("layer.stratification"), "kg/m³", RasterLook.Sequential, []);
        TideMaps.AddCurrents(
            grid,
            "residual_surface",
            Say.Text("layer.at_surface", Say.Text("layer.residual")),
            new(means.East[0], means.North[0]),
            results
        );
        TideMaps.AddCurrents(
            grid,
            "residual_bed",
            Say.Text("layer.at_bed", Say.Text("layer.residual")),
            new(means.East[^1], means.North[^1]),
            results
        );
        foreach (var (k, (name, line, _)) in step.Watch.Sections.Index())
        {
            var section = new VerticalSection(grid, line, layers);
            results.Charts.Add(
                (
                    $"vertical_section_{k + 1:00}",
                    new(
                        Say.Text("chart.vertical_section", name),
                        Say.Text("chart.section_distance"),
                        [
                            section.Across(Say.Text("chart.residual_across"), means.East, means.North),
                            .. fields.Select(field => section.Panel(field.Title, field.Unit, field.At)),
                        ]
                    )
                )
            );
        }

        if (Math.Abs(means.SaltDrift) > Unsettled)
            findings.Warn(step.Place, Say.Text("layers.unsettled", means.SaltDrift));
        results.Summarise(
            "layers",
            new
            {
                Count = layers,
                JudgedBy = step.Layers.Judged,
                JudgedLayer = step.Layers.Only + 1,
                TimeStep = new Figure(means.StepSeconds, "s"),
                Stratification = new Figure(TideMaps.Mean(grid, Contrast), "kg/m³"),
                SalinityDrift = new Figure(means.SaltDrift, "PSU"),
            }
        );
    }

    /// <param name="DepthMean">Where that is not the mean of the layers' values.</param>
    /// <param name="Scale">The values' size of one of its unit.</param>
    private sealed record Field(
        string Name,
        Text Title,
        string Unit,
        RasterLook Look,
        float[][] Values,
        float[]? DepthMean = null,
        double Scale = 1
    )
    {
        public double Mean(int cell) => (DepthMean?[cell] ?? Values.Average(layer => layer[cell])) / Scale;

        public double At(int layer, int cell) => Values[layer][cell] / Scale;
    }
}
