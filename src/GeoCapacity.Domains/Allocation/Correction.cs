namespace GeoCapacity.Domains.Allocation;

/// <summary>
/// From what the model says the sources add to what they are taken to add, where the model runs higher than the measurements. A cut
/// is credited only with its scaled effect. Growth is charged in full, since it may be the samples that missed the plume.
/// </summary>
/// <param name="Scale">The measured part of the sources over the modelled one, from 0 to 1.</param>
/// <param name="Sampled">What the model says they added when the samples were taken (mg/L).</param>
internal readonly record struct Correction(double Scale, double Sampled)
{
    public double Apply(double modelled) => Math.Max(Scale * modelled, modelled - (1 - Scale) * Sampled);

    /// <summary>The most that the model may add, if the sources may add this much.</summary>
    public double Invert(double added) =>
        added < 0 ? added : Math.Min(Scale > 0 ? added / Scale : double.PositiveInfinity, added + (1 - Scale) * Sampled);
}
