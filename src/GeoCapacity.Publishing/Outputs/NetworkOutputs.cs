using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Networks;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Inland;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Publishing.Outputs;

/// <summary>A river network's capacity by both methods, and the smaller of the two (the network standard, §8.1).</summary>
internal static class NetworkOutputs
{
    public static readonly ResultLayer<ReachRow> Reaches = new("reaches", VectorLook.Rivers);
    public static readonly ResultLayer<UnitCapacityRow> ByReach = new("reach_capacity");
    public static readonly ResultLayer<RiverZoneRow> ByZone = new("river_zones");
    public static readonly ResultLayer<RiverOutfallRow> Outfalls = new("network_outfalls", VectorLook.Sources);
    public static readonly ResultLayer<ControlSectionRow> Controls = new("control_sections", VectorLook.ControlPoints);
    public static readonly ResultLayer<NamedRow> GatesAndLakes = new("gates_and_lakes", VectorLook.Stations);
    public static readonly ResultLayer<OutflowRow> Outflows = new("network_outflows", VectorLook.Sources, Visible: false);
    public static readonly ResultLayer<MergedOutfallRow> Merged = new("merged_outfalls", VectorLook.Sources, Visible: false);
    public static readonly ResultLayer<SectionQualityRow> Quality = new("section_quality");
    public static readonly ResultLayer<DesignFlowRow> DesignFlows = new("design_flows");
    public static readonly ResultLayer<NetworkCapacityRow> Totals = new("network_capacity");
    public static readonly ResultChart Frequency = new("frequency");

    public static ResultMap Capacity(Parameter of) =>
        new(
            $"network/{of.Id}_capacity",
            Say.Text("layer.river_capacity", of.Name),
            "t/(a·km)",
            RasterLook.Sequential,
            Say.Text("group.land")
        )
        {
            Overlays = [Reaches, Outfalls, Controls],
            OnLand = true,
        };

    public static string ClassName(string written) => SurfaceStandard.Name(SurfaceStandard.Parse(written)!.Value);

    public static ByParameter Each(NetworkResult result, Func<NetworkCapacity, double> tonnes) =>
        new([.. result.Capacities.Select(capacity => capacity.Parameter)], "t/a", k => tonnes(result.Capacities[k]));

    public static Text Headline(NetworkCapacityRow row)
    {
        var method = row.Approved < row.Overall ? Say.Text("network.by_sections") : Say.Text("network.by_overall");
        var total = Say.Text("network.headline", row.Pollutant.Name, Figure.Rounded(row.Approved), method, Figure.Rounded(row.Discharged));
        return row.FailingSections.En.Length > 0 ? Say.Text("network.but_failing", total, row.FailingSections) : total;
    }

    [Publishes(StudyStep.Network)]
    public static void AddUnits(Publication to, NetworkResult result)
    {
        var (network, _, capacities) = result;
        var reaches = network.Layer.Reaches;
        to.Add(Reaches, reaches.Select((_, r) => new ReachRow(result, r)));
        var units = Array.ConvertAll(capacities, capacity =>
            capacity.Year.Units.Select((_, u) => new UnitCapacityRow(result, capacity, u)).ToList()
        );
        to.Add(ByReach, units.SelectMany(own => own));
        var discharging = network.Outfalls.ToLookup(outfall => reaches[outfall.Site.Reach].River.Zone);
        to.Add(
            ByZone,
            from capacity in capacities
            from zone in units[capacity.Number].GroupBy(unit => unit.Zone)
            let discharged = discharging[zone.Key].Sum(outfall => outfall.Loads[capacity.Number])
            select new RiverZoneRow(zone, discharged, capacity.SectionCut(network, zone.Key))
        );
        if (to.Rasters.Count == 0)
            to.Shown = Capacity(capacities[0].Parameter);
        foreach (var capacity in capacities)
            to.Rasters.Add(new(Capacity(capacity.Parameter), Painted(network, r => 1000 * capacity.Approved(r) / reaches[r].Line.Length)));
    }

