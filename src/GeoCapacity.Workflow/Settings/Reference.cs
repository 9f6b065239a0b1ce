using System.Text;

namespace GeoCapacity.Workflow.Settings;

/// <summary>Describes settings to people, in help and in the reference pages.</summary>
internal static class Reference
{
    public static Text Range(MeasureAttribute measure) =>
        double.IsFinite(measure.Most) ? Say.Text("setting.range", measure.Least, $"{Setting.Toml(measure.Most)} {measure.Unit}".TrimEnd())
        : measure.Least == double.Epsilon ? Say.Text("setting.above", $"0 {measure.Unit}".TrimEnd())
        : Say.Text("setting.at_least", $"{Setting.Toml(measure.Least)} {measure.Unit}".TrimEnd());

    /// <summary>The values that a setting takes: its choices, its range or its unit.</summary>
    public static string Values(Setting setting, Language language) =>
        setting switch
        {
            { Choices: [_, ..] choices } => string.Join(", ", choices),
            { Measure: { } measure } => double.IsFinite(measure.Least) ? Range(measure).In(language) : measure.Unit,
            _ => "",
        };

    /// <summary>Its description, then its values in brackets.</summary>
    public static string Help(Setting setting, Language language) =>
        setting.Description.In(language) + (Values(setting, language) is [_, ..] values ? $" [{values}]" : "");

    public static string MarkdownTable(IEnumerable<Setting> settings, Func<string, string> name)
    {
        var table = new StringBuilder("| name | meaning | values | default |\n|---|---|---|---|\n");
        foreach (var setting in settings)
        {
            var initial =
                setting.Required ? "required"
                : setting.Default is { } value ? $"`{Setting.Toml(value)}`"
                : "";
            table.Append(
                "| `"
                    + name(setting.Key)
                    + "` | "
                    + setting.Description.En
                    + " | "
                    + Values(setting, Language.English)
                    + " | "
                    + initial
                    + " |\n"
            );
        }

        return table.ToString();
    }
}
