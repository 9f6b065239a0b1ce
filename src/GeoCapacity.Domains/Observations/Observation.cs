using System.Numerics;
using GeoCapacity.Hydro.Harmonics;
using GeoCapacity.Hydro.Tides;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Observations;

internal enum Observed
{
    Level,
    Current,

    /// <summary>The flow through a section, from its left to its right.</summary>
    Flow,
}

/// <summary>
/// What was observed at a station, as harmonic constants or as readings. A value is a complex number so that one code serves all: a
/// level or flow is real, and a current is east + i·north.
/// </summary>
/// <param name="Position">Null for a section.</param>
internal sealed record Observation(Place Place, string Station, string Name, Observed Kind, Role Role, Coordinate? Position)
{
    /// <summary>The least record (h) that is compared directly, and the least that is analysed.</summary>
    private const double LeastOverlap = 12, LeastRecord = 24;

    /// <summary>For a current, these are of its part along <see cref="Flood"/>.</summary>
    public IReadOnlyDictionary<Constituent, HarmonicConstant> Constants { get; init; } = new Dictionary<Constituent, HarmonicConstant>();

    /// <summary>A current meter's depth as a share of the water's (the guide, B.4). Null for the mean over the depth.</summary>
    public double? Sigma { get; init; }

    /// <summary>The unit vector of the flood, where it is stated.</summary>
    public Complex? Flood { get; init; }

    /// <summary>The instant that the readings' times count from; null where they count from the start of the run.</summary>
    public DateTimeOffset? Origin { get; init; }

    public (double Seconds, Complex Value)[] Readings { get; init; } = [];

    /// <summary>Whether levels are known to be from mean sea level. If not, each record is compared about its own mean.</summary>
    public bool OnDatum { get; init; }

    /// <summary>
    /// Whether another is of the same place, whatever its name. Tables round a gauge's position differently, and a level is much the same
    /// for a kilometre. A current is not.
    /// </summary>
    public bool Repeats(Observation other) =>
        Kind == other.Kind && Position is { } own && other.Position?.Distance(own) <= (Kind == Observed.Level ? 1000 : 100);

    public string Unit =>
        Kind switch
        {
            Observed.Level => "m",
            Observed.Current => "m/s",
            _ => "m³/s",
        };

    public static Complex Towards(double bearing) => new(double.SinPi(bearing / 180), double.CosPi(bearing / 180));

    /// <summary>With all of it later by some minutes, to mend its clock.</summary>
    public Observation Delayed(double minutes) =>
        this with
        {
            Readings = Array.ConvertAll(Readings, reading => reading with { Seconds = reading.Seconds + 60 * minutes }),
            Constants = Constants.ToDictionary(known => known.Key, known =>
                HarmonicConstant.InZone(known.Key, known.Value.Amplitude, known.Value.GreenwichLag, TimeSpan.FromMinutes(-minutes))
            ),
        };

    /// <summary>Whether it can be compared with a run, which is known before the run.</summary>
    public bool IsUsable(TideRun run, DateTimeOffset start, Findings findings)
    {
        var schedule = run.Schedule;
        var usable = Readings is [var first, .., var last]
            ? Within(schedule, start) is not null || (Origin is not null && last.Seconds - first.Seconds >= 3600 * LeastRecord)
            : run.Candidates.Any(candidate => Constants.ContainsKey(Constituent.Find(candidate.Wave.Name)!));
        var cycleStart = start.ToUniversalTime().AddSeconds(schedule.CycleStart);
        if (!usable)
            findings.Warn(Place, Say.Text("observations.unusable", Name, cycleStart, schedule.CycleSeconds / 86400));
        return usable;
    }

    /// <summary>
    /// Constants are compared with the model's whole tide, so a constituent that they lack counts as the model's error. It is told of
    /// once those come to 15 % of the boundary's RMS level.
    /// </summary>
    public void WarnIfPartial(TideRun run, Findings findings)
    {
        static double Size(IEnumerable<Candidate> waves) => Math.Sqrt(waves.Sum(wave => Math.Pow(wave.Reference?.Magnitude ?? 0, 2)));
        var lacking = run.Candidates
            .Where(candidate => candidate.Reference is { Magnitude: > 0 } && !Constants.ContainsKey(Constituent.Find(candidate.Wave.Name)!))
            .OrderByDescending(candidate => candidate.Reference!.Value.Magnitude)
            .ToList();
        if (Constants.Count > 0 && Size(lacking) > 0.15 * Size(run.Candidates))
            findings.Warn(Place, Say.Text("observations.partial", Name, Text.Few(lacking.Select(candidate => candidate.Wave.Name))));
    }

    /// <summary>The readings that fall in a run's recorded cycle, timed from its start; null if they are too few.</summary>
    public List<(double Seconds, Complex Value)>? Within(TideSchedule schedule, DateTimeOffset start)
    {
        var shift = (Origin - start)?.TotalSeconds ?? 0;
        var within = Readings
            .Select(reading => (Seconds: reading.Seconds + shift, reading.Value))
            .Where(reading => reading.Seconds >= schedule.CycleStart && reading.Seconds <= schedule.End)
            .ToList();
        return within is [var first, _, _, _, _, .., var last] && last.Seconds - first.Seconds >= 3600 * LeastOverlap ? within : null;
    }
}
