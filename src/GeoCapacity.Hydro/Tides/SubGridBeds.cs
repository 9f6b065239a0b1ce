namespace GeoCapacity.Hydro.Tides;

/// <summary>The grid's beds as the tide solver uses them within a range of levels.</summary>
internal sealed class SubGridBeds
{
    /// <summary>Metres over the whole cell.</summary>
    private const double LeastStore = 0.3;

    public SubGridBeds(WaterGrid grid, TidalRange range, Processors processors)
    {
        Range = range;
        Cells = processors.Map(grid.Cells.Length, cell => Levelled(grid.Cells[cell].Bed));
        Faces = new BedProfile[grid.Faces.Length];
        FrictionFactors = new double[grid.Faces.Length];
        processors.Each(grid.Faces.Length, f =>
        {
            var face = grid.Faces[f];
            // No face is deeper than a cell that can dry, or it would go on draining the cell when that is empty.
            var floor = Math.Max(Floor(face.From), Floor(face.To));
            var bed = face.Bed with { Deep = Math.Max(face.Bed.Deep, floor), Shallow = Math.Max(face.Bed.Shallow, floor) };
            Faces[f] = Levelled(bed);
            FrictionFactors[f] = bed.Shallow < range.Low ? Math.Pow(-bed.Mean / HydraulicDepth(bed, 0), 4.0 / 3) : 1;
        });
    }

    public TidalRange Range { get; }

    public BedProfile[] Cells { get; }

    public BedProfile[] Faces { get; }

    /// <summary>Below 1 where a levelled face hides a channel, which carries more than its share of the flow.</summary>
    public double[] FrictionFactors { get; }

    /// <summary>The mean depth weighted by flow area, which gives a compound section nearly its true conveyance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double HydraulicDepth(BedProfile bed, double level)
    {
        double deep = double.MaxNative(level - bed.Deep, 0), shallow = double.MaxNative(level - bed.Shallow, 0);
        return deep > 0 ? (bed.DeepShare * deep * deep + (1 - bed.DeepShare) * shallow * shallow) * bed.Size / bed.Content(level) : 0;
    }

    /// <summary>A cell whose flats dry counts too, if its channel then holds so little that a step could empty it.</summary>
    public bool CanDry(int cell) => Cells[cell] is var bed && bed.Shallow >= Range.Low && bed.Content(Range.Low) < LeastStore * bed.Size;

    private double Floor(int cell) => cell >= 0 && CanDry(cell) ? Cells[cell].Deep : double.MinValue;

    private BedProfile Levelled(BedProfile bed) => bed.Shallow < Range.Low ? BedProfile.Flat(bed.Size, bed.Mean) : bed;
}
