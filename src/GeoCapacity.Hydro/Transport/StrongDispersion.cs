using GeoCapacity.Core.Threads;

namespace GeoCapacity.Hydro.Transport;

/// <summary>
/// Dispersion that is too strong for the sweeps, which would need tens of steps an interval. It is taken once an interval by
/// <see cref="ImplicitMixing"/>, which is factorised once for each of the <see cref="TideStages"/>.
/// </summary>
internal sealed unsafe class StrongDispersion
{
    /// <summary>The sweeps keep this much (m²/s), unless it would cost them more steps than this current (m/s) does.</summary>
    private const double Swept = 10, SweptCurrent = 0.3;

    /// <summary>The solve costs about this many steps.</summary>
    public const double Cost = 3;

    private readonly FlowCycle flows;
    private readonly Lazy<ImplicitMixing>[] byStage;
    private readonly int[] stageOf;

    /// <param name="byCell">m²/s.</param>
    public StrongDispersion(FlowCycle flows, float[] byCell)
    {
        (this.flows, ByCell, stageOf) = (flows, byCell, flows.Stages.Of);
        byStage = Array.ConvertAll(flows.Stages.Volumes, stage => new Lazy<ImplicitMixing>(() => For(stage.Least, stage.Mean)));
    }

    /// <summary>m²/s.</summary>
    public float[] ByCell { get; }

    /// <summary>The most (m²/s) that is left to the sweeps in cells of a size.</summary>
    public static double MostSwept(double cellSize) => Math.Min(Swept, SweptCurrent * cellSize / 2);

    /// <summary>Does now, on every processor, what would else be done as each stage is met.</summary>
    public void Prepare(Processors processors) => SideBySide.Run(byStage.Length, processors.Threads, (stage, _) => byStage[stage].Value);

    /// <summary>An interval's dispersion, in place; or with <typeparamref name="TBack"/>, its transpose.</summary>
    /// <param name="work">A row for each cell.</param>
    /// <param name="tally">Unless null, the mass that passes each face is added here.</param>
    public void Apply<T, TBack>(float* values, FlowInterval interval, int index, float* work, float* tally)
        where T : struct, ILanes<T>
        where TBack : struct, IChoice
    {
        var mixing = byStage[stageOf[index]].Value;
        mixing.Apply<T, TBack>(values, interval.After, work);
        for (var f = 0; tally is not null && f < mixing.Exchanged.Length; f++)
        {
            ref readonly var face = ref flows.Grid.Faces[f];
            if (mixing.Exchanged[f] > 0)
                Tracers<T>.Add(tally, f, (mixing.Solved<T>(work, face.From) - mixing.Solved<T>(work, face.To)) * T.Of(mixing.Exchanged[f]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ImplicitMixing For(float[] least, float[] mean)
    {
        var grid = flows.Grid;
        var exchanged = new float[grid.Faces.Length];
        for (var f = 0; f < exchanged.Length; f++)
        {
            ref readonly var face = ref grid.Faces[f];
            if (face.To < 0)
                continue;
            var level = Math.Min(grid.Cells[face.From].Bed.Level(mean[face.From]), grid.Cells[face.To].Bed.Level(mean[face.To]));
            var dispersion = Math.Sqrt(ByCell[face.From] * ByCell[face.To]);
            exchanged[f] = (float)(dispersion * face.Bed.Content(level) / face.Length * flows.IntervalSeconds);
        }

        return new(grid, Array.ConvertAll(least, volume => (double)volume), exchanged);
    }
}
