using System.CommandLine;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Editing.Starting;
using GeoCapacity.Studies;
using GeoCapacity.Workflow.Settings;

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
                var study = Path.Combine(path, StudyKeys.FileName);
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
                Show(terminal, (options, progress) => Study.Load(parsed.GetRequiredValue(study)).Check(options, progress, cancel))
        );
    }

    public static Command Run(Terminal terminal)
    {
        var study = StudyArgument(terminal);
        var folder = new Option<string>("--out") { Description = terminal[Say.Text("help.out")], HelpName = "DIR" };
        var until = new Option<StudyStep?>("--until")
        {
            Description = terminal[Say.Text("help.until")],
            HelpName = string.Join('|', Enum.GetNames<StudyStep>().Select(Setting.Snake)),
        };
        var threads = new Option<int?>("--threads") { Description = terminal[Say.Text("help.threads")], HelpName = "N" };
        return new Command("run", terminal[Say.Text("help.run")]) { study, folder, until, threads }.Does(
            terminal,
            (parsed, cancel) =>
            {
                if (parsed.GetValue(threads) < 1)
                    throw new InputException(null, Say.Text("cli.no_threads"));
                Show(terminal, (options, progress) => Study.Load(parsed.GetRequiredValue(study)).Run(options, progress, cancel), new()
                {
                    Folder = parsed.GetValue(folder),
                    Until = parsed.GetValue(until),
                    Threads = parsed.GetValue(threads) ?? int.MaxValue,
                });
            }
        );
    }

    private static Argument<string> StudyArgument(Terminal terminal) =>
        new("STUDY.toml") { Description = terminal[Say.Text("help.study")] };

    private static void Show(Terminal terminal, Func<StudyOptions, Action<Progress>, StudyRun> work, StudyOptions? options = null)
    {
        var report = ProgressView.While(terminal, (progress, tell) =>
            work((options ?? new()) with { Language = terminal.Language, Checked = tell }, progress)
        );
        terminal.Tell(report.Findings);
        if (report.Defaults.Count > 0)
            terminal.Print(Say.Text("cli.defaults", Text.List(report.Defaults.Select(used => $"{used.Key} = {used.Value}"))));
        foreach (var headline in report.Headlines)
            terminal.Print(headline);
    }
}
