namespace GeoCapacity.Hydro.Layers;

/// <summary>Means over the cycle, by layer and cell.</summary>
/// <param name="SaltDrift">How far the mean salinity over the cycle's last tidal day is from that over its first.</param>
/// <param name="StepSeconds">The internal mode's mean step.</param>
internal sealed record LayerMeans(
    float[][] Temperature,
    float[][] Salinity,
    float[][] East,
    float[][] North,
    double SaltDrift,
    double StepSeconds
);

/// <summary>Sums up the layers at the end of each interval.</summary>
internal sealed class LayerRecorder(LayeredFlow flow)
{
    private readonly Sums[,] sums = new Sums[flow.Layers, flow.Volumes.Length];
    private readonly List<double> salinities = [];
    private readonly int firstStep = flow.Steps;

    public void Add()
    {
        var (team, volumes) = (flow.Carrier.Team, flow.Volumes);
        var salt = new double[flow.Layers];
        team.Run(member =>
        {
            for (var (layer, end) = team.Share(member, flow.Layers); layer < end; layer++)
            {
                var mass = 0.0;
                for (var cell = 0; cell < volumes.Length; cell++)
                {
                    ref var sum = ref sums[layer, cell];
                    var salinity = flow.Salinity(cell, layer);
                    var (east, north) = flow.Current(cell, layer);
                    sum = new(sum.Temperature + flow.Temperature(cell, layer), sum.Salinity + salinity, sum.East + east, sum.North + north);
                    mass += (double)salinity * volumes[cell];
                }

                salt[layer] = mass;
            }
        });
        salinities.Add(salt.Average() / volumes.Sum(volume => (double)volume));
    }

    public LayerMeans Means()
    {
        float[][] Of(Func<Sums, double> value) =>
            [
                .. Enumerable
                    .Range(0, flow.Layers)
                    .Select(layer => flow.Volumes.Select((_, cell) => (float)(value(sums[layer, cell]) / salinities.Count)).ToArray()),
            ];
        const int Day = Tides.TideSchedule.TidalDay;
        return new(
            Of(sum => sum.Temperature),
            Of(sum => sum.Salinity),
            Of(sum => sum.East),
            Of(sum => sum.North),
            salinities.TakeLast(Day).Average() - salinities.Take(Day).Average(),
            (double)salinities.Count * Tides.TideSchedule.Interval / (flow.Steps - firstStep)
        );
    }

    private readonly record struct Sums(double Temperature, double Salinity, double East, double North);
}
