using NetTopologySuite.Shape.Fractal;

namespace GeoCapacity.Core.Bathymetry;

/// <summary>Integer coordinates below 2²⁸ over an extent: steps of 0.4 mm across 100 km.</summary>
internal sealed class SquareLattice(Envelope extent)
{
    private const int Bits = 28;
    private const int CurveBits = 15;

    private readonly double stepsPerUnit = ((1 << Bits) - 1) / Math.Max(extent.MaxExtent, 1e-9);

    public (int X, int Y) Snap(double x, double y) =>
        ((int)Math.Round((x - extent.MinX) * stepsPerUnit), (int)Math.Round((y - extent.MinY) * stepsPerUnit));

    /// <summary>The point's place along a Hilbert curve. Sorting by it keeps neighbours together.</summary>
    public static uint AlongCurve((int X, int Y) point) =>
        (uint)HilbertCode.Encode(CurveBits, point.X >> (Bits - CurveBits), point.Y >> (Bits - CurveBits));
}
