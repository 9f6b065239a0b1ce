using GeoCapacity.Domains.Inputs;
using GeoCapacity.IO.Tables;
using GeoCapacity.Standards.Monitoring;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Networks;

/// <summary>A row of a sheet that stands on the network.</summary>
/// <param name="Along">From the start of its reach (m).</param>
/// <param name="Class">Its own, or else its reach's.</param>
internal sealed record Site(
    FilledForm Sheet,
    TableRow Row,
    string Name,
    Coordinate Position,
    int Reach,
    double Along,
    int Node,
    string Class
)
{
    public Place Place => Sheet.Table.PlaceOf(Row);

    public double? Optional(string key) => Sheet.Optional(Row, key);

    public double Number(string key) => Sheet.Number(Row, key);
}

/// <param name="Loads">Today's (t/a), by pollutant.</param>
internal sealed record RiverOutfall(Site Site, double Flow, double[] Loads, bool IsPlant);

/// <summary>A pollutant's targets (mg/L), by reach, lake, boundary and control section.</summary>
/// <param name="Decay">Null where it comes from the standard's tables.</param>
internal sealed record RiverPollutant(
    Parameter Parameter,
    double? Decay,
    double[] Reaches,
    double[] Lakes,
    double[] Boundaries,
    double[] Controls
);
