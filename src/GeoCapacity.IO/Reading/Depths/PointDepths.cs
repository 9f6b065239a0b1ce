using GeoCapacity.Core.Bathymetry;

namespace GeoCapacity.IO.Reading.Depths;

/// <summary>Soundings, or a mesh's nodes with three indices into them for each of its <paramref name="Triangles"/>.</summary>
internal sealed record PointDepths(string Path, string Format, Sounding[] Points, int[]? Triangles = null) : DepthFile(Path, Format)
{
    public override Envelope Extent => Sounding.ExtentOf(Points);

    /// <summary>Soundings are triangulated after projection, where distances are true.</summary>
    protected override ISurface Build(CoordinateRepair repair, CrsTransform transform, Crs target, DepthValues values)
    {
        var nodes = Array.ConvertAll(Points, point => transform.Apply(repair.Apply(new(point.X, point.Y))) is { IsValid: true } carried
            ? new Sounding(carried.X, carried.Y, values.InMetres(point.Z))
            : throw new InputException(new(Path), CoordinateRepair.Refusal(new(new Coordinate(point.X, point.Y)), Crs!, target)));
        var surface = Triangles is null
            ? TriangleSurface.FromSoundings(Array.FindAll(nodes, node => !double.IsNaN(node.Z)))
            : new TriangleSurface(nodes, Triangles);
        return surface.TriangleCount > 0 ? surface : throw new InputException(new(Path), Say.Text("depth.no-area"));
    }
}
