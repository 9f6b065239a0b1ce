using System.Globalization;
using GeoCapacity.Hydro.Plumes;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;

namespace GeoCapacity.Tests.Hydro;

/// <summary>Against runs of the US EPA's PLUMES2.0 (UM3).</summary>
public class PlumeReferenceTests(ITestOutputHelper output)
{
    /// <summary>At the last event that both programs reach: the given one's nth occurrence.</summary>
    [Thorough]
    [SkippableTheory]
    [InlineData("sewage-diffuser", "surface", 0)]
    [InlineData("dense-still", "turn", 0)]
    [InlineData("dense-current", "turn", 1)]
    [InlineData("dense-merging", "turn", 1)]
    [InlineData("dense-bottom-hit", "bottom", 0)]
    [InlineData("neutral-trapping", "turn", 0)]
    public void Dilution_and_rise_are_within_a_fifth(string name, string what, int nth)
    {
        var (rows, ours) = (
            Rows("trajectories", name),
            what switch
            {
                "surface" => PlumeEvents.Surface,
                "bottom" => PlumeEvents.Bed,
                _ => PlumeEvents.Turned,
            }
        );
        var row = rows.Where(row => row["event"] == what).ElementAt(nth);
        var depths = rows.Take(rows.IndexOf(row) + 1).Select(printed => Number(printed, "depth_m")).ToList();
        foreach (var entrainment in new double?[] { null, 0.1 })
        {
            var plume = Run(name, entrainment);
            Compare(
                $"{name}, {entrainment}",
                plume,
                ours,
                nth,
                Number(row, "dilution"),
                depths.MaxBy(depth => Math.Abs(depth - plume.Path[0].Depth))
            );
            var errors = rows.Select(printed =>
                    DilutionAt(plume, double.Hypot(Number(printed, "x_m"), Number(printed, "y_m"))) / Number(printed, "dilution") - 1
                )
                .OfType<double>()
                .ToList();
            output.WriteLine($"along the path: {errors.Min():+0%;-0%;0} to {errors.Max():+0%;-0%;0}");
            Assert.True(errors.Count >= 6);
            Assert.All(errors, error => Assert.InRange(error, -0.2, 0.2));
        }
    }

    /// <summary>Test 30 of case 19 in ebbcarbon/Plumes_Public, at the top of its rise.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(0.1)]
    public void So_they_are_in_a_strong_current(double? entrainment)
    {
        var plume = PlumeModel.Run(new(1, 0.0127, 0, 2, 45, Contraction: 0.61), new(0.00005, 10, 35), Harbour(0.1), entrainment);
        Compare($"strong current, {entrainment}", plume, PlumeEvents.Turned, 0, 73.7, 1.851);
    }

    /// <summary>Case 7 of the same. By the bottom of its overshoot our dilution is over a fifth higher, which the manual admits.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(0.1)]
    public void So_they_are_for_deeply_merged_brine_down_to_its_own_density(double? entrainment)
    {
        var plume = PlumeModel.Run(new(25, 0.0127, 0.6, 2, 45), new(0.005, 10, 45), Harbour(0.02), entrainment);
        // Its last printed row above the neutral level.
        Compare($"merged brine, {entrainment}", plume, PlumeEvents.Neutral, 0, 135.9, 2.576);
        output.WriteLine(
            $"at the bottom: dilution {plume.End.Dilution / 212 - 1:+0%;-0%}, fall {(plume.Path[^1].Depth - 2) / 1.202 - 1:+0%;-0%}"
        );
    }

    private static AmbientProfile Harbour(double current) =>
        new([new(0, 11.2, 30.9, 0, current), new(3, 10.4, 31.2, 0, current), new(6, 9.69, 31.2, 0, current)], 17);

    /// <summary>At a horizontal distance from the port, or null beyond the path's end.</summary>
    private static double? DilutionAt(Plume plume, double distance) =>
        plume.Path.Select(point => (Distance: double.Hypot(point.East, point.North), point.Dilution)).ToList() is var path
        && path.FindIndex(point => point.Distance >= distance) is > 0 and var k
            ? double.Lerp(
                path[k - 1].Dilution,
                path[k].Dilution,
                (distance - path[k - 1].Distance) / (path[k].Distance - path[k - 1].Distance)
            )
            : null;

    /// <summary>The rise is the axis's farthest from the port's level, up or down, until the event.</summary>
    private void Compare(string name, Plume plume, PlumeEvents what, int nth, double dilution, double farthestDepth)
    {
        var (port, last) = (plume.Path[0].Depth, plume.Path.Where(point => point.Events.HasFlag(what)).ElementAt(nth));
        var rise = plume.Path.Where(point => point.Time <= last.Time).Select(point => port - point.Depth).MaxBy(Math.Abs);
        output.WriteLine($"{name}: dilution {last.Dilution / dilution - 1:+0%;-0%;0}, rise {rise / (port - farthestDepth) - 1:+0%;-0%;0}");
        Near.Relative(dilution, last.Dilution, 0.2);
        Near.Relative(port - farthestDepth, rise, 0.2);
    }

    private static Plume Run(string name, double? entrainment)
    {
        var run = Rows("cases", name).Single();
        // Their angles are anticlockwise from x, which is east here.
        var rows = Rows("ambient", run["ambient"])
            .Select(row => (Row: row, Current: Number(row, "current_ms") * Vector.Towards(90 - Number(row, "current_direction_deg"))));
        return PlumeModel.Run(
            new(
                (int)Number(run, "ports"),
                Number(run, "port_diameter_m"),
                run["spacing_m"] == "" ? 0 : Number(run, "spacing_m"),
                Number(run, "port_depth_m"),
                Number(run, "vertical_angle_deg"),
                90 - Number(run, "horizontal_angle_deg"),
                Contraction: Number(run, "contraction")
            ),
            new(Number(run, "total_flow_m3s"), Number(run, "temperature_c"), Number(run, "salinity_psu")),
            new(
                [
                    .. rows.Select(item => new AmbientRow(
                        Number(item.Row, "depth_m"),
                        Number(item.Row, "temperature_c"),
                        Number(item.Row, "salinity_psu"),
                        item.Current.East,
                        item.Current.North
                    )),
                ],
                Number(run, "port_depth_m") + Number(run, "port_height_m")
            ),
            entrainment
        );
    }

    private static double Number(Dictionary<string, string> row, string column) => double.Parse(row[column], CultureInfo.InvariantCulture);

    private static List<Dictionary<string, string>> Rows(string file, string name)
    {
        var lines = File.ReadAllLines(Repository.Shared($"reference/near-field/{file}.csv")).Select(line => line.Split(',')).ToList();
        return [.. lines.Where(cells => cells[0] == name).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
