using GeoCapacity.Core.Grids;

namespace GeoCapacity.Hydro.Tides;

/// <summary>A face that the rows do not cover: the open boundary, a narrow channel between distant cells, or the rim of a nest.</summary>
/// <param name="Face">Its index in the grid.</param>
/// <param name="Sign">+1 or −1 where it faces along a grid axis and takes the place of a wall in the rows; otherwise 0.</param>
/// <param name="Echoes">Velocities of the rows that stand where it does, and so repeat its own, times the sign.</param>
/// <param name="Crossing">Velocities of the rows at right angles to it.</param>
internal sealed record Link(int Face, int Sign, bool North, int[] Echoes, int[] Crossing)
{
    public static Link[] All(WaterGrid grid, SlotLayout layout)
    {
        var taken = grid.Faces.Where(face => face.Kind is FaceKind.East or FaceKind.North).Select(layout.Velocity).ToHashSet();
        var links = new List<Link>();
        foreach (var (f, face) in grid.Faces.Index().Where(item => item.Item.Kind is FaceKind.Link or FaceKind.Open))
        {
            var north = Math.Abs(face.NormalY) > Math.Abs(face.NormalX);
            var along = north ? face.NormalY : face.NormalX;
            if (face.Kind == FaceKind.Link || Math.Abs(along) < 0.999)
            {
                links.Add(new(f, 0, north, [], []));
                continue;
            }

            var (slot, stride) = (layout.Slots[face.From], layout.Strides[grid.Cells[face.From].Block]);
            var side = layout.Velocity(along > 0 ? slot : slot - (north ? stride : 1), north);
            var crossing = layout.Velocity(slot, !north);
            links.Add(new(f, Math.Sign(along), north, taken.Add(side) ? [side] : [], [crossing, crossing - (north ? 1 : stride)]));
        }

        return [.. links];
    }
}
