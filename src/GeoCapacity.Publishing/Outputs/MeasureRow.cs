using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Loads;

namespace GeoCapacity.Publishing.Outputs;

/// <summary>A plan's cut in one district and sector, with the kinds of measure that the guide's §15 lists for that sector.</summary>
/// <param name="first">One of the sources that it covers.</param>
internal sealed class MeasureRow(Plan plan, Source first, LoadChange change) : PlanColumns(plan)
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

    public string District => first.District;
    public string Sector => first.Sector;
    [TonnesPerYear] public double Cut => change.Cut;
    [Percent] public double CutPercent => 100 * Cut / change.Present;
    public Text Measures => Say.Text($"measures.{KindOf(first.Sector) ?? KindOf(first.Kind) ?? "other"}");

    private static string? KindOf(string? name) =>
        Array.Find(Kinds, kind => kind.Words.Split(' ').Any(word => name?.Contains(word, StringComparison.OrdinalIgnoreCase) == true)).Kind;
}
