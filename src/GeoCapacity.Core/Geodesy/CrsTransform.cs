using GeoCapacity.Core.Diagnostics;
using NetTopologySuite.Geometries.Utilities;

namespace GeoCapacity.Core.Geodesy;

/// <summary>Carries points from one CRS to another: to degrees, across the datum shift, and into the projection. Thread-safe.</summary>
internal sealed class CrsTransform
{
    private readonly CrsDefinition from;
    private readonly CrsDefinition to;
    private readonly Projector? source;
    private readonly Projector? target;
    private readonly bool shifts;

    private CrsTransform(CrsDefinition from, CrsDefinition to)
    {
        (this.from, this.to) = (from, to);
        shifts = !from.Datum.CoincidesWith(to.Datum) && from.Datum.ToWgs84 is not null && to.Datum.ToWgs84 is not null;
        IsIdentity = from.Projection == to.Projection && from.Datum.CoincidesWith(to.Datum);
        if (IsIdentity) return;
        source = from.Projection is null ? null : new(from.Projection, from.Datum.Ellipsoid);
        target = to.Projection is null ? null : new(to.Projection, to.Datum.Ellipsoid);
    }

    public bool IsIdentity { get; }

    /// <summary>Where the datums differ and a shift is unknown, degrees are carried over unchanged, with a warning.</summary>
    public static CrsTransform Between(Crs from, Crs to, Findings findings, Place? place)
    {
        Datum source = from.Definition().Datum, target = to.Definition().Datum;
        if (!source.CoincidesWith(target) && (source.ToWgs84 is null || target.ToWgs84 is null))
            findings.Warn(
                place, Say.Text("crs.no-shift", source.Title, target.Title, LikelyError(source.ToWgs84 is null ? source : target)));
        return new(from.Definition(), to.Definition());
    }

    public CrsTransform Inverse() => new(to, from);

    /// <summary>NaN where a projection cannot hold the point.</summary>
    public (double X, double Y) Apply(double x, double y)
    {
        if (source is not null) (x, y) = source.ToDegrees(x, y);
        if (shifts) (x, y) = DatumShift.Carry(x, y, from.Datum, to.Datum);
        return target is null ? (x, y) : target.FromDegrees(x, y);
    }

    public Coordinate Apply(Coordinate point)
    {
        var (x, y) = Apply(point.X, point.Y);
        return new(x, y);
    }

    /// <summary>A two-dimensional copy. Only the vertices are carried, so a long straight edge stays straight.</summary>
    public Geometry Apply(Geometry geometry) => Map(geometry, Apply);

    /// <summary>A copy with every vertex replaced.</summary>
    public static Geometry Map(Geometry geometry, Func<Coordinate, Coordinate> move) =>
        new GeometryEditor(GeometryFactory.Default).Edit(geometry, new Mover(move));

    private static Text LikelyError(Datum datum) => datum.GeographicEpsg switch
    {
        4214 or 4610 => Say.Text("crs.shift-china"),
        4267 => Say.Text("crs.shift-nad27"),
        _ => datum.Ellipsoid.Matches(Ellipsoid.Wgs84) ? Say.Text("crs.shift-modern") : Say.Text("crs.shift-unknown"),
    };

    private sealed class Mover(Func<Coordinate, Coordinate> move) : GeometryEditor.CoordinateOperation
    {
        public override Coordinate[] Edit(Coordinate[] coordinates, Geometry geometry) => [.. coordinates.Select(move)];
    }
}
