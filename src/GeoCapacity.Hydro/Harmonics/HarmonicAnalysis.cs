using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeoCapacity.Hydro.Harmonics;

/// <summary>A constituent to look for. With a phasor from a reference place, it can be inferred where it cannot be resolved.</summary>
internal sealed record Candidate(Wave Wave, Complex? Reference = null);

/// <summary>
/// A constituent that the analysis gives: <paramref name="Ratio"/> times the fitted pair of terms <paramref name="Pair"/>.
/// </summary>
internal sealed record Solved(Wave Wave, int Pair, Complex Ratio, string? InferredFrom);

/// <summary>
/// Least-squares harmonic analysis at given times, set up once for any number of places. Candidates are taken in order. One that
/// the record is too short to tell from an earlier one (the Rayleigh criterion) is inferred from it, in the ratio that they have at
/// the reference place, or else left out.
/// </summary>
internal sealed class HarmonicAnalysis
{
    /// <summary>
    /// The cycles by which two constituents must drift apart over the record: a little under 1, so that a fortnight serves.
    /// </summary>
    public const double Rayleigh = 0.9;

    private readonly Matrix<double> weights;

    /// <param name="times">Seconds, in order.</param>
    public HarmonicAnalysis(IReadOnlyList<double> times, IEnumerable<Candidate> candidates)
    {
        var resolution = Rayleigh * 2 * Math.PI / (times[^1] - times[0]);
        var fastest = Math.PI / times.Zip(times.Skip(1), (a, b) => b - a).Order().ElementAtOrDefault(times.Count / 2 - 1);
        var (leaders, solved) = (new List<Candidate>(), new List<Solved>());
        foreach (
            var candidate in candidates.Where(item => item.Wave.RadiansPerSecond >= resolution && item.Wave.RadiansPerSecond < fastest)
        )
        {
            double Gap(Candidate other) => Math.Abs(other.Wave.RadiansPerSecond - candidate.Wave.RadiansPerSecond);
            if (leaders.MinBy(Gap) is { } near && Gap(near) < resolution)
            {
                if (candidate.Reference is { } own && near.Reference is { Magnitude: > 0 } theirs)
                    solved.Add(new(candidate.Wave, leaders.IndexOf(near), own / theirs, near.Wave.Name));
            }
            else if (2 * leaders.Count + 3 <= times.Count)
            {
                solved.Add(new(candidate.Wave, leaders.Count, 1, null));
                leaders.Add(candidate);
            }
        }

        (Constituents, Terms) = (solved, 1 + 2 * leaders.Count);
        var basis = Matrix<double>.Build.Dense(times.Count, Terms);
        foreach (var (row, time) in times.Index())
        {
            basis[row, 0] = 1;
            foreach (var (wave, pair, ratio, _) in solved)
            {
                var (cosine, sine) = wave.At(time);
                basis[row, 1 + 2 * pair] += ratio.Real * cosine + ratio.Imaginary * sine;
                basis[row, 2 + 2 * pair] += ratio.Real * sine - ratio.Imaginary * cosine;
            }
        }

        weights = basis.TransposeThisAndMultiply(basis).PseudoInverse().TransposeAndMultiply(basis);
    }

    public IReadOnlyList<Solved> Constituents { get; }

    /// <summary>The mean, then a cosine and a sine for each resolved constituent.</summary>
    public int Terms { get; }

    public static Complex Phasor(Solved constituent, Func<int, double> term) =>
        constituent.Ratio * new Complex(term(1 + 2 * constituent.Pair), term(2 + 2 * constituent.Pair));

    /// <summary>A term is the sum over the samples of this times the value.</summary>
    public double Weight(int term, int sample) => weights[term, sample];

    /// <summary>The terms of one series.</summary>
    public double[] Fit(IEnumerable<double> values) =>
        (weights * MathNet.Numerics.LinearAlgebra.Vector<double>.Build.DenseOfEnumerable(values)).ToArray();
}
