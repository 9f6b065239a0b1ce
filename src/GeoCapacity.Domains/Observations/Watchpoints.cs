using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Domains.Water;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.IO.Tables;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Observations;

internal sealed record WatchedSection(string Name, Geometry Line, CrossSection Faces);

/// <summary>Where the models are watched: observed stations, the planner's points and sections, and the times of an animation.</summary>
/// <param name="Stations">Each observation with its cell, or with the index of its section.</param>
internal sealed record Watchpoints(
    List<(Observation Observation, int At)> Stations,
    List<Landmark> Points,
    List<WatchedSection> Sections,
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

    public static Watchpoints Of(WaterGrid grid, Monitoring? monitoring, StudyInputs inputs)
    {
        var output = inputs.Study.Output;
        var findings = inputs.Findings;
        var locator = new CellLocator(grid);
        var sections = output.Sections is null ? [] : findings.Attempt(() => ReadSections(inputs, grid)) ?? [];
        var stations = new List<(Observation, int)>();
        var observations = inputs
            .Study.Observations.Select(section => findings.AllOrNothing(() => ObservationReader.Read(section, inputs)))
            .ToList();
        var elsewhere = new List<Observation>();
        foreach (var observation in observations.SelectMany(table => table ?? []))
        {
            if (observation.Position is not { } position)
            {
                var section = sections.FindIndex(known => known.Name == observation.Station);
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
            // One that is just out of reach was meant to be compared, and may be misplaced. A region's table has many that were not.
            else if (locator.Nearest(position, 10 * Reach) is not null)
            {
                findings.Warn(observation.Place, Say.Text("observations.outside", observation.Name, Reach));
            }
            else
            {
                elsewhere.Add(observation);
            }
        }

        foreach (var table in elsewhere.GroupBy(observation => observation.Place.File))
        {
            var text = Say.Text("observations.elsewhere", table.Count(), Text.Few(table.Select(observation => observation.Name)));
            var anyUsed = stations.Exists(station => station.Item1.Place.File == table.Key);
            findings.Add(new(anyUsed ? Severity.Note : Severity.Warning, new(table.Key), text));
        }

        var byRole = stations.ToLookup(station => station.Item1.Role, station => station.Item1);
        foreach (var held in byRole[Role.Verification].DistinctBy(observation => (observation.Station, observation.Kind)))
            if (byRole[Role.Calibration].FirstOrDefault(held.Repeats) is { Station: var twin, Place.File: var file })
                findings.Warn(held.Place, Say.Text("observations.also_fitted", held.Station, twin, Path.GetFileName(file)));

        var calibration = inputs.Study.Calibration;
        var known = observations
            .SelectMany(table => table ?? [])
            .SelectMany(observation => new[] { observation.Station, observation.Name })
            .Concat(monitoring?.Samples.Select(sample => sample.Station) ?? [])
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

    private static List<WatchedSection> ReadSections(StudyInputs inputs, WaterGrid grid)
    {
        var file = inputs.Study.Output.Sections!;
        var layer = inputs.Files.Layer(file, inputs.Crs);
        var table = InputFiles.Attributes(layer, file);
        var names = table.Find("name", "名称", "断面");
        WatchedSection Section(Geometry? shape, TableRow row)
        {
            var name = names is not null && row[names].Length > 0 ? row[names] : $"{row.Number}";
            var lines = shape is ILineal ? Shapes.Lines(shape).Where(line => line.Length > 0) : [];
            return lines.SelectMany(line => CrossSection.Along(grid, line).Faces).ToArray() is [_, ..] faces
                ? new(name, shape!, new(faces))
                : throw new InputException(table.Place with { Feature = row.Number }, Say.Text("output.dry_section", name));
        }

        return [.. layer.Features.Zip(table.Rows, (feature, row) => Section(feature.Geometry, row))];
    }
}
