namespace GeoCapacity;

/// <summary>The verdict on one pollutant under a plan.</summary>
public enum PlanStatus
{
    /// <summary>A forward run keeps every limit of its goal.</summary>
    Meets,

    /// <summary>No limit is set, and no place gets worse than today.</summary>
    NoWorse,

    /// <summary>Some limits are out of reach, and it keeps only the staged ones that stand in for them.</summary>
    Staged,

    /// <summary>A forward run breaks a limit that it is held to.</summary>
    Fails,
}
