using System.Numerics;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using static GeoCapacity.Hydro.Layers.Columns;

namespace GeoCapacity.Hydro.Layers;

/// <summary>All that happens within a column once the flow has carried it: heat exchange, mixing, density and turbulence.</summary>
internal sealed unsafe class ColumnPhysics(TideCase tide, ColumnFields fields, LaneState state)
{
    /// <summary>Of water that is too thin for layers (m²/s).</summary>
    private const float ThinMixing = 0.01f;

    /// <summary>Of the table of the sea's weight (m).</summary>
    private const float SeaSpacing = 0.05f;

    private readonly LayerCase setting = tide.Layers!;
    private readonly Turbulence turbulence = new(tide.Layers!.Closure);
    private readonly double reference = Reference(tide.Layers);

    /// <summary>See <see cref="ColumnFields.SeaWeight"/>.</summary>
    private readonly float[] sea =
    [
        .. Enumerable
            .Range(0, (int)(tide.Layers.Sea.Rows[^1].Depth / SeaSpacing) + 3)
            .Select(row =>
                (float)(
                    TideCase.Gravity
                    * (tide.Layers!.Sea.At(row * SeaSpacing).Density - tide.Layers.Sea.At(0).Density)
                    / Reference(tide.Layers)
                )
            ),
    ];

    /// <summary>Steps the vector of columns that starts at one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    public void Step(int first, float seconds, float stress, float[] volumes)
    {
        int layers = fields.Layers, stride = fields.Stride;
        var lanes = stackalloc Vector<float>[(ColumnFields.Lanes + 4) * layers];
        Vector<float>* weight = lanes + ColumnFields.Lanes * layers,
            upper = weight + layers,
            lower = upper + layers,
            felt = lower + layers;
        for (var layer = 0; layer < layers; layer++)
        {
            fields.Prefetch(layer, first);
            Prefetch(fields.Diffusivity.Pointer + layer * stride + first);
            Prefetch(fields.FaceViscosity.Pointer + layer * stride + first);
            for (var ahead = 0; ahead < Width * state.Width; ahead += 16)
                Prefetch(state.Pointer + (nint)(fields.Row(first, layer) + Width) * state.Width + ahead);
            fields.Take(state, first, layer, lanes + layer, layers);
        }

        var share = 1f / layers;
        var exchanged = fields.Exchanged.Pointer;
        var depth = Vector.Load(fields.Depth.Pointer + first);
        Vector<float> thickness = depth / layers,
            perThickness = Of(layers) / depth;
        Vector<float>* temperature = lanes + ColumnFields.Temperature * layers,
            salinity = lanes + ColumnFields.Salinity * layers;
        var cooled = (float)setting.Surface.Speed * seconds * perThickness;
        temperature[0] += cooled / (Of(1) + cooled) * (Of((float)setting.Surface.Equilibrium) - temperature[0]);
        for (var layer = 0; layer < layers; layer++)
        {
            upper[layer] = Of(1);
            lower[layer] = seconds * Vector.Load(fields.Diffusivity.Pointer + layer * stride + first) * perThickness * perThickness;
        }

        for (var (layer, part) = (0, share * Read(volumes, first)); layer < layers - 1; layer++)
            (Vector.Load(exchanged + layer * stride + first) + lower[layer] * part).Store(exchanged + layer * stride + first);
        Mix(layers, upper, lower, temperature, salinity);

        for (var layer = 0; layer < layers; layer++)
            weight[layer] = Vector.Narrow(
                Weight(Vector.WidenLower(temperature[layer]), Vector.WidenLower(salinity[layer])),
                Weight(Vector.WidenUpper(temperature[layer]), Vector.WidenUpper(salinity[layer]))
            );
        Integrate(weight, thickness, fields.Weight.Pointer + first);
        if (fields.IsSeaStratified)
        {
            var level = Vector.Load(fields.Level.Pointer + first);
            for (var layer = 0; layer < layers; layer++)
            {
                var position = Min(Max(((layer + 0.5f) * thickness - level) / SeaSpacing, 0), sea.Length - 2);
                var row = Vector.ConvertToInt32Native(position);
                fixed (float* table = sea)
                    upper[layer] = Vector.Lerp(Gather(table, row), Gather(table + 1, row), position - Vector.ConvertToSingle(row));
            }

            Integrate(upper, thickness, fields.SeaWeight.Pointer + first);
        }

        Vector<float>* east = lanes + ColumnFields.East * layers,
            north = lanes + ColumnFields.North * layers;
        for (var layer = 0; layer < layers - 1; layer++)
        {
            Vector<float> du = (east[layer] - east[layer + 1]) * perThickness,
                dv = (north[layer] - north[layer + 1]) * perThickness;
            felt[layer] = Vector.Load(fields.FaceViscosity.Pointer + layer * stride + first);
            (upper[layer], lower[layer]) =
                setting.Closure == Closure.Constant ? default : (du * du + dv * dv, (weight[layer + 1] - weight[layer]) * perThickness);
        }

        Vector<float> sheared = default;
        for (var layer = 0; layer < layers; layer++)
        {
            Vector<float> u = Vector.Load(fields.Shear.Pointer + layer * stride + first),
                v = Vector.Load(fields.Shear.Pointer + (layers + layer) * stride + first);
            sheared = Vector.MaxNative(sheared, u * u + v * v);
        }

        Vector.SquareRoot(sheared).Store(fields.Sheared.Pointer + first);
        Vector<float>* energy = lanes + ColumnFields.Energy * layers,
            dissipation = lanes + ColumnFields.Dissipation * layers;
        if (setting.Closure != Closure.Constant)
            turbulence.Step(layers - 1, seconds, stress, thickness, energy, dissipation, upper, lower, felt);
        (energy[layers - 1], dissipation[layers - 1]) = (energy[layers - 2], dissipation[layers - 2]);
        var thin = Vector.ConditionalSelect(Vector.LessThan(depth, Of(ColumnFields.LeastDepth)), Of(ThinMixing), default);
        for (var layer = 0; layer < layers - 1; layer++)
        {
            (upper[layer] + Of((float)setting.Viscosity)).Store(fields.Viscosity.Pointer + layer * stride + first);
            (upper[layer] + thin + Of((float)setting.Diffusivity)).Store(fields.Diffusivity.Pointer + layer * stride + first);
        }

        for (var layer = 0; layer < layers; layer++)
            fields.Put(state, first, layer, lanes + layer, layers);
        Push(first, seconds, lanes);
    }

