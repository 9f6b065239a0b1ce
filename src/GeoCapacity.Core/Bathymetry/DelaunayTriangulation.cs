using System.Numerics;

namespace GeoCapacity.Core.Bathymetry;

/// <summary>
/// Bowyer–Watson insertion of distinct lattice points. The predicates are exact in integers, so gridded soundings, whose points
/// are collinear and cocircular, are safe. Points go in by rounds of growing size, each along a Hilbert curve, which keeps both
/// the walk to a point and its cavity short. A ghost vertex beyond every hull edge makes the hull a case like any other.
/// NetTopologySuite's triangulator makes several objects an edge, and is too slow and large for millions of soundings.
/// </summary>
internal sealed class DelaunayTriangulation
{
    private const int Ghost = -1;

    private readonly (int X, int Y)[] points;

    // Triangle t owns edges 3t to 3t + 2, anticlockwise. An edge starts at its corner, and its twin runs the other way.
    private readonly int[] corners;
    private readonly int[] twins;
    private readonly int[] removedBy;
    private readonly int[] fanAt;
    private readonly List<int> cavity = [];
    private readonly List<(int From, int To, int Twin)> rim = [];
    private int count = 2;
    private int latest;

    private DelaunayTriangulation((int X, int Y)[] points, int a, int b)
    {
        this.points = points;
        (corners, twins) = (new int[6 * points.Length], new int[6 * points.Length]);
        (removedBy, fanAt) = (new int[2 * points.Length], new int[points.Length + 1]);
        Array.Fill(removedBy, -1);
        int[] firstCorners = [a, b, Ghost, b, a, Ghost], firstTwins = [3, 5, 4, 0, 2, 1];
        firstCorners.CopyTo(corners, 0);
        firstTwins.CopyTo(twins, 0);
    }

    /// <summary>Three indices for each triangle. None where the points are fewer than three or all in a line.</summary>
    public static int[] Of((int X, int Y)[] points)
    {
        var order = Enumerable.Range(0, points.Length).ToArray();
        Array.Sort(Array.ConvertAll(order, index => ((long)Round(index) << 32) | SquareLattice.AlongCurve(points[index])), order);
        var sorted = Array.ConvertAll(order, index => points[index]);
        var third = sorted.Length < 3 ? -1 : Array.FindIndex(sorted, point => Turn(sorted[0], sorted[1], point) != 0);
        if (third < 0) return [];

        var mesh = new DelaunayTriangulation(sorted, 0, 1);
        mesh.Insert(third, Turn(sorted[0], sorted[1], sorted[third]) > 0 ? 0 : 1);
        for (var point = 2; point < sorted.Length; point++)
        {
            if (point != third) mesh.Insert(point, mesh.Locate(sorted[point]));
        }

        var triangles = new List<int>(3 * mesh.count);
        for (var edge = 0; edge < 3 * mesh.count; edge++)
        {
            if (mesh.HullEdge(edge / 3) < 0) triangles.Add(order[mesh.corners[edge]]);
        }

        return [.. triangles];
    }

    /// <summary>A scrambled index puts a point in the last round with chance 7/8, in the one before with 7/64, and so on.</summary>
    private static int Round(int index) => 32 - BitOperations.LeadingZeroCount((uint)index * 2_654_435_769) / 3;

    private static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    private static long Turn((int X, int Y) a, (int X, int Y) b, (int X, int Y) c) =>
        (long)(b.X - a.X) * (c.Y - a.Y) - (long)(b.Y - a.Y) * (c.X - a.X);

    /// <summary>The one real edge of a ghost triangle, or −1 for a real triangle.</summary>
    private int HullEdge(int triangle) =>
        corners.AsSpan(3 * triangle, 3).IndexOf(Ghost) is >= 0 and var at ? Next(3 * triangle + at) : -1;

    /// <summary>Walks to the triangle that holds the point, or to a ghost beyond whose edge it lies.</summary>
    private int Locate((int X, int Y) point)
    {
        var triangle = HullEdge(latest) is >= 0 and var hull ? twins[hull] / 3 : latest;
        while (HullEdge(triangle) < 0)
        {
            var edge = 3 * triangle;
            while (edge < 3 * triangle + 3 && Turn(points[corners[edge]], points[corners[Next(edge)]], point) >= 0) edge++;
            if (edge == 3 * triangle + 3) break;
            triangle = twins[edge] / 3;
        }

        return triangle;
    }

    private bool CircleHolds(int triangle, (int X, int Y) point)
    {
        if (HullEdge(triangle) is >= 0 and var hull)
        {
            var (from, to) = (points[corners[hull]], points[corners[Next(hull)]]);
            var side = Turn(from, to, point);
            return side > 0 || (side == 0 && (long)(from.X - point.X) * (to.X - point.X) + (long)(from.Y - point.Y) * (to.Y - point.Y) < 0);
        }

        var (a, b, c) = (points[corners[3 * triangle]], points[corners[3 * triangle + 1]], points[corners[3 * triangle + 2]]);
        long Lift((int X, int Y) p) => (long)(p.X - point.X) * (p.X - point.X) + (long)(p.Y - point.Y) * (p.Y - point.Y);
        return Math.BigMul(Lift(a), Turn(point, b, c)) + Math.BigMul(Lift(b), Turn(point, c, a))
            + Math.BigMul(Lift(c), Turn(point, a, b)) > 0;
    }

    /// <summary>Removes every triangle whose circle holds the point, from <paramref name="first"/> outwards, and fans the hole.</summary>
    private void Insert(int point, int first)
    {
        cavity.Clear();
        rim.Clear();
        cavity.Add(first);
        removedBy[first] = point;
        for (var i = 0; i < cavity.Count; i++)
        {
            for (var edge = 3 * cavity[i]; edge < 3 * cavity[i] + 3; edge++)
            {
                var neighbour = twins[edge] / 3;
                if (removedBy[neighbour] == point) continue;
                if (CircleHolds(neighbour, points[point]))
                {
                    removedBy[neighbour] = point;
                    cavity.Add(neighbour);
                }
                else
                {
                    rim.Add((corners[edge], corners[Next(edge)], twins[edge]));
                }
            }
        }

        // A hole of n triangles has n + 2 edges.
        cavity.Add(count++);
        cavity.Add(count++);
        for (var i = 0; i < rim.Count; i++)
        {
            var edge = 3 * cavity[i];
            (corners[edge], corners[edge + 1], corners[edge + 2]) = (rim[i].From, rim[i].To, point);
            Join(edge, rim[i].Twin);
            fanAt[rim[i].From - Ghost] = edge;
        }

        for (var i = 0; i < rim.Count; i++) Join(3 * cavity[i] + 1, fanAt[rim[i].To - Ghost] + 2);
        latest = cavity[0];
    }

    private void Join(int edge, int twin) => (twins[edge], twins[twin]) = (twin, edge);
}
