using System.Numerics;

namespace GeoCapacity.Standards.Verification;

/// <summary>
/// The tolerances of the guide's A.4.2 and the outfall guideline's C.4.3. Observed and modelled values are given at the same times,
/// and an error is the model less the observation.
/// </summary>
internal static class Tolerances
{
    /// <summary>A current whose ellipse is thinner than this is taken to reverse (往复流), and otherwise to rotate (旋转流).</summary>
    private const double Reversing = 0.25;

    /// <summary>Slower than this share of the greatest speed, the tide is turning, and its direction does not count.</summary>
    private const double Turning = 0.25;

    public static Tolerance[] Levels(double[] hours, double[] observed, double[] modelled)
    {
        var (seen, model) = (new Curve(hours, observed), new Curve(hours, modelled));
        var turns = seen.Turns().Select(turn => (Seen: turn, Model: model.Near(turn))).ToList();
        return
        [
            new("A.4.2 a", Say.Text("tolerance.turn_time"), "h", 0.5, [.. turns.Select(turn => turn.Model.Hour - turn.Seen.Hour)]),
            new(
                "A.4.2 a",
                Say.Text("tolerance.turn_level"),
                "cm",
                10,
                [.. turns.Select(turn => 100 * (turn.Model.Value - turn.Seen.Value))]
            ),
            // The guideline does not say what the 10 % is of. We take the observed range.
            new("C.4.3 a", Say.Text("tolerance.level"), "%", 10, [.. modelled.Zip(observed, (m, o) => 100 * (m - o) / seen.Range)]),
        ];
    }

    /// <summary>Currents are complex numbers: east is real and north is imaginary.</summary>
    /// <param name="flood">Any vector that points to the flood's side.</param>
    public static Tolerance[] Currents(double[] hours, Complex[] observed, Complex[] modelled, Complex flood)
    {
        var axis = Axis(observed, flood);
        Curve seen = Along(hours, observed, axis),
            model = Along(hours, modelled, Axis(modelled, axis));
        var (slacks, fastest) = (model.Crossings(), observed.Max(current => current.Magnitude));
        var running = observed.Zip(modelled, (o, m) => (Seen: o, Model: m)).Where(pair => pair.Seen.Magnitude > Turning * fastest).ToList();
        int[] phases =
        [
            .. ((int[])[1, -1]).Where(sign => seen.Values.Any(speed => sign * speed > 0) && model.Values.Any(speed => sign * speed > 0)),
        ];
        // Between readings too: a phase holds only some six hourly ones, and one more near slack water would move its mean by a sixth.
        IEnumerable<Complex> In(int sign, Complex[] currents, Curve along) =>
            from k in Enumerable.Range(1, currents.Length - 1)
            from part in Enumerable.Range(0, 13).Select(twelfths => twelfths / 12.0)
            where (part < 1 || k == currents.Length - 1) && sign * double.Lerp(along.Values[k - 1], along.Values[k], part) > 0
            select currents[k - 1] + part * (currents[k] - currents[k - 1]);
        double[] ByPhase(Func<IEnumerable<Complex>, IEnumerable<Complex>, double> error) =>
            [.. phases.Select(sign => error(In(sign, observed, seen), In(sign, modelled, model)))];
        static Complex Sum(IEnumerable<Complex> currents) => currents.Aggregate(Complex.Add);
        static Complex Peak(IEnumerable<Complex> currents) => currents.MaxBy(current => current.Magnitude);

        var reverses =
            observed.Sum(current => Math.Pow((current / axis).Imaginary, 2))
            < Reversing * Reversing * seen.Values.Sum(speed => speed * speed);
        Tolerance[] directions = reverses
            ?
            [
                new("A.4.2 c", Say.Text("tolerance.main_direction"), "°", 10, ByPhase((o, m) => Veer(Peak(o), Peak(m)))),
                new("A.4.2 c", Say.Text("tolerance.mean_direction"), "°", 10, ByPhase((o, m) => Veer(Sum(o), Sum(m)))),
            ]
            : [new("A.4.2 c", Say.Text("tolerance.rotary_direction"), "°", 15, [.. running.Select(pair => Veer(pair.Seen, pair.Model))])];
        return
        [
            new(
                "A.4.2 b",
                Say.Text("tolerance.slack_time"),
                "h",
                0.5,
                [
                    .. seen.Crossings()
                        .Select(slack =>
                            slacks
                                .Where(other => other.Sign == slack.Sign)
                                .Select(other => other.Hour - slack.Hour)
                                .DefaultIfEmpty(hours[^1] - hours[0])
                                .MinBy(Math.Abs)
                        ),
                ]
            ),
            new(
                "A.4.2 b",
                Say.Text("tolerance.peak_time"),
                "h",
                0.5,
                [.. seen.Turns().Where(turn => turn.Sign * turn.Value > 0).Select(turn => model.Near(turn).Hour - turn.Hour)]
            ),
            new("A.4.2 b", Say.Text("tolerance.shape"), "", null, [Curve.Correlation(seen.Values, model.Values)]),
            new(
                "A.4.2 b",
                Say.Text("tolerance.mean_speed"),
                "%",
                10,
                ByPhase((o, m) => 100 * (m.Average(current => current.Magnitude) / o.Average(current => current.Magnitude) - 1))
            ),
            .. directions,
            new("A.4.2 d", Say.Text("tolerance.flow_paths"), "", null, []),
            new(
                "C.4.3 b",
                Say.Text("tolerance.speed"),
                "%",
                30,
                [100 * modelled.Zip(observed, (m, o) => Math.Abs(m.Magnitude - o.Magnitude)).Average() / (seen.Range / 2)]
            ),
            new(
                "C.4.3 b",
                Say.Text("tolerance.direction"),
                "°",
                20,
                [running.Select(pair => Math.Abs(Veer(pair.Seen, pair.Model))).DefaultIfEmpty().Average()]
            ),
        ];
    }

