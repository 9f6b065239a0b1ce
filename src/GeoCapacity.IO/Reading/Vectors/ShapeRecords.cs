using System.Buffers.Binary;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;

namespace GeoCapacity.IO.Reading.Vectors;

/// <summary>Reads the shapes of a .shp file. A shape of one part is a single geometry; crossing rings are left for repair.</summary>
internal static class ShapeRecords
{
    public static List<Geometry> Read(byte[] shp)
    {
        var promised = 2L * BinaryPrimitives.ReadInt32BigEndian(shp.AsSpan(24));
        if (promised > shp.Length)
            throw new EndOfStreamException($"{shp.Length} / {promised} B");
        RequireWhole(shp.AsSpan(0, (int)promised));
        var options = new ShapefileReaderOptions
        {
            GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
            Factory = GeometryFactory.Default,
        };
        using var reader = Shp.OpenRead(new MemoryStream(shp), options);
        return
        [
            .. reader
                .Select(shape => shape is IPolygonal && !shape.IsValid ? Nest(shape) : shape)
                .Select(shape => shape.NumGeometries == 1 ? shape.GetGeometryN(0) : shape),
        ];
    }

    /// <summary>The library believes every count, and would take all the memory there is for a damaged one.</summary>
    private static void RequireWhole(ReadOnlySpan<byte> shp)
    {
        static int At(ReadOnlySpan<byte> record, int offset) => BinaryPrimitives.ReadInt32LittleEndian(record[offset..]);
        for (var (start, number) = (100, 1); start < shp.Length; number++)
        {
            var length = 2L * BinaryPrimitives.ReadUInt32BigEndian(shp[(start + 4)..]);
            if (length < 4 || start + 8 + length > shp.Length)
                throw new InvalidDataException($"record {number}");
            var record = shp.Slice(start + 8, (int)length);
            var (parts, points) = (At(record, 0) % 10) switch
            {
                3 or 5 => (At(record, 36), At(record, 40)),
                8 => (0, At(record, 36)),
                _ => (0, 0),
            };
            var sound = parts >= 0 && points >= 0 && 4L * parts + 16L * points <= length;
            for (var part = 0; sound && part < parts; part++)
                sound = (uint)At(record, 44 + 4 * part) <= points;
            start += sound ? 8 + record.Length : throw new InvalidDataException($"record {number}");
        }
    }

    /// <summary>
    /// The library gives each anticlockwise ring to the shell before it, but files list rings in any order and wind them wrongly.
    /// Here a ring is a hole where the smallest ring round it is a shell.
    /// </summary>
    private static MultiPolygon Nest(Geometry shape)
    {
        var rings = LinearComponentExtracter
            .GetLines(shape)
            .OfType<LinearRing>()
            .Where(ring => !ring.IsEmpty)
            .OrderByDescending(ring => Area.OfRing(ring.CoordinateSequence))
            .ToList();
        var holes = new Dictionary<int, List<LinearRing>>();
        foreach (var (index, ring) in rings.Index())
        {
            var parent = index == 0 ? -1 : rings.FindLastIndex(index - 1, outer => Surrounds(outer, ring));
            if (holes.TryGetValue(parent, out var siblings))
                siblings.Add(ring);
            else
                holes[index] = [];
        }

        return new MultiPolygon([.. holes.Select(shell => new Polygon(rings[shell.Key], [.. shell.Value]))]);
    }

    /// <summary>Judged by most of a few vertices, so that a hole that pokes through its shell is still a hole.</summary>
    private static bool Surrounds(LinearRing outer, LinearRing ring) =>
        outer.EnvelopeInternal.Intersects(ring.EnvelopeInternal)
        && ring.Coordinates.Skip(1)
            .Where((_, index) => index % (1 + ring.NumPoints / 16) == 0)
            .Sum(point =>
                PointLocation.LocateInRing(point, outer.CoordinateSequence) switch
                {
                    Location.Interior => 1,
                    Location.Exterior => -1,
                    _ => 0,
                }
            ) > 0;
}
