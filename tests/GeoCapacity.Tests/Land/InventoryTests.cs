using GeoCapacity.Core.Quantities;
using GeoCapacity.IO.Tables;
using GeoCapacity.Standards.Loads;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Land;

/// <summary>Each sheet in a study, against a case worked by hand. The coefficients are made up.</summary>
public sealed class InventoryTests : IDisposable
{
    private const string At = "503950,2201550";

    /// <summary>The small bay, behind which the land slopes evenly from x = 4,050 to 6,050 m: one unit of 6 km².</summary>
    private const string Land = """
        [land]
        dem = { file = "dem.asc", crs = "EPSG:32649" }
        districts = "districts.geojson"
        least_area = 100

        """;

    private readonly SmallBay bay = new();

    public void Dispose() => bay.Dispose();

    [Theory]
    // C.1: (2 + 4)/2 mg/L × (1 + 5)/2 m³/s = 9 g/s = 283.824 t/a. Weighted by flow it would be 11 g/s.
    [InlineData("rivers", "flow (m³/s),TN (mg/L)|1,2|5,4", "", 283.824)]
    // 2 万吨/日 × 365 d × 15 g/m³ = 109.5 t.
    [InlineData("直排口", "流量(万吨/日),总氮(mg/L)|2,15", "", 109.5)]
    [InlineData("platforms", "TN (kg/d)|10", "", 3.65)]
    // C.2: 0.5 kg/t × 40,000 t = 20 t. C.3: 360,000 kWh / (50 kW × 8,000 h) = 0.9, and 20 t × (1 − 0.6 × 0.9) × (1 − 0.25) = 6.9 t.
    [InlineData(
        "industry",
        "product (万t),electricity (万kWh),power (kW),hours (h),reuse (%)|4,36,50,8000,25",
        "industry generation,500,g/t|industry removal,60,%",
        6.9
    )]
    // C.4: 146 万m³ / 365 / 20,000 = 200 L a day. C.5: (40 + 30)/2 = 35 mg/L. C.6, C.8: 0.8 × 200 L × 30,000 × 365 = 175.2 万m³.
    // C.7: × 35 g/m³ = 61.32 t. C.9: less 20 t.
    [InlineData(
        "urban",
        "residents (万人),water (10⁴ m³),users|3,146,20000",
        "sewage share,80,%|inlet concentration,40,mg/L|outfall concentration,30,mg/L|plant removal,20,t",
        41.32
    )]
    // C.11: 4 people × (50 × 6 + 20 × 5 + 30 × 1) g × 365 = 627.8 kg. C.13, C.15: × (40 + 10 × 0.7 + 30 × 0.5 + 20 × 0.2)/100 = 414.348 kg.
    [InlineData("rural", Village, Villagers, 0.414348)]
    // C.16: 200 ha = 3,000 亩, × 20 kg × 5 % = 3 t.
    [InlineData("farmland", "sown area (ha)|200", "fertiliser,20,公斤/(年•亩)|loss rate,5,%", 3)]
    // C.18: 20,000 × 1.5 kg = 30 t.
    [InlineData("livestock", "animals (万头)|2", "livestock discharge,1.5,kg/头", 30)]
    // C.23: (1,100 − 100) t × 25 g/kg = 25 t.
    [InlineData("mariculture", "harvest (t),stocking (t)|1100,100", "mariculture discharge,25,g/kg", 25)]
    // C.25: 2,000 × 0.584 kg (table C.2) × (1 − 0.25) = 876 kg.
    [InlineData("ships", "crew,treated (%)|2000,25", "", 0.876)]
    // 500,000 t × 4 mg/kg = 2 t.
    [InlineData("dumping", "dumped (万t/a)|50", "dumping release,4,mg/kg", 2)]
    // 2 km² × 10 mg/(m²·d) × 365 = 7.3 t.
    [InlineData("sediment", "bed area (km2)|2", "sediment release,10,mg·m⁻²·d⁻¹", 7.3)]
    public void A_sheet_gives_the_load_that_is_worked_by_hand(string sheet, string table, string coefficients, double tonnes)
    {
        Fill(sheet, table, coefficients);
        Assert.Equal(tonnes, (double)bay.Compute("land").Query("select total_nitrogen_t_a from sources").Single()[0], 1e-9);
    }

    private const string Village =
        "residents,composted,flushed to water,flushed to device,septic,other toilets,to farmland,to water,to device,to village "
        + "plant,to sewer|400,20,40,10,20,10,15,25,10,30,20";

    private const string Villagers =
        "flush sewage,60,L/(人·d)|dry sewage,30,L/(人·d)|flush load,6,g/(人·d)|septic load,5,g/(人·d)|dry load,1,g/(人·d)|device removal,30,%|"
        + "village removal,50,%|sewer removal,80,%";

