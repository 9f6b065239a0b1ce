using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace GeoCapacity.Service.Storage;

/// <summary>SQLite in the data folder, or PostgreSQL. Both take the same SQL, in which <c>{now}</c> is the database's clock.</summary>
internal sealed class Database
{
    /// <summary>Of the tables and the data folder together.</summary>
    public const int Format = 1;

    private const string Tables = """
        create table jobs (
            id text primary key, owner text not null, process text not null, title text, queue text not null, request text not null,
            token text not null unique, status text not null, attempt bigint not null default 0, announced bigint not null default 0,
            created double precision not null, started double precision, finished double precision, updated double precision not null,
            progress bigint not null default 0, message text, problem text, parent text, partgroup text, part bigint not null);
        create index jobs_by_status on jobs (status, queue, created);
        create index jobs_by_owner on jobs (owner, created);
        create index jobs_by_parent on jobs (parent);
        """;

    private readonly Func<DbConnection> connect;
    private readonly string now;

    public Database(WorkerSettings settings, DataFolder folder)
    {
        var sqlite = new SqliteConnectionStringBuilder { DataSource = Path.Combine(folder.Root, "jobs.db") }.ToString();
        (connect, now) = settings.Postgres is { } postgres
            ? (
                (Func<DbConnection>)(() => new NpgsqlConnection(postgres)),
                "cast(extract(epoch from clock_timestamp()) as double precision)"
            )
            : (() => new SqliteConnection(sqlite), "unixepoch('subsec')");
        try
        {
            Prepare(folder);
        }
        catch (Exception failure) when (failure is DbException or ArgumentException)
        {
            throw new InputException(null, Say.Text("start.no_database", failure.Message));
        }
    }

    public async Task<List<T>> Query<T>(string sql, object? values = null)
    {
        await using var connection = connect();
        return [.. await connection.QueryAsync<T>(sql.Replace("{now}", now, StringComparison.Ordinal), values)];
    }

    /// <summary>Whether it changed any row.</summary>
    public async Task<bool> Change(string sql, object? values = null)
    {
        await using var connection = connect();
        return await connection.ExecuteAsync(sql.Replace("{now}", now, StringComparison.Ordinal), values) > 0;
    }

    private void Prepare(DataFolder folder)
    {
        using var connection = connect();
        connection.Open();
        if (connection is SqliteConnection)
            connection.Execute("pragma journal_mode = wal");
        using var transaction = connection.BeginTransaction();
        // Machines that start together take turns.
        if (connection is NpgsqlConnection)
            connection.Execute("select pg_advisory_xact_lock(hashtext('geocapacity'))");
        connection.Execute("create table if not exists store (format bigint not null, id text not null)", transaction: transaction);
        var (format, id) = connection.QuerySingleOrDefault<(long, string?)>("select format, id from store", transaction: transaction);
        if (format > Format)
            throw new InputException(null, Say.Text("start.newer_format", format, Format));
        if (id is null && folder.StoreId is null)
        {
            connection.Execute(Tables + "insert into store values (@Format, @id)", new { Format, id = id = Job.NewId() }, transaction);
            folder.StoreId = id;
        }

        // Otherwise a worker with a folder of its own would fail every job, and another database would sweep this one's results away.
        if (id != folder.StoreId)
            throw new InputException(new(folder.Root), Say.Text("start.other_folder"));
        transaction.Commit();
    }
}
