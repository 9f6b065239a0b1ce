using GeoCapacity.Core.Wording;

namespace GeoCapacity.Editing;

/// <summary>This project's phrases, and those of the projects below it.</summary>
internal static class Say
{
    private static readonly Phrasebook Book = Phrasebook.Of(typeof(Say).Assembly);

    public static Text Text(string key, params object?[] arguments) =>
        Book.Has(key) ? Book.Fill(key, arguments) : Publishing.Say.Text(key, arguments);

    public static bool Has(string key) => Book.Has(key) || Publishing.Say.Has(key);
}
