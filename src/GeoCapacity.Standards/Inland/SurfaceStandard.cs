using GeoCapacity.Core.Targets;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Standards.Inland;

/// <summary>An edition of GB 3838, for classes 1 to 5. Ammonia is as N, and COD(Mn) is the permanganate index.</summary>
/// <param name="OfLakes">The rows that differ in lakes and reservoirs.</param>
internal sealed record SurfaceStandard(Dictionary<string, double[]> Table, Dictionary<string, double[]> OfLakes, Limit Ph)
{
    private static readonly string[][] Names =
    [
        ["I", "II", "III", "IV", "V"],
        ["1", "2", "3", "4", "5"],
        ["一", "二", "三", "四", "五"],
    ];

    /// <summary>Table 1.</summary>
    public static SurfaceStandard Of2002 { get; } = new(new()
    {
        ["dissolved_oxygen"] = [7.5, 6, 5, 3, 2],
        ["cod_mn"] = [2, 4, 6, 10, 15],
        ["cod_cr"] = [15, 15, 20, 30, 40],
        ["bod5"] = [3, 3, 4, 6, 10],
        ["ammonia"] = [0.15, 0.5, 1, 1.5, 2],
        ["total_phosphorus"] = [0.02, 0.1, 0.2, 0.3, 0.4],
        ["copper"] = [0.01, 1, 1, 1, 1],
        ["zinc"] = [0.05, 1, 1, 2, 2],
        ["fluoride"] = [1, 1, 1, 1.5, 1.5],
        ["氟化物"] = [1, 1, 1, 1.5, 1.5],
        ["selenium"] = [0.01, 0.01, 0.01, 0.02, 0.02],
        ["arsenic"] = [0.05, 0.05, 0.05, 0.1, 0.1],
        ["mercury"] = [0.00005, 0.00005, 0.0001, 0.001, 0.001],
        ["cadmium"] = [0.001, 0.005, 0.005, 0.005, 0.01],
        ["chromium_vi"] = [0.01, 0.05, 0.05, 0.05, 0.1],
        ["lead"] = [0.01, 0.01, 0.05, 0.05, 0.1],
        ["cyanide"] = [0.005, 0.05, 0.2, 0.2, 0.2],
        ["volatile_phenols"] = [0.002, 0.002, 0.005, 0.01, 0.1],
        ["petroleum"] = [0.05, 0.05, 0.05, 0.5, 1],
        ["anionic_surfactants"] = [0.2, 0.2, 0.2, 0.3, 0.3],
        ["sulphide"] = [0.05, 0.1, 0.2, 0.5, 1],
        ["faecal_coliforms"] = [200, 2000, 10000, 20000, 40000],
    },
    new() { ["total_phosphorus"] = [0.01, 0.025, 0.05, 0.1, 0.2], ["total_nitrogen"] = [0.2, 0.5, 1, 1.5, 2] },
    Ph: new(6, 9));

    /// <summary>Null for a parameter that it does not limit there.</summary>
    public Limit? Of(Parameter parameter, int grade, bool lake) =>
        parameter.LimitKind == LimitKind.Range ? Ph
        : ((lake ? OfLakes.GetValueOrDefault(parameter.Id) : null) ?? Table.GetValueOrDefault(parameter.Id)) is not { } row ? null
        : parameter.LimitOf(row[grade - 1]);

    public static string Name(int grade) => Names[0][grade - 1];

    /// <summary>Reads Ⅲ类, III, 三类, class 3 and the like. Null for anything else.</summary>
    public static int? Parse(string text) =>
        Names.Max(names => Array.IndexOf(names, Seawater.SeawaterStandard.Numeral(text))) is >= 0 and var found ? found + 1 : null;
}
