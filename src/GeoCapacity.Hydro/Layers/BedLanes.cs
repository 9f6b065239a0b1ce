using System.Numerics;
using static GeoCapacity.Hydro.Layers.Columns;

namespace GeoCapacity.Hydro.Layers;

/// <summary>A vector of <see cref="BedProfile"/>s.</summary>
internal readonly record struct BedLanes(Vector<float> Deep, Vector<float> Shallow, Vector<float> DeepSize, Vector<float> ShallowSize)
{
    public static BedLanes[] Of(IEnumerable<BedProfile> beds) => [.. beds.Chunk(Width).Select(Joined)];

    /// <summary><see cref="BedProfile.Content"/>, and a <see cref="Tides.SubGridBeds.HydraulicDepth"/> of at least 1 cm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<float> Content, Vector<float> Depth) At(Vector<float> level)
    {
        Vector<float> deep = Max(level - Deep, 0),
            shallow = Max(level - Shallow, 0);
        var content = DeepSize * deep + ShallowSize * shallow;
        return (content, Max((DeepSize * deep * deep + ShallowSize * shallow * shallow) / Max(content, 1e-20f), 0.01f));
    }

    private static BedLanes Joined(BedProfile[] beds)
    {
        Vector<float> Lanes(Func<BedProfile, double> value) =>
            new(Enumerable.Range(0, Width).Select(lane => (float)value(beds.ElementAtOrDefault(lane))).ToArray());
        return new(
            Lanes(bed => bed.Deep),
            Lanes(bed => bed.Shallow),
            Lanes(bed => bed.Size * bed.DeepShare),
            Lanes(bed => bed.Size * (1 - bed.DeepShare))
        );
    }
}
