using GeoCapacity.Studies.Allocating;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Outputs;

namespace GeoCapacity.Studies.Land;

/// <summary>Each plan's cuts by district and sector, with the kinds of measure that the guide's §15 lists for that sector.</summary>
internal static class Measures
{
    /// <summary>Words by which a sector's name, or an inventory's sheet, shows what it is. The first that matches counts.</summary>
    private static readonly (string Kind, string Words)[] Kinds =
    [
        ("livestock", "livestock 畜 禽"),
        ("mariculture", "maricultur aquacultur 养殖"),
        ("industry", "industr 工业"),
        ("households", "urban rural domestic sewage wastewater 生活 污水处理"),
        ("farmland", "farmland agricultur 农田 种植"),
        ("ships", "ship 船 港口"),
        ("outfalls", "outfall 排污口 直排"),
    ];

    public static void Present(IReadOnlyList<Source> sources, Plan[] plans, Results results) =>
        results.AddTable(
            "plan_measures",
            Say.Text("layer.plan_measures"),
            from plan in plans
            where plan.Proposal is PlanRules
            from same in sources.Index().GroupBy(source => (source.Item.District, source.Item.Sector))
            let present = same.Sum(source => plan.Model.Responses.Present[source.Index])
            let cut = PlanTables.Cut(present, same.Sum(source => plan.Loads[source.Index]))
            where cut > 0
            select new
            {
                Plan = plan.Proposal.Name,
                plan.Proposal.Goal.Stage,
                Pollutant = plan.Model.Pollutant.Id,
                same.Key.District,
                same.Key.Sector,
                Cut_t_a = cut,
                CutPercent = 100 * cut / present,
                Measures = Say.Text($"measures.{KindOf(same.Key.Sector) ?? KindOf(same.First().Item.Kind) ?? "other"}"),
            }
        );

    private static string? KindOf(string? name) =>
        Array.Find(Kinds, kind => kind.Words.Split(' ').Any(word => name?.Contains(word, StringComparison.OrdinalIgnoreCase) == true)).Kind;
}
