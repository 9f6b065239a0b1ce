using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Installing;

/// <summary>The packages, built from a clone of the last commit and installed where no checkout is, each when first needed.</summary>
public sealed class Installations : IDisposable
{
    /// <summary>On drive C.</summary>
    public const string Folder = "海湾 R&D";

    private readonly Scratch scratch = new();
    private readonly Lazy<string> tool;
    private readonly Lazy<JsonNode> example;
    private readonly Lazy<Wine> windows;

    public Installations()
    {
        tool = new(() =>
        {
            var feed = Pack("tool", $"linux-{RuntimeInformation.OSArchitecture}".ToLowerInvariant());
            Judge.Run("dotnet", "tool", "install", "GeoCapacity", "--tool-path", scratch["tools"], "--source", feed);
            return scratch["tools/geocapacity"];
        });
        example = new(() =>
        {
            Judge.Run(Tool, "init", scratch[Folder], "--example");
            Judge.Run(Tool, "run", scratch[$"{Folder}/study.toml"], "--lang", "zh");
            return JsonNode.Parse(File.ReadAllText(scratch[$"{Folder}/results/summary.json"]))!;
        });
        windows = new(() =>
        {
            // Skips before the long build.
            Judge.Run("wineserver", "--version");
            Judge.Run("Xvfb", "-help");
            ZipFile.ExtractToDirectory(Directory.GetFiles(Pack("archives", "win-x64")).Single(), scratch["unpacked"]);
            var wine = new Wine();
            Directory.CreateDirectory(wine[Folder]);
            Directory.Move(Directory.GetDirectories(scratch["unpacked"]).Single(), wine[$"{Folder}/程序"]);
            Wine.LoadHigh(wine[$"{Folder}/程序/coreclr.dll"]);
            return wine;
        });
    }

    public string Tool => tool.Value;

    /// <summary>The summary of the example, as the tool ran it.</summary>
    public JsonNode Example => example.Value;

    /// <summary>With the archive unpacked in 程序, in <see cref="Folder"/>.</summary>
    internal Wine Windows => windows.Value;

    public void Dispose()
    {
        if (windows.IsValueCreated)
            Windows.Dispose();
        scratch.Dispose();
    }

    private string Pack(string kind, string runtime)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Needs Linux.");
        var clone = scratch[$"clone-{kind}"];
        Judge.Run("git", "clone", "--quiet", "--depth", "1", $"file://{Repository.Root}", clone);
        Judge.Run(
            "bash",
            [Path.Combine(clone, ".ci/package"), scratch[kind], kind],
            new() { ["RUNTIMES"] = runtime, ["AHEAD"] = "false", ["MSBUILDDISABLENODEREUSE"] = "1" }
        );
        Directory.Delete(clone, recursive: true);
        return scratch[kind];
    }
}
