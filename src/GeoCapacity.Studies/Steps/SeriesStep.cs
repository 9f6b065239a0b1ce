using GeoCapacity.Core.Quantities;
using GeoCapacity.Core.Wording;
using GeoCapacity.Hydro.Harmonics;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.IO.Writing;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.Outputs;

namespace GeoCapacity.Studies.Steps;

/// <summary>What [output] asks for over the cycle: series at points, fluxes through sections, and fields for an animation.</summary>
/// <param name="Pollutants">Empty if transport was not run.</param>
internal sealed record SeriesStep(TideStep Step, TideResult Tide, List<(Parameter Pollutant, TracerResult Result)> Pollutants)
{
    private const int TicksPerInterval = TideSchedule.Interval / TideSchedule.Tick;

    /// <summary>The end of each interval, in seconds from the start of the run.</summary>
    private double[] Times =>
        [.. Enumerable.Range(1, Tide.Schedule.Cycle).Select(k => Tide.Schedule.CycleStart + (double)k * TideSchedule.Interval)];

    public void Present(Results results)
    {
        PresentPoints(results);
        PresentSections(results);
        if (Tide.Frames.Length > 0)
            results.Animation = Animate();
    }

    private static double InUnit(Parameter pollutant, float value) => value / pollutant.OneUnit().MilligramsPerLitre;

    private Text InLayer(Text title) => Step.Run.FrameLayer is { } layer ? Say.Text("layer.in_layer", title, layer + 1) : title;

    private Chart Plot(Text title, double shift, IEnumerable<(Text Label, string Unit, IEnumerable<double> Values)> panels) =>
        new(
            title,
            Say.Text("chart.days", Step.Start.ToUniversalTime()),
            [
                .. panels.Select(panel => new ChartPanel(
                    Say.Text("name_with_unit", panel.Label, panel.Unit),
                    [new(null, [.. Times.Select(time => (time + shift) / 86400)], [.. panel.Values], false)]
                )),
            ]
        );

    private void PresentPoints(Results results)
    {
        var (points, times, rows) = (Step.Watch.Points, Times, new List<object>());
        foreach (var (p, point) in points.Index())
        {
            var probe = Array.Find(Tide.Probes, series => series.Cell == point.Cell)!;
            var current = Step.Run.FrameLayer is { } layer ? probe.ByLayer[layer] : new(probe.East, probe.North);
            var readings = times
                .Select(
                    (time, k) =>
                    {
                        var tick = (Tide.Schedule.SpinUp + k + 1) * TicksPerInterval;
                        return new
                        {
                            Point = point.Name,
                            Time = Step.Start.AddSeconds(time),
                            LevelM = (double)probe.Level[tick],
                            Speed_m_s = double.Hypot(current.East[tick], current.North[tick]),
                            DirectionDeg = Angles.Bearing(current.East[tick], current.North[tick]),
                            Concentrations = Pollutants.Select(item =>
                                KeyValuePair.Create(
                                    Attributes.ColumnName(item.Pollutant.Id, item.Pollutant.Unit),
                                    (double?)InUnit(item.Pollutant, item.Result.Series[p][k])
                                )
                            ),
                        };
                    }
                )
                .ToList();
            rows.AddRange(readings);
            results.Charts.Add(
                (
                    $"point_{p + 1:00}",
                    Plot(
                        InLayer(Text.Verbatim(point.Name)),
                        0,
                        [
                            (Say.Text("chart.Level"), "m", readings.Select(reading => reading.LevelM)),
                            (Say.Text("chart.speed"), "m/s", readings.Select(reading => reading.Speed_m_s)),
                            .. Pollutants.Select(item =>
                                (
                                    item.Pollutant.Name,
                                    item.Pollutant.Unit,
                                    item.Result.Series[p].Select(value => InUnit(item.Pollutant, value))
                                )
                            ),
                        ]
                    )
                )
            );
        }

        results.AddLayer(
            "output_points",
            Say.Text("layer.output_points"),
            VectorLook.ControlPoints,
            points.Select(point => new { Geometry = point.Position, point.Name }),
            visible: false
        );
        results.AddTable("point_series", Say.Text("layer.point_series"), rows);
    }

