namespace GeoCapacity.Hydro.Tides;

/// <summary>
/// The order of the vectors that describe a chunk of slots. They lie together so that a step reads one stream. A plain chunk
/// (open water that never dries) has only the first few. A face's term for the east face is followed by that for the north face.
/// Widths are in cell sizes, and volumes in metres over a whole square.
/// </summary>
internal static class ChunkRecord
{
    /// <summary>Stands for infinity: the sill of a wall, or no cap on speed.</summary>
    public const float Unbounded = 1e6f;

    /// <summary>Height of the face's deep terrace.</summary>
    public const int Sill = 0;

    /// <summary>g·n²·Δt.</summary>
    public const int Friction = 2;

    /// <summary>Volume that has passed since it was last collected.</summary>
    public const int Passed = 4;

    /// <summary>In a plain chunk, the share of the velocity that friction leaves in a step.</summary>
    public const int Kept = 6;

    public const int PlainLength = 8;

    public const int DeepWidth = 6;

    public const int ShallowWidth = 8;

    public const int Ledge = 10;

    public const int Mobility = 12;

    /// <summary>One over the number of open faces from which the cross velocity is averaged.</summary>
    public const int CrossWeight = 14;

    public const int AdvectionWeight = 16;

    public const int LeastVelocity = 18;

    public const int GreatestVelocity = 20;

    /// <summary>The cell's volume less that at rest, so that still water is exactly zero and rounding is small.</summary>
    public const int Excess = 22;

    /// <summary>The level is the lesser of two straight lines in the excess: one over the channel, one over the whole cell.</summary>
    public const int ChannelSlope = 23, ChannelLevel = 24, WholeSlope = 25, WholeLevel = 26;

    /// <summary>Volume brought this step by rivers and links.</summary>
    public const int Gain = 27;

    public const int Length = 28;
}
