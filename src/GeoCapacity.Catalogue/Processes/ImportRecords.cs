using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Management;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the guide, §16.1", "指南 16.1")]
internal sealed class ImportRecords : Process<ImportRecords.Imported>
{
    [Holds(FileKind.Database, Written = true)]
    public required FilePath Database { get; init; }

    public required Records Table { get; init; }

    public required FilePath File { get; init; }

    public string? Sheet { get; init; }

    public string? Layer { get; init; }

    public Crs? Crs { get; init; }

    [Measure("", 1900, 2200)]
    public int? Year { get; init; }

    public bool Replace { get; init; }

    [Holds(FileKind.Database)]
    public FilePath? CopyOf { get; init; }

    protected override Imported Run(Findings findings, RunOptions options)
    {
        if (!Database.Resolved.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase))
            throw new InputException(new(Database.Resolved), Say.Text("records.not_gpkg"));
        var table = RecordTable.Of(Table);
        var rows = new RecordReader(new() { File = File, Sheet = Sheet, Layer = Layer, Crs = Crs }, Year, findings).Read(table);
        findings.ThrowIfErrors();
        options.Cancel.ThrowIfCancellationRequested();
        if (CopyOf is not null)
        {
            if (Path.Exists(Database.Resolved))
                throw new InputException(new(Database.Resolved), Say.Text("records.copy_exists"));
            using var original = new IO.Writing.Ledger(CopyOf.Resolved, writing: false);
            System.IO.File.Copy(CopyOf.Resolved, Database.Resolved + ".part", overwrite: true);
            System.IO.File.Move(Database.Resolved + ".part", Database.Resolved);
        }

        var (added, replaced, unchanged) = new ManagementDatabase(Database).Import(table, rows, File, Replace, options.Language);
        return new(Database.Resolved, added, replaced, unchanged);
    }

    internal sealed record Imported([property: Holds(FileKind.Database)] string Database, int Added, int Replaced, int Unchanged);
}
