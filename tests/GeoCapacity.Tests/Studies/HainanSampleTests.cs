using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

[Thorough]
public class HainanSampleTests
{
    [SkippableTheory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void A_study_of_monitoring_alone_gives_all_1409_samples_the_ministrys_class(string format)
    {
        var published = File.ReadLines(Repository.Shared("files-in-the-wild/tables/hainan-seawater-2017-2024.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => (cells[4], cells[7], cells[^1].TrimStart('第')))
            .Order()
            .ToList();
        using var scratch = new Scratch();
        var study = scratch.Write(
            "study.toml",
            $"[monitoring]\nfile = '{Repository.Shared($"files-in-the-wild/tables/hainan-seawater-2017-2024.{format}")}'"
        );
        var outcome = SmallBay.Command("run", study, "--lang", "zh");
        Assert.True(outcome.Code == 0, outcome.Errors);
        Assert.Equal(1409, published.Count);
        Assert.Equal(
            published,
            SmallBay
                .Query(scratch["results/results.gpkg"], "select station, cruise, class from samples")
                .Select(row => ((string)row[0], (string)row[1], ((string)row[2]).TrimStart('第')))
                .Order()
        );
    }
}
