namespace GeoCapacity.Domains.Allocation;

/// <summary>
/// One day's mean of an indicator at a place, as a sum over the sources, and its limit. All is in mg/L of the load's form.
/// </summary>
/// <param name="Responses">For each t/a of each source.</param>
internal sealed record Condition(Checkpoint Place, Indicator Indicator, int Day, float[] Responses, double Background)
{
    /// <summary>Responses are floats, so a value on its limit may pass it by this share.</summary>
    private const double Rounding = 1e-6;

    public double Limit { get; init; }

    /// <summary>Whether the targets set the limit. If they set none, it is today's value: the water may not get worse (§13.2 a).</summary>
    public bool IsSet { get; init; }

    /// <summary>The days and layers of one place and indicator share this.</summary>
    public (Checkpoint Place, Indicator Indicator) Subject => (Place, Indicator);

    /// <summary>What the sources may add. The margin is held back from a set limit only.</summary>
    public double Room(double margin) => (Limit - Background) * (IsSet && Limit > Background ? 1 - margin : 1);

    public double Added(double[] loads)
    {
        var sum = 0.0;
        for (var source = 0; source < loads.Length; source++)
            sum += Responses[source] * loads[source];
        return sum;
    }

    public double Value(double[] loads) => Background + Added(loads);

    public bool IsMetBy(double value) => value <= Limit + Rounding * (Limit + Math.Abs(Background));

    /// <summary>A concentration in the indicator's form and unit.</summary>
    public double Shown(double concentration) => Indicator.Conversion.ToTarget(concentration);
}
