using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.Steps;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Studies.Verification;

/// <summary>Where the models are watched: observed stations, the planner's points and sections, and the times of an animation.</summary>
/// <param name="Stations">Each observation with its cell, or with the index of its section.</param>
internal sealed record Watchpoints(
    List<(Observation Observation, int At)> Stations,
    List<Landmark> Points,
    List<(string Name, Geometry Line, CrossSection Faces)> Sections,
    int Frames
)
{
    /// <summary>A gauge may stand this far (m) from the grid's water.</summary>
    private const double Reach = 500;

    /// <summary>A gauge is put in water at least this deep (m), if there is any in reach, so that it does not dry.</summary>
    private const double GaugeDepth = 1;

    public int[] Cells =>
        [
            .. Stations
                .Where(station => station.Observation.Kind != Observed.Flow)
                .Select(station => station.At)
                .Concat(Points.Select(point => point.Cell))
                .Distinct()
                .Order(),
        ];

    public static Watchpoints Of(StudyInputs inputs, WaterGrid grid)
    {
        var (output, findings, locator) = (inputs.Study.Output, inputs.Findings, new CellLocator(grid));
        var sections = output.Sections is null ? [] : findings.Attempt(() => ReadSections(inputs, grid)) ?? [];
        var stations = new List<(Observation, int)>();
        var observations = inputs
            .Study.Observations.Select(section => findings.AllOrNothing(() => ObservationReader.Read(section, inputs)))
            .ToList();
        foreach (var observation in observations.SelectMany(table => table ?? []))
        {
            if (observation.Position is not { } position)
            {
                var section = sections.FindIndex(known => known.Item1 == observation.Station);
                if (section < 0)
                    findings.Error(observation.Place, Say.Text("observations.no_section", observation.Station));
                else
                    stations.Add((observation, section));
            }
            else if (
                (locator.Nearest(position, Reach, cell => cell.Bed.Deep < -GaugeDepth) ?? locator.Nearest(position, Reach)) is { } spot
            )
            {
                if (spot.Moved > 1)
                    findings.Note(observation.Place, Say.Text("observations.moved", observation.Name, spot.Moved));
                stations.Add((observation, spot.Cell));
            }
            else
            {
                findings.Warn(observation.Place, Say.Text("observations.outside", observation.Name, Reach));
            }
        }

        var calibration = inputs.Study.Calibration;
        var known = observations
            .SelectMany(table => table ?? [])
            .SelectMany(observation => new[] { observation.Station, observation.Name })
            .Concat(inputs.Monitoring?.Samples.Select(sample => sample.Station) ?? [])
            .ToHashSet();
        foreach (var name in calibration.VerificationStations.Where(name => !known.Contains(name) && !observations.Contains(null)))
            findings.Error(
                calibration.PlaceOf(nameof(calibration.VerificationStations)),
                Say.Text("observations.unknown_station", name, Spelling.Nearest(name, known) ?? "—")
            );
        return new(
            stations,
            findings.Attempt(() => Placement.PlacePoints(output.Points, inputs, locator)) ?? [],
            sections,
            (int)Math.Ceiling(24 * output.AnimationDays)
        );
    }

    /// <summary>The intervals of the cycle that an animation shows: one an hour from its start.</summary>
    public int[] FrameIntervals(TideSchedule schedule) =>
        [.. Enumerable.Range(0, Math.Min(Frames, schedule.Cycle / 2)).Select(hour => 2 * hour + 1)];

    private static List<(string, Geometry, CrossSection)> ReadSections(StudyInputs inputs, WaterGrid grid)
    {
        var file = inputs.Study.Output.Sections!;
        var layer = inputs.Files.Layer(file, inputs.Crs);
        var table = InputFiles.Attributes(layer, file);
        var names = table.Find("name", "名称", "断面");
        return
        [
            .. layer.Features.Zip(
                table.Rows,
                (feature, row) =>
                {
                    var (name, place) = (
                        names is not null && row[names].Length > 0 ? row[names] : $"{row.Number}",
                        table.Place with
                        {
                            Feature = row.Number,
                        }
                    );
                    var faces =
                        feature.Geometry is ILineal
                            ? Shapes
                                .Lines(feature.Geometry)
                                .Where(line => line.Length > 0)
                                .SelectMany(line => CrossSection.Along(grid, line).Faces)
                                .ToArray()
                            : [];
                    return faces.Length > 0
                        ? (name, feature.Geometry!, new CrossSection(faces))
                        : throw new InputException(place, Say.Text("output.dry_section", name));
                }
            ),
        ];
    }
}
