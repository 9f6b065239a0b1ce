using System.Numerics;
using System.Numerics.Tensors;
using GeoCapacity.Hydro.Harmonics;

namespace GeoCapacity.Hydro.Tides;

/// <summary>Sums up the cycle as it runs, so that no field has to be kept for more than one time.</summary>
internal sealed class CycleRecorder
{
    private readonly TideSnapshot now;
    private readonly HarmonicAnalysis analysis;
    private readonly float[][] fields;
    private readonly float[][][] terms;
    private readonly List<double> storage = [0];
    private double fastestRise = double.MinValue,
        fastestFall = double.MaxValue;

    public CycleRecorder(TideSnapshot now, TideSchedule schedule, IEnumerable<Candidate> candidates)
    {
        this.now = now;
        analysis = new(
            [.. Enumerable.Range(1, schedule.Cycle).Select(k => schedule.CycleStart + (double)k * TideSchedule.Interval)],
            candidates
        );
        fields = [now.Level, now.East, now.North];
        terms = Array.ConvertAll(fields, field => Enumerable.Range(0, analysis.Terms).Select(_ => new float[field.Length]).ToArray());
        GreatestSpeed = new float[now.Level.Length];
        Flood = Ebb = now.Currents();
        Array.Clear(now.Dried);
    }

    public float[] GreatestSpeed { get; }

    public CurrentField Flood { get; private set; }

    public CurrentField Ebb { get; private set; }

    /// <summary>The volume that has come in, net, since the cycle began (m³).</summary>
    public double Stored => storage[^1];

    /// <summary>Takes in the snapshot at the end of an interval in which <paramref name="gained"/> m³ came in.</summary>
    public void Add(double gained, ThreadTeam team)
    {
        var sample = storage.Count - 1;
        storage.Add(Stored + gained);
        if (gained > fastestRise)
            (fastestRise, Flood) = (gained, now.Currents());
        if (gained < fastestFall)
            (fastestFall, Ebb) = (gained, now.Currents());
        team.Run(member =>
        {
            var (first, end) = team.Share(member, GreatestSpeed.Length);
            for (var field = 0; field < fields.Length; field++)
            {
                for (var term = 0; term < analysis.Terms; term++)
                {
                    var sum = terms[field][term].AsSpan(first..end);
                    TensorPrimitives.MultiplyAdd(fields[field].AsSpan(first..end), (float)analysis.Weight(term, sample), sum, sum);
                }
            }

            for (var cell = first; cell < end; cell++)
                GreatestSpeed[cell] = MathF.Max(
                    GreatestSpeed[cell],
                    MathF.Sqrt(now.East[cell] * now.East[cell] + now.North[cell] * now.North[cell])
                );
        });
    }

    public HarmonicField[] Harmonics(Processors processors) =>
        [
            .. analysis.Constituents.Select(constituent =>
            {
                Complex[] Phasors(int field) =>
                    processors.Map(GreatestSpeed.Length, cell =>
                        field == 0 && now.Dried[cell] ? Complex.NaN : HarmonicAnalysis.Phasor(constituent, term => terms[field][term][cell])
                    );
                return new HarmonicField(constituent.Wave.Name, constituent.InferredFrom, Phasors(0), Phasors(1), Phasors(2));
            }),
        ];

    public CurrentField Residual() => new(terms[1][0], terms[2][0]);

    /// <summary>The tidal days over which the domain's volume swings most and least.</summary>
    public (int Spring, int Neap) Days()
    {
        var starts = Enumerable.Range(0, storage.Count - 1).ToList();
        double Swing(int start)
        {
            var day = Enumerable.Range(start, TideSchedule.TidalDay).Select(k => storage[1 + k % starts.Count]).ToList();
            var mean = day.Average();
            return day.Sum(volume => (volume - mean) * (volume - mean));
        }

        return (starts.MaxBy(Swing), starts.MinBy(Swing));
    }
}
