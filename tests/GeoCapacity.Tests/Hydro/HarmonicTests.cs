using System.Globalization;
using System.Numerics;
using GeoCapacity.Hydro.Calibration;
using GeoCapacity.Hydro.Harmonics;
using GeoCapacity.Tests.Support;
using Xunit.Abstractions;

namespace GeoCapacity.Tests.Hydro;

public class HarmonicTests(ITestOutputHelper output)
{
    private static readonly (string Name, double Amplitude, double Lag)[] Port =
    [
        ("M2", 0.182, 189),
        ("K1", 0.536, 310.6),
        ("S2", 0.06, 231),
        ("O1", 0.629, 259.2),
        ("N2", 0.037, 171),
        ("P1", 0.163, 304),
        ("K2", 0.02, 228),
        ("Q1", 0.125, 234),
        ("M4", 0.02, 75),
        ("J1", 0.03, 340),
        ("L2", 0.01, 200),
        ("MF", 0.02, 15),
    ];

    /// <summary>
    /// The levels are those of npm's @neaps/tide-predictor 0.11.0 with Schureman's corrections, at dates round the nodal cycle.
    /// </summary>
    [Theory]
    [InlineData("1997-02-10T03:00:00Z", -0.0213)]
    [InlineData("2006-06-15T11:00:00Z", 1.6311)]
    [InlineData("2011-01-03T17:00:00Z", 1.3830)]
    [InlineData("2015-10-20T22:00:00Z", 0.7562)]
    [InlineData("2020-05-01T00:00:00Z", -0.9794)]
    [InlineData("2026-12-21T08:00:00Z", -0.5798)]
    public void Predictions_match_another_implementation_to_a_millimetre(string instant, double expected)
    {
        var level = Level(DateTimeOffset.Parse(instant, CultureInfo.InvariantCulture), 0)(0);
        output.WriteLine($"prediction differs by {1000 * (level - expected):0.00} mm");
        Assert.Equal(expected, level, 0.001);
    }

    /// <summary>NOAA's published speeds.</summary>
    [Theory]
    [InlineData("M2", 28.9841042)]
    [InlineData("K1", 15.0410686)]
    [InlineData("O1", 13.9430356)]
    [InlineData("N2", 28.4397295)]
    [InlineData("M1", 14.4966939)]
    [InlineData("2MK3", 42.9271398)]
    [InlineData("T2", 29.9589333)]
    [InlineData("rho", 13.4715145)]
    public void Speeds_are_the_published_ones(string name, double degreesPerHour) =>
        Assert.Equal(degreesPerHour, Constituent.Find(name)!.DegreesPerHour, 1e-6);

    /// <summary>
    /// Speed, V + u and f at 07:00 UTC on 5 March 2024, from @neaps/tide-predictor 0.11. Its nodal corrections are the IHO's series and not
    /// Schureman's formulas, which is worth up to 2 %.
    /// </summary>
    [Theory]
    [InlineData("σ1", 12.9271398, 275.60, 1.1840)]
    [InlineData("EP2", 27.4238338, 154.73, 0.9653)]
    [InlineData("MA2", 28.943036, 347.22, 1.0000)]
    [InlineData("MKS2", 29.0662415, 292.19, 1.2583)]
    [InlineData("MSN2", 30.5443747, 146.13, 0.9318)]
    [InlineData("S3", 45, 315.00, 1.0000)]
    [InlineData("SK3", 45.0410686, 26.20, 1.1088)]
    [InlineData("N4", 56.8794591, 67.95, 0.9318)]
    [InlineData("MK4", 59.0662415, 142.19, 1.2583)]
    [InlineData("2MO5", 71.911244, 95.06, 1.1032)]
    [InlineData("2MK5", 73.009277, 116.42, 1.0332)]
    [InlineData("2MS6", 87.9682085, 150.21, 0.9318)]
    [InlineData("2(MN)8", 114.8476676, 8.17, 0.8682)]
    public void Minor_and_compound_constituents_agree_with_another_program(string name, double speed, double argument, double factor)
    {
        var constituent = Constituent.Find(name)!;
        var wave = constituent.From(new(2024, 3, 5, 7, 0, 0, TimeSpan.Zero), 0);
        Assert.Equal(speed, constituent.DegreesPerHour, 1e-5);
        Assert.Equal(0, Angles.Signed(double.RadiansToDegrees(wave.Argument) - argument), 0.5);
        Assert.Equal(factor, wave.Factor, 0.02 * factor);
        Assert.Equal(constituent, Constituent.Find(name));
    }

    [Theory]
    [InlineData("3MS2")]
    [InlineData("2MS7")]
    [InlineData("3N2")]
    [InlineData("MSK5")]
    [InlineData("Kl")]
    [InlineData("")]
    public void A_name_that_breaks_the_rule_or_is_disputed_is_unknown(string name) => Assert.Null(Constituent.Find(name));

