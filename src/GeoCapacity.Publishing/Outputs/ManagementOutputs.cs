using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Management;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Publishing.Outputs;

internal sealed class StakeholderRow(Stakeholders all, int k)
{
    public string Name => all.Register[k].Name;
    public string Category => all.Register[k].Category;
    [AsGiven] public double Interest => all.Scale * all.Register[k].Interest;
    [AsGiven] public double Influence => all.Scale * all.Register[k].Influence;
    public Text Approach => Say.Text($"quarter.{all.Register[k].Quarter}");
    public double Degree => all.Network.Degree(k);
    public double Betweenness => all.Network.Betweenness[k];
    public double Closeness => all.Network.Closeness[k];
}

internal sealed class MeetingRow(Meeting met, Dictionary<string, string> versions)
{
    public DateTime? Date => met.Date;
    public string Plan => met.Plan;
    public string Version => met.Version;
    public bool? IsCurrent => versions.TryGetValue(met.Plan, out var now) ? now == met.Version : null;
    public string Participants => met.Participants;
    public string Topic => met.Topic;
    public string Outcome => met.Outcome;
}

/// <summary>The consultation of stakeholders, and the evaluation of a cycle.</summary>
internal static class ManagementOutputs
{
    public static readonly ResultLayer<StakeholderRow> Register = new("stakeholders");
    public static readonly ResultLayer<MeetingRow> Coordination = new("coordination");
    public static readonly ResultChart Charts = new("stakeholder");
    public static readonly ResultLayer<RegisteredZone> MixingZones = new("mixing_zones", VectorLook.MixingZones);
    public static readonly ResultLayer<ZoneVerdict> Verdicts = new("evaluation");
    public static readonly ResultLayer<StationTrend> Trends = new("trends");
    public static readonly ResultLayer<ActualLoad> ActualLoads = new("actual_loads");

    public static ResultMap Exceedance(Parameter of) =>
        new($"{of.Id}_exceedance", Say.Text("layer.exceedance", of.Name), "", RasterLook.Flag, of.Name);

    [Publishes(StudyStep.Report)]
    public static void AddConsultation(Publication to, Consultation consultation, Stakeholders all)
    {
        var (register, scale, network, meetings) = all;
        to.Add(Register, register.Select((_, k) => new StakeholderRow(all, k)));
        to.Add(Coordination, meetings.Select(met => new MeetingRow(met, consultation.Versions)));
        if (register.Count == 0)
            return;
        to.Summary["stakeholders"] = new { register.Count, Ties = network.Ties.Length, network.Density };

        var matrix = new Diagram([.. register.Select(member => new DiagramNode(member.Name, member.Interest, member.Influence, 0))], [])
        {
            Matrix = (Form.Named("influence"), scale, [.. Enumerable.Range(0, 4).Select(quarter => Say.Text($"quarter.{quarter}"))]),
        };
        to.Add(Charts, "matrix", new(Say.Text("chart.matrix"), Form.Named("interest"), []) { Diagram = matrix });
        DiagramNode OnRing(Stakeholder member, int k) =>
            new(
                member.Name,
                0.5 + 0.5 * double.SinPi(2.0 * k / register.Count),
                0.5 + 0.5 * double.CosPi(2.0 * k / register.Count),
                network.Degree(k)
            );
        var ring = new Diagram([.. register.Select(OnRing)], network.Ties);
        if (network.Ties.Length > 0)
            to.Add(Charts, "network", new(Say.Text("chart.network"), Say.Text("chart.network_key"), []) { Diagram = ring });
    }

    [Publishes(StudyStep.Report, 1)]
    public static void AddEvaluation(Publication to, EvaluationResult result)
    {
        to.Add(MixingZones, result.MixingZones, Say.Text("records.mixing_zones"));
        foreach (var (parameter, capacity) in result.Compliance)
        {
            ResultLayer[]? overlays = capacity.Total.ExceedingArea > 0 ? [WaterOutputs.Zones, MixingZones, QualityOutputs.Stations] : null;
            to.Add(Exceedance(parameter) with { Overlays = overlays }, cell => capacity.ExceedingShare[cell]);
        }

        to.Shown = QualityOutputs.Concentration(result.Compliance[0].Parameter);
        to.Add(Verdicts, result.Verdicts);
        to.Add(Trends, result.Trends);
        if (result.Loads is var (plan, version, year, loads))
            to.Add(ActualLoads, loads, Say.Text("layer.actual_loads", plan, version, year));
        to.Summary["evaluation"] = new
        {
            From = RecordReader.Stored(result.Period.From),
            To = RecordReader.Stored(result.Period.To),
            result.Period.Stage,
            result.Passed,
            NotChecked = result.Unmeasured.Select(parameter => parameter.Id),
            result.Reservations,
            MixingZones = new Figure(result.MixingArea / 1e6, "km²"),
            Zones = result.Verdicts,
        };
    }
}
