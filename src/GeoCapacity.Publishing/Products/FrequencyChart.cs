using GeoCapacity.Domains.Networks;
using GeoCapacity.IO.Writing;

namespace GeoCapacity.Publishing.Products;

/// <summary>A design flow on its frequency curve, with the years that it was fitted to.</summary>
internal static class FrequencyChart
{
    public static Chart Of(DesignHydrology design, Text title)
    {
        var (years, guarantee, curve) = design;
        double[] percents = [.. Enumerable.Range(1, 99)];
        double[] flows = [.. percents.Select(percent => Math.Max(curve.Exceeded(percent / 100), 0))];
        double[] ranks = [.. years.Select((_, k) => 100.0 * (k + 1) / (years.Length + 1))];
        ChartLine[] lines =
        [
            new(Say.Text("design_flow.curve", Math.Round(curve.Cv, 2), Math.Round(curve.Cs, 2)), percents, flows, false),
            new(Say.Text("design_flow.years"), ranks, [.. years.OrderDescending()], true),
            new(Say.Text("design_flow.chosen"), [guarantee], [design.Flow], true),
        ];
        return new(title, Say.Text("design_flow.exceeded"), [new(Say.Text("design_flow.axis"), lines)]);
    }
}
