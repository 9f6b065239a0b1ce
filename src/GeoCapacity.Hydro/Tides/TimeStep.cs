using GeoCapacity.Core.Grids;

namespace GeoCapacity.Hydro.Tides;

/// <summary>
/// The time step, and what keeps cut cells stable at it. The step is set by gravity waves in the deepest water. A cell with
/// little storage behind wide openings would need a far shorter one, so its faces are given more inertia until Gershgorin's bound
/// holds. That changes neither volumes nor any steady flow, and a tide is too slow to feel it.
/// </summary>
internal sealed class TimeStep
{
    /// <summary>The current (m/s) allowed for on top of the wave speed.</summary>
    private const double Current = 1;

    /// <param name="tick">The step divides this time exactly (s).</param>
    public TimeStep(TideCase tide, SubGridBeds beds, double tick)
    {
        var grid = tide.Grid;
        StepsPerTick = (int)Math.Ceiling(tick / Enumerable.Range(0, grid.Cells.Length).Min(cell => LongestIn(cell, tide, beds.Range)));
        Seconds = tick / StepsPerTick;
        Mobility = new double[grid.Faces.Length];
        Array.Fill(Mobility, 1);
        FastestOutflow = new double[grid.Cells.Length];
        foreach (var (cell, faces) in grid.FacesByCell().Index())
        {
            var size = grid.CellSize(cell);
            var bound = Math.Min(1, 1.03 * tide.Courant) * (1 - Damping(tide, size) * Seconds / size);
            var mobility = bound * bound / (Seconds * Seconds * Stiffness(grid, beds, cell, faces));
            foreach (var face in faces) Mobility[face] = Math.Min(Mobility[face], mobility);
            FastestOutflow[cell] = beds.CanDry(cell) ? 0.98 / (Seconds * Leakiness(beds, cell, faces)) : double.PositiveInfinity;
        }
    }

    public double Seconds { get; }

    public int StepsPerTick { get; }

    /// <summary>For each face, its true inertia over the one that it is given: 1 but at slivers of cells.</summary>
    public double[] Mobility { get; }

    /// <summary>For each cell, the speed (m/s) at which its faces together could not empty it in a step.</summary>
    public double[] FastestOutflow { get; }

    /// <summary>The longest step (s) that a cell's depth allows.</summary>
    public static double LongestIn(int cell, TideCase tide, TidalRange range)
    {
        double size = tide.Grid.CellSize(cell), depth = Math.Max(range.High - tide.Grid.Cells[cell].Bed.Mean, 0.1);
        return tide.Courant * size / (Math.Sqrt(2 * TideCase.Gravity * depth) + Damping(tide, size));
    }

    /// <summary>Upwinding and viscosity damp the shortest wave, which narrows the scheme's stable range as a speed (m/s) would.</summary>
    private static double Damping(TideCase tide, double size) => Current + 3 * tide.Viscosity / size;

    /// <summary>A bound on a quarter of the square of the cell's fastest frequency.</summary>
    private static double Stiffness(WaterGrid grid, SubGridBeds beds, int cell, int[] faces)
    {
        double Pull(double level)
        {
            var sum = 0.0;
            foreach (var f in faces) sum += (grid.Faces[f].To < 0 ? 1 : 2) * beds.Faces[f].Content(level) / grid.Faces[f].Length;
            return TideCase.Gravity * sum / 4;
        }

        var (bed, high) = (beds.Cells[cell], beds.Range.High);
        var overChannel = bed.DeepShare < 1 ? Pull(Math.Min(bed.Shallow, high)) / (bed.Size * bed.DeepShare) : 0;
        return Math.Max(overChannel, Pull(high) / bed.Size);
    }

    /// <summary>The greatest ratio of a cell's flow area to its volume. Both are piecewise linear, so it is at a break or a limit.</summary>
    private static double Leakiness(SubGridBeds beds, int cell, int[] faces)
    {
        var bed = beds.Cells[cell];
        double Ratio(double level) => faces.Sum(f => beds.Faces[f].Content(level)) / bed.Content(level);
        return Math.Max(Ratio(Math.Max(bed.Shallow, bed.Deep + 1e-6)), Ratio(bed.Shallow + 1e4));
    }
}
