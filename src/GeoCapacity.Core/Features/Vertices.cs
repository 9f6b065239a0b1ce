using NetTopologySuite.Geometries.Utilities;

namespace GeoCapacity.Core.Features;

/// <summary>
/// Changes one vertex of a shape of any kind, in holes and further parts too. A ring stays closed. Each gives a new shape.
/// </summary>
internal static class Vertices
{
    public static Geometry Move(Geometry shape, Coordinate from, Coordinate to) =>
        Edit(shape, (line, _) => Array.ConvertAll(line, vertex => vertex.Equals2D(from) ? to : vertex));

    public static Geometry Insert(Geometry shape, LineSegment edge, Coordinate vertex) =>
        Edit(shape, (line, _) =>
            [
                .. line.SelectMany(
                    (at, k) => k > 0 && line[k - 1].Equals2D(edge.P0) && at.Equals2D(edge.P1) ? [vertex, at] : (Coordinate[])[at]
                ),
            ]
        );

    /// <summary>A line keeps at least two vertices, and a ring three.</summary>
    public static Geometry Remove(Geometry shape, Coordinate vertex) => Edit(shape, (line, ring) => Array.FindAll(
                ring ? line[..^1] : line,
                at => !at.Equals2D(vertex)
            )
                is var rest
            && rest.Length < (ring ? 3 : 2)
                ? line
            : ring ? [.. rest, rest[0]]
            : rest);

    private static Geometry Edit(Geometry shape, Func<Coordinate[], bool, Coordinate[]> edit) =>
        new GeometryEditor().Edit(shape, new Operation(edit));

    private sealed class Operation(Func<Coordinate[], bool, Coordinate[]> edit) : GeometryEditor.CoordinateOperation
    {
        public override Coordinate[] Edit(Coordinate[] coordinates, Geometry geometry) =>
            coordinates.Length == 0 ? coordinates : edit(coordinates, geometry is LinearRing);
    }
}
