using GeoCapacity.Domains.Quality;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Reporting;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>The long tables, which would break up the chapters that sum them up.</summary>
internal static class DetailAppendix
{
    public static void Write(Draft report, Zoning zoning, SurveyResult? survey)
    {
        report.Appendix(Say.Text("report.appendix.details"));
        report.Paragraph(survey is null ? null : Say.Text("report.appendix.detailed"));
        report.Table(QualityOutputs.Statistics, "8.1.4", row =>
            new
            {
                row.Station,
                row.Parameter,
                row.Unit,
                row.Samples,
                row.Minimum,
                row.Mean,
                row.Maximum,
                row.LowerLimit,
                row.UpperLimit,
                row.IndexOfMean,
                row.GreatestIndex,
                row.Exceeding,
            }
        );
        report.Table(ControlPointOutputs.Quality, "9.1, 9.3", where: row => zoning.IsDistinct(row.Stage, row.Parameter));
        report.Table(
            CapacityOutputs.ByZone,
            "9.4 b, 13.1",
            row => new { row.Stage, row.Parameter, row.Zone, row.Kind, row.Area, row.Exceeding, row.Capacity, row.Spare, row.Deficit },
            row => zoning.IsDistinct(row.Stage, row.Parameter),
            Say.Text("report.capacity.all_zones")
        );
        report.Table(VerificationOutputs.Concentrations, "A.4.2 e");
        report.Table(ResponseOutputs.Backgrounds, "14.2", row =>
            new { row.Parameter, row.Place, row.Season, row.Present, row.FromSources, row.Background, row.Uncorrected, row.Scale }
        );
        report.Table(PlanOutputs.Loads, "14.2", row =>
            new { row.Plan, row.Stage, row.Pollutant, row.Source, row.Present, row.Load, row.Cut, row.CutPercent }
        );
        report.Table(PlanOutputs.Totals, "E.2", row =>
            new { row.Plan, row.Stage, row.Pollutant, row.Name, row.Present, row.Load, row.Cut, row.CutPercent }
        );
        report.Table(PlanOutputs.Points, "14.2", row =>
            new { row.Plan, row.Stage, row.Parameter, row.Place, row.Season, row.Target, row.Forward, row.Uncorrected, row.Complies }
        );
        report.Table(ResponseOutputs.Shares, "14.2.2", row =>
            new { row.Pollutant, row.Place, row.Source, row.Response, row.Added, row.Share }
        );
        report.Table(SitingOutputs.Binding, "15.1", row => new { row.Parameter, row.Name, row.Kind, row.Area, row.Least, row.Most });
        report.Table(
            QualityOutputs.Stations, "8.1.4", row => new { row.Name, row.Means }, caption: Say.Text("report.survey.station_means")
        );
        report.Table(QualityOutputs.Samples, "8.1.1", row => new { row.Station, row.Date, row.Cruise, row.Layer, row.Class, row.Results });
    }
}
