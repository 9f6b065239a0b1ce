using GeoCapacity.Core.Features;
using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;
using static GeoCapacity.IO.Writing.GeoPackageTable;

namespace GeoCapacity.IO.Writing;

/// <summary>
/// A GeoPackage that is added to over the years, by us and in QGIS. All that is done between opening and <see cref="Commit"/> happens or
/// does not. Triggers log every row that is changed or deleted, with its old values, whichever program does it.
/// </summary>
internal sealed class Ledger : IDisposable
{
    public const int Format = 1;

    /// <summary>The field of each row that names its import in <see cref="Changes"/>.</summary>
    private const string Import = "import_id";

    private const string Now = "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')";

    private readonly SqliteConnection database;

    /// <summary>A write that was cut short is undone here, so it is opened for writing even to read.</summary>
    public Ledger(string path, bool writing)
    {
        if (!File.Exists(path))
            throw new InputException(new(path), Say.Text("input.missing"));
        database = Connect(path);
        try
        {
            // Nothing reaches the file before the commit, however large the import.
            Run(writing ? "PRAGMA cache_spill = OFF; BEGIN IMMEDIATE" : "BEGIN");
            if (Run("SELECT max(format) FROM geocapacity") is long format and > Format)
                throw new InputException(new(path), Say.Text("ledger.newer", format, Format));
        }
        catch (Exception failure)
        {
            database.Dispose();
            if (failure is not SqliteException { SqliteErrorCode: var code })
                throw;
            throw new InputException(
                new(path),
                code is 5 or 6 or 8 or 14 ? Say.Text("ledger.busy", failure.Message) : Say.Text("ledger.not_ours")
            );
        }
    }

    public static FeatureLayer Changes { get; } =
        new(
            "changes",
            null,
            [.. "time user action table_name file sha256 detail".Split(' ').Select(name => new Field(name, FieldType.Text))],
            []
        );

    /// <param name="tables">Without features, and in WGS 84 if they have positions.</param>
    public static void Create(string path, IReadOnlyList<VectorOutput> tables, Language language)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.part";
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var mark = new FeatureLayer("geocapacity", null, [new("format", FieldType.Integer)], [new(null, [(long)Format])]);
        GeoPackageWriter.Write(
            draft,
            [
                .. tables.Select(table =>
                    table with
                    {
                        Layer = table.Layer with { Fields = [.. table.Layer.Fields, new(Import, FieldType.Integer)] },
                    }
                ),
                new(Changes, Say.Text("ledger.changes"), null),
                new(mark, Text.Verbatim("GeoCapacity"), null),
            ],
            language
        );
        using (var fresh = new Ledger(draft, writing: true))
        {
            foreach (var layer in tables.Select(table => table.Layer))
                fresh.Run(
                    Logging(layer, "insert", "NEW", $"WHEN NEW.{Import} IS NULL")
                        + Logging(layer, "update", "OLD", "")
                        + Logging(layer, "delete", "OLD", "")
                );
            fresh.Commit();
        }

