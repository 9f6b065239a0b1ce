using System.Text.Json.Serialization;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Loads;

namespace GeoCapacity.Domains.Water;

/// <summary>The water, and the grid that covers it.</summary>
internal sealed record Bay(Waters Waters, Refinement[] Nests, Cached<BuiltGrid> Built, bool HasDepths) : IKeyed
{
    public WaterGrid Grid => Built.Value.Grid;

    public string Key => Built.Key;

    /// <summary>The mean by wet area of the cells that have a value.</summary>
    public double Mean(Func<int, double> value)
    {
        var known = Enumerable.Range(0, Grid.Cells.Length).Where(cell => !double.IsNaN(value(cell))).ToList();
        return known.Sum(cell => value(cell) * Grid.Cells[cell].WetArea) / known.Sum(cell => Grid.Cells[cell].WetArea);
    }
}

/// <param name="WetArea">At mean sea level (m²).</param>
internal sealed record GridResult(Bay Bay, double WetArea, Volume Volume)
{
    public double MeanDepth => Volume.CubicMetres / WetArea;
}

/// <summary>The grid (the guide, A.2).</summary>
internal static class GridStep
{
    public static Bay Build(Waters waters, Sources? sources, StudyInputs inputs, RunContext context)
    {
        var study = inputs.Study;
        inputs.Record.Use(study.Grid, nameof(GridSection.CellSize), nameof(GridSection.LandHeight));
        foreach (var depths in study.Depths)
            inputs.Record.Use(depths);
        Refinement[] nests = [.. Nests.Read(inputs, waters.Water, sources)];
        var input = InputFor(waters, nests, study.Nests.FirstOrDefault()?.Place, inputs, context) with { IsOwn = true };
        return new(waters, nests, context.Compute("grid", Say.Text("step.grid"), input), study.Depths.Length > 0);
    }

    /// <summary>The study's grid with further nests.</summary>
    /// <param name="name">Of its entry in the cache.</param>
    /// <param name="place">Where the nests were asked for.</param>
    public static Bay Refined(Bay bay, Refinement[] more, string name, Place? place, StudyInputs inputs, RunContext context)
    {
        Refinement[] nests = [.. bay.Nests, .. more];
        var built = context.Compute(name, Say.Text("step.grid"), InputFor(bay.Waters, nests, place, inputs, context));
        return bay with { Nests = nests, Built = built };
    }

    public static GridResult Run(Bay bay) =>
        new(bay, bay.Grid.Cells.Sum(cell => cell.WetArea), new(bay.Grid.Cells.Sum(cell => cell.Volume)));

    /// <summary>Of all the quick steps, and of writing the results.</summary>
    public static double Seconds(Bay bay) => 3 + 4e-4 * bay.Grid.Cells.Length;

    private static GridInput InputFor(Waters waters, Refinement[] nests, Place? place, StudyInputs inputs, RunContext context)
    {
        var section = inputs.Study.Grid;
        var sizePlace = section.PlaceOf(nameof(section.CellSize));
        var memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        var frame = InputException.At(sizePlace, () => GridLayout.Frame(waters.Water, section.CellSize, memory));
        var blocks = InputException.At(place, () => GridLayout.Nested(frame, nests, waters.Water.Area, memory));
        var cells = waters.Water.Area / frame.CellArea + blocks[1..].Sum(nest => (double)nest.Count);
        if (cells > context.Options.MostCells)
            throw new InputException(place ?? sizePlace, Say.Text("grid.over_limit", cells, context.Options.MostCells));
        var depths = inputs.Study.Depths;
        string[] hashes = [.. depths.SelectMany(file => inputs.Record.Hash(file.File))];
        return new(
            waters with { Control = null }, blocks, section.LandHeight, inputs.Crs, depths, hashes, inputs.Files, inputs.Study.Place
        );
    }

    /// <param name="Hashes">Of the depths' files, which <paramref name="Files"/> reads.</param>
    private sealed record GridInput(
        Waters Waters,
        GridFrame[] Blocks,
        double LandHeight,
        Crs Crs,
        DepthSection[] DepthFiles,
        string[] Hashes,
        [property: JsonIgnore] InputFiles Files,
        [property: JsonIgnore] Place? Place
    ) : StepInput<BuiltGrid>
    {
        /// <summary>Whether it is the study's own grid. Nothing is told again of a refined one.</summary>
        public bool IsOwn { get; init; }

        public override bool IsQuick => IsOwn;

        public override BuiltGrid Compute(StepJob job)
        {
            var (domain, water, land, _, open) = Waters;
            // Without a shoreline much of the domain may be land, but the open boundary is surely at sea.
            var atSea = land is not null || open is null ? water : Shapes.Common(water, open.Buffer(2 * Blocks[0].CellSize));
            var depths = DepthFiles.Length == 0
                ? Depths.Unknown
                : Depths.Read(DepthFiles, Crs, Files, job.Findings, Depths.Lattice(atSea), land is not null || open is not null);
            var plan = new GridPlan(domain, water, land is not null, open, depths, Blocks, LandHeight);
            var built = InputException.At(Place, () => GridBuilder.Build(plan, job.Cancel));
            if (IsOwn && built.Ponds.MaxBy(pond => pond.Area) is { InteriorPoint: var at } largest)
                job.Findings.Warn(
                    null,
                    Say.Text("grid.ponds", built.Ponds.Length, built.Ponds.Sum(pond => pond.Area) / 1e6, largest.Area / 1e6, at.X, at.Y),
                    (at.X, at.Y)
                );
            if (IsOwn && built.FilledArea >= 500)
                job.Findings.Warn(null, Say.Text("grid.filled", built.FilledArea / 1e6));
            return built;
        }
    }
}
