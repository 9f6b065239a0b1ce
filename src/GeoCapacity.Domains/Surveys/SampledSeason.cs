using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Surveys;

/// <summary>A time of year in which samples were taken: a quarter, or a cruise whose samples have no dates.</summary>
/// <param name="Quarter">See <see cref="Survey.SeasonOf"/>. Null where neither a date nor the cruise's name tells it.</param>
internal sealed record SampledSeason(int? Quarter, string Cruise)
{
    private static readonly string[][] Words = [["spring", "春"], ["summer", "夏"], ["autumn", "fall", "秋"], ["winter", "冬"]];

    public static SampledSeason Of(Sample sample)
    {
        if (sample.Date is { } day)
            return new(Survey.SeasonOf(day).Season, "");
        var named = Words.Index().Where(item => item.Item.Any(word => sample.Cruise.Contains(word, StringComparison.OrdinalIgnoreCase)));
        return named.ToList() is [var only] ? new(only.Index, "") : new(null, sample.Cruise);
    }

    public static Text NameOf(int quarter) => Say.Text($"season_name.{quarter}");

    public Text Name() => Quarter is { } quarter ? NameOf(quarter) : Cruise.Length > 0 ? Text.Verbatim(Cruise) : Say.Text("season.undated");
}
