namespace GeoCapacity.Hydro.Tides;

/// <summary>What lies around each east or north face: walls, ground that dries, the open boundary.</summary>
internal sealed class FaceSurroundings
{
    /// <summary>
    /// Advection fades out over this many cells towards the open boundary. Water arrives there with no history, and carrying its
    /// momentum inwards feeds jets that the sea outside does not have.
    /// </summary>
    private const int Fade = 3;

    /// <summary>
    /// A face that is more than this many times as large as the next in line takes only part of that one's momentum. Given a narrow
    /// jet's whole head across its own width, it would pump water through the gap ever faster.
    /// </summary>
    private const double SuddenWidening = 4;

    private readonly WaterGrid grid;
    private readonly SlotLayout layout;
    private readonly bool[] open,
        alwaysWet,
        gains;
    private readonly int[] fromSea;
    private readonly float[] sections;

    public FaceSurroundings(TideCase tide, SubGridBeds beds, SlotLayout layout, Link[] links)
    {
        grid = tide.Grid;
        this.layout = layout;
        open = new bool[2 * layout.Count];
        alwaysWet = new bool[2 * layout.Count];
        gains = new bool[grid.Cells.Length];
        sections = new float[2 * layout.Count];
        fromSea = new int[grid.Cells.Length];
        Array.Fill(fromSea, Fade);
        foreach (var (f, face) in grid.Faces.Index())
        {
            if (face.Kind is FaceKind.East or FaceKind.North)
            {
                var place = layout.Velocity(face);
                open[place] = true;
                alwaysWet[place] = beds.Faces[f].Deep < beds.Range.Low;
                sections[place] = (float)beds.Faces[f].Content(beds.Range.High);
            }
            else
                gains[face.From] = gains[face.To < 0 ? face.From : face.To] = true;
            if (face.To < 0)
                fromSea[face.From] = 0;
        }

        foreach (var echo in links.SelectMany(link => link.Echoes))
            open[echo.Velocity] = true;
        foreach (var inflow in tide.Inflows)
            gains[inflow.Cell] = true;
        for (var ring = 1; ring < Fade; ring++)
        {
            foreach (ref readonly var face in grid.Faces.AsSpan())
            {
                if (face.To >= 0)
                    (fromSea[face.From], fromSea[face.To]) = (
                        Math.Min(fromSea[face.From], fromSea[face.To] + 1),
                        Math.Min(fromSea[face.To], fromSea[face.From] + 1)
                    );
            }
        }
    }

    /// <summary>Whether a river or a link brings water to the cell.</summary>
    public bool Gains(int cell) => gains[cell];

    public double AdvectionWeight(Face face)
    {
        var own = layout.Velocity(face);
        var along = face.Kind == FaceKind.North ? layout.Strides[grid.Cells[face.From].Block] : 1;
        double From(int other) => sections[other] > 0 ? Math.Min(SuddenWidening * sections[other] / sections[own], 1) : 1;
        return Math.Min(From(own - along), From(own + along)) * Math.Min(fromSea[face.From], fromSea[face.To]) / Fade;
    }

    public double CrossWeight(Face face) => 1.0 / Math.Max(1, OpenCrossings(face));

    /// <summary>Whether every velocity that the face's equation reads is always flowing.</summary>
    public bool IsOpenWater(Face face)
    {
        var own = layout.Velocity(face);
        var stride = layout.Strides[grid.Cells[face.From].Block];
        return AdvectionWeight(face) == 1
            && alwaysWet[own - 1]
            && alwaysWet[own + 1]
            && alwaysWet[own - stride]
            && alwaysWet[own + stride]
            && OpenCrossings(face) == 4;
    }

    /// <summary>How many are open of the four faces at right angles to this one, on the cells either side.</summary>
    private int OpenCrossings(Face face)
    {
        var north = face.Kind == FaceKind.North;
        var back = north ? 1 : layout.Strides[grid.Cells[face.From].Block];
        int a = layout.Velocity(layout.Slots[face.From], !north),
            b = layout.Velocity(layout.Slots[face.To], !north);
        return ((ReadOnlySpan<bool>)[open[a], open[a - back], open[b], open[b - back]]).Count(true);
    }
}
