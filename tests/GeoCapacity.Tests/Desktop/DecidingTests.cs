using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using GeoCapacity.Desktop.Tools;
using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Results;

namespace GeoCapacity.Tests.Desktop;

/// <summary>The tabs that work with a run's results. What the command line writes is the judge of what they show.</summary>
[Collection(nameof(Desk))]
public sealed class DecidingTests : IClassFixture<DecidingTests.FirstRun>, IDisposable
{
    private const int OverTheLimit = 0xc8006e;
    private const string Study = "[output]\nanimation_days = 0.5";

    private readonly SmallBay bay = LoadedBay.With(Study);

    public DecidingTests(FirstRun first) => bay.CopyResults(first.Bay);

    public void Dispose() => bay.Dispose();

    [Fact]
    [Thorough]
    public async Task Sliders_repaint_compliance_and_are_kept_as_a_scenario_that_a_run_confirms()
    {
        await Work(async desk =>
        {
            desk.Click("Loads");
            await desk.Sees("places fail");
            Assert.Equal(OverTheLimit, desk.ColourAt(3300, 2200));
            foreach (var source in (string[])["river", "works"])
            {
                var slider = desk.Find<Slider>(source);
                Point At(double share) =>
                    slider.TranslatePoint(new(share * slider.Bounds.Width, slider.Bounds.Height / 2), desk.Window)!.Value;
                desk.Drag(At(0.5), At(-0.02));
            }

            await desk.Sees("300 t/a, against 1,800 today\nAll 3 places comply");
            var caveat = desk.Showing<TextBlock>().Single(label => label.Text == "Model not verified");
            Assert.Equal(desk.Window.FindResource(desk.Window.ActualThemeVariant, "InkCaution"), caveat.Foreground);
            Assert.NotEqual(OverTheLimit, desk.ColourAt(3300, 2200));
            desk.Click("Keep as a scenario…");
            desk.Type("Name of the scenario", "mill only");
            desk.Press(PhysicalKey.Enter);
            await desk.Sees("The run took");
            await desk.Settle();
            desk.Click("Compare all…");
            await desk.Sees("mill only\n300 t/a, against 1,800 today\nEvery place complies");
        });
        Assert.Equal([0, 0, 300], bay.Numbers("select round(load_t_a, 6) from plan_loads where plan = 'mill only' order by id"));
        Assert.Equal("meets", bay.Query("select status from plans where plan = 'mill only'").Single()[0]);
    }

    [SkippableFact]
    public Task A_dragged_outfall_shows_the_siting_maps_load_and_what_binds_it()
    {
        var map = SmallBay.Pixels(bay.Result("rasters/inorganic_nitrogen_allowable_load.tif"));
        return Work(async desk =>
        {
            desk.Click("Site");
            await desk.Sees("Limited by");
            var start = ((SiteTool)desk.Page.Map.Tool!).Position;
            desk.Drag(desk.OnMap(start.X - SmallBay.West, start.Y - SmallBay.South), desk.OnMap(3050, 2550));
            await desk.Sees($"{Figure.Rounded(map[(3050, 2550)])} t/a\nLimited by north");
        });
    }

    [Fact]
    public Task A_clicked_cell_shows_its_sources_its_series_and_its_values_and_the_tide_plays() =>
        Work(async desk =>
        {
            desk.Click(3150, 2450);
            var total = bay.Numbers("select present_mg_l from backgrounds where place = 'north'")[0];
            await desk.Sees($"nitrogen today: {Figure.Rounded(total)} mg/L\nBackground");
            Assert.Matches("Background\n.*\nriver\n", desk.Words);
            Assert.Contains("Water level (m)", desk.Words, StringComparison.Ordinal);
            Assert.Contains("6.15 m", desk.Words, StringComparison.Ordinal);

            desk.Choose("What to animate", "Water level");
            await desk.Until(() => desk.Page.Scene.Cover is not null);
            var first = desk.ColourAt(2030, 2030);
            desk.Click("Play");
            await desk.Until(() => desk.Find<Slider>("Time").Value >= 4);
            Assert.NotEqual(first, desk.ColourAt(2030, 2030));
        });

    [SkippableFact]
    public async Task A_map_for_print_a_layer_and_the_report_are_exported_and_none_replaces_a_file_unasked()
    {
        await Work(async desk =>
        {
            desk.Click("Zones");
            foreach (
                var what in (string[])
                    ["Zones (GeoPackage)", "The map as shown, for print (PNG)", "The map as shown, for print (PDF)", "The report (Word)"]
            )
            {
                desk.Click("Export…");
                desk.Choose("What", what);
                var path = desk.Find<TextBox>("To the file").Text;
                desk.Click("Save the file");
                await desk.Sees($"Saved as {path}");
            }

            desk.Click("Export…");
            desk.Click("Save the file");
            await desk.Sees("zones.gpkg is already there");
        });
        Assert.Equal(File.ReadAllBytes(bay.Result("report.docx")), File.ReadAllBytes(bay.Files["exports/report.docx"]));
        Assert.Equal(["二类", "III"], SmallBay.Query(bay.Files["exports/zones.gpkg"], "select class from zones").Select(row => row[0]));
        Assert.InRange(SkiaSharp.SKBitmap.DecodeBounds(bay.Files["exports/map.png"]).Width, 2200, 3200);
        Assert.Contains("Static capacity", Judge.Run("pdftotext", bay.Files["exports/map.pdf"], "-"), StringComparison.Ordinal);
    }

    private Task Work(Func<Desk, Task> work) => Desk.Work(bay.Files["preferences.json"], bay.Files["study.toml"], work);

    /// <summary>The run whose results each test opens a copy of.</summary>
    public sealed class FirstRun : IDisposable
    {
        public FirstRun() => Bay.Run();

        internal SmallBay Bay { get; } = LoadedBay.With(Study);

        public void Dispose() => Bay.Dispose();
    }
}
