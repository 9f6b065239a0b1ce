using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Water;
using GeoCapacity.Publishing.Outputs;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the guide, §13", "指南 13")]
internal sealed class Capacity : FieldProcess<Capacity.Mapped>
{
    [Holds(FileKind.Depths)]
    public required FilePath Depths { get; init; }

    public Crs? DepthsCrs { get; init; }

    public Direction? Positive { get; init; }

    [Measure("m", -100, 100)]
    public double MslAboveDatum { get; init; }

    [Holds(FileKind.Layer)]
    public FilePath? Zones { get; init; }

    public string? ClassField { get; init; }

    public string? Class { get; init; }

    protected override Mapped Run(Findings findings, RunOptions options)
    {
        if (Zones is null && Class is null)
            throw new InputException(Place, Say.Text("capacity.no_target"));
        DepthSection depths = new() { File = Depths, Crs = DepthsCrs, Positive = Positive, MslAboveDatum = MslAboveDatum };
        ZoneSection zones = new() { File = Zones ?? Boundary.File, ClassField = ClassField, Class = Class };
        var (results, field) = Interpolate([depths], [zones], findings, options);
        var water = results.Get<ControlledWater>();
        var inputs = results.Get<StudyInputs>();
        var goal = CapacityStep.Run(water, new(water.Grid, [field]), inputs)!.Final;
        if (goal.Parameters is not [{ HasTonnes: true, Total: var total } only])
            throw new InputException(Place, Say.Text("capacity.no_mass", field.Parameter.Name));
        var raster = water.Grid.ToRaster(cell => only.Capacity.Tonnes[cell], null);
        Write(new(CapacityOutputs.Capacity(only, goal), raster), inputs.Crs, options.Language);
        return new(Out.Resolved, inputs.Crs.Label, total.Net(), total.Spare, total.Deficit, total.Area / 1e6, total.ExceedingPercent());
    }

    internal sealed record Mapped(
        [property: Holds(FileKind.Raster)] string Raster,
        string Crs,
        [property: Measure("t")] double Capacity,
        [property: Measure("t")] double Spare,
        [property: Measure("t")] double Deficit,
        [property: Measure("km²")] double Area,
        [property: Measure("%")] double Exceedance
    );
}
