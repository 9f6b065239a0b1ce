using GeoCapacity.Domains.Allocation;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>The tracers that tell what the candidates, and their neighbours, add at the allocation's control points.</summary>
/// <param name="Lanes">By candidate and effect; null for a pollutant that has no such points.</param>
internal sealed record MeanLanes(Tracer[] Tracers, (int Own, int? Neighbours)?[][] Lanes)
{
    public static MeanLanes Of(OutfallRequest request, ReceivingWater water)
    {
        var tracers = new List<Tracer>();
        var own = new Dictionary<(string Outfall, double Decay), int>();
        int Lane(IEnumerable<(Outfall, double)> outfalls, Effect effect)
        {
            tracers.Add(CoarsePlume.Carrying(outfalls, effect.DecayPerDay, request.Around));
            return tracers.Count - 1;
        }

        (int Own, int? Neighbours)? Lanes(Outfall outfall, Effect effect)
        {
            if (water.Of(effect.Parameter).Model is null)
                return null;
            if (!own.TryGetValue((outfall.Name, effect.DecayPerDay), out var lane))
                own[(outfall.Name, effect.DecayPerDay)] = lane = Lane([(outfall, 1)], effect);
            return (lane, request.Adding(outfall, effect).ToList() is [_, ..] others ? Lane(others, effect) : null);
        }

        var lanes = Array.ConvertAll(request.Candidates, one =>
            Array.ConvertAll(one.Outfall.Effects, effect => Lanes(one.Outfall, effect))
        );
        if (tracers.Count > 0)
            request.Around.Inputs.Record.Use(request.Around.Inputs.Study.Siting, nameof(SitingSection.Tolerance));
        return new([.. tracers], lanes);
    }

    /// <returns>By candidate and effect.</returns>
    public EffectMeans?[][] Run(JudgedSeason[] seasons, RunContext context)
    {
        var plumes = CoarsePlume.All("outfall_means", Say.Text("step.outfall_means"), Tracers, seasons, context);
        EffectMeans? Means((int Own, int? Neighbours)? lane) =>
            lane is var (first, second) ? new(plumes[first].Means, second is { } k ? plumes[k].Means : null) : null;
        return Array.ConvertAll(Lanes, effects => Array.ConvertAll(effects, Means));
    }
}
