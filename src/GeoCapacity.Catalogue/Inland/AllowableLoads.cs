using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Catalogue.Inland;

/// <summary>A formula of several inflows, each with its concentration.</summary>
internal abstract class Joining : Formula
{
    [Measure("m³/s", 0)]
    public required double[] Flows { get; init; }

    [Measure("mg/L", 0)]
    public required double[] Concentrations { get; init; }
}

[Clause("GB 3839, eqs 8–11", "GB 3839 式 8–11")]
internal sealed class ReachBalance : Joining
{
    [Measure("", 0, 1)]
    public double? Lost { get; init; }

    [Measure("mg/L", 0)]
    public double? LeavingConcentration { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Paired(1, Flows, Concentrations);
        Require(Lost is null != LeavingConcentration is null, Say.Text("formula.one_of", "lost", "leaving_concentration"));
        var (flow, leaving, lost) = Allowances.Balance(
            Term.Each("Q_", Flows),
            Term.Each("C_", Concentrations),
            Lost is { } k ? Of("k", k) : null,
            LeavingConcentration is { } c ? Of("C_out", c) : null
        );
        return [Lost is null ? ("lost", lost) : ("concentration", leaving), ("outflow", flow)];
    }
}

/// <summary>A load that the water may take, which is negative where it is already over its target.</summary>
internal abstract class Allowing : Formula
{
    [Measure("mg/L", double.Epsilon)]
    public required double Target { get; init; }

    protected (string Name, Term? Value)[] Allowed(Findings findings, Term load, double waste = 0)
    {
        if (load.Value < 0)
            findings.Warn(Place, Say.Text("formula.no_room"));
        return
        [
            ("allowed", load),
            ("allowed_concentration", waste > 0 && load.Value >= 0 ? (load / (86.4 * Of("q", waste))).Is("C", "mg/L", "GB §2.3") : null),
        ];
    }
}

/// <summary>A load for which the flow of a river makes room.</summary>
internal abstract class AllowingByFlow : Allowing
{
    [Measure("m³/s", 0)]
    public required double RiverFlow { get; init; }
}

[Clause("GB 3839, eqs 12, 13", "GB 3839 式 12、13")]
internal sealed class RiverAllowance : AllowingByFlow
{
    [Measure("m³/s", double.Epsilon)]
    public required double Flow { get; init; }

    [Measure("mg/L", 0)]
    public required double Background { get; init; }

    [Measure("1/d", 0, 1000)]
    public double Decay { get; init; }

    [Measure("m", 0)]
    public double Upstream { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public double? Current { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Require(Decay == 0 || Current is not null, Say.Text("formula.needs", "decay", "current"));
        return Allowed(
            findings,
            Allowances.River(
                Of("C_N", Target),
                Of("Q", RiverFlow),
                Of("q", Flow),
                Of("C_0", Background),
                Of("K_1", Decay),
                Of("x", Upstream),
                Of("u", Current ?? 1)
            ),
            Flow
        );
    }
}

/// <summary>A lake that is to reach its target within so many days.</summary>
internal abstract class AllowingByVolume : Allowing
{
    [Measure("mg/L", 0)]
    public required double Background { get; init; }

    [Measure("m³", double.Epsilon)]
    public required double Volume { get; init; }

    [Measure("d", double.Epsilon)]
    public required double Days { get; init; }
}

[Clause("GB 3839, eq. 20", "GB 3839 式 20")]
internal sealed class LakeAllowance : AllowingByVolume
{
    [Measure("1/d", 0, 1000)]
    public double Decay { get; init; }

    [Measure("m³/s", 0)]
    public required double Outflow { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        Allowed(
            findings,
            Allowances.Lake(
                Of("C_N", Target),
                Of("C_0", Background),
                Of("V", Volume),
                Of("Δt", Days),
                Of("K", Decay),
                Of("q", 86400 * Outflow)
            )
        );
}

[Clause("GB 3839, eq. 22", "GB 3839 式 22")]
internal sealed class LakeDilution : AllowingByFlow
{
    [Measure("mg/L", 0)]
    public required double Background { get; init; }

    [Measure("m³/s", double.Epsilon)]
    public required double Flow { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        Allowed(
            findings,
            Allowances.LakeDilution(Of("C_N", Target), Of("C_0", Background), Of("Q", 86400 * RiverFlow), Of("q", 86400 * Flow)),
            Flow
        );
}

[Clause("GB 3839, eq. 21", "GB 3839 式 21")]
internal sealed class LakeOxygen : AllowingByVolume
{
    [Measure("1/d", 0, 1000)]
    public required double Reaeration { get; init; }

