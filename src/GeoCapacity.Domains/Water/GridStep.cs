using System.Text.Json.Serialization;
using GeoCapacity.Core.Bathymetry;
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
    /// <summary>Whether the water is all that some depths cover, and has too many cells to be what the planner means.</summary>
    public static bool IsVast(Waters waters, double cellSize) => waters.Unbounded && waters.Water.Area > 1e5 * cellSize * cellSize;

    public static Bay Build(Waters waters, Sources? sources, StudyInputs inputs, RunContext context)
    {
        var study = inputs.Study;
        inputs.Record.Use(study.Grid, nameof(GridSection.CellSize), nameof(GridSection.LandHeight));
        foreach (var depths in study.Depths)
            inputs.Record.Use(depths);
        Refinement[] nests = [.. Nests.Read(inputs, waters.Water, sources)];
        var input = InputFor(waters, study.Grid.CellSize, nests, study.Nests.FirstOrDefault()?.Place, inputs, context);
        var built = context.Compute("grid", Say.Text("step.grid"), input with { IsOwn = true });
        if (Array.Exists(built.Value.Gaps, gap => gap.Cause != DepthFault.HighGround))
            inputs.Record.Use(study.Grid, nameof(GridSection.LeastDepth));
        return new(waters, nests, built, study.Depths.Length > 0);
    }

    /// <summary>The study's grid with further nests.</summary>
    /// <param name="name">Of its entry in the cache.</param>
    /// <param name="place">Where the nests were asked for.</param>
    public static Bay Refined(Bay bay, Refinement[] more, string name, Place? place, StudyInputs inputs, RunContext context)
    {
        Refinement[] nests = [.. bay.Nests, .. more];
        var input = InputFor(bay.Waters, inputs.Study.Grid.CellSize, nests, place, inputs, context);
        return bay with { Nests = nests, Built = context.Compute(name, Say.Text("step.grid"), input) };
    }

    /// <summary>The study's grid with every cell twice as wide.</summary>
    public static Bay Coarser(Bay bay, StudyInputs inputs, RunContext context)
    {
        var nests = Array.ConvertAll(bay.Nests, nest => nest with { CellSize = 2 * nest.CellSize });
        var input = InputFor(bay.Waters, 2 * inputs.Study.Grid.CellSize, nests, null, inputs, context);
        return bay with { Nests = nests, Built = context.Compute("coarser_grid", Say.Text("step.grid"), input) };
    }

    public static GridResult Run(Bay bay) =>
        new(bay, bay.Grid.Cells.Sum(cell => cell.WetArea), new(bay.Grid.Cells.Sum(cell => cell.Volume)));

    /// <summary>Of all the quick steps, and of writing the results.</summary>
    public static double Seconds(Bay bay) => 2.5 + 2e-5 * bay.Grid.Cells.Length;

    private static GridInput InputFor(Waters waters, double size, Refinement[] nests, Place? place, StudyInputs inputs, RunContext context)
    {
        var section = inputs.Study.Grid;
        var sizePlace = section.PlaceOf(nameof(section.CellSize));
        var memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        var frame = InputException.At(sizePlace, () => GridLayout.Frame(waters.Water, size, memory));
        var blocks = InputException.At(place, () => GridLayout.Nested(frame, nests, waters.Water.Area, memory));
        var cells = waters.Water.Area / frame.CellArea + blocks[1..].Sum(nest => (double)nest.Count);
        if (cells > context.Options.MostCells)
            throw new InputException(place ?? sizePlace, Say.Text("grid.over_limit", cells, context.Options.MostCells));
        var depths = inputs.Study.Depths;
        string[] hashes = [.. depths.SelectMany(file => inputs.Record.Hash(file.File))];
        return new(
            waters with { Control = null }, blocks, section.LandHeight, inputs.Crs, depths, hashes, inputs.Files, inputs.Study.Place
        )
        {
            LeastDepth = section.LeastDepth,
        };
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

        public double LeastDepth { get; init; }

        public override bool IsQuick => IsOwn && !IsVast(Waters, Blocks[0].CellSize);

        public override BuiltGrid Compute(StepJob job)
        {
            var (domain, water, land, _, open) = Waters;
            var (depths, coarse) = DepthFiles.Length == 0 ? (Depths.Unknown, []) : ReadDepths(job.Findings);
            var plan = new GridPlan(domain, water, land is not null, open, depths, Blocks, LandHeight) { LeastDepth = LeastDepth };
            var built = InputException.At(Place, () => GridBuilder.Build(plan, new(job.Threads, job.Cancel)));
            if (IsOwn && built.Ponds.MaxBy(pond => pond.Area) is { InteriorPoint: var at } largest)
                job.Findings.Warn(
                    null,
                    Say.Text("grid.ponds", built.Ponds.Length, built.Ponds.Sum(pond => pond.Area) / 1e6, largest.Area / 1e6, at.X, at.Y),
                    (at.X, at.Y)
                );
            foreach (var gaps in built.Gaps.GroupBy(gap => gap.Cause).Where(gaps => IsOwn && built.AreaOf(gaps.Key) >= 500))
            {
                var (area, where) = (built.AreaOf(gaps.Key) / 1e6, gaps.MaxBy(gap => gap.Area)!.Outline.InteriorPoint);
                var text = gaps.Key switch
                {
                    DepthFault.NoData => Say.Text("grid.filled", area, LeastDepth),
                    DepthFault.TooCoarse => Say.Text("grid.too_coarse", area, LeastDepth, Text.List(coarse)),
                    _ => Say.Text("grid.high_ground", area, LandHeight),
                };
                job.Findings.Warn(null, text, (where.X, where.Y));
            }

            return built;
        }

        /// <summary>The mended depths, and the names of the files that are coarse.</summary>
        private (ISurface Depths, string[] Coarse) ReadDepths(Findings findings)
        {
            var (_, water, land, _, open) = Waters;
            // Without a shoreline much of the domain may be land, but the open boundary is surely at sea.
            var atSea = land is not null || open is null ? water : Shapes.Common(water, open.Buffer(2 * Blocks[0].CellSize));
            var probes = Depths.Lattice(atSea);
            var given = Depths.Read(DepthFiles, Crs, Files, findings, probes, land is not null || open is not null);
            var high = probes.Where(at => given.At(at.X, at.Y) <= -LandHeight).Select(at => given.FileAt(at.X, at.Y)).ToHashSet();
            bool[] coarse =
            [
                .. DepthFiles.Select((file, k) =>
                    land is not null && (file.Coarse ?? CoarseDepths.Are(Files.Depths(file, file.Column), high.Contains(k)))
                ),
            ];
            var allCoarse = !coarse.Contains(false);
            bool Covers(double x, double y) => allCoarse || (given.FileAt(x, y) is >= 0 and var file && coarse[file]);
            var cover = coarse.Contains(true) ? new CoarseCover(Covers, LeastDepth, LandHeight) : null;
            var (channels, _, _, smoothing) = Waters.Earthworks;
            return (
                InputException.At(Place, () => new MendedDepths(given, cover, water, smoothing, channels)),
                [.. DepthFiles.Where((_, k) => coarse[k]).Select(file => file.File.AsWritten)]
            );
        }
    }
}
