using GeoCapacity.Domains.Outfalls;
using GeoCapacity.Hydro.Plumes;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Outfalls;

namespace GeoCapacity.Publishing.Outputs;

internal sealed class RadiusRow(Screening site)
{
    public string Outfall => site.Outfall.Name;
    [Metres] public double Fetterolf => MixingRadius.Fetterolf(site.Outfall.Flow).Metres;
    [Metres] public double Mackenthun => MixingRadius.Mackenthun(site.Outfall.Flow).Metres;
    public int DepthFactor => site.DepthFactor;
    [Metres] public double ByDepth => MixingRadius.ByDepth(site.Depth, site.DepthFactor).Metres;
    [Metres] public double Radius => site.Radius.Metres;
    public string Clause => site.Radius.Clause;
}

internal sealed class NearFieldRow(TidalPlumes plumes, string rank, int interval)
{
    private readonly NearField end = plumes.Plumes[interval].End;

    public string Outfall => plumes.Site.Outfall.Name;
    public string DilutionCase => rank;
    [MetresPerSecond] public double Speed => plumes.Stream.States[interval].Speed;
    [Metres] public double Depth => plumes.Site.Depth + plumes.Stream.States[interval].Level;
    public double Froude => plumes.Plumes[interval].Froude;
    public double Dilution => end.Dilution;
    public double CentrelineDilution => end.CentrelineDilution;
    public PlumeFate Fate => end.Fate;
    [Metres] public double FieldDepth => end.Depth;
    [Metres] public double Width => end.Width;
    [Metres] public double Travel => double.Hypot(end.East, end.North);
}

/// <summary>Each candidate's radii by Appendix D, and its plume over the tide.</summary>
internal static class NearFieldOutputs
{
    public static readonly ResultLayer<RadiusRow> Radii = new("mixing_radii");
    public static readonly ResultLayer<NearFieldRow> Plumes = new("near_field");

    public static ResultChart WorstPlume(Assessment done) => new($"outfall{done.Number}_plume");

    public static ResultChart Dilution(Assessment done) => new($"outfall{done.Number}_dilution");

    [Publishes(StudyStep.Outfall, 2)]
    public static void Add(Publication to, OutfallResult result)
    {
        to.Add(Radii, result.Assessments.Select(done => new RadiusRow(done.Site)));
        to.Add(Plumes, result.Assessments.SelectMany(done => Cases(done.Water.Plumes)));
        foreach (var done in result.Assessments)
        {
            var plumes = done.Water.Plumes;
            var states = plumes.Stream.States;
            var worst = PlumeChart.Of(plumes.Plumes[plumes.Worst], done.Site.Depth + states[plumes.Worst].Level);
            to.Add(WorstPlume(done), null, worst with { Title = Say.Text("chart.worst_plume", done.Name) });

            double[] hours = [.. states.Select((_, k) => (k + 0.5) * plumes.Stream.IntervalSeconds / 3600)];
            ChartPanel Panel(Text label, IEnumerable<double> values) => new(label, [new(null, hours, [.. values], false)]);
            ChartPanel[] panels =
            [
                Panel(Say.Text("chart.current"), states.Select(state => state.Speed)),
                Panel(Say.Text("plume_chart.dilution"), plumes.Plumes.Select(plume => plume.End.Dilution)),
                Panel(Say.Text("chart.field_level"), plumes.Plumes.Select(plume => -plume.End.Depth)),
            ];
            to.Add(Dilution(done), null, new(Say.Text("chart.dilution", done.Name), Say.Text("chart.hours"), panels));
        }
    }

    private static NearFieldRow[] Cases(TidalPlumes plumes)
    {
        var order = plumes.Plumes.Index().OrderBy(plume => plume.Item.End.Dilution).Select(plume => plume.Index).ToList();
        NearFieldRow Case(string name, int rank) => new(plumes, name, order[rank]);
        return [Case("least", 0), Case("tenth", order.Count / 10), Case("median", order.Count / 2), Case("greatest", order.Count - 1)];
    }
}
