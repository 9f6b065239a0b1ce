using System.Text;
using System.Text.Unicode;

namespace GeoCapacity.IO.Reading;

/// <summary>Tells apart the encodings that planners' unmarked files come in: UTF-8, GBK and Windows-1252.</summary>
internal static class TextEncodings
{
    private const int Gb18030 = 54936;

    /// <summary>Makes the legacy code pages available. Without them, some libraries read GBK as UTF-8 and say nothing.</summary>
    public static void Register() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>
    /// Valid UTF-8 is UTF-8. Otherwise, common Chinese characters are pairs of high bytes in GBK, while Western accents and
    /// signs stand alone among ASCII. Other East Asian encodings are taken for GBK, so the caller reports the guess.
    /// </summary>
    public static Encoding Detect(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes)) return Encoding.UTF8;
        int pairs = 0, singles = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < 0x80) continue;
            if (++i < bytes.Length && bytes[i] >= 0x80) pairs++;
            else singles++;
        }

        Register();
        return Encoding.GetEncoding(pairs >= singles ? Gb18030 : 1252);
    }

    /// <summary>Whether the bytes are UTF-8 but for a few. Text in another encoding forms few valid sequences.</summary>
    public static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        return text.Count(letter => letter is > '\x7F' and not '\uFFFD') > 3 * text.Count(letter => letter == '\uFFFD');
    }

    public static string Name(Encoding encoding) => encoding.CodePage switch
    {
        936 or Gb18030 => "GBK",
        1252 => "Windows-1252",
        _ => encoding.WebName.ToUpperInvariant(),
    };
}
