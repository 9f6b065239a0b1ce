using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Domains.Networks;
using GeoCapacity.Standards;
using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Catalogue.Inland;

[Clause("HJ/T 2.3, eq. 1", "HJ/T 2.3 式 1")]
internal sealed class Nemerow : Formula
{
    [Measure("mg/L", 0)]
    public required double[] Concentrations { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Paired(1, Concentrations);
        return [("nemerow", Indices.Nemerow(Concentrations))];
    }
}

[Clause("HJ/T 2.3, eqs 2–7", "HJ/T 2.3 式 2–7")]
internal sealed class SurfaceIndex : Formula
{
    public required string Parameter { get; init; }

    [Measure("", 0)]
    public required double Value { get; init; }

    public string? Class { get; init; }

    [Measure("mg/L", double.Epsilon)]
    public double? Target { get; init; }

    public bool Lake { get; init; }

    [Measure("°C", 0, 40)]
    public double Temperature { get; init; } = 20;

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var parameter = SurfaceTarget.Named(Parameter, Place, findings);
        Require(Class is null != Target is null, Say.Text("formula.one_of", "class", "target"));
        var limit =
            Target is { } given && parameter.LimitOf(given) is { } own
                ? own
                : SurfaceTarget.Of(Editions.InForce.SurfaceWater, Class ?? "I", parameter, Lake, Place);
        return [("index", Indices.Standard(Of("c", Value), limit, Of("T", Temperature)))];
    }
}

[Clause("HJ/T 2.3, eqs 8–11", "HJ/T 2.3 式 8–11")]
internal sealed class CombinedIndex : Formula
{
    [Measure("", 0)]
    public required double[] Values { get; init; }

    [Measure("", 0, 1)]
    public double[] Weights { get; init; } = [];

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        var (values, weights, weighted) = (Term.Each("S_", Values), Term.Each("W_", Weights), Weights.Length > 0);
        Paired(1, Values, weighted ? Weights : Values);
        Require(!weighted || Math.Abs(Weights.Sum() - 1) < 1e-3, Say.Text("formula.weights"));
        return
        [
            ("mean_index", Indices.Mean(values)),
            ("vector_index", Indices.Vector(values)),
            ("weighted_index", weighted ? Indices.Weighted(values, weights) : null),
            ("power_index", weighted ? Indices.Power(values, weights) : null),
        ];
    }
}

[Clause("HJ/T 2.3, eq. 12", "HJ/T 2.3 式 12")]
internal sealed class PollutantRanking : Formula
{
    [Measure("m³/s", double.Epsilon)]
    public required double Flow { get; init; }

    [Measure("mg/L", 0)]
    public required double Concentration { get; init; }

    [Measure("mg/L", 0)]
    public required double Background { get; init; }

    [Measure("mg/L", double.Epsilon)]
    public required double Target { get; init; }

    [Measure("m³/s", double.Epsilon)]
    public required double RiverFlow { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Require(Target > Background, Say.Text("formula.no_room"));
        return [("ranking", Indices.Ranking(new(Flow, Concentration, Background), Of("c_s", Target), Of("Q_h", RiverFlow)))];
    }
}

[Clause("HJ/T 2.3, eqs 134–137", "HJ/T 2.3 式 134–137")]
internal sealed class SelfPurification : Formula
{
    [Measure("", 0)]
    public required double Predicted { get; init; }

    [Measure("", 0)]
    public required double Present { get; init; }

    [Measure("", 0)]
    public required double Limit { get; init; }

    [Measure("", double.Epsilon, 1)]
    public required double Share { get; init; }

    public bool Floor { get; init; }

    public override (string Name, Term? Value)[] Work(Findings findings)
    {
        Require(Floor ? Present > Limit : Present < Limit, Say.Text("formula.no_room"));
        return [("purification", Indices.SelfPurification(Of("c", Predicted), Of("c_h", Present), Of("c_s", Limit), Of("λ", Share)))];
    }
}
