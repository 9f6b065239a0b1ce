using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Catalogue.Inland;

internal enum Pollution
{
    Persistent,
    Decaying,
    Acid,
    Heat,
}

/// <summary>What sets the water apart, as the standard's choice of model depends on it.</summary>
internal enum Situation
{
    Mixed,
    Straight,
    Bend,
    Settling,
    Calm,
    Circulating,
    Layered,
    Narrow,
    Recycled,
}

[Clause("HJ/T 2.3, §7.6", "HJ/T 2.3 7.6")]
internal sealed class ChooseModel : Process<ChooseModel.Recommended>
{
    public required WaterBody Water { get; init; }

    public required Pollution Pollution { get; init; }

    [Measure("", 1, 3)]
    public required int Grade { get; init; }

    public Situation Situation { get; init; }

    public WaterSize Size { get; init; } = WaterSize.Medium;

    protected override Recommended Run(Findings findings, RunOptions options)
    {
        var decays = Pollution == Pollution.Decaying;
        (string, string) Either(string persistent, string decaying, string process) => (decays ? decaying : persistent, process);
        var (model, process) = (Water, Pollution, Situation) switch
        {
            (WaterBody.River or WaterBody.Estuary, Pollution.Acid, Situation.Mixed) => ("河-10", "river-ph"),
            (WaterBody.River or WaterBody.Estuary, Pollution.Heat, Situation.Mixed) => ("河-11", "river-heat"),
            (WaterBody.Bay, Pollution.Heat, _) when Grade < 3 => ("海-3, 海-6", "run-study"),
            (WaterBody.Bay, Pollution.Persistent or Pollution.Decaying, _) => Grade < 3
                ? ("海-1, 海-2", "run-study")
                : ("海-5", "joseph-sendner"),
            (_, Pollution.Acid or Pollution.Heat, _) => throw new InputException(Place, Say.Text("choose_model.none")),
            (WaterBody.Estuary, _, Situation.Mixed) when Grade == 1 && Size == WaterSize.Large => Either(
                "河口-1, 河口-2",
                "河口-1, 河口-5",
                "tidal-channel"
            ),
            (WaterBody.Estuary, _, Situation.Mixed) when Grade < 3 => Either("河口-3", "河口-6", "estuary"),
            (WaterBody.Estuary, _, Situation.Straight or Situation.Bend) when Grade == 1 => Either("河口-4", "河口-7", "run-study"),
            (not WaterBody.Lake, _, Situation.Mixed) => decays ? ("河-5", "oxygen-sag") : ("河-1", "river-mixed"),
            (not WaterBody.Lake, _, Situation.Straight) => Either("河-2", "河-6", "river-plume"),
            (not WaterBody.Lake, _, Situation.Bend) => Either("河-4", "河-8", "bend-plume"),
            (not WaterBody.Lake, _, Situation.Settling) => ("河-9", "oxygen-sag"),
            (WaterBody.Lake, _, Situation.Mixed) => Either("湖-1", "湖-5", "mixed-lake"),
            (WaterBody.Lake, _, Situation.Calm) => decays ? ("湖-6", "lake-radial-decay") : ("湖-2", "lake-radial-mixing"),
            (WaterBody.Lake, _, Situation.Circulating) => Either("湖-3", "湖-7", "lake-plume"),
            (WaterBody.Lake, _, Situation.Layered) => Either("湖-4", "湖-8", "layered-lake"),
            (WaterBody.Lake, _, Situation.Narrow) => ("湖-9", "narrow-lake"),
            (WaterBody.Lake, _, Situation.Recycled) => ("湖-10", "recycled-lake"),
            _ => throw new InputException(Place, Say.Text("choose_model.mismatch")),
        };
        if (process == "river-plume" && Grade > 1)
            findings.Note(null, Say.Text("choose_model.frolov"));
        return new(model, process);
    }

    internal sealed record Recommended(string Model, string Process);
}

[Clause("HJ/T 2.3, §5, §6", "HJ/T 2.3 5、6")]
internal sealed class SurveyPlan : Process<SurveyPlan.Surveying>
{
    public required WaterBody Water { get; init; }

    [Measure("m³/d", 0)]
    public required double DailyFlow { get; init; }

    [Measure("", 0)]
    public required double Equivalents { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("m³/s", 0)]
    public double? RiverFlow { get; init; }

    [Measure("m", 0.1)]
    public double? ChannelWidth { get; init; }

    [Measure("km²", double.Epsilon)]
    public double? WaterArea { get; init; }

    protected override Surveying Run(Findings findings, RunOptions options)
    {
        double Needed(double? value, string key) =>
            value ?? throw new InputException(Place, Say.Text("formula.needs", Setting.Snake(Water), key));
        var flowing = Water is WaterBody.River or WaterBody.Estuary;
        var size =
            flowing ? SurveyRules.OfRiver(Needed(RiverFlow, "river_flow"))
            : Water == WaterBody.Lake ? SurveyRules.OfLake(Needed(WaterArea, "water_area"), WaterDepth)
            : WaterSize.Large;
        var (grade, (least, most)) = (SurveyRules.Grade(DailyFlow, Equivalents), SurveyRules.Extent(Water, size, DailyFlow));
        var station = SurveyRules.AreaOfStation(Water, size, grade, DailyFlow);
        findings.Note(null, Say.Text("survey_plan.grading"));
        return new(
            grade,
            Water == WaterBody.Bay ? null : size,
            least,
            most,
            flowing ? SurveyRules.Verticals(size, Needed(ChannelWidth, "channel_width")) : null,
            SurveyRules.Depths(Water, size, grade, WaterDepth),
            flowing ? null : station.Least,
            flowing ? null : station.Most
        );
    }

    internal sealed record Surveying(
        int Grade,
        WaterSize? Size,
        [property: Measure("km")] double LeastExtent,
        [property: Measure("km")] double MostExtent,
        int? Verticals,
        int Depths,
        [property: Measure("km²")] double? LeastStationArea,
        [property: Measure("km²")] double? MostStationArea
    );
}
