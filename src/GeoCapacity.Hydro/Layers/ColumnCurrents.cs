using System.Numerics;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using static GeoCapacity.Hydro.Layers.Columns;

namespace GeoCapacity.Hydro.Layers;

/// <summary>Finds columns' currents from their faces', as <see cref="CellVelocities"/> does, and puts them in their lanes.</summary>
internal sealed unsafe class ColumnCurrents
{
    /// <summary>So many vectors are taken a layer at a time, as memory lies, while their weights stay in the cache.</summary>
    private const int Tile = 96;

    private readonly ColumnFields fields;
    private readonly CellSides sides;
    private readonly Vector<float>[] toEast, toNorth, toMean;

    public ColumnCurrents(WaterGrid grid, ColumnFields fields, CellVelocities velocities)
    {
        this.fields = fields;
        sides = new(grid, [.. Enumerable.Range(0, fields.Stride).Select(fields.CellOf)]);
        (int Face, float East, float North) Term(int cell, int face) => velocities.Terms(cell).ToArray().First(term => term.Face == face);
        toEast = sides.Weights((cell, face) => Term(cell, face).East);
        toNorth = sides.Weights((cell, face) => Term(cell, face).North);
        toMean = sides.Weights((cell, _) => 1f / velocities.Terms(cell).Length);
    }

    /// <summary>For a range of vectors of columns.</summary>
    public void Find(int firstBlock, int endBlock, ShearFlow flow, LaneState state)
    {
        for (var first = firstBlock; first < endBlock; first += Tile)
            FindTile(first, Math.Min(first + Tile, endBlock), flow, state);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTile(int firstBlock, int endBlock, ShearFlow flow, LaneState state)
    {
        var (layers, stride) = (fields.Layers, fields.Stride);
        var lanes = stackalloc Vector<float>[ColumnFields.Lanes];
        for (var block = firstBlock; block < endBlock; block++)
            Fit(block, flow.Means.Pointer, fields.Mean.Pointer + block * Width, stride);
        for (var layer = 0; layer < layers; layer++)
        {
            for (var block = firstBlock; block < endBlock; block++)
            {
                var first = block * Width;
                var at = layer * stride + block * Width;
                var felt = Vector<float>.Zero;
                for (var (side, end) = sides.Of(block); side < end; side++)
                    felt += toMean[side] * sides.Faces[side].From(flow.Viscosity.Pointer + layer * flow.Stride);
                felt.Store(fields.FaceViscosity.Pointer + at);
                Fit(block, flow.Shear.Pointer + layer * flow.Stride, fields.Shear.Pointer + at, layers * stride);
                fields.Take(state, first, layer, lanes, 1);
                for (var axis = 0; axis < 2; axis++)
                {
                    var mean = lanes[ColumnFields.MeanEast + axis] =
                        Vector.Load(fields.Mean.Pointer + axis * stride + first) + Of(ColumnFields.Offset);
                    lanes[ColumnFields.East + axis] = mean + Vector.Load(fields.Shear.Pointer + axis * layers * stride + at);
                }

                fields.Put(state, first, layer, lanes, 1);
            }
        }
    }

    /// <param name="northward">How far the northern parts lie after the eastern.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fit(int block, float* byFace, float* currents, int northward)
    {
        Vector<float> east = default,
            north = default;
        for (var (side, end) = sides.Of(block); side < end; side++)
        {
            var across = sides.Faces[side].From(byFace);
            (east, north) = (east + toEast[side] * across, north + toNorth[side] * across);
        }

        east.Store(currents);
        north.Store(currents + northward);
    }
}
