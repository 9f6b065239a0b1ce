using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Allocation;

/// <summary>
/// A field's spring-tide and neap-tide means (mg/L), by day (see <see cref="DaySampling"/>) and then by cell. A cell that is dry all
/// that day has NaN.
/// </summary>
internal sealed record DayMeans(float[][] Days)
{
    public float[] this[int day] => Days[day];

    /// <summary>The guide's statistic in each cell (§9.4 a).</summary>
    public float[] Greatest() => TracerResult.Greatest(Days);

    /// <summary>The same days with each cell's value changed.</summary>
    public DayMeans Map(Func<float, int, float> value) => new(Array.ConvertAll(Days, day => day.Select(value).ToArray()));
}
