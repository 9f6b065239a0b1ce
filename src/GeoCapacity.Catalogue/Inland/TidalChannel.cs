using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Hydro.Networks;
using GeoCapacity.IO.Writing;

namespace GeoCapacity.Catalogue.Inland;

/// <summary>A straight tidal river of even section, run on the network solver until each tide repeats the last.</summary>
[Clause("HJ/T 2.3, 河口-1, 河口-2, 河口-5", "HJ/T 2.3 河口-1、河口-2、河口-5")]
internal sealed class TidalChannel : Process<TidalChannel.Tidal>
{
    [Measure("m", 100, 1e6)]
    public required double ChannelLength { get; init; }

    [Measure("m", 0.1)]
    public required double ChannelWidth { get; init; }

    [Measure("m", 0.5)]
    public required double WaterDepth { get; init; }

    [Measure("", 0.005, 0.3)]
    public required double Manning { get; init; }

    [Measure("m³/s", 0)]
    public required double RiverFlow { get; init; }

    [Measure("m", 0, 10)]
    public required double TideAmplitude { get; init; }

    [Measure("h", 1, 48)]
    public double TidePeriod { get; init; } = 12.42;

    [Measure("m³/s", double.Epsilon)]
    public required double Flow { get; init; }

    [Measure("mg/L", 0)]
    public required double Concentration { get; init; }

    [Measure("mg/L", 0)]
    public required double Background { get; init; }

    [Measure("m", 0)]
    public required double OutfallDistance { get; init; }

    [Measure("m²/s", double.Epsilon)]
    public required double Dispersion { get; init; }

    [Measure("1/d", 0, 1000)]
    public double Decay { get; init; }

    [Holds(FileKind.Picture, Written = true)]
    public FilePath? Plot { get; init; }

    private const int Links = 100, Steps = 360, MostTides = 1000;

    protected override Tidal Run(Findings findings, RunOptions options)
    {
        if (OutfallDistance >= ChannelLength || TideAmplitude >= WaterDepth)
            throw new InputException(Place, Say.Text("tidal_channel.impossible"));
        var (period, spacing, channel) = (3600 * TidePeriod, ChannelLength / Links, Channel.Trapezoid(ChannelWidth, 0));
        var outfall = Math.Min((int)Math.Round(OutfallDistance / spacing), Links - 1);
        var problem = new NetworkCase(
            Links + 1,
            [.. Enumerable.Range(0, Links).Select(k => new RiverLink(k, k + 1, 0, spacing, channel, -WaterDepth, -WaterDepth, Manning))],
            [new(Links, time => TideAmplitude * Math.Sin(Math.Tau * time / period))],
            [new(0, _ => RiverFlow), new(outfall, _ => Flow)]
        );
        var flow = new NetworkFlow(problem, 0);
        var transport = new NetworkTransport(problem, flow, 1);
        double[] decay = [.. Enumerable.Repeat(Decay, Links + 1)];
        TidalRow[] Tide()
        {
            var moments = new List<(double[] Levels, double[] Speeds, double[] Values)>();
            for (var step = 0; step < Steps; step++)
            {
                flow.Advance(period / Steps, period / Steps);
                transport.Advance(
                    period / Steps,
                    Dispersion,
                    decay,
                    [
                        (0, 0, RiverFlow * Background),
                        (outfall, 0, Flow * Concentration),
                        (Links, 0, Math.Max(flow.Exchanges[0], 0) * Background),
                    ]
                );
                moments.Add(([.. flow.Levels], [.. flow.Speeds], [.. Enumerable.Range(0, Links).Select(node => transport[node][0])]));
            }

            return
            [
                .. Enumerable
                    .Range(0, Links)
                    .Select(k =>
                    {
                        var (high, low) = (moments.MaxBy(at => at.Levels[k]), moments.MinBy(at => at.Levels[k]));
                        return new TidalRow(
                            k * spacing,
                            high.Levels[k],
                            low.Levels[k],
                            Math.Max(moments.Max(at => -at.Speeds[k]), 0),
                            moments.Max(at => at.Speeds[k]),
                            moments.Average(at => at.Values[k]),
                            high.Values[k],
                            low.Values[k],
                            moments.Max(at => at.Values[k])
                        );
                    }),
            ];
        }

        var (rows, settled) = (Tide(), false);
        for (var tide = 1; tide < MostTides && !settled; tide++)
        {
            options.Cancel.ThrowIfCancellationRequested();
            var last = rows;
            rows = Tide();
            settled =
                tide > 5 && rows.Zip(last).Max(pair => Math.Abs(pair.First.Mean - pair.Second.Mean)) <= 1e-5 * rows.Max(row => row.Mean);
        }

        if (!settled)
            findings.Warn(Place, Say.Text("tidal_channel.unsettled", MostTides));
        return new(rows.Max(row => row.Greatest), rows, Profile.Draw(Plot, () => Chart(rows), options.Language));
    }

    private static Chart Chart(TidalRow[] rows)
    {
        ChartLine Line(Text name, Func<TidalRow, double> value) =>
            new(name, [.. rows.Select(row => row.Distance)], [.. rows.Select(value)], false);
        var (high, low) = (Say.Text("tidal_channel.high"), Say.Text("tidal_channel.low"));
        return new(
            Say.Text("process.tidal_channel"),
            Say.Text("tidal_channel.distance"),
            [
                new(
                    Say.Text("name_with_unit", Say.Text("result.concentration"), "mg/L"),
                    [
                        Line(high, row => row.AtHighWater),
                        Line(low, row => row.AtLowWater),
                        Line(Say.Text("tidal_channel.mean"), row => row.Mean),
                    ]
                ),
                new(Say.Text("tidal_channel.level"), [Line(high, row => row.HighWater), Line(low, row => row.LowWater)]),
            ]
        );
    }

    internal sealed record Tidal(
        [property: Measure("mg/L")] double Greatest,
        TidalRow[] Along,
        [property: Holds(FileKind.Picture)] string? Plot
    );

    internal sealed record TidalRow(
        [property: Measure("m")] double Distance,
        [property: Measure("m")] double HighWater,
        [property: Measure("m")] double LowWater,
        [property: Measure("m/s")] double Flood,
        [property: Measure("m/s")] double Ebb,
        [property: Measure("mg/L")] double Mean,
        [property: Measure("mg/L")] double AtHighWater,
        [property: Measure("mg/L")] double AtLowWater,
        [property: Measure("mg/L")] double Greatest
    );
}
