using System.Runtime.CompilerServices;
using GeoCapacity.Core.Statistics;
using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>Divides a look's ramp into classes that fit some values, by the rules in <c>styles/README.md</c>.</summary>
internal static class ColourClasses
{
    private const float Turn = 360;

    /// <summary>With fewer classes than this, they keep to the middle of the ramp, so that a slight difference looks slight.</summary>
    private const int FullRamp = 6;

    /// <summary>The least negative value that a raster holds: zero itself belongs with the positive ones.</summary>
    private const double BelowZero = -1e-37;

    /// <summary>A raster's style, its map and the QGIS project all ask.</summary>
    private static readonly ConditionalWeakTable<RasterOutput, Lazy<ColourScale>> Fitted = [];

    /// <summary>Those that it shares with other rasters, or else its own.</summary>
    public static ColourScale Of(RasterOutput raster) =>
        raster.Classes?.Value
        ?? Fitted.GetValue(raster, own => new(() => Fit(own.Look, own.Unit, own.Raster.Finite(), own.Limits.Levels))).Value;

    /// <param name="values">Finite, in any order. They are sorted in place.</param>
    /// <param name="limits">To be breaks where the values cross them, the most important first.</param>
    public static ColourScale Fit(RasterLook look, string unit, float[] values, IReadOnlyList<double> limits)
    {
        var ramp = ColourRamp.Of(look);
        if (look is RasterLook.Flag or RasterLook.SeawaterClass)
            return new(ramp.Stops);
        if (values.Length == 0)
            return new([new(double.PositiveInfinity, ramp.Along(0.5), "—")]);
        RadixSort.Sort(values);
        var least = ClassBreaks.LeastWidth(look, unit);
        if (look == RasterLook.Phase)
            return Cyclic(ramp, values, least);
        if (look == RasterLook.Target && Targets(ramp, values, limits) is { } targets)
            return targets;
        var (low, high) = (ClassBreaks.RobustMinimum(values), ClassBreaks.RobustMaximum(values));
        // A few drying cells must not stretch the ramp over a tide that is the same everywhere else.
        if (look == RasterLook.Amplitude && high - low < least)
            return Uniform(ramp, values, low, high, least);
        var breaks = look switch
        {
            RasterLook.Capacity or RasterLook.Difference => EachSide(values, least),
            RasterLook.Increment when values[^1] > least && values[^1] > 10 * low =>
                ClassBreaks.Ladder(values, Math.Max(least, values[^1] / 1000), values[^1], limits),
            // As on a chart, so that the shallows are not all one class.
            RasterLook.Depth when high > 25 => ClassBreaks.Ladder(values, Math.Max(low, high / 50), high, [.. limits, 30]),
            RasterLook.Sequential when low > 0 && high > 100 * Math.Max(low, least) =>
                ClassBreaks.Ladder(values, Math.Max(least, low), high, limits),
            _ => ClassBreaks.Even(values, least, limits),
        };
        // Where nothing at all is a limit, it must not look like a little.
        if (look == RasterLook.Sequential && limits.Contains(0) && values[0] == 0 && breaks is [> 0, ..])
            breaks = [0, .. breaks];
        if (breaks.Length > 0)
            return Between(look, breaks);
        var colour = look == RasterLook.Increment ? ramp.Along(0) : IsDiverging(look) ? ramp.Side(values[0] < 0).Along(0) : ramp.Along(0.5);
        return new([new(double.PositiveInfinity, colour, Span(values[0], values[^1]))]);
    }

    /// <summary>The classes that some breaks make, given in rising order.</summary>
    public static ColourScale Between(RasterLook look, double[] breaks)
    {
        var ramp = ColourRamp.Of(look);
        var negative = breaks.Count(value => value <= 0);
        SKColor Colour(int k) =>
            look == RasterLook.Increment ? ramp.Along(k / Math.Max(breaks.Length, FullRamp - 1.0))
            // The ends of a cyclic ramp are alike, and the ends of an arc must not be.
            : look == RasterLook.Phase ? ramp.Along(0.08 + 0.75 * Share(k, breaks.Length + 1))
            : !IsDiverging(look) ? Shade(ramp, k, breaks.Length + 1)
            : k < negative ? ramp.Side(negative: true).Along((negative - 1 - k) / Math.Max(negative - 1, 3.0))
            : ramp.Side(negative: false).Along((k - negative) / Math.Max(breaks.Length - negative, 3.0));
        double[] shown = look == RasterLook.Phase ? Array.ConvertAll(breaks, angle => angle % Turn) : breaks;
        bool IsZero(int k) => IsDiverging(look) && k < breaks.Length && breaks[k] == 0;
        string Label(int k) =>
            k == 0 ? $"{(IsZero(0) ? "<" : "≤")} {Number(shown[0])}"
            : k == breaks.Length ? $"{(IsZero(k - 1) ? "≥" : ">")} {Number(shown[^1])}"
            : $"{Number(shown[k - 1])} ~ {Number(shown[k])}";
        var uppers = breaks.Select((upper, k) => IsZero(k) ? BelowZero : upper).Append(double.PositiveInfinity);
        return new([.. uppers.Select((upper, k) => new ColourClass(upper, Colour(k), Label(k)))]) { Breaks = shown };
    }

    private static bool IsDiverging(RasterLook look) => look is RasterLook.Capacity or RasterLook.Difference;

    private static string Number(double value) => RoundNumbers.Format(value);

    private static double Share(int k, int count) => 0.5 + (k - (count - 1) / 2.0) / (Math.Max(count, FullRamp) - 1);