    /// <summary>26 hours from each of the days, with 2 cm of noise. By its span alone it would resolve nearly every constituent.</summary>
    [Theory]
    [InlineData(new[] { 0, 7, 183, 190 })]
    [InlineData(new[] { 0, 4, 8, 120, 124, 128 })]
    [InlineData(new[] { 0, 8, 365, 372 })]
    public void Short_records_far_apart_give_the_tide_and_nothing_great_besides(int[] days)
    {
        var (start, random) = (new DateTimeOffset(2023, 3, 8, 0, 0, 0, TimeSpan.Zero), new Random(5));
        double[] times = [.. days.SelectMany(day => Enumerable.Range(24 * day, 27)).Select(hour => 3600.0 * hour)];
        var tide = new Dictionary<string, Complex>
        {
            ["M2"] = new(0.9, 0.8),
            ["S2"] = new(-0.1, 0.4),
            ["K1"] = new(0.3, 0),
            ["O1"] = new(0, 0.2),
        };
        var waves = Constituent.All.Select(constituent => constituent.From(start, times[^1])).ToList();
        var analysis = new HarmonicAnalysis(times, waves.Select(wave => new Candidate(wave)));
        var terms = analysis.Fit(
            times.Select(time => waves.Sum(wave => wave.Of(tide.GetValueOrDefault(wave.Name), time)) + 0.07 * (random.NextDouble() - 0.5))
        );
        Assert.Superset(tide.Keys.ToHashSet(), analysis.Constituents.Select(solved => solved.Wave.Name).ToHashSet());
        Assert.NotEmpty(analysis.Confounded);
        Assert.All(analysis.Constituents, solved =>
            Assert.Equal(0, (HarmonicAnalysis.Phasor(solved, k => terms[k]) - tide.GetValueOrDefault(solved.Wave.Name)).Magnitude, 0.02)
        );
    }

    [Fact]
    public void Records_of_spring_tides_alone_cannot_tell_S2_from_M2_and_infer_it()
    {
        var start = new DateTimeOffset(2023, 3, 8, 0, 0, 0, TimeSpan.Zero);
        double[] times = [.. ((int[])[0, 709, 1417]).SelectMany(hour => Enumerable.Range(hour, 26)).Select(hour => 3600.0 * hour)];
        (Wave Wave, Complex Phasor)[] tide =
        [
            (Constituent.Find("M2")!.From(start, times[^1]), new(0.9, 0.8)),
            (Constituent.Find("S2")!.From(start, times[^1]), new(0.3, 0.3)),
        ];
        var analysis = new HarmonicAnalysis(times, tide.Select(part => new Candidate(part.Wave, new Complex(0, 2) * part.Phasor)));
        var terms = analysis.Fit(times.Select(time => tide.Sum(part => part.Wave.Of(part.Phasor, time))));
        Assert.Equal([null, "M2"], analysis.Constituents.Select(solved => solved.InferredFrom));
        Assert.All(analysis.Constituents.Zip(tide), pair =>
            Assert.InRange((HarmonicAnalysis.Phasor(pair.First, term => terms[term]) - pair.Second.Phasor).Magnitude, 0, 1e-9)
        );
    }

    [Fact]
    public void A_day_on_which_K1_and_O1_cancel_gives_neither()
    {
        double[] times = [.. Enumerable.Range(0, 26).Select(hour => 3600.0 * hour)];
        Candidate Opposed(string name, int sign)
        {
            var wave = Constituent.Find(name)!.From(DateTimeOffset.UnixEpoch, 0);
            return new(wave, Complex.FromPolarCoordinates(sign / wave.Factor, wave.Argument + wave.RadiansPerSecond * times[13]));
        }

        var analysis = new HarmonicAnalysis(times, [Opposed("K1", 1), Opposed("M2", 1), Opposed("O1", -1)]);
        Assert.Equal(("M2", 0), analysis.Constituents.Select(solved => (solved.Wave.Name, solved.Pair)).Single());
    }

