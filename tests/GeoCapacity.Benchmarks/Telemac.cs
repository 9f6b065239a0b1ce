using System.Diagnostics;
using GeoCapacity.IO.Reading.NetCdf;

namespace GeoCapacity.Benchmarks;

/// <summary>
/// Tide and tracer in a <see cref="TracerBay"/> beside TELEMAC-2D, as whole processes on one thread, each judged by the exact solution.
/// The variable TELEMAC names a conda environment with <c>opentelemac</c>, whose launcher does not run as root.
/// </summary>
internal static class Telemac
{
    /// <summary>The plume is where the exact mean over a tide is at least this (mg/L), out to some 4 km from the source.</summary>
    private const double Faintest = 0.005;

    /// <summary>Errors are taken from this far (m) from the source, so that they cover the same water in cells of any size.</summary>
    private const double Clear = 600;

    private const int West = 480_000, South = 2_200_000;

    public static void Run()
    {
        var prefix = Path.GetFullPath(Environment.GetEnvironmentVariable("TELEMAC") ?? throw new InvalidOperationException("Set TELEMAC."));
        var ours = new List<(int Size, double Seconds, Errors Errors)>();
        foreach (var size in (int[])[400, 250, 200, 100])
        {
            var bay = new TracerBay(size);
            var exact = bay.Exact();
            var (own, seconds) = Ours(bay);
            var phases = own.Levels.Keys.ToList();
            var plume = Enumerable.Range(0, bay.Cells).Where(cell => Mean(exact, phases, cell) >= Faintest).ToList();
            var clear = plume.FindAll(cell => bay.FromSource(cell) >= Clear);
            ours.Add((size, seconds, Errors.Of(bay, own, exact, phases, clear)));
            Console.WriteLine($"{size} m, ours: {seconds:0.0} s; {ours[^1].Errors}");
            if (size == 250)
                continue;

            var (peer, theirs) = Theirs(bay, 3 * size / 4, prefix);
            var errors = Errors.Of(bay, peer, exact, phases, clear);
            Console.WriteLine($"{size} m, TELEMAC: {theirs:0.0} s; {errors}");
            var outside = plume.FindAll(cell => bay.FromSource(cell) > 1.5 * size);
            Console.WriteLine($"  ours against it, but for the source's nine cells: {Errors.Of(bay, own, peer, phases, outside)}");
            var equal = ours.Find(run => run.Errors.Mean <= errors.Mean && run.Errors.Hourly <= errors.Hourly);
            Console.WriteLine(
                equal.Errors is null
                    ? "  none of ours has concentrations as good"
                    : $"  ours are as good in {equal.Size} m cells: {theirs / equal.Seconds:0} times as fast"
            );
        }
    }

    private static (BayFields Fields, double Seconds) Theirs(TracerBay bay, int step, string prefix)
    {
        var telemac = new TelemacCase(bay, step);
        return Whole(telemac.Write, folder => TelemacCase.Command(prefix, folder), telemac.Read);
    }

    private static (BayFields Fields, double Seconds) Ours(TracerBay bay) =>
        Whole(
            folder => WriteStudy(bay, folder),
            folder => new(Cases.Program, ["run", "study.toml", "--until", "transport", "--threads", "1"]) { WorkingDirectory = folder },
            folder => NetCdfFile.Read(Path.Combine(folder, "results/fields.nc"), file =>
            {
                var phases = file.Find("time")!.Read().Select(hours => (int)Math.Round(2 * hours) % TracerBay.HalfHours).ToList();
                Dictionary<int, double[]> Frames(string name) =>
                    phases.Zip(file.Find(name)!.Read().Chunk(bay.Cells)).DistinctBy(frame => frame.First).ToDictionary();
                return new BayFields(Frames("level"), Frames("tracer_modelled"));
            })
        );

    private static (BayFields, double) Whole(Action<string> write, Func<string, ProcessStartInfo> command, Func<string, BayFields> read)
    {
        var folder = Directory.CreateTempSubdirectory("tracer-bay").FullName;
        write(folder);
        var seconds = Cases.Seconds(command(folder));
        var fields = read(folder);
        Directory.Delete(folder, recursive: true);
        return (fields, seconds);
    }

