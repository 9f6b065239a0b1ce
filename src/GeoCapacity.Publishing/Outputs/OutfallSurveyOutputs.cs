using GeoCapacity.Domains.Outfalls;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Outfalls;

namespace GeoCapacity.Publishing.Outputs;

internal sealed class SubstanceRow(SubstanceStatistic one)
{
    public string Station => one.Station;
    public string Species => one.Species;
    public Text Substance => one.Substance;
    public string Unit => one.Unit;
    public Text? Class => one.Class;
    public int Samples => one.Samples;
    public double Minimum => one.Minimum;
    public double Maximum => one.Maximum;
    public double Mean => one.Mean;
    [AsGiven] public double? LowerLimit => one.LowerLimit;
    [AsGiven] public double? UpperLimit => one.UpperLimit;
    [Percent] public double? Exceeding => one.ExceedingPercent;
    public double? GreatestMultiple => one.GreatestMultiple;
    public Text Verdict => one.Verdict;
}

internal sealed record MonitoringPlanRow(string Outfall, string Clause, Text Medium, Text Where, Text What, Text When);

/// <summary>The surveys about the candidates (the outfall guideline, §6.3 to §6.5), and the monitoring to follow (§10.3).</summary>
internal static class OutfallSurveyOutputs
{
    public static readonly ResultLayer<SurveyNeed> Needs = new("survey_check");
    public static readonly ResultLayer<ProposedStation> Stations = new("survey_stations", VectorLook.Stations, Visible: false);
    public static readonly ResultLayer<MonitoringPlanRow> Monitoring = new("monitoring_plan");
    public static readonly ResultLayer<SubstanceRow> Water = new("water_statistics"),
        Sediment = new("sediment_statistics"),
        Organisms = new("organism_statistics");
    public static readonly ResultLayer<Haul> Communities = new("community_statistics");
    public static readonly ResultLayer<DominantSpecies> Dominant = new("dominant_species");

    [Publishes(StudyStep.Outfall, 1)]
    public static void Add(Publication to, OutfallResult result)
    {
        to.Add(Needs, result.Reviews.SelectMany(review => review.Needs));
        to.Add(Stations, result.Reviews.SelectMany(review => review.Stations));
        to.Add(Monitoring, result.Assessments.SelectMany(Plan));
        var (water, sediment, organisms, communities) = result.Statistics;
        to.Add(Water, water.Select(one => new SubstanceRow(one)));
        to.Add(Sediment, sediment.Select(one => new SubstanceRow(one)));
        to.Add(Organisms, organisms.Select(one => new SubstanceRow(one)));
        to.Add(Communities, communities.Stations);
        to.Add(Dominant, communities.Dominant);
    }

    /// <summary>The guideline gives no frequencies, so the seasons are those that table 5 asks of the survey.</summary>
    private static IEnumerable<MonitoringPlanRow> Plan(Assessment done)
    {
        Text Names(Func<Exposure, bool> which) => Text.List(done.Site.Exposures.Where(which).Select(one => one.Effect.Parameter.Name));
        MonitoringPlanRow Row(string clause, string medium, Text what, Text when) =>
            new(done.Name, clause, Say.Text($"monitor.{medium}"), Say.Text($"monitor.{medium}.where"), what, when);
        var seasons = done.Site.Grades.Water == 1 ? Say.Text("monitor.two_seasons") : Say.Text("monitor.one_season");
        yield return Row("10.2.1 b, 10.3.1", "effluent", Say.Text("monitor.with_flow", Names(_ => true)), Say.Text("monitor.online"));
        yield return Row("10.3.2", "water", Names(_ => true), seasons);
        yield return Row("10.3.3", "ecology", Say.Text("monitor.communities"), seasons);
        if (done.Site.Classes.Contains(SewageClass.A))
            yield return Row("10.3.3", "bed", Names(one => one.Effect.Class == SewageClass.A), Say.Text("monitor.long_term"));
    }
}
