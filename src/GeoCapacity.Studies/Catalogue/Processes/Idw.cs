using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.IO.Writing;
using GeoCapacity.Studies.Inputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.Steps;
using GeoCapacity.Studies.StudyFiles;

namespace GeoCapacity.Studies.Catalogue.Processes;

/// <summary>One concentration field, by the same steps as a study that has only a boundary and monitoring.</summary>
[Clause("the guide, §9.2", "指南 9.2")]
internal sealed class Idw : Process<Idw.Interpolated>
{
    public required DataFile Monitoring { get; init; }

    public Crs? MonitoringCrs { get; init; }

    public required string Parameter { get; init; }

    public required DataFile Boundary { get; init; }

    public DataFile? Shoreline { get; init; }

    [Measure("m", 0.1, 20000)]
    public double CellSize { get; init; } = 250;

    public Selection Method { get; init; } = Selection.ConvexHull;

    public Route Distance { get; init; } = Route.Water;

    [Measure("", 0.5, 10)]
    public double Power { get; init; } = 2;

    public Crs? Crs { get; init; }

    public required FilePath Out { get; init; }

    protected override Interpolated Run(Findings findings, RunOptions options)
    {
        var wanted = Standards.Monitoring.Parameter.Named(Parameter).Id;
        var study = new Study
        {
            Crs = Crs,
            Grid = new()
            {
                Domain = Boundary,
                Shoreline = Shoreline,
                CellSize = CellSize,
            },
            Monitoring = new() { File = Monitoring.File, Crs = MonitoringCrs },
            Interpolation = new()
            {
                Method = Method,
                Distance = Distance,
                Power = Power,
            },
            Pollutants = new() { [Parameter] = new() },
        };
        var shop = new Workshop(options, new(null, findings));
        var prepared = PreparedStudy.Of(StudyInputs.Read(study, new(findings)), shop);
        var (parameter, field) = QualityStep.Run(prepared, prepared.Monitoring!, shop).Find(item => item.Parameter.Id == wanted);
        if (field is null)
            throw new InputException(InputFiles.PlaceOf(Monitoring), Say.Text("idw.not_measured", Parameter));
        var raster = new RasterOutput(
            Out.Resolved,
            prepared.Grid!.Value.Grid.ToRaster(cell => field.Values[cell], null),
            Say.Text("layer.concentration", parameter.Name),
            parameter.Unit,
            RasterLook.Concentration
        );
        if (Path.GetExtension(Out.Resolved).ToLowerInvariant() is not (".tif" or ".tiff"))
            throw new InputException(new(Out.Resolved), Say.Text("idw.not_tif"));
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(Out.Resolved))!);
        GeoTiffWriter.Write(Out.Resolved + ".part", raster.Raster, prepared.Inputs.Crs, raster.Title.In(options.Language), raster.Unit);
        File.Move(Out.Resolved + ".part", Out.Resolved, overwrite: true);
        QmlWriter.Write(Path.ChangeExtension(Out.Resolved, ".qml"), raster);
        return new(Out.Resolved, prepared.Inputs.Crs.Label, field.Stations, field.Error.RootMeanSquare, parameter.Unit);
    }

    internal sealed record Interpolated(string Raster, string Crs, int Stations, double LeaveOneOutRms, string Unit);
}
