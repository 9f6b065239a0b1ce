using Avalonia.Controls;
using GeoCapacity.Desktop.Forms;
using GeoCapacity.Desktop.Shell;
using GeoCapacity.Editing.Changing;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Desktop.Panels;

/// <summary>Every key of the study as a form, a section at a time, made from the declarations that the study's reader uses.</summary>
internal sealed class SettingsPanel(StudyPage page) : SidePanel(page)
{
    private static readonly Setting?[] Sections =
    [
        null, .. Setting.Of(typeof(StudyFile)).Where(setting => setting.SectionType is not null)
    ];

    private (int Section, int Item) chosen;

    /// <summary>The study as the form shows it. The form is not built again for its own edits, which would take the cursor away.</summary>
    private string? shown;

    public override Text Title => Say.Text("tab.settings");

    public void Choose(KeyPath key)
    {
        var section = Math.Max(0, Array.FindIndex(Sections, one => one is not null && key.Steps.FirstOrDefault()?.Equals(one.Key) == true));
        (chosen, shown) = (
            (section, Sections[section] is { } found ? Math.Max(0, Items(found).FindIndex(item => key.StartsWith(item.Key))) : 0),
            null
        );
    }

    public override void Update()
    {
        if (shown == Study.Editor.Text.Text)
            return;
        shown = Study.Editor.Text.Text;
        var section = Sections[chosen.Section];
        var items = section is null ? [(KeyPath.Root, "")] : Items(section);
        chosen.Item = Math.Min(chosen.Item, Math.Max(items.Count - 1, 0));
        var key = items.Count == 0 ? null : items[chosen.Item].Key;
        var settings = Setting
            .Of(section?.SectionType ?? typeof(StudyFile))
            .Where(setting => section is not null || setting is { SectionType: null, Key: not "format" });
        var present = section is not null && key?.In(Study.Editor.Text.Values) is not null;
        Content = Ui.Scrolled(
            Ui.Stack(
                12,
                [
                    Ui.Choice(Say.Text("settings.section"), Sections.Select(Worded), chosen.Section, k => Go(k, 0)),
                    section is null ? null : Ui.Label(section.Description, Ink.Faint),
                    section is null || section.Type == section.SectionType || items.Count == 0
                        ? null
                        : Ui.Choice(Say.Text("settings.item"), items.Select(item => item.Name), chosen.Item, k => Go(chosen.Section, k)),
                    Ui.Flow(
                        section?.Type.IsArray == true
                            ? Ui.Button(Say.Text("settings.add"), () => Change(editor => editor.Add(section.Key, []), items.Count))
                            : null,
                        present ? Ui.Button(Say.Text("settings.remove"), () => Change(editor => editor.Remove(key!), 0)) : null
                    ),
                    .. key is null ? [] : settings.Select(setting => Field(setting, key / setting.Key)),
                ]
            )
        );
    }

    private static string Worded(Setting? section) =>
        FormText.TitleOf(section).Shown();

    /// <summary>A list's sections; the pollutants that are named or have loads; or the one section.</summary>
    private List<(KeyPath Key, string Name)> Items(Setting section)
    {
        var (key, values) = (new KeyPath(section.Key), Study.Editor.Text.Values);
        if (section.Type.IsArray)
            return
            [
                .. Enumerable
                    .Range(0, key.CountIn(values))
                    .Select(k => (key / k, $"{k + 1}. {(key / k / "name").In(values) ?? (key / k / "file").In(values)}")),
            ];
        return section.Type == section.SectionType
            ? [(key, "")]
            : [.. Study.View.PollutantKeys(key.In(values) as NodeTable).Select(one => (key / one.Key, one.Name.Titled()))];
    }

    private Control Field(Setting setting, KeyPath key)
    {
        var fault = Ui.Label("", Ink.Bad).Sized(12);
        fault.IsVisible = false;
        void Enter(string text)
        {
            try
            {
                // A file's table keeps its other keys.
                var file = setting.Type == typeof(DataFile) && text.Trim().Length > 0;
                Study.Editor.Set(file ? key / "file" : key, FormText.Parse(setting, text));
                (shown, fault.IsVisible) = (Study.Editor.Text.Text, false);
            }
            catch (GeoCapacity.InputException refusal)
            {
                (fault.Text, fault.IsVisible) = (Faults.First(refusal).Shown(), true);
            }

            Study.Edit(_ => { });
        }

        return Ui.Stack(
            2,
            SettingField.For(setting, FormText.Of(setting, key.In(Study.Editor.Text.Values)), Enter, Study.Editor.Relative),
            fault
        );
    }

    private void Change(Action<StudyEditor> change, int item)
    {
        chosen.Item = item;
        Study.Edit(change);
    }

    private void Go(int section, int item)
    {
        (chosen, shown) = ((section, item), null);
        Avalonia.Threading.Dispatcher.UIThread.Post(Update);
    }
}
