using GeoCapacity.Hydro.Tides;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.IO.Writing;
using GeoCapacity.Studies.Caching;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;

namespace GeoCapacity.Studies.Steps;

/// <summary>A season's tide once it has run, and its half-exchange time if that was wanted.</summary>
internal sealed record SeasonStep(TideStep Step, Cached<TideResult> Tide, HalfExchange? Exchange)
{
    /// <summary>Its place among the study's seasons.</summary>
    public int Number { get; private init; }

    /// <summary>The seasons that were run besides this, the worst.</summary>
    public SeasonStep[] Others { get; private init; } = [];

    /// <summary>
    /// Runs every season, and returns the one with the longest half-exchange time, which all else then uses (the guide, §11.1 b).
    /// </summary>
    public static SeasonStep Worst(PreparedStudy study, Workshop shop, Results results)
    {
        var wanted = study.Tides.Count > 1 || study.Inputs.Study.Transport.HalfExchange;
        var seasons = shop.Each("seasons", study.Tides, (step, number) =>
        {
            var season = new SeasonStep(step, step.Execute(shop, number), null) { Number = number };
            return wanted ? season with { Exchange = season.Exchanged(study, shop, number) } : season;
        });
        if (!wanted)
            return seasons[0];

        var worst = seasons.MaxBy(season => season.Exchange!.Days)!;
        foreach (var (number, season) in seasons.Index())
        {
            var (title, exchange) = (season.Step.Title(Say.Text("layer.half_exchange")), season.Exchange!);
            void Map(string name, string[]? overlays) =>
                results.AddRaster(
                    Say.Text("group.exchange"),
                    name,
                    cell => exchange.DaysByCell[cell],
                    title,
                    "d",
                    RasterLook.Sequential,
                    overlays
                );
            if (ReferenceEquals(season, worst))
                Map("half_exchange_time", seasons.Length > 1 ? null : []);
            if (seasons.Length > 1)
                Map($"half_exchange_time_season{number + 1}", []);
            results.Headlines.Add(
                Say.Text(
                    "calc.figure",
                    title,
                    double.IsFinite(exchange.Days)
                        ? Say.Text("duration.days", exchange.Days)
                        : Say.Text("duration.longer", HalfExchange.LongestDays)
                )
            );
        }

        if (seasons.Length > 1)
            results.Headlines.Add(Say.Text("headline.worst_season", worst.Step.Season.Section!.Name));
        results.Summarise(
            "half_exchange",
            new
            {
                WorstSeason = worst.Step.Season.Section?.Name,
                Time = new Figure(worst.Exchange!.Days, "d"),
                Seasons = seasons.Select(season => new { season.Step.Season.Section?.Name, Time = new Figure(season.Exchange!.Days, "d") }),
            }
        );
        return worst with { Others = [.. seasons.Where(season => season.Number != worst.Number)] };
    }

    /// <summary>Works with the stored fluxes.</summary>
    public T WithFlows<T>(Func<FlowCycle, T> work)
    {
        using var fluxes = File.OpenRead(Tide.Attachment);
        return work(Step.Flows(fluxes, Tide.Value));
    }

    /// <summary>The share of each cell that is controlled; or without a control boundary, all the water.</summary>
    public static double[] InBay(PreparedStudy study)
    {
        var grid = study.Grid!.Value.Grid;
        var inBay = Array.ConvertAll(grid.Cells, cell => study.Overlay is null && cell.WetArea > 0 ? 1.0 : 0);
        foreach (var part in study.Overlay?.Parts ?? [])
            inBay[part.Cell] += part.Area / grid.Cells[part.Cell].WetArea;
        return Array.ConvertAll(inBay, share => Math.Round(share, 3));
    }

    private HalfExchange Exchanged(PreparedStudy study, Workshop shop, int number)
    {
        var (section, inBay) = (study.Inputs.Study.Transport, InBay(study));
        study.Inputs.Record.Use(section, nameof(section.Dispersion), nameof(section.ReturnFraction));
        return shop.Do(
            $"exchange{number}",
            Step.Title(Say.Text("layer.half_exchange")),
            [Tide.Key, section.Dispersion, section.ReturnFraction, inBay],
            job => WithFlows(flows => HalfExchange.Of(Step.Carrying(section, []), flows, inBay, shop.Processors, job.Report, shop.Cancel))
        ).Value;
    }
}
