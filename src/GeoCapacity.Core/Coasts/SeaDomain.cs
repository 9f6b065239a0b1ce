using GeoCapacity.Core.Bathymetry;
using GeoCapacity.Core.Grids;
using NetTopologySuite.LinearReferencing;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Operation.Linemerge;
using NetTopologySuite.Simplify;

namespace GeoCapacity.Core.Coasts;

/// <summary>
/// A model's domain for a bay: the water within some reach of its mouth, so that the open boundary is an arc with no corners. A
/// neighbouring inlet that the arc would cut off from the sea is taken in whole. Reaches are tried in turn, and the one is kept whose arc
/// lies best: about a bay's width out, within the depths, in deep water, in one piece, facing the open sea, and clear of land
/// but where it meets the coast.
/// </summary>
/// <param name="Outline">Runs over land, but for the open boundary. It holds no water that has no way to the bay.</param>
/// <param name="Reach">From the mouth to the open boundary (m).</param>
/// <param name="Depths">At points evenly spread along the open boundary (m); NaN where there are none.</param>
internal sealed record SeaDomain(Polygon Outline, Geometry Water, Geometry OpenBoundary, double Reach, double[] Depths)
{
    /// <summary>Metres. A boundary in shallower water than this dries or distorts the tide that it is given.</summary>
    public const double DeepEnough = 5;

    /// <summary>The outline keeps this far (m) from the water outside it, so that rounding lets none in.</summary>
    private const double Setback = 20;

    private const int Samples = 200, QuarterArc = 12;

    /// <summary>The share of the open boundary that has land ahead of it, within three times its reach.</summary>
    public double Sheltered { get; private init; }

    /// <summary>The reach (m) that is aimed at: so far out, little of the bay's water gets to the boundary in a tide.</summary>
    public static double UsualReach(Geometry bay, Geometry mouth) => Math.Max(10_000, Math.Max(Math.Sqrt(bay.Area), mouth.Length / 2));

    /// <param name="sea">All the water in a window that reaches far beyond the bay.</param>
    /// <returns>Null if the window shows no open sea outside the mouth.</returns>
    public static SeaDomain? Propose(Polygon window, Geometry sea, Geometry bay, Geometry mouth, ISurface depths, CancellationToken cancel)
    {
        var (usual, centre, inBay) = (UsualReach(bay, mouth), mouth.ConvexHull(), bay.InteriorPoint);
        Polygon Joined(Geometry water) => Shapes.Polygons(water).MinBy(part => part.Distance(inBay))!;
        // Of the water outside a region, that which comes to the rim is the open sea. The rest is inlets.
        Polygon Within(Geometry region, Polygon water, Geometry rim)
        {
            var edge = new IndexedFacetDistance(rim);
            var open = Shapes.Polygons(Shapes.Without(water, region))
                .Where(part => edge.IsWithinDistance(part.Boundary, 1) && !bay.Contains(part.InteriorPoint));
            return Joined(Shapes.Without(water, Shapes.Union(open)));
        }

        // From a quarter of the usual reach, for a chart that ends just outside the mouth, to over twice it.
        double[] reaches = [.. Enumerable.Range(-12, 21).Select(step => usual * Math.Pow(2, step / 6.0))];
        var farthest = centre.Buffer(1.1 * reaches[^1]);
        var joined = Joined(sea);
        var body = Within(farthest, joined, window.Boundary);
        var seaward = Shapes.Factory.CreateMultiLineString(Along(body.ExteriorRing, Shapes.Common(farthest, window).Boundary));
        if (seaward.IsEmpty)
            return null;
        var shore = new IndexedFacetDistance(joined.Boundary);
        Trial? Try(double reach)
        {
            cancel.ThrowIfCancellationRequested();
            var region = centre.Buffer(reach, QuarterArc);
            var (water, arc) = (Within(region, body, seaward), new IndexedFacetDistance(region.Boundary));
            var open = Along(water.ExteriorRing, arc, 1e-3);
            // A river may end where the shoreline's file does, but the sea may not.
            var walled = Along(water.ExteriorRing, window.Boundary).Sum(line => line.Length);
            return walled < open.Sum(line => line.Length) / 10 ? new(reach, water, open, arc, Spread(open)) : null;
        }

        bool Faces(IndexedFacetDistance edge, Coordinate at, double within) =>
            new LineSegment(DistanceOp.NearestPoints(centre, new Point(at))[0], at).PointAlong(1 + within) is var ahead
            && edge.IsWithinDistance(new LineString([at, ahead]), 0);
        double Fault(Trial trial)
        {
            double Share(Func<Coordinate, bool> test) => trial.Points.Count(test) / (double)trial.Points.Length;
            // An arc that meets the coast squarely is this near it for just this length at each end.
            var clearance = trial.Reach / 10;
            var grazing = Share(at => shore.IsWithinDistance(new Point(at), clearance)) * trial.Open.Sum(line => line.Length) / clearance;
            var annexed = trial.Water.Area / (bay.Area + centre.Buffer(trial.Reach).Area / 2);
            // The weights are a judgement: lacking depths is worst, and too near is worse than too far.
            return (trial.Reach < usual ? 2 : 0.7) * Math.Pow(Math.Log2(trial.Reach / usual), 2)
                + 30 * Share(at => double.IsNaN(depths.At(at.X, at.Y)))
                + 5 * Share(at => depths.At(at.X, at.Y) < DeepEnough)
                + 3 * Share(at => Faces(shore, at, 1))
                + 0.15 * grazing
                + 0.3 * trial.Open.Length
                + Math.Max(0, annexed - 1) / 2;
        }

        // The window's own edge is no land.
        var coast = new IndexedFacetDistance(joined.Boundary.Difference(window.Boundary.Buffer(1)));
        return reaches.Select(Try).OfType<Trial>().MinBy(Fault) is { } best
            ? Drawn(best, sea, depths) with { Sheltered = best.Points.Count(at => Faces(coast, at, 3)) / (double)Samples }
            : null;
    }

