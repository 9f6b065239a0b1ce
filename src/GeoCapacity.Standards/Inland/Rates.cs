using static GeoCapacity.Standards.Inland.Term;

namespace GeoCapacity.Standards.Inland;

/// <summary>Estimates of decay, reaeration and mixing: HJ/T 2.3-93, §7.6.6, and GB 3839, §2.3.5.</summary>
internal static class Rates
{
    public static Term FromLaboratory(Term measured, Term slope, Term u, Term h) =>
        (measured + (0.11 + 54 * slope) * u / h).Is("K_1", "1/d", "HJ 99");

    /// <summary>From two sections or more.</summary>
    public static Term AlongRiver(Term u, Term[] x, Term[] c) =>
        c.Length == 2
            ? (86400 * u / (x[1] - x[0]) * Ln(c[0] / c[1])).Is("K_1", "1/d", "HJ 100")
            : (86400 * u * Fall(x, c)).Is("K_1", "1/d", "HJ 102");

    public static Term OverTime(Term[] days, Term[] c) =>
        c.Length == 2 ? (Ln(c[0] / c[1]) / (days[1] - days[0])).Is("K", "1/d", "GB 14") : Fall(days, c).Is("K", "1/d", "GB 27");

    public static Term AcrossLake(Term qp, Term angle, Term h, Term[] r, Term[] c) =>
        (172800 * qp / (angle * h) * (c.Length == 2 ? Ln(c[0] / c[1]) / (Square(r[1]) - Square(r[0])) : Fall([.. r.Select(Square)], c))).Is(
            "K_1",
            "1/d",
            c.Length == 2 ? "HJ 101" : "HJ 103"
        );

    /// <summary>Kol's method, from the oxygen at four evenly spaced sections.</summary>
    public static Term FromOxygen(Term u, Term dx, Term k2, Term[] o)
    {
        var left = Rivers.Decayed(k2, dx, u).Is("e", "", "HJ 104");
        return (86400 * u / dx * Ln((left * (o[1] - o[0]) - o[2] + o[1]) / (left * (o[2] - o[1]) - o[3] + o[2]))).Is(
            "K_1",
            "1/d",
            "HJ 104"
        );
    }

    /// <summary>Masses in kg, and their flows in kg a day.</summary>
    public static Term FromLakeBalance(Term entering, Term leaving, Term before, Term after, Term days) =>
        ((entering * days - leaving * days + before - after) / (days * before)).Is("κ′", "1/d", "GB 23");

    public static Term Chezy(Term h, Term n) => (Pow(h, 1 / (Term)6) / n).Is("C_z", "m^½/s", "HJ 107");

    /// <summary>At 20 °C. The slope counts only on a rough bed.</summary>
    public static Term OConnorDobbins(Term u, Term h, Term chezy, Term slope)
    {
        var diffusion = (1.774e-4 * Pow(1.037, Of("T", 20) - 20)).Is("D_m", "m²/d", "HJ 108");
        return chezy.Value >= 17
            ? (294 * Sqrt(diffusion * u) / Pow(h, 1.5)).Is("K_2(20)", "1/d", "HJ 105")
            : (824 * Sqrt(diffusion) * Pow(slope, 0.25) / Pow(h, 1.25)).Is("K_2(20)", "1/d", "HJ 106");
    }

    public static Term Owens(Term u, Term h) => (5.34 * Pow(u, 0.67) / Pow(h, 1.85)).Is("K_2(20)", "1/d", "HJ 109");

    public static Term Churchill(Term u, Term h) => (5.03 * Pow(u, 0.969) / Pow(h, 1.673)).Is("K_2(20)", "1/d", "HJ 110");

    public static Term PowerLaw(Term c, Term u, Term n, Term h, Term m) => (c * Pow(u, n) / Pow(h, m)).Is("K_2(20)", "1/d", "GB 17");

    /// <summary>Without the printed 2.3, which is for rates to base 10.</summary>
    public static Term FromDeficit(Term k1, Term[] c, Term[] deficit, Term days)
    {
        var mean = ((deficit[0] + deficit[1]) / 2).Is("D̄", "mg/L", "GB 15");
        return (k1 * (c[0] + c[1]) / 2 / mean - (deficit[1] - deficit[0]) / (days * mean)).Is("K_2", "1/d", "GB 15");
    }

    public static Term AtTemperature(Term at20, Term theta, Term temperature) =>
        (at20 * Pow(theta, temperature - 20)).Is("K(T)", "1/d", "HJ 111");

    public static (Term Taylor, Term Elder, Term Fischer) InRiver(Term b, Term h, Term u, Term slope)
    {
        var shear = Sqrt(Gravity * h * slope).Is("U", "m/s", "GB 19");
        return (
            ((0.058 * h + 0.0065 * b) * shear).Is("M_y", "m²/s", "HJ 112"),
            (5.93 * h * shear).Is("M_x", "m²/s", "HJ 113"),
            (0.011 * Square(u) * Square(b) / (h * shear)).Is("E_x", "m²/s", "GB 18")
        );
    }

    /// <summary>The salt balance in SI, from three sections. The printed factor 0.097 may belong to other units, and is left out.</summary>
    public static Term FromSalinity(Term qh, Term area, Term dx, Term[] s) =>
        (2 * qh * s[1] * dx / (area * Abs(s[2] - s[0]))).Is("M_l", "m²/s", "HJ 114");

    public static (Term Bowden, Term Hetling, Term Diachishin, Term Harleman) InEstuary(Term u, Term fastest, Term h, Term n) =>
        (
            (0.295 * u * h).Is("M_l", "m²/s", "HJ 115"),
            (0.48 * Pow(fastest, 4 / (Term)3)).Is("M_l", "m²/s", "HJ 116"),
            (1.23 * Square(fastest)).Is("M_l", "m²/s", "HJ 117"),
            (63 * n * u * Pow(h, 0.833)).Is("M_l", "m²/s", "HJ 118")
        );

    public static (Term Along, Term Across) InBay(Term u, Term v, Term h, Term chezy) =>
        ((18.57 * u * h / chezy).Is("M_x", "m²/s", "HJ 119"), (18.57 * v * h / chezy).Is("M_y", "m²/s", "HJ 120"));

    /// <summary>Minus the slope of ln c, by least squares.</summary>
    private static Term Fall(Term[] x, Term[] c)
    {
        var (m, total) = (Of("m", x.Length), Sum(x));
        return (m * Sum(x.Zip(c, (at, value) => at * Ln(value))) - Sum(c.Select(Ln)) * total) / (Square(total) - m * Sum(x.Select(Square)));
    }
}
