using System.Runtime.InteropServices;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;
using GeoCapacity.Hydro.Tides;

namespace GeoCapacity.Hydro.Transport;

/// <summary>Water (m³/s) that enters a cell in each interval of the cycle.</summary>
internal sealed record CellInflow(int Cell, float[] ByInterval);

/// <summary>
/// Carries a tide's stored fluxes over to a grid with finer nests, where running the tide again would take a step many times shorter.
/// Faces that both grids have keep their flux, and the others take the interpolated current. A potential flow, weighted by conveyance,
/// then brings each cell to the volume that the coarse level gives it. That steers the water round the finer shore and shoals, and
/// carries off any added inflow, so volume is conserved exactly. It makes no eddy that the coarse grid lacks.
/// </summary>
internal sealed class RefinedFlows
{
    private readonly FlowCycle coarse;
    private readonly WaterGrid fine;
    private readonly GridKinship kin;
    private readonly StoredCurrents currents;
    private readonly (int Face, (int Cell, double Weight)[] From)[] interpolated;
    private readonly int[] consulted;
    private readonly double[] conveyance;
    private readonly SparseCholesky laplacian;

    /// <param name="range">The levels that the tide reaches.</param>
    public RefinedFlows(FlowCycle coarse, WaterGrid fine, GridKinship kin, TidalRange range, Processors processors)
    {
        this.coarse = coarse;
        this.fine = fine;
        this.kin = kin;
        currents = new(coarse.Grid, processors);
        interpolated =
        [
            .. from face in fine.Faces.Index()
            where kin.Twins[face.Index] < 0
            select (face.Index, currents.Weights(kin.Parents[face.Item.From], face.Item.X, face.Item.Y)),
        ];
        consulted = [.. interpolated.SelectMany(face => face.From, (_, item) => item.Cell).Distinct()];
        // The correction keeps to water that never dries, wherever it has the choice.
        conveyance = Array.ConvertAll(fine.Faces, face =>
            (face.Bed.Content(range.Low) + 0.02 * face.Bed.Content(range.High) + 1e-4 * face.Bed.Size) / face.Length
        );
        var terms = new CoordinateStorage<double>(fine.Cells.Length, fine.Cells.Length, 4 * fine.Faces.Length);
        foreach (var (face, weight) in fine.Faces.Zip(conveyance))
        {
            terms.At(face.From, face.From, weight);
            if (face.To < 0)
                continue;
            terms.At(face.To, face.To, weight);
            terms.At(face.From, face.To, -weight);
            terms.At(face.To, face.From, -weight);
        }

        laplacian = SparseCholesky.Create(SparseMatrix.OfIndexed(terms), ColumnOrdering.MinimumDegreeAtPlusA);
    }

    /// <param name="fluxes">Receives the fine fluxes, and must stay open while the result is used.</param>
    public FlowCycle Write(CellInflow[] added, Stream fluxes, CancellationToken cancel)
    {
        var children = kin.Parents.Index().ToLookup(item => item.Item, item => item.Index);
        var rivers = Array.ConvertAll(coarse.InflowCells, cell =>
            children.Contains(cell)
                ? children[cell].MaxBy(child => fine.Cells[child].Volume)
                : Enumerable.Range(0, fine.Cells.Length).MinBy(other => fine.Centre(other).Distance(coarse.Grid.Centre(cell)))
        );
        int[] inflows = [.. rivers, .. added.Select(inflow => inflow.Cell)];
        var (faces, cells) = (fine.Faces.Length, fine.Cells.Length);
        double[] start = [.. Enumerable.Range(0, cells).Select(cell => Volume(cell, coarse.StartVolumes[kin.Parents[cell]]))],
            volumes = [.. start],
            surplus = new double[cells],
            potential = new double[cells];
        var passed = new float[faces + inflows.Length];
        var velocities = new (float East, float North)[coarse.Grid.Cells.Length];
        void Move(double[] contents)
        {
            for (var f = 0; f < faces; f++)
            {
                contents[fine.Faces[f].From] -= passed[f];
                if (fine.Faces[f].To >= 0)
                    contents[fine.Faces[f].To] += passed[f];
            }

            for (var k = 0; k < inflows.Length; k++)
                contents[inflows[k]] += passed[faces + k];
        }

        foreach (var (index, interval) in coarse.Replay().Take(coarse.Intervals).Index())
        {
            cancel.ThrowIfCancellationRequested();
            Guess(interval, passed, velocities);
            interval.Passed.AsSpan(coarse.Grid.Faces.Length).CopyTo(passed.AsSpan(faces));
            foreach (var (k, inflow) in added.Index())
                passed[faces + rivers.Length + k] = (float)(inflow.ByInterval[index] * interval.Seconds);
            for (var cell = 0; cell < cells; cell++)
                surplus[cell] = volumes[cell] - Volume(cell, interval.After[kin.Parents[cell]]);
            Move(surplus);
            laplacian.Solve(surplus, potential);
            for (var f = 0; f < faces; f++)
                passed[f] += (float)(
                    conveyance[f] * (potential[fine.Faces[f].From] - (fine.Faces[f].To < 0 ? 0 : potential[fine.Faces[f].To]))
                );
            Move(volumes);
            fluxes.Write(MemoryMarshal.AsBytes(passed.AsSpan()));
        }

        return new(fine, inflows, fluxes, coarse.IntervalSeconds, start);
    }

    private double Volume(int cell, double ofParent) =>
        kin.Unchanged[cell] ? ofParent : fine.Cells[cell].Bed.Content(coarse.Grid.Cells[kin.Parents[cell]].Bed.Level(ofParent));

    private void Guess(FlowInterval interval, float[] passed, (float East, float North)[] velocities)
    {
        for (var f = 0; f < kin.Twins.Length; f++)
            passed[f] = kin.Twins[f] < 0 ? 0 : interval.Passed[kin.Twins[f]];
        foreach (var cell in consulted)
            velocities[cell] = currents.In(interval, cell);
        foreach (var (f, from) in interpolated)
        {
            var (face, speed) = (fine.Faces[f], 0.0);
            foreach (var (cell, weight) in from)
                speed += weight * (velocities[cell].East * face.NormalX + velocities[cell].North * face.NormalY);
            var level = Math.Min(
                currents.Level(interval, kin.Parents[face.From]),
                currents.Level(interval, kin.Parents[face.To < 0 ? face.From : face.To])
            );
            passed[f] = (float)(speed * face.Bed.Content(level) * interval.Seconds);
        }
    }
}
