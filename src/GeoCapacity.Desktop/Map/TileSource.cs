using System.Globalization;
using GeoCapacity.Publishing.Products;
using Microsoft.Data.Sqlite;

namespace GeoCapacity.Desktop.Map;

internal enum TileKind
{
    Xyz,
    TiandituMap,
    TiandituImagery,
    Mbtiles,
}

/// <summary>Where a base map's Web Mercator tiles come from.</summary>
/// <param name="Address">A URL with {x}, {y} and {z}; the user's Tianditu key; or the path of an MBTiles file.</param>
internal sealed record TileSource(TileKind Kind, string Address)
{
    private static readonly HttpClient Web = new()
    {
        Timeout = TimeSpan.FromSeconds(15),
        MaxResponseContentBufferSize = 8 << 20,
        DefaultRequestHeaders = { UserAgent = { new("GeoCapacity", Publication.Version) } },
    };

    /// <summary>The URL of a tile, whose rows count from the north.</summary>
    public string Url(int zoom, int column, int row)
    {
        var layer = Kind == TileKind.TiandituMap ? "vec" : "img";
        var pattern =
            Kind == TileKind.Xyz
                ? Address
                : $"https://t{(column + row) % 8}.tianditu.gov.cn/{layer}_w/wmts?SERVICE=WMTS&REQUEST=GetTile&VERSION=1.0.0&LAYER={layer}"
                    + $"&STYLE=default&TILEMATRIXSET=w&FORMAT=tiles&TILEMATRIX={{z}}&TILEROW={{y}}&TILECOL={{x}}&tk={Uri.EscapeDataString(Address)}";
        (string Name, int Value)[] parts = [("{z}", zoom), ("{x}", column), ("{y}", row), ("{-y}", (1 << zoom) - 1 - row)];
        return parts.Aggregate(pattern, (url, part) =>
            url.Replace(part.Name, part.Value.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal)
        );
    }

    /// <summary>Null where it has no such tile.</summary>
    public async Task<byte[]?> Fetch(int zoom, int column, int row)
    {
        if (Kind != TileKind.Mbtiles)
        {
            using var response = await Web.GetAsync(new Uri(Url(zoom, column, row))).ConfigureAwait(false);
            return response.StatusCode == System.Net.HttpStatusCode.NotFound
                ? null
                : await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync().ConfigureAwait(false);
        }

        using var file = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = Address,
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            }.ToString()
        );
        file.Open();
        using var query = new SqliteCommand(
            "select tile_data from tiles where zoom_level = $z and tile_column = $x and tile_row = $y",
            file
        );
        // MBTiles counts rows from the south.
        query.Parameters.AddRange([new("$z", zoom), new("$x", column), new("$y", (1 << zoom) - 1 - row)]);
        return query.ExecuteScalar() as byte[];
    }
}
