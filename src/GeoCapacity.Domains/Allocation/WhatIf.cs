using System.Numerics.Tensors;
using GeoCapacity.Core.Grids;
using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Allocation;

/// <summary>The water under some loads.</summary>
/// <param name="Values">In the indicator's unit.</param>
/// <param name="Failing">For each of its squares, whether controlled water there is over a set limit.</param>
/// <param name="FailingArea">m².</param>
/// <param name="Worsened">How many of the failing places have no set limit, and so may only stay as they are today.</param>
internal sealed record Outlook(Raster Values, bool[] Failing, double FailingArea, List<Checkpoint> FailingPlaces, int Worsened);

/// <summary>
/// One indicator's field and its compliance while loads are tried one after another. Only the responses of the sources that change
/// are added, so a slider costs one pass over the grid however many sources there are.
/// </summary>
internal sealed class WhatIf
{
    private readonly WaterGrid grid;
    private readonly ZoneOverlay overlay;
    private readonly PollutantModel model;
    private readonly Indicator indicator;
    private readonly Condition[] conditions;
    private readonly double[] loads;
    private readonly float[][] limits;
    private readonly DayMeans modelled;
    private readonly int[] squares;

    public WhatIf(ControlledWater water, PollutantModel model, Indicator indicator, TargetSet goal)
    {
        (grid, overlay) = (water.Grid, water.Overlay);
        (this.model, this.indicator) = (model, indicator);
        loads = [.. model.Responses.Present];
        conditions = Array.FindAll(model.Conditions(goal), row => row.Indicator == indicator && row.Place.Kind != PlaceKind.Cell);
        limits = model.Limits(indicator, goal, overlay);
        modelled = model.Responses.Of(loads);
        squares = [.. grid.Cells.Select((cell, k) => cell.Block == 0 ? cell.Index : grid.Blocks[0].IndexAt(grid.Centre(k))!.Value)];
    }

    /// <summary>The places that are judged.</summary>
    public int Places => conditions.DistinctBy(row => row.Place).Count();

    public Outlook Under(double[] wanted)
    {
        for (var source = 0; source < loads.Length; source++)
        {
            var change = (float)(wanted[source] - loads[source]);
            foreach (var (sum, unit) in change == 0 ? [] : modelled.Days.Zip(model.Responses.Units[source].Days))
                TensorPrimitives.MultiplyAdd<float>(unit, change, sum, sum);
            loads[source] = wanted[source];
        }

        var seasons = indicator.BySeason(modelled);
        var (failing, area) = (new bool[grid.Blocks[0].Count], 0.0);
        for (var k = 0; k < overlay.Parts.Length; k++)
        {
            ref readonly var part = ref overlay.Parts[k];
            var fails = false;
            for (var season = 0; season < seasons.Length; season++)
                fails |= seasons[season][part.Cell] > limits[season][k] * (1 + FailingArea.Rounding);
            if (fails)
                (failing[squares[part.Cell]], area) = (true, area + part.Area);
        }

        var broken = conditions.Where(row => !row.IsMetBy(row.Value(loads))).DistinctBy(row => row.Place).ToList();
        var shown = Shown(TracerResult.Greatest(seasons));
        return new(shown, failing, area, broken.ConvertAll(row => row.Place), broken.Count(row => !row.IsSet));
    }

    /// <summary>A square that holds a nest's cells shows the highest of them, so that no exceedance is averaged away.</summary>
    private Raster Shown(float[] statistic)
    {
        var values = new float[grid.Blocks[0].Count];
        Array.Fill(values, float.NaN);
        for (var cell = 0; cell < squares.Length; cell++)
            values[squares[cell]] = float.MaxNumber(values[squares[cell]], statistic[cell]);
        indicator.Conversion.ToTarget(values);
        return new(grid.Blocks[0], values);
    }
}
