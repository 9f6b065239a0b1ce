using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Interpolation;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.StudyFiles;

namespace GeoCapacity.Studies.Steps;

/// <summary>A parameter's measured field by cell, the same by plain IDW, and how well each predicts a station that is left out.</summary>
internal sealed record MeasuredField(
    double[] Values,
    bool[] Extrapolated,
    double[] Plain,
    int Stations,
    LeaveOneOutError Error,
    LeaveOneOutError PlainError
);

/// <summary>Concentration fields from the stations' means (the guide, §9.2).</summary>
internal static class QualityStep
{
    public static List<(Parameter Parameter, MeasuredField Field)> Run(PreparedStudy study, MonitoringStep monitoring, Workshop shop)
    {
        var (inputs, grid, spots) = (study.Inputs, study.Grid!.Value.Grid, study.Placement!.Stations);
        var section = inputs.Study.Interpolation;
        inputs.Record.Use(section);
        var stations = monitoring.Stations.Where(station => spots.ContainsKey(station.Name)).ToList();
        var asked = inputs
            .Zoning.Targets.SelectMany(targets => targets.Parameters)
            .Concat((inputs.Sources?.Pollutants ?? []).Select(pollutant => pollutant.Id))
            .Concat(inputs.Study.Pollutants.Keys.Select(name => Parameter.Named(name).Id))
            .ToHashSet();
        var parameters = monitoring
            .Parameters.Where(parameter =>
                (!parameter.Supporting || asked.Contains(parameter.Id))
                && stations.Exists(station => station.Statistics.ContainsKey(parameter.Id))
            )
            .ToList();
        var means = parameters.ConvertAll(parameter =>
            stations.Select(station => station.Statistics.GetValueOrDefault(parameter.Id)?.Mean ?? double.NaN).ToArray()
        );
        object?[] key =
        [
            study.Grid.Key,
            section,
            means,
            stations.Select(station => (station.Position!.X, station.Position.Y, spots[station.Name].Cell)),
        ];
        var fields = shop.Do(
            "quality",
            Say.Text("step.quality"),
            key,
            job =>
            {
                var options = new ParallelOptions { CancellationToken = shop.Cancel, MaxDegreeOfParallelism = shop.Options.Threads };
                var detours = new float[]?[stations.Count];
                if (section.Distance == Route.Water && new WaterPaths(grid) is var paths)
                    Parallel.For(0, stations.Count, options, s => detours[s] = paths.Detours(spots[stations[s].Name].Cell));
                return means
                    .Select(
                        (values, index) =>
                        {
                            job.Report((index + 0.5) / (means.Count + 0.5));
                            Reading[] readings =
                            [
                                .. stations
                                    .Select((station, s) => new Reading(station.Position!, spots[station.Name].Cell, values[s], detours[s]))
                                    .Where(reading => !double.IsNaN(reading.Value)),
                            ];
                            return Interpolate(grid, readings, new(section.Power, section.Method == Selection.ConvexHull), options);
                        }
                    )
                    .ToArray();
            }
        );
        foreach (var (parameter, field) in parameters.Zip(fields.Value).Where(pair => pair.Second.Stations < 3))
            inputs.Findings.Warn(
                InputFiles.PlaceOf(inputs.Study.Monitoring!),
                Say.Text("quality.few_stations", parameter.Name, field.Stations)
            );
        return [.. parameters.Zip(fields.Value)];
    }

    public static void Present(WaterGrid grid, List<(Parameter Parameter, MeasuredField Field)> fields, Results results)
    {
        foreach (var (parameter, field) in fields)
        {
            var (id, name, unit) = parameter;
            results.AddRaster(
                name,
                $"{id}_concentration",
                cell => field.Values[cell],
                Say.Text("layer.concentration", name),
                unit,
                RasterLook.Concentration,
                ["zones", "stations"]
            );
            results.AddRaster(
                name,
                $"{id}_concentration_plain",
                cell => field.Plain[cell],
                Say.Text("layer.concentration_plain", name),
                unit,
                RasterLook.Concentration
            );
            results.AddRaster(
                name,
                $"{id}_extrapolated",
                cell => field.Extrapolated[cell] ? 1 : 0,
                Say.Text("layer.extrapolated", name),
                "",
                RasterLook.Flag
            );
        }

        results.Summarise(
            "quality",
            fields.ToDictionary(
                item => item.Parameter.Id,
                item => new
                {
                    item.Field.Stations,
                    LeaveOneOutRms = new Figure(item.Field.Error.RootMeanSquare, item.Parameter.Unit),
                    LeaveOneOutBias = new Figure(item.Field.Error.Bias, item.Parameter.Unit),
                    PlainLeaveOneOutRms = new Figure(item.Field.PlainError.RootMeanSquare, item.Parameter.Unit),
                    ExtrapolatedArea = new Figure(
                        100
                            * grid.Cells.Where((_, cell) => item.Field.Extrapolated[cell]).Sum(cell => cell.WetArea)
                            / grid.Cells.Sum(cell => cell.WetArea),
                        "%"
                    ),
                }
            )
        );
    }

    private static MeasuredField Interpolate(WaterGrid grid, Reading[] readings, InverseDistance method, ParallelOptions options)
    {
        var (plain, straight) = (
            method with
            {
                ConvexHull = false,
            },
            Array.ConvertAll(readings, reading => reading with { Detours = null })
        );
        var count = grid.Cells.Length;
        var field = new MeasuredField(
            new double[count],
            new bool[count],
            new double[count],
            readings.Length,
            method.CrossValidate(readings),
            plain.CrossValidate(straight)
        );
        Parallel.For(
            0,
            count,
            options,
            cell =>
            {
                (field.Values[cell], field.Extrapolated[cell]) = method.At(grid.Centre(cell), cell, readings);
                field.Plain[cell] = plain.At(grid.Centre(cell), cell, straight).Value;
            }
        );
        return field;
    }
}
