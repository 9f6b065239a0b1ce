namespace GeoCapacity.Core.Statistics;

/// <summary>A sample's diversity, with logarithms to base 2 as marine surveys in China report it.</summary>
/// <param name="Shannon">H′ = −Σ p·log₂p; null for an empty sample.</param>
/// <param name="Evenness">Pielou's J = H′/log₂S; null for fewer than two species.</param>
/// <param name="Richness">Margalef's d = (S − 1)/log₂N, which depends on N's unit; null unless N exceeds 1.</param>
internal sealed record Diversity(int Species, double? Shannon, double? Evenness, double? Richness)
{
    /// <param name="abundances">Of each species.</param>
    public static Diversity Of(IEnumerable<double> abundances)
    {
        var present = abundances.Where(abundance => abundance > 0).ToList();
        var (species, total) = (present.Count, present.Sum());
        var shannon = present.Sum(abundance => abundance / total * Math.Log2(total / abundance));
        return new(
            species,
            species > 0 ? shannon : null,
            species > 1 ? shannon / Math.Log2(species) : null,
            total > 1 ? (species - 1) / Math.Log2(total) : null
        );
    }
}
