using GeoCapacity.Core.Quantities;
using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Running;

namespace GeoCapacity.Studies.Steps;

/// <summary>Where and when one source's load of one pollutant enters the water.</summary>
/// <param name="Present">Today's load (t/a): the mean of its series over the cycle, or else the table's.</param>
/// <param name="Cells">The share that each cell receives.</param>
/// <param name="Factor">The season's load over the year's.</param>
/// <param name="Pattern">Each interval's load over the mean; null for a steady one.</param>
internal sealed record Emission(double Present, (int Cell, double Share)[] Cells, double Factor, float[]? Pattern)
{
    /// <summary>One for each source, in the table's order.</summary>
    public static Emission[] All(PreparedStudy study, TideStep step, Parameter pollutant) =>
        [
            .. from placed in study.Placement!.Sources
            let source = placed.Source
            let series = source.LoadSeries.GetValueOrDefault(pollutant.Id) is { } varying ? ByInterval(varying, step) : null
            let mean = series?.Average() ?? source.Loads[pollutant.Id].GramsPerSecond
            select new Emission(
                new Load(mean).TonnesPerYear,
                study.Placement.Spreads.GetValueOrDefault(source.Id) ?? [(placed.Spot.Cell, 1)],
                step.Season.Section?.LoadFactor ?? 1,
                series is null || mean == 0 ? null : [.. series.Select(load => (float)(load / mean))]
            ),
        ];

    public IEnumerable<CellLoad> Of(double tonnesPerYear) =>
        from part in Cells
        let load = Load.FromTonnesPerYear(tonnesPerYear * Factor * part.Share)
        select new CellLoad(part.Cell, load, Pattern is null ? null : [.. Pattern.Select(share => (float)(share * load.GramsPerSecond))]);

    private static double[] ByInterval(Series series, TideStep step)
    {
        const int Samples = 30;
        var schedule = step.Run.Schedule;
        var load = series.During(step.Start, schedule.End, hold: true);
        return
        [
            .. Enumerable
                .Range(schedule.SpinUp, schedule.Cycle)
                .Select(interval =>
                    Enumerable.Range(0, Samples).Average(k => load((interval + (k + 0.5) / Samples) * TideSchedule.Interval))
                ),
        ];
    }
}
