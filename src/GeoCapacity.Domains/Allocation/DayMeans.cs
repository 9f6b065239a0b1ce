using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Allocation;

/// <summary>
/// A field's spring-tide and neap-tide means (mg/L), by day (see <see cref="DaySampling"/>) and then by cell. A cell that is dry all
/// that day has NaN. The days of several seasons follow one another.
/// </summary>
internal sealed record DayMeans(float[][] Days)
{
    public float[] this[int day] => Days[day];

    public static DayMeans Join(IEnumerable<DayMeans> seasons) => new([.. seasons.SelectMany(season => season.Days)]);

    /// <summary>The guide's statistic in each cell (§9.4 a).</summary>
    public float[] Greatest() => TracerResult.Greatest(Days);

    /// <summary>A factor of 1 gives these very days, and any other gives new ones.</summary>
    public DayMeans Times(double factor) =>
        factor == 1 ? this : new(Array.ConvertAll(Days, day => Array.ConvertAll(day, value => (float)(factor * value))));
}
