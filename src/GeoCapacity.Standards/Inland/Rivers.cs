using static GeoCapacity.Standards.Inland.Term;

namespace GeoCapacity.Standards.Inland;

/// <summary>A steady discharge into water of a known quality.</summary>
internal sealed record Discharge(double Flow, double Concentration, double Background)
{
    public Term Qp { get; } = Of("Q_p", Flow);

    public Term Cp { get; } = Of("c_p", Concentration);

    public Term Ch { get; } = Of("c_h", Background);
}

/// <summary>
/// HJ/T 2.3-93, §7.6.2. Rates are a day, and all else is SI or mg/L. A model with decay is its sister's without it at K₁ = 0.
/// </summary>
internal static class Rivers
{
    public static Term Decayed(Term k, Term x, Term u) => Exp(-k * x / (86400 * u));

    public static Term MixingLength(Term b, Term a, Term u, Term h, Term slope) =>
        ((0.4 * b - 0.6 * a) * b * u / ((0.058 * h + 0.0065 * b) * Sqrt(Gravity * h * slope))).Is("l", "m", "HJ 13");

    /// <summary>河-1.</summary>
    public static Term FullyMixed(Discharge d, Term qh, string symbol = "c", string equation = "HJ 14") =>
        ((d.Cp * d.Qp + d.Ch * qh) / (d.Qp + qh)).Is(symbol, "mg/L", equation);

    /// <summary>
    /// 河-2 and 河-6, or without a far bank 湖-3 and 湖-7. The outfall is <paramref name="a"/> from the near bank, and y runs away from it.
    /// </summary>
    public static Term Plume(Discharge d, Term h, Term u, Term my, Term a, Term? b, Term k, Term x, Term y)
    {
        Term Image(Term across) => Exp(-u * Square(across) / (4 * my * x));
        var (atBank, spread) = (a.Value == 0, Sqrt(Pi * my * x * u));
        Term?[] images = atBank ? [y, b is null ? null : 2 * b - y] : [y, 2 * a + y, b is null ? null : 2 * b - 2 * a - y];
        var c = d.Ch + d.Cp * d.Qp / (atBank ? h * spread : 2 * h * spread) * Sum(images.OfType<Term>().Select(Image));
        var number = (b is null ? (k.Value > 0 ? 79 : 69) : (k.Value > 0 ? 30 : 15)) + (atBank ? 0 : 1);
        return (k.Value > 0 ? Decayed(k, x, u) * c : c).Is("c", "mg/L", $"HJ {number}");
    }

    /// <summary>河-3 and 河-7, Frolov–Rodziller.</summary>
    public static (Term Concentration, Term Dilution) Frolov(
        Discharge d,
        Term qh,
        Term h,
        Term u,
        Term n,
        Term radius,
        Term epsilon,
        Term k,
        Term x
    )
    {
        var first = k.Value > 0 ? 32 : 17;
        var beta = (0.604 * epsilon * Pow(h * u * n / (Pow(radius, 1 / (Term)6) * d.Qp), 1 / (Term)3)).Is("β", "", $"HJ {first + 3}");
        var fading = Exp(-beta * Pow(x, 1 / (Term)3));
        var gamma = ((1 - fading) / (1 + qh / d.Qp * fading)).Is("γ", "", $"HJ {first + 2}");
        var dilution = ((gamma * qh + d.Qp) / d.Qp).Is("N", "", $"HJ {first + 1}");
        var c = d.Cp / dilution + (dilution - 1) / dilution * d.Ch;
        return ((k.Value > 0 ? c * Decayed(k, x, u) : c).Is("c_N", "mg/L", $"HJ {first}"), dilution);
    }

    /// <summary>
    /// 河-4 and 河-8, in cumulative flow. The printed prefactor has a depth too many, with which the load would not be conserved.
    /// </summary>
    public static Term BendPlume(Discharge d, Term qh, Term h, Term u, Term my, Term a, Term k, Term x, Term y)
    {
        var (decays, atBank) = (k.Value > 0, a.Value == 0);
        var (q, mq) = (
            (h * u * y).Is("q", "m³/s", decays ? "HJ 39" : "HJ 23"),
            (Square(h) * u * my).Is("M_q", "m⁵/s²", decays ? "HJ 38" : "HJ 24")
        );
        Term[] images = atBank ? [q, 2 * qh - q] : [q, 2 * a * h * u + q, 2 * qh - 2 * a * h * u - q];
        var spread = Sqrt(Pi * mq * x);
        var c = d.Ch + d.Cp * d.Qp / (atBank ? spread : 2 * spread) * Sum(images.Select(flow => Exp(-Square(flow) / (4 * mq * x))));
        return (decays ? Decayed(k, x, u) * c : c).Is("c", "mg/L", $"HJ {(decays ? 36 : 21) + (atBank ? 0 : 1)}");
    }

    /// <summary>
    /// 河-10, with table 10's constant. Acidity and alkalinity are in one unit; an alkali's <paramref name="acid"/> is negative.
    /// </summary>
    public static Term Ph(Term ph, Term alkalinity, Term qh, Term qp, double acid, double temperature)
    {
        double[] degrees = [0, 5, 10, 15, 20, 25, 30, 40], constants = [2.65, 3.04, 3.43, 3.80, 4.15, 4.45, 4.71, 5.06];
        var ka = Of("K_a1", 1e-7 * MathNet.Numerics.Interpolate.Linear(degrees, constants).Interpolate(temperature));
        var (buffer, added) = (alkalinity * (qp + qh), Of(acid >= 0 ? "c_ap" : "c_bp", Math.Abs(acid)) * qp);
        var carbonic = added * ka * Pow(10, ph);
        return (ph + Lg(acid >= 0 ? (buffer - added) / (buffer + carbonic) : (buffer + added) / (buffer - carbonic))).Is(
            "pH",
            "",
            acid >= 0 ? "HJ 45" : "HJ 46"
        );
    }

    /// <summary>Eq. 50 is Edinger's, in °F and mph, with the sum of the temperatures where the scan has their difference.</summary>
    public static Term HeatExchange(Term surface, Term dewPoint, Term wind)
    {
        var (sum, mph) = ((1.8 * (surface + dewPoint) + 64).Is("T_F", "°F", "HJ 50"), (wind / 0.44704).Is("W", "mph", "HJ 50"));
        return (0.2366 * (15.7 + (0.515 - 0.00425 * sum + 0.000051 * Square(sum)) * (70 + 0.7 * Square(mph)))).Is(
            "K_ts",
            "W/(m²·°C)",
            "HJ 50"
        );
    }

    public static Term Equilibrium(Term dewPoint, Term sunshine, Term exchange) =>
        (dewPoint + sunshine / exchange).Is("T_e", "°C", "HJ 48");

    /// <summary>河-11.</summary>
    public static Term Temperature(Term qp, Term tp, Term qh, Term th, Term equilibrium, Term exchange, Term h, Term u, Term x)
    {
        var start = (th + qp * (tp - th) / (qh + qp)).Is("T_0", "°C", "HJ 49");
        return (equilibrium + (start - equilibrium) * Exp(-exchange * x / (Of("ρ", 1000) * Of("c′_p", 4186) * h * u))).Is(
            "T",
            "°C",
            "HJ 47"
        );
    }
}