    [Fact]
    public void A_year_with_gaps_and_noise_gives_back_its_constants()
    {
        var (start, random) = (new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero), new Random(3));
        double[] times = [.. Enumerable.Range(0, 8760).Where(_ => random.NextDouble() > 0.2).Select(hour => 3600.0 * hour)];
        var level = Level(start, times[^1]);
        var analysis = new HarmonicAnalysis(
            times,
            Constituent.All.Select(constituent => new Candidate(constituent.From(start, times[^1])))
        );
        var terms = analysis.Fit(times.Select(time => 1.5 + level(time) + 0.05 * (random.NextDouble() - 0.5)));
        Assert.Equal(1.5, terms[0], 0.002);
        Assert.All(Port, known =>
            Assert.InRange(
                Complex.Abs(
                    HarmonicAnalysis.Phasor(analysis.Constituents.Single(solved => solved.Wave.Name == known.Name), term => terms[term])
                        - Phasor(known)
                ),
                0,
                0.002
            )
        );
    }

    [Fact]
    public void A_fortnight_cannot_tell_P1_from_K1_unless_it_is_inferred()
    {
        var start = new DateTimeOffset(2024, 6, 10, 0, 0, 0, TimeSpan.Zero);
        double[] times = [.. Enumerable.Range(0, 360).Select(hour => 3600.0 * hour)];
        (string[] Names, Complex K1) Analyse(bool infer)
        {
            var analysis = new HarmonicAnalysis(
                times,
                Port.Select(known => new Candidate(Constituent.Find(known.Name)!.From(start, times[^1]), infer ? 3 * Phasor(known) : null))
            );
            var terms = analysis.Fit(times.Select(Level(start, times[^1])));
            return (
                [.. analysis.Constituents.Where(solved => solved.InferredFrom is null).Select(solved => solved.Wave.Name)],
                HarmonicAnalysis.Phasor(analysis.Constituents[1], term => terms[term])
            );
        }

        Assert.Equal(["M2", "K1", "S2", "O1", "M4", "MF"], Analyse(false).Names);
        Assert.True(Complex.Abs(Analyse(false).K1 - Phasor(Port[1])) > 0.1);
        Assert.InRange(Complex.Abs(Analyse(true).K1 - Phasor(Port[1])), 0, 1e-9);
    }

    [Theory]
    [InlineData(0.8, 0.2, 30, 100)]
    [InlineData(0.5, -0.4, 150, 350)]
    public void An_ellipse_is_recovered_from_its_eastward_and_northward_parts(double major, double minor, double bearing, double lag)
    {
        // The current is major·cos(θ − lag) along the bearing, and minor·sin(θ − lag) to the left of it.
        Complex along = new HarmonicConstant(major, lag).Phasor,
            left = new HarmonicConstant(minor, lag + 90).Phasor;
        var (sine, cosine) = double.SinCosPi(bearing / 180);
        var found = TidalEllipse.Of(along * sine - left * cosine, along * cosine + left * sine);
        Assert.Equal([major, minor, bearing, lag], [found.Major, found.Minor, found.Bearing, found.GreenwichLag], (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
    }

    [Fact]
    public void Least_squares_fits_a_decay_curve_in_few_runs_and_keeps_to_its_bounds()
    {
        var runs = 0;
        double[] Misfit(double[] p)
        {
            runs++;
            return [.. Enumerable.Range(0, 20).Select(t => p[0] * Math.Exp(-p[1] * t) - 3 * Math.Exp(-0.2 * t))];
        }

        var fit = LeastSquares.Fit([new(2, 0.1, 0, 10), new(0.1, 0.01, 0, 1)], sets => Array.ConvertAll(sets, Misfit));
        Near.Relative(3, fit[0], 0.003);
        Near.Relative(0.2, fit[1], 0.003);
        Assert.InRange(runs, 1, 12);
        Assert.Equal(
            0.15,
            LeastSquares.Fit([new(2, 0.1, 0, 10), new(0.1, 0.01, 0, 0.15)], sets => Array.ConvertAll(sets, Misfit))[1],
            1e-12
        );
    }

    [Theory]
    [InlineData(1.1, 0.9, true)]
    [InlineData(200, 200, false)]
    [InlineData(-1, -1, false)]
    [InlineData(1, 0, false)]
    [InlineData(1, double.NaN, false)]
    public void A_rough_model_saves_the_runs_for_slopes_and_cannot_mislead_the_fit(double first, double second, bool trusted)
    {
        var widest = 0;
        static double[] Misfit(double a, double b) =>
            [.. Enumerable.Range(0, 20).Select(t => a * Math.Exp(-b * t) - 3 * Math.Exp(-0.2 * t))];
        double[][] True(double[][] sets)
        {
            widest = Math.Max(widest, sets.Length);
            return Array.ConvertAll(sets, p => Misfit(p[0], p[1]));
        }

        // It is biased, its slopes are out by these factors, and with none it fails.
        double[] Rough(double[] p) =>
            double.IsNaN(second) ? [] : [.. Misfit(2.5, 0.15).Zip(Misfit(p[0], 0.15), Misfit(2.5, p[1])).Select(Slanted)];
        double Slanted((double Here, double A, double B) at) => 0.4 + first * (at.A - at.Here) + second * (at.B - at.Here);
        var fit = LeastSquares.Fit([new(2.5, 0.1, 0, 10), new(0.15, 0.01, 0, 1)], True, sets => Array.ConvertAll(sets, Rough));
        Near.Relative(3, fit[0], 0.003);
        Near.Relative(0.2, fit[1], 0.003);
        Assert.Equal(trusted, widest == 1);
    }

    private static Complex Phasor((string Name, double Amplitude, double Lag) known) =>
        new HarmonicConstant(known.Amplitude, known.Lag).Phasor;

    private static Func<double, double> Level(DateTimeOffset start, double span)
    {
        var waves = Array.ConvertAll(Port, known => (Wave: Constituent.Find(known.Name)!.From(start, span), Phasor: Phasor(known)));
        return time => waves.Sum(part => part.Wave.Of(part.Phasor, time));
    }
}
