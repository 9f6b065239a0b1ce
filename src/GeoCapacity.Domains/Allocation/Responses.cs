using System.Numerics.Tensors;
using GeoCapacity.Domains.Transport;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Allocation;

/// <summary>
/// What each source and the open sea add to one pollutant's spring-tide and neap-tide means. The scheme is linear, so the field of
/// any loads is their weighted sum.
/// </summary>
/// <param name="Units">By source: mg/L for each t/a.</param>
internal sealed record Responses(Parameter Pollutant, Tracer Tracer, Emission[] Emissions, DayMeans[] Units, DayMeans Sea)
{
    /// <summary>Today's loads (t/a).</summary>
    public double[] Present { get; } = [.. Emissions.Select(emission => emission.Present.TonnesPerYear)];

    /// <summary>Every pollutant's, in one batch. Sources in one cell, and pollutants that decay alike, share a tracer.</summary>
    public static Responses[] All(Discharges discharges, Simulator simulator)
    {
        var lanes = new Dictionary<(double Decay, object? Where, float[]? When), int>();
        var tracers = new List<Tracer>();
        int Lane(double decay, Emission? source)
        {
            var key = (decay, source?.Cells is [var only] ? only.Cell : (object?)source?.Cells, source?.Pattern);
            if (lanes.TryAdd(key, lanes.Count))
                tracers.Add(source is null ? new(decay, new(1), []) : new(decay, new(0), [.. source.Discharging(1)]));
            return lanes[key];
        }

        var wanted = discharges.Sources.Pollutants.Zip(discharges.Tracers(simulator.Season.Plan), (pollutant, tracer) =>
        {
            var emissions = discharges.Emissions(pollutant, simulator.Season.Plan);
            var units = Array.ConvertAll(emissions, source => Lane(tracer.DecayPerDay, source));
            return new
            {
                Pollutant = pollutant, Tracer = tracer, Emissions = emissions, Units = units, Sea = Lane(tracer.DecayPerDay, null)
            };
        }).ToList();
        var fields = simulator.Forward("responses", Say.Text("step.responses"), [.. tracers], linear: true);
        return
        [
            .. wanted.Select(one => new Responses(
                one.Pollutant,
                one.Tracer,
                one.Emissions,
                Array.ConvertAll(one.Units, lane => fields[lane]),
                fields[one.Sea].Map((share, _) => (float)(share * one.Tracer.OpenSea.MilligramsPerLitre))
            )),
        ];
    }

    /// <summary>What these loads (t/a) add, without the sea.</summary>
    public DayMeans Of(double[] loads)
    {
        // Starting from the sea's field times nothing marks the dry cells.
        var added = Sea.Map((value, _) => 0 * value);
        foreach (var (load, unit) in loads.Zip(Units))
            foreach (var (sum, day) in added.Days.Zip(unit.Days))
                TensorPrimitives.MultiplyAdd<float>(day, (float)load, sum, sum);
        return added;
    }

    /// <summary>The tracer that carries these loads and the sea, for a forward run.</summary>
    public Tracer Carrying(double[] loads) =>
        Tracer with
        {
            Loads = [.. Emissions.Zip(loads).SelectMany(pair => pair.First.Discharging(pair.Second))],
        };
}
