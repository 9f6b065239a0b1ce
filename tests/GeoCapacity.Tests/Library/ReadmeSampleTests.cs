using System.Text.RegularExpressions;
using GeoCapacity.Studies;
using GeoCapacity.Tests.Support;

namespace GeoCapacity.Tests.Library;

public class ReadmeSampleTests
{
    private static readonly string Sample = Regex
        .Match(File.ReadAllText(Repository.File("README.md")).ReplaceLineEndings("\n"), "```csharp\n(.*?)```", RegexOptions.Singleline)
        .Groups[1]
        .Value;

    /// <summary>The README's own lines, so that they are compiled with the tests.</summary>
    internal static async Task Program()
    {
        var study = Study.Load("bay/study.toml").With("allocation.margin", 20);
        var progress = new Progress<Progress>(now => Console.Error.WriteLine($"{now.Work} {now.Share:P0}"));
        var run = await study.RunAsync(new() { Folder = "results" }, progress);

        var loads = run.Allocation!.Plans["equal_cuts"].Loads(Pollutant.InorganicNitrogen);
        foreach (var (source, load) in loads.BySource)
            Console.WriteLine($"{source}: {load.TonnesPerYear:0.0} t/a");
        Raster field = run.Allocation.Responses.Evaluate(loads);
        Console.WriteLine($"{field.Columns} by {field.Rows} cells, in {field.Unit}");
    }

    [Fact]
    public void The_sample_that_is_compiled_here_is_the_README_s()
    {
        static string Trimmed(IEnumerable<string> lines) =>
            string.Join('\n', lines.Select(line => line.Trim()).Where(line => line.Length > 0));
        var statements = Trimmed(Sample.Split('\n').Where(line => !line.StartsWith("using ", StringComparison.Ordinal)));
        Assert.Contains("RunAsync", statements);
        Assert.Contains(statements, Trimmed(File.ReadLines(Repository.File("tests/GeoCapacity.Tests/Library/ReadmeSampleTests.cs"))));
    }

    [Fact, Thorough]
    public void The_sample_runs_outside_the_checkout_on_the_packed_library()
    {
        using var files = new Scratch();
        using var bay = LoadedBay.With("[siting]\nmap = false");
        // A version of its own, so that no cache of packages can hold an earlier build under it.
        var version = $"0.0.0-test{Guid.NewGuid():N}";
        Judge.Run("bash", [Repository.File(".ci/package"), files["feed"], "libraries"], new() { ["PackageVersion"] = version });
        Assert.Equal($"GeoCapacity.Studies.{version}.nupkg", Path.GetFileName(Assert.Single(Directory.GetFiles(files["feed"]))));

        var folder = Path.GetDirectoryName(bay.Files["study.toml"])!;
        var program = Sample.Replace("\"bay/", $"@\"{folder}/", StringComparison.Ordinal)
            .Replace("\"results", $"@\"{folder}/results", StringComparison.Ordinal);
        Directory.CreateDirectory(files["sample"]);
        files.Write("sample/Program.cs", program + "Console.WriteLine(Calculator.Describe().GetArrayLength() > 0);\n");
        files.Write(
            "sample/Sample.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseCurrentRuntimeIdentifier>true</UseCurrentRuntimeIdentifier>
                <RestoreAdditionalProjectSources>{files["feed"]}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="GeoCapacity.Studies" Version="{version}" />
              </ItemGroup>
            </Project>
            """
        );
        Judge.Run("dotnet", "build", files["sample"], "-o", files["bin"], "--disable-build-servers");
        var printed = Judge.Run("dotnet", files["bin/Sample.dll"]);

        bay.Edit("study.toml", "[allocation]", "[allocation]\nmargin = 20");
        foreach (var (source, load) in "ABC".Zip(bay.Allocate().Loads("equal_cuts")))
            Assert.Contains(FormattableString.Invariant($"{source}: {load:0.0} t/a"), printed);
        Assert.Contains("cells, in mg/L\nTrue", printed.ReplaceLineEndings("\n"));
        Assert.True(File.Exists(bay.Result("report.docx")));
    }
}
