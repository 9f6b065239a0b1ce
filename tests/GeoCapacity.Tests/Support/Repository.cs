namespace GeoCapacity.Tests.Support;

/// <summary>Files of the checkout, and of the <c>shared</c> folder beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relative) => Path.Combine(Root, relative);

    /// <summary>A path in <c>../shared</c>. The test, a <c>SkippableFact</c>, is skipped where it is absent.</summary>
    public static string Shared(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        Skip.IfNot(Path.Exists(path), $"Needs ../shared/{relative}, which is not part of the project.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "GeoCapacity.sln"))) folder = folder.Parent!;
        return folder.FullName;
    }
}
