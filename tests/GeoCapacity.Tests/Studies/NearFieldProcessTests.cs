using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Domains.Flows;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Studies;

public class NearFieldProcessTests
{
    private const string Outfall =
        "flow=0.2 effluent_temperature=22 ports=8 port_diameter=0.12 port_spacing=5 port_depth=19 water_depth=20";

    [Fact]
    public void The_closed_forms_take_their_stated_units()
    {
        Near.Relative(1023.34306, (double)Calc("seawater-density", "temperature=25 salinity=35")["density"], 1e-8);
        Near.Relative(99.1, (double)Calc("mixing-radius", "waters=offshore daily_flow=10000 water_depth=12")["radius"], 1e-9);
        // A day's travel, at a decay of 1/d.
        var far = Calc("steady-plume", "load=10 water_depth=5 current=0.1 lateral_mixing=1 decay=1 downstream=8640 bank_distance=inf");
        Near.Relative(1 / Math.Sqrt(Math.PI * 864) / Math.E, (double)far["increment"], 1e-9);
        // g′₀·q₀ is 0.001 m³/s³ and N is 0.01/s, so table E.4 gives 28.4 m.
        var line = Calc(
            "jet-formulas",
            "flow=1 ports=50 port_diameter=0.1 port_spacing=2 port_depth=40 source=line "
                + "effluent_density=971 sea_density=981 density_gradient=0.01"
        );
        Near.Relative(28.4, (double)line["rise"], 1e-9);
    }

    [Theory]
    [InlineData("深度(m),水温(℃),盐度,流速(cm/s),流向(°)\n0,26,30,30,90\n10,,31.5,,\n20,20,33,10,90\n")]
    [InlineData("Depth,Temperature,Salinity,east,north\n20,20,33,0.1,0\n0,26,30,0.3,0\n")]
    [InlineData("depth_m,temperature_c,salinity_psu,speed_m_s,direction_deg\n0,26,30,0.3,90\n20,20,33,0.1,90\n")]
    public void A_profile_gives_what_the_same_numbers_do(string text)
    {
        using var scratch = new Scratch();
        var measured = Calc("plume", Outfall, ("profile", scratch.Write("cast.csv", text)));
        var typed = Calc(
            "plume",
            Outfall
                + " sea_temperature=26 sea_salinity=30 bed_temperature=20 bed_salinity=33 current=0.3 bed_current=0.1 current_bearing=90"
        );
        Assert.Equal("trapped", ((Text)measured["fate"]).En);
        Assert.All(["mean_dilution", "east", "north", "depth"], key => Near.Relative((double)typed[key], (double)measured[key], 1e-3));
    }

    [Fact]
    public void The_plume_is_drawn()
    {
        using var scratch = new Scratch();
        Calc("plume", Outfall + " sea_temperature=26 sea_salinity=30", ("plot", scratch["图/path.png"]));
        using var picture = SkiaSharp.SKBitmap.Decode(scratch["图/path.png"]);
        Assert.Contains(new SkiaSharp.SKColor(0xD5, 0x5E, 0x00), picture.Pixels);
    }

    [Theory]
    [InlineData("profile.too_shallow", "depth,temperature,salinity\n0,26,30\n12,20,33\n20,,\n", "")]
    [InlineData("profile.repeat", "depth,temperature,salinity\n0,26,30\n20,20,33\n20,21,33\n", "")]
    [InlineData("profile.out_of_range", "depth,temperature,salinity\n0,26,30\n-20,20,33\n", "")]
    [InlineData("profile.too_fast", "depth,temperature,salinity,speed,direction\n20,20,33,35,90\n", "")]
    [InlineData("table.no_column", "depth,temperature,u\n0,26,0.1\n20,20,0.1\n", "")]
    [InlineData("plume.two_currents", "depth,temperature,salinity,u,v\n20,20,33,0.1,0\n", " current=0.2")]
    [InlineData("plume.which_sea", "depth,temperature,salinity\n20,20,33\n", " sea_salinity=30")]
    public void A_profile_that_cannot_be_used_is_refused(string key, string text, string more)
    {
        using var scratch = new Scratch();
        var path = scratch.Write("cast.csv", text);
        var refusal = FindingChecks.Refused(key, () => Calc("plume", Outfall + more, ("profile", path)));
        Assert.Equal(key == "plume.which_sea" ? "plume" : path, refusal.Place!.File);
    }

    [Fact]
    public void A_measured_current_lends_its_shape_to_another_mean()
    {
        using var scratch = new Scratch();
        var findings = new Findings();
        var file = scratch.Write("cast.csv", "depth,temperature,salinity,speed,direction\n0,26,30,0.3,10\n20,20,33,0.1,40\n");
        var sea = WaterProfile.Read(new InputFiles(new(findings)).Table(new() { File = new(file, file) }), findings).Under(20, -1, 0);
        Near.Relative(-1.5, sea.At(0).East, 1e-9);
        Near.Relative(-0.5, sea.At(20).East, 1e-9);
        Assert.Equal((23, 31.5, 0), (sea.At(10).Temperature, sea.At(10).Salinity, sea.At(10).North));
    }

    private static Dictionary<string, object> Calc(string id, string inputs, params (string Key, string Value)[] files) =>
        ProcessCatalogue
            .All.Single(entry => entry.Id == id)
            .Run(inputs.Split(' ').Select(pair => (pair.Split('=')[0], pair.Split('=')[1])).Concat(files).ToDictionary(), new(), new())
            .ToDictionary(item => item.Output.Key, item => item.Value);
}