        File.Move(draft, path, overwrite: false);
    }

    public List<(long Id, Feature Feature)> Read(FeatureLayer layer)
    {
        using var command = new SqliteCommand(
            $"SELECT fid, {(layer.Crs is null ? "NULL" : "geom")}, {Names(layer)} FROM {Quote(layer.Name)} ORDER BY fid",
            database
        );
        using var reader = command.ExecuteReader();
        var (rows, blobs) = (new List<(long, Feature)>(), new GeoPackageGeoReader());
        object? Value(Field field, int k) =>
            reader.IsDBNull(k + 2)
                ? null
                : field.Type switch
                {
                    FieldType.Real => reader.GetDouble(k + 2),
                    FieldType.Integer => reader.GetInt64(k + 2),
                    FieldType.Boolean => reader.GetBoolean(k + 2),
                    _ => reader.GetString(k + 2),
                };
        while (reader.Read())
            rows.Add(
                (
                    reader.GetInt64(0),
                    new(reader.IsDBNull(1) ? null : blobs.Read((byte[])reader.GetValue(1)), [.. layer.Fields.Select(Value)])
                )
            );
        return rows;
    }

    /// <summary>Deletes some rows, and adds the layer's features, as one entry of the log.</summary>
    public void Change(FeatureLayer layer, IEnumerable<long> deleted, string file, string hash)
    {
        var entry = Run(
            $"INSERT INTO changes (time, user, action, table_name, file, sha256, detail) VALUES ({Now}, $0, 'import', $1, $2, "
                + "$3, $4) RETURNING fid",
            Environment.UserName,
            layer.Name,
            file,
            hash,
            string.Create(CultureInfo.InvariantCulture, $"+{layer.Features.Count}")
        );
        Run($"DELETE FROM {Quote(layer.Name)} WHERE fid IN (SELECT value FROM json_each($0))", $"[{string.Join(',', deleted)}]");
        var blobs = new GeoPackageGeoWriter { HandleOrdinates = Ordinates.XY };
        var factory = new GeometryFactory(new(), 4326);
        string[] marks = [.. Enumerable.Range(0, layer.Fields.Count + (layer.Crs is null ? 1 : 2)).Select(k => $"${k}")];
        using var insert = new SqliteCommand(
            $"INSERT INTO {Quote(layer.Name)} ({Names(layer)}, {Import}{(layer.Crs is null ? "" : ", geom")}) VALUES ({string.Join(',', marks)})",
            database
        );
        insert.Parameters.AddRange(marks.Select(name => new SqliteParameter { ParameterName = name }));
        foreach (var feature in layer.Features)
        {
            object?[] values =
            [
                .. feature.Values,
                entry,
                feature.Geometry is { } shape ? blobs.Write(factory.CreateGeometry(shape)) : null,
            ];
            for (var k = 0; k < marks.Length; k++)
                insert.Parameters[k].Value = values[k] ?? DBNull.Value;
            insert.ExecuteNonQuery();
        }

        Run(
            "UPDATE gpkg_contents SET last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now'), min_x = NULL, min_y = NULL, max_x = "
                + "NULL, max_y = NULL WHERE table_name = $0",
            layer.Name
        );
    }

    public void Commit() => Run("COMMIT");

    public void Dispose() => database.Dispose();

    private static string Names(FeatureLayer layer) => string.Join(", ", layer.Fields.Select(field => Quote(field.Name)));

    private static string Logging(FeatureLayer layer, string action, string row, string condition)
    {
        var values = layer
            .Fields.Select(field => field.Name)
            .Prepend("fid")
            .Concat(layer.Crs is null ? [] : ["geom"])
            .Select(name => $"'{name}=' || quote({row}.{Quote(name)})");
        return $"CREATE TRIGGER log_{layer.Name}_{action} AFTER {action} ON {Quote(layer.Name)} {condition} BEGIN "
            + $"INSERT INTO changes (time, action, table_name, detail) VALUES ({Now}, '{action}', '{layer.Name}', {string.Join(" || ', ' || ", values)}); END;";
    }

    /// <summary>The spatial index's triggers call functions that plain SQLite lacks.</summary>
    private static SqliteConnection Connect(string path)
    {
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(path),
                Mode = SqliteOpenMode.ReadWrite,
                Pooling = false,
                DefaultTimeout = 10,
            }.ToString()
        );
        var blobs = new GeoPackageGeoReader();
        connection.CreateFunction("ST_IsEmpty", (byte[]? blob) => blob is null || blobs.Read(blob).IsEmpty);
        foreach (
            var (name, side) in new (string, Func<Envelope, double>)[]
            {
                ("MinX", box => box.MinX),
                ("MaxX", box => box.MaxX),
                ("MinY", box => box.MinY),
                ("MaxY", box => box.MaxY),
            }
        )
            connection.CreateFunction($"ST_{name}", (byte[] blob) => side(blobs.Read(blob).EnvelopeInternal));
        return connection;
    }

    private object? Run(string sql, params object[] values)
    {
        database.Open();
        using var command = new SqliteCommand(sql, database);
        command.Parameters.AddRange(values.Select((value, k) => new SqliteParameter($"${k}", value)));
        return command.ExecuteScalar();
    }
}
