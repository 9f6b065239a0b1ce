using SkiaSharp;

namespace GeoCapacity.IO.Writing;

/// <summary>One installed family for the whole map: a Chinese one if there is any, since an English map may hold Chinese names.</summary>
internal static class MapFonts
{
    private static readonly string[] Preferred =
    [
        "Microsoft YaHei", "PingFang SC", "Noto Sans CJK SC", "Noto Sans SC", "Source Han Sans SC", "Source Han Sans CN",
        "Hiragino Sans GB", "WenQuanYi Micro Hei", "WenQuanYi Zen Hei", "DengXian", "SimHei", "SimSun", "Arial", "DejaVu Sans",
    ];

    // Each family is asked in turn, because Skia's search by character finds nothing on Linux without fontconfig.
    private static readonly SKTypeface? Chinese = FirstWith("海湾环境容量 km");

    public static bool HasChinese => Chinese is not null;

    public static SKTypeface Regular { get; } = Chinese ?? FirstWith("km") ?? SKTypeface.Default;

    public static SKTypeface Bold { get; } = SKFontManager.Default.MatchFamily(Regular.FamilyName, SKFontStyle.Bold) ?? Regular;

    private static SKTypeface? FirstWith(string characters) =>
        Preferred.Concat(SKFontManager.Default.FontFamilies.Order(StringComparer.Ordinal))
            .Select(family => SKFontManager.Default.MatchFamily(family, SKFontStyle.Normal))
            .FirstOrDefault(typeface => typeface?.ContainsGlyphs(characters) == true);
}
