using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Loads;
using GeoCapacity.IO.Writing;
using GeoCapacity.Publishing.Products;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Publishing.Outputs;

internal sealed class BackgroundRow(PresentState state)
{
    public Parameter Pollutant => state.Model.Pollutant;
    public Parameter Parameter => state.Condition.Indicator.Parameter;
    public string Place => state.Condition.Place.Name;
    public PlaceKind Kind => state.Condition.Place.Kind;
    public BackgroundMethod Method => state.Condition.Indicator.Method;
    [MilligramsPerLitre] public double Present => state.Total;
    [MilligramsPerLitre] public double FromSources => state.FromSources;
    [MilligramsPerLitre] public double Background => state.Condition.Background;
    [Percent] public double? BackgroundPercent => Publication.Percent(Background, Present);
    public Text Season => state.Condition.Season.Name;
    [MilligramsPerLitre] public double Uncorrected => state.Model.Uncorrected(state.Condition, state.Model.Responses.Present);
    public double Scale => state.Condition.Correction.Scale;
}

internal sealed record ConversionRow(
    Parameter Pollutant, Parameter Parameter, string Unit, double Ratio, [property: AsGiven] double Exponent
);

internal sealed class SourceShareRow(PresentState state, int number, Source source)
{
    public Parameter Pollutant => state.Model.Pollutant;
    public string Place => state.Condition.Place.Name;
    public PlaceKind Kind => state.Condition.Place.Kind;
    public string Id => source.Id;
    public string Source => source.Name;
    public string Sector => source.Sector;
    public string District => source.District;
    public double Response => state.Condition.Scale(state.Model.Responses.Present) * state.Condition.Responses[number];
    [MilligramsPerLitre] public double Added => Response * state.Model.Responses.Present[number];
    [Percent] public double? Share => Publication.Percent(Added, state.Total);
    [Percent] public double? ShareOfSources => Publication.Percent(Added, state.FromSources);
}

/// <summary>To whom the water owes today's concentration: the response fields, the backgrounds and each source's share.</summary>
internal static class ResponseOutputs
{
    public static readonly ResultLayer<BackgroundRow> Backgrounds = new("backgrounds");
    public static readonly ResultLayer<ConversionRow> Conversions = new("conversions");
    public static readonly ResultLayer<SourceShareRow> Shares = new("source_shares");

    [Publishes(StudyStep.Allocation)]
    public static void Add(Publication to, AllocationResult allocation)
    {
        to.Add(Backgrounds, allocation.Today.Select(state => new BackgroundRow(state)));
        to.Add(
            Conversions,
            from model in allocation.Models
            from form in model.Indicators.Select(indicator => indicator.Conversion)
            where form.Target.Id != model.Pollutant.Id
            select new ConversionRow(model.Pollutant, form.Target, form.Target.Unit, form.Ratio, form.Exponent)
        );
        var leading = allocation.Today.Where(state => state.Condition.Indicator == state.Model.Indicators[0]);
        to.Add(Shares, leading.SelectMany(state => allocation.Sources.Select((source, s) => new SourceShareRow(state, s, source))));
        foreach (var model in allocation.Models)
            foreach (var (s, source) in allocation.Sources.Index())
            {
                var field = model.Responses.Units[s].Greatest();
                var title = Say.Text("layer.response", model.Pollutant.Name, source.Name);
                to.Add(new($"responses/{model.Pollutant.Id}_source{s + 1}", title, "mg/L per t/a", RasterLook.Sequential, null), cell =>
                    field[cell]
                );
            }
    }
}
