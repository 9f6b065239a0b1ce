namespace GeoCapacity.Core.Grids;

/// <summary>How a grid relates to a coarser one of the same water and frame, which has fewer nests or none.</summary>
/// <param name="Parents">For each fine cell, the coarse cell that it lies in.</param>
/// <param name="Unchanged">For each fine cell, whether it is its parent over again.</param>
/// <param name="Twins">For each fine face, the coarse face that it is, or −1.</param>
internal sealed record GridKinship(int[] Parents, bool[] Unchanged, int[] Twins)
{
    public static GridKinship Of(WaterGrid coarse, WaterGrid fine)
    {
        var squares = coarse.Patches.ToLookup(patch => (patch.Block, patch.Index));
        int[] parents = [.. Enumerable.Repeat(-1, fine.Cells.Length)];
        // A cell's own square comes last, and so prevails over the scraps that hang on it.
        foreach (
            var patch in fine.Patches.OrderBy(patch =>
                (patch.Block, patch.Index) == (fine.Cells[patch.Cell].Block, fine.Cells[patch.Cell].Index)
            )
        )
            parents[patch.Cell] = Holding(coarse, squares, fine, patch) ?? parents[patch.Cell];
        var children = parents.Where(parent => parent >= 0).CountBy(parent => parent).ToDictionary();
        bool[] unchanged =
        [
            .. parents.Select((parent, cell) => parent >= 0 && children[parent] == 1 && coarse.CellSize(parent) == fine.CellSize(cell)),
        ];
        Adopt(fine, parents);

        var known = coarse.Faces.Index().ToLookup(face => (face.Item.From, face.Item.To, face.Item.X, face.Item.Y), face => face.Index);
        int Twin(Face face) =>
            unchanged[face.From] && (face.To < 0 || unchanged[face.To])
                ? known[(parents[face.From], face.To < 0 ? -1 : parents[face.To], face.X, face.Y)].FirstOrDefault(-1)
                : -1;
        return new(parents, unchanged, Array.ConvertAll(fine.Faces, Twin));
    }

    private static int? Holding(WaterGrid coarse, ILookup<(int, int), Patch> squares, WaterGrid fine, Patch patch)
    {
        var centre = fine.Blocks[patch.Block].Centre(patch.Index);
        for (var block = coarse.Blocks.Length - 1; block >= 0; block--)
        {
            if (coarse.Blocks[block].IndexAt(centre) is not { } index || squares[(block, index)].ToList() is not [var first, ..] found)
                continue;
            if (found.Count == 1)
                return first.Cell;
            Geometry inside = fine.Outline(patch).InteriorPoint;
            return found.MinBy(other => coarse.Outline(other).Distance(inside))!.Cell;
        }

        return null;
    }

    /// <summary>A creek that only the fine grid reaches takes the parent of the water that it opens into.</summary>
    private static void Adopt(WaterGrid fine, int[] parents)
    {
        var facesOf = fine.FacesByCell();
        var front = new Queue<int>(Enumerable.Range(0, parents.Length).Where(cell => parents[cell] >= 0));
        while (front.TryDequeue(out var cell))
        {
            foreach (var other in facesOf[cell].Select(face => fine.Across(face, cell)).Where(other => other >= 0 && parents[other] < 0))
            {
                parents[other] = parents[cell];
                front.Enqueue(other);
            }
        }
    }
}
