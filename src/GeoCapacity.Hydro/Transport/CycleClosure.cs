using System.Numerics.Tensors;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Finds fluxes that add a given volume to each cell, drawn from the sea. They are a potential flow through the faces, weighted by
/// what each carried in the tide, so the water takes the tide's own ways. Conjugate gradients find it roughly, and what they leave
/// is sent along the tree of the busiest faces, which makes it exact.
/// </summary>
internal static class CycleClosure
{
    /// <param name="faces">The cells either side of each face. The sea is the cell after the last.</param>
    public static double[] Fluxes((int From, int To)[] faces, double[] carried, double[] wanted)
    {
        var floor = 1e-9 * carried.DefaultIfEmpty().Max() + 1e-30;
        double[] weights = [.. carried.Select(volume => volume + floor)],
            left = [.. wanted, 0];
        var potential = Potential(faces, weights, left);
        double[] fluxes = [.. faces.Select((face, f) => weights[f] * (potential[face.To] - potential[face.From]))];
        foreach (var (f, (from, to)) in faces.Index())
            (left[from], left[to]) = (left[from] + fluxes[f], left[to] - fluxes[f]);

        var joined = new DisjointSets(left.Length);
        var branches = new List<(int Cell, int Face)>();
        foreach (var f in Enumerable.Range(0, faces.Length).OrderByDescending(f => weights[f]))
        {
            if (joined.Find(faces[f].From) == joined.Find(faces[f].To))
                continue;
            joined.Join(faces[f].From, faces[f].To);
            branches.AddRange((faces[f].From, f), (faces[f].To, f));
        }

        var tree = branches.ToLookup(branch => branch.Cell, branch => branch.Face);
        List<(int Cell, int Face)> outwards = [(tree.Contains(wanted.Length) ? wanted.Length : 0, -1)];
        for (var k = 0; k < outwards.Count; k++)
        {
            var (cell, arrival) = outwards[k];
            outwards.AddRange(tree[cell].Where(f => f != arrival).Select(f => (faces[f].From + faces[f].To - cell, f)));
        }

        foreach (var (cell, f) in outwards.Skip(1).Reverse())
        {
            fluxes[f] += faces[f].To == cell ? left[cell] : -left[cell];
            left[faces[f].From + faces[f].To - cell] += left[cell];
        }

        return fluxes;
    }

    private static double[] Potential((int From, int To)[] faces, double[] weights, double[] wanted)
    {
        var count = wanted.Length;
        double[] diagonal = new double[count],
            potential = new double[count],
            residual = [.. wanted],
            scaled = new double[count],
            image = new double[count];
        foreach (var (f, (from, to)) in faces.Index())
            (diagonal[from], diagonal[to]) = (diagonal[from] + weights[f], diagonal[to] + weights[f]);
        double[] inverse = [.. diagonal.Select((sum, cell) => sum > 0 && cell < count - 1 ? 1 / sum : 0)];
        TensorPrimitives.Multiply<double>(residual, inverse, scaled);
        double[] direction = [.. scaled];
        double size = TensorPrimitives.Dot<double>(residual, scaled),
            enough = 1e-6 * size;
        for (var iteration = 0; iteration < 3000 && size > enough; iteration++)
        {
            Array.Clear(image);
            for (var f = 0; f < faces.Length; f++)
            {
                var flux = weights[f] * (direction[faces[f].To] - direction[faces[f].From]);
                image[faces[f].To] += flux;
                image[faces[f].From] -= flux;
            }

            var step = size / TensorPrimitives.Dot<double>(direction, image);
            if (!double.IsFinite(step))
                break;
            TensorPrimitives.MultiplyAdd<double>(direction, step, potential, potential);
            TensorPrimitives.MultiplyAdd<double>(image, -step, residual, residual);
            TensorPrimitives.Multiply<double>(residual, inverse, scaled);
            var next = TensorPrimitives.Dot<double>(residual, scaled);
            TensorPrimitives.MultiplyAdd<double>(direction, next / size, scaled, direction);
            size = next;
        }

        return potential;
    }
}
