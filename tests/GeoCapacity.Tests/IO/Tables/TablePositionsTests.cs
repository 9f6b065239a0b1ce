using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.IO.Tables;
using GeoCapacity.Tests.Support;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Tests.IO.Tables;

public class TablePositionsTests
{
    private readonly Findings findings = [];

    // gdaltransform puts 110.3425° E, 20.1° N at (431236.934, 2223572.339) in EPSG:4546.
    [Theory]
    [InlineData("lon,lat\n110.3425,20.1", null, null)]
    [InlineData("东经,北纬\n110°20′33″,20°06′", null, null)]
    [InlineData("Longitude (°E),Latitude (°N)\n110°20'33\"E,N 20 6 0", 4490, null)]
    [InlineData("经度,纬度\n110度20.55分,20.1°", 4546, null)]
    [InlineData("lon,lat\n20.1,110.3425", null, "coordinates.swapped-degrees")]
    [InlineData("easting,northing\n431236.934,2223572.339", 4546, null)]
    [InlineData("X坐标,Y坐标\n2223572.339,431236.934", 4546, "coordinates.swapped-grid")]
    [InlineData("x,y\n37431236.934,2223572.339", 4546, "coordinates.prefix-removed")]
    [InlineData("x,y\n431236.934,2223572.339", 4525, "coordinates.prefix-added")]
    [InlineData("x,y\n2223572.339,19431236.934", 4546, "coordinates.both")]
    public void One_station_lands_in_one_place_however_it_is_written(string text, int? declared, string? repair)
    {
        Assert.InRange(Read(text, declared)[0]!.Distance(new(431236.934, 2223572.339)), 0, 0.01);
        Assert.Equal(repair is null ? [] : [repair], findings.Where(f => f.Severity != Severity.Note).Select(f => f.Text.Key));
    }

    [Theory]
    [InlineData("lon,lat\n0,0", null, "coordinates.far")]
    [InlineData("lon,lat\n431236.934,2223572.339", null, "coordinates.not-degrees")]
    [InlineData("x,y\n110.3,20.1", 4546, "coordinates.degrees")]
    [InlineData("x,y\n36431236.934,2223572.339", 4546, "coordinates.off-zone")]
    [InlineData("x,y\n36650000,2223572", 4546, "coordinates.off-zone")]
    [InlineData("x,y\n36650000,2223572", 4525, "coordinates.off-zone")]
    [InlineData("lon,lat\n110.3,", null, "position.half")]
    [InlineData("lon,lat\n110°75′,20.1", null, "position.not-angle")]
    public void A_doubtful_position_is_an_error_at_its_row(string text, int? declared, string key)
    {
        Assert.Null(Read(text, declared)[0]);
        Assert.Equal(2, findings.Has(Severity.Error, key).Place!.Row);
    }

    [Fact]
    public void A_row_without_a_position_is_left_to_the_caller()
    {
        Assert.Null(Read("id,lon,lat\nA,,\n", 4490)[0]);
        Assert.Empty(findings);
    }

    [Fact]
    public void Grid_coordinates_need_a_declared_system() =>
        FindingChecks.Refused("input.no-crs", () => Read("x,y\n431236.934,2223572.339", null));

    private Coordinate?[] Read(string text, int? declared)
    {
        using var scratch = new Scratch();
        var table = TableReader.Read(scratch.Write("t.csv", text), findings)[0];
        return TablePositions.Read(table, CrsCatalogue.FromEpsg(declared ?? 0), CrsCatalogue.FromEpsg(4546)!, findings);
    }
}
