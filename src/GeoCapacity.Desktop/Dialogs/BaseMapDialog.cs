using GeoCapacity.Desktop.Forms;
using GeoCapacity.Desktop.Map;
using GeoCapacity.Desktop.Shell;

namespace GeoCapacity.Desktop.Dialogs;

/// <summary>Chooses a base map. There is none by default, so nothing is fetched unless the user asks.</summary>
internal static class BaseMapDialog
{
    public static void Show(MainWindow window, Action changed)
    {
        var (kinds, source) = (Enum.GetValues<TileKind>(), window.Preferences.BaseMap);
        var kind = source?.Kind;
        var (label, address) = (Ui.Label(""), Ui.Entry(Say.Text("base.address"), source?.Address ?? ""));
        var browse = Ui.Button(Say.Text("form.browse"), () => PathBox.Pick(window, PathKind.File, paths => address.Text = paths[0]));
        void Choose(TileKind? chosen) =>
            (kind, label.Text, address.IsVisible, browse.IsVisible) = (
                chosen,
                Say.Text($"base.needs_{chosen}").Shown(),
                chosen is not null,
                chosen == TileKind.Mbtiles
            );
        Choose(kind);
        var choice = Ui.Choice(
            Say.Text("base.title"),
            [Say.Text("base.none").Shown(), .. kinds.Select(one => Say.Text($"base.kind_{one}").Shown())],
            kind is null ? 0 : 1 + (int)kind,
            k => Choose(k == 0 ? null : kinds[k - 1])
        );
        window.Dialogs.Ask(
            Say.Text("base.title"),
            Ui.Stack(10, choice, label, Ui.Row("*,Auto", address, browse)),
            Say.Text("base.use"),
            () =>
            {
                var text = (address.Text ?? "").Trim().Trim('"');
                var sound = kind switch
                {
                    null => true,
                    TileKind.Xyz => Uri.TryCreate(text, UriKind.Absolute, out var url)
                        && url.Scheme is "http" or "https"
                        && text.Contains("{z}", StringComparison.Ordinal),
                    TileKind.Mbtiles => File.Exists(text),
                    _ => text.Length > 0,
                };
                if (!sound)
                    throw new InputException(null, Say.Text("base.unusable"));
                window.Preferences.Change(kept => kept.BaseMap = kind is { } chosen ? new(chosen, text) : null);
                changed();
                return true;
            }
        );
    }
}
