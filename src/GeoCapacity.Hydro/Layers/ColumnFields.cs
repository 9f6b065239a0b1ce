using System.Numerics;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Hydro.Layers;

/// <summary>
/// What the layered model knows of each column of water: the cells', and then one outside each open face. A layer's values follow those
/// of the one above, a <see cref="Stride"/> on. Viscosity and diffusivity are at its floor.
/// </summary>
internal sealed unsafe class ColumnFields(int cells, int[] inside, int layers)
{
    /// <summary>The lanes in which the transport solver carries the model's own quantities.</summary>
    public const int Temperature = 0,
        Salinity = 1,
        Energy = 2,
        Dissipation = 3,
        East = 4,
        North = 5,
        MeanEast = 6,
        MeanNorth = 7,
        Lanes = 8;

    /// <summary>Is added to the velocities in lanes (m/s), where nothing may be negative.</summary>
    public const float Offset = 8;

    /// <summary>Thinner water (m) is mixed, and moves as one. From twice this it is fully layered.</summary>
    public const float LeastDepth = 0.3f;

    public int Cells => cells;

    public int Layers => layers;

    public int Count => cells + inside.Length;

    public int Stride { get; } = Columns.Padded(cells + inside.Length);

    public AlignedFloats Level { get; } = New(cells, inside, 1);

    public AlignedFloats Depth { get; } = New(cells, inside, 1);

    /// <summary>The depth-averaged current, east and then north.</summary>
    public AlignedFloats Mean { get; } = New(cells, inside, 2);

    /// <summary>Each layer's departure from it, east and then north.</summary>
    public AlignedFloats Shear { get; } = New(cells, inside, 2 * layers);

    /// <summary>The greatest speed of those.</summary>
    public AlignedFloats Sheared { get; } = New(cells, inside, 1);

    /// <summary>What advection and the earth's rotation added to that in the last step.</summary>
    public AlignedFloats Push { get; } = New(cells, inside, 2 * layers);

    /// <summary>What the layers' advection added to the mean beyond the mean's own.</summary>
    public AlignedFloats MeanPush { get; } = New(cells, inside, 2);

    /// <summary>g·(ρ − ρ₀)/ρ₀ in each layer (m/s²), and then its integral from the surface to the middle of each.</summary>
    public AlignedFloats Weight { get; } = New(cells, inside, 2 * layers);

    /// <summary><see cref="Weight"/> for the open sea's water at those heights, beyond that at its surface.</summary>
    public AlignedFloats SeaWeight { get; } = New(cells, inside, 2 * layers);

    public required bool IsSeaStratified { get; init; }

    public AlignedFloats Viscosity { get; } = New(cells, inside, layers);

    /// <summary>The mean viscosity of its faces, where the shear gives up its energy.</summary>
    public AlignedFloats FaceViscosity { get; } = New(cells, inside, layers);

    public AlignedFloats Diffusivity { get; } = New(cells, inside, layers);

    /// <summary>The volume (m³) that mixing has passed through each floor since it was last cleared.</summary>
    public AlignedFloats Exchanged { get; } = New(cells, inside, layers);

    /// <summary>The cell whose depth and currents a column has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellOf(int column) =>
        column < cells ? column
        : column < Count ? inside[column - cells]
        : 0;

    /// <summary>The row of the transport solver's state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Row(int column, int layer) =>
        column < cells ? layer * cells + column
        : column < Count ? layers * cells + layer * inside.Length + column - cells
        : layer * cells;

    /// <summary>Reads a layer of the vector of columns that starts at one, as a vector for each lane.</summary>
    /// <param name="apart">How many vectors each lane's is after the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(LaneState state, int first, int layer, Vector<float>* lanes, int apart)
    {
        var run = first + Columns.Width <= cells ? Columns.Width : 1;
        for (var k = 0; k < Columns.Width; k += run)
            Columns.Transpose(
                state.Pointer + (nint)Row(first + k, layer) * state.Width,
                state.Width,
                (float*)lanes + k,
                apart * Columns.Width,
                run,
                Lanes
            );
    }

    /// <summary>The reverse of <see cref="Take"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(LaneState state, int first, int layer, Vector<float>* lanes, int apart)
    {
        var run = first + Columns.Width <= cells ? Columns.Width : 1;
        for (var k = 0; k < Columns.Width && first + k < Count; k += run)
            Columns.Transpose(
                (float*)lanes + k,
                apart * Columns.Width,
                state.Pointer + (nint)Row(first + k, layer) * state.Width,
                state.Width,
                Lanes,
                run
            );
    }

    /// <summary>See <see cref="Columns.Prefetch"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int layer, int column)
    {
        for (var at = layer * Stride + column; at < 2 * layers * Stride; at += layers * Stride)
        {
            Columns.Prefetch(Shear.Pointer + at);
            Columns.Prefetch(Push.Pointer + at);
            Columns.Prefetch(Weight.Pointer + at);
        }

        Columns.Prefetch(Viscosity.Pointer + layer * Stride + column);
    }

    private static AlignedFloats New(int cells, int[] inside, int rows) => new(rows * Columns.Padded(cells + inside.Length));
}
