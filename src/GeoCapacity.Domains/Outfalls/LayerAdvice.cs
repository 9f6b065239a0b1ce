using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Hydro.Tides;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>
/// Whether a study needs layers (the guide, §11.1 a), by the layer Richardson number g·Δρ·h/(ρ·U²) of its measured profiles.
/// </summary>
internal static class LayerAdvice
{
    /// <summary>Below this number the bed's turbulence mixes the whole depth.</summary>
    private const double Mixed = 2;

    public static IEnumerable<Text> Of(TidePlans tides, OutfallRequest? outfalls)
    {
        var flat = tides.Setup.Inputs.Study.Layers == 1;
        var candidates = outfalls?.Candidates ?? [];
        var casts = (
            from plan in tides.Seasons
            from profile in candidates
                .SelectMany(candidate => candidate.Columns)
                .Where(column => column.Measured)
                .Select(column => column.Profile)
                .Append(plan.Season.Profile)
                .OfType<WaterProfile>()
            let contrast = Math.Max(profile.Rows[^1].Density - profile.Rows[0].Density, 0)
            let speed = Current(plan.Run)
            let number = contrast == 0 ? 0 : TideCase.Gravity * contrast / profile.Rows[0].Density * profile.Deepest / (speed * speed)
            select new { profile.Place, Contrast = contrast, Speed = speed, Number = number }
        ).ToList();
        if (casts.Count == 0)
            yield return Say.Text("advice.no_profile");
        else if (casts.MaxBy(cast => cast.Number) is { } most)
        {
            var advice =
                most.Number < Mixed ? Say.Text("advice.mixed")
                : flat ? Say.Text("advice.use_layers")
                : Say.Text("advice.keep_layers");
            var number = Figure.Rounded(Math.Min(most.Number, 1e6));
            yield return Say.Text("advice.richardson", Path.GetFileName(most.Place.File), most.Contrast, most.Speed, number, advice);
        }

        foreach (var candidate in candidates.Where(candidate => flat && candidate.Outfall.Effects.Any(effect => effect.IsChange)))
            yield return Say.Text("advice.buoyant", candidate.Outfall.Name);
    }

    /// <summary>
    /// The amplitude (m/s) of the current that fills and empties the domain through its open boundary, and no more than a free wave's.
    /// </summary>
    private static double Current(TideRun run)
    {
        var (grid, schedule) = (run.Tide.Grid, run.Schedule);
        double[] levels =
        [
            .. Enumerable.Range(schedule.SpinUp, schedule.Cycle + 1).Select(k => run.Tide.Sea.At((double)k * TideSchedule.Interval).Mean),
        ];
        static double Amplitude(IEnumerable<double> values) =>
            Math.Sqrt(2) * MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(values);
        var area = grid.Cells.Sum(cell => cell.WetArea);
        var mouth = grid.Faces.Where(face => face.Kind == FaceKind.Open).Sum(face => face.Bed.Content(0));
        var filling = Amplitude(levels.Zip(levels.Skip(1), (before, after) => after - before)) / TideSchedule.Interval * area / mouth;
        return Math.Min(filling, Amplitude(levels) * Math.Sqrt(TideCase.Gravity * area / grid.Cells.Sum(cell => cell.Volume)));
    }
}
