using System.CommandLine;
using GeoCapacity.Service;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Cli;

/// <summary><c>serve</c> and <c>worker</c>.</summary>
internal static class ServiceCommands
{
    public static Command Serve(Terminal terminal) =>
        Create<ServiceSettings>(new("serve", terminal[Say.Text("help.serve")]), ServiceProgram.Serve, terminal);

    public static Command Worker(Terminal terminal) =>
        Create<WorkerSettings>(new("worker", terminal[Say.Text("help.worker")]), ServiceProgram.Work, terminal);

    private static Command Create<T>(Command command, Action<T, Action<Text>> run, Terminal terminal)
        where T : Section
    {
        var options = new SettingOptions(command, Setting.Of(typeof(T)), terminal);
        // The host hears Ctrl-C itself, and takes the time to hand its jobs back.
        command.SetAction(parsed =>
            terminal.Guard(() => run((T)Binder.FromText(typeof(T), options.Given(parsed), command.Name, []), terminal.Print))
        );
        return command;
    }
}