    /// <summary>The volumes that pass a section one way and the other.</summary>
    public static Tolerance[] Flows(double[] hours, double[] observed, double[] modelled)
    {
        double Volume(double[] flows, int sign) =>
            flows
                .Select((flow, k) => Math.Max(sign * flow, 0) * (hours[Math.Min(k + 1, hours.Length - 1)] - hours[Math.Max(k - 1, 0)]))
                .Sum();
        return
        [
            new(
                "C.4.3 c",
                Say.Text("tolerance.tidal_volume"),
                "%",
                10,
                [
                    .. ((int[])[1, -1])
                        .Where(sign => Volume(observed, sign) > 0)
                        .Select(sign => 100 * (Volume(modelled, sign) / Volume(observed, sign) - 1)),
                ]
            ),
        ];
    }

    /// <summary>A value for each station.</summary>
    public static Tolerance[] Concentrations(double[] observed, double[] modelled) =>
        [
            new(
                "A.4.2 e",
                Say.Text("tolerance.concentration"),
                "%",
                40,
                [.. modelled.Zip(observed).Where(pair => pair.Second > 0).Select(pair => 100 * (pair.First / pair.Second - 1))]
            )
            {
                General = true,
            },
            new("C.4.3 d", Say.Text("tolerance.pattern"), "", null, [Curve.Correlation(observed, modelled)]),
        ];

    /// <summary>The unit vector along which currents are strongest, on the side of another.</summary>
    public static Complex Axis(IEnumerable<Complex> currents, Complex side)
    {
        var axis = Complex.FromPolarCoordinates(1, currents.Aggregate(Complex.Zero, (sum, current) => sum + current * current).Phase / 2);
        return (axis * Complex.Conjugate(side)).Real < 0 ? -axis : axis;
    }

    private static Curve Along(double[] hours, Complex[] currents, Complex axis) =>
        new(hours, [.. currents.Select(current => (current / axis).Real)]);

    /// <summary>Degrees clockwise from one direction to another.</summary>
    private static double Veer(Complex from, Complex to) => double.RadiansToDegrees((from * Complex.Conjugate(to)).Phase);
}
