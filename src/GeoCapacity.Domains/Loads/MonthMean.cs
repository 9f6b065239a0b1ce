using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Surveys;

namespace GeoCapacity.Domains.Loads;

/// <summary>A series' mean over as much of one month as it covers, which is none of a gap. See <see cref="Series.Held"/>.</summary>
/// <param name="Quarter">See <see cref="Survey.SeasonOf"/>. Null for a series without dates, whose months could be any.</param>
internal sealed record MonthMean(int? Quarter, double Days, double Mean)
{
    /// <summary>A time zone may push a few hours into a month that the series was not meant to cover.</summary>
    private const double LeastDays = 1;

    public static List<MonthMean> All(Series series)
    {
        var seconds = series.Seconds;
        var origin = series.Origin ?? DateTimeOffset.UnixEpoch.AddSeconds(-seconds[0]);
        var held = series.Held();
        var pieces = new List<(DateTimeOffset Month, double Days, double Value)>();
        foreach (var (k, value) in series.Values.Index())
        {
            var end = origin.AddSeconds(seconds[k] + Math.Min(held[k], 366 * 86400));
            for (var from = origin.AddSeconds(seconds[k]); from < end;)
            {
                var month = new DateTimeOffset(from.Year, from.Month, 1, 0, 0, 0, from.Offset);
                var to = month.AddMonths(1) < end ? month.AddMonths(1) : end;
                pieces.Add((month, (to - from).TotalDays, value));
                from = to;
            }
        }

        List<MonthMean> months =
        [
            .. from piece in pieces
            group piece by piece.Month into own
            let days = own.Sum(piece => piece.Days)
            let quarter = series.Origin is null ? (int?)null : Survey.SeasonOf(own.Key.DateTime).Season
            select new MonthMean(quarter, days, own.Sum(piece => piece.Days * piece.Value) / days),
        ];
        return months.FindAll(month => month.Days >= LeastDays) is [_, ..] whole ? whole : months;
    }

    public static double Average(List<MonthMean> months) => months.Sum(one => one.Days * one.Mean) / months.Sum(one => one.Days);
}
