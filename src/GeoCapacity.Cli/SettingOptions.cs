using System.CommandLine;
using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Cli;

/// <summary>An option of a command for each of some settings.</summary>
internal sealed class SettingOptions
{
    private readonly Dictionary<string, Option<string>> options;

    public SettingOptions(Command command, Setting[] settings, Terminal terminal)
    {
        options = settings.ToDictionary(
            setting => setting.Key,
            setting => new Option<string>(ProcessCatalogue.Option(setting.Key))
            {
                Description =
                    Reference.Help(setting, terminal.Language)
                    + (setting.Default is { } value ? terminal[Say.Text("calc.default", Setting.Toml(value))] : ""),
                Required = setting.Demanded,
            }
        );
        foreach (var option in options.Values)
            command.Add(option);
    }

    /// <summary>The text of those that were given, by key.</summary>
    public Dictionary<string, string> Given(ParseResult parsed) =>
        options.Where(item => parsed.GetValue(item.Value) is not null).ToDictionary(item => item.Key, item => parsed.GetValue(item.Value)!);
}
