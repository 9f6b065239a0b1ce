using GeoCapacity.Core.Grids;
using GeoCapacity.Standards.Outfalls;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>
/// The far field by the outfall guideline's C.3, which suffices for grade 3: a steady plume at the mean speed of the flood, and another
/// at that of the ebb. The nearest low-water line reflects it if that lies to its side. Nothing returns on the next tide.
/// </summary>
internal static class AnalyticField
{
    /// <summary>m/s. The solution has no limit in still water.</summary>
    private const double Slowest = 0.01;

    public static FarField Of(TidalPlumes plumes, WaterGrid grid, OutfallRequest request)
    {
        var site = plumes.Site;
        var (east, north) = plumes.Stream.Axis;
        var speeds = plumes
            .Stream.States.Select(state => state.East * east + state.North * north)
            .GroupBy(speed => speed < 0 ? -1 : 1)
            .Select(half => (Sense: half.Key, Speed: Math.Max(half.Average(Math.Abs), Slowest)))
            .ToList();
        float[] Shares(Outfall outfall, Effect effect, double depth)
        {
            (double Along, double Across) Offset(Coordinate point) =>
                (
                    (point.X - outfall.Position.X) * east + (point.Y - outfall.Position.Y) * north,
                    (point.X - outfall.Position.X) * north - (point.Y - outfall.Position.Y) * east
                );
            double? bank =
                request.Around.LowWaterLine(outfall.Position) is { } line && Offset(line) is var (x, y) && Math.Abs(y) >= Math.Abs(x)
                    ? y
                    : null;
            var steady = speeds.ConvertAll(half => new SteadyPlume(
                outfall.Flow * new Concentration(1),
                depth,
                half.Speed,
                request.Around.Inputs.Study.Assessment.Diffusivity,
                effect.DecayPerDay / 86400 + effect.SurfaceLoss / depth,
                Math.Abs(bank ?? double.PositiveInfinity),
                bank is null ? null : outfall.Section.EstuaryWidth
            ));
            float Share(int cell)
            {
                // The solution is endless at the source, so the cells beside it take its value half a cell away.
                var ((along, across), half) = (Offset(grid.Centre(cell)), grid.CellSize(cell) / 2);
                return (float)
                    speeds
                        .Zip(steady, (tide, plume) =>
                            tide.Sense * along < -half
                                ? 0
                                : plume.Increment(Math.Max(tide.Sense * along, half), bank > 0 ? -across : across).MilligramsPerLitre
                        )
                        .Max(share => Math.Min(share, 1));
            }

            return [.. Enumerable.Range(0, grid.Cells.Length).Select(Share)];
        }

        var locator = new CellLocator(grid);
        int CellOf(Outfall outfall) => locator.Nearest(outfall.Position, 5000)!.Cell;
        float[] Neighbours(Effect effect) =>
            request
                .Adding(site.Outfall, effect)
                .Aggregate(new float[grid.Cells.Length], (sum, other) =>
                    [
                        .. sum.Zip(
                            Shares(other.Outfall, effect, other.Outfall.Section.Depth ?? grid.Cells[CellOf(other.Outfall)].Depth),
                            (so, share) => (float)(so + other.Strength * share)
                        ),
                    ]
                );
        var fields = site.Outfall.Effects.Select(effect =>
            new EffectField(Shares(site.Outfall, effect, site.Depth), Neighbours(effect), [])
        );
        return new([.. fields], [CellOf(site.Outfall)]);
    }
}
