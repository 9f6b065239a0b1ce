namespace GeoCapacity.Standards.Outfalls;

/// <summary>Where an outfall is, as the outfall guideline's §9.2.2.2 tells sites apart.</summary>
internal enum MixingWaters
{
    /// <summary>Off the shore, or in a wide sea.</summary>
    Offshore,

    Nearshore,

    Estuary,
}

/// <summary>The empirical radius (m) of a mixing zone, and the outfall guideline's formula or clause that sets it.</summary>
internal sealed record MixingRadius(double Metres, string Clause)
{
    public static MixingRadius Fetterolf(Flow flow) => new(9.78 * Math.Cbrt(86400 * flow.CubicMetresPerSecond), "D.1");

    public static MixingRadius Mackenthun(Flow flow) => new(0.991 * Math.Sqrt(86400 * flow.CubicMetresPerSecond), "D.2");

    /// <param name="depth">The mean depth at the outfall, in m.</param>
    /// <param name="factor">N, from 1 to 10. It must be 1 near highly sensitive waters.</param>
    public static MixingRadius ByDepth(double depth, double factor) =>
        factor is >= 1 and <= 10 ? new(factor * depth, "D.3") : throw new InputException(null, Say.Text("mixing_radius.factor", factor));

    /// <summary>
    /// The choice of §9.2.2.2: offshore the lesser of D.1 and D.2, and elsewhere D.3. In an estuary the zone may span a quarter of the
    /// width at most. That span is the circle's diameter, less any part that lies on land.
    /// </summary>
    /// <param name="waters">Where the outfall is.</param>
    /// <param name="flow">Of the effluent.</param>
    /// <param name="depth">The mean depth at the outfall, in m.</param>
    /// <param name="factor">N of D.3.</param>
    /// <param name="estuaryWidth">m. An estuary needs it.</param>
    /// <param name="bankDistance">m from the outfall to the nearer bank of an estuary. Null counts the whole circle.</param>
    public static MixingRadius Choose(
        MixingWaters waters,
        Flow flow,
        double depth,
        double factor = 1,
        double? estuaryWidth = null,
        double? bankDistance = null
    )
    {
        static MixingRadius Lesser(MixingRadius first, MixingRadius second) => second.Metres < first.Metres ? second : first;
        if (waters != MixingWaters.Estuary)
            return waters == MixingWaters.Offshore ? Lesser(Fetterolf(flow), Mackenthun(flow)) : ByDepth(depth, factor);
        var span = estuaryWidth / 4 ?? throw new InputException(null, Say.Text("mixing_radius.no_width"));
        return Lesser(ByDepth(depth, factor), new(span - Math.Min(span / 2, bankDistance ?? span), "9.2.2.2 c"));
    }
}
