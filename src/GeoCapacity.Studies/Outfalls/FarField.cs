using GeoCapacity.Core.Grids;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Steps;

namespace GeoCapacity.Studies.Outfalls;

/// <summary>
/// The greatest that a candidate and its neighbours add in each cell over the tide, by effect; NaN where a cell is always dry. The two
/// may peak at different times, so their sum errs on the safe side.
/// </summary>
/// <param name="Shares">As a share of the effluent's own strength.</param>
/// <param name="Neighbours">In the effect's unit.</param>
/// <param name="Entries">The cells that the effluent enters.</param>
internal sealed record FarField(float[][] Shares, float[][] Neighbours, int[] Entries)
{
    /// <summary>The outfall guideline's fine assessment (§9.2.2.4) resolves so many depths about the outfall.</summary>
    private const double Depths = 20;

    /// <summary>The shares by effect, layer and cell. Empty for a depth-averaged field.</summary>
    public float[][][] ByLayer { get; init; } = [];

    /// <summary>The greater of two seasons' fields in each cell. One that is dry in one season has the other's value.</summary>
    public static FarField Greater(FarField a, FarField b)
    {
        static float[][] Of(float[][] first, float[][] second) =>
            [.. first.Zip(second, (own, other) => own.Zip(other, float.MaxNumber).ToArray())];
        return new(Of(a.Shares, b.Shares), Of(a.Neighbours, b.Neighbours), [.. a.Entries.Union(b.Entries)])
        {
            ByLayer = [.. a.ByLayer.Zip(b.ByLayer, Of)],
        };
    }

    /// <summary>The study's grid with nests about a site, each twice as wide and twice as coarse as the one within it.</summary>
    public static Caching.Cached<BuiltGrid> GridFor(Screening site, int number, PreparedStudy study, Workshop shop)
    {
        var (section, coarse) = (study.Inputs.Study.Assessment, study.Inputs.Study.Grid.CellSize);
        var levels = Nesting.Halvings(coarse, section.CellSize);
        Refinement Nest(int level)
        {
            var box = new NetTopologySuite.Geometries.Envelope(site.Position);
            box.ExpandBy(Math.ScaleB(Math.Max(section.Radius, study.Inputs.Study.Layers > 1 ? Depths * site.Depth : 0), level));
            return new(box, Math.ScaleB(coarse, level - levels));
        }

        return GridStep.Refined(study.Inputs, [.. Enumerable.Range(0, levels).Select(Nest)], $"outfall_grid{number}", section.Place, shop);
    }
}
