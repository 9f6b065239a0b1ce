using GeoCapacity.Core.Targets;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Hydro.Transport;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Allocation;

/// <summary>
/// A form by which a pollutant is judged, and what the water would hold without any of the sources. Measurements already hold today's
/// sources, so a measured background is what is left of them once the sources' modelled part is taken away. It is never less than the
/// open sea's part: where it would be, the sources' part is scaled instead.
/// </summary>
/// <param name="Background">In mg/L of the load's form.</param>
/// <param name="Scales">By season, and then by cell. See <see cref="Correction"/>.</param>
internal sealed record Indicator(Conversion Conversion, BackgroundMethod Method, DayMeans Background, float[][] Scales, DayMeans Sampled)
{
    public Parameter Parameter => Conversion.Target;

    private int DaysEach => Background.Days.Length / Scales.Length;

    /// <param name="measured">The target form's fields in its own unit, or null for the open sea's background.</param>
    public static Indicator Of(Conversion conversion, Responses responses, MeasuredField? measured)
    {
        var (added, sea) = responses.Sampled;
        var cells = responses.Sea[0].Length;
        var scales = Array.ConvertAll(responses.Seasons, _ => Enumerable.Repeat(1f, cells).ToArray());
        if (measured is null)
            return new(conversion, BackgroundMethod.OpenSea, responses.Sea, scales, added);

        var background = new DayMeans(Array.ConvertAll(responses.Sea.Days, day => day.ToArray()));
        foreach (var season in responses.Seasons)
        {
            var values = measured.In(season.Samples);
            var days = Enumerable.Range(season.Number * responses.DaysEach, responses.DaysEach).ToList();
            // A station's value is a mean over the depth, so it is compared with the mean of the layers, on the worse tide.
            var tides = days.GroupBy(day => day % DaySampling.Days).ToList();
            for (var cell = 0; cell < cells; cell++)
            {
                double excess = double.NaN, scale = 1;
                foreach (var layers in tides)
                {
                    var ofSources = conversion.FromTarget(values[cell]) - layers.Average(day => sea[day][cell]);
                    var modelled = layers.Average(day => added[day][cell]);
                    excess = double.MinNumber(excess, ofSources - modelled);
                    scale = double.MinNumber(scale, ofSources / modelled);
                }

                scales[season.Number][cell] = (float)Math.Max(scale, 0);
                foreach (var day in days)
                    background[day][cell] += (float)double.MaxNumber(excess, 0);
            }
        }

        return new(conversion, BackgroundMethod.Measured, background, scales, added);
    }

    public Correction CorrectionAt(int day, int cell) => new(Scales[day / DaysEach][cell], float.MaxNumber(Sampled[day][cell], 0));

    /// <summary>Over an area, each cell's scale counts by what the sources add there.</summary>
    public Correction CorrectionAt(int day, Checkpoint place)
    {
        var parts = Array.ConvertAll(place.Parts, part => (part.Weight, Own: CorrectionAt(day, part.Cell)));
        var sampled = parts.Sum(part => part.Weight * part.Own.Sampled);
        return new(sampled > 0 ? parts.Sum(part => part.Weight * part.Own.Sampled * part.Own.Scale) / sampled : 1, sampled);
    }

    /// <summary>The limit where these zones overlap, for today's value there, in mg/L of the load's form. Null if none is set.</summary>
    public Func<double, double>? Limit(TargetSet goal, int[] zones)
    {
        if (goal.Staged(zones, Parameter.Id) is not { Final.Upper: { } final, Loosest.Upper: { } loosest })
            return null;
        var limit = new StagedLimit(new(null, Conversion.FromTarget(final)), new(null, Conversion.FromTarget(loosest)));
        return today => limit.For(today).Upper!.Value;
    }

    /// <summary>A cell's mean on a day, in mg/L of the load's form, given what the model adds.</summary>
    public double Value(DayMeans modelled, int day, int cell) => Background[day][cell] + CorrectionAt(day, cell).Apply(modelled[day][cell]);

    /// <summary>The guide's statistic of that, by season and then by cell.</summary>
    public float[][] BySeason(DayMeans modelled)
    {
        var seasons = new float[Scales.Length][];
        foreach (var (day, added) in modelled.Days.Index())
        {
            var (scales, sampled, rest) = (Scales[day / DaysEach], Sampled[day], Background[day]);
            var isFirst = day % DaysEach == 0;
            var greatest = seasons[day / DaysEach] ??= new float[added.Length];
            for (var cell = 0; cell < added.Length; cell++)
            {
                var value = rest[cell] + (float)new Correction(scales[cell], float.MaxNumber(sampled[cell], 0)).Apply(added[cell]);
                greatest[cell] = isFirst ? value : float.MaxNumber(greatest[cell], value);
            }
        }

        return seasons;
    }

    /// <summary>The same in each cell's worst season.</summary>
    public float[] Statistic(DayMeans modelled) => TracerResult.Greatest(BySeason(modelled));
}