    [Theory]
    // C.10, C.12, C.14: 4 people × (70 × 60 + 30 × 30) L × 365 = 7,446 m³, all of which is discharged.
    [InlineData("rural", Village, Villagers, "select flow_m3_s * 31536000 from sources", 7446)]
    // C.17: 20,000 × 4 kg.
    [InlineData(
        "livestock",
        "animals|20000",
        "livestock discharge,1.5,kg/head|livestock generation,4,kg/head",
        "select generated_t_a from inventory",
        80
    )]
    // C.22: 1,000 t × 4 %.
    [InlineData(
        "mariculture",
        "harvest (t),stocking (t)|1100,100",
        "mariculture discharge,2,%|mariculture generation,4,%",
        "select generated_t_a from inventory",
        40
    )]
    public void So_do_the_sewage_and_what_is_generated(string sheet, string table, string coefficients, string query, double expected)
    {
        Fill(sheet, table, coefficients);
        Assert.Equal(expected, (double)bay.Compute("land").Query(query).Single()[0], 1e-6);
    }

    [Fact]
    public void Oil_from_ships_takes_the_guides_ranges_and_says_so()
    {
        // C.24: 100,000 t × 3.5 % × 1,500 mg/L = 5.25 t. Washing: 20,000 t × 2 % × 4,500 mg/L = 1.8 t.
        // Bilge: 10 ships × 100 d × 0.54 t (table C.1, halfway from 1,000 to 3,000 t) × 11,000 mg/L = 5.94 t. A tenth escapes.
        Fill(
            "ships",
            "cargo (t/a),ballast oil (mg/L),tanks washed (t),vessels,days (d),deadweight (t),oil recovered (%)|"
                + "100000,1500,20000,10,100,2000,90",
            ""
        );
        bay.Edit("study.toml", "total_nitrogen", "petroleum");
        var results = bay.Compute("land");
        Assert.Equal(1.299, (double)results.Query("select petroleum_t_a from sources").Single()[0], 1e-9);
        Assert.Equal(
            [2, 3.5, 4500, 11000],
            results.Query("select round(value, 6) from inventory_coefficients order by value").Select(row => (double)row[0])
        );
        Assert.Equal([0.14, 0.14, 4.2, 7, null], new double[] { 100, 500, 15000, 25000, 25001 }.Select(LoadFormulas.BilgeWater));
    }

    [Fact]
    public void Loads_are_spread_retained_and_summed_alike_by_sector_unit_and_district()
    {
        Fill("farmland", "sown area (亩)|3000", "fertiliser,20,kg/亩|loss rate,5,%");
        bay.Files.Write("farmland.csv", "name,district,sown area (亩)\nnorth,N,3000\nsouth,S,6000\n");
        WithLand(
            "runoff = 500\nretention_a = 2\nretention_b = -0.5\n",
            ("livestock", "name,x,y,animals\npigs,505000,2200500,1000\nfar,519000,2200500,1000\n")
        );
        File.AppendAllText(bay.Files["coefficients.csv"], "livestock discharge,*,TN,2,kg/head,made up\n");
        var results = bay.Compute("land");
        Assert.Contains("\"far\" lies outside", results.Said);

        // C.20: 3 million m³ over 0.001 × 6^1.185 = 0.008358 km² is 358.9 m a year. C.19: 2/√358.9 = 0.10557.
        // C.21: N's 3 t, the half of S's 6 t that lies in the unit, and the pigs' 2 t, over 1.10557, are 7.236 t.
        var totals = results.Query(
            "select sum(to_sea_t_a) from inventory_totals group by kind union all select sum(total_nitrogen_t_a) from sources"
        );
        Assert.Equal(4, totals.Count);
        Assert.All(totals, total => Assert.Equal(7.236, (double)total[0], 0.001));
        Assert.Equal(
            ["U1/N/farmland", "U1/S/farmland", "U1/S/livestock"],
            results.Query("select id from sources order by id").Select(row => row[0])
        );
        Assert.Equal(3e6, (double)results.Query("select sum(flow_m3_s) * 31536000 from sources")[0][0], 1);
    }

    [Theory]
    [InlineData("measured", 4.0)]
    [InlineData("estimated", 3.0)]
    public void A_measured_river_and_the_sources_along_it_are_not_counted_twice(string which, double tonnes)
    {
        Fill("farmland", "sown area (亩)|3000", "fertiliser,20,kg/亩|loss rate,5,%");
        File.AppendAllText(bay.Files["study.toml"], $"rivers = \"{which}\"\n");
        bay.Files.Write("farmland.csv", "name,district,sown area (亩)\nnorth,N,3000\n");
        WithLand("", ("rivers", $"name,x,y,TN (t/a)\nU1,{At},4\n"));
        var results = bay.Compute("land");
        Assert.Equal(tonnes, (double)results.Query("select total_nitrogen_t_a from sources").Single()[0], 1e-9);
        Assert.Equal(
            [(3.0, which == "estimated"), (4.0, which == "measured")],
            results.Query("select round(load_t_a, 6), counted from inventory_methods order by 1")
                .Select(row => ((double)row[0], (long)row[1] == 1))
        );
    }