    private static void WriteStudy(TracerBay bay, string folder)
    {
        void Write(string name, params IEnumerable<string> lines) => File.WriteAllLines(Path.Combine(folder, name), lines);

        // Finer than the cells, as their beds are sampled within them.
        var depths = string.Join(' ', Enumerable.Range(0, (int)TracerBay.Length / 100).Select(k => $"{TracerBay.Depth(100 * k + 50):F4}"));
        var rows = (int)TracerBay.Width / 100;
        var header = $"ncols {TracerBay.Length / 100}\nnrows {rows}\nxllcorner {West}\nyllcorner {South}\ncellsize 100";
        Write("depths.asc", [header, .. Enumerable.Repeat(depths, rows)]);
        var mouth = $"[[{West}, {South}], [{West}, {South + TracerBay.Width}]]";
        Write("mouth.geojson", $$"""{ "type": "LineString", "coordinates": {{mouth}} }""");
        Write("tide.csv", Enumerable.Range(0, 1441).Select(k => $"{120 * k},{TracerBay.Tide(120 * k):F6}").Prepend("time_s,level_m"));
        Write("sources.csv", "id,x,y,tracer (g/s)", $"S,{West + bay.X(bay.Source)},{South + bay.Y(bay.Source)},{TracerBay.GramsPerSecond}");
        Write(
            "study.toml",
            $$"""
            format = 1
            crs = "EPSG:32649"
            depths = [{ file = "depths.asc", crs = "EPSG:32649", positive = "down" }]
            sources = { file = "sources.csv", crs = "EPSG:32649" }
            grid.cell_size = {{bay.CellSize}}
            transport.dispersion = {{TracerBay.Dispersion}}
            pollutants.tracer.decay = {{TracerBay.DecayPerDay}}
            output.animation_days = 0.5

            [tide]
            open_boundary = { file = "mouth.geojson", crs = "EPSG:32649" }
            levels = "tide.csv"
            spin_up_days = 1
            ramp_hours = 0
            days = 1
            manning = {{TracerBay.Manning}}
            viscosity = 0
            coriolis = false
            """
        );
    }

    private static double Mean(BayFields fields, List<int> phases, int cell) => phases.Average(phase => fields.Concentrations[phase][cell]);

    /// <param name="Level">RMS (m), at every hour, where the water is over 2 m deep.</param>
    /// <param name="Mean">The RMS error of the cells' mean concentrations over a tide, each as a share of the judge's.</param>
    /// <param name="Hourly">The RMS error of the hourly concentrations, over their RMS.</param>
    private sealed record Errors(double Level, int Cells, double Mean, double Least, double Most, double Hourly)
    {
        public static Errors Of(TracerBay bay, BayFields own, BayFields judge, List<int> phases, List<int> cells)
        {
            double Rms(IEnumerable<int> over, Func<int, int, double> value) =>
                Math.Sqrt(over.Average(cell => phases.Average(phase => Math.Pow(value(phase, cell), 2))));

            var deep = Enumerable.Range(0, bay.Cells).Where(cell => TracerBay.Depth(bay.X(cell)) > 2);
            var means = cells.ConvertAll(cell => Telemac.Mean(own, phases, cell) / Telemac.Mean(judge, phases, cell) - 1);
            return new(
                Rms(deep, (phase, cell) => own.Levels[phase][cell] - judge.Levels[phase][cell]),
                cells.Count,
                Math.Sqrt(means.Average(error => error * error)),
                means.Min(),
                means.Max(),
                Rms(cells, (phase, cell) => own.Concentrations[phase][cell] - judge.Concentrations[phase][cell])
                    / Rms(cells, (phase, cell) => judge.Concentrations[phase][cell])
            );
        }

        public override string ToString() =>
            $"levels {100 * Level:0.00} cm; in {Cells} cells, tidal means {Mean:P1} ({Least:P1} to {Most:P1}), hourly values {Hourly:P1}";
    }
}