    [Publishes(StudyStep.Network, 1)]
    public static void AddSites(Publication to, NetworkResult result)
    {
        var (network, year, capacities) = result;
        to.Add(
            Outfalls,
            from outfall in network.Outfalls
            let loads = Each(result, capacity => outfall.Loads[capacity.Number])
            select new RiverOutfallRow(outfall.Site.Position, outfall.Site.Name, outfall.Flow, loads)
        );
        to.Add(Controls, network.Controls.Select(site => new ControlSectionRow(site.Position, site.Name, ClassName(site.Class))));
        to.Add(GatesAndLakes, network.Gates.Concat(network.Lakes).Select(site => new NamedRow(site.Position, site.Name)));
        to.Add(
            Outflows,
            from flow in year.Outflows.Index()
            where flow.Item > 0
            let site = network.Boundaries[flow.Index]
            select new OutflowRow(
                site.Position, site.Name, site.Name, flow.Item, Each(result, one => Math.Max(one.Year.Exports[flow.Index], 0))
            )
        );
        to.Add(
            Merged,
            from capacity in capacities
            from outfall in MergedOutfall.All(network, capacity.Number).Index()
            select new MergedOutfallRow(network, capacity, outfall.Item, outfall.Index)
        );
        to.Add(Quality, capacities.SelectMany(capacity => network.Controls.Select((_, c) => new SectionQualityRow(network, capacity, c))));
    }

    [Publishes(StudyStep.Network, 2)]
    public static void AddTotals(Publication to, NetworkResult result)
    {
        var network = result.Network;
        to.Add(DesignFlows, network.Designs.Select(item => new DesignFlowRow(item.Name, item.Design)));
        foreach (var (k, (name, design)) in network.Designs.Index())
            to.Add(Frequency, $"{k + 1}", FrequencyChart.Of(design, Say.Text("design_flow.title", name)));
        var totals = Array.ConvertAll(result.Capacities, capacity => new NetworkCapacityRow(network, capacity));
        to.Add(Totals, totals);
        var pollutants = totals.ToDictionary(row => row.Pollutant.Id, row => new
        {
            Overall = new Figure(row.Overall, "t/a"),
            ControlSections = Figure.Of(row.BySections, "t/a"),
            Capacity = new Figure(row.Approved, "t/a"),
            Present = new Figure(row.Discharged, "t/a"),
        });
        var length = new Figure(network.Layer.Reaches.Sum(reach => reach.Line.Length) / 1000, "km");
        to.Summary["network"] = new { Reaches = network.Layer.Reaches.Count, Length = length, Pollutants = pollutants, result.Standing };
        to.Headlines.AddRange(totals.Select(Headline).Select(result.Standing.Beside));
    }

    /// <summary>Each reach as a band of its value, so that it is coloured alike on paper, in QGIS and in the map client.</summary>
    private static Raster Painted(RiverNetwork network, Func<int, double> value)
    {
        var reaches = network.Layer.Reaches;
        var box = reaches.Aggregate(new Envelope(), (all, reach) => all.ExpandedBy(reach.Line.EnvelopeInternal));
        box.ExpandBy(0.06 * box.MaxExtent);
        var size = Math.Ceiling(box.MaxExtent / 1000);
        var frame = new GridFrame(
            Math.Floor(box.MinX), Math.Floor(box.MinY), size, (int)(box.Width / size) + 1, (int)(box.Height / size) + 1
        );
        var band = Math.Clamp(reaches.Average(reach => reach.Line.Length) / 10, size, 6 * size);
        float At(int cell) => network.Layer.Locate(frame.Centre(cell), band) is var (r, _) ? (float)value(r) : float.NaN;
        return new(frame, [.. Enumerable.Range(0, frame.Count).Select(At)]);
    }
}
