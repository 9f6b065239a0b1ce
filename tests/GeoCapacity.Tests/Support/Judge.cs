using System.ComponentModel;
using System.Diagnostics;

namespace GeoCapacity.Tests.Support;

/// <summary>
/// Runs the independent programs (GDAL, QGIS) that judge our files. The test is skipped where the judge itself is absent, and fails on
/// anything else.
/// </summary>
internal static class Judge
{
    /// <summary>The Python that the system's GDAL and QGIS bindings are installed for.</summary>
    public const string Python = "/usr/bin/python3";

    /// <summary>The same number on Windows, Linux and macOS.</summary>
    private const int NoSuchFile = 2;

    /// <summary>The program's standard output. Any exit code but 0 fails the test.</summary>
    /// <param name="module">The Python module that is the judge, if any. No other missing module is a reason to skip.</param>
    public static string Run(string program, string[] arguments, Dictionary<string, string>? environment = null, string? module = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["QT_QPA_PLATFORM"] = "offscreen";
        start.Environment["GDAL_PAM_ENABLED"] = "NO";
        foreach (var (name, value) in environment ?? [])
            start.Environment[name] = value;
        using var process = Start(start);
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Skip.If(
            process.ExitCode != 0 && module is not null && errors.Result.Contains($"No module named '{module}'", StringComparison.Ordinal),
            $"Needs the Python module {module}."
        );
        Assert.True(process.ExitCode == 0, $"{program} exited with {process.ExitCode}: {output}{errors.Result}");
        return output;
    }

    /// <summary>The program's standard output. Any exit code but 0 fails the test.</summary>
    public static string Run(string program, params string[] arguments) => Run(program, arguments, environment: null);

    /// <summary>Runs the system's Python, to ask a module such as <c>osgeo</c> or <c>qgis</c>.</summary>
    public static string Ask(string module, params string[] arguments) => Run(Python, arguments, module: module);

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception fault) when (fault.NativeErrorCode == NoSuchFile && !IsOurs(start.FileName))
        {
            throw new SkipException($"Needs {start.FileName}.");
        }
    }

    private static bool IsOurs(string program) =>
        program.StartsWith(Repository.Root + Path.DirectorySeparatorChar, StringComparison.Ordinal);
}
