namespace GeoCapacity.Hydro.Plumes;

internal enum PlumeFate
{
    Surfaced,

    /// <summary>Held by the stratification, below the surface.</summary>
    Trapped,

    ReachedBed,

    /// <summary>Still in mid-water after a hundred depths or three hours, as an effluent with next to no buoyancy may be.</summary>
    Adrift,
}

[Flags]
internal enum PlumeEvents
{
    None = 0,

    /// <summary>It first touches its neighbours.</summary>
    Merged = 1,

    /// <summary>It passes through water of its own density.</summary>
    Neutral = 2,

    /// <summary>A top or a bottom of the path.</summary>
    Turned = 4,

    /// <summary>Its edge first touches the surface.</summary>
    Surface = 8,

    /// <summary>Its edge first touches the bed.</summary>
    Bed = 16,
}

/// <summary>A point on a plume's axis: s, m from the port, m below the surface, and kg/m³.</summary>
/// <param name="Diameter">Of the equivalent uniform plume, which is about the visible one. Once merged, the thickness of the sheet.</param>
/// <param name="Dilution">The flux average: volume of mixture for each volume of effluent.</param>
internal readonly record struct PlumePoint(
    double Time,
    double East,
    double North,
    double Depth,
    double Diameter,
    double Dilution,
    double Density,
    PlumeEvents Events
);

/// <summary>The waste field where the near field ends, and the far field takes over. Lengths are in m.</summary>
/// <param name="Dilution">The flux average.</param>
/// <param name="CentrelineDilution">The least in the cross-section.</param>
/// <param name="East">From the port, or from the middle of the diffuser.</param>
/// <param name="North">Likewise.</param>
/// <param name="Depth">Of the middle of the field, once it has settled. The field lies wholly within the water.</param>
/// <param name="Width">Across the current, or in still water along the diffuser. It counts any gaps between plumes.</param>
/// <param name="Rise">The greatest height of the axis above the port. It is 0 for a plume that only sinks.</param>
/// <param name="Time">s since it left the port.</param>
/// <param name="Temperature">The flux average, in °C.</param>
/// <param name="Salinity">The flux average.</param>
internal sealed record NearField(
    PlumeFate Fate,
    double Dilution,
    double CentrelineDilution,
    double East,
    double North,
    double Depth,
    double Width,
    double Thickness,
    double Rise,
    double Time,
    double Temperature,
    double Salinity
)
{
    /// <summary>
    /// The mean concentration that the effluent adds, as a share of its own, with decay at a rate in 1/s. This solves E.9 for the
    /// effluent's part of a pollutant.
    /// </summary>
    public double Remaining(double decay) => Math.Exp(-decay * Time) / Dilution;
}

/// <param name="Froude">A port's densimetric Froude number (E.1), which is infinite without buoyancy.</param>
/// <param name="Warnings">They hold no figures, so that those of many runs over a tide are the same few.</param>
internal sealed record Plume(IReadOnlyList<PlumePoint> Path, NearField End, double Froude, IReadOnlyList<Text> Warnings);
