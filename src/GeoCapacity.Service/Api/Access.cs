using System.Net;
using System.Security.Cryptography;
using System.Text;
using GeoCapacity.IO.Reading;

namespace GeoCapacity.Service.Api;

/// <summary>Who may use the service: with a file of keys, their holders; without one, only programs on this machine.</summary>
internal sealed class Access
{
    private const int ShortestKey = 20;

    /// <summary>Names by their keys' hashes, so that the time of a search says nothing about a key.</summary>
    private readonly Dictionary<string, string>? owners;

    public Access(ServiceSettings settings)
    {
        var addresses = settings.Urls.Split(';', StringSplitOptions.TrimEntries).Select(Parse).ToList();
        if (settings.PublicUrl is { } url && !(Uri.TryCreate(url, UriKind.Absolute, out var known) && known.Scheme is "http" or "https"))
            throw new InputException(null, Say.Text("start.bad_url", url));
        if (settings.Keys is { } file)
            owners = Read(file.Resolved);
        else if ((settings.PublicUrl ?? addresses.Find(address => !IsLoopback(address.Host))?.ToString()) is { } open)
            throw new InputException(null, Say.Text("start.needs_keys", open, RandomNumberGenerator.GetHexString(40, lowercase: true)));
    }

    public bool NeedsKeys => owners is not null;

    /// <summary>Null for a caller without a valid key.</summary>
    public string? OwnerOf(HttpRequest request) =>
        owners is null ? ""
        : request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var key]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? owners.GetValueOrDefault(Hash(key.Trim()))
        : null;

    /// <summary>Without keys, a page of another site could reach us through the user's browser, by its own name or by ours.</summary>
    public void Screen(HttpRequest request)
    {
        if (
            owners is null
            && (!IsLoopback(request.Host.Host) || request.Headers.Origin.Any(origin => origin != $"{request.Scheme}://{request.Host}"))
        )
            throw new ProblemException(403, Say.Text("problem.other_site"));
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static BindingAddress Parse(string url)
    {
        try
        {
            // Kestrel takes a port that it cannot read for part of a host's name, and then listens everywhere.
            return
                BindingAddress.Parse(url) is { Scheme: "http", PathBase: "", Port: >= 0 and <= ushort.MaxValue } address
                && (address.Host.EndsWith(']') || !address.Host.Contains(':', StringComparison.Ordinal))
                ? address
                : throw new FormatException();
        }
        catch (FormatException)
        {
            throw new InputException(null, Say.Text("start.bad_url", url));
        }
    }

    private static string Hash(string key) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    private static Dictionary<string, string> Read(string path)
    {
        var owners = new Dictionary<string, string>();
        foreach (var (index, line) in TextFile.Read(path, []).Content.ReplaceLineEndings("\n").Split('\n').Index())
        {
            var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is [] or [['#', ..], ..])
                continue;
            if (words is not [var name, { Length: >= ShortestKey } key] || !Ascii.IsValid(key) || !owners.TryAdd(Hash(key), name))
                throw new InputException(new(path, Line: index + 1), Say.Text("start.bad_key", ShortestKey));
        }

        return owners.Count > 0 ? owners : throw new InputException(new(path), Say.Text("start.bad_key", ShortestKey));
    }
}
