using System.Globalization;
using System.Text;
using GeoCapacity.Core.Features;
using GeoCapacity.Core.Geodesy;
using GeoCapacity.Core.Grids;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Quality;
using GeoCapacity.IO.Reading;
using GeoCapacity.IO.Tables;
using GeoCapacity.IO.Writing;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Editing.Changing;

/// <summary>One of a study's files as features in the study's CRS, to be shown and changed.</summary>
/// <param name="Key">Of its section; null for a layer that has no file yet.</param>
/// <param name="Places">Where each feature is in the file.</param>
internal sealed record InputLayer(LayerRole Role, KeyPath? Key, DataFile? File, FeatureLayer Layer, IReadOnlyList<Place> Places)
{
    /// <summary>For a table: the fields that hold its positions, and their CRS. Null for a GIS layer.</summary>
    public (int X, int Y, Crs Crs)? Positions { get; private init; }

    /// <summary>The file's bytes as they were read.</summary>
    public byte[]? Bytes { get; private init; }

    /// <summary>Whether writing it again would lose nothing. If not, changes go to a copy.</summary>
    public bool Rewritable { get; private init; }

    /// <summary>Samples and observations are a laboratory's record, and may be on several sheets, so they are only shown.</summary>
    public bool Editable => Role.Drawn != Dimension.False || Role.Look == VectorLook.Land;

    /// <summary>The field that names its features, or −1.</summary>
    public int NameField =>
        ((string[])[(File as ZoneSection)?.NameField ?? "name", "名称", "station", "站位", "站号", "zone", "id", "编号"])
            .Select(name => Layer.Fields.ToList().FindIndex(column => Column.Normalise(column.Name) == Column.Normalise(name)))
            .FirstOrDefault(index => index >= 0, -1);

    public static InputLayer Blank(LayerRole role, Crs crs, Language language)
    {
        var table = new Table("", null, "", [.. role.Headers(language).Select((header, index) => Column.FromHeader(index, header))], []);
        return new(
            role,
            null,
            null,
            new(role.Id, crs, [.. table.Columns.Select(column => new Field(column.Header, FieldType.Text))], []),
            []
        )
        {
            Positions = TablePositions.ColumnsOf(table) is [var x, var y] ? (x.Index, y.Index, CrsCatalogue.Wgs84) : null,
        };
    }

    /// <summary>Faults are left for a check of the study to tell. A file that cannot be read at all is refused.</summary>
    public static InputLayer Read(LayerRole role, KeyPath key, DataFile file, InputFiles files, Crs crs)
    {
        var path = file.File.Resolved;
        var bytes = Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".geojson" ? FileEdits.Read(path) : null;
        var rewritable = bytes is not null && FileEdits.IsInside(file.File.AsWritten) && file.Columns.Count == 0;
        static string Plain(byte[] text) => Encoding.UTF8.GetString(text).Trim('\uFEFF').ReplaceLineEndings("\n").TrimEnd();
        if (!InputFiles.IsTable(file))
        {
            var (stored, layer) = (files.Layer(file), LayerProjection.To(files.Layer(file), crs, path, []));
            return new(role, key, file, layer, [.. layer.Features.Select((_, index) => new Place(path, Feature: index + 1))])
            {
                Bytes = bytes,
                Rewritable = rewritable && stored.Crs is not null && Plain(PlainLayers.GeoJson(stored)) == Plain(bytes!),
            };
        }

        var tables = files.Tables(file).Where(table => InputFiles.HasPositions(file, table)).DefaultIfEmpty(files.Tables(file)[0]).ToList();
        var (first, columns) = (tables[0], PositionColumns.Require(tables[0], file.Crs));
        // A unit in a row of its own joins its header, and decimal commas become points, so that one plain header row says it all.
        static string Header(Column column) =>
            column.Unit is { } unit && Column.FromHeader(0, column.Header).Unit != unit ? $"{column.Header} ({unit})" : column.Header;
        static object? Cell(Table table, TableRow row, Column? column) =>
            column is null ? ""
            : table.HasDecimalCommas && table.TryParseNumber(row[column], out var number) ? number.ToString(CultureInfo.InvariantCulture)
            : row[column];
        var rows = tables
            .SelectMany(table => table.Rows.Zip(files.Positions(file, table, crs, []), (row, at) => (table, row, at)))
            .ToList();
        var features = new FeatureLayer(
            role.Id,
            crs,
            [.. first.Columns.Select(column => new Field(Header(column), FieldType.Text))],
            rows.ConvertAll(item => new Feature(
                item.at is null ? null : Shapes.Factory.CreatePoint(item.at),
                [
                    .. first.Columns.Select(column =>
                        Cell(
                            item.table,
                            item.row,
                            item.table == first ? column : item.table.Columns.FirstOrDefault(own => own.Name == column.Name)
                        )
                    ),
                ]
            ))
        );
        int IndexOf(Column column) => first.Columns.ToList().IndexOf(column);
        return new(role, key, file, features, rows.ConvertAll(item => item.table.PlaceOf(item.row)))
        {
            Positions = (IndexOf(columns.X), IndexOf(columns.Y), columns.CrsGiven(file.Crs, [])!),
            Bytes = bytes,
            Rewritable = rewritable && Plain(PlainLayers.Csv(features)) == Plain(bytes!),
        };
    }

    /// <summary>A feature with another shape. In a table the cells of its position follow.</summary>
    public Feature Moved(Feature feature, Geometry shape)
    {
        if (Positions is not var (x, y, crs))
            return feature with { Geometry = shape };
        var (at, values) = (CrsTransform.Between(Layer.Crs!, crs, [], null).Apply(shape.Coordinate), feature.Values.ToArray());
        string Written(double ordinate) => Math.Round(ordinate, crs.IsGeographic ? 7 : 2).ToString(CultureInfo.InvariantCulture);
        (values[x], values[y]) = (Written(at.X), Written(at.Y));
        return new(shape, values);
    }

    /// <summary>A feature's value as typed into a field: a number where the field holds numbers and the text is one.</summary>
    public object? Typed(int field, string text) =>
        Positions is not null ? text.Trim()
        : string.IsNullOrWhiteSpace(text) ? null
        : Layer.Fields[field].Type is FieldType.Integer or FieldType.Real && CellNumbers.TryParse(text, false, out var number) ? number
        : text.Trim();

    public InputLayer With(IEnumerable<Feature> features) => this with { Layer = Layer with { Features = [.. features] } };

    public InputLayer Replacing(int index, Feature feature) => With(Layer.Features.Select((old, k) => k == index ? feature : old));

    public InputLayer WithValue(int index, int field, string text) =>
        Replacing(
            index,
            Layer.Features[index] with
            {
                Values = [.. Layer.Features[index].Values.Select((old, k) => k == field ? Typed(k, text) : old)],
            }
        );

    public InputLayer WithField(string name) =>
        (this with { Layer = Layer with { Fields = [.. Layer.Fields, new(name, FieldType.Text)] } }).With(
            Layer.Features.Select(feature => feature with { Values = [.. feature.Values, null] })
        );

    public byte[] Written() => Positions is null ? PlainLayers.GeoJson(Layer) : PlainLayers.Csv(Layer);

    /// <summary>The layer once it has been written as <paramref name="bytes"/> to a file of ours.</summary>
    public InputLayer SavedAs(KeyPath key, DataFile? file, byte[] bytes) =>
        this with
        {
            Key = key,
            File = file,
            Bytes = bytes,
            Rewritable = true,
        };
}
