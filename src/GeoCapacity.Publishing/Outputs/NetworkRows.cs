using GeoCapacity.Domains.Networks;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace GeoCapacity.Publishing.Outputs;

/// <summary>A reach, drawn the way that its water runs.</summary>
internal sealed class ReachRow(NetworkResult result, int r)
{
    private readonly Reach reach = result.Network.Layer.Reaches[r];
    private readonly ReachWater water = result.Year.Reaches[r];

    public Geometry Geometry => water.Flow < 0 ? reach.Line.Reverse() : reach.Line;
    public int Id => r + 1;
    public string Name => reach.River.Name;
    public string Zone => reach.River.Zone;
    public string Class => NetworkOutputs.ClassName(reach.River.Class);
    [Metres] public double Length => reach.Line.Length;
    [Metres] public double Width => water.Width;
    [CubicMetresPerSecond] public double Flow => Math.Abs(water.Flow);
    public int ReversedDays => water.Flow < 0 ? result.Network.Section.Days - result.Year.DaysAgainst[r] : result.Year.DaysAgainst[r];
    public ByParameter Capacities => NetworkOutputs.Each(result, capacity => capacity.Approved(r));
}

/// <param name="u">The number of a reach, or after those of a lake.</param>
internal sealed class UnitCapacityRow(NetworkResult result, NetworkCapacity capacity, int u)
{
    private readonly Reach? reach = result.Network.Layer.Reaches.ElementAtOrDefault(u);
    private readonly UnitCapacity own = capacity.Year.Units[u];

    public Parameter Pollutant => capacity.Parameter;
    public int Id => u + 1;
    public string Name => reach?.River.Name ?? result.Network.Lakes[u - result.Network.Layer.Reaches.Count].Name;
    [MilligramsPerLitre] public double Target => capacity.Pollutant.Reaches.Concat(capacity.Pollutant.Lakes).ElementAt(u);
    public double DailyDecay => own.Decay;
    public double Unevenness => own.Unevenness;
    [Metres] public double? Transition => own.Transition * reach?.Line.Length;
    [TonnesPerYear] public double WithFlow => Turned ? own.Against : own.With;
    [TonnesPerYear] public double Reversed => Turned ? own.With : own.Against;
    [TonnesPerYear] public double Approved => capacity.Approved(u);

    internal string Zone => reach?.River.Zone ?? Name;

    internal double Overall => capacity.Overall(u);

    private bool Turned => reach is not null && result.Year.Reaches[u].Flow < 0;
}

internal sealed class RiverZoneRow(IGrouping<string, UnitCapacityRow> units, double discharged, double sectionCut)
{
    public Parameter Pollutant => units.First().Pollutant;
    public string Zone => units.Key;
    [TonnesPerYear] public double Overall => units.Sum(unit => unit.Overall);
    [TonnesPerYear] public double Approved => units.Sum(unit => unit.Approved);
    [TonnesPerYear] public double Discharged => discharged;

    /// <summary>A zone's share of the total may be more than the control section below it can bear, so the greater cut counts.</summary>
    [TonnesPerYear] public double Cut => Math.Max(discharged - Approved, sectionCut);
    [TonnesPerYear] public double CutByShare => Math.Max(discharged - Approved, 0);
}

internal sealed record RiverOutfallRow(Coordinate Geometry, string Name, [property: CubicMetresPerSecond] double Flow, ByParameter Loads);

internal sealed record ControlSectionRow(Coordinate Geometry, string Name, string Class);

internal sealed record OutflowRow(
    Coordinate Geometry, string Id, string Name, [property: CubicMetresPerSecond] double Flow, ByParameter Loads
);

internal sealed class MergedOutfallRow(RiverNetwork network, NetworkCapacity capacity, MergedOutfall outfall, int number)
{
    public Coordinate Geometry => new LengthIndexedLine(network.Layer.Reaches[outfall.Reach].Line).ExtractPoint(outfall.Along);
    public Parameter Pollutant => capacity.Parameter;
    public Text Name => Text.List(outfall.Members.Select(member => member.Site.Name));
    [TonnesPerYear] public double Discharged => outfall.Load;
    [TonnesPerYear] public double? Allowable => capacity.BySections?.Loads[number];
}

internal sealed class SectionQualityRow(RiverNetwork network, NetworkCapacity capacity, int c)
{
    private readonly double[] present = [.. MergedOutfall.All(network, capacity.Number).Select(outfall => outfall.Load)];

    public Parameter Pollutant => capacity.Parameter;
    public string Name => network.Controls[c].Name;
    [MilligramsPerLitre] public double Target => capacity.Pollutant.Controls[c];
    [MilligramsPerLitre] public double FromBoundaries => capacity.Worst(c, []);
    [MilligramsPerLitre] public double AtPresent => capacity.Worst(c, present);
    [Judged] public bool Complies => AtPresent <= Target;
    [MilligramsPerLitre] public double? AtAllowable => capacity.BySections is { } plan ? capacity.Worst(c, plan.Loads) : null;
}

internal sealed class DesignFlowRow(string name, DesignHydrology design)
{
    public string Name => name;
    public int Years => design.Years.Length;
    [CubicMetresPerSecond] public double Mean => design.Curve.Mean;
    public double Cv => design.Curve.Cv;
    public double Cs => design.Curve.Cs;
    [CubicMetresPerSecond] public double Design => design.Flow;
    [CubicMetresPerSecond] public double? Empirical => design.Empirical;
}

internal sealed class NetworkCapacityRow(RiverNetwork network, NetworkCapacity capacity)
{
    public Parameter Pollutant => capacity.Parameter;
    [TonnesPerYear] public double Overall => capacity.ByOverall;
    [TonnesPerYear] public double? BySections => capacity.BySections?.Loads.Sum();
    [TonnesPerYear] public double Approved => capacity.Total;
    [TonnesPerYear] public double Discharged => network.Outfalls.Sum(outfall => outfall.Loads[capacity.Number]);
    public double MassError => capacity.Year.MassError;
    public Text FailingSections => Text.List(capacity.Failing(network).Select(site => site.Name));
}
