using System.Numerics;

namespace GeoCapacity.Hydro.Tides;

/// <summary>A current (m/s) in each cell.</summary>
internal sealed record CurrentField(float[] East, float[] North);

/// <summary>A constituent's phasors in each cell. Those of the level are NaN where the cell dries.</summary>
internal sealed record HarmonicField(string Name, string? InferredFrom, Complex[] Level, Complex[] East, Complex[] North);

/// <summary>The level and current in a cell at every tick of the run, from its start.</summary>
internal sealed record ProbeSeries(int Cell, float[] Level, float[] East, float[] North)
{
    /// <summary>Each layer's current, by tick. Empty for the depth-averaged model.</summary>
    public CurrentField[] ByLayer { get; init; } = [];

    /// <summary>With the current at a share of the depth, between the layers' middles.</summary>
    public ProbeSeries At(double sigma)
    {
        var position = Math.Clamp(sigma * ByLayer.Length - 0.5, 0, ByLayer.Length - 1);
        var (above, below) = (ByLayer[(int)position], ByLayer[(int)Math.Ceiling(position)]);
        float[] Between(float[] upper, float[] lower) => [.. upper.Zip(lower, (a, b) => float.Lerp(a, b, (float)(position % 1)))];
        return this with { East = Between(above.East, below.East), North = Between(above.North, below.North) };
    }
}

/// <summary>Every cell at one time. The level is NaN where it is dry.</summary>
internal sealed record TideFrame(float[] Level, CurrentField Current);

/// <summary>What a tide run leaves, besides its fluxes.</summary>
internal sealed record TideResult
{
    public required TideSchedule Schedule { get; init; }

    /// <summary>At the end of the run, by which it may have been shortened.</summary>
    public required double StepSeconds { get; init; }

    /// <summary>How often the run began again with a shorter step.</summary>
    public required int Restarts { get; init; }

    /// <summary>The cell in which it last went unstable, if it did.</summary>
    public int? UnstableCell { get; init; }

    /// <summary>The volume of each cell when the cycle begins (m³).</summary>
    public required double[] StartVolumes { get; init; }

    /// <summary>The change in volume over the cycle that the boundary and rivers do not account for, as a share of the volume.</summary>
    public required double VolumeError { get; init; }

    /// <summary>
    /// The first interval of the tidal day with the greatest range, and of that with the least. A day may wrap round the cycle.
    /// </summary>
    public required (int Spring, int Neap) Days { get; init; }

    public required HarmonicField[] Harmonics { get; init; }

    public required float[] GreatestSpeed { get; init; }

    /// <summary>The mean current, with the tide's constituents taken out.</summary>
    public required CurrentField Residual { get; init; }

    /// <summary>The currents when the domain fills fastest.</summary>
    public required CurrentField Flood { get; init; }

    /// <summary>The currents when it empties fastest.</summary>
    public required CurrentField Ebb { get; init; }

    public required ProbeSeries[] Probes { get; init; }

    /// <summary>For each section, its mean flow (m³/s) in each interval of the cycle.</summary>
    public required float[][] SectionFlows { get; init; }

    public required TideFrame[] Frames { get; init; }

    /// <summary>Null for the depth-averaged model.</summary>
    public Layers.LayerMeans? Layers { get; init; }

    /// <summary>The longest step (s) that each cell allows.</summary>
    public required double[] AllowedSteps { get; init; }
}
