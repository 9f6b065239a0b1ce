using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Standards.Outfalls;
using Radii = GeoCapacity.Standards.Outfalls.MixingRadius;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the outfall guideline, §9.2.2.2 and Appendix D", "排污口导则 9.2.2.2、附录 D")]
internal sealed class MixingRadius : Process<MixingRadius.EmpiricalRadii>
{
    public required MixingWaters Waters { get; init; }

    [Measure("m³/d", 0)]
    public required double DailyFlow { get; init; }

    [Measure("m", 0)]
    public required double WaterDepth { get; init; }

    [Measure("", 1, 10)]
    public double DepthFactor { get; init; } = 1;

    [Measure("m", 0)]
    public double? EstuaryWidth { get; init; }

    [Measure("m", 0)]
    public double? BankDistance { get; init; }

    protected override EmpiricalRadii Run(Findings findings, RunOptions options)
    {
        var flow = new Flow(DailyFlow / 86400);
        if (Waters != MixingWaters.Estuary && (EstuaryWidth ?? BankDistance) is not null)
            findings.Warn(null, Say.Text("mixing_radius.not_estuary"));
        var chosen = Radii.Choose(Waters, flow, WaterDepth, DepthFactor, EstuaryWidth, BankDistance);
        if (Math.PI * chosen.Metres * chosen.Metres >= MixingZoneLimits.Area)
            findings.Warn(null, Say.Text("mixing_radius.too_large"));
        return new(
            chosen.Metres,
            chosen.Clause,
            Radii.Fetterolf(flow).Metres,
            Radii.Mackenthun(flow).Metres,
            Radii.ByDepth(WaterDepth, DepthFactor).Metres
        );
    }

    internal sealed record EmpiricalRadii(
        [property: Measure("m")] double Radius,
        string Clause,
        [property: Measure("m")] double Fetterolf,
        [property: Measure("m")] double Mackenthun,
        [property: Measure("m")] double ByDepth
    );
}
