using System.Numerics;

namespace GeoCapacity.Hydro.Layers;

/// <summary>
/// The faces of a vector of cells at a time, for sums over them. Each side is one face of every cell that has it, such as the eastern,
/// so that its faces lie near each other.
/// </summary>
internal sealed class CellSides
{
    private readonly int[] starts;
    private readonly (int Cell, int Face)[] members;

    /// <param name="cells">A whole number of vectors.</param>
    public CellSides(WaterGrid grid, int[] cells)
    {
        var (facesOf, sides) = (grid.FacesByCell(), new List<(int Cell, int Face)[]>());
        int Add(int[] block)
        {
            var byRole =
                from lane in block.Index()
                from alike in facesOf[lane.Item].GroupBy(f => (grid.Faces[f].Kind, grid.Faces[f].From == lane.Item))
                from face in alike.Index()
                group (Lane: lane.Index, Face: face.Item) by (alike.Key, face.Index);
            foreach (var side in byRole)
            {
                sides.Add([.. block.Select(_ => (-1, side.First().Face))]);
                foreach (var (lane, face) in side)
                    sides[^1][lane] = (block[lane], face);
            }

            return sides.Count;
        }

        starts = [0, .. cells.Chunk(Columns.Width).Select(Add)];
        members = [.. sides.SelectMany(side => side)];
        Faces = Picks.Each([.. members.Select(member => member.Face)], grid.Faces.Length);
    }

    /// <summary>Of each side.</summary>
    public Picks[] Faces { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) Of(int block) => (starts[block], starts[block + 1]);

    /// <summary>For each side, by cell and face. It is zero for a cell that lacks the side.</summary>
    public Vector<float>[] Weights(Func<int, int, float> weight) =>
        [
            .. members
                .Select(member => member.Cell < 0 ? 0 : weight(member.Cell, member.Face))
                .Chunk(Columns.Width)
                .Select(own => new Vector<float>(own)),
        ];
}
