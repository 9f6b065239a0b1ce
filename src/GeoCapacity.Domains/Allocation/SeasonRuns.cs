using GeoCapacity.Domains.Flows;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Allocation;

/// <summary>Runs on the flows of every season that is judged. Seasons that share their flows and their loads share a run.</summary>
internal sealed class SeasonRuns(JudgedSeason[] seasons, RunContext context)
{
    public JudgedSeason[] Seasons => seasons;

    /// <inheritdoc cref="Simulator.Tolerance"/>
    public double? Tolerance { get; init; }

    public Simulator On(SeasonTide tide) => new(tide, context) { Tolerance = Tolerance };

    /// <param name="cases">Each has a tracer for every season.</param>
    /// <returns>For each case, the days of all the seasons.</returns>
    public DayMeans[] Forward(string name, Text title, Tracer[][] cases, bool linear)
    {
        var fields = Array.ConvertAll(cases, _ => new DayMeans[seasons.Length]);
        foreach (var alike in seasons.GroupBy(season => season.Tide.Number))
        {
            var lanes = new List<Tracer>();
            foreach (var tracer in cases.SelectMany(tracers => alike, (tracers, season) => tracers[season.Number]))
                if (!lanes.Exists(lane => AreAlike(lane, tracer)))
                    lanes.Add(tracer);
            var run = On(alike.First().Tide).Forward(name, title, [.. lanes], linear);
            foreach (var (tracers, own) in cases.Zip(fields))
                foreach (var season in alike)
                    own[season.Number] = run[lanes.FindIndex(lane => AreAlike(lane, tracers[season.Number]))];
        }

        return Array.ConvertAll(fields, DayMeans.Join);
    }

    /// <inheritdoc cref="Simulator.Backward"/>
    public float[][] Backward(string name, Text title, (JudgedSeason Season, Receptor Receptor)[] receptors)
    {
        var fields = new float[receptors.Length][];
        foreach (var alike in receptors.Index().GroupBy(item => item.Item.Season.Tide.Number))
        {
            var run = On(alike.First().Item.Season.Tide).Backward(name, title, [.. alike.Select(item => item.Item.Receptor)]);
            foreach (var (item, field) in alike.Zip(run))
                fields[item.Index] = field;
        }

        return fields;
    }

    private static bool AreAlike(Tracer a, Tracer b) =>
        a with { Loads = b.Loads } == b
        && a.Loads.Count == b.Loads.Count
        && a.Loads.Zip(b.Loads).All(pair =>
            pair.First with { ByInterval = null } == pair.Second with { ByInterval = null }
            && pair.First.ByInterval.AsSpan().SequenceEqual(pair.Second.ByInterval)
        );
}