    [Measure("mg/L")]
    public required double Deficit { get; init; }

    [Measure("1/d", 0, 1000)]
    public required double Decay { get; init; }

    [Measure("mg/L", 0)]
    public required double Demand { get; init; }

    [Measure("m³/s", 0)]
    public required double Outflow { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [
            (
                "oxygen_needed",
                Allowances.LakeOxygen(
                    Of("O_N", Target),
                    Of("O_0", Background),
                    Of("V", Volume),
                    Of("Δt", Days),
                    Of("K_2", Reaeration),
                    Of("D", Deficit),
                    Of("K_1", Decay),
                    Of("C", Demand),
                    Of("q", 86400 * Outflow)
                )
            ),
        ];
}

[Clause("the network standard, eqs 2, 3", "河网规范 式 2、3")]
internal sealed class UnitCapacity : AllowingByFlow
{
    [Measure("mg/L", 0)]
    public required double Background { get; init; }

    [Measure("1/d", 0, 1000)]
    public required double Decay { get; init; }

    [Measure("m³", double.Epsilon)]
    public required double Volume { get; init; }

    [Measure("", double.Epsilon, 1)]
    public required double Unevenness { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        Allowed(
            findings,
            Allowances.Yearly(
                Of("α", Unevenness),
                Of("Q_0", RiverFlow),
                Of("C_s", Target),
                Of("C_0", Background),
                Of("K", Decay),
                Of("V", Volume)
            )
        );
}

[Clause("the network standard, eq. 1", "河网规范 式 1")]
internal sealed class MergeOutfalls : Joining
{
    [Measure("m", 0)]
    public required double[] Distances { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Paired(1, Flows, Concentrations, Distances);
        return
        [
            (
                "merged",
                Allowances.Merged(
                    [.. Term.Each("Q_", Flows).Zip(Term.Each("C_", Concentrations), (q, c) => q * c)],
                    Term.Each("X_", Distances)
                )
            ),
        ];
    }
}

[Clause("the network standard, eq. 10", "河网规范 式 10")]
internal sealed class TransitionLength : Flowing
{
    [Measure("1/d", double.Epsilon, 1000)]
    public required double Decay { get; init; }

    [Measure("mg/L", double.Epsilon)]
    public required double UpstreamTarget { get; init; }

    [Measure("mg/L", double.Epsilon)]
    public required double Target { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) =>
        [("transition", Allowances.Transition(Speed, Of("k", Decay), Of("C_0", UpstreamTarget), Of("C", Target)))];
}

[Clause("the network standard, eq. 9", "河网规范 式 9")]
internal sealed class BeltArea : Formula
{
    [Measure("km²", double.Epsilon)]
    public required double WaterArea { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings) => [("belt_area", Allowances.BeltArea(Of("A_0", WaterArea)))];
}

[Clause("the network standard, Appendices A, B", "河网规范 附录 A、B")]
internal sealed class ReferenceValues : Formula
{
    public required Basin Basin { get; init; }

    public required string Parameter { get; init; }

    [Measure("m/s", 0.0001, 10)]
    public required double Current { get; init; }

    [Measure("m", 0.01)]
    public required double WaterDepth { get; init; }

    [Measure("m", 0.1)]
    public double? ChannelWidth { get; init; }

    [Measure("km²", double.Epsilon)]
    public double? WaterArea { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var rates = NetworkTables.Decay(Basin, Standards.Monitoring.Parameter.Inland(Parameter).Id);
        Require(rates is not null, Say.Text("formula.no_rates"));
        Within(findings, Current / WaterDepth is >= 0.001 and <= 0.15, "0.001 ≤ u/h ≤ 0.15 /s");
        Within(findings, !(ChannelWidth > 200 || WaterArea > 1000), "B ≤ 200 m, A ≤ 1000 km²");
        var (ratio, table) = (Of("u", Current) / Of("h", WaterDepth), $"NS A.{(int)Basin + 1}");
        var (least, most) = rates![NetworkTables.Column(ratio.Value)];
        var unevenness =
            WaterArea is { } area ? Term.Call("table", NetworkTables.OfLake(area), Of("A", area)).Is("α", "", "NS B.2")
            : ChannelWidth is { } width ? Term.Call("table", NetworkTables.OfRiver(width), Of("B", width)).Is("α", "", "NS B.1")
            : null;
        return
        [
            ("least_decay", Term.Call("table", least, ratio).Is("K_min", "1/d", table)),
            ("most_decay", Term.Call("table", most, ratio).Is("K_max", "1/d", table)),
            ("unevenness", unevenness),
        ];
    }
}
