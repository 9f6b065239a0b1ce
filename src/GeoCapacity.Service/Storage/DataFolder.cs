using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace GeoCapacity.Service.Storage;

/// <summary>
/// Where a service and its workers keep files. Each attempt at a job writes apart, and the database says whose result counts.
/// </summary>
internal sealed class DataFolder
{
    public DataFolder(WorkerSettings settings)
    {
        Root = settings.Folder;
        if (StoreId is null && (Directory.Exists(Jobs) || Directory.Exists(Uploads)))
            throw new InputException(new(Root), Say.Text("start.not_ours"));
        if (OperatingSystem.IsWindows() || settings.Data is not null)
            Directory.CreateDirectory(Root);
        else
            Directory.CreateDirectory(Root, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    public string Root { get; }

    /// <summary>The id of the database that the folder belongs with.</summary>
    public string? StoreId
    {
        get => File.Exists(Mark) ? File.ReadAllText(Mark).Trim() : null;
        set => File.WriteAllText(Mark, value);
    }

    public string Jobs => Path.Combine(Root, "jobs");

    public string Uploads => Path.Combine(Root, "uploads");

    private string Mark => Path.Combine(Root, "store-id");

    public static IEnumerable<DirectoryInfo> Within(string folder) =>
        Directory.Exists(folder) ? new DirectoryInfo(folder).GetDirectories() : [];

    /// <summary>What is in use, or is being deleted by another machine, is left for the next sweep.</summary>
    public static void Discard(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException) { }
    }

    public string Of(string job) => Path.Combine(Jobs, job);

    public string Inputs(Job job) => Path.Combine(Of(job.Parent ?? job.Id), "inputs");

    public string Cache(Job job) => Path.Combine(Of(job.Parent ?? job.Id), "cache");

    public string Run(Job job) =>
        Path.Combine(Of(job.Parent ?? job.Id), string.Create(CultureInfo.InvariantCulture, $"run-{job.Id[..8]}-{job.Attempt}"));

    public string UploadsOf(string owner) =>
        Path.Combine(Uploads, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(owner)))[..32]);

    /// <summary>Leaves of a job that has ended only its result.</summary>
    public void Tidy(Job job)
    {
        if (job.Status != Statuses.Successful)
            Discard(Of(job.Id));
        else
            foreach (var folder in Within(Of(job.Id)).Where(folder => folder.FullName != Run(job)))
                Discard(folder.FullName);
    }
}
