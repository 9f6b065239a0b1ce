using GeoCapacity.Hydro.Tides;

namespace GeoCapacity.Hydro.Transport;

/// <summary>Levels and currents anywhere, read back from a tide's stored fluxes. They are means over an interval.</summary>
internal sealed class StoredCurrents(WaterGrid grid, Processors processors)
{
    /// <summary>A face that is shallower (m) was dry for part of the interval, and its flux over its area would be no current.</summary>
    private const double LeastDepth = 0.2;

    private readonly CellVelocities velocities = new(grid, processors);
    private readonly int[][] facesOf = grid.FacesByCell();

    public double Level(FlowInterval interval, int cell) => grid.Cells[cell].Bed.Level((interval.Before[cell] + interval.After[cell]) / 2);

    public (float East, float North) In(FlowInterval interval, int cell)
    {
        var level = Level(interval, cell);
        var east = 0f;
        var north = 0f;
        foreach (var (face, toEast, toNorth) in velocities.Terms(cell))
        {
            var bed = grid.Faces[face].Bed;
            var velocity = (float)(interval.Passed[face] / (interval.Seconds * Math.Max(bed.Content(level), LeastDepth * bed.Size)));
            (east, north) = (east + toEast * velocity, north + toNorth * velocity);
        }

        return (east, north);
    }

    /// <summary>Bilinear weights for a point in a cell, among the cells that water can reach from it in two faces.</summary>
    public (int Cell, double Weight)[] Weights(int cell, double x, double y)
    {
        IEnumerable<int> Beside(int one) => facesOf[one].Select(face => grid.Across(face, one)).Where(other => other >= 0).Append(one);
        double Tent(double offset) => Math.Max(1 - Math.Abs(offset) / grid.CellSize(cell), 0);
        var weights = Beside(cell)
            .SelectMany(Beside)
            .Distinct()
            .Select(other =>
                (Cell: other, Weight: Tent(grid.Centre(other).X - x) * Tent(grid.Centre(other).Y - y) + (other == cell ? 1e-6 : 0))
            )
            .Where(item => item.Weight > 0)
            .ToList();
        var sum = weights.Sum(item => item.Weight);
        return [.. weights.Select(item => (item.Cell, item.Weight / sum))];
    }

    /// <summary>The tide at a point in each interval of the cycle.</summary>
    public TidalState[] Series(FlowCycle flows, int cell, double x, double y)
    {
        var weights = Weights(cell, x, y);
        return
        [
            .. flows
                .Replay()
                .Take(flows.Intervals)
                .Select(interval => new TidalState(
                    Level(interval, cell),
                    weights.Sum(item => item.Weight * In(interval, item.Cell).East),
                    weights.Sum(item => item.Weight * In(interval, item.Cell).North)
                )),
        ];
    }
}
