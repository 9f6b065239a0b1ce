using System.CommandLine;
using System.Globalization;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Cli;

/// <summary>The <c>geocapacity</c> command.</summary>
internal static class CommandLine
{
    /// <summary>How long work has to notice Ctrl-C before the program ends without it. Nothing is half written either way.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private static readonly ParserConfiguration Literal = new() { ResponseFileTokenReplacer = null };

    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter errors, bool interactive)
    {
        // Help is built in the chosen language, so that is read before the rest.
        var first = new RootCommand { LanguageOption(null), EventsOption(null) }.Parse(arguments, Literal);
        var asked = first.GetResult("--lang") as System.CommandLine.Parsing.OptionResult;
        var events = first.GetResult("--events") is System.CommandLine.Parsing.OptionResult { Implicit: false };
        var language =
            (asked?.Tokens is [.., var last] ? last.Value : CultureInfo.CurrentUICulture.TwoLetterISOLanguageName) == "zh"
                ? Language.Chinese
                : Language.English;
        CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(language == Language.Chinese ? "zh-Hans" : "en");
        var terminal = new Terminal(output, errors, language, interactive && !events) { Events = events };
        var root = new RootCommand(terminal[Say.Text("help.root")])
        {
            LanguageOption(terminal[Say.Text("help.lang")]),
            EventsOption(terminal[Say.Text("help.events")]),
            InitCommand.Create(terminal),
            StudyCommands.Check(terminal),
            StudyCommands.Run(terminal),
            InspectCommand.Create(terminal),
            CalcCommand.Create(terminal, arguments is not ["run" or "check", ..]),
            MapCommand.Create(terminal),
            ManualCommand.Create(terminal),
            ServiceCommands.Serve(terminal),
            ServiceCommands.Worker(terminal),
        };
        root.Options.OfType<System.CommandLine.Help.HelpOption>().Single().Description = terminal[Say.Text("help.help")];
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, Literal);
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            var command = parsed.CommandResult.Command;
            var known = command.Subcommands.Select(sub => sub.Name).Concat(command.Options.Select(option => option.Name));
            terminal.Tell(
                parsed.UnmatchedTokens is [var stray, ..]
                    ? [new(Severity.Error, null, Say.Text("cli.unknown_word", stray, Spelling.Nearest(stray, known) ?? "--help"))]
                    : parsed.Errors.Select(error => new Finding(Severity.Error, null, Text.Verbatim(error.Message)))
            );
            return Terminal.BadInput;
        }

        var code = await parsed.InvokeAsync(
            new()
            {
                Output = output,
                Error = errors,
                ProcessTerminationTimeout = Patience,
                EnableDefaultExceptionHandler = false,
            }
        );
        if (code > Terminal.BadInput)
            await errors.WriteLineAsync((terminal.Interactive ? "\e[?25h\n" : "") + terminal[Say.Text("cli.stopped")]);
        return code;
    }

    /// <summary>Gives a command its work, which runs on another thread so that Ctrl-C is heard at once.</summary>
    public static Command Does(this Command command, Terminal terminal, Action<ParseResult, CancellationToken> work)
    {
        command.SetAction((parsed, cancel) => Task.Run(() => terminal.Guard(() => work(parsed, cancel)), CancellationToken.None));
        return command;
    }

    private static Option<bool> EventsOption(string? description) =>
        new("--events")
        {
            Description = description,
            Recursive = true,
            Arity = ArgumentArity.Zero,
        };

    private static Option<string> LanguageOption(string? description) =>
        new Option<string>("--lang") { Description = description, Recursive = true }.AcceptOnlyFromAmong("zh", "en");
}
