using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Land;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Water;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Reporting;

namespace GeoCapacity.Publishing.Chapters;

/// <summary>The control boundary and the grid (the guide, §6 and A.2).</summary>
internal static class ExtentChapter
{
    public static void Write(Draft report, GridResult grid, CapacityResult? capacity, LandResult? land, StudyInputs inputs)
    {
        var bay = grid.Bay;
        var control = inputs.Study.Control;
        report.Chapter(Say.Text("report.extent"));
        if (capacity is not null || bay.Waters.Control is not null)
        {
            report.Section(Say.Text("report.extent.sea"));
            report.Paragraph(
                control.Boundary is not null ? Say.Text("report.extent.boundary")
                    : control.Mouth.Length > 0 ? Say.Text("report.extent.mouth")
                    : Say.Text("report.extent.domain"),
                capacity is null ? null : report.Conclude(Say.Text("report.extent.area", Figure.Rounded(capacity.ControlledArea / 1e6)))
            );
            report.Section(Say.Text("report.extent.land"));
            WriteLand(report, land);
        }

        report.Section(Say.Text("report.extent.grid"));
        var area = Figure.Rounded(grid.WetArea / 1e6);
        var cells = Say.Text("report.extent.cells", area, bay.Grid.Cells.Length, bay.Grid.Blocks[0].CellSize, inputs.Crs.Name);
        report.Paragraph(
            cells,
            bay.HasDepths
                ? Say.Text("report.extent.depths", Figure.Rounded(grid.MeanDepth), Figure.Rounded(grid.Volume.CubicMetres / 1e9))
                : null,
            report.Has(WaterOutputs.Nests) ? Say.Text("report.extent.nests") : null
        );
        if (capacity is null)
            report.Conclude(cells);
        report.Table(WaterOutputs.Nests, "A.2.2", row => new { row.Nest, row.CellSize, row.Geometry });
        report.Map(WaterOutputs.Depth, "6.1, A.2", nests: true);
    }

    private static void WriteLand(Draft report, LandResult? land)
    {
        if (land?.Units is not { } units)
        {
            report.Gap(Say.Text("report.extent.land_gap"));
            return;
        }

        report.Paragraph(
            Say.Text("report.extent.terrain", Figure.Rounded(units.CellSize)),
            report.Conclude(Say.Text("report.extent.units", units.Units.Length, Figure.Rounded(land.Boundary.Area / 1e6)))
        );
        report.Locations(LandOutputs.Units, "6.2", Say.Text("report.extent.unit_map"), LandOutputs.Entries);
        report.Table(LandOutputs.Units, "6.2");
        report.Table(LandOutputs.Parts, "6.2 b");
    }
}
