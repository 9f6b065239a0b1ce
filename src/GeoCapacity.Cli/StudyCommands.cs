using System.CommandLine;
using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Wording;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;
using GeoCapacity.Studies.StudyFiles;

namespace GeoCapacity.Cli;

/// <summary><c>init</c>, <c>check</c> and <c>run</c>.</summary>
internal static class StudyCommands
{
    public static Command Init(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = terminal[Say.Text("help.init_folder")] };
        var example = new Option<string>("--example")
        {
            Description = terminal[Say.Text("help.example", Text.List(NewStudy.Examples))],
            Arity = ArgumentArity.ZeroOrOne,
            HelpName = "NAME",
        };
        return new Command("init", terminal[Say.Text("help.init")]) { folder, example }.Does(
            terminal,
            (parsed, _) =>
            {
                var path = parsed.GetRequiredValue(folder);
                var study = Path.Combine(path, NewStudy.FileName);
                if (parsed.GetResult(example) is null)
                    NewStudy.Blank(path, terminal.Language);
                else
                    NewStudy.FromExample(path, parsed.GetValue(example) ?? NewStudy.Examples[0]);
                terminal.Print(
                    parsed.GetResult(example) is null ? Say.Text("init.blank_done", study) : Say.Text("init.example_done", study)
                );
            }
        );
    }

    public static Command Check(Terminal terminal)
    {
        var study = StudyArgument(terminal);
        return new Command("check", terminal[Say.Text("help.check")]) { study }.Does(
            terminal,
            (parsed, cancel) =>
                Show(
                    terminal,
                    ProgressView.While(
                        terminal,
                        new() { Cancel = cancel },
                        options => StudyRunner.Check(parsed.GetRequiredValue(study), options)
                    )
                )
        );
    }

    public static Command Run(Terminal terminal)
    {
        var study = StudyArgument(terminal);
        var folder = new Option<string>("--out") { Description = terminal[Say.Text("help.out")], HelpName = "DIR" };
        var until = new Option<Step?>("--until")
        {
            Description = terminal[Say.Text("help.until")],
            HelpName = string.Join('|', Enum.GetNames<Step>().Select(Setting.Snake)),
        };
        var threads = new Option<int?>("--threads") { Description = terminal[Say.Text("help.threads")], HelpName = "N" };
        return new Command("run", terminal[Say.Text("help.run")]) { study, folder, until, threads }.Does(
            terminal,
            (parsed, cancel) =>
            {
                if (parsed.GetValue(threads) < 1)
                    throw new InputException(null, Say.Text("cli.no_threads"));
                var options = new RunOptions
                {
                    Folder = parsed.GetValue(folder),
                    Until = parsed.GetValue(until),
                    // More threads than processors would only wait for each other.
                    Threads = Math.Min(parsed.GetValue(threads) ?? int.MaxValue, Environment.ProcessorCount),
                    Cancel = cancel,
                };
                Show(terminal, ProgressView.While(terminal, options, watched => StudyRunner.Run(parsed.GetRequiredValue(study), watched)));
            }
        );
    }

    private static Argument<string> StudyArgument(Terminal terminal) =>
        new("STUDY.toml") { Description = terminal[Say.Text("help.study")] };

    private static void Show(Terminal terminal, StudyReport report)
    {
        terminal.Tell(report.Findings);
        if (report.Defaults.Count > 0)
            terminal.Print(
                Say.Text(
                    "cli.defaults",
                    Text.List(report.Defaults.Select(used => $"{used.Key} = {Setting.Toml(used.Value)} {used.Unit}".TrimEnd()))
                )
            );
        foreach (var headline in report.Headlines)
            terminal.Print(headline);
    }
}
