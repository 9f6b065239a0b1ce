namespace GeoCapacity.Domains.Allocation;

/// <summary>
/// One day's mean of an indicator at a place, as a sum over the sources, and its limit. All is in mg/L of the load's form.
/// </summary>
/// <param name="Day">Among those of all the seasons.</param>
/// <param name="Responses">For each t/a of each source, as the model gives them.</param>
internal sealed record Condition(Checkpoint Place, Indicator Indicator, JudgedSeason Season, int Day, float[] Responses)
{
    /// <summary>Responses are floats, so a value on its limit may pass it by this share.</summary>
    private const double Rounding = 1e-6;

    public double Background { get; } = Place.Mean(Indicator.Background[Day]);

    public Correction Correction { get; } = Indicator.CorrectionAt(Day, Place);

    public double Limit { get; init; }

    /// <summary>Whether the targets set the limit. If they set none, it is today's value: the water may not get worse (§13.2 a).</summary>
    public bool IsSet { get; init; }

    /// <summary>Whether the limit is today's value: none is set, or a stage relaxes it just so far.</summary>
    public bool IsTodays { get; init; }

    /// <summary>The seasons, days and layers of one place and indicator share this.</summary>
    public (Checkpoint Place, Indicator Indicator) Subject => (Place, Indicator);

    /// <summary>What the model may add. The margin is held back from a set limit only.</summary>
    public double Room(double margin) => Correction.Invert((Limit - Background) * (IsSet && Limit > Background ? 1 - margin : 1));

    /// <summary>The factor by which these loads could grow before the limit is reached.</summary>
    public double Headroom(double[] loads) => Room(0) <= 0 ? 0 : Room(0) / Modelled(loads);

    /// <summary>What the sources add, before the correction.</summary>
    public double Modelled(double[] loads)
    {
        var sum = 0.0;
        for (var source = 0; source < loads.Length; source++)
            sum += Responses[source] * loads[source];
        return sum;
    }

    public double Added(double[] loads) => Correction.Apply(Modelled(loads));

    /// <summary>The share of each source's modelled part that counts.</summary>
    public double Scale(double[] loads) => Modelled(loads) > 0 ? Added(loads) / Modelled(loads) : Correction.Scale;

    public double Value(double[] loads) => Background + Added(loads);

    public bool IsMetBy(double value) => value <= Limit + Rounding * (Limit + Background);

    /// <summary>A concentration in the indicator's form and unit.</summary>
    public double Shown(double concentration) => Indicator.Conversion.ToTarget(concentration);
}