    /// <summary>The stretches of a shape's edge that lie along some lines.</summary>
    public static LineString[] Along(Geometry shape, Geometry lines) => Along(shape, new(lines), 1e-3);

    private static SeaDomain Drawn(Trial trial, Geometry sea, ISurface depths)
    {
        var margin = trial.Reach / 25;
        var shell = Shapes.Factory.CreatePolygon(trial.Water.Shell);
        var around = (Polygon)DouglasPeuckerSimplifier.Simplify(shell, margin / 4).Buffer(margin, 1).Union(shell).GetGeometryN(0);
        var near = Shapes.Factory.CreatePolygon(around.Shell);
        var others = Shapes.Polygons(Shapes.Without(Shapes.Common(sea, near.Buffer(2 * Setback)), trial.Water.Buffer(0.01, 1)));
        var outline = Shapes.Polygons(Shapes.Without(near, Shapes.Union(others).Buffer(Setback, 1))).MaxBy(part => part.Area)!;
        var water = Shapes.Common(outline, sea);
        LineString[] open = [.. Along(water, outline.Boundary).SelectMany(line => Along(line, trial.Arc, 2 * Setback))];
        return new(
            outline, water, Shapes.Factory.CreateMultiLineString(open), trial.Reach, [.. Spread(open).Select(at => depths.At(at.X, at.Y))]
        );
    }

    private static LineString[] Along(Geometry line, IndexedFacetDistance other, double within)
    {
        var merger = new LineMerger();
        merger.Add(
            Shapes
                .Segments(line)
                .Where(edge => edge.Length > 0 && other.IsWithinDistance(new Point(edge.MidPoint), within))
                .Select(edge => (Geometry)edge.ToGeometry(Shapes.Factory))
        );
        return [.. merger.GetMergedLineStrings().Cast<LineString>()];
    }

    private static Coordinate[] Spread(LineString[] lines)
    {
        var along = new LengthIndexedLine(Shapes.Factory.CreateMultiLineString(lines));
        return [.. Enumerable.Range(0, Samples).Select(k => along.ExtractPoint((k + 0.5) / Samples * along.EndIndex))];
    }

    private sealed record Trial(double Reach, Polygon Water, LineString[] Open, IndexedFacetDistance Arc, Coordinate[] Points);
}
