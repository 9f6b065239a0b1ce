using GeoCapacity.IO.Tables;

namespace GeoCapacity.Domains.Inputs;

/// <summary>A table's times: dates in a time zone, or a count of seconds, minutes or hours from the start of the run.</summary>
/// <param name="Origin">The instant that the times count from; null where the table has no dates.</param>
/// <param name="Seconds">For each row; null where it could not be read.</param>
internal sealed record TimeColumn(DateTimeOffset? Origin, double?[] Seconds)
{
    /// <summary>In a section's time zone. Chinese dates without one are more likely Beijing time than UTC, and are warned of.</summary>
    public static TimeColumn Read(Table table, Section section, double zoneHours, Findings findings)
    {
        var times = Read(table, TimeSpan.FromHours(zoneHours), findings);
        if (
            times.Origin is not null
            && !section.IsGiven("TimeZone")
            && Heading.Find(table, "时间", "日期", "时刻") is not null
        )
            findings.Warn(section.Place, Say.Text("observations.which_zone"));
        return times;
    }

    public static TimeColumn Read(Table table, TimeSpan zone, Findings findings)
    {
        var heading = Heading.Require(table, "time", "datetime", "date", "时间", "日期", "时刻");
        if (heading.Quantity == Quantity.Time)
            return new(null, [.. table.Rows.Select(row => heading.Required(table, row, findings))]);
        var instants = table
            .Rows.Select(row =>
            {
                var text = row[heading.Column];
                // A time that names its own zone comes as UTC.
                if (CellDates.Parse(text) is { } time)
                    return new DateTimeOffset(time.Kind == DateTimeKind.Utc ? time : time - zone, TimeSpan.Zero);
                findings.Error(table.PlaceOf(row), Say.Text("table.bad_time", heading.Column.Header, text));
                return (DateTimeOffset?)null;
            })
            .ToList();
        var origin = instants.Min();
        return new(origin, [.. instants.Select(instant => (instant - origin)?.TotalSeconds)]);
    }
}