    private static SKColor Shade(ColourRamp ramp, int k, int count) => ramp.Along(Share(k, count));

    private static string Span(double low, double high) =>
        string.Join(" ~ ", new[] { low, high }.Select(value => Number(RoundNumbers.Significant(Math.Round(value, 9), 3))).Distinct());

    /// <summary>A class for each limit that is a target, and one for any values between two. Null if those would be too many.</summary>
    private static ColourScale? Targets(ColourRamp ramp, float[] sorted, IReadOnlyList<double> limits)
    {
        float[] distinct = [.. sorted.Distinct()];
        float[] set = [.. distinct.Intersect(limits.Select(limit => (float)limit))];
        if (set.Length == 0 && distinct.Length <= ClassBreaks.Most)
            set = distinct;
        // A value that is in the set has its place in it, and any other the complement of the next one's.
        var classes = distinct.GroupBy(value => Array.BinarySearch(set, value)).ToList();
        string Label(int place) =>
            place >= 0 ? Number(set[place])
            : ~place == 0 ? $"< {Number(set[0])}"
            : ~place == set.Length ? $"> {Number(set[^1])}"
            : $"{Number(set[~place - 1])} ~ {Number(set[~place])}";
        ColourClass Class(IGrouping<int, float> own, int k) =>
            new(k == classes.Count - 1 ? double.PositiveInfinity : own.Last(), Shade(ramp, k, classes.Count), Label(own.Key));
        return set.Length == 0 || classes.Count > ClassBreaks.Most + 1 ? null : new([.. classes.Select(Class)]);
    }

    /// <summary>One class for nearly all the values, and one at each end that has any far from them.</summary>
    private static ColourScale Uniform(ColourRamp ramp, float[] sorted, double low, double high, double least)
    {
        double below = least * Math.Floor(low / least - 0.5), above = least * Math.Ceiling(high / least + 0.5);
        ColourClass?[] classes =
        [
            sorted[0] <= below ? new(below, ramp.Along(0.3), $"≤ {Number(below)}") : null,
            new(sorted[^1] > above ? above : double.PositiveInfinity, ramp.Along(0.5), Span(low, high)),
            sorted[^1] > above ? new(double.PositiveInfinity, ramp.Along(0.7), $"> {Number(above)}") : null,
        ];
        return new([.. classes.OfType<ColourClass>()]);
    }

    /// <summary>Each sign has its own range, so that neither can wash out the other.</summary>
    private static double[] EachSide(float[] sorted, double least)
    {
        float[] deficits = [.. sorted.TakeWhile(value => value < 0).Reverse().Select(value => -value)];
        var surpluses = sorted[deficits.Length..];
        var both = deficits.Length > 0 && surpluses.Length > 0;
        static double[] Side(float[] sizes, double least, int most) => sizes.Length == 0 ? [] : ClassBreaks.Even(sizes, least, [], most);
        double[] below = [.. Side(deficits, least, surpluses.Length > 0 ? 4 : ClassBreaks.Most - 1).Select(size => -size).Reverse()];
        var above = Side(surpluses, least, Math.Min(ClassBreaks.Most - 1 - below.Length, both ? 6 : ClassBreaks.Most));
        // Zero is a break wherever the colours would otherwise not tell the sign.
        return both || below.Length > 0 ? [.. below, 0, .. above] : above;
    }

    /// <summary>Cuts the circle opposite the mean angle, and puts the classes along the arc that holds the angles.</summary>
    private static ColourScale Cyclic(ColourRamp ramp, float[] angles, double least)
    {
        var mean = 180 * double.Atan2Pi(angles.Sum(angle => double.SinPi(angle / 180)), angles.Sum(angle => double.CosPi(angle / 180)));
        var cut = Math.Round(mean + Turn / 2);
        // The angles are in order, and those up to the cut go round to the end.
        var below = Array.FindIndex(angles, angle => angle > cut) is >= 0 and var first ? first : angles.Length;
        float[] arc = [.. angles.AsSpan(below), .. Array.ConvertAll(angles[..below], angle => angle + Turn)];
        var (low, high) = (ClassBreaks.RobustMinimum(arc), ClassBreaks.RobustMaximum(arc));
        if (high - low > Turn / 2)
        {
            var circle = RoundNumbers.Multiples(30, 30, Turn - 1).ToArray();
            ColourClass Sector(double upper, int k) => new(upper, ramp.Along((k + 0.5) / 12), $"{30 * k} ~ {30 * k + 30}");
            return new([.. circle.Append(double.PositiveInfinity).Select(Sector)]) { Breaks = circle };
        }

        // A step is at most 20°, and so divides the circle.
        var step = RoundNumbers.Above(Math.Max(least, (high - low) / 10));
        double[] breaks = [.. RoundNumbers.Multiples(step, low, high).Where(angle => angle < arc[^1] && high - low >= least)];
        if (breaks.Length == 0)
            return new([new(double.PositiveInfinity, ramp.Along(0.5), Span(low % Turn, high % Turn))]);
        var along = Between(RasterLook.Phase, breaks);
        // QGIS knows nothing of circles, so a class that holds north is two of its classes, and so is the gap at the cut.
        var uppers = along.Breaks.Append(cut).Append(Turn).Distinct().Order();
        return along with
        {
            Classes =
            [
                .. uppers.Select(upper =>
                    along.ClassOf(upper <= cut ? upper + Turn : upper) with { Upper = upper == Turn ? double.PositiveInfinity : upper }
                ),
            ],
        };
    }
}
