using System.Diagnostics;
using GeoCapacity.Publishing.Running;
using Spectre.Console;

namespace GeoCapacity.Cli;

/// <summary>Shows a run's progress and the time remaining: as bars to a person, and as a line now and then to a log.</summary>
internal static class ProgressView
{
    private const double SecondsBetweenLines = 5;

    /// <param name="work">Given where to report its progress, and where to tell its findings meanwhile.</param>
    public static T While<T>(Terminal terminal, Func<Action<Progress>, Action<IReadOnlyList<Finding>>, T> work)
    {
        if (!terminal.Interactive)
            return work(terminal.Events ? Events(terminal) : Lines(terminal), findings => terminal.Tell(findings));
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(terminal.Errors) });
        var bars = new Dictionary<GeoCapacity.Text, ProgressTask>();
        void Draw(ProgressContext context, Progress progress)
        {
            var title = progress.Reused ? Say.Text("progress.reused", progress.Work) : progress.Work;
            if (!bars.TryGetValue(progress.Work, out var bar))
                bars[progress.Work] = bar = context.AddTask(Markup.Escape(terminal[title]), maxValue: 1);
            // A bar's speed is a sum over its recent changes, so it is moved in steps that can be seen.
            if (Math.Abs(progress.Share - bar.Value) >= 0.001 || progress.Share >= 1)
                bar.Value = progress.Share;
        }

        return console
            .Progress()
            .Columns(
                new TaskDescriptionColumn { Alignment = Justify.Left },
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .Start(context => work(progress => Draw(context, progress), findings => terminal.Tell(findings, console.WriteLine)));
    }

    private static Action<Progress> Events(Terminal terminal)
    {
        var told = (Work: "", Percent: -1);
        return progress =>
        {
            if (told != (told = (terminal[progress.Work], (int)(100 * progress.Share))))
                terminal.Event(new { told.Work, told.Percent });
        };
    }

    private static Action<Progress> Lines(Terminal terminal)
    {
        var (clock, lastLine) = (Stopwatch.StartNew(), 0.0);
        return progress =>
        {
            var (work, share, reused) = progress;
            if (share == 0)
                (clock, lastLine) = (Stopwatch.StartNew(), 0);
            var seconds = clock.Elapsed.TotalSeconds;
            if (share < 1 && seconds - lastLine < SecondsBetweenLines)
                return;
            lastLine = seconds;
            terminal.Errors.WriteLine(
                terminal[
                    reused ? Say.Text("progress.reused", work)
                    : share >= 1 ? Say.Text("progress.done", work, seconds)
                    : Say.Text("progress.going", work, 100 * share, StudyRunner.Duration(seconds * (1 - share) / share))
                ]
            );
        };
    }
}