    private void PresentSections(Results results)
    {
        var (sections, seconds) = (Step.Watch.Sections, Tide.Schedule.CycleSeconds);
        if (sections.Count == 0)
            return;
        results.AddLayer(
            "sections",
            Say.Text("layer.sections"),
            VectorLook.OpenBoundary,
            sections.Select(section => new { Geometry = section.Line, section.Name }),
            visible: false
        );
        results.AddTable(
            "section_series",
            Say.Text("layer.section_series"),
            sections.SelectMany(
                (section, s) =>
                    Times.Select(
                        (time, k) =>
                            new
                            {
                                Section = section.Name,
                                Time = Step.Start.AddSeconds(time - TideSchedule.Interval / 2),
                                Flow_m3_s = Tide.SectionFlows[s][k],
                                Fluxes = Pollutants.Select(item =>
                                    KeyValuePair.Create(
                                        Attributes.ColumnName(item.Pollutant.Id, "g/s"),
                                        (double?)item.Result.Sections[s][k] / TideSchedule.Interval
                                    )
                                ),
                            }
                    )
            )
        );
        results.Summarise(
            "sections",
            sections.Select(
                (section, s) =>
                    new
                    {
                        section.Name,
                        MeanFlowToRight = new Figure(Tide.SectionFlows[s].Average(flow => Math.Max(flow, 0.0)), "m³/s"),
                        MeanFlowToLeft = new Figure(Tide.SectionFlows[s].Average(flow => Math.Max(-flow, 0.0)), "m³/s"),
                        NetFluxToRight = Pollutants.ToDictionary(
                            item => item.Pollutant.Id,
                            item => new Figure(new Load(item.Result.Sections[s].Sum() / seconds).TonnesPerYear, "t/a")
                        ),
                    }
            )
        );
        foreach (var (s, section) in sections.Index())
        {
            results.Charts.Add(
                (
                    $"section_{s + 1:00}",
                    Plot(
                        Text.Verbatim(section.Name),
                        -TideSchedule.Interval / 2,
                        [
                            (Say.Text("chart.Flow"), "m³/s", Tide.SectionFlows[s].Select(flow => (double)flow)),
                            .. Pollutants.Select(item =>
                                (item.Pollutant.Name, "g/s", item.Result.Sections[s][..^1].Select(mass => mass / TideSchedule.Interval))
                            ),
                        ]
                    )
                )
            );
        }
    }

    private Animation Animate()
    {
        var (grid, times, mean) = (Step.Run.Tide.Grid, Times, Step.Run.FrameLayer is null ? "barotropic_" : "");
        TimeField Field(string name, string title, string? standard, string unit, Func<int, int, double> value) =>
            new(name, title, standard, unit, frame => grid.ToRaster(cell => value(frame, cell), cell => grid.Cells[cell].Bed.Size));
        // QGIS joins two fields into arrows by these words in their long names.
        return new(
            grid.Blocks[0],
            Step.Start,
            [.. Step.Run.Frames.Select(interval => times[interval] / 3600)],
            [
                Field(
                    "level",
                    "water level",
                    "sea_surface_height_above_mean_sea_level",
                    "m",
                    (frame, cell) => Tide.Frames[frame].Level[cell]
                ),
                Field(
                    "u",
                    "u-component of current",
                    $"{mean}sea_water_x_velocity",
                    "m s-1",
                    (frame, cell) => Tide.Frames[frame].Current.East[cell]
                ),
                Field(
                    "v",
                    "v-component of current",
                    $"{mean}sea_water_y_velocity",
                    "m s-1",
                    (frame, cell) => Tide.Frames[frame].Current.North[cell]
                ),
                .. Pollutants.Select(item =>
                    Field(
                        $"{item.Pollutant.Id}_modelled",
                        InLayer(item.Pollutant.Name).En,
                        null,
                        "mg L-1",
                        (frame, cell) => item.Result.Frames[frame][cell]
                    )
                ),
            ]
        );
    }
}
