using System.Diagnostics;
using System.Reflection.PortableExecutable;
using System.Text;

namespace GeoCapacity.Tests.Support;

/// <summary>A Wine prefix of its own, with a screen of its own. Disposing of it ends all that runs in it.</summary>
internal sealed class Wine : IDisposable
{
    private readonly Scratch prefix = new();
    private readonly Process screen;

    public Wine()
    {
        const string OnAnyFreeDisplay = "-displayfd 1 -noreset -screen 0 1400x900x24";
        screen = Process.Start(new ProcessStartInfo("Xvfb", OnAnyFreeDisplay) { RedirectStandardOutput = true })!;
        Settings = new()
        {
            ["DISPLAY"] = $":{screen.StandardOutput.ReadLine()}",
            ["WINEPREFIX"] = prefix.Folder,
            ["WINEDEBUG"] = "-all",
            // It would offer to fetch Mono and Gecko, and write to the user's menus.
            ["WINEDLLOVERRIDES"] = "mscoree,mshtml,winemenubuilder.exe=",
            ["LC_ALL"] = "C.UTF-8",
            // Wine 8 cannot map memory twice, as this does.
            ["DOTNET_EnableWriteXorExecute"] = "0",
        };
        Judge.Run("wineboot", ["--init"], Settings);
        // Our assemblies need mscoree to be loaded at all.
        Settings["WINEDLLOVERRIDES"] = "winemenubuilder.exe=";
    }

    public Dictionary<string, string> Settings { get; }

    /// <summary>Where a path on drive C lies on this machine.</summary>
    public string this[string path] => prefix[$"drive_c/{path}"];

    /// <summary>
    /// Moves a DLL to a high address, as Windows's loader would. Wine 8 puts .NET's runtime under 2 GB, where its compiler gives up
    /// optimising most loops, and a study takes seven times as long.
    /// </summary>
    public static void LoadHigh(string dll)
    {
        const long High = 0x6000_0000_0000;
        const int ImageBaseOffset = 24, Absolute64 = 10;
        var bytes = File.ReadAllBytes(dll);
        var headers = new PEHeaders(new MemoryStream(bytes));
        var table = headers.PEHeader!.BaseRelocationTableDirectory;
        int InFile(int address) => headers.TryGetDirectoryOffset(new(address, 0), out var at) ? at : throw new BadImageFormatException();
        var shift = High - (long)headers.PEHeader.ImageBase;
        void Move(int at) => BitConverter.TryWriteBytes(bytes.AsSpan(at), BitConverter.ToInt64(bytes, at) + shift);
        // A block has a page's address, its own size, and for each address in that page a kind and an offset.
        for (int block = InFile(table.RelativeVirtualAddress), end = block + table.Size; block < end;)
        {
            var (page, next) = (BitConverter.ToInt32(bytes, block), block + BitConverter.ToInt32(bytes, block + 4));
            for (block += 8; block < next; block += 2)
                if (BitConverter.ToUInt16(bytes, block) is var entry && entry >> 12 == Absolute64)
                    Move(InFile(page + (entry & 0xFFF)));
        }

        Move(headers.PEHeaderStartOffset + ImageBaseOffset);
        File.WriteAllBytes(dll, bytes);
    }

    /// <param name="without">A DLL to hide from it.</param>
    public Process Start(string[] command, string? without = null)
    {
        var start = new ProcessStartInfo("wine", command)
        {
            WorkingDirectory = this[""],
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Settings)
            start.Environment[name] = value;
        if (without is not null)
            start.Environment["WINEDLLOVERRIDES"] += $";{without}=";
        return Process.Start(start)!;
    }

    public Outcome Run(string[] command, string? without = null)
    {
        using var process = Start(command, without);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        // The limit only ends a test that would hang.
        Assert.True(Task.WaitAll([output, errors], TimeSpan.FromMinutes(15)), $"{string.Join(' ', command)} did not end.");
        process.WaitForExit();
        return new(process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>Ends all that runs in the prefix.</summary>
    public void Stop()
    {
        // The first fails if nothing runs.
        Process.Start(new ProcessStartInfo("wineserver", "--kill") { Environment = { ["WINEPREFIX"] = prefix.Folder } })!.WaitForExit();
        Judge.Run("wineserver", ["--wait"], Settings);
    }

    public void Dispose()
    {
        Stop();
        screen.Kill();
        screen.Dispose();
        prefix.Dispose();
    }
}