    private static double Reference(LayerCase setting) => setting.Sea.Rows.Average(row => row.Density);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double> Weight(Vector<double> temperature, Vector<double> salinity) =>
        TideCase.Gravity / reference * (Plumes.SeawaterDensity.At(temperature, salinity) - Vector.Create(reference));

    /// <summary>Density runs straight between the layers' middles, and on to the surface.</summary>
    private void Integrate(Vector<float>* weight, Vector<float> thickness, float* field)
    {
        var pressure = thickness * (0.625f * weight[0] - 0.125f * weight[1]);
        for (var layer = 0; layer < fields.Layers; layer++)
        {
            if (layer > 0)
                pressure += 0.5f * thickness * (weight[layer - 1] + weight[layer]);
            weight[layer].Store(field + layer * fields.Stride);
            pressure.Store(field + (fields.Layers + layer) * fields.Stride);
        }
    }

    /// <summary>The rotation is exact, so an inertial current keeps its speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push(int first, float seconds, Vector<float>* lanes)
    {
        int layers = fields.Layers, stride = fields.Stride;
        var (sine, cosine) = MathF.SinCos((float)tide.Coriolis * seconds);
        for (var axis = 0; axis < 2; axis++)
        {
            Vector<float> mean = Vector.Load(fields.Mean.Pointer + axis * stride + first) + Of(ColumnFields.Offset),
                beyond = default;
            for (var layer = 0; layer < layers; layer++)
            {
                var at = (axis * layers + layer) * stride + first;
                Vector<float> own = Vector.Load(fields.Shear.Pointer + at),
                    across = Vector.Load(fields.Shear.Pointer + ((1 - axis) * layers + layer) * stride + first);
                var carried = tide.Advection ? lanes[(ColumnFields.East + axis) * layers + layer] - (mean + own) : default;
                (carried + (cosine - 1) * own + (axis == 0 ? sine : -sine) * across).Store(fields.Push.Pointer + at);
                beyond += carried - (lanes[(ColumnFields.MeanEast + axis) * layers + layer] - mean);
            }

            (tide.Advection ? beyond / layers : default).Store(fields.MeanPush.Pointer + axis * stride + first);
        }
    }
}