    [Theory]
    [InlineData(
        "category,animals|goats,5",
        "",
        "livestock.csv, row 2: \"category\" is \"goats\", which has no livestock discharge (total nitrogen)"
    )]
    [InlineData("animals|5", "livestock discharge,1,斤/头", "coefficients.csv, row 2: The unit of \"value\" is \"斤/头\"")]
    [InlineData("animals|5", "livestock discharge,1,kg/亩", "coefficients.csv, row 2: The unit of \"value\" is \"kg/亩\"")]
    [InlineData("animals (flocks)|5", "livestock discharge,1,kg/head", "livestock.csv: The unit of \"animals (flocks)\"")]
    [InlineData("animals|5", "livestock dischage,1,kg/head", "Did you mean \"livestock discharge\"")]
    [InlineData("animals|-5", "livestock discharge,1,kg/head", "row 2: \"animals\" is -5")]
    [InlineData("animals,method|5,a|6,b", "livestock discharge,1,kg/head", "row 3: \"one\" is estimated by more than one method (a, b)")]
    public void A_fault_is_refused_with_its_cell(string table, string coefficients, string said)
    {
        Fill("livestock", table, coefficients);
        Assert.Contains(said, bay.Refusal());
    }

    [Theory]
    [InlineData("en")]
    [InlineData("zh")]
    public void The_templates_are_read_as_they_are_written_and_every_unit_in_them_is_known(string language)
    {
        SmallBay.Command("init", bay.Files["new"], "--lang", language);
        File.AppendAllText(
            bay.Files["study.toml"],
            "[inventory]\nfiles = 'new/inventory.xlsx'\npollutants = 'TN'\n[stakeholders]\nfiles = 'new/stakeholders.xlsx'\n"
        );
        Assert.DoesNotContain("warning", bay.Run().Errors);
        var sheets = TableReader.Read(bay.Files["new/inventory.xlsx"], []);
        Assert.Equal(17, sheets.Count);
        Assert.All(
            sheets
                .SelectMany(sheet => sheet.Columns)
                .Select(column => column.Unit)
                .Concat(sheets[^1].Rows.Select(row => row.At(1)))
                .OfType<string>(),
            unit => Assert.NotNull(Unit.Parse(unit))
        );
    }

    private void Fill(string sheet, string table, string coefficients)
    {
        var lines = table.Split('|');
        bay.Files.Write($"{sheet}.csv", $"name,x,y,{lines[0]}\n" + string.Concat(lines.Skip(1).Select(line => $"one,{At},{line}\n")));
        static string Pollutant(string line) => line.Contains("sewage", StringComparison.Ordinal) ? "" : "TN";
        bay.Files.Write(
            "coefficients.csv",
            "coefficient,item,pollutant,value,unit,reference\n"
                + string.Concat(
                    coefficients
                        .Split('|', StringSplitOptions.RemoveEmptyEntries)
                        .Select(line => $"{line.Split(',', 2)[0]},*,{Pollutant(line)},{line.Split(',', 2)[1]},made up\n")
                )
        );
        File.AppendAllText(
            bay.Files["study.toml"],
            $"[inventory]\npollutants = [\"total_nitrogen\"]\nfiles = [{{ file = \"{sheet}.csv\", crs = 32649 }}, \"coefficients.csv\"]\n"
        );
    }

    private void WithLand(string keys, (string Name, string Text) sheet)
    {
        var row = string.Join(' ', Enumerable.Range(1, 42));
        bay.Files.Write(
            "dem.asc",
            "ncols 42\nnrows 60\nxllcorner 503950\nyllcorner 2200000\ncellsize 50\n" + string.Join('\n', Enumerable.Repeat(row, 60))
        );
        bay.Layer(
            "districts.geojson",
            ("""{"name":"N"}""", SmallBay.Ring(4050, 2000, 6050, 2000, 6050, 3000, 4050, 3000)),
            ("""{"name":"S"}""", SmallBay.Ring(4050, -2000, 6050, -2000, 6050, 2000, 4050, 2000))
        );
        bay.Files.Write($"{sheet.Name}.csv", sheet.Text);
        bay.Edit("study.toml", "\"coefficients.csv\"", $"\"coefficients.csv\", {{ file = \"{sheet.Name}.csv\", crs = 32649 }}");
        File.AppendAllText(bay.Files["study.toml"], Land + keys);
    }
}
