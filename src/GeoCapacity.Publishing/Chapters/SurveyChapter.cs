using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Surveys;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Reporting;
using GeoCapacity.Standards.Monitoring;
using GeoCapacity.Standards.Seawater;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>The survey and its evaluation (the guide, §8).</summary>
internal static class SurveyChapter
{
    public static void Write(Draft report, SurveyResult all, StudyInputs inputs)
    {
        var survey = all.Controlled;
        var dates = survey.Samples.Select(graded => graded.Sample.Date).OfType<DateTime>().ToList();
        report.Chapter(Say.Text("report.survey"));
        report.Section(Say.Text("report.survey.stations"));
        report.Paragraph(
            report.Conclude(Say.Text("report.survey.count", survey.Samples.Length, survey.Stations.Length)),
            QualityOutputs.Outside(all),
            dates.Count > 0 ? Say.Text("report.survey.dates", dates.Min(), dates.Max()) : null,
            Say.Text($"report.survey.below_{inputs.Study.Monitoring!.BelowDetection}"),
            Say.Text("report.survey.means"),
            Say.Text("report.survey.details")
        );
        report.Table(
            QualityOutputs.Stations,
            "8.1.3",
            row => new { row.Name, row.Geometry, row.Official, row.Zones, row.Class },
            row => row.Controlled
        );
        report.Locations(QualityOutputs.Stations, "8.1.3", Say.Text("report.survey.map"), WaterOutputs.Zones);

        report.Section(Say.Text("report.survey.evaluation"));
        var classed = survey.Classes.Sum(grade => grade.Value);
        var shares = survey.Classes.Select(grade =>
            Say.Text(
                "name_with_unit", SeawaterStandard.Name(grade.Key), Say.Text("report.survey.class_share", 100.0 * grade.Value / classed)
            )
        );
        report.Paragraph(
            survey.Statistics.Any(row => row.GreatestIndex is not null) ? Say.Text("report.survey.index") : null,
            classed > 0 ? report.Conclude(Say.Text("report.survey.classes", classed, Text.List(shares))) : null
        );
        var overall = survey.Statistics.GroupBy(row => row.Parameter).Select(stations => new OverallRow(stations));
        report.Table("survey", "8.1.4", Say.Text("report.survey.by_parameter"), overall);
        report.Table(
            QualityOutputs.Statistics,
            "8.1.4",
            row =>
                new
                {
                    row.Station,
                    row.Parameter,
                    row.Unit,
                    row.Mean,
                    row.LowerLimit,
                    row.UpperLimit,
                    row.IndexOfMean,
                    row.GreatestIndex,
                    row.Exceeding,
                },
            row => row.Controlled && row.Exceeding > 0,
            Say.Text("report.survey.failing")
        );

        report.Section(Say.Text("report.survey.ecosystems"));
        report.Table(QualityOutputs.Ecosystems, "8.2");
        if (!report.Has(QualityOutputs.Ecosystems))
            report.Gap(Say.Text("report.survey.ecosystems_gap"));
    }

    /// <summary>The mean is that of the stations' means, and the share that fails is of the samples that have a limit.</summary>
    private sealed class OverallRow(IGrouping<Parameter, StationIndices> stations)
    {
        private readonly List<StationIndices> limited = [.. stations.Where(row => row.Exceeding is not null)];

        public Parameter Parameter => stations.Key;
        public string Unit => Parameter.Unit;
        public int Samples => stations.Sum(row => row.Samples);
        public int BelowDetection => stations.Sum(row => row.BelowDetection);
        public double Minimum => stations.Min(row => row.Minimum);
        public double Mean => stations.Average(row => row.Mean);
        public double Maximum => stations.Max(row => row.Maximum);
        public double? GreatestIndex => stations.Max(row => row.GreatestIndex);
        [Percent] public double? Exceeding => limited.Sum(row => row.Exceeding * row.Samples) / limited.Sum(row => row.Samples);
    }
}
