using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Inputs;

/// <summary>A named position that is typed into the study, such as an outfall's.</summary>
internal sealed record TypedSite(string Name, Place Place)
{
    /// <summary>How far (m) one on the shore is moved to the water.</summary>
    private const double Reach = 500;

    public void RequirePair(double[] position)
    {
        if (position.Length != 2)
            throw new InputException(Place, Say.Text("outfall.position_form", Name));
    }

    /// <summary>In the study's CRS.</summary>
    public Coordinate Projected(double[] position, Crs? crs, StudyInputs inputs) =>
        InputFiles.Typed([position], crs ?? CrsCatalogue.Wgs84, inputs.Crs, Place, inputs.Findings)[0];

    public Spot InWater(Coordinate position, CellLocator locator, Findings findings)
    {
        var spot = locator.Nearest(position, Reach) ?? throw new InputException(Place, Say.Text("point.outside", Name, Reach));
        if (spot.Moved > 1)
            findings.Warn(Place, Say.Text("source.moved", Name, spot.Moved));
        return spot;
    }
}
