using Avalonia.Controls;
using Avalonia.Input;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Desktop;

[Collection(nameof(Desk))]
public class LayerBarTests
{
    [SkippableFact]
    public async Task The_map_steps_through_the_layers_that_the_run_wrote_and_a_cell_shows_its_profile()
    {
        using var bay = new SmallBay(
            "layers = 4\n" + SmallBay.WithTide.Replace("cell_size = 100", "cell_size = 200", StringComparison.Ordinal)
        );
        bay.Run("--until", "transport", "--threads", "1");
        var third = SmallBay.Pixels(bay.Result("rasters/layers/salinity_layer3.tif"))[(3300, 1500)];
        await Desk.Work(bay.Files["preferences.json"], bay.Files["study.toml"], async desk =>
        {
            desk.Choose("What to show by layer", "Mean salinity");
            await desk.Sees("Mean salinity, Surface");
            var scale = desk.Page.Scene.Top!.Value.Scale;
            desk.Find<Slider>("Layer").Focus();
            desk.Press(PhysicalKey.ArrowRight);
            desk.Press(PhysicalKey.ArrowRight);
            await desk.Sees("Mean salinity, Layer 3 of 4");
            Assert.Equal(third, desk.Page.Scene.Top!.Value.Raster.Raster.At(new(SmallBay.West + 3300, SmallBay.South + 1500)), 1e-4);
            Assert.Same(scale, desk.Page.Scene.Top!.Value.Scale);
            desk.Click(3300, 1500);
            await desk.Sees("Surface\nBed\nMean salinity (PSU)");
        });
    }
}
