using System.Numerics;
using static GeoCapacity.Hydro.Layers.Columns;

namespace GeoCapacity.Hydro.Layers;

/// <summary>
/// The k-ε closure with buoyancy (the outfall guideline, E.3), between the layers of a column. Sinks are implicit, so both stay
/// positive. The bed and the wind give ε the flux of the law of the wall. The Prandtl number is 1. In stable water
/// c₃ is such that turbulence is steady at a Richardson number of 0.25, and the length is limited as by Galperin.
/// </summary>
internal sealed unsafe class Turbulence
{
    public const float Karman = 0.4f, LeastEnergy = 1e-8f, LeastDissipation = 1e-12f;

    private const float SteadyRichardson = 0.25f, MostViscosity = 1;

    /// <summary>In u*⁴/(σ_ε·Δz): what a logarithmic layer dissipates of ε at 1, 2, 3… layers from the wall, which is Σ 1/j².</summary>
    private const float WallFlux = MathF.PI * MathF.PI / 6;

    private readonly float cMu, c1, c2, c3, sigmaEnergy, sigmaDissipation;
    private readonly bool rng;

    public Turbulence(Closure closure)
    {
        rng = closure == Closure.Rng;
        // The standard set's σ_ε of 1.3 would make von Kármán's constant 0.43.
        (cMu, c1, c2, sigmaEnergy, sigmaDissipation) = rng ? (0.0845f, 1.42f, 1.68f, 0.7194f, 0.7194f) : (0.09f, 1.44f, 1.92f, 1, 1.11f);
        c3 = c2 - (c2 - Production(Of(1 / MathF.Sqrt(cMu * (1 - SteadyRichardson))))[0]) / SteadyRichardson;
    }

    /// <summary>One step of a vector of columns.</summary>
    /// <param name="stress">The wind's, over the water's density (m²/s²).</param>
    /// <param name="shear">S² (1/s²) on the way in, and the viscosity and diffusivity (m²/s) on the way out.</param>
    /// <param name="stability">N² (1/s²).</param>
    /// <param name="felt">
    /// The viscosity that the shear has felt. With each column's own, a column could stay still on the shear that its neighbours relieve.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(
        int count,
        float seconds,
        float stress,
        Vector<float> thickness,
        Vector<float>* energy,
        Vector<float>* dissipation,
        Vector<float>* shear,
        Vector<float>* stability,
        Vector<float>* felt
    )
    {
        var work = stackalloc Vector<float>[4 * count];
        Vector<float>* keepEnergy = work,
            keepDissipation = work + count,
            spreadEnergy = work + 2 * count,
            spreadDissipation = work + 3 * count;
        Vector<float> perSquare = Of(1) / (thickness * thickness),
            above = default;
        for (var j = 0; j < count; j++)
        {
            Vector<float> k = Max(energy[j], LeastEnergy),
                e = Max(dissipation[j], LeastDissipation);
            Vector<float> rate = e / k,
                viscosity = Min(cMu * k / rate, MostViscosity);
            Vector<float> made = felt[j] * shear[j],
                buoyant = viscosity * stability[j];
            Vector<float> lost = Max(buoyant, 0),
                gained = lost - buoyant;
            // Eddies that turn over many times in a step are taken a shorter way, or they would swing about their balance.
            var inertia = Of(1 / seconds) + rate;
            var wall = WallFlux / sigmaDissipation * perSquare * (Of(j == 0 ? stress * stress : 0) + (j == count - 1 ? cMu : 0) * k * k);
            var driven = rate * ((rng ? Production(Vector.SquareRoot(shear[j]) / rate) : Of(c1)) * made + gained - c3 * lost);
            keepEnergy[j] = inertia + (e + lost) / k;
            keepDissipation[j] = inertia + c2 * rate - Min(driven, 0) / e;
            energy[j] = (inertia * k + made + gained) / keepEnergy[j];
            dissipation[j] = (inertia * e + Max(driven, 0) + wall) / keepDissipation[j];
            // In a logarithmic layer it is the harmonic mean that gives ε's flux exactly.
            if (j > 0 && 2 * above * viscosity / (above + viscosity) * perSquare is var spread)
                (spreadEnergy[j - 1], spreadDissipation[j - 1]) = (spread / sigmaEnergy, spread / sigmaDissipation);
            above = viscosity;
        }

        Mix(count, keepEnergy, spreadEnergy, energy, null);
        Mix(count, keepDissipation, spreadDissipation, dissipation, null);
        var galperin = MathF.Pow(cMu, 0.75f) / (0.53f * MathF.Sqrt(2));
        for (var j = 0; j < count; j++)
        {
            var k = energy[j] = Min(Max(energy[j], LeastEnergy), 1);
            dissipation[j] = Min(
                Max(Vector.MaxNative(dissipation[j], galperin * k * Vector.SquareRoot(Max(stability[j], 0))), LeastDissipation),
                10
            );
            shear[j] = Min(cMu * k * k / dissipation[j], MostViscosity);
        }
    }

    /// <summary>c₁, less the RNG model's term for rapid strain, at η = S·k/ε.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Production(Vector<float> eta) =>
        rng ? Of(c1) - eta * (Of(1) - eta / 4.38f) / (Of(1) + 0.012f * eta * eta * eta) : Of(c1);
}
